//! A whole function, from its parameters to its checks; and the last steps of the cell's own.

use std::collections::BTreeSet;

use ferrers_machine::code::{Function, Op, Operand, Tag};
use hir::HirDisplay;
use hir_def::DefWithBodyId;
use hir_def::expr_store::Body;
use hir_def::hir::{ExprId, PatId};
use hir_def::resolver::HasResolver;
use hir_ty::InferenceResult;
use hir_ty::next_solver::{GenericArgs, Ty, TyKind};
use rustc_type_ir::inherent::IntoKind;

use super::frame::Frame;
use super::state::{Lower, Unit, Val};
use super::types::{has_mut_ref, parts};
use crate::borrowck::Check;
use crate::borrowck::facts::{Fact, Var};
use crate::const_prop;
use crate::problem::Result;
use crate::scope::Variable;

impl<'u, 'a, 'db> Lower<'u, 'a, 'db> {
    pub fn new(
        unit: &'u mut Unit<'a, 'db>,
        owner: DefWithBodyId,
        arguments: Option<GenericArgs<'db>>,
    ) -> Self {
        let db = unit.db;
        let (body, map) = Body::with_source_map(db, owner);
        let (infer, env) =
            (InferenceResult::of(db, owner), db.trait_environment(owner.generic_def(db)));
        let (resolver, frame) = (owner.resolver(db), Frame::default());
        Self { unit, db, owner, body, map, infer, resolver, env, arguments, frame, span: None }
    }

    /// Lowers a function or a constant, to stand at this index. Without one it is only checked.
    pub fn function(
        unit: &'u mut Unit<'a, 'db>,
        owner: DefWithBodyId,
        arguments: GenericArgs<'db>,
        index: Option<u32>,
    ) -> Result<()> {
        unit.check_size()?;
        let mut lower = Self::new(unit, owner, index.map(|_| arguments));
        lower.typeck_body()?;
        if let Some(self_param) = &lower.body.self_param {
            let slot = lower.frame.new_slot();
            lower.declare(self_param.formal, slot, true);
        }
        lower
            .parameters(&lower.body.params.iter().map(|param| param.formal).collect::<Vec<_>>())?;
        lower.return_tail(lower.body.root_expr())?;
        let frame = std::mem::take(&mut lower.frame);
        let names: Vec<String> = frame.about.iter().map(|about| about.name.clone()).collect();
        let kept = frame.kept.clone();
        let (function, moved) = lower.finish(frame)?;
        if index == Some(0) {
            let left = kept.into_iter().map(|(var, variable)| {
                (names[var].clone(), if moved.contains(&var) { Variable::Moved } else { variable })
            });
            lower.unit.left = left.collect();
        }
        if let Some(index) = index {
            lower.unit.program.functions[index as usize] = function;
        }
        Ok(())
    }

    pub fn parameters(&mut self, patterns: &[PatId]) -> Result<()> {
        let slots: Vec<_> = patterns.iter().map(|_| self.frame.new_slot()).collect();
        for (&pattern, slot) in patterns.iter().zip(slots) {
            let ty = self.pattern_input_ty(pattern);
            if self.arguments.is_some() {
                self.unit.add_shapes(self.monomorphize(ty));
            }
            self.parameter(pattern, slot, ty, None)?;
        }
        Ok(())
    }

    /// Checks a frame's ownership and arithmetic. Also returns the variables that end up moved.
    pub fn finish(&mut self, mut frame: Frame<'db>) -> Result<(Function, BTreeSet<Var>)> {
        let function = frame.finish();
        let can_hold =
            |var: Var, ty: usize| self.unit.can_point_into(frame.vars[var].1, frame.types[ty]);
        let moved = Check { facts: &frame.facts, vars: &frame.about, can_hold: &can_hold }.run()?;
        const_prop::check(&function, &self.unit.program.constants, &frame.hints)?;
        Ok((function, moved))
    }

    /// Shows the cell's last value: as the library does if it can, and otherwise by `Debug`.
    pub fn show(&mut self, reference: ExprId) -> Result<Val> {
        let ty = self.unit.peel_pointers(self.monomorphize(self.ty(reference)));
        let has = |path: &[&str]| {
            self.unit.trait_at(path).is_some_and(|trait_id| self.unit.implements(ty, trait_id))
        };
        let name =
            match (has(&["ferrers", "Show"]), has(&["core", "fmt", "Debug"]) || ty.is_never()) {
                (true, _) => "cell::show",
                (_, true) => "cell::debug",
                _ => {
                    let name = self.unit.name(ty);
                    return self.error(format!(
                        "the last value, of type `{name}`, cannot be shown. End it with a \
                     semicolon, or derive `Debug` for its type."
                    ));
                }
            };
        self.unit.add_shapes(ty);
        let value = self.value(reference, None)?;
        self.pass_loans(value.holder, None);
        self.builtin(name, vec![value.operand], Ty::new_empty_tuple(self.unit.interner), None)
            .map(Val::from)
    }

    /// Returns the cell's variables, and notes what later cells need to know of them.
    pub fn keep(&mut self) -> Result<Val> {
        let (mut seen, mut operands) = (BTreeSet::new(), Vec::new());
        for var in self.frame.locals.clone().into_iter().rev() {
            let (about, (slot, ty)) = (self.frame.about[var].clone(), self.frame.vars[var]);
            if about.name.is_empty() || !seen.insert(about.name) {
                continue;
            }
            let variable = match self.lasting_type(self.monomorphize(ty)) {
                Some(ty) => Variable::Kept { ty, is_mut: about.is_mut },
                None => Variable::Fleeting,
            };
            operands.push(if variable == Variable::Fleeting {
                self.unit_value().operand
            } else {
                Operand::Copy(slot)
            });
            self.frame.kept.push((var, variable));
        }
        self.fact(Fact::Keep);
        let all = self.compute(None, |to| Op::Record(to, Tag::TUPLE, operands));
        self.emit(Op::Return(all));
        Ok(self.unit_value())
    }

    /// The type as a later cell can write it, if a value of it can outlast this cell.
    fn lasting_type(&self, ty: Ty<'db>) -> Option<String> {
        let is_fleeting = |part: Ty<'db>| match part.kind() {
            TyKind::Adt(_, arguments) => arguments.regions().next().is_some(),
            TyKind::Closure(..) | TyKind::FnDef(..) | TyKind::Error(_) | TyKind::Never => true,
            _ => false,
        };
        if has_mut_ref(ty) || parts(ty).any(is_fleeting) {
            return None;
        }
        let module = self.unit.context.module.into();
        let written = ty.display_source_code(self.db, module, false).ok()?;
        Some(written.replace("'_", "'static"))
    }
}
