//! Running a compiled cell on the variables of earlier ones.

use std::collections::HashMap;

use ferrers_machine::{Output, Value};

use crate::compiler::Compiled;
use crate::problem::{Problem, Result};

pub type Variables = HashMap<String, Value>;

/// The variables that the cell leaves. If it fails, those that it was given are as they were.
pub fn run(
    cell: Compiled,
    find: impl Fn(&str) -> Option<Value>,
    sink: impl FnMut(Output) + 'static,
) -> Result<Variables> {
    let input = |name: &String| {
        let message =
            format!("`{name}` has no value, because the cell that makes it did not finish.");
        find(name).ok_or_else(|| Problem::error(message, None))
    };
    let inputs = cell.inputs.iter().map(input).collect::<Result<_>>()?;
    let left =
        ferrers_machine::run(cell.program, inputs, sink).map_err(|fault| Problem::from(*fault))?;
    Ok(cell.outputs.into_iter().zip(left).collect())
}
