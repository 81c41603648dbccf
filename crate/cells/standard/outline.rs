//! Cutting Rust source down to what type inference needs, and packing it.
//!
//! The build does this to the library, and `examples/standard.rs` to the standard library.

use std::error::Error;
use std::path::Path;

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use walkdir::WalkDir;

/// Attributes that have no bearing on types.
const IDLE: &str = "doc inline must_use allow expect warn deny track_caller cold deprecated \
    diagnostic rustc_on_unimplemented rustc_confusables rustc_const_stable rustc_const_unstable \
    rustc_inherit_overflow_checks rustc_promotable rustc_allow_const_fn_unstable";

/// Whether an item is kept, given its file, the heading of the block that it is in, and itself.
pub type Filter<'a> = &'a dyn Fn(&str, &[TokenTree], &[TokenTree]) -> bool;

/// A function that nothing outside its crate can call.
fn is_private(heading: &[TokenTree], item: &[TokenTree]) -> bool {
    let is_inherent = heading.is_empty() || (has(heading, "impl") && !has(heading, "for"));
    let public = item.iter().position(|token| is_word(Some(token), "pub"));
    let is_restricted = |at: usize| group(item.get(at + 1), Delimiter::Parenthesis).is_some();
    is_function(item) && !has_attribute(item, "lang") && public.map_or(is_inherent, is_restricted)
}

pub fn has(tokens: &[TokenTree], words: &str) -> bool {
    tokens.iter().any(|token| is_word(Some(token), words))
}

pub fn has_attribute(item: &[TokenTree], names: &str) -> bool {
    let mut attributes = item.iter().filter_map(|own| group(Some(own), Delimiter::Bracket));
    attributes.any(|words| is_word(words.first(), names))
}

/// It has a name after `fn`, and no part of a macro's repetition before that.
pub fn is_function(item: &[TokenTree]) -> bool {
    let at = item.iter().position(|token| is_word(Some(token), "fn"));
    at.is_some_and(|at| {
        group(item.get(at + 1), Delimiter::Parenthesis).is_none()
            && !item[..at].iter().any(|own| is_mark(Some(own), '$'))
    })
}

pub fn is_word(token: Option<&TokenTree>, words: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(word)) if words.split_whitespace().any(|own| word == own))
}

fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(own)) if own.as_char() == mark)
}

fn group(token: Option<&TokenTree>, delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    match token {
        Some(TokenTree::Group(own)) if own.delimiter() == delimiter => {
            Some(own.stream().into_iter().collect())
        }
        _ => None,
    }
}

/// The tokens without comments, idle attributes, the bodies of functions, or unwanted items.
fn outline(stream: TokenStream, file: &str, heading: &[TokenTree], is_kept: Filter) -> TokenStream {
    let tokens: Vec<TokenTree> = stream.into_iter().collect();
    let (mut kept, mut item, mut in_function, mut at) = (Vec::new(), Vec::new(), false, 0);
    while let Some(token) = tokens.get(at) {
        let inner = at + 1 + usize::from(is_mark(tokens.get(at + 1), '!'));
        if is_mark(Some(token), '#')
            && let Some(words) = group(tokens.get(inner), Delimiter::Bracket)
            // In a macro, an attribute may be all that a repetition holds.
            && !(at == 0 && inner + 1 == tokens.len() && words.iter().any(|own| is_mark(Some(own), '$')))
        {
            let is_hidden = words.get(1).is_some_and(|own| own.to_string() == "(hidden)");
            if is_word(words.first(), "stable") {
                let bare = Group::new(Delimiter::Bracket, words[0].clone().into());
                item.extend(tokens[at..inner].iter().cloned().chain([bare.into()]));
            } else if is_hidden || !is_word(words.first(), IDLE) {
                item.extend_from_slice(&tokens[at..=inner]);
            }
            at = inner + 1;
            continue;
        }
        in_function |= is_word(Some(token), "fn")
            && group(tokens.get(at + 1), Delimiter::Parenthesis).is_none();
        let body = group(Some(token), Delimiter::Brace).filter(|_| !is_mark(item.last(), '$'));
        let outlined = match token {
            TokenTree::Group(_)
                if in_function && body.as_ref().is_some_and(|own| !is_mark(own.first(), '$')) =>
            {
                Group::new(Delimiter::Brace, TokenStream::new()).into()
            }
            TokenTree::Group(own) => Group::new(
                own.delimiter(),
                outline(
                    own.stream(),
                    file,
                    &[&item[..], std::slice::from_ref(token)].concat(),
                    is_kept,
                ),
            )
            .into(),
            other => other.clone(),
        };
        item.push(outlined);
        at += 1;
        if is_mark(Some(token), ';') || (body.is_some() && !is_mark(tokens.get(at), ';')) {
            if is_kept(file, heading, &item) && !is_private(heading, &item) {
                kept.append(&mut item);
            }
            (item, in_function) = (Vec::new(), false);
        }
    }
    kept.into_iter().chain(item).collect()
}

fn print(stream: TokenStream, text: &mut String) {
    for token in stream {
        let last = text.chars().next_back().unwrap_or(' ');
        match token {
            TokenTree::Group(group) => {
                let pair = ["()", "{}", "[]", "  "][group.delimiter() as usize];
                *text += &pair[..1];
                print(group.stream(), text);
                *text += &pair[1..];
            }
            TokenTree::Punct(mark) => {
                text.push(mark.as_char());
                text.extend((mark.spacing() == Spacing::Alone).then_some(' '));
            }
            word => {
                text.extend((last.is_alphanumeric() || "_\"".contains(last)).then_some(' '));
                *text += &format!(
                    "{word}{}",
                    if matches!(word, TokenTree::Literal(_)) { " " } else { "" }
                );
            }
        }
    }
}

/// The outline of each Rust file of a crate, by its path from `/name`.
pub fn outline_crate(
    name: &str,
    folder: &Path,
    is_wanted: impl Fn(&str) -> bool,
    is_kept: Filter,
) -> Result<Vec<(String, String)>, Box<dyn Error>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        let own = path.strip_prefix(folder)?.to_string_lossy().replace('\\', "/");
        let is_test = own.split(['/', '.']).any(|part| part == "tests");
        if own.ends_with(".rs") && !is_test && is_wanted(&own) {
            let mut text = String::new();
            print(outline(std::fs::read_to_string(&path)?.parse()?, &own, &[], is_kept), &mut text);
            files.push((format!("/{name}/{own}"), text));
        }
    }
    Ok(files)
}

/// Each path and each text in turn, with a zero after it, deflated.
pub fn pack(files: &[(String, String)]) -> Vec<u8> {
    let all: String = files.iter().map(|(path, text)| format!("{path}\0{text}\0")).collect();
    miniz_oxide::deflate::compress_to_vec(all.as_bytes(), 10)
}
