//! From a cell's text to a program, or to the first thing that is wrong with it.

use std::collections::HashMap;

use base_db::SourceDatabase;
use ferrers_machine::Program;
use serde::{Deserialize, Serialize};

use crate::cell::Cell;
use crate::database::{Database, FILE};
use crate::diagnostics::{self, Context};
use crate::lower;
use crate::names::{Name, library_names};
use crate::problem::Result;
use crate::scope::{Scope, Variable};

/// Compiles cells. The first takes about a second, in which the standard library is read.
pub struct Compiler {
    db: Database,
    /// The number of each struct and enum that a cell has defined, by its type.
    shapes: HashMap<String, u16>,
}

/// A cell that is ready to run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Compiled {
    pub(crate) program: Program,
    /// The variables that it takes from earlier cells.
    pub(crate) inputs: Vec<String>,
    /// The variables that it gives back.
    pub(crate) outputs: Vec<String>,
}

impl Default for Compiler {
    fn default() -> Self {
        Self { db: Database::new(), shapes: HashMap::new() }
    }
}

impl Compiler {
    /// The cell's program, and what it will add to the scope.
    pub(crate) fn compile(&mut self, scope: &Scope, cell: &Cell) -> Result<(Compiled, Scope)> {
        let source = scope.source(cell);
        self.db.set_file_text(FILE, &source.text);
        let db = &self.db;
        hir::attach_db(db, || {
            let context = Context::new(db, &source, scope);
            diagnostics::check(&context)?;
            let (program, left) = lower::program(&context, &mut self.shapes)?;
            let outputs = left.iter().map(|(name, _)| name.clone()).collect();
            let may_have_changed = |(name, variable): &(String, Variable)| {
                let is_declared = cell.variables.iter().any(|(declared, _)| declared == name);
                is_declared || !matches!(variable, Variable::Kept { is_mut: false, .. })
            };
            let variables = left.into_iter().filter(may_have_changed).collect();
            let compiled = Compiled { program, inputs: source.inputs.clone(), outputs };
            Ok((compiled, Scope { items: cell.items.clone(), variables }))
        })
    }

    /// The functions, types and methods of the library, for an editor to offer.
    pub fn names(&self) -> Vec<Name> {
        hir::attach_db(&self.db, || library_names(&self.db))
    }

    #[cfg(test)]
    pub(crate) fn database(&self) -> &Database {
        &self.db
    }
}
