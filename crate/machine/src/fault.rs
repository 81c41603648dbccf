//! Why a run ends early.

use std::ops::Range;

/// The kinds of early end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// As compiled Rust would have.
    Panic,
    /// It needed too much memory, depth or output.
    Limit,
    /// [`crate::Halt`] was raised from outside.
    Halted,
    /// The machine cannot do what Rust would.
    Unsupported,
}

/// An early end, and where it came.
#[derive(Clone, Debug)]
pub struct Fault {
    /// Its kind.
    pub stop: Stop,
    /// For a panic, exactly its message. For what is unsupported, the name of that.
    pub message: String,
    /// The bytes of the cell that were running.
    pub place: Option<Range<u32>>,
}

/// The fault is boxed, so that success is as small as a value.
pub type Result<T> = std::result::Result<T, Box<Fault>>;

#[cold]
pub fn fault(stop: Stop, message: impl Into<String>) -> Box<Fault> {
    Box::new(Fault { stop, message: message.into(), place: None })
}

#[cold]
pub fn panicked(message: impl Into<String>) -> Box<Fault> {
    fault(Stop::Panic, message)
}

#[cold]
pub fn unsupported(what: &str) -> Box<Fault> {
    fault(Stop::Unsupported, what)
}

/// A value is not of the kind that its type promised. Stopping is better than guessing.
#[cold]
pub fn type_mismatch() -> Box<Fault> {
    unsupported("this use of a value")
}
