//! Literals and named constants.

use ferrers_machine::code::{Constant, Int, Op, Operand, Slot};
use hir_def::hir::{Expr, ExprId, Literal, UnaryOp};
use hir_def::signatures::ConstSignature;
use hir_def::{AssocItemId, ConstId, DefWithBodyId, HasModule, ItemContainerId, Lookup};
use hir_ty::method_resolution::lookup_impl_const;
use hir_ty::next_solver::{GenericArgs, Ty, TyKind};
use rustc_type_ir::FloatTy;
use rustc_type_ir::inherent::IntoKind;

use super::state::Lower;
use super::types::int_of;
use crate::problem::Result;

impl<'db> Lower<'_, '_, 'db> {
    /// The constant that an expression is, if it is a literal with perhaps a minus sign.
    pub fn literal(&mut self, expr: ExprId) -> Option<Result<Operand>> {
        self.literal_in(expr, false)
    }

    /// In a pattern, rust-analyzer has put the sign into the number.
    pub fn literal_in(&mut self, expr: ExprId, is_pattern: bool) -> Option<Result<Operand>> {
        let (literal, is_negated) = match &self.body[expr] {
            Expr::Literal(literal) => (literal, false),
            &Expr::UnaryOp { expr, op: UnaryOp::Neg } => match &self.body[expr] {
                Expr::Literal(
                    number @ (Literal::Int(..) | Literal::Uint(..) | Literal::Float(..)),
                ) => (number, true),
                _ => return None,
            },
            _ => return None,
        };
        let ty = self.ty(expr).strip_references();
        let constant = match *literal {
            Literal::String(ref text) if text.as_str() == super::assertions::STAND_IN => {
                Ok(Constant::Str(self.assertion_message(expr).unwrap_or(text.to_string())))
            }
            Literal::String(ref text) => Ok(Constant::Str(text.as_str().into())),
            Literal::ByteString(ref bytes) => Ok(Constant::Bytes(bytes.to_vec())),
            Literal::CString(_) => self.unsupported("a C string"),
            Literal::Char(letter) => Ok(Constant::Char(letter)),
            Literal::Bool(truth) => Ok(Constant::Bool(truth)),
            Literal::Int(number, _)
                if is_pattern && number < 0 && int_of(ty) != Some(Int::U128) =>
            {
                self.integer_literal(ty, number.unsigned_abs(), true)
            }
            Literal::Int(number, _) => self.integer_literal(ty, number as u128, is_negated),
            Literal::Uint(number, _) => self.integer_literal(ty, number, is_negated),
            Literal::Float(ref digits, _) => {
                self.float_literal(ty, &format!("{}{digits}", if is_negated { "-" } else { "" }))
            }
        };
        Some(constant.map(|constant| self.constant(constant)))
    }

    fn integer_literal(&self, ty: Ty<'db>, size: u128, is_negative: bool) -> Result<Constant> {
        let Some(int) = int_of(ty) else {
            return match ty.kind() {
                TyKind::Float(_) => {
                    self.float_literal(ty, &format!("{}{size}", if is_negative { "-" } else { "" }))
                }
                _ if ty.is_char() => Ok(Constant::Char(size as u8 as char)),
                _ => self.error("a number of this type cannot be negative."),
            };
        };
        let name = self.unit.name(ty);
        if is_negative && !int.is_signed() {
            return self.error(format!(
                "`{name}` has no negative numbers. Use a signed type, such as `i64`."
            ));
        }
        if size > int.max() + u128::from(is_negative) {
            let advice = if int == Int::I32 {
                " A number is an `i32` unless told otherwise, so put `_i64` after it."
            } else {
                ""
            };
            return self.error(format!(
                "this number does not fit in `{name}`, whose largest is {}.{advice}",
                int.max()
            ));
        }
        Ok(Constant::Int(int, if is_negative { size.wrapping_neg() } else { size }))
    }

    fn float_literal(&self, ty: Ty<'db>, digits: &str) -> Result<Constant> {
        let digits = digits.replace('_', "");
        let constant = match ty.kind() {
            TyKind::Float(FloatTy::F32) => match digits.parse::<f32>() {
                Ok(number) if number.is_finite() => Some(Constant::F32(number.to_bits())),
                _ => None,
            },
            _ => match digits.parse::<f64>() {
                Ok(number) if number.is_finite() => Some(Constant::F64(number.to_bits())),
                _ => None,
            },
        };
        match constant {
            Some(constant) => Ok(constant),
            None => self.error(format!("this number does not fit in `{}`.", self.unit.name(ty))),
        }
    }

    pub fn named_constant(
        &mut self,
        id: ConstId,
        arguments: GenericArgs<'db>,
        to: Option<Slot>,
    ) -> Result<Operand> {
        if self.arguments.is_none() {
            return Ok(Operand::Take(self.frame.new_slot()));
        }
        let solver = hir_ty::next_solver::infer::DbInternerInferExt::infer_ctxt(self.unit.interner)
            .build(hir_ty::next_solver::TypingMode::PostAnalysis);
        let (id, arguments) =
            lookup_impl_const(&solver, self.env, id, self.monomorphize(arguments));
        if id.krate(self.db) == self.unit.krate {
            return self.user_constant(id.into(), arguments, to);
        }
        let name =
            ConstSignature::of(self.db, id).name.as_ref().map(|name| name.as_str().to_owned());
        let name = format!(
            "{}::{}",
            self.unit.owner(AssocItemId::ConstId(id), arguments),
            name.unwrap_or_default()
        );
        match ferrers_machine::constant(&name).and_then(|value| value.to_constant()) {
            Some(constant) => Ok(self.constant(constant)),
            None => self.builtin(&name, Vec::new(), Ty::new_empty_tuple(self.unit.interner), to),
        }
    }

    /// A `const` or a `static` of the user's. One that is a plain literal is used as such.
    pub fn user_constant(
        &mut self,
        id: DefWithBodyId,
        arguments: GenericArgs<'db>,
        to: Option<Slot>,
    ) -> Result<Operand> {
        if let DefWithBodyId::ConstId(const_id) = id
            && !matches!(const_id.lookup(self.db).container, ItemContainerId::TraitId(_))
            && let Some(literal) = Lower::new(self.unit, id, Some(arguments)).root_literal()
        {
            return literal;
        }
        let index = self.unit.instance(id, arguments);
        Ok(self.compute(to, |to| Op::Once(to, index)))
    }

    fn root_literal(&mut self) -> Option<Result<Operand>> {
        self.at(self.body.root_expr(), |lower| lower.literal(lower.body.root_expr()))
    }
}
