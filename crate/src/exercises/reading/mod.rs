//! Reading answers as people type them. An error is a sentence for the student.
//!
//! Nothing here sees the right answer, beyond its size. What is not understood, or could mean two
//! things, is an error, and is never guessed at.

mod letters;
mod number;
mod partition;
mod words;

pub(super) use letters::{choice, choices, entries, letter_of};
pub(super) use number::{decimal, number, numbers};
pub(super) use partition::{partition, partitions};
pub(super) use words::truth;

use crate::error::Error;
use crate::math::rule::Rule;
use crate::words::is_blank;

pub(super) type Read<T> = Result<T, String>;

const LONGEST: usize = 200_000;

/// The text with plain spaces and signs, and no full stop. Fails if nothing is left.
pub(super) fn tidy(text: &str) -> Read<String> {
    if text.len() > LONGEST {
        return Err("That answer is too long to read: the limit is 200,000 characters.".into());
    }
    let plain = |c: char| match c {
        '\n' => ';',
        '−' | '–' => '-',
        '、' => ',',
        // The full-width forms of East Asian keyboards.
        '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
        c if is_blank(c) => ' ',
        c => c,
    };
    let text: String = text.chars().map(plain).collect();
    match text.trim_matches([' ', ';', '"', '“', '”']).trim_end_matches('.') {
        "" | "?" => Err("There is no answer here.".into()),
        text => Ok(text.into()),
    }
}

pub(super) fn rule(text: &str) -> Read<Rule> {
    let text = tidy(text)?.replace(';', " ");
    let unwrapped = text.strip_prefix("rule(").and_then(|rest| rest.strip_suffix(')'));
    unwrapped.unwrap_or(&text).trim_matches(['"', '“', '”', '`', ' ']).parse().map_err(not_a_rule)
}

pub(super) fn not_a_rule(error: Error) -> String {
    format!("That is not a rule: {}.", error.to_string().lines().next().unwrap_or_default())
}

pub(super) fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!("“{start}{}”", if start.len() < text.len() { "…" } else { "" })
}

fn within_limit<T>(items: Vec<T>) -> Read<Vec<T>> {
    match items.len() > super::answer::MOST_ITEMS {
        true => Err("That list is too long to read: the limit is 5,000 items.".into()),
        false => Ok(items),
    }
}
