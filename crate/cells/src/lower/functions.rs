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
use super::types::{has_pointer, parts};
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
        lower.audit_body()?;
        if let Some(own) = &lower.body.self_param {
            let slot = lower.frame.slot();
            lower.declare(own.formal, slot, true);
        }
        lower.parameters(&lower.body.params.iter().map(|own| own.formal).collect::<Vec<_>>())?;
        lower.tail(lower.body.root_expr())?;
        let frame = std::mem::take(&mut lower.frame);
        let names: Vec<String> = frame.about.iter().map(|own| own.name.clone()).collect();
        let kept = frame.kept.clone();
        let (function, gone) = lower.finish(frame)?;
        if index == Some(0) {
            let left = kept.into_iter().map(|(var, own)| {
                (names[var].clone(), if gone.contains(&var) { Variable::Moved } else { own })
            });
            lower.unit.left = left.collect();
        }
        index
            .into_iter()
            .for_each(|index| lower.unit.program.functions[index as usize] = function.clone());
        Ok(())
    }

    pub fn parameters(&mut self, patterns: &[PatId]) -> Result<()> {
        let slots: Vec<_> = patterns.iter().map(|_| self.frame.slot()).collect();
        for (&pattern, slot) in patterns.iter().zip(slots) {
            let ty = self.given(pattern);
            if self.arguments.is_some() {
                self.unit.add_shapes(self.concrete(ty));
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
        let gone = Check { facts: &frame.facts, vars: &frame.about, can_hold: &can_hold }.run()?;
        const_prop::check(&function, &self.unit.program.constants, &frame.hints)?;
        Ok((function, gone))
    }

    /// Shows the cell's last value: as the library does if it can, and otherwise by `Debug`.
    pub fn show(&mut self, reference: ExprId) -> Result<Val> {
        let ty = self.unit.bare(self.concrete(self.ty(reference)));
        let has = |path: &[&str]| {
            self.unit.trait_at(path).is_some_and(|own| self.unit.implements(ty, own))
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
        self.pass(value.holder, None);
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
            let ty = self.concrete(ty);
            let is_fleeting = |own: Ty<'db>| match own.kind() {
                TyKind::Adt(_, arguments) => arguments.regions().next().is_some(),
                TyKind::Closure(..) | TyKind::FnDef(..) | TyKind::Error(_) | TyKind::Never => true,
                _ => false,
            };
            let module = self.unit.context.module.into();
            let written = (!has_pointer(ty) && !parts(ty).any(is_fleeting))
                .then(|| ty.display_source_code(self.db, module, false).ok());
            let variable = written.flatten().map_or(Variable::Fleeting, |ty| Variable::Kept {
                ty: ty.replace("'_", "'static"),
                is_mut: about.is_mut,
            });
            operands.push(if variable == Variable::Fleeting {
                self.nothing().operand
            } else {
                Operand::Copy(slot)
            });
            self.frame.kept.push((var, variable));
        }
        self.fact(Fact::Keep);
        let all = self.compute(None, |to| Op::Record(to, Tag::TUPLE, operands));
        self.emit(Op::Return(all));
        Ok(self.nothing())
    }
}
