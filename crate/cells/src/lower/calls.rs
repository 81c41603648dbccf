//! Calls: their arguments, and which loans pass from those to the result.

use ferrers_machine::code::{Op, Slot};
use hir_def::CallableDefId;
use hir_def::hir::ExprId;
use hir_ty::next_solver::{GenericArg, GenericArgs, Ty, TyKind};
use hir_ty::{Adjust, Adjustment, AutoBorrow};
use rustc_type_ir::inherent::{GenericArgs as _, IntoKind};
use rustc_type_ir::{ClosureKind, Mutability, RegionKind};

use super::places::Lvalue;
use super::state::{Lower, Val};
use super::types::may_borrow;
use crate::borrowck::facts::{Fact, Use, Var};
use crate::problem::Result;
use crate::scope::{KEEP, SHOW};

impl<'db> Lower<'_, '_, 'db> {
    pub fn call(
        &mut self,
        expr: ExprId,
        callee: ExprId,
        arguments: &[ExprId],
        to: Option<Slot>,
    ) -> Result<Val> {
        self.at(callee, |lower| lower.typeck_expr(callee))?;
        match self.ty(callee).kind() {
            TyKind::FnDef(id, types)
                if matches!(self.body[callee], hir_def::hir::Expr::Path(_)) =>
            {
                match id.0 {
                    CallableDefId::FunctionId(function)
                        if self.unit.function_name(function) == SHOW =>
                    {
                        self.show(arguments[0])
                    }
                    CallableDefId::FunctionId(function)
                        if self.unit.function_name(function) == KEEP =>
                    {
                        self.keep()
                    }
                    id => self.direct_call(expr, id, types, arguments, to),
                }
            }
            _ => self.indirect_call(expr, callee, arguments, to),
        }
    }

    pub fn method_call(
        &mut self,
        expr: ExprId,
        receiver: ExprId,
        others: &[ExprId],
        to: Option<Slot>,
    ) -> Result<Val> {
        self.resolved_call(expr, &[&[receiver], others].concat(), to)
    }

    /// A method, or an operator that stands for one.
    pub fn resolved_call(
        &mut self,
        expr: ExprId,
        arguments: &[ExprId],
        to: Option<Slot>,
    ) -> Result<Val> {
        match self.infer.method_resolution(expr) {
            Some((id, types)) => self.direct_call(expr, id.into(), types, arguments, to),
            None => self.unsupported("this call"),
        }
    }

    /// Marks a place that will be changed once the other arguments, which may still read it, are in.
    pub fn two_phase_borrow(&mut self, lvalue: &Lvalue<'db>) -> Option<Var> {
        let region = hir_ty::next_solver::Region::new_erased(self.unit.interner);
        let holder = self.holder(Ty::new_imm_ref(self.unit.interner, region, lvalue.ty));
        self.access(lvalue, Use::Borrow, holder);
        holder
    }

    fn direct_call(
        &mut self,
        expr: ExprId,
        id: CallableDefId,
        types: GenericArgs<'db>,
        exprs: &[ExprId],
        to: Option<Slot>,
    ) -> Result<Val> {
        let (mut values, mut reserved) = (Vec::new(), Vec::new());
        for (index, &argument) in exprs.iter().enumerate() {
            let value = match self.adjustments(argument) {
                [rest @ .., Adjustment { kind: Adjust::Borrow(AutoBorrow::Ref(how)), .. }]
                    if Mutability::from(*how).is_mut()
                        && index + 1 < exprs.len()
                        && !matches!(self.body[argument], hir_def::hir::Expr::Ref { .. }) =>
                {
                    self.at(argument, |lower| {
                        let lvalue = lower.lvalue(argument, rest, true)?;
                        let value = Val {
                            holder: lower.two_phase_borrow(&lvalue),
                            operand: lower.address_of(&lvalue, None)?,
                        };
                        reserved.push((index, lvalue));
                        Result::Ok(value)
                    })?
                }
                _ => self.value(argument, None)?,
            };
            values.push(self.spill_before(value, &exprs[index + 1..]));
        }
        for (index, lvalue) in &reserved {
            let holder = values[*index].holder;
            self.pass_loans(holder, None);
            self.at(exprs[*index], |lower| lower.access(lvalue, Use::BorrowMut, holder));
        }
        let holder = self.holder(self.ty(expr));
        self.pass_arguments(id, &values, holder, reserved.first().map(|(_, lvalue)| lvalue));
        let operands = values.iter().map(|value| value.operand).collect();
        Ok(Val { operand: self.emit_call(id, types, operands, self.ty(expr), to)?, holder })
    }

    /// By the function's signature, an argument's loans reach the result if the two have a lifetime
    /// or a type parameter in common.
    fn pass_arguments(
        &mut self,
        id: CallableDefId,
        values: &[Val],
        result: Option<Var>,
        receiver: Option<&Lvalue<'db>>,
    ) {
        if values.iter().all(|value| value.holder.is_none()) {
            return;
        }
        let signature = self.db.callable_item_signature(id).skip_binder().skip_binder();
        let is_generic = |argument: &GenericArg<'db>| match argument.ty() {
            Some(ty) => matches!(ty.kind(), TyKind::Param(_)),
            None => argument.region().is_some_and(|region| region.kind() != RegionKind::ReStatic),
        };
        let returned: Vec<GenericArg<'db>> = signature.output().walk().filter(is_generic).collect();
        let name = match id {
            CallableDefId::FunctionId(function)
                if hir_def::HasModule::krate(&function, self.db) != self.unit.krate =>
            {
                self.unit.function_name(function)
            }
            _ => String::new(),
        };
        // A collection takes on the loans of what is put into it.
        let is_insertion = name.starts_with("push") || name == "insert";
        let collection = match receiver {
            Some(lvalue)
                if is_insertion && may_borrow(lvalue.ty) && !lvalue.path.leaves_after(0) =>
            {
                Some(lvalue.path.root)
            }
            _ => None,
        };
        for (index, (value, &ty)) in values.iter().zip(signature.inputs()).enumerate() {
            let Some(from) = value.holder else { continue };
            let reaches_result = ty.walk().any(|argument| returned.contains(&argument))
                || (index == 0 && name == "collect");
            if reaches_result && let Some(into) = result {
                let inner = ty
                    .as_reference()
                    .is_some_and(|(_, region, _)| !returned.contains(&region.into()));
                self.fact(Fact::Flow { from, into, inner });
            }
            self.pass_loans(Some(from), collection.filter(|_| index > 0));
        }
    }

    /// A call of a closure, or of any other value.
    fn indirect_call(
        &mut self,
        expr: ExprId,
        callee: ExprId,
        arguments: &[ExprId],
        to: Option<Slot>,
    ) -> Result<Val> {
        let method = self.infer.method_resolution(expr).map(|(id, _)| self.unit.function_name(id));
        let kind = match (self.unit.peel_pointers(self.ty(callee)).kind(), method.as_deref()) {
            (TyKind::Closure(_, types), _) => types.as_closure().kind(),
            (_, Some("call_mut")) => ClosureKind::FnMut,
            (_, Some("call_once")) => ClosureKind::FnOnce,
            _ => ClosureKind::Fn,
        };
        let function = self.at(callee, |lower| {
            let mut lvalue = lower.lvalue(callee, &[], kind == ClosureKind::FnMut)?;
            while let Some(inner) = lvalue.ty.builtin_deref(true) {
                lvalue = lower.deref(lvalue, inner)?;
            }
            match kind {
                ClosureKind::FnOnce => lower.consume(&lvalue, None),
                _ => lower.borrow(&lvalue, kind == ClosureKind::FnMut, None),
            }
        })?;
        let (function, values) = (self.spill_before(function, arguments), self.values(arguments)?);
        for value in values.iter().chain([&function]) {
            self.pass_loans(value.holder, None);
        }
        let operands = values.iter().map(|value| value.operand).collect();
        Ok(self.compute(to, |to| Op::CallValue(to, function.operand, operands)).into())
    }

    /// `whole[index]`, by the user's own `Index`.
    pub fn overloaded_index(
        &mut self,
        whole: Lvalue<'db>,
        index: ExprId,
        ty: Ty<'db>,
        needs_mut: bool,
    ) -> Result<Lvalue<'db>> {
        let (name, method) = if needs_mut { ("IndexMut", "index_mut") } else { ("Index", "index") };
        let id = self
            .unit
            .trait_at(&["core", "ops", name])
            .and_then(|trait_id| self.unit.method_of(trait_id, method));
        let Some(id) = id else { return self.unsupported("this index") };
        let interner = self.unit.interner;
        let types = GenericArgs::new_from_iter(
            interner,
            [whole.ty, self.adjusted_ty(index)].map(GenericArg::from),
        );
        let position = self.value(index, None)?;
        let lent = self.borrow(&whole, needs_mut, None)?;
        let mutability =
            if needs_mut { rustc_type_ir::Mutability::Mut } else { rustc_type_ir::Mutability::Not };
        let result = rustc_type_ir::inherent::Ty::new_ref(
            interner,
            hir_ty::next_solver::Region::new_erased(interner),
            ty,
            mutability,
        );
        let operand =
            self.emit_call(id.into(), types, vec![lent.operand, position.operand], result, None)?;
        let lvalue = self.temporary(Val { operand, ..lent }, result, false);
        self.deref(lvalue, ty)
    }
}
