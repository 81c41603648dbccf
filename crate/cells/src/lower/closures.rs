//! Closures, and functions used as values.

use ferrers_machine::code::{Capture, Op, Operand, Slot};
use hir_def::hir::{CaptureBy, ClosureKind, Expr, ExprId};
use hir_ty::next_solver::{Ty, TyKind};
use rustc_type_ir::ClosureKind as Calls;
use rustc_type_ir::inherent::{GenericArgs as _, IntoKind};

use super::frame::Frame;
use super::state::{Lower, Val};
use super::types::{has_mut_ref, parts};
use crate::borrowck::facts::{Access, Fact, Part, Use, Var};
use crate::problem::{Problem, Result};

impl<'db> Lower<'_, '_, 'db> {
    /// Does the work in a frame of its own, and returns that.
    fn inner_frame(&mut self, work: impl FnOnce(&mut Self) -> Result<()>) -> Result<Frame<'db>> {
        let outer = std::mem::take(&mut self.frame);
        let result = work(self);
        let inner = std::mem::replace(&mut self.frame, outer);
        result.map(|()| inner)
    }

    pub fn function_value(&mut self, ty: Ty<'db>, to: Option<Slot>) -> Result<Operand> {
        let (TyKind::FnDef(id, arguments), Some(signature)) =
            (ty.kind(), ty.callable_sig(self.unit.interner))
        else {
            return self.unsupported("this function");
        };
        let signature = signature.skip_binder();
        let mut frame = self.inner_frame(|lower| {
            let operands =
                signature.inputs().iter().map(|_| Operand::Take(lower.frame.new_slot())).collect();
            let result = lower.emit_call(id.0, arguments, operands, signature.output(), None)?;
            lower.emit(Op::Return(result));
            Ok(())
        })?;
        let index = self.unit.add(frame.finish());
        Ok(self.compute(to, |to| Op::Closure(to, index, Vec::new())))
    }

    pub fn closure(&mut self, expr: ExprId, to: Option<Slot>) -> Result<Val> {
        let (ty, whole) = (self.ty(expr), self.body);
        let (
            Expr::Closure { args, body, closure_kind: ClosureKind::Closure, capture_by, .. },
            TyKind::Closure(_, arguments),
        ) = (&whole[expr], ty.kind())
        else {
            return self.unsupported("this kind of closure");
        };
        let mut inner = self.inner_frame(|lower| {
            lower.parameters(args)?;
            lower.return_tail(*body)
        })?;
        let (calls, is_move) = (arguments.as_closure().kind(), *capture_by == CaptureBy::Value);
        let (holder, mut captured) = (self.holder(ty), Vec::new());
        for (binding, var) in inner.captured.clone() {
            let uses: Vec<&Access> = inner
                .facts
                .iter()
                .filter_map(|fact| match fact {
                    Fact::Access(access) if access.path.root == var => Some(access),
                    _ => None,
                })
                .collect();
            let outer = self.variable(binding);
            for access in &uses {
                check_kind(access, calls, &inner.about[var].name)?;
            }
            self.capture(outer, &uses, &inner.types, is_move, holder);
            let is_changed = uses.iter().any(|access| {
                matches!(access.how, Use::Write | Use::BorrowMut) && !access.path.leaves_after(0)
            });
            let is_taken =
                uses.iter().any(|access| access.how == Use::Move && access.path.steps.is_empty());
            let capture = match (is_changed, is_move || is_taken) {
                (false, _) => Capture::Copied,
                (true, true) => Capture::Owned,
                (true, false) => Capture::Lent,
            };
            // A pointer to the closure's own frame would not outlast the call.
            let result = self.adjusted_ty(*body);
            if is_changed
                && (has_mut_ref(result) || parts(result).any(|part| self.changes_outer(part)))
            {
                return self.unsupported("a closure that returns a way to change what it captured");
            }
            let lvalue = self.var_lvalue(outer);
            captured.push(match capture {
                Capture::Lent => self.compute(None, |to| Op::Borrow(to, lvalue.place.clone())),
                _ => Operand::Copy(lvalue.place.slot),
            });
            inner.function.captures.push((inner.vars[var].0, capture));
        }
        let (function, _) = self.finish(inner)?;
        let index = self.unit.add(function);
        Ok(Val { operand: self.compute(to, |to| Op::Closure(to, index, captured)), holder })
    }

    fn changes_outer(&self, closure: Ty<'db>) -> bool {
        let TyKind::Closure(_, arguments) = closure.kind() else { return false };
        has_mut_ref(arguments.as_closure().tupled_upvars_ty())
    }

    /// What making the closure does to a variable: the strongest use of each part that it names.
    fn capture(
        &mut self,
        outer: Var,
        uses: &[&Access],
        types: &[Ty<'db>],
        is_move: bool,
        holder: Option<Var>,
    ) {
        let mut wanted = Vec::new();
        for access in uses {
            let is_precise = |step: &&Part| match step {
                Part::Field(variant, _) => *variant == 0,
                Part::Shared | Part::Unique => !is_move,
                Part::Item | Part::Inside => false,
            };
            let mut lvalue = self.var_lvalue(outer);
            lvalue.path.steps = access.path.steps.iter().take_while(is_precise).copied().collect();
            let is_exact = lvalue.path.steps.len() == access.path.steps.len();
            lvalue.ty = if is_exact { types[access.ty] } else { lvalue.ty };
            let how = match access.how {
                Use::Move => Use::Move,
                // Of a part whose type is not to hand, a copy is the lenient guess.
                _ if is_move
                    && (self.is_copy(lvalue.ty) || !(is_exact || lvalue.path.steps.is_empty())) =>
                {
                    Use::Read
                }
                _ if is_move => Use::Move,
                Use::Read | Use::Borrow => Use::Borrow,
                _ => Use::BorrowMut,
            };
            wanted.push((lvalue, how, access.span.clone()));
        }
        wanted.sort_by_key(|(lvalue, ..)| lvalue.path.steps.len());
        while let Some((lvalue, ..)) = wanted.first().cloned() {
            let within: Vec<_> =
                wanted.extract_if(.., |(part, ..)| lvalue.path.contains(&part.path)).collect();
            let Some((_, how, span)) = within.into_iter().rev().max_by_key(|&(_, how, _)| how)
            else {
                break;
            };
            let outer_span = std::mem::replace(&mut self.span, span);
            self.access(&lvalue, how, holder);
            self.span = outer_span;
        }
    }
}

/// A closure's kind may have been fixed by the function that it is passed to.
fn check_kind(access: &Access, calls: Calls, name: &str) -> Result<()> {
    let message = match (access.how, calls) {
        (Use::Move, Calls::Fn | Calls::FnMut) => {
            format!(
                "`{name}` cannot be moved here, since the closure may be called again. \
                     Lend it with `&{name}`, or copy it with `{name}.clone()`."
            )
        }
        (Use::Write | Use::BorrowMut, Calls::Fn) => format!(
            "`{name}` cannot be changed here, since this closure must be one that changes nothing."
        ),
        _ => return Ok(()),
    };
    Err(Problem::error(message, access.span.clone()))
}
