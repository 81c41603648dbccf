//! Blocks, branches and loops.

use ferrers_machine::code::{Constant, Op, Operand, Relation, Slot};
use hir_def::hir::{
    BinaryOp, Expr, ExprId, LabelId, LogicOp, LoopSource, MatchArm, Pat, PatId, RangeOp, Statement,
    UnaryOp,
};

use super::frame::{BreakableScope, Destination};
use super::operators::relation;
use super::state::{Lower, Val};
use super::types::{int_of, is_scalar};
use crate::borrowck::facts::{Fact, Label, Use};
use crate::borrowck::wording::LOOP;
use crate::problem::Result;

impl<'db> Lower<'_, '_, 'db> {
    pub fn jump(&mut self, label: Label) {
        self.emit(Op::Jump(label as u32));
    }

    pub fn control(&mut self, expr: ExprId, to: Option<Slot>) -> Result<Val> {
        let (ty, body) = (self.ty(expr), self.body);
        let slot =
            (!ty.is_unit() && !ty.is_never()).then(|| to.unwrap_or_else(|| self.frame.new_slot()));
        let result = Destination { slot, holder: self.holder(ty) };
        let end = self.frame.new_label();
        match body[expr] {
            Expr::Block { ref statements, tail, label, .. } => {
                self.frame.breakable_scopes.push(BreakableScope {
                    label,
                    continue_label: None,
                    break_label: end,
                    result,
                });
                self.block(statements, tail, result)?;
                self.frame.breakable_scopes.pop();
            }
            // Only `format_args!` makes one of these.
            Expr::Unsafe { ref statements, tail, .. } => self.block(statements, tail, result)?,
            Expr::Const(inner) => self.value_into(inner, result)?,
            Expr::If { condition, then_branch, else_branch } => {
                let otherwise = self.frame.new_label();
                self.scoped(|lower| {
                    lower.condition(condition, true, otherwise)?;
                    lower.value_into(then_branch, result)
                })?;
                if else_branch.is_some() {
                    self.jump(end);
                }
                self.frame.bind_label(otherwise);
                if let Some(else_branch) = else_branch {
                    self.value_into(else_branch, result)?;
                }
            }
            Expr::Loop { body, label, .. } => {
                let again = self.frame.new_label();
                self.frame.bind_label(again);
                self.loop_body(
                    body,
                    BreakableScope { label, continue_label: Some(again), break_label: end, result },
                )?;
            }
            Expr::Match { expr: head, ref arms } => match self.as_for_loop(arms) {
                Some((pattern, body, label)) => {
                    self.scoped(|lower| lower.for_loop(head, pattern, body, label))?
                }
                None => self.match_arms(head, arms, result, end)?,
            },
            Expr::Break { expr: value, label } => {
                let scope = self.break_target(label)?;
                if let Some(value) = value {
                    self.value_into(value, scope.result)?;
                }
                self.jump(scope.break_label);
            }
            Expr::Continue { label } => match self.break_target(label)?.continue_label {
                Some(again) => self.jump(again),
                None => {
                    return self.error("`continue` needs a loop, and this label is on a block.");
                }
            },
            Expr::Return { expr: value } => self.return_value(value)?,
            Expr::Let { .. } => return self.error("`let` cannot stand here."),
            _ => return self.unsupported("this kind of expression"),
        }
        self.frame.bind_label(end);
        Ok(match slot {
            Some(slot) => Val { operand: Operand::Take(slot), holder: result.holder },
            None => self.unit_value(),
        })
    }

    pub fn return_value(&mut self, result: Option<ExprId>) -> Result<()> {
        let value = match result {
            Some(result) => self.value(result, None)?,
            None => self.unit_value(),
        };
        let mut last = result;
        while let Some(&Expr::Block { tail: Some(tail), .. }) = last.map(|expr| &self.body[expr]) {
            last = Some(tail);
        }
        let span = last.and_then(|expr| self.span_of(expr));
        self.frame.facts.extend(value.holder.map(|holder| Fact::Escape(holder, span)));
        self.emit(Op::Return(value.operand));
        Ok(())
    }

    /// Returns the value of the expression, directly from each of its branches.
    pub fn return_tail(&mut self, expr: ExprId) -> Result<()> {
        let (body, is_plain) = (self.body, self.adjustments(expr).is_empty());
        self.at(expr, |lower| match body[expr] {
            Expr::Block { ref statements, tail: Some(tail), label: None, .. } if is_plain => {
                let (locals, mark) = (lower.frame.locals.len(), lower.frame.mark());
                statements.iter().try_for_each(|statement| lower.statement(statement))?;
                lower.return_tail(tail)?;
                lower.frame.locals.truncate(locals);
                lower.frame.free_from(mark);
                Ok(())
            }
            Expr::If { condition, then_branch, else_branch: Some(else_branch) } if is_plain => {
                let (otherwise, locals, mark) =
                    (lower.frame.new_label(), lower.frame.locals.len(), lower.frame.mark());
                lower.condition(condition, true, otherwise)?;
                lower.return_tail(then_branch)?;
                lower.frame.locals.truncate(locals);
                lower.frame.free_from(mark);
                lower.frame.bind_label(otherwise);
                lower.return_tail(else_branch)
            }
            _ => lower.return_value(Some(expr)),
        })
    }

    /// The loop or block that a `break` or a `continue` refers to.
    fn break_target(&self, label: Option<LabelId>) -> Result<BreakableScope> {
        let is_target = |scope: &&BreakableScope| match label {
            Some(_) => scope.label == label,
            None => scope.continue_label.is_some(),
        };
        match self.frame.breakable_scopes.iter().rfind(is_target) {
            Some(&scope) => Ok(scope),
            None => self.error("this must be inside a loop."),
        }
    }

    /// One branch's value.
    pub fn value_into(&mut self, expr: ExprId, result: Destination) -> Result<()> {
        let value = self.value(expr, result.slot)?;
        if let Some(slot) = result.slot.filter(|&slot| value.operand != Operand::Take(slot)) {
            self.emit(Op::Set(slot, value.operand));
        }
        self.pass_loans(value.holder, result.holder);
        Ok(())
    }

    /// Does the work, and then ends the variables that it declared.
    pub fn scoped(&mut self, work: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let (locals, mark) = (self.frame.locals.len(), self.frame.mark());
        work(self)?;
        for var in self.frame.locals.split_off(locals).into_iter().rev() {
            let lvalue = self.var_lvalue(var);
            // Those without a name come from macros, which make them last as long as is needed.
            if !self.frame.about[var].name.is_empty() {
                self.access(&lvalue, Use::End, None);
            }
            if !is_scalar(lvalue.ty.strip_references()) {
                self.emit(Op::Clear(lvalue.place.slot));
            }
        }
        self.frame.free_from(mark);
        Ok(())
    }

    fn block(
        &mut self,
        statements: &'db [Statement],
        tail: Option<ExprId>,
        result: Destination,
    ) -> Result<()> {
        self.scoped(|lower| {
            statements.iter().try_for_each(|statement| lower.statement(statement))?;
            tail.map_or(Ok(()), |tail| lower.value_into(tail, result))
        })
    }

    fn statement(&mut self, statement: &'db Statement) -> Result<()> {
        let (temporaries, mut mark) = (self.frame.temporaries.len(), self.frame.mark());
        match *statement {
            Statement::Let { pat, initializer, else_branch, .. } => {
                mark = self.at(pat, |lower| lower.let_statement(pat, initializer, else_branch))?;
            }
            Statement::Expr { expr, .. } => {
                let value = self.value(expr, None)?;
                self.pass_loans(value.holder, None);
            }
            Statement::Item(_) => {}
        }
        for var in self.frame.temporaries.split_off(temporaries) {
            self.access(&self.var_lvalue(var), Use::End, None);
        }
        self.frame.free_from(mark);
        Ok(())
    }

    /// A `let`. Returns the mark above its variables.
    fn let_statement(
        &mut self,
        pattern: PatId,
        value: Option<ExprId>,
        otherwise: Option<ExprId>,
    ) -> Result<Slot> {
        if let (Some(binding), Some(value), None) = (self.plain_binding(pattern), value, otherwise)
        {
            let slot = self.frame.new_slot();
            let (mark, value) = (self.frame.mark(), self.value(value, Some(slot))?);
            let var = self.declare(binding, slot, true);
            self.set_variable(var, slot, value.operand);
            self.pass_loans(value.holder, Some(var));
            return Ok(mark);
        }
        self.declare_all(pattern, value.is_some());
        let mark = self.frame.mark();
        if let Some(value) = value {
            let (lvalue, failure, end) = (
                self.scrutinee(value, &[pattern])?,
                self.frame.new_label(),
                self.frame.new_label(),
            );
            self.match_pattern(pattern, &lvalue, None, otherwise.map(|_| failure))?;
            if let Some(otherwise) = otherwise {
                self.jump(end);
                self.frame.bind_label(failure);
                self.value(otherwise, None)?;
                self.fact(Fact::Stop);
                self.frame.bind_label(end);
            }
        }
        Ok(mark)
    }

    /// Goes on if the condition has this truth, and otherwise jumps.
    pub fn condition(&mut self, expr: ExprId, wanted: bool, otherwise: Label) -> Result<()> {
        let is_plain = self.adjustments(expr).is_empty();
        self.at(expr, |lower| {
            lower.typeck_expr(expr)?;
            match lower.body[expr] {
                Expr::Let { pat, expr: value } if wanted => {
                    lower.declare_all(pat, true);
                    let lvalue = lower.scrutinee(value, &[pat])?;
                    return lower.match_pattern(pat, &lvalue, None, Some(otherwise));
                }
                Expr::UnaryOp { expr: inner, op: UnaryOp::Not }
                    if lower.adjusted_ty(inner).is_bool() =>
                {
                    return lower.condition(inner, !wanted, otherwise);
                }
                Expr::BinaryOp { lhs, rhs, op: Some(BinaryOp::LogicOp(op)) }
                    if (op == LogicOp::And) == wanted =>
                {
                    lower.condition(lhs, wanted, otherwise)?;
                    return lower.condition(rhs, wanted, otherwise);
                }
                Expr::BinaryOp { lhs, rhs, op: Some(BinaryOp::LogicOp(_)) } => {
                    let decided = lower.frame.new_label();
                    lower.condition(lhs, !wanted, decided)?;
                    lower.condition(rhs, wanted, otherwise)?;
                    lower.frame.bind_label(decided);
                }
                Expr::BinaryOp { lhs, rhs, op: Some(BinaryOp::CmpOp(op)) }
                    if wanted && is_plain =>
                {
                    let (a, b) = lower.comparison_operands(lhs, rhs)?;
                    lower.emit(Op::Unless(relation(op), a, b, otherwise as u32));
                }
                _ => {
                    let (truth, wanted) =
                        (lower.value(expr, None)?, lower.constant(Constant::Bool(wanted)));
                    lower.emit(Op::Unless(Relation::Eq, truth.operand, wanted, otherwise as u32));
                }
            }
            Ok(())
        })
    }

    fn loop_body(&mut self, body: ExprId, scope: BreakableScope) -> Result<()> {
        self.frame.breakable_scopes.push(scope);
        self.value(body, None)?;
        self.frame.breakable_scopes.pop();
        if let Some(again) = scope.continue_label {
            self.jump(again);
        }
        Ok(())
    }

    /// rust-analyzer has made a `for` into a `match`, a `loop` and another `match`. This undoes that.
    fn as_for_loop(&self, arms: &[MatchArm]) -> Option<(PatId, ExprId, Option<LabelId>)> {
        let Expr::Loop { body, label, source: LoopSource::ForLoop } = self.body[arms.first()?.expr]
        else {
            return None;
        };
        let Expr::Block { tail: Some(step), .. } = self.body[body] else { return None };
        let Expr::Match { arms, .. } = &self.body[step] else { return None };
        let Pat::TupleStruct { args, .. } = &self.body[arms.get(1)?.pat] else { return None };
        Some((*args.first()?, arms[1].expr, label))
    }

    fn for_loop(
        &mut self,
        head: ExprId,
        pattern: PatId,
        body: ExprId,
        label: Option<LabelId>,
    ) -> Result<()> {
        if let Expr::Call { ref args, .. } = self.body[head]
            && let Expr::Range { lhs: Some(start), rhs: Some(end), range_type } = self.body[args[0]]
            && int_of(self.ty(start)).is_some()
        {
            return self.counted_loop(
                [start, end],
                range_type == RangeOp::Inclusive,
                pattern,
                body,
                label,
            );
        }
        let items = self.value(head, None)?;
        let items = self.temporary(items, self.ty(head), false);
        self.frame.about[items.path.root].name = LOOP.into();
        let (again, end, slot) =
            (self.frame.new_label(), self.frame.new_label(), self.frame.new_slot());
        self.frame.bind_label(again);
        let ty = self.pattern_input_ty(pattern);
        let holder = self.holder(ty);
        self.access(&items, Use::Read, holder);
        self.emit(Op::Next(slot, items.place.slot, end as u32));
        self.for_loop_body(body, label, [again, end], |lower| {
            lower.parameter(pattern, slot, ty, holder)
        })?;
        self.emit(Op::Clear(items.place.slot));
        Ok(())
    }

    /// A `for` over a range of integers, which needs no iterator.
    fn counted_loop(
        &mut self,
        ends: [ExprId; 2],
        is_inclusive: bool,
        pattern: PatId,
        body: ExprId,
        label: Option<LabelId>,
    ) -> Result<()> {
        let [counter, last, to] = [(); 3].map(|()| self.frame.new_slot());
        for (end, slot) in ends.into_iter().zip([counter, last]) {
            self.value_into(end, Destination { slot: Some(slot), holder: None })?;
        }
        let (again, end) = (self.frame.new_label(), self.frame.new_label());
        self.frame.bind_label(again);
        self.emit(Op::Count { to, counter, is_inclusive, exit: end as u32 });
        let bind =
            |lower: &mut Self| lower.parameter(pattern, to, lower.pattern_input_ty(pattern), None);
        self.for_loop_body(body, label, [again, end], bind)
    }

    /// The rest of a `for`, once it has an item to bind.
    fn for_loop_body(
        &mut self,
        body: ExprId,
        label: Option<LabelId>,
        [again, end]: [Label; 2],
        bind: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.scoped(|lower| {
            bind(lower)?;
            let result = Destination { slot: None, holder: None };
            lower.loop_body(
                body,
                BreakableScope { label, continue_label: Some(again), break_label: end, result },
            )
        })?;
        self.frame.bind_label(end);
        Ok(())
    }

    fn match_arms(
        &mut self,
        head: ExprId,
        arms: &[MatchArm],
        result: Destination,
        end: Label,
    ) -> Result<()> {
        let lvalue = self.scrutinee(head, &arms.iter().map(|arm| arm.pat).collect::<Vec<_>>())?;
        let certain: Vec<_> =
            arms.iter().filter(|arm| arm.guard.is_none()).map(|arm| arm.pat).collect();
        self.at(head, |lower| {
            lower.check_exhaustive(
                &certain,
                "this `match` leaves out some cases. Add a last arm, `_ => …`.",
            )
        })?;
        for arm in arms {
            let next = self.frame.new_label();
            self.scoped(|lower| {
                lower.declare_all(arm.pat, true);
                lower.match_pattern(arm.pat, &lvalue, arm.guard, Some(next))?;
                lower.value_into(arm.expr, result)
            })?;
            self.jump(end);
            self.frame.bind_label(next);
        }
        self.fact(Fact::Stop);
        let none = hir_ty::next_solver::Ty::new_empty_tuple(self.unit.interner);
        self.builtin("cell::unreachable", Vec::new(), none, None).map(drop)
    }
}
