//! The planner's exports for notebooks. They share its compiler, and are told apart by number.

use std::cell::RefCell;
use std::collections::BTreeMap;

use ferrers_cells::Definitions;
use serde_json::{Value, json};

use crate::planner::{PLANNER, cells, reply};
use crate::work::Work;

thread_local! {
    static NOTEBOOKS: RefCell<BTreeMap<u32, Definitions>> = RefCell::default();
}

fn with<T>(notebook: u32, act: impl FnOnce(&mut Definitions) -> T) -> T {
    NOTEBOOKS.with_borrow_mut(|all| act(all.entry(notebook).or_default()))
}

/// Sends a `step` for the one cell in the request.
#[unsafe(no_mangle)]
extern "C" fn compile_next(notebook: u32) {
    let code = cells().concat();
    let compiled = PLANNER.with_borrow_mut(|planner| {
        with(notebook, |definitions| definitions.compile(&mut planner.compiler, &code))
    });
    Work::Notebook(compiled).send(&code);
    reply(Value::Null);
}

/// That step ran to its end.
#[unsafe(no_mangle)]
extern "C" fn finished(notebook: u32) {
    with(notebook, |definitions| definitions.settle(true));
    reply(Value::Null);
}

/// That step did not.
#[unsafe(no_mangle)]
extern "C" fn failed(notebook: u32) {
    with(notebook, |definitions| definitions.settle(false));
    reply(Value::Null);
}

/// The notebook's runner has been ended. Replies with the variables that went with it.
#[unsafe(no_mangle)]
extern "C" fn lose_values(notebook: u32) {
    reply(json!(with(notebook, Definitions::lose_values)));
}

/// The notebook's own names, for completion and help.
#[unsafe(no_mangle)]
extern "C" fn own_names(notebook: u32) {
    reply(json!(with(notebook, |definitions| definitions.names())));
}

/// The notebook's kernel has been shut down.
#[unsafe(no_mangle)]
extern "C" fn forget(notebook: u32) {
    NOTEBOOKS.with_borrow_mut(|all| all.remove(&notebook));
    reply(Value::Null);
}
