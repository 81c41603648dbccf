//! Saying in a few lines how two outcomes differ. `None` means that they agree.

use crate::outcome::{Ending, Outcome};
use crate::program::Program;

/// Whether rustc does what the program's header says.
pub fn header(program: &Program, rustc: &Outcome) -> Option<String> {
    let expected = program.expected.as_deref()?;
    (expected != rustc.ending.word())
        .then(|| format!("the header says {expected}\n    rustc: {}", rustc.ending))
}

/// The same kind of ending, the same output, and the same message for a panic.
pub fn behaviour(program: &Program, rustc: &Outcome, ours: &Outcome) -> Option<String> {
    match (&rustc.ending, &ours.ending) {
        (_, Ending::Unsupported(_)) if program.may_be_unsupported => None,
        (Ending::Finished, Ending::Finished) | (Ending::Error { .. }, Ending::Error { .. }) => {
            text("output", &rustc.stdout, &ours.stdout)
        }
        (Ending::Panic(expected), Ending::Panic(found)) => {
            text("output", &rustc.stdout, &ours.stdout)
                .or_else(|| text("panic message", expected, found))
        }
        (expected, found) => Some(both("ending", &expected.to_string(), &found.to_string())),
    }
}

/// Where both find an error, ours is on a line that one of rustc's spans touches.
pub fn place(_: &Program, rustc: &Outcome, ours: &Outcome) -> Option<String> {
    let (Ending::Error { lines: allowed, .. }, Ending::Error { lines, .. }) =
        (&rustc.ending, &ours.ending)
    else {
        return None;
    };
    let what = format!("not on any of the lines {allowed:?}");
    (!lines.first().is_some_and(|line| allowed.contains(line)))
        .then(|| both(&what, &rustc.ending.to_string(), &ours.ending.to_string()))
}

/// The first line that differs, from a little before the first character that does.
fn text(what: &str, rustc: &str, ours: &str) -> Option<String> {
    if rustc == ours {
        return None;
    }
    let same = rustc.chars().zip(ours.chars()).take_while(|(a, b)| a == b);
    let same = &rustc[..same.map(|(a, _)| a.len_utf8()).sum()];
    let line_start = same.rfind('\n').map_or(0, |newline| newline + 1);
    let start = line_start.max(same.floor_char_boundary(same.len().saturating_sub(60)));
    let excerpt = |all: &str| match all[start..].split_inclusive('\n').next() {
        Some(line) => format!("{:?}", line.chars().take(120).collect::<String>()),
        None => "nothing".to_owned(),
    };
    let what = format!("{what}, line {}", same.matches('\n').count() + 1);
    Some(both(&what, &excerpt(rustc), &excerpt(ours)))
}

fn both(what: &str, rustc: &str, ours: &str) -> String {
    format!("{what}\n    rustc: {rustc}\n    ours:  {ours}")
}

#[test]
fn only_the_first_differing_line_is_shown() {
    assert_eq!(text("output", "é\n", "é\n"), None);
    for (rustc, ours, expected) in [
        ("a\nπ = 3\nc\n", "a\nπ = 4\nd\n", ("output, line 2", r#""π = 3\n""#, r#""π = 4\n""#)),
        ("a\nb\n", "a\n", ("output, line 2", r#""b\n""#, "nothing")),
        ("a", "a\n", ("output, line 1", r#""a""#, r#""a\n""#)),
    ] {
        assert_eq!(text("output", rustc, ours), Some(both(expected.0, expected.1, expected.2)));
    }
}
