//! Operators, and assignment.

use ferrers_machine::code::{Arithmetic, Constant, Op, Operand, Relation, Slot, Step, Unary};
use hir_def::hir::{ArithOp, BinaryOp, CmpOp, Expr, ExprId, Ordering, Pat, PatId, UnaryOp};
use hir_ty::next_solver::Ty;

use super::places::Spot;
use super::state::{Lower, Val};
use super::types::{int_of, is_scalar};
use crate::borrowck::facts::{Part, Use};
use crate::problem::Result;

/// Each operator, with the name of its trait's method.
pub const ARITHMETIC: [(ArithOp, Arithmetic, &str); 10] = [
    (ArithOp::Add, Arithmetic::Add, "add"),
    (ArithOp::Sub, Arithmetic::Sub, "sub"),
    (ArithOp::Mul, Arithmetic::Mul, "mul"),
    (ArithOp::Div, Arithmetic::Div, "div"),
    (ArithOp::Rem, Arithmetic::Rem, "rem"),
    (ArithOp::BitAnd, Arithmetic::And, "bitand"),
    (ArithOp::BitOr, Arithmetic::Or, "bitor"),
    (ArithOp::BitXor, Arithmetic::Xor, "bitxor"),
    (ArithOp::Shl, Arithmetic::Shl, "shl"),
    (ArithOp::Shr, Arithmetic::Shr, "shr"),
];

fn arithmetic(op: ArithOp) -> Arithmetic {
    ARITHMETIC.iter().find(|own| own.0 == op).map_or(Arithmetic::Add, |own| own.1)
}

pub fn relation(op: CmpOp) -> Relation {
    match op {
        CmpOp::Eq { negated: false } => Relation::Eq,
        CmpOp::Eq { negated: true } => Relation::Ne,
        CmpOp::Ord { ordering: Ordering::Less, strict: true } => Relation::Lt,
        CmpOp::Ord { ordering: Ordering::Less, strict: false } => Relation::Le,
        CmpOp::Ord { ordering: Ordering::Greater, strict: true } => Relation::Gt,
        CmpOp::Ord { ordering: Ordering::Greater, strict: false } => Relation::Ge,
    }
}

impl<'db> Lower<'_, '_, 'db> {
    /// Whether the machine's own arithmetic serves for this type.
    pub fn is_arithmetic(&self, ty: Ty<'db>) -> bool {
        let ty = self.concrete(ty).strip_references();
        is_scalar(ty) || matches!(self.unit.head(ty).as_str(), "BigInt" | "String" | "str")
    }

    pub fn unary(
        &mut self,
        expr: ExprId,
        op: UnaryOp,
        inner: ExprId,
        to: Option<Slot>,
    ) -> Result<Val> {
        let ty = self.adjusted_ty(inner);
        if op == UnaryOp::Neg && int_of(ty.strip_references()).is_some_and(|own| !own.is_signed()) {
            return self.error(format!(
                "`{}` has no negative numbers. Convert it first, with `as i64`.",
                self.unit.name(ty)
            ));
        }
        if !self.is_arithmetic(ty) {
            return self.resolved_call(expr, &[inner], to);
        }
        let value = self.value(inner, None)?;
        self.pass(value.holder, None);
        let op = if op == UnaryOp::Neg { Unary::Neg } else { Unary::Not };
        Ok(self.compute(to, |to| Op::Unary(to, op, value.operand)).into())
    }

    /// Both sides of a comparison, which are only looked at.
    pub fn sides(&mut self, lhs: ExprId, rhs: ExprId) -> Result<(Operand, Operand)> {
        let side = |lower: &mut Self, expr| {
            lower.at(expr, |lower| match is_scalar(lower.ty(expr)) {
                true => lower.adjusted(expr, lower.unborrowed(expr), None),
                false => lower.reference(expr, lower.unborrowed(expr), false, None),
            })
        };
        let left = side(self, lhs)?;
        let (left, right) = (self.before(left, &[rhs]), side(self, rhs)?);
        self.pass(left.holder, None);
        self.pass(right.holder, None);
        Ok((left.operand, right.operand))
    }

    pub fn binary(
        &mut self,
        expr: ExprId,
        op: BinaryOp,
        lhs: ExprId,
        rhs: ExprId,
        to: Option<Slot>,
    ) -> Result<Val> {
        let is_builtin = self.is_arithmetic(self.ty(lhs)) && self.is_arithmetic(self.ty(rhs));
        Ok(match op {
            BinaryOp::LogicOp(_) => {
                let (no, end, to) = (
                    self.frame.label(),
                    self.frame.label(),
                    to.unwrap_or_else(|| self.frame.slot()),
                );
                self.condition(expr, true, no)?;
                for (truth, label) in [(true, no), (false, end)] {
                    let truth_value = self.constant(Constant::Bool(truth));
                    self.emit(Op::Set(to, truth_value));
                    if truth {
                        self.jump(end);
                    }
                    self.frame.land(label);
                }
                Operand::Take(to).into()
            }
            BinaryOp::CmpOp(op) => {
                let (a, b) = self.sides(lhs, rhs)?;
                self.compute(to, |to| Op::Compare(to, relation(op), a, b)).into()
            }
            _ if !is_builtin => return self.resolved_call(expr, &[lhs, rhs], to),
            BinaryOp::ArithOp(op) => {
                let sides = self.values(&[lhs, rhs])?;
                sides.iter().for_each(|own| self.pass(own.holder, None));
                self.arithmetic(
                    self.ty(lhs),
                    arithmetic(op),
                    sides[0].operand,
                    sides[1].operand,
                    to,
                )
                .into()
            }
            BinaryOp::Assignment { op } => {
                self.update(lhs, arithmetic(op.unwrap_or(ArithOp::Add)), rhs)?;
                self.nothing()
            }
        })
    }

    pub fn arithmetic(
        &mut self,
        ty: Ty<'db>,
        op: Arithmetic,
        a: Operand,
        b: Operand,
        to: Option<Slot>,
    ) -> Operand {
        let at = self.frame.function.code.len();
        self.frame.hints.lengths.extend(int_of(ty).map(|own| (at, own.bits().into())));
        self.compute(to, |to| Op::Binary(to, op, a, b))
    }

    /// `lhs op= rhs`. Between built-in numbers the right side comes first, and otherwise the left.
    fn update(&mut self, lhs: ExprId, op: Arithmetic, rhs: ExprId) -> Result<()> {
        let (spot, value, reservation);
        if is_scalar(self.ty(lhs)) && is_scalar(self.adjusted_ty(rhs)) {
            value = self.value(rhs, None).map(|own| self.before(own, &[lhs]))?;
            (spot, reservation) = (self.spot(lhs, self.unborrowed(lhs), true)?, None);
        } else {
            let found = self.spot(lhs, self.unborrowed(lhs), true)?;
            spot = if self.is_simple(rhs) { found } else { self.settle(found) };
            reservation = self.at(lhs, |lower| lower.reserve(&spot));
            value = self.value(rhs, None)?;
        }
        self.pass(reservation, None);
        self.require_mut(&spot)?;
        self.access(&spot, Use::Read, None);
        self.access(&spot, Use::Write, None);
        self.pass(value.holder, None);
        // Its loans stay, since only part of its value is new.
        if spot.place.through || !spot.place.steps.is_empty() {
            self.emit_at(&spot, Op::Update(spot.place.clone(), op, value.operand));
        } else {
            let slot = spot.place.slot;
            let result =
                self.arithmetic(spot.ty, op, Operand::Take(slot), value.operand, Some(slot));
            self.set_variable(spot.path.root, slot, result);
        }
        Ok(())
    }

    pub fn assignment(&mut self, target: PatId, source: ExprId) -> Result<Val> {
        if let Pat::Expr(target) = self.body[target] {
            // A plain variable can take the result of the last instruction directly.
            let is_direct = matches!(self.body[target], Expr::Path(_))
                && self.is_place(target)
                && is_scalar(self.ty(target));
            let slot =
                if is_direct { Some(self.spot(target, &[], true)?.place.slot) } else { None };
            let value = self.value(source, slot)?;
            let value = self.before(value, &[target]);
            self.assign(target, value)?;
        } else {
            let value = self.value(source, None)?;
            let whole = self.hold(value, self.adjusted_ty(source), false);
            self.destructure(target, &whole)?;
        }
        Ok(self.nothing())
    }

    fn assign(&mut self, target: ExprId, value: Val) -> Result<()> {
        if !self.is_place(target) {
            return self.at(target, |lower| {
                lower.error("this is not a variable, and cannot be given a value.")
            });
        }
        let spot = self.spot(target, self.adjustments(target), true)?;
        self.write(&spot, value)
    }

    fn destructure(&mut self, target: PatId, from: &Spot<'db>) -> Result<()> {
        match &self.body[target] {
            Pat::Wild => Ok(()),
            &Pat::Expr(target) => {
                self.take(from, None).and_then(|value| self.assign(target, value))
            }
            Pat::Tuple { args, ellipsis: None } | Pat::Slice { prefix: args, slice: None, .. } => {
                (0..).zip(args).try_for_each(|(index, &part)| {
                    let ty = from.ty.as_tuple().map_or(from.ty.builtin_index(), |own| {
                        own.as_slice().get(index as usize).copied()
                    });
                    self.destructure(
                        part,
                        &from.then(
                            Some(Step::Field(index)),
                            Part::Field(0, index),
                            ty.unwrap_or(from.ty),
                        ),
                    )
                })
            }
            _ => self.unsupported("this pattern on the left of `=`"),
        }
    }
}
