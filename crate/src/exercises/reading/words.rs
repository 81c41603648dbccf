//! Taking away the words and the markup that people put round an answer.

use super::{Read, tidy};

/// Words that say nothing about the answer. Any that could change it, such as `not`, `or` and
/// `about`, are left in, so that the answer cannot be read.
const IDLE: &str = "all altogether answer answers ans are at choice choices conjugate correct count \
    counterexample differ entries entry exactly fails final first following for found get gives \
    got i in is it it's its letter letters list my namely number only option options partition \
    partitions result smallest so solution such that the them there therefore these they think this \
    thus total value values vec! way ways we when";

/// Each piece of LaTeX or Markdown, and what it stands for.
const MARKUP: [(&str, &str); 24] = [
    ("\\\\", ";"),
    ("{,}", ","),
    ("\\,", " "),
    ("\\;", " "),
    ("\\ ", " "),
    ("\\quad", " "),
    ("\\{", "{"),
    ("\\}", "}"),
    ("\\(", " "),
    ("\\)", " "),
    ("\\[", " "),
    ("\\]", " "),
    ("\\left", ""),
    ("\\right", ""),
    ("\\boxed", ""),
    ("\\lambda", "λ"),
    ("\\cdot", "×"),
    ("\\times", "×"),
    ("\\emptyset", "∅"),
    ("\\to", "→"),
    ("->", "→"),
    ("=>", "→"),
    ("$", " "),
    ("`", " "),
];

/// The answer in lower case, without markup, idle words, or a phrase such as `partitions of 7`.
pub(super) fn bare(text: &str) -> Read<String> {
    let text = tidy(text)?.to_lowercase().replace("\\rightarrow", "→").replace("vec!", "");
    let text = MARKUP.iter().fold(text, |text, (old, new)| text.replace(old, new));
    let (mut kept, mut rest, mut last) = (String::new(), text.trim_matches(['*', ' ']), "");
    while let Some(start) = rest.find(char::is_alphabetic) {
        let length = rest[start..].find(|c: char| !c.is_alphabetic() && c != '\'');
        let end = length.map_or(rest.len(), |length| start + length);
        let (word, after) = (&rest[start..end], &rest[end..]);
        kept += &rest[..start];
        rest = match word {
            "of" if last.starts_with("partition") => {
                after.trim_start().trim_start_matches(|c: char| c.is_ascii_digit())
            }
            // Alone, it may be the ninth choice.
            "i" if !after.trim_start().starts_with(char::is_alphabetic) => {
                kept += word;
                after
            }
            "of" => after,
            _ if IDLE.split_whitespace().any(|idle| idle == word) => after,
            _ => {
                kept += word;
                after
            }
        };
        last = word;
    }
    let kept = kept + rest;
    let kept = kept.trim_start_matches([' ', ':', ',', ';', '=']);
    Ok(kept.trim_end_matches([' ', '.', '!', ',', ';', '*']).into())
}

/// Whether a bare answer says that there is nothing to list.
pub(super) fn is_nothing(text: &str) -> bool {
    ["none", "no", "nothing", "empty", "∅", "{}", "[]"].contains(&text)
}

pub(in crate::exercises) fn truth(text: &str) -> Read<bool> {
    match bare(text)?.as_str() {
        "yes" | "y" | "true" => Ok(true),
        "no" | "n" | "false" => Ok(false),
        _ => Err("Answer yes or no.".into()),
    }
}
