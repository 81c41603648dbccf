//! From rust-analyzer's typed tree to the machine's instructions, and to the facts of ownership.
//!
//! A generic function is lowered afresh for each use, so every call is resolved before it runs.

mod assertions;
mod builtins;
mod calls;
mod closures;
mod control;
mod dispatch;
mod exhaustiveness;
mod expressions;
mod frame;
mod functions;
mod intrinsics;
mod literals;
mod operators;
mod patterns;
mod places;
mod shapes;
mod state;
mod typeck;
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
    let is_main = |function: &ast::Fn| function.name().is_some_and(|name| name.text() == MAIN);
    let main = context.root.children().filter_map(ast::Fn::cast).find(is_main);
    let with_bodies =
        context.nodes().filter_map(ast::Fn::cast).filter(|function| function.body().is_some());
    let mut generic = Vec::new();
    // Every function of the cell is checked, whether or not it is called.
    for function in main.into_iter().chain(with_bodies) {
        let definition = context.sema.to_def(&function);
        let Some(Ok(id)) = definition.map(hir_def::FunctionId::try_from) else {
            return Err(Problem::unsupported("this function", context.place_of(function.syntax())));
        };
        let (id, arguments) = (DefWithBodyId::from(id), unit.identity_arguments(id.into()));
        if arguments.iter().all(|argument| argument.region().is_some()) {
            unit.instance(id, arguments);
        } else {
            generic.push((id, arguments));
        }
    }
    // An error anywhere is more use than news of something unsupported.
    let mut first_problem = None;
    let mut note = |result: Result<()>| match result {
        Ok(()) => Ok(()),
        Err(problem) if problem.kind == crate::problem::Kind::Error => Err(problem),
        Err(problem) => {
            first_problem.get_or_insert(problem);
            Ok(())
        }
    };
    for (id, arguments) in generic {
        note(Lower::function(&mut unit, id, arguments, None))?;
    }
    while let Some((id, arguments, index)) = unit.worklist.pop_front() {
        note(Lower::function(&mut unit, id, arguments, Some(index)))?;
    }
    match first_problem {
        Some(problem) => Err(problem),
        None => Ok((unit.program, unit.left)),
    }
}
