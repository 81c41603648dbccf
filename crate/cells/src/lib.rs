//! The evaluator: it runs the Rust that a learner writes, at once and with no compiler installed.
//!
//! rust-analyzer parses a cell, expands its macros and infers its types. `diagnostics` words its
//! complaints, `lower` turns the typed tree into a program for `ferrers-machine`, and `borrowck`
//! checks what rust-analyzer does not. A cell gives what rustc would, or an error where rustc gives
//! one, or is refused as not supported.
//!
//! ```
//! let mut session = ferrers_cells::Session::new();
//! session.run("let counts = p_table(10);");
//! assert_eq!(session.run("&counts[10] + 1").value.unwrap().text, "43");
//! ```

#[cfg(test)]
mod bindings;
mod borrowck;
mod cell;
mod compiler;
mod const_prop;
mod database;
mod diagnostics;
mod lexical;
mod lower;
mod names;
mod notebook;
mod page;
mod problem;
mod runner;
mod scope;
#[cfg(not(target_arch = "wasm32"))]
mod script;
#[cfg(not(target_arch = "wasm32"))]
mod session;
mod syntax_errors;

pub use compiler::{Compiled, Compiler};
pub use ferrers_machine::{Fault, Output, limits, set_clock, set_new_stack, take_fault};
pub use names::Name;
pub use notebook::{Definitions, Values};
pub use page::{Planner, Step, Stepper};
pub use problem::{Kind, Problem};
#[cfg(not(target_arch = "wasm32"))]
pub use script::Script;
#[cfg(not(target_arch = "wasm32"))]
pub use session::{Ran, SECONDS, Session, Shown};
