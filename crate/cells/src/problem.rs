//! Why a cell gave no answer, and how that is put to the person who wrote it.

use std::ops::Range;

use ferrers_machine::{Fault, Stop};
use serde::{Deserialize, Serialize};

/// The ways in which a cell can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    /// It panicked, as it would have if compiled.
    Panic,
    /// It was stopped at one of the limits.
    Limit,
    /// It is not correct Rust, and none of it ran.
    Error,
    /// It may be correct, but needs the real compiler.
    Unsupported,
}

/// A failure, and its place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    /// Its kind.
    pub kind: Kind,
    /// A panic's own message, the reason for a stop, an error's sentences, or what is unsupported.
    pub message: String,
    /// The bytes of the cell that are at fault.
    pub place: Option<Range<usize>>,
}

pub(crate) type Result<T> = std::result::Result<T, Problem>;

/// How much of a long line is shown on each side of the place.
const CONTEXT: usize = 70;

impl Problem {
    pub(crate) fn error(message: impl Into<String>, place: Option<Range<usize>>) -> Self {
        Self { kind: Kind::Error, message: message.into(), place }
    }

    pub(crate) fn unsupported(what: impl Into<String>, place: Option<Range<usize>>) -> Self {
        Self { kind: Kind::Unsupported, message: what.into(), place }
    }

    /// The cell has run for this long.
    pub fn too_slow(seconds: u64) -> Self {
        let unit = if seconds == 1 { "second" } else { "seconds" };
        let advice = "Look for a loop that never ends, or try a smaller case.";
        let message = format!("it ran for more than {seconds} {unit}. {advice}");
        Self { kind: Kind::Limit, message, place: None }
    }

    /// What went wrong, in whole sentences.
    pub fn sentences(&self) -> String {
        let message = &self.message;
        match self.kind {
            Kind::Panic => format!("The cell panicked: {message}"),
            Kind::Limit => format!("The cell was stopped because {message}"),
            Kind::Error => format!("Error: {message}"),
            Kind::Unsupported => format!(
                "Not supported here: {message}.\nThe full notebook, in JupyterLab, runs \
                     all of Rust."
            ),
        }
    }

    /// The sentences, and under them the line of the cell with its place marked.
    pub fn report(&self, code: &str) -> String {
        let found =
            self.place.clone().and_then(|place| Some((code.get(..place.start)?, code.get(place)?)));
        let Some((before, inside)) = found else { return self.sentences() };
        let number = (before.matches('\n').count() + 1).to_string();
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        let start: Vec<char> = before.rsplit('\n').next().unwrap_or_default().chars().collect();
        let start = &start[start.len().saturating_sub(CONTEXT)..];
        let rest = code[before.len()..].lines().next().unwrap_or_default().chars().take(CONTEXT);
        let line: String = start.iter().copied().chain(rest).map(visible).collect();
        let width = inside.lines().next().unwrap_or_default().chars().count().clamp(1, CONTEXT);
        let (margin, indent) = (" ".repeat(number.len()), " ".repeat(start.len()));
        let (line, marks) = (line.trim_end(), "^".repeat(width));
        format!("{}\n {number} | {line}\n {margin} | {indent}{marks}", self.sentences())
    }
}

impl From<Fault> for Problem {
    fn from(fault: Fault) -> Self {
        let kind = match fault.stop {
            Stop::Panic => Kind::Panic,
            Stop::Limit | Stop::Halted => Kind::Limit,
            Stop::Unsupported => Kind::Unsupported,
        };
        let place = fault.place.map(|place| place.start as usize..place.end as usize);
        Self { kind, message: fault.message, place }
    }
}
