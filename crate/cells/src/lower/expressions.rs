//! The value of an expression.

use ferrers_machine::code::{Constant, Int, Op, Operand, Slot, Step, Tag};
use hir_def::VariantId;
use hir_def::hir::{Array, BinaryOp, Expr, ExprId, RangeOp, RecordLitField, RecordSpread, UnaryOp};
use hir_def::resolver::ValueNs;
use hir_def::type_ref::{Mutability, Rawness};
use hir_ty::consteval::try_const_usize;
use hir_ty::method_resolution::CandidateId;
use hir_ty::next_solver::{Const, ConstKind, GenericArgs, TyKind};
use hir_ty::{Adjust, Adjustment, AutoBorrow};
use rustc_type_ir::inherent::IntoKind;

use super::state::{Lower, Val};
use super::types::{int_of, is_scalar};
use crate::borrowck::facts::{Fact, Part};
use crate::problem::Result;

impl<'db> Lower<'_, '_, 'db> {
    /// Works out an expression. If an instruction makes its result, that goes to the slot given.
    pub fn value(&mut self, expr: ExprId, to: Option<Slot>) -> Result<Val> {
        self.at(expr, |lower| lower.adjusted(expr, lower.adjustments(expr), to))
    }

    pub fn adjusted(
        &mut self,
        expr: ExprId,
        adjustments: &'db [Adjustment],
        to: Option<Slot>,
    ) -> Result<Val> {
        let Some((last, rest)) = adjustments.split_last() else { return self.unadjusted(expr, to) };
        match last.kind {
            Adjust::NeverToAny => self.adjusted(expr, rest, to),
            Adjust::Pointer(_) => {
                let from =
                    rest.last().map_or(self.ty(expr), |adjustment| adjustment.target.as_ref());
                self.check_unsizing(from, last.target.as_ref())?;
                self.adjusted(expr, rest, to)
            }
            Adjust::Deref(_) => {
                let lvalue = self.lvalue(expr, adjustments, false)?;
                self.consume(&lvalue, to)
            }
            Adjust::Borrow(AutoBorrow::Ref(mutability)) => {
                self.reference(expr, rest, rustc_type_ir::Mutability::from(mutability).is_mut(), to)
            }
            Adjust::Borrow(AutoBorrow::RawPtr(_)) => self.unsupported("a raw pointer"),
        }
    }

    pub fn reference(
        &mut self,
        expr: ExprId,
        adjustments: &'db [Adjustment],
        is_mut: bool,
        to: Option<Slot>,
    ) -> Result<Val> {
        let lvalue = self.lvalue(expr, adjustments, is_mut)?;
        let mut value = self.borrow(&lvalue, is_mut, to)?;
        // Nothing else can reach an unnamed value, so the reference may be its only owner.
        if value.operand == Operand::Copy(lvalue.place.slot)
            && !self.is_variable(lvalue.place.slot)
            && !is_mut
        {
            value.operand = Operand::Take(lvalue.place.slot);
        }
        Ok(value)
    }

    /// Whether working it out is sure to change no variable.
    pub fn is_pure(&self, expr: ExprId) -> bool {
        match self.body[expr] {
            Expr::Path(_) | Expr::Literal(_) | Expr::Closure { .. } => true,
            Expr::Field { expr, .. }
            | Expr::Cast { expr, .. }
            | Expr::UnaryOp { expr, .. }
            | Expr::Ref { expr, .. } => self.is_pure(expr),
            Expr::BinaryOp { op: Some(BinaryOp::Assignment { .. }), .. } => false,
            Expr::BinaryOp { lhs, rhs, .. } | Expr::Index { base: lhs, index: rhs } => {
                self.is_pure(lhs) && self.is_pure(rhs)
            }
            _ => false,
        }
    }

    /// An operand that names a variable is read only when it is used. This reads it now, if what
    /// comes in between could change the variable.
    pub fn spill_before(&mut self, value: Val, later: &[ExprId]) -> Val {
        let (Operand::Copy(slot) | Operand::Take(slot)) = value.operand else { return value };
        let frame = &self.frame;
        let mut variables = frame.locals.iter().chain(frame.captured.iter().map(|(_, var)| var));
        let may_change = variables.any(|&var| {
            frame.vars[var].0 == slot
                && (frame.about[var].is_mut || !self.is_copy(frame.vars[var].1))
        });
        match may_change && !later.iter().all(|&expr| self.is_pure(expr)) {
            true => Val { operand: self.compute(None, |to| Op::Set(to, value.operand)), ..value },
            false => value,
        }
    }

    pub fn values(&mut self, exprs: &[ExprId]) -> Result<Vec<Val>> {
        let mut values = Vec::new();
        for (index, &expr) in exprs.iter().enumerate() {
            let value = self.value(expr, None)?;
            values.push(self.spill_before(value, &exprs[index + 1..]));
        }
        Ok(values)
    }

    /// A value that is made of others, and holds their loans.
    fn aggregate(
        &mut self,
        expr: ExprId,
        parts: &[Val],
        to: Option<Slot>,
        op: impl FnOnce(Slot, Vec<Operand>) -> Op,
    ) -> Val {
        let holder = self.holder(self.ty(expr));
        for part in parts {
            self.pass_loans(part.holder, holder);
        }
        let operands = parts.iter().map(|part| part.operand).collect();
        Val { operand: self.compute(to, |to| op(to, operands)), holder }
    }

    fn unadjusted(&mut self, expr: ExprId, to: Option<Slot>) -> Result<Val> {
        let (ty, body) = (self.ty(expr), self.body);
        self.typeck_expr(expr)?;
        if let Some(literal) = self.literal(expr) {
            return literal.map(Val::from);
        }
        if self.is_place(expr) {
            let lvalue = self.lvalue(expr, &[], false)?;
            return self.consume(&lvalue, to);
        }
        let value = match body[expr] {
            Expr::Path(_) => self.path_value(expr, to)?.into(),
            Expr::Ref { rawness: Rawness::RawPtr, .. } => return self.unsupported("a raw pointer"),
            Expr::Ref { expr: inner, mutability, .. } => {
                let before = self.frame.temporaries.len();
                let value = self.at(inner, |lower| {
                    lower.reference(
                        inner,
                        lower.adjustments(inner),
                        mutability == Mutability::Mut,
                        to,
                    )
                })?;
                // `let` may make this one last as long as its variable.
                if !self.is_place(inner)
                    || matches!(body[inner], Expr::Field { .. } | Expr::Index { .. })
                {
                    self.frame.temporaries.truncate(before);
                }
                value
            }
            Expr::Tuple { ref exprs } if exprs.is_empty() => self.unit_value(),
            Expr::Tuple { ref exprs } => {
                let fields = self.values(exprs)?;
                self.aggregate(expr, &fields, to, |to, fields| Op::Record(to, Tag::TUPLE, fields))
            }
            Expr::Array(Array::ElementList { ref elements }) => {
                let items = self.values(elements)?;
                self.aggregate(expr, &items, to, Op::List)
            }
            Expr::Array(Array::Repeat { initializer, .. }) => self.repeat(expr, initializer, to)?,
            Expr::Range { lhs, rhs, range_type } => {
                let tag = match (lhs.is_some(), rhs.is_some(), range_type == RangeOp::Inclusive) {
                    (true, true, false) => Tag::RANGE,
                    (true, true, true) => Tag::INCLUSIVE,
                    (true, false, _) => Tag::FROM,
                    (false, true, false) => Tag::TO,
                    (false, true, true) => Tag::TO_INCLUSIVE,
                    (false, false, _) => Tag::FULL,
                };
                let ends = self.values(&lhs.into_iter().chain(rhs).collect::<Vec<_>>())?;
                self.aggregate(expr, &ends, to, |to, ends| Op::Record(to, tag, ends))
            }
            Expr::RecordLit { ref fields, spread, .. } => self.record(expr, fields, spread, to)?,
            Expr::Cast { expr: inner, .. } => {
                let from = self.value(inner, None)?;
                match is_scalar(ty) {
                    true => {
                        let ty = Box::new(self.unit.machine_type(ty, 0));
                        self.compute(to, |to| Op::Cast(to, from.operand, ty)).into()
                    }
                    false => from,
                }
            }
            Expr::UnaryOp { expr: inner, op: op @ (UnaryOp::Neg | UnaryOp::Not) } => {
                self.unary(expr, op, inner, to)?
            }
            Expr::BinaryOp { lhs, rhs, op: Some(op) } => self.binary(expr, op, lhs, rhs, to)?,
            Expr::Assignment { target, value } => self.assignment(target, value)?,
            Expr::Call { callee, ref args } => self.call(expr, callee, args, to)?,
            Expr::MethodCall { receiver, ref args, .. } => {
                self.method_call(expr, receiver, args, to)?
            }
            Expr::Closure { .. } => self.closure(expr, to)?,
            _ => self.control(expr, to)?,
        };
        if ty.is_never() {
            self.fact(Fact::Stop);
        }
        Ok(value)
    }

    /// A path that is not a variable.
    fn path_value(&mut self, expr: ExprId, to: Option<Slot>) -> Result<Operand> {
        let (ty, none) = (self.ty(expr), GenericArgs::empty(self.unit.interner));
        if let TyKind::FnDef(..) = ty.kind() {
            return self.function_value(ty, to);
        }
        if let Some((CandidateId::ConstId(id), arguments)) =
            self.infer.assoc_resolutions_for_expr(expr)
        {
            return self.named_constant(id, arguments, to);
        }
        let variant =
            match (self.infer.variant_resolution_for_expr(expr), self.resolve(expr), ty.as_adt()) {
                (Some(variant), ..) => variant,
                (_, Some(ValueNs::ConstId(id)), _) => return self.named_constant(id, none, to),
                (_, Some(ValueNs::StaticId(id)), _) => {
                    return self.user_constant(id.into(), none, to);
                }
                (_, Some(ValueNs::EnumVariantId(id)), _) => id.into(),
                (
                    _,
                    Some(ValueNs::StructId(_) | ValueNs::ImplSelf(_)),
                    Some((hir_def::AdtId::StructId(id), _)),
                ) => id.into(),
                (_, Some(ValueNs::GenericParam(id)), _) if let Some(int) = int_of(ty) => {
                    let parameters = self.unit.identity_arguments(self.owner.generic_def(self.db));
                    let is_named = |constant: &Const| match constant.kind() {
                        ConstKind::Param(param) => param.id == id,
                        _ => false,
                    };
                    let parameter = parameters.consts().find(is_named);
                    let number = parameter.and_then(|parameter| {
                        try_const_usize(self.db, self.monomorphize(parameter))
                    });
                    return match number {
                        Some(number) => Ok(self.constant(Constant::Int(int, number))),
                        None if self.arguments.is_none() => {
                            Ok(Operand::Take(self.frame.new_slot()))
                        }
                        None => self.unsupported("this constant"),
                    };
                }
                _ => return self.unsupported("this name"),
            };
        let tag = self.tag(ty, variant)?;
        Ok(self.constant(Constant::Bare(tag)))
    }

    fn repeat(&mut self, expr: ExprId, item: ExprId, to: Option<Slot>) -> Result<Val> {
        let ty = self.ty(expr);
        let length = match self.monomorphize(ty).kind() {
            TyKind::Array(_, length) => try_const_usize(self.db, length),
            _ => None,
        };
        let length = match length {
            Some(length) => length,
            None if self.arguments.is_none() => 0,
            None => return self.unsupported("an array of this length"),
        };
        let is_constant = matches!(self.resolve(item), Some(ValueNs::ConstId(_)))
            || matches!(self.body[item], Expr::Const(_));
        if length > 1 && !is_constant && !self.is_copy(self.adjusted_ty(item)) {
            return self.at(item, |lower| {
                lower.error(
                    "an array can repeat only a plain value, such as a number. Write `vec![…; n]`.",
                )
            });
        }
        let (item, length) =
            (self.value(item, None)?, self.constant(Constant::Int(Int::Usize, length)));
        let holder = self.holder(ty);
        self.pass_loans(item.holder, holder);
        Ok(Val {
            operand: self.builtin("vec::from_elem", vec![item.operand, length], ty, to)?,
            holder,
        })
    }

    fn record(
        &mut self,
        expr: ExprId,
        given: &[RecordLitField],
        spread: RecordSpread,
        to: Option<Slot>,
    ) -> Result<Val> {
        let ty = self.ty(expr);
        let (Some(variant), Some((_, arguments))) =
            (self.infer.variant_resolution_for_expr(expr), ty.as_adt())
        else {
            return self.unsupported("this struct");
        };
        let tag = self.tag(ty, variant)?;
        let values = self.values(&given.iter().map(|field| field.expr).collect::<Vec<_>>())?;
        let rest = match spread {
            RecordSpread::Expr(rest) => Some(self.lvalue(rest, self.adjustments(rest), false)?),
            _ => None,
        };
        let (mut fields, types) = (Vec::new(), self.unit.field_types(variant, arguments));
        for (index, field) in (0..).zip(VariantId::fields(variant, self.db).fields().values()) {
            let position = given.iter().position(|written| written.name == field.name);
            fields.push(match (position, &rest) {
                (Some(position), _) => values[position],
                (None, Some(rest)) => {
                    let (step, part) = (Step::Field(index), Part::Field(0, index));
                    self.consume(&rest.project(Some(step), part, types[index as usize]), None)?
                }
                (None, None) => {
                    return self.error(format!("this leaves out `{}`.", field.name.as_str()));
                }
            });
        }
        Ok(self.aggregate(expr, &fields, to, |to, fields| Op::Record(to, tag, fields)))
    }
}
