//! What a run shares with the world outside it: its output, its limits, and the way to stop it.
//!
//! These belong to the thread, so that a real iterator adaptor or a function of the library can
//! call a closure of the user's without knowing of the machine. Such a caller cannot pass on a
//! fault, so the fault waits here, and every iterator runs dry until the machine has collected it.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::fault::{Fault, Result, Stop, fault, panicked, type_mismatch};

/// What a cell may use.
pub mod limits {
    /// Bytes of memory.
    pub const MEMORY: u64 = 1_000_000_000;
    /// Calls that have begun and not returned.
    pub const CALLS: usize = 100_000;
    /// How many of those may have been made by an iterator or the library.
    pub const NESTED_CALLS: usize = 10_000;
    /// Lines printed.
    pub const LINES: usize = 10_000;
    /// Bytes printed, and bytes in the form of the last value.
    pub const PRINTED: usize = 5_000_000;
    /// Bits in one `BigInt`.
    pub const BITS: u64 = 20_000_000;
}

/// Something for the user to see.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Output {
    /// Printed to standard output.
    Out(String),
    /// Printed to standard error.
    Err(String),
    /// The cell's last value.
    Value {
        /// As plain text.
        text: String,
        /// As the library draws it, if it can.
        html: Option<String>,
    },
}

/// Stops the run on one thread, from any other.
#[derive(Clone, Copy, Debug)]
pub struct Halt(&'static AtomicBool);

impl Halt {
    /// The run ends at its next loop or call.
    pub fn raise(self) {
        self.0.store(true, Ordering::Relaxed);
    }

    #[inline]
    pub(crate) fn is_raised(self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

pub type Sink = Box<dyn FnMut(Output)>;

/// Does some work, on a stack of its own if it can.
type NewStack = fn(&mut dyn FnMut());

thread_local! {
    static HALT: Cell<Option<Halt>> = const { Cell::new(None) };
    static WAITING: Cell<Option<Box<Fault>>> = const { Cell::new(None) };
    static SINK: Cell<Option<Sink>> = const { Cell::new(None) };
    static CLOCK: Cell<fn() -> Duration> = const { Cell::new(system_clock) };
    static NEW_STACK: Cell<NewStack> = const { Cell::new(|work| work()) };
    /// Lines, and bytes.
    static PRINTED: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

/// Sets the clock that `Instant` reads, on a target where Rust has none of its own.
pub fn set_clock(clock: fn() -> Duration) {
    CLOCK.set(clock);
}

/// Sets the way to more stack, on a target whose own is too small for [`limits::NESTED_CALLS`].
pub fn set_new_stack(new_stack: NewStack) {
    NEW_STACK.set(new_stack);
}

#[cold]
pub fn on_new_stack<T>(mut work: impl FnMut() -> Result<T>) -> Result<T> {
    let mut result = None;
    NEW_STACK.get()(&mut || result = Some(work()));
    result.ok_or_else(type_mismatch)?
}

/// The time since some fixed moment.
pub fn now() -> Duration {
    CLOCK.get()()
}

fn system_clock() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

/// The way to stop what this thread runs.
#[inline]
pub fn halt() -> Halt {
    HALT.get().unwrap_or_else(|| {
        let halt = Halt(Box::leak(Box::default()));
        HALT.set(Some(halt));
        halt
    })
}

pub fn begin(sink: Sink) {
    take_fault();
    PRINTED.set((0, 0));
    SINK.set(Some(sink));
}

/// Leaves a fault for the machine to collect. The first one is the cause of any others.
#[cold]
pub fn defer(fault: Box<Fault>) {
    WAITING.set(WAITING.take().or(Some(fault)));
    halt().raise();
}

/// The result, or else the default, with the fault left for the machine.
#[inline]
pub fn or_defer<T: Default>(result: Result<T>) -> T {
    result.unwrap_or_else(|fault| {
        defer(fault);
        T::default()
    })
}

/// For a fault inside the library, which needs a value that cannot be had.
pub fn escape(fault: Box<Fault>) -> ! {
    defer(fault);
    panic!("the cell has stopped")
}

/// The fault that is waiting. Where a panic cannot unwind, as in a browser, it explains the trap.
pub fn take_fault() -> Option<Box<Fault>> {
    let was_raised = halt().0.swap(false, Ordering::Relaxed);
    WAITING.take().or_else(|| was_raised.then(|| fault(Stop::Halted, "")))
}

#[inline]
pub fn check() -> Result<()> {
    if halt().is_raised() { take_fault().map_or(Ok(()), Err) } else { Ok(()) }
}

/// Runs compiled code, whose own panics are the cell's.
#[inline(always)]
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let result = catch_unwind(AssertUnwindSafe(work));
    check()?;
    result.unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<&str>().map(|text| (*text).to_owned());
        Err(panicked(text.or(payload.downcast_ref::<String>().cloned()).unwrap_or_default()))
    })
}

pub fn emit(output: Output) -> Result<()> {
    let (mut lines, mut bytes) = PRINTED.get();
    match &output {
        Output::Out(text) | Output::Err(text) => {
            (lines, bytes) = (lines + text.matches('\n').count(), bytes + text.len());
        }
        Output::Value { text, .. } => bytes += text.len(),
    }
    if lines > limits::LINES || bytes > limits::PRINTED {
        let limit = match lines > limits::LINES {
            true => format!("{} lines", limits::LINES),
            false => format!("{} MB", limits::PRINTED / 1_000_000),
        };
        let advice = "Look for a loop that never ends.";
        return Err(fault(Stop::Limit, format!("it printed more than {limit}. {advice}")));
    }
    PRINTED.set((lines, bytes));
    if let Some(mut sink) = SINK.take() {
        sink(output);
        SINK.set(Some(sink));
    }
    Ok(())
}

/// The count, if there is room for so many items of this size.
pub fn room_for(count: u64, bytes_each: usize) -> Result<usize> {
    match count.saturating_mul(bytes_each.max(1) as u64) {
        ..=limits::MEMORY => Ok(count as usize),
        _ => Err(Box::new(Fault::memory())),
    }
}

impl Fault {
    /// The cell needs more than [`limits::MEMORY`].
    pub fn memory() -> Self {
        let (most, advice) =
            (limits::MEMORY / 1_000_000, "Try a smaller case, or count without listing.");
        *fault(Stop::Limit, format!("it needs more than {most} MB of memory. {advice}"))
    }

    /// Too many calls have begun and not returned.
    pub fn depth() -> Self {
        let advice = "Look for a function that calls itself for ever.";
        *fault(Stop::Limit, format!("its calls are nested too deeply. {advice}"))
    }
}
