//! The message of an `assert!` that has none of its own, which rust-analyzer leaves out.

use hir_def::hir::ExprId;
use syntax::{AstNode, Edition, SyntaxKind, SyntaxToken, T, ast};

use super::state::Lower;

/// What rust-analyzer has in its place.
pub const STAND_IN: &str = "explicit panic";

impl Lower<'_, '_, '_> {
    /// The message, if this text stands in the `panic!` that an `assert!` has made.
    pub fn assertion_message(&self, text: ExprId) -> Option<String> {
        let mut file = self.map.expr_syntax(text).ok()?.file_id;
        loop {
            let call = file.macro_file()?.call_node(self.db);
            let (written, outer) = (ast::MacroCall::cast(call.value)?, call.file_id);
            match written.path()?.segment()?.to_string().trim() {
                "assert" => {
                    return Some(format!(
                        "assertion failed: {}",
                        pretty_print(&written.token_tree()?)?
                    ));
                }
                name if name.starts_with("panic") => file = outer,
                _ => return None,
            }
        }
    }
}

/// The condition as rustc prints it, whatever spaces it was written with.
fn pretty_print(arguments: &ast::TokenTree) -> Option<String> {
    let text = arguments.to_string();
    let condition = text.get(1..text.len() - 1)?.trim().trim_end_matches(',');
    let root = ast::Expr::parse(condition, Edition::Edition2024).syntax_node();
    let tokens = root
        .descendants_with_tokens()
        .filter_map(|element| element.into_token())
        .filter(|token| !token.kind().is_trivia());
    let (mut printed, mut last) = (String::new(), None);
    for token in tokens {
        if last.is_some_and(|last| needs_space(&last, &token)) {
            printed.push(' ');
        }
        printed += token.text();
        last = Some(token);
    }
    Some(printed)
}

fn needs_space(left: &SyntaxToken, right: &SyntaxToken) -> bool {
    let parent = |token: &SyntaxToken| token.parent().map(|node| node.kind());
    let is_spaced = |token: &SyntaxToken| {
        parent(token) == Some(SyntaxKind::BIN_EXPR)
            || matches!(token.kind(), T![as] | T![if] | T![else] | T!['{'] | T!['}'] | T![=>])
    };
    let is_word =
        |token: &SyntaxToken| token.kind().is_any_identifier() || token.kind().is_literal();
    let ends_parameters =
        parent(left) == Some(SyntaxKind::PARAM_LIST) && left.next_sibling_or_token().is_none();
    let is_apart = is_spaced(left) || is_spaced(right) || (is_word(left) && is_word(right));
    (is_apart || ends_parameters || matches!(left.kind(), T![,] | T![;] | T![:]))
        && right.kind() != T![')']
}
