//! Calls: their arguments, and which loans pass from those to the result.

use ferrers_machine::code::{Op, Slot};
use hir_def::CallableDefId;
use hir_def::hir::ExprId;
use hir_ty::next_solver::{GenericArg, GenericArgs, Ty, TyKind};
use hir_ty::{Adjust, Adjustment, AutoBorrow};
use rustc_type_ir::inherent::{GenericArgs as _, IntoKind};
use rustc_type_ir::{ClosureKind, Mutability, RegionKind};

use super::places::Spot;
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
        self.at(callee, |lower| lower.audit(callee))?;
        match self.ty(callee).kind() {
            TyKind::FnDef(id, types)
                if matches!(self.body[callee], hir_def::hir::Expr::Path(_)) =>
            {
                match id.0 {
                    CallableDefId::FunctionId(own) if self.unit.function_name(own) == SHOW => {
                        self.show(arguments[0])
                    }
                    CallableDefId::FunctionId(own) if self.unit.function_name(own) == KEEP => {
                        self.keep()
                    }
                    id => self.direct(expr, id, types, arguments, to),
                }
            }
            _ => self.indirect(expr, callee, arguments, to),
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
            Some((id, types)) => self.direct(expr, id.into(), types, arguments, to),
            None => self.unsupported("this call"),
        }
    }

    /// Marks a place that will be changed once the other arguments, which may still read it, are in.
    pub fn reserve(&mut self, spot: &Spot<'db>) -> Option<Var> {
        let region = hir_ty::next_solver::Region::new_erased(self.unit.interner);
        let holder = self.holder(Ty::new_imm_ref(self.unit.interner, region, spot.ty));
        self.access(spot, Use::Borrow, holder);
        holder
    }

    fn direct(
        &mut self,
        expr: ExprId,
        id: CallableDefId,
        types: GenericArgs<'db>,
        exprs: &[ExprId],
        to: Option<Slot>,
    ) -> Result<Val> {
        let (mut values, mut reserved) = (Vec::new(), Vec::new());
        for (index, &own) in exprs.iter().enumerate() {
            let value = match self.adjustments(own) {
                [rest @ .., Adjustment { kind: Adjust::Borrow(AutoBorrow::Ref(how)), .. }]
                    if Mutability::from(*how).is_mut()
                        && index + 1 < exprs.len()
                        && !matches!(self.body[own], hir_def::hir::Expr::Ref { .. }) =>
                {
                    self.at(own, |lower| {
                        let spot = lower.spot(own, rest, true)?;
                        let value = Val {
                            holder: lower.reserve(&spot),
                            operand: lower.point(&spot, None)?,
                        };
                        reserved.push((index, spot));
                        Result::Ok(value)
                    })?
                }
                _ => self.value(own, None)?,
            };
            values.push(self.before(value, &exprs[index + 1..]));
        }
        for (index, spot) in &reserved {
            let holder = values[*index].holder;
            self.pass(holder, None);
            self.at(exprs[*index], |lower| lower.access(spot, Use::BorrowMut, holder));
        }
        let holder = self.holder(self.ty(expr));
        self.pass_arguments(id, &values, holder, reserved.first().map(|own| &own.1));
        let operands = values.iter().map(|own| own.operand).collect();
        Ok(Val { operand: self.invoke(id, types, operands, self.ty(expr), to)?, holder })
    }

    /// By the function's signature, an argument's loans reach the result if the two have a lifetime
    /// or a type parameter in common.
    fn pass_arguments(
        &mut self,
        id: CallableDefId,
        values: &[Val],
        result: Option<Var>,
        receiver: Option<&Spot<'db>>,
    ) {
        if values.iter().all(|own| own.holder.is_none()) {
            return;
        }
        let signature = self.db.callable_item_signature(id).skip_binder().skip_binder();
        let is_generic = |own: &GenericArg<'db>| match own.ty() {
            Some(ty) => matches!(ty.kind(), TyKind::Param(_)),
            None => own.region().is_some_and(|own| own.kind() != RegionKind::ReStatic),
        };
        let returned: Vec<GenericArg<'db>> = signature.output().walk().filter(is_generic).collect();
        let name = match id {
            CallableDefId::FunctionId(own)
                if hir_def::HasModule::krate(&own, self.db) != self.unit.krate =>
            {
                self.unit.function_name(own)
            }
            _ => String::new(),
        };
        let store = receiver.filter(|own| may_borrow(own.ty) && !own.path.leaves_after(0));
        let store =
            store.filter(|_| name.starts_with("push") || name == "insert").map(|own| own.path.root);
        for (index, (value, &ty)) in values.iter().zip(signature.inputs()).enumerate() {
            let Some(from) = value.holder else { continue };
            let is_shared =
                ty.walk().any(|own| returned.contains(&own)) || (index == 0 && name == "collect");
            let inner = ty.as_reference().is_some_and(|own| !returned.contains(&own.1.into()));
            self.frame.facts.extend(result.filter(|_| is_shared).map(|into| Fact::Flow {
                from,
                into,
                inner,
            }));
            self.pass(Some(from), store.filter(|_| index > 0));
        }
    }

    /// A call of a closure, or of any other value.
    fn indirect(
        &mut self,
        expr: ExprId,
        callee: ExprId,
        arguments: &[ExprId],
        to: Option<Slot>,
    ) -> Result<Val> {
        let method = self.infer.method_resolution(expr).map(|own| self.unit.function_name(own.0));
        let kind = match (self.unit.bare(self.ty(callee)).kind(), method.as_deref()) {
            (TyKind::Closure(_, own), _) => own.as_closure().kind(),
            (_, Some("call_mut")) => ClosureKind::FnMut,
            (_, Some("call_once")) => ClosureKind::FnOnce,
            _ => ClosureKind::Fn,
        };
        let function = self.at(callee, |lower| {
            let mut spot = lower.spot(callee, &[], kind == ClosureKind::FnMut)?;
            while let Some(inner) = spot.ty.builtin_deref(true) {
                spot = lower.deref(spot, inner)?;
            }
            match kind {
                ClosureKind::FnOnce => lower.take(&spot, None),
                _ => lower.borrow(&spot, kind == ClosureKind::FnMut, None),
            }
        })?;
        let (function, values) = (self.before(function, arguments), self.values(arguments)?);
        values.iter().chain([&function]).for_each(|own| self.pass(own.holder, None));
        let operands = values.iter().map(|own| own.operand).collect();
        Ok(self.compute(to, |to| Op::CallValue(to, function.operand, operands)).into())
    }

    /// `whole[index]`, by the user's own `Index`.
    pub fn own_item(
        &mut self,
        whole: Spot<'db>,
        index: ExprId,
        ty: Ty<'db>,
        to_change: bool,
    ) -> Result<Spot<'db>> {
        let (name, method) = if to_change { ("IndexMut", "index_mut") } else { ("Index", "index") };
        let id = self
            .unit
            .trait_at(&["core", "ops", name])
            .and_then(|own| self.unit.method_of(own, method));
        let Some(id) = id else { return self.unsupported("this index") };
        let interner = self.unit.interner;
        let types = GenericArgs::new_from_iter(
            interner,
            [whole.ty, self.adjusted_ty(index)].map(GenericArg::from),
        );
        let position = self.value(index, None)?;
        let lent = self.borrow(&whole, to_change, None)?;
        let mutability =
            if to_change { rustc_type_ir::Mutability::Mut } else { rustc_type_ir::Mutability::Not };
        let result = rustc_type_ir::inherent::Ty::new_ref(
            interner,
            hir_ty::next_solver::Region::new_erased(interner),
            ty,
            mutability,
        );
        let operand =
            self.invoke(id.into(), types, vec![lent.operand, position.operand], result, None)?;
        let spot = self.hold(Val { operand, ..lent }, result, false);
        self.deref(spot, ty)
    }
}
