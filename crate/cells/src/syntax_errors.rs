//! Mistakes of syntax, and those that can be seen from the syntax alone.

use std::collections::HashSet;
use std::ops::Range;

use syntax::ast::{self, HasName};
use syntax::{AstNode, AstToken, SyntaxKind, SyntaxNode, T};

use crate::lexical::tokens;
use crate::problem::{Problem, Result};

/// What someone who knows another language writes, and what Rust has for it.
const HABITS: [(&str, &str); 12] = [
    ("elif", "Rust writes `else if`."),
    ("and", "Rust writes `&&` for \"and\"."),
    ("or", "Rust writes `||` for \"or\"."),
    ("not", "Rust writes `!` for \"not\"."),
    ("def", "a function begins with `fn`."),
    ("function", "a function begins with `fn`."),
    ("var", "a variable is declared with `let`."),
    ("int", "a variable is declared with `let`, as in `let n: i64 = 5;`."),
    ("then", "Rust has no `then`. Put braces round what follows."),
    ("++", "Rust has no `++`. Write `+= 1`."),
    ("===", "Rust compares with `==`."),
    ("...", "a range is written `a..b`, or `a..=b` to include its end."),
];

/// The parser's first complaint, in plainer words.
pub fn reword(code: &str, complaint: &str, place: Range<usize>) -> Problem {
    let all: Vec<_> = tokens(code).map(|(_, place)| place).collect();
    let after = all.partition_point(|token| token.start < place.start);
    let near = &all[after.saturating_sub(2)..(after + 1).min(all.len())];
    for token in near {
        let is_here = |habit: &str| match habit.starts_with(char::is_alphabetic) {
            true => code[token.clone()] == *habit,
            false => code[token.start..].starts_with(habit),
        };
        if let Some((habit, advice)) = HABITS.iter().find(|(habit, _)| is_here(habit)) {
            return Problem::error(*advice, Some(token.start..token.start + habit.len()));
        }
    }
    let message = match complaint {
        "expected SEMICOLON" | "Expected `;` or `}`" => "a semicolon is missing after this.".into(),
        "expected COMMA" | "expected `,`" => "a comma or an operator is missing after this.".into(),
        "expected expression" => "a value should come after this.".into(),
        "expected a block" => "a block in braces, `{ … }`, is needed here.".into(),
        "expected FAT_ARROW" => "`=>` should come after this.".into(),
        "expected IN_KW" => "`in` should come after this, as in `for n in 1..=5 { … }`.".into(),
        "missing type for function parameter" => {
            "this parameter needs a type, as in `n: i64`.".into()
        }
        _ => {
            let marks = [
                ("R_PAREN", "`)`"),
                ("R_BRACK", "`]`"),
                ("R_CURLY", "`}`"),
                ("L_CURLY", "`{`"),
                ("R_ANGLE", "`>`"),
                ("COLON", "`:`"),
                ("EQ", "`=`"),
            ];
            let mut text = complaint.to_owned();
            for (name, mark) in marks {
                text = text.replace(name, mark);
            }
            format!("Rust cannot read this: {}.", text.trim_end_matches('.'))
        }
    };
    let place = match place.is_empty() || place.end > code.len() {
        true if complaint == "expected a block" => all.get(after).or(all.last()).cloned(),
        true => all.get(after.saturating_sub(1)).cloned(),
        false => Some(place),
    };
    Problem::error(message, place)
}

fn place(node: &SyntaxNode) -> Option<Range<usize>> {
    Some(node.text_range().into())
}

/// What the parser accepts, and either rustc or the evaluator does not.
pub fn check(root: &SyntaxNode) -> Result<()> {
    for node in root.descendants() {
        let has = |kind| node.children_with_tokens().any(|child| child.kind() == kind);
        let refused = match node.kind() {
            _ if has(T![unsafe]) => "`unsafe`",
            _ if has(T![async]) || has(T![await]) => "`async`",
            SyntaxKind::STATIC if has(T![mut]) => "`static mut`",
            // In a browser it would be cut short.
            SyntaxKind::VARIANT if usize::BITS < 64 && has_long_number(&node) => {
                "a discriminant so large"
            }
            SyntaxKind::UNION => "a `union`",
            SyntaxKind::PTR_TYPE => "a raw pointer",
            SyntaxKind::EXTERN_BLOCK | SyntaxKind::EXTERN_CRATE => "`extern`",
            SyntaxKind::MODULE if has(T![;]) => "a module in another file",
            SyntaxKind::ATTR if !is_idle(&node) => "this attribute",
            _ => "",
        };
        if !refused.is_empty() {
            return Err(Problem::unsupported(refused, place(&node)));
        }
        check_comparison(&node)?;
        check_unique(&node)?;
    }
    Ok(())
}

fn has_long_number(node: &SyntaxNode) -> bool {
    let numbers = node
        .descendants_with_tokens()
        .filter_map(|element| ast::IntNumber::cast(element.into_token()?));
    numbers.filter_map(|number| number.value().ok()).any(|number| number > i32::MAX as u128)
}

fn is_idle(attribute: &SyntaxNode) -> bool {
    let name = attribute.to_string();
    let name = name.trim_start_matches(['#', '!', '[', ' ']);
    let idle = [
        "derive", "default", "allow", "warn", "expect", "inline", "must_use", "repr", "doc",
        "rustfmt", "/",
    ];
    idle.iter().any(|prefix| name.starts_with(prefix))
}

fn check_comparison(node: &SyntaxNode) -> Result<()> {
    let is_comparison = |node: &SyntaxNode| {
        ast::BinExpr::cast(node.clone())
            .is_some_and(|binary| matches!(binary.op_kind(), Some(ast::BinaryOp::CmpOp(_))))
    };
    match is_comparison(node) && node.children().any(|child| is_comparison(&child)) {
        true => Err(Problem::error(
            "comparisons cannot be chained. Write `a < b && b < c`.",
            place(node),
        )),
        false => Ok(()),
    }
}

/// Among the items of a block, the parameters of a function or the fields of a struct.
fn check_unique(list: &SyntaxNode) -> Result<()> {
    let mut seen = HashSet::new();
    for member in list.children() {
        let name = match ast::Param::cast(member.clone()).map(|parameter| parameter.pat()) {
            Some(Some(ast::Pat::IdentPat(pattern))) => pattern.name(),
            _ if ast::Pat::can_cast(member.kind()) && ast::OrPat::can_cast(list.kind()) => None,
            _ if ast::MacroRules::can_cast(member.kind()) => None,
            _ => ast::AnyHasName::cast(member.clone()).and_then(|named| named.name()),
        };
        let Some(name) = name else { continue };
        // A pattern in capitals may name a constant, and so define nothing.
        if ast::Pat::can_cast(member.kind()) && !name.text().starts_with(char::is_lowercase) {
            continue;
        }
        if !seen.insert((name.to_string(), member.kind())) {
            return Err(Problem::error(
                format!("`{name}` is defined twice here. Rename one, or remove it."),
                place(name.syntax()),
            ));
        }
    }
    Ok(())
}
