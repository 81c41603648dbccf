//! Cells run one after another, each carrying on from the one that ran last, as in evcxr.
//!
//! Like a page, a notebook is in two halves that pass only plain data.

use ferrers_machine::Output;

use crate::cell::Cell;
use crate::compiler::{Compiled, Compiler};
use crate::names::Name;
use crate::problem::Result;
use crate::runner::{self, Variables};
use crate::scope::{Scope, Variable};

/// The half that compiles. It knows what has been defined, and the type of each variable.
#[derive(Default)]
pub struct Definitions {
    scope: Scope,
    /// What the cell that was compiled last will add, once it has run.
    pending: Scope,
}

impl Definitions {
    /// Compiles the next cell. It defines nothing until [`Self::settle`].
    pub fn compile(&mut self, compiler: &mut Compiler, code: &str) -> Result<Compiled> {
        self.pending = Scope::default();
        let (compiled, left) = compiler.compile(&self.scope, &Cell::parse(code)?)?;
        self.pending = left;
        Ok(compiled)
    }

    /// Notes that the cell has run. As in evcxr, one that panics still defines its functions.
    pub fn settle(&mut self, has_finished: bool) {
        let mut left = std::mem::take(&mut self.pending);
        left.variables.retain(|_, _| has_finished);
        self.scope.absorb(&left);
    }

    /// Notes that the [`Values`] are gone, and gives the names of the variables that had one.
    pub fn lose_values(&mut self) -> Vec<String> {
        let mut names = Vec::new();
        for (name, variable) in &mut self.scope.variables {
            if matches!(variable, Variable::Kept { .. }) {
                *variable = Variable::Lost;
                names.push(name.clone());
            }
        }
        names
    }

    /// Each `variable` with its type as its signature, and each `item` with its whole text.
    pub fn names(&self) -> Vec<Name> {
        let entry = |name: &str, kind, signature: &str| Name {
            name: name.into(),
            kind,
            owner: String::new(),
            signature: signature.into(),
        };
        let mut names = Vec::new();
        for (name, variable) in &self.scope.variables {
            if let Variable::Kept { ty, .. } = variable {
                names.push(entry(name, "variable", ty));
            }
        }
        for item in self.scope.items.iter().filter(|item| !item.is_impl && !item.names.is_empty()) {
            names.push(entry(&item.key, "item", &item.text));
        }
        names
    }
}

/// The half that runs. It has the value of each variable.
#[derive(Default)]
pub struct Values(Variables);

impl Values {
    /// Runs the next cell. If it fails, the variables are as they were.
    pub fn run(&mut self, cell: Compiled, sink: impl FnMut(Output) + 'static) -> Result<()> {
        let left = runner::run(cell, |name| self.0.get(name).cloned(), sink)?;
        self.0.extend(left);
        Ok(())
    }
}
