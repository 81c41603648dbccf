//! The half of the evaluator that runs a cell. `ferrers-cells` turns Rust into a [`Program`], which
//! is plain data, and [`run`] carries it out.
//!
//! Rust has already promised that nothing changes while a shared reference to it lives. So a value
//! is copied only when it is written to, `&T` is just the value, and `Box<T>` and `Rc<T>` are too.
//! Only `&mut T` is a pointer: a slot of the stack, and a path from there.

mod arithmetic;
mod builtin;
mod callback;
pub mod code;
mod convert;
mod fast_path;
mod fault;
mod format;
mod frame;
mod host;
mod integer;
mod interpreter;
mod iteration;
mod library;
mod map;
mod marshal;
mod native;
mod order;
mod place;
mod registry;
mod stages;
mod standard;
mod value;
mod view;

pub use arithmetic::{binary, cast, unary};
pub use builtin::Registered;
pub use code::Program;
pub use fault::{Fault, Stop};
pub use host::{Halt, Output, halt, limits, set_clock, set_new_stack, take_fault};
pub use order::holds;
pub use registry::{all_builtins, builtin_named, constant};
pub use value::Value;

/// Runs a cell on the variables that it takes, and returns those that it leaves.
pub fn run(
    program: Program,
    inputs: Vec<Value>,
    sink: impl FnMut(Output) + 'static,
) -> Result<Vec<Value>, Box<Fault>> {
    interpreter::start(program, inputs, all_builtins(), sink)
}
