//! Format strings that do not fit their arguments.

use rustc_parse_format::{Count, ParseMode, Parser, Piece, Position};
use syntax::ast::{self, HasName};
use syntax::{AstNode, SyntaxNode};

use super::context::Context;
use crate::problem::Problem;

pub fn check(context: &Context, nodes: &[SyntaxNode]) -> Vec<Problem> {
    let mut problems = Vec::new();
    for call in nodes.iter().cloned().filter_map(ast::FormatArgsExpr::cast) {
        if let Some((message, node)) = fault(&call) {
            problems.push(Problem::error(message, context.place_of(&node)));
        }
    }
    problems
}

fn fault(call: &ast::FormatArgsExpr) -> Option<(String, SyntaxNode)> {
    let template = call.template()?;
    let at_template = |message: String| Some((message, template.syntax().clone()));
    let text = match &template {
        ast::Expr::MacroExpr(_) => return None,
        ast::Expr::Literal(literal) if let ast::LiteralKind::String(text) = literal.kind() => {
            text.value().ok()?.into_owned()
        }
        _ => {
            return at_template(format!(
                "this must begin with text in quotes, as in `(\"{{}}\", {template})`."
            ));
        }
    };
    let mut parser = Parser::new(&text, None, None, false, ParseMode::Format);
    let pieces: Vec<Piece> = parser.by_ref().collect();
    if let Some(error) = parser.errors.first() {
        return at_template(format!(
            "this format cannot be read: {}. For a brace itself, type it twice.",
            error.description
        ));
    }
    let arguments: Vec<_> = call.args().collect();
    let named = |name: &str| {
        arguments
            .iter()
            .position(|argument| argument.name().is_some_and(|given| given.text() == name))
    };
    let mut used = Vec::new();
    for piece in pieces {
        let Piece::NextArgument(placeholder) = piece else { continue };
        let kind = placeholder.format.ty;
        if !["", "?", "e", "E", "b", "o", "x", "X", "p"].contains(&kind) {
            return at_template(format!(
                "a format has no letter `{kind}`. Write `{{}}`, or `{{:.2}}` for two decimals."
            ));
        }
        used.extend(match placeholder.position {
            Position::ArgumentImplicitlyIs(index) | Position::ArgumentIs(index) => Some(index),
            Position::ArgumentNamed(name) => named(name),
        });
        for count in [placeholder.format.width, placeholder.format.precision] {
            used.extend(match count {
                Count::CountIsParam(index) | Count::CountIsStar(index) => Some(index),
                Count::CountIsName(name, _) => named(name),
                _ => None,
            });
        }
    }
    let (wanted, given) = (used.iter().max().map_or(0, |last| last + 1), arguments.len());
    if wanted > given {
        let values = if wanted == 1 { "value" } else { "values" };
        return at_template(format!(
            "this format has places for {wanted} {values}, but is given {given}."
        ));
    }
    let (_, idle) = arguments.iter().enumerate().find(|(index, _)| !used.contains(index))?;
    Some((
        "this value has no place in the format. Add a `{}` for it.".into(),
        idle.expr()?.syntax().clone(),
    ))
}
