//! Calls of the machine's builtins, and the names by which it knows them.

use ferrers_machine::builtin_named;
use ferrers_machine::code::{Op, Operand, Slot, Type};
use hir_def::{AssocItemId, HasModule, ItemContainerId, Lookup};
use hir_ty::next_solver::{GenericArgs, Ty};

use super::dispatch::Callee;
use super::state::{Lower, Unit};
use crate::problem::Result;

/// The traits whose builtins are never chosen by type.
const UNSPECIALIZED: [&str; 5] =
    ["Iterator", "ExactSizeIterator", "DoubleEndedIterator", "Ord", "Clone"];

impl Callee<'_> {
    /// A method of a trait may have a builtin for both its types, or for the first, or for all.
    pub fn builtin_name(&self) -> String {
        let Self { owner, name, heads, .. } = self;
        if self.is_trait_method && !UNSPECIALIZED.contains(&owner.as_str()) {
            for types in [&heads.join(","), &heads[0]] {
                let specialized = format!("{types}::{name}");
                if builtin_named(&specialized).is_some() {
                    return specialized;
                }
            }
        }
        format!("{owner}::{name}")
    }
}

impl<'db> Unit<'_, 'db> {
    /// The part of a builtin's name before `::`.
    pub fn owner(&self, item: AssocItemId, types: GenericArgs<'db>) -> String {
        let container = match item {
            AssocItemId::FunctionId(id) => id.lookup(self.db).container,
            AssocItemId::ConstId(id) => id.lookup(self.db).container,
            AssocItemId::TypeAliasId(id) => id.lookup(self.db).container,
        };
        match container {
            ItemContainerId::TraitId(id) => hir::Trait::from(id).name(self.db).as_str().into(),
            ItemContainerId::ImplId(id) => {
                self.head(self.instantiate(self.db.impl_self_ty(id).skip_binder(), types))
            }
            _ if self.crate_name(container) == "ferrers" => "ferrers".into(),
            _ => {
                let path = hir::Module::from(container.module(self.db)).path_to_root(self.db);
                let names: Vec<_> = path
                    .iter()
                    .rev()
                    .filter_map(|module| Some(module.name(self.db)?.as_str().to_owned()))
                    .collect();
                let is_number = |name: &&String| builtin_named(&format!("{name}::MAX")).is_some();
                names.iter().find(is_number).or(names.first()).cloned().unwrap_or_default()
            }
        }
    }
}

impl<'db> Lower<'_, '_, 'db> {
    pub fn builtin(
        &mut self,
        name: &str,
        operands: Vec<Operand>,
        result: Ty<'db>,
        to: Option<Slot>,
    ) -> Result<Operand> {
        let Some(index) = builtin_named(name) else { return self.unsupported(format!("`{name}`")) };
        let ty = match self.arguments {
            Some(_) => self.unit.machine_type(self.monomorphize(result), 0),
            None => Type::Other,
        };
        Ok(self.compute(to, |to| Op::Builtin(to, index, operands, Box::new(ty))))
    }
}
