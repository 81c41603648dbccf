//! Finding what is wrong with a cell's names and types, and saying it once, for a beginner.

pub mod advice;
mod context;
mod formats;
mod items;
mod paths;
mod spelling;
mod typing;
mod unknown;

pub use context::Context;
use hir::AnyDiagnostic;

use crate::problem::{Problem, Result};

/// Fails with the one problem that is most likely the cause of the rest.
pub fn check(context: &Context) -> Result<()> {
    let nodes = context.expanded_nodes();
    paths::check_supported(context, &nodes)?;
    let mut found = Vec::new();
    context.module.diagnostics(context.db, &mut found, false);
    let (vague, plain): (Vec<_>, Vec<_>) = found
        .iter()
        .partition(|diagnostic| matches!(diagnostic, AnyDiagnostic::TypeMustBeKnown(_)));
    let reworded = |found: Vec<_>| {
        found.into_iter().filter_map(|diagnostic| typing::reword(context, diagnostic))
    };
    // An unknown name makes types look wrong, and a wrong type leaves others unknown.
    let names = found
        .iter()
        .filter_map(|diagnostic| unknown::reword(context, diagnostic))
        .chain(paths::unknown(context, &nodes));
    first(names.chain(formats::check(context, &nodes)))?;
    first(items::check(context))?;
    first(reworded(plain))?;
    first(reworded(vague))
}

/// The innermost of the earliest.
fn first(problems: impl IntoIterator<Item = Problem>) -> Result<()> {
    let end = |problem: &Problem| problem.place.as_ref().map_or(usize::MAX, |place| place.end);
    problems.into_iter().min_by_key(end).map_or(Ok(()), Err)
}
