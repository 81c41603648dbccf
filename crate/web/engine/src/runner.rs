//! The runner's exports. A panic traps on this target, and the variables must outlive it.

use std::cell::{Cell, UnsafeCell};

use ferrers_cells::{Kind, Output, Problem, Step, Stepper, take_fault};
use serde_json::json;

use crate::host::{request, send};

thread_local! {
    /// Not a `RefCell`, which a trap would leave borrowed.
    static STEPPER: UnsafeCell<Stepper> = UnsafeCell::default();
    /// The code of the step that ran last.
    static CODE: Cell<String> = const { Cell::new(String::new()) };
}

/// Runs the step that is the request, and sends its outputs and any `problem`.
///
/// Its variables are kept under `cell`, which unlike its place holds when cells are added above.
#[unsafe(no_mangle)]
extern "C" fn run(cell: usize) {
    let (code, mut step): (String, Step) =
        postcard::from_bytes(&request()).expect("the planner packed it");
    CODE.set(code);
    step.index = cell;
    // SAFETY: there is one thread, the worker calls no export from inside another, and the frames
    // of a call that trapped never resume.
    let result = STEPPER.with(|stepper| unsafe { &mut *stepper.get() }.run(step, show));
    result.unwrap_or_else(report);
}

/// Sends the `problem` behind a trap in [`run`]. The request is the message of its panic.
#[unsafe(no_mangle)]
extern "C" fn explain() {
    let message = String::from_utf8_lossy(&request()).into_owned();
    report(match take_fault() {
        Some(fault) => Problem::from(*fault),
        None => Problem { kind: Kind::Panic, message, place: None },
    });
}

fn show(output: Output) {
    match output {
        Output::Out(text) => send("stdout", text),
        Output::Err(text) => send("stderr", text),
        Output::Value { html: Some(html), .. } => send("html", html),
        Output::Value { text, .. } => send("value", text),
    }
}

fn report(problem: Problem) {
    let code = CODE.take();
    // JavaScript counts a text in units of UTF-16.
    let units = |bytes: usize| Some(code.get(..bytes)?.encode_utf16().count());
    let place = problem.place.as_ref().and_then(|own| units(own.start).zip(units(own.end)));
    let problem = json!({"kind": problem.kind, "report": problem.report(&code), "place": place});
    send("problem", problem.to_string());
}
