//! A cell's tokens and words, and what is checked before it is parsed: its size, its depth, its
//! brackets and its characters.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_lexer::{FrontmatterAllowed, TokenKind, tokenize};

use crate::problem::{Kind, Problem, Result};

/// The longest cell, in bytes.
pub const LONGEST: usize = 200_000;
/// The greatest depth of a cell's syntax. Inference recurses that deep, on a browser's small stack.
pub const DEEPEST: usize = 200;

/// Each token that is not a space or a comment.
pub fn tokens(code: &str) -> impl Iterator<Item = (TokenKind, Range<usize>)> {
    use TokenKind::*;
    let placed = tokenize(code, FrontmatterAllowed::No).scan(0, |end, token| {
        *end += token.len as usize;
        Some((token.kind, *end - token.len as usize..*end))
    });
    placed
        .filter(|(kind, _)| !matches!(kind, Whitespace | LineComment { .. } | BlockComment { .. }))
}

/// The identifiers, with those that a format string may name.
pub fn words(code: &str) -> BTreeSet<String> {
    let mut words = BTreeSet::new();
    for (kind, place) in tokens(code) {
        let text = &code[place];
        match kind {
            TokenKind::Ident | TokenKind::RawIdent => drop(words.insert(text.replace("r#", ""))),
            TokenKind::Literal { .. } => {
                for rest in text.split('{').skip(1) {
                    let placeholder = rest.split('}').next().unwrap_or_default();
                    let names = placeholder.split(|c: char| !c.is_alphanumeric() && c != '_');
                    words.extend(names.map(String::from));
                }
            }
            _ => {}
        }
    }
    words
}

/// Whether it names a built-in type of number, as a literal's suffix does.
pub fn is_number(ty: &str) -> bool {
    ty.starts_with(['i', 'u', 'f']) && (ty[1..].parse::<u8>().is_ok() || &ty[1..] == "size")
}

pub fn too_deep(place: Range<usize>) -> Problem {
    let message =
        format!("its code is nested more than {DEEPEST} deep. Break it into several steps.");
    Problem { kind: Kind::Limit, message, place: Some(place) }
}

pub fn check(code: &str) -> Result<()> {
    use TokenKind::*;
    // For each open bracket, its place and the tokens that had come since the last separator. The
    // parser goes no deeper than there are such tokens.
    let (mut open, mut run) = (Vec::<(Range<usize>, usize)>::new(), 0);
    let mut after_block = false;
    for (kind, place) in tokens(code).take_while(|(_, place)| place.start <= LONGEST) {
        let text = &code[place.clone()];
        let error = |message: String| Err(Problem::error(message, Some(place.clone())));
        let base = open.last().map_or(0, |(_, before)| *before);
        if std::mem::take(&mut after_block)
            && matches!(kind, Ident | Pound)
            && text != "else"
            && text != "as"
        {
            run = base;
        }
        run += 1;
        match kind {
            OpenParen | OpenBrace | OpenBracket => open.push((place.clone(), run)),
            CloseParen | CloseBrace | CloseBracket => match open.pop() {
                Some((start, before)) if closer(&code[start.clone()]) == text => {
                    (run, after_block) = (before, kind == CloseBrace);
                }
                Some((start, _)) => {
                    let (opener, line) = (&code[start.clone()], code[..start.end].lines().count());
                    let wanted = closer(opener);
                    return error(format!(
                        "the `{opener}` on line {line} needs its `{wanted}` before this `{text}`."
                    ));
                }
                None => return error(format!("this `{text}` has nothing to close.")),
            },
            Semi | Comma => run = base,
            Unknown | InvalidIdent => return error(stray(text)),
            Literal { kind: rustc_lexer::LiteralKind::Str { terminated: false }, .. } => {
                return error("this text has no closing `\"`.".into());
            }
            Literal {
                kind: rustc_lexer::LiteralKind::Int { .. } | rustc_lexer::LiteralKind::Float { .. },
                suffix_start,
            } => {
                let (number, suffix) = text.split_at(suffix_start as usize);
                if !suffix.is_empty() && !is_number(suffix) {
                    return error(format!(
                        "a number cannot end in `{suffix}`. To multiply, write `{number} \
                             * {suffix}`."
                    ));
                }
            }
            _ => {}
        }
        if open.len() > DEEPEST || run > 4 * DEEPEST {
            return Err(too_deep(place));
        }
    }
    if code.len() > LONGEST {
        let message = format!("its code is longer than {} kB.", LONGEST / 1000);
        return Err(Problem { kind: Kind::Limit, message, place: None });
    }
    let Some((start, _)) = open.pop() else { return Ok(()) };
    let opener = &code[start.clone()];
    let message = format!("this `{opener}` is never closed. Add its `{}`.", closer(opener));
    Err(Problem::error(message, Some(start)))
}

fn closer(opener: &str) -> &'static str {
    match opener {
        "(" => ")",
        "[" => "]",
        _ => "}",
    }
}

/// Text copied from a page or a word processor brings these.
fn stray(text: &str) -> String {
    let plain = match text {
        "“" | "”" | "„" => "`\"`",
        "‘" | "’" | "`" => "`'` or `\"`",
        "−" | "–" | "—" => "`-`",
        "×" | "·" => "`*`",
        "÷" => "`/`",
        "≤" => "`<=`",
        "≥" => "`>=`",
        "≠" => "`!=`",
        "…" => "`..`",
        "\u{a0}" | "\u{200b}" | "\u{202f}" => {
            return "this is not an ordinary space. Type it again.".into();
        }
        _ => return format!("`{}` has no meaning in Rust, outside quotes.", text.escape_debug()),
    };
    format!("`{text}` has no meaning in Rust. Type {plain} in its place.")
}
