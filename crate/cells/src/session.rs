//! Cells run one after another, as in a notebook, within the limits on time and memory.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Once;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use ferrers_machine::{Fault, Halt, Output, limits};

use crate::compiler::Compiler;
use crate::names::Name;
use crate::notebook::{Definitions, Values};
use crate::problem::{Kind, Problem, Result};

/// How long a cell may run, unless [`Session::with_seconds`] says otherwise.
pub const SECONDS: u64 = 10;
/// How long a cell may take to compile. Only a macro that runs away needs more.
const COMPILING: Duration = Duration::from_secs(30);
/// How long a cell has to notice that it must stop. The library's own functions do not look.
const GRACE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(10);
/// Only what is used of it is ever given memory.
const STACK_BYTES: usize = 1 << 30;

/// A cell's last value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shown {
    /// As plain text.
    pub text: String,
    /// As the library draws it, to stand inside an element of class `ferrers`.
    pub html: Option<String>,
}

/// All that a cell gave.
#[derive(Clone, Debug, Default)]
pub struct Ran {
    /// What it printed.
    pub stdout: String,
    /// What it printed as complaints.
    pub stderr: String,
    /// Its last value.
    pub value: Option<Shown>,
    /// Why it did not finish.
    pub problem: Option<Problem>,
}

enum Request {
    Run(String),
    Restart,
    Names(Sender<Vec<Name>>),
}

enum Event {
    Running(Halt),
    Output(Output),
    Done(Result<()>),
}

/// A notebook's worth of definitions and variables, on a thread of their own.
pub struct Session {
    requests: Sender<Request>,
    events: Receiver<Event>,
    seconds: u64,
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl Session {
    /// One in which only the library's prelude is defined.
    pub fn new() -> Self {
        Self::with_seconds(SECONDS)
    }

    /// As [`Self::new`], but a cell may run for this long.
    pub fn with_seconds(seconds: u64) -> Self {
        let ((requests, waiting), (report, events)) = (channel(), channel());
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        // If it cannot start, its channels close, and the first cell says so.
        let _ = thread.spawn(move || serve(&waiting, &report));
        Self { requests, events, seconds }
    }

    /// Forgets all earlier cells.
    pub fn restart(&mut self) {
        let _ = self.requests.send(Request::Restart);
    }

    /// The type of a variable that an earlier cell left, as it would be written in Rust.
    pub fn type_of(&self, variable: &str) -> Option<String> {
        let (reply, names) = channel();
        self.requests.send(Request::Names(reply)).ok()?;
        let is_wanted = |name: &Name| name.kind == "variable" && name.name == variable;
        Some(names.recv().ok()?.into_iter().find(is_wanted)?.signature)
    }

    /// Runs a cell to its end.
    pub fn run(&mut self, code: &str) -> Ran {
        let mut ran = Ran::default();
        let result = self.stream(code, |output| match output {
            Output::Out(text) => ran.stdout += &text,
            Output::Err(text) => ran.stderr += &text,
            Output::Value { text, html } => ran.value = Some(Shown { text, html }),
        });
        Ran { problem: result.err(), ..ran }
    }

    /// Runs a cell, and passes on its output as that comes.
    ///
    /// A cell that passes a limit inside the library cannot be stopped. Its thread is left to end
    /// by itself, and the session starts afresh.
    pub fn stream(&mut self, code: &str, mut sink: impl FnMut(Output)) -> Result<()> {
        let _ = self.requests.send(Request::Run(code.into()));
        let memory = || memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem as u64);
        let (mut start, mut looked, before) = (Instant::now(), Instant::now(), memory());
        let (mut running, mut stopped) = (None, None::<(Problem, Instant)>);
        loop {
            match self.events.recv_timeout(TICK) {
                Ok(Event::Running(halt)) => (running, start) = (Some(halt), Instant::now()),
                Ok(Event::Output(output)) => sink(output),
                Ok(Event::Done(result)) => {
                    return result.map_err(|problem| match stopped {
                        Some((why, _)) => Problem { place: problem.place, ..why },
                        None => problem,
                    });
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    let message = "there was no room for the evaluator's stack.".into();
                    return Err(Problem { kind: Kind::Limit, message, place: None });
                }
            }
            if looked.elapsed() < TICK {
                continue;
            }
            looked = Instant::now();
            let allowed = running.map_or(COMPILING, |_| Duration::from_secs(self.seconds));
            let why = match () {
                _ if start.elapsed() > allowed => Problem::too_slow(allowed.as_secs()),
                _ if memory() > before + limits::MEMORY => Fault::memory().into(),
                _ if stopped.is_none() => continue,
                _ => Fault::memory().into(),
            };
            if let Some(halt) = running {
                halt.raise();
            }
            let (why, since) = stopped.get_or_insert((why, Instant::now()));
            if since.elapsed() > GRACE {
                *self = Self::with_seconds(self.seconds);
                return Err(why.clone());
            }
        }
    }
}

thread_local! {
    /// Whether this thread's panics are a cell's, which are reported with the cell.
    static IS_QUIET: Cell<bool> = const { Cell::new(false) };
}

fn serve(requests: &Receiver<Request>, events: &Sender<Event>) {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |info| {
            if !IS_QUIET.get() {
                usual(info);
            }
        }));
    });
    let mut compiler = Compiler::default();
    let (mut definitions, mut values) = (Definitions::default(), Values::default());
    for request in requests {
        let code = match request {
            Request::Run(code) => code,
            Request::Restart => {
                (definitions, values) = Default::default();
                continue;
            }
            Request::Names(reply) => {
                let _ = reply.send(definitions.names());
                continue;
            }
        };
        let mut run = || {
            let compile = || definitions.compile(&mut compiler, &code);
            let cell = catch_unwind(AssertUnwindSafe(compile)).unwrap_or_else(|_| {
                compiler = Compiler::default();
                Err(Problem::unsupported("this code, on which the evaluator failed", None))
            })?;
            let _ = events.send(Event::Running(ferrers_machine::halt()));
            let report = events.clone();
            let sink = move |output| drop(report.send(Event::Output(output)));
            IS_QUIET.set(true);
            let result = values.run(cell, sink);
            IS_QUIET.set(false);
            definitions.settle(result.is_ok());
            result
        };
        let _ = events.send(Event::Done(run()));
    }
}
