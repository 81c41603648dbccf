//! From rust-analyzer's typed tree to the machine's instructions, and to the facts of ownership.
//!
//! A generic function is lowered afresh for each use, so every call is resolved before it runs.

mod assertions;
mod audit;
mod calls;
mod closures;
mod control;
mod dispatch;
mod exhaustiveness;
mod expressions;
mod frame;
mod functions;
mod literals;
mod operators;
mod patterns;
mod places;
mod shapes;
mod state;
mod types;

use std::collections::HashMap;

use ferrers_machine::Program;
use hir_def::DefWithBodyId;
use syntax::AstNode;
use syntax::ast::{self, HasName};

use crate::diagnostics::Context;
use crate::problem::{Problem, Result};
use crate::scope::{MAIN, Variable};
use state::{Lower, Unit};

/// The cell's program, and the variables that it leaves, in the order of its result.
pub fn program(
    context: &Context,
    shapes: &mut HashMap<String, u16>,
) -> Result<(Program, Vec<(String, Variable)>)> {
    let mut unit = Unit::new(context, shapes);
    let is_main = |own: &ast::Fn| own.name().is_some_and(|name| name.text() == MAIN);
    let main = context.root.children().filter_map(ast::Fn::cast).find(is_main);
    let own = context.nodes().filter_map(ast::Fn::cast).filter(|own| own.body().is_some());
    let mut generic = Vec::new();
    // Every function of the cell is checked, whether or not it is called.
    for function in main.into_iter().chain(own) {
        let id =
            context.sema.to_def(&function).and_then(|own| hir_def::FunctionId::try_from(own).ok());
        let id = id.ok_or_else(|| {
            Problem::unsupported("this function", context.place_of(function.syntax()))
        })?;
        let (id, arguments) = (DefWithBodyId::from(id), unit.own_arguments(id.into()));
        match arguments.iter().all(|own| own.region().is_some()) {
            true => drop(unit.instance(id, arguments)),
            false => generic.push((id, arguments)),
        }
    }
    // An error anywhere is more use than news of something unsupported.
    let mut first = Ok(());
    let mut note = |result: Result<()>| match (&first, result) {
        (_, Err(problem)) if problem.kind == crate::Kind::Error => Err(problem),
        (Ok(()), result) => {
            first = result;
            Ok(())
        }
        _ => Ok(()),
    };
    for (id, arguments) in generic {
        note(Lower::function(&mut unit, id, arguments, None))?;
    }
    while let Some((id, arguments, index)) = unit.waiting.pop_front() {
        note(Lower::function(&mut unit, id, arguments, Some(index)))?;
    }
    first.map(|()| (unit.program, unit.left))
}
