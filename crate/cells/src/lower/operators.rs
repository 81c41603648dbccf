//! Operators, and assignment.

use ferrers_machine::code::{Arithmetic, Constant, Op, Operand, Relation, Slot, Step, Unary};
use hir_def::hir::{ArithOp, BinaryOp, CmpOp, Expr, ExprId, Ordering, Pat, PatId, UnaryOp};
use hir_ty::next_solver::Ty;

use super::places::Lvalue;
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
    let entry = ARITHMETIC.iter().find(|&&(written, ..)| written == op);
    entry.map_or(Arithmetic::Add, |&(_, arithmetic, _)| arithmetic)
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
        let ty = self.monomorphize(ty).strip_references();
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
        if op == UnaryOp::Neg && int_of(ty.strip_references()).is_some_and(|int| !int.is_signed()) {
            return self.error(format!(
                "`{}` has no negative numbers. Convert it first, with `as i64`.",
                self.unit.name(ty)
            ));
        }
        if !self.is_arithmetic(ty) {
            return self.resolved_call(expr, &[inner], to);
        }
        let value = self.value(inner, None)?;
        self.pass_loans(value.holder, None);
        let op = if op == UnaryOp::Neg { Unary::Neg } else { Unary::Not };
        Ok(self.compute(to, |to| Op::Unary(to, op, value.operand)).into())
    }

    /// Both sides of a comparison, which are only looked at.
    pub fn comparison_operands(&mut self, lhs: ExprId, rhs: ExprId) -> Result<(Operand, Operand)> {
        let side = |lower: &mut Self, expr| {
            lower.at(expr, |lower| match is_scalar(lower.ty(expr)) {
                true => lower.adjusted(expr, lower.unborrowed(expr), None),
                false => lower.reference(expr, lower.unborrowed(expr), false, None),
            })
        };
        let left = side(self, lhs)?;
        let (left, right) = (self.spill_before(left, &[rhs]), side(self, rhs)?);
        self.pass_loans(left.holder, None);
        self.pass_loans(right.holder, None);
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
                    self.frame.new_label(),
                    self.frame.new_label(),
                    to.unwrap_or_else(|| self.frame.new_slot()),
                );
                self.condition(expr, true, no)?;
                let truth = self.constant(Constant::Bool(true));
                self.emit(Op::Set(to, truth));
                self.jump(end);
                self.frame.bind_label(no);
                let falsehood = self.constant(Constant::Bool(false));
                self.emit(Op::Set(to, falsehood));
                self.frame.bind_label(end);
                Operand::Take(to).into()
            }
            BinaryOp::CmpOp(op) => {
                let (a, b) = self.comparison_operands(lhs, rhs)?;
                self.compute(to, |to| Op::Compare(to, relation(op), a, b)).into()
            }
            _ if !is_builtin => return self.resolved_call(expr, &[lhs, rhs], to),
            BinaryOp::ArithOp(op) => {
                let sides = self.values(&[lhs, rhs])?;
                for side in &sides {
                    self.pass_loans(side.holder, None);
                }
                let (a, b) = (sides[0].operand, sides[1].operand);
                self.arithmetic(self.ty(lhs), arithmetic(op), a, b, to).into()
            }
            BinaryOp::Assignment { op } => {
                self.compound_assignment(lhs, arithmetic(op.unwrap_or(ArithOp::Add)), rhs)?;
                self.unit_value()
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
        self.frame.hints.lengths.extend(int_of(ty).map(|int| (at, int.bits().into())));
        self.compute(to, |to| Op::Binary(to, op, a, b))
    }

    /// `lhs op= rhs`. Between built-in numbers the right side comes first, and otherwise the left.
    fn compound_assignment(&mut self, lhs: ExprId, op: Arithmetic, rhs: ExprId) -> Result<()> {
        let (lvalue, value, reservation);
        if is_scalar(self.ty(lhs)) && is_scalar(self.adjusted_ty(rhs)) {
            let right = self.value(rhs, None)?;
            value = self.spill_before(right, &[lhs]);
            (lvalue, reservation) = (self.lvalue(lhs, self.unborrowed(lhs), true)?, None);
        } else {
            let found = self.lvalue(lhs, self.unborrowed(lhs), true)?;
            lvalue = if self.is_pure(rhs) { found } else { self.evaluate_indices(found) };
            reservation = self.at(lhs, |lower| lower.two_phase_borrow(&lvalue));
            value = self.value(rhs, None)?;
        }
        self.pass_loans(reservation, None);
        self.require_mut(&lvalue)?;
        self.access(&lvalue, Use::Read, None);
        self.access(&lvalue, Use::Write, None);
        self.pass_loans(value.holder, None);
        // Its loans stay, since only part of its value is new.
        if lvalue.place.through || !lvalue.place.steps.is_empty() {
            self.emit_at(&lvalue, Op::Update(lvalue.place.clone(), op, value.operand));
        } else {
            let slot = lvalue.place.slot;
            let result =
                self.arithmetic(lvalue.ty, op, Operand::Take(slot), value.operand, Some(slot));
            self.set_variable(lvalue.path.root, slot, result);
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
                if is_direct { Some(self.lvalue(target, &[], true)?.place.slot) } else { None };
            let value = self.value(source, slot)?;
            let value = self.spill_before(value, &[target]);
            self.assign(target, value)?;
        } else {
            let value = self.value(source, None)?;
            let whole = self.temporary(value, self.adjusted_ty(source), false);
            self.destructure(target, &whole)?;
        }
        Ok(self.unit_value())
    }

    fn assign(&mut self, target: ExprId, value: Val) -> Result<()> {
        if !self.is_place(target) {
            return self.at(target, |lower| {
                lower.error("this is not a variable, and cannot be given a value.")
            });
        }
        let lvalue = self.lvalue(target, self.adjustments(target), true)?;
        self.write(&lvalue, value)
    }

    fn destructure(&mut self, target: PatId, from: &Lvalue<'db>) -> Result<()> {
        match &self.body[target] {
            Pat::Wild => Ok(()),
            &Pat::Expr(target) => {
                self.consume(from, None).and_then(|value| self.assign(target, value))
            }
            Pat::Tuple { args, ellipsis: None } | Pat::Slice { prefix: args, slice: None, .. } => {
                for (index, &part) in (0..).zip(args) {
                    let ty = match from.ty.as_tuple() {
                        Some(fields) => fields.as_slice().get(index as usize).copied(),
                        None => from.ty.builtin_index(),
                    };
                    let ty = ty.unwrap_or(from.ty);
                    let field = from.project(Some(Step::Field(index)), Part::Field(0, index), ty);
                    self.destructure(part, &field)?;
                }
                Ok(())
            }
            _ => self.unsupported("this pattern on the left of `=`"),
        }
    }
}
