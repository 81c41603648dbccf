//! Variables, fields, items and what references point to, and each way of using one.

use either::Either;
use ferrers_machine::code::{Op, Operand, Place, Slot, Step};
use hir_def::hir::{BindingAnnotation, BindingId, Expr, ExprId, UnaryOp};
use hir_def::resolver::ValueNs;
use hir_ty::consteval::try_const_usize;
use hir_ty::next_solver::{Ty, TyKind};
use hir_ty::{Adjust, Adjustment};
use rustc_type_ir::Mutability;
use rustc_type_ir::inherent::IntoKind;

use super::state::{Lower, Val};
use super::types::may_borrow;
use crate::borrowck::facts::{About, Access, Fact, Part, Path, Use, Var};
use crate::borrowck::wording::not_mut;
use crate::problem::Result;

/// A place, as the machine finds it and as ownership sees it.
#[derive(Clone)]
pub struct Lvalue<'db> {
    pub place: Place,
    pub path: Path,
    pub ty: Ty<'db>,
    /// Why it cannot be changed, if that is not just its variable's lack of `mut`.
    frozen: Option<&'static str>,
    /// The length of the array that its first step indexes.
    length: Option<u128>,
}

const BEHIND_SHARED: &str = "this cannot be changed, because it is reached through a `&`, which only \
     lends it to be read. That must be `&mut`, or `.iter_mut()`.";

impl<'db> Lvalue<'db> {
    pub fn project(&self, step: Option<Step>, part: Part, ty: Ty<'db>) -> Self {
        let mut lvalue = Self { ty, ..self.clone() };
        lvalue.place.steps.extend(step);
        lvalue.path.steps.push(part);
        lvalue
    }

    fn is_whole(&self) -> bool {
        !self.place.through && self.place.steps.is_empty()
    }
}

impl<'db> Lower<'_, '_, 'db> {
    pub fn emit(&mut self, op: Op) {
        self.frame.emit(op, &self.span);
    }

    /// Emits an instruction whose result goes to this slot, or else to a new one.
    pub fn compute(&mut self, to: Option<Slot>, op: impl FnOnce(Slot) -> Op) -> Operand {
        let to = to.unwrap_or_else(|| self.frame.new_slot());
        self.emit(op(to));
        Operand::Take(to)
    }

    pub fn fact(&mut self, fact: Fact) {
        self.frame.facts.push(fact);
    }

    fn unnamed_var(&mut self, slot: Slot, ty: Ty<'db>, is_mortal: bool) -> Var {
        let var =
            self.frame.new_var(About { name: String::new(), is_mut: true, is_mortal }, slot, ty);
        self.fact(Fact::Begin { var, is_set: true });
        var
    }

    /// Something to hold the loans of a value of this type, if it can have any.
    pub fn holder(&mut self, ty: Ty<'db>) -> Option<Var> {
        may_borrow(ty).then(|| self.unnamed_var(0, ty, false))
    }

    /// Uses a value up, passing its loans on.
    pub fn pass_loans(&mut self, from: Option<Var>, into: Option<Var>) {
        if let Some(from) = from {
            if let Some(into) = into {
                self.fact(Fact::Flow { from, into, inner: false });
            }
            self.fact(Fact::Spend(from));
        }
    }

    pub fn declare(&mut self, binding: BindingId, slot: Slot, is_set: bool) -> Var {
        let declaration = &self.body[binding];
        let name = if declaration.name.is_generated() { "" } else { declaration.name.as_str() };
        let about = About {
            name: name.into(),
            is_mut: declaration.mode == BindingAnnotation::Mutable,
            is_mortal: !name.is_empty(),
        };
        let var = self.frame.new_var(about, slot, self.infer.binding_ty(binding));
        self.frame.bindings.insert(binding, var);
        self.frame.locals.push(var);
        if !is_set {
            self.frame.deferred.insert(var);
        }
        self.fact(Fact::Begin { var, is_set });
        var
    }

    /// A variable of this function or closure. One from outside is captured as it is first met.
    pub fn variable(&mut self, binding: BindingId) -> Var {
        if let Some(&var) = self.frame.bindings.get(&binding) {
            return var;
        }
        let declaration = &self.body[binding];
        let about = About {
            name: declaration.name.as_str().into(),
            is_mut: declaration.mode == BindingAnnotation::Mutable,
            is_mortal: false,
        };
        let slot = self.frame.lasting_slot();
        let var = self.frame.new_var(about, slot, self.infer.binding_ty(binding));
        self.frame.bindings.insert(binding, var);
        self.frame.captured.push((binding, var));
        var
    }

    pub fn var_lvalue(&self, var: Var) -> Lvalue<'db> {
        let (slot, ty) = self.frame.vars[var];
        let (place, path) = (
            Place { slot, through: false, steps: Vec::new() },
            Path { root: var, steps: Vec::new() },
        );
        Lvalue { place, path, ty, frozen: None, length: None }
    }

    pub fn resolve(&mut self, expr: ExprId) -> Option<ValueNs> {
        let Expr::Path(path) = &self.body[expr] else { return None };
        let guard = self.resolver.update_to_inner_scope(self.db, self.owner, expr);
        let found = self.resolver.resolve_path_in_value_ns_fully(
            self.db,
            path,
            self.body.expr_path_hygiene(expr),
        );
        self.resolver.reset_to_guard(guard);
        found
    }

    pub fn adjustments(&self, expr: ExprId) -> &'db [Adjustment] {
        self.infer.expr_adjustment(expr).unwrap_or_default()
    }

    /// The adjustments before the borrow that an operator or an index makes of its operand.
    pub fn unborrowed(&self, expr: ExprId) -> &'db [Adjustment] {
        match self.adjustments(expr) {
            [rest @ .., Adjustment { kind: Adjust::Borrow(_), .. }]
            | [
                rest @ ..,
                Adjustment { kind: Adjust::Borrow(_), .. },
                Adjustment { kind: Adjust::Pointer(_), .. },
            ] => rest,
            all => all,
        }
    }

    pub fn is_place(&mut self, expr: ExprId) -> bool {
        match self.body[expr] {
            Expr::Path(_) => matches!(self.resolve(expr), Some(ValueNs::LocalBinding(_))),
            Expr::Field { .. } | Expr::Index { .. } | Expr::UnaryOp { op: UnaryOp::Deref, .. } => {
                true
            }
            _ => false,
        }
    }

    /// The place of an expression after these adjustments. Any other value is put in a slot.
    pub fn lvalue(
        &mut self,
        expr: ExprId,
        adjustments: &'db [Adjustment],
        needs_mut: bool,
    ) -> Result<Lvalue<'db>> {
        self.at(expr, |lower| match adjustments {
            [rest @ .., Adjustment { kind: Adjust::Deref(_), target }] => {
                let lvalue = lower.lvalue(expr, rest, needs_mut)?;
                lower.deref(lvalue, target.as_ref())
            }
            [] if lower.is_place(expr) => lower.unadjusted_lvalue(expr, needs_mut),
            _ => {
                let ty = adjustments
                    .last()
                    .map_or(lower.ty(expr), |adjustment| adjustment.target.as_ref());
                let value = lower.adjusted(expr, adjustments, None)?;
                // Anything else may be a constant, which lasts for ever.
                let is_mortal = adjustments.is_empty()
                    && matches!(lower.body[expr], Expr::Call { .. } | Expr::MethodCall { .. })
                    && !lower.is_copy(ty);
                Ok(lower.temporary(value, ty, is_mortal))
            }
        })
    }

    pub fn temporary(&mut self, value: Val, ty: Ty<'db>, is_mortal: bool) -> Lvalue<'db> {
        let slot = match value.operand {
            Operand::Take(slot) if !self.is_variable(slot) => slot,
            operand => {
                let slot = self.frame.new_slot();
                self.emit(Op::Set(slot, operand));
                slot
            }
        };
        let var = self.unnamed_var(slot, ty, is_mortal);
        if is_mortal {
            self.frame.temporaries.push(var);
        }
        self.pass_loans(value.holder, Some(var));
        self.var_lvalue(var)
    }

    pub fn is_variable(&self, slot: Slot) -> bool {
        let frame = &self.frame;
        let mut variables = frame.locals.iter().chain(frame.captured.iter().map(|(_, var)| var));
        variables.any(|&var| frame.vars[var].0 == slot)
    }

    fn unadjusted_lvalue(&mut self, expr: ExprId, needs_mut: bool) -> Result<Lvalue<'db>> {
        let ty = self.ty(expr);
        match self.body[expr] {
            Expr::Field { expr: base, .. } => {
                let lvalue = self.lvalue(base, self.adjustments(base), needs_mut)?;
                let index = match self.infer.field_resolution(expr) {
                    Some(Either::Left(field)) => {
                        // This fails if the machine cannot look inside the type.
                        self.tag(lvalue.ty, field.parent)?;
                        field.local_id.into_raw().into_u32()
                    }
                    Some(Either::Right(field)) => field.index,
                    None => return self.unsupported("this field"),
                };
                Ok(lvalue.project(Some(Step::Field(index)), Part::Field(0, index), ty))
            }
            Expr::Index { base, index } => self.index_lvalue(expr, base, index, needs_mut),
            Expr::UnaryOp { expr: inner, .. } => {
                let adjustments = if self.ty(inner).builtin_deref(true).is_some() {
                    self.adjustments(inner)
                } else {
                    self.unborrowed(inner)
                };
                let lvalue = self.lvalue(inner, adjustments, needs_mut)?;
                self.deref(lvalue, ty)
            }
            _ => match self.resolve(expr) {
                Some(ValueNs::LocalBinding(binding)) => {
                    let var = self.variable(binding);
                    Ok(self.var_lvalue(var))
                }
                _ => self.unsupported("this name"),
            },
        }
    }

    pub fn deref(&mut self, lvalue: Lvalue<'db>, ty: Ty<'db>) -> Result<Lvalue<'db>> {
        Ok(match (lvalue.ty.kind(), self.unit.head(lvalue.ty).as_str()) {
            (TyKind::Ref(_, _, Mutability::Not), _) => {
                Lvalue { frozen: Some(BEHIND_SHARED), ..lvalue.project(None, Part::Shared, ty) }
            }
            (TyKind::Ref(..), _) => {
                let slot = match lvalue.is_whole() {
                    true => lvalue.place.slot,
                    false => {
                        let slot = self.frame.new_slot();
                        self.emit(Op::Read(slot, lvalue.place.clone()));
                        slot
                    }
                };
                Lvalue {
                    place: Place { slot, through: true, steps: Vec::new() },
                    ..lvalue.project(None, Part::Unique, ty)
                }
            }
            (_, "Box") => Lvalue { ty, ..lvalue },
            (_, "Vec" | "String") => lvalue.project(None, Part::Inside, ty),
            (_, "Rc") => Lvalue {
                frozen: Some("what an `Rc` holds cannot be changed."),
                ..lvalue.project(None, Part::Inside, ty)
            },
            _ => {
                return self.unsupported(format!(
                    "looking through a value of type `{}`",
                    self.unit.name(lvalue.ty)
                ));
            }
        })
    }

    fn index_lvalue(
        &mut self,
        expr: ExprId,
        base: ExprId,
        index: ExprId,
        needs_mut: bool,
    ) -> Result<Lvalue<'db>> {
        let ty = self.ty(expr);
        let mut lvalue = self.lvalue(base, self.unborrowed(base), needs_mut)?;
        let head = self.unit.head(self.monomorphize(lvalue.ty));
        if head.is_empty() {
            return self.overloaded_index(lvalue, index, ty, needs_mut);
        }
        // An earlier index must be found, and checked, before this one has any effect.
        if !self.is_pure(index) {
            lvalue = self.evaluate_indices(lvalue);
        }
        let value = self.value(index, None)?;
        self.pass_loans(value.holder, None);
        let is_range = !self.adjusted_ty(index).is_numeric() && !head.ends_with("Map");
        let operand = match value.operand {
            Operand::Take(slot) => Operand::Copy(slot),
            other => other,
        };
        let is_builtin = matches!(head.as_str(), "array" | "slice") && !is_range;
        let mut item = lvalue.project(
            Some(Step::Index(operand)),
            if is_builtin { Part::Item } else { Part::Inside },
            ty,
        );
        if let (TyKind::Array(_, length), true) = (lvalue.ty.kind(), lvalue.is_whole()) {
            item.length = try_const_usize(self.db, length);
        }
        if head.ends_with("Map") {
            item.frozen = Some(
                "a map cannot be changed through `[ ]`. Use `.insert(key, value)`, or \
                     `.entry(key).or_insert(…)`.",
            );
        }
        Ok(item)
    }

    /// The same place, with its indices checked now and safe from any later change to a variable.
    pub fn evaluate_indices(&mut self, mut lvalue: Lvalue<'db>) -> Lvalue<'db> {
        let mut has_index = false;
        for step in &mut lvalue.place.steps {
            if let Step::Index(index) = step {
                has_index = true;
                if matches!(*index, Operand::Copy(slot) if self.is_variable(slot)) {
                    let slot = self.frame.new_slot();
                    self.emit(Op::Set(slot, *index));
                    *index = Operand::Copy(slot);
                }
            }
        }
        if has_index {
            let slot = self.frame.new_slot();
            self.emit(Op::Read(slot, lvalue.place.clone()));
            self.emit(Op::Clear(slot));
        }
        lvalue
    }

    pub fn access(&mut self, lvalue: &Lvalue<'db>, how: Use, into: Option<Var>) {
        if matches!(how, Use::Borrow | Use::BorrowMut) {
            self.frame.hints.borrowed.insert(lvalue.path.root);
        }
        self.frame.types.push(lvalue.ty);
        let (path, span, ty) = (lvalue.path.clone(), self.span.clone(), self.frame.types.len() - 1);
        self.fact(Fact::Access(Access { path, how, span, into, ty }));
    }

    /// Emits an instruction that works on a place.
    pub fn emit_at(&mut self, lvalue: &Lvalue<'db>, op: Op) {
        let at = self.frame.function.code.len();
        self.frame.hints.lengths.extend(lvalue.length.map(|length| (at, length)));
        self.emit(op);
    }

    /// The value at a place, with no regard to ownership.
    pub fn load(&mut self, lvalue: &Lvalue<'db>, to: Option<Slot>) -> Operand {
        if lvalue.is_whole() {
            return Operand::Copy(lvalue.place.slot);
        }
        let to = to.unwrap_or_else(|| self.frame.new_slot());
        self.emit_at(lvalue, Op::Read(to, lvalue.place.clone()));
        Operand::Take(to)
    }

    /// Copies the value, or moves it.
    pub fn consume(&mut self, lvalue: &Lvalue<'db>, to: Option<Slot>) -> Result<Val> {
        let how = self.copy_or_move(lvalue)?;
        let holder = self.holder(lvalue.ty);
        self.access(lvalue, how, holder);
        let operand = match how == Use::Move && lvalue.is_whole() {
            true => Operand::Take(lvalue.place.slot),
            false => self.load(lvalue, to),
        };
        Ok(Val { operand, holder })
    }

    pub fn copy_or_move(&self, lvalue: &Lvalue<'db>) -> Result<Use> {
        if self.is_copy(lvalue.ty) {
            return Ok(Use::Read);
        }
        let home = match lvalue.path.steps.iter().rfind(|step| !matches!(step, Part::Field(..))) {
            None => return Ok(Use::Move),
            Some(Part::Item | Part::Inside) => "its list",
            Some(_) => "something that is only borrowed",
        };
        let name = self.unit.name(lvalue.ty);
        self.error(format!(
            "this `{name}` cannot be moved out of {home}. Lend it with `&`, or copy it \
             with `.clone()`."
        ))
    }

    /// A reference to the place.
    pub fn borrow(&mut self, lvalue: &Lvalue<'db>, is_mut: bool, to: Option<Slot>) -> Result<Val> {
        let region = hir_ty::next_solver::Region::new_erased(self.unit.interner);
        let holder = self.holder(Ty::new_imm_ref(self.unit.interner, region, lvalue.ty));
        self.access(lvalue, if is_mut { Use::BorrowMut } else { Use::Borrow }, holder);
        let operand = match is_mut {
            true => self.address_of(lvalue, to)?,
            false => self.load(lvalue, to),
        };
        Ok(Val { operand, holder })
    }

    /// A pointer to the place, with no regard to loans.
    pub fn address_of(&mut self, lvalue: &Lvalue<'db>, to: Option<Slot>) -> Result<Operand> {
        self.require_mut(lvalue)?;
        if lvalue.place.through && lvalue.place.steps.is_empty() {
            return Ok(Operand::Copy(lvalue.place.slot));
        }
        if !self.is_variable(lvalue.place.slot) {
            self.frame.pin(lvalue.place.slot);
        }
        Ok(self.compute(to, |to| Op::Borrow(to, lvalue.place.clone())))
    }

    pub fn require_mut(&self, lvalue: &Lvalue<'db>) -> Result<()> {
        let about = &self.frame.about[lvalue.path.root];
        match lvalue.frozen {
            Some(why) => self.error(why),
            None if about.is_mut || lvalue.path.leaves_after(0) => Ok(()),
            None => self.error(not_mut(&about.name)),
        }
    }

    pub fn write(&mut self, lvalue: &Lvalue<'db>, value: Val) -> Result<()> {
        let root = lvalue.path.root;
        if !(lvalue.path.steps.is_empty() && self.frame.deferred.contains(&root)) {
            self.require_mut(lvalue)?;
        }
        if matches!(lvalue.ty.kind(), TyKind::Slice(_) | TyKind::Str) {
            return self
                .error("a slice cannot be given a value all at once. Use `.copy_from_slice(…)`.");
        }
        self.access(lvalue, Use::Write, None);
        self.pass_loans(value.holder, (!lvalue.path.leaves_after(0)).then_some(root));
        match lvalue.is_whole() {
            true => self.set_variable(root, lvalue.place.slot, value.operand),
            false => self.emit_at(lvalue, Op::Write(lvalue.place.clone(), value.operand)),
        }
        Ok(())
    }

    /// Puts a value in a variable's slot, unless the last instruction has just done so.
    pub fn set_variable(&mut self, var: Var, slot: Slot, operand: Operand) {
        if operand != Operand::Take(slot) {
            self.emit(Op::Set(slot, operand));
        }
        let last = self.frame.function.code.len().saturating_sub(1);
        self.frame.hints.settings.insert(last, var);
    }
}
