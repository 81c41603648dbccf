//! What became of a program, in terms that rustc and the evaluator share.

use std::fmt;

#[derive(Clone)]
pub struct Outcome {
    pub stdout: String,
    pub ending: Ending,
}

#[derive(Clone)]
pub enum Ending {
    Finished,
    Panic(String),
    /// The first message, and every line pointed at, counting from 1.
    Error {
        message: String,
        lines: Vec<usize>,
    },
    Unsupported(String),
    /// A limit or a crash, which is never the right answer.
    Stopped(String),
}

impl Ending {
    /// Its kind, as a header spells it.
    pub fn word(&self) -> &'static str {
        match self {
            Self::Finished => "runs",
            Self::Panic(_) => "panics",
            Self::Error { .. } => "error",
            Self::Unsupported(_) => "unsupported",
            Self::Stopped(_) => "stopped",
        }
    }

    pub fn message(&self) -> &str {
        match self {
            Self::Finished => "",
            Self::Panic(message)
            | Self::Error { message, .. }
            | Self::Unsupported(message)
            | Self::Stopped(message) => message,
        }
    }

    pub fn lines(&self) -> &[usize] {
        match self {
            Self::Error { lines, .. } => lines,
            _ => &[],
        }
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())?;
        if let Some(line) = self.lines().first() {
            write!(f, " at line {line}")?;
        }
        match self.message().lines().next() {
            Some(message) => write!(f, ": {message:.160}"),
            None => Ok(()),
        }
    }
}
