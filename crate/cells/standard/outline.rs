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
    let mut attributes = item.iter().filter_map(|token| group(Some(token), Delimiter::Bracket));
    attributes.any(|words| is_word(words.first(), names))
}

/// It has a name after `fn`, and no part of a macro's repetition before that.
pub fn is_function(item: &[TokenTree]) -> bool {
    let at = item.iter().position(|token| is_word(Some(token), "fn"));
    at.is_some_and(|at| {
        group(item.get(at + 1), Delimiter::Parenthesis).is_none() && !has_mark(&item[..at], '$')
    })
}

pub fn is_word(token: Option<&TokenTree>, words: &str) -> bool {
    let Some(TokenTree::Ident(word)) = token else { return false };
    words.split_whitespace().any(|listed| word == listed)
}

fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

fn has_mark(tokens: &[TokenTree], mark: char) -> bool {
    tokens.iter().any(|token| is_mark(Some(token), mark))
}

fn group(token: Option<&TokenTree>, delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    match token {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => {
            Some(group.stream().into_iter().collect())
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
            && !(at == 0 && inner + 1 == tokens.len() && has_mark(&words, '$'))
        {
            let is_hidden =
                words.get(1).is_some_and(|arguments| arguments.to_string() == "(hidden)");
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
                if in_function
                    && body.as_ref().is_some_and(|contents| !is_mark(contents.first(), '$')) =>
            {
                Group::new(Delimiter::Brace, TokenStream::new()).into()
            }
            TokenTree::Group(nested) => {
                let nested_heading = [&item[..], std::slice::from_ref(token)].concat();
                let contents = outline(nested.stream(), file, &nested_heading, is_kept);
                Group::new(nested.delimiter(), contents).into()
            }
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
                if mark.spacing() == Spacing::Alone {
                    text.push(' ');
                }
            }
            word => {
                if last.is_alphanumeric() || "_\"".contains(last) {
                    text.push(' ');
                }
                *text += &word.to_string();
                if matches!(word, TokenTree::Literal(_)) {
                    text.push(' ');
                }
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
        let relative = path.strip_prefix(folder)?.to_string_lossy().replace('\\', "/");
        let is_test = relative.split(['/', '.']).any(|part| part == "tests");
        if relative.ends_with(".rs") && !is_test && is_wanted(&relative) {
            let tokens = std::fs::read_to_string(&path)?.parse()?;
            let mut text = String::new();
            print(outline(tokens, &relative, &[], is_kept), &mut text);
            files.push((format!("/{name}/{relative}"), text));
        }
    }
    Ok(files)
}

/// Each path and each text in turn, with a zero after it, deflated.
pub fn pack(files: &[(String, String)]) -> Vec<u8> {
    let all: String = files.iter().map(|(path, text)| format!("{path}\0{text}\0")).collect();
    miniz_oxide::deflate::compress_to_vec(all.as_bytes(), 10)
}
