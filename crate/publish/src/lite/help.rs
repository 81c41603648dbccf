//! The library's doc comments, for help on a name. They would make the engine too large.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;
use ferrers_files::{files_under, read_text};

/// Markdown by `name`, or by `Owner::name`.
pub type Help = BTreeMap<String, String>;

/// Reads the source by its lines, which rustfmt has laid out. A test in the browser holds the result
/// to the names that the engine knows.
pub fn gather(source: &Path) -> Result<Help> {
    let mut help = Help::new();
    for file in files_under(source)? {
        if file.extension().is_some_and(|extension| extension == "rs") {
            read(&read_text(&file)?, &mut help);
        }
    }
    Ok(help)
}

fn read(source: &str, help: &mut Help) {
    let (mut owner, mut comment) = (None, Vec::new());
    for line in source.lines() {
        let text = line.trim_start();
        if let Some(words) = text.strip_prefix("///") {
            comment.push(words.strip_prefix(' ').unwrap_or(words));
            continue;
        }
        if text.is_empty() || text.starts_with("#[") {
            continue;
        }
        if text == line {
            owner = owner_in(text);
        }
        let key = match owner.filter(|_| text != line) {
            Some(owner) => member(text).map(|name| format!("{owner}::{name}")),
            None => text.strip_prefix("pub ").and_then(declared).map(String::from),
        };
        let comment = std::mem::take(&mut comment);
        if let Some(key) = key
            && !comment.is_empty()
        {
            help.insert(key, markdown(&comment));
        }
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn declared(text: &str) -> Option<&str> {
    words(text).skip_while(|word| !["fn", "struct", "enum", "trait", "type"].contains(word)).nth(1)
}

/// The type or trait whose own functions follow this line.
fn owner_in(line: &str) -> Option<&str> {
    match line.strip_prefix("impl") {
        Some(_) if line.contains(" for ") => None,
        Some(rest) if rest.starts_with('<') => words(rest.split_once("> ")?.1).next(),
        Some(rest) => words(rest).next(),
        None => line.starts_with("pub trait ").then(|| declared(line)).flatten(),
    }
}

/// Where a macro writes the function, the line begins with its name.
fn member(text: &str) -> Option<&str> {
    declared(text).or_else(|| words(text).next())
}

/// Without what only rustdoc understands: links to items, and the hidden lines of examples.
fn markdown(comment: &[&str]) -> String {
    let (mut text, mut in_code) = (String::new(), false);
    let mut prose = String::new();
    for line in comment {
        if line.starts_with("```") {
            text += &unlinked(&std::mem::take(&mut prose));
            text += if in_code { "```\n" } else { "```rust\n" };
            in_code = !in_code;
        } else if let Some(heading) = line.strip_prefix("# ") {
            if !in_code {
                prose += &format!("**{heading}.**\n");
            }
        } else if !in_code {
            prose += &format!("{line}\n");
        } else if *line != "use ferrers::prelude::*;" {
            text += &format!("{line}\n");
        }
    }
    (text + &unlinked(&prose)).trim_end().into()
}

fn unlinked(prose: &str) -> String {
    let (mut text, mut rest) = (String::new(), prose);
    while let Some((before, after)) = rest.split_once('[')
        && let Some((label, after)) = after.split_once(']')
    {
        let target = after.strip_prefix('(').and_then(|inside| inside.split_once(')'));
        let is_code = (text.matches('`').count() + before.matches('`').count()) % 2 == 1;
        text += before;
        rest = after;
        match target {
            Some((path, later)) if !is_code && !path.contains("://") => {
                text += label;
                rest = later;
            }
            None if !is_code && label.starts_with('`') => text += label,
            _ => text += &format!("[{label}]"),
        }
    }
    text + rest
}

#[test]
fn comments_are_filed_by_owner_and_lose_what_only_rustdoc_reads() {
    let source = "\
/// As [`q`], by [the\n/// series](crate::Series), in `a[i](x)` and [0, 1].
///
/// ```
/// use ferrers::prelude::*;
/// # let hidden = 1;
/// p(5)
/// ```
/// # Panics
/// Never.
#[track_caller]
pub fn p() {}
/// Private.
fn inner() {}
impl<T: Clone> Printout<T> {
    /// Its length.
    pub const fn len(&self) {}

    made! {
        /// A line.
        line Line
    }
}
impl Show for Rule {
    /// Not its own.
    fn to_text(&self) {}
}";
    let mut help = Help::new();
    read(source, &mut help);
    assert_eq!(Vec::from_iter(help.keys()), ["Printout::len", "Printout::line", "p"]);
    let wanted = "As `q`, by the\nseries, in `a[i](x)` and [0, 1].\n\n```rust\np(5)\n```\n";
    assert_eq!(help["p"], format!("{wanted}**Panics.**\nNever."));
}
