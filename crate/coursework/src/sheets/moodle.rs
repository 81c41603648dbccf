//! Answers in the forms that Moodle can mark.

use std::collections::BTreeSet;

use minijinja::{Value, context};

use super::seed::Seed;

/// How many numbers a gap offers.
const OPTIONS: u64 = 12;

/// The ways of typing a number or a sum, since Moodle compares short answers as text.
pub fn spellings(answer: &str) -> Vec<String> {
    if answer.contains('+') {
        return vec![answer.into(), answer.replace('+', " + ")];
    }
    let (sign, digits) = answer.split_at(usize::from(answer.starts_with('-')));
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    let spelt = ["", ",", " "].map(|separator| format!("{sign}{}", groups.join(separator)));
    BTreeSet::from(spelt).into_iter().collect()
}

/// For each entry, a run of numbers that has it, and its place among all the numbers, from 1.
///
/// A cloze question would let entries be typed, but Moodle ignores its points and adds up the gaps'.
pub fn gaps(entries: &str) -> Vec<Value> {
    let gap = |(index, entry): (u64, u64)| {
        let below = (Seed::new(entries, "", index as usize).value() % OPTIONS).min(entry);
        let options = Vec::from_iter((0..OPTIONS).map(|step| entry - below + step));
        context! { options, place => index * OPTIONS + below + 1 }
    };
    (0..).zip(entries.split(", ").filter_map(|entry| entry.parse().ok())).map(gap).collect()
}
