//! The runner's exports. A panic traps on this target, and the variables must outlive it.

use std::cell::{Cell, UnsafeCell};

use ferrers_cells::{Kind, Output, Problem, Stepper, Values, take_fault};
use serde_json::json;

use crate::host::{request, send};
use crate::work::Work;

thread_local! {
    /// Not a `RefCell`, which a trap would leave borrowed.
    static STEPPER: UnsafeCell<Stepper> = UnsafeCell::default();
    /// The same, for a notebook.
    static VALUES: UnsafeCell<Values> = UnsafeCell::default();
    /// The code of the step that ran last.
    static CODE: Cell<String> = const { Cell::new(String::new()) };
}

/// Runs the step that is the request, and sends its outputs and any `problem`.
///
/// A page's variables are kept under `cell`, which unlike its place holds when cells are added.
#[unsafe(no_mangle)]
extern "C" fn run(cell: usize) {
    let (code, work) = Work::requested();
    CODE.set(code);
    // SAFETY: there is one thread, the worker calls no export from inside another, and the frames
    // of a call that trapped never resume.
    let result = match work {
        Work::Page(mut step) => {
            step.index = cell;
            STEPPER.with(|stepper| unsafe { &mut *stepper.get() }.run(step, show))
        }
        Work::Notebook(compiled) => compiled.and_then(|compiled| {
            VALUES.with(|values| unsafe { &mut *values.get() }.run(compiled, show_both))
        }),
    };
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

/// A notebook stores a value in both its forms.
fn show_both(output: Output) {
    match output {
        Output::Value { text, html } => send("result", json!([text, html]).to_string()),
        printed => show(printed),
    }
}

fn report(problem: Problem) {
    let code = CODE.take();
    // JavaScript counts a text in units of UTF-16.
    let units = |bytes: usize| Some(code.get(..bytes)?.encode_utf16().count());
    let place = problem.place.as_ref().and_then(|span| units(span.start).zip(units(span.end)));
    let problem = json!({"kind": problem.kind, "report": problem.report(&code), "place": place});
    send("problem", problem.to_string());
}
