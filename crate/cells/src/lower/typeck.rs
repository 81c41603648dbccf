//! Errors that inference has seen, or stumbled on, and that rust-analyzer does not report.

use hir_def::hir::{ArithOp, BinaryOp, Expr, ExprId};
use hir_ty::next_solver::{Ty, TyKind};
use hir_ty::solver_errors::SolverDiagnosticKind;
use hir_ty::{InferenceDiagnostic, Span};
use rustc_type_ir::inherent::IntoKind;

use super::state::Lower;
use super::types::{int_of, is_scalar};
use crate::diagnostics::advice;
use crate::problem::Result;

fn is_unknown(ty: Ty) -> bool {
    matches!(ty.kind(), TyKind::Error(_))
}

impl<'db> Lower<'_, '_, 'db> {
    /// Complaints about code that has no text of its own, such as the inside of `println!`.
    pub fn typeck_body(&mut self) -> Result<()> {
        let mut is_doubtful = false;
        for found in self.infer.diagnostics() {
            let (expr, message) = match found {
                InferenceDiagnostic::TypeMismatch { node, expected, found }
                    if let Some(expr) = node.unpack().as_expr() =>
                {
                    let [wanted, got] =
                        [expected, found].map(|ty| self.unit.name(ty.as_ref().strip_references()));
                    (
                        expr,
                        format!(
                            "mismatched types: this is `{got}`, but `{wanted}` is needed here."
                        ),
                    )
                }
                InferenceDiagnostic::SolverDiagnostic(diagnostic)
                    if let Span::ExprId(expr) = diagnostic.span =>
                {
                    let SolverDiagnosticKind::TraitUnimplemented { trait_predicate, .. } =
                        &diagnostic.kind;
                    let reference = trait_predicate.get(self.unit.interner).trait_ref;
                    let mut types = reference.args.types().map(|ty| self.unit.name(ty));
                    let (ty, other) =
                        (types.next().unwrap_or_default(), types.next().unwrap_or_default());
                    (
                        expr,
                        advice::unimplemented(
                            hir::Trait::from(reference.def_id.0).name(self.db).as_str(),
                            &ty,
                            &other,
                        ),
                    )
                }
                InferenceDiagnostic::PathDiagnostic { .. }
                | InferenceDiagnostic::TyDiagnostic { .. } => continue,
                _ => {
                    is_doubtful = true;
                    continue;
                }
            };
            return self.at(self.nearest_written(expr), |lower| lower.error(message));
        }
        if is_doubtful {
            self.unsupported("code whose types could not all be worked out")
        } else {
            Ok(())
        }
    }

    /// The first expression inside this one that stands in the cell, or else the last before it.
    fn nearest_written(&self, expr: ExprId) -> ExprId {
        let mut inside = vec![expr];
        while let Some(descendant) = inside.pop() {
            if self.span_of(descendant).is_some() {
                return descendant;
            }
            self.body.walk_child_exprs(descendant, |child| inside.insert(0, child));
        }
        let earlier = self.body.exprs().map(|(id, _)| id).take_while(|&id| id != expr);
        earlier.filter(|&id| self.span_of(id).is_some()).last().unwrap_or(expr)
    }

    /// Refuses an expression that inference gave up on, or let through, without a word.
    pub fn typeck_expr(&mut self, expr: ExprId) -> Result<()> {
        let (ty, name) = (self.ty(expr), |expr| self.unit.name(self.ty(expr)));
        match self.body[expr] {
            Expr::BinaryOp { lhs, rhs, op: Some(op) } if !self.has_operator(expr, op, lhs, rhs) => {
                match op {
                    BinaryOp::CmpOp(_) if name(lhs) == name(rhs) => self.error(format!(
                        "values of type `{}` cannot be compared like this. For a type of \
                         your own, derive `PartialEq` or `PartialOrd`.",
                        name(lhs)
                    )),
                    BinaryOp::ArithOp(ArithOp::BitXor) => self.error(
                        "`^` is not a power in Rust. Write `.pow(…)`, or `.powi(…)` for a \
                     decimal.",
                    ),
                    _ => self.error(advice::mixed(&name(lhs), &name(rhs))),
                }
            }
            Expr::UnaryOp { expr: inner, .. } if is_unknown(ty) && !is_unknown(self.ty(inner)) => {
                self.error(format!("this operator cannot be used on `{}`.", name(inner)))
            }
            Expr::If { then_branch, else_branch: None, .. }
                if !self.ty(then_branch).is_unit() && !self.ty(then_branch).is_never() =>
            {
                self.error(
                    "an `if` needs an `else` to have a value. If none is wanted, add a \
                     semicolon inside it.",
                )
            }
            _ if !is_unknown(ty) => Ok(()),
            _ if self.awaits_a_type(expr) => self.error(advice::UNKNOWN_TYPE),
            _ => self.unsupported("this expression, whose type could not be worked out"),
        }
    }

    /// Whether a chain of methods has one that can make many types, and is not told which.
    fn awaits_a_type(&self, expr: ExprId) -> bool {
        let Expr::MethodCall { receiver, ref method_name, ref generic_args, .. } = self.body[expr]
        else {
            return false;
        };
        let is_open = matches!(
            method_name.as_str(),
            "parse" | "collect" | "sum" | "product" | "into" | "try_into"
        );
        (is_open && generic_args.is_none()) || self.awaits_a_type(receiver)
    }

    fn has_operator(&self, expr: ExprId, op: BinaryOp, lhs: ExprId, rhs: ExprId) -> bool {
        let (left, right) = (self.ty(lhs), self.ty(rhs));
        match op {
            _ if [left, right].iter().any(|ty| ty.is_never() || is_unknown(*ty)) => true,
            BinaryOp::LogicOp(_) => true,
            _ if !is_scalar(left) || !is_scalar(right) => {
                self.infer.method_resolution(expr).is_some()
            }
            BinaryOp::ArithOp(op) | BinaryOp::Assignment { op: Some(op) } => match op {
                ArithOp::Shl | ArithOp::Shr => int_of(left).and(int_of(right)).is_some(),
                ArithOp::BitAnd | ArithOp::BitOr | ArithOp::BitXor => {
                    left == right && (left.is_bool() || int_of(left).is_some())
                }
                _ => left == right && left.is_numeric(),
            },
            _ => left == right,
        }
    }
}
