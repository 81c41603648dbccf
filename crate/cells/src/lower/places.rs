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
pub struct Spot<'db> {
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

impl<'db> Spot<'db> {
    pub fn then(&self, step: Option<Step>, part: Part, ty: Ty<'db>) -> Self {
        let mut spot = Self { ty, ..self.clone() };
        spot.place.steps.extend(step);
        spot.path.steps.push(part);
        spot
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
        let to = to.unwrap_or_else(|| self.frame.slot());
        self.emit(op(to));
        Operand::Take(to)
    }

    pub fn fact(&mut self, fact: Fact) {
        self.frame.facts.push(fact);
    }

    fn unnamed(&mut self, slot: Slot, ty: Ty<'db>, is_mortal: bool) -> Var {
        let var = self.frame.var(About { name: String::new(), is_mut: true, is_mortal }, slot, ty);
        self.fact(Fact::Begin { var, is_set: true });
        var
    }

    /// Something to hold the loans of a value of this type, if it can have any.
    pub fn holder(&mut self, ty: Ty<'db>) -> Option<Var> {
        may_borrow(ty).then(|| self.unnamed(0, ty, false))
    }

    /// Uses a value up, passing its loans on.
    pub fn pass(&mut self, from: Option<Var>, into: Option<Var>) {
        if let Some(from) = from {
            self.frame.facts.extend(into.map(|into| Fact::Flow { from, into, inner: false }));
            self.fact(Fact::Spend(from));
        }
    }

    pub fn declare(&mut self, binding: BindingId, slot: Slot, is_set: bool) -> Var {
        let own = &self.body[binding];
        let name = if own.name.is_generated() { "" } else { own.name.as_str() };
        let about = About {
            name: name.into(),
            is_mut: own.mode == BindingAnnotation::Mutable,
            is_mortal: !name.is_empty(),
        };
        let var = self.frame.var(about, slot, self.infer.binding_ty(binding));
        self.frame.bindings.insert(binding, var);
        self.frame.locals.push(var);
        self.frame.deferred.extend((!is_set).then_some(var));
        self.fact(Fact::Begin { var, is_set });
        var
    }

    /// A variable of this function or closure. One from outside is captured as it is first met.
    pub fn variable(&mut self, binding: BindingId) -> Var {
        if let Some(&var) = self.frame.bindings.get(&binding) {
            return var;
        }
        let own = &self.body[binding];
        let about = About {
            name: own.name.as_str().into(),
            is_mut: own.mode == BindingAnnotation::Mutable,
            is_mortal: false,
        };
        let slot = self.frame.lasting_slot();
        let var = self.frame.var(about, slot, self.infer.binding_ty(binding));
        self.frame.bindings.insert(binding, var);
        self.frame.captured.push((binding, var));
        var
    }

    pub fn whole_of(&self, var: Var) -> Spot<'db> {
        let (slot, ty) = self.frame.vars[var];
        let (place, path) = (
            Place { slot, through: false, steps: Vec::new() },
            Path { root: var, steps: Vec::new() },
        );
        Spot { place, path, ty, frozen: None, length: None }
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
    pub fn spot(
        &mut self,
        expr: ExprId,
        adjustments: &'db [Adjustment],
        to_change: bool,
    ) -> Result<Spot<'db>> {
        self.at(expr, |lower| match adjustments {
            [rest @ .., Adjustment { kind: Adjust::Deref(_), target }] => {
                let spot = lower.spot(expr, rest, to_change)?;
                lower.deref(spot, target.as_ref())
            }
            [] if lower.is_place(expr) => lower.plain_spot(expr, to_change),
            _ => {
                let ty = adjustments.last().map_or(lower.ty(expr), |own| own.target.as_ref());
                let value = lower.adjusted(expr, adjustments, None)?;
                // Anything else may be a constant, which lasts for ever.
                let is_mortal = adjustments.is_empty()
                    && matches!(lower.body[expr], Expr::Call { .. } | Expr::MethodCall { .. })
                    && !lower.is_copy(ty);
                Ok(lower.hold(value, ty, is_mortal))
            }
        })
    }

    pub fn hold(&mut self, value: Val, ty: Ty<'db>, is_mortal: bool) -> Spot<'db> {
        let slot = match value.operand {
            Operand::Take(slot) if !self.is_variable(slot) => slot,
            operand => {
                let slot = self.frame.slot();
                self.emit(Op::Set(slot, operand));
                slot
            }
        };
        let var = self.unnamed(slot, ty, is_mortal);
        self.frame.temporaries.extend(is_mortal.then_some(var));
        self.pass(value.holder, Some(var));
        self.whole_of(var)
    }

    pub fn is_variable(&self, slot: Slot) -> bool {
        let frame = &self.frame;
        frame
            .locals
            .iter()
            .chain(frame.captured.iter().map(|own| &own.1))
            .any(|&var| frame.vars[var].0 == slot)
    }

    fn plain_spot(&mut self, expr: ExprId, to_change: bool) -> Result<Spot<'db>> {
        let ty = self.ty(expr);
        match self.body[expr] {
            Expr::Field { expr: base, .. } => {
                let spot = self.spot(base, self.adjustments(base), to_change)?;
                let index = match self.infer.field_resolution(expr) {
                    Some(Either::Left(field)) => self
                        .tag(spot.ty, field.parent)
                        .map(|_| field.local_id.into_raw().into_u32())?,
                    Some(Either::Right(field)) => field.index,
                    None => return self.unsupported("this field"),
                };
                Ok(spot.then(Some(Step::Field(index)), Part::Field(0, index), ty))
            }
            Expr::Index { base, index } => self.item(expr, base, index, to_change),
            Expr::UnaryOp { expr: inner, .. } => {
                let adjustments = if self.ty(inner).builtin_deref(true).is_some() {
                    self.adjustments(inner)
                } else {
                    self.unborrowed(inner)
                };
                let spot = self.spot(inner, adjustments, to_change)?;
                self.deref(spot, ty)
            }
            _ => match self.resolve(expr) {
                Some(ValueNs::LocalBinding(binding)) => {
                    let var = self.variable(binding);
                    Ok(self.whole_of(var))
                }
                _ => self.unsupported("this name"),
            },
        }
    }

    pub fn deref(&mut self, spot: Spot<'db>, ty: Ty<'db>) -> Result<Spot<'db>> {
        Ok(match (spot.ty.kind(), self.unit.head(spot.ty).as_str()) {
            (TyKind::Ref(_, _, Mutability::Not), _) => {
                Spot { frozen: Some(BEHIND_SHARED), ..spot.then(None, Part::Shared, ty) }
            }
            (TyKind::Ref(..), _) => {
                let slot = match spot.is_whole() {
                    true => spot.place.slot,
                    false => {
                        let slot = self.frame.slot();
                        self.emit(Op::Read(slot, spot.place.clone()));
                        slot
                    }
                };
                Spot {
                    place: Place { slot, through: true, steps: Vec::new() },
                    ..spot.then(None, Part::Unique, ty)
                }
            }
            (_, "Box") => Spot { ty, ..spot },
            (_, "Vec" | "String") => spot.then(None, Part::Inside, ty),
            (_, "Rc") => Spot {
                frozen: Some("what an `Rc` holds cannot be changed."),
                ..spot.then(None, Part::Inside, ty)
            },
            _ => {
                return self.unsupported(format!(
                    "looking through a value of type `{}`",
                    self.unit.name(spot.ty)
                ));
            }
        })
    }

    fn item(
        &mut self,
        expr: ExprId,
        base: ExprId,
        index: ExprId,
        to_change: bool,
    ) -> Result<Spot<'db>> {
        let ty = self.ty(expr);
        let mut spot = self.spot(base, self.unborrowed(base), to_change)?;
        let head = self.unit.head(self.concrete(spot.ty));
        if head.is_empty() {
            return self.own_item(spot, index, ty, to_change);
        }
        // An earlier index must be found, and checked, before this one has any effect.
        if !self.is_simple(index) {
            spot = self.settle(spot);
        }
        let value = self.value(index, None)?;
        self.pass(value.holder, None);
        let is_range = !self.adjusted_ty(index).is_numeric() && !head.ends_with("Map");
        let operand = match value.operand {
            Operand::Take(slot) => Operand::Copy(slot),
            other => other,
        };
        let is_builtin = matches!(head.as_str(), "array" | "slice") && !is_range;
        let mut item = spot.then(
            Some(Step::Index(operand)),
            if is_builtin { Part::Item } else { Part::Inside },
            ty,
        );
        if let (TyKind::Array(_, length), true) = (spot.ty.kind(), spot.is_whole()) {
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
    pub fn settle(&mut self, mut spot: Spot<'db>) -> Spot<'db> {
        let mut has_index = false;
        for step in &mut spot.place.steps {
            if let Step::Index(index) = step {
                has_index = true;
                if matches!(*index, Operand::Copy(slot) if self.is_variable(slot)) {
                    let slot = self.frame.slot();
                    self.emit(Op::Set(slot, *index));
                    *index = Operand::Copy(slot);
                }
            }
        }
        if has_index {
            let slot = self.frame.slot();
            self.emit(Op::Read(slot, spot.place.clone()));
            self.emit(Op::Clear(slot));
        }
        spot
    }

    pub fn access(&mut self, spot: &Spot<'db>, how: Use, into: Option<Var>) {
        if matches!(how, Use::Borrow | Use::BorrowMut) {
            self.frame.hints.borrowed.insert(spot.path.root);
        }
        self.frame.types.push(spot.ty);
        let (path, span, ty) = (spot.path.clone(), self.span.clone(), self.frame.types.len() - 1);
        self.fact(Fact::Access(Access { path, how, span, into, ty }));
    }

    /// Emits an instruction that works on a place.
    pub fn emit_at(&mut self, spot: &Spot<'db>, op: Op) {
        let at = self.frame.function.code.len();
        self.frame.hints.lengths.extend(spot.length.map(|length| (at, length)));
        self.emit(op);
    }

    /// The value at a place, with no regard to ownership.
    pub fn fetch(&mut self, spot: &Spot<'db>, to: Option<Slot>) -> Operand {
        if spot.is_whole() {
            return Operand::Copy(spot.place.slot);
        }
        let to = to.unwrap_or_else(|| self.frame.slot());
        self.emit_at(spot, Op::Read(to, spot.place.clone()));
        Operand::Take(to)
    }

    /// Copies the value, or moves it.
    pub fn take(&mut self, spot: &Spot<'db>, to: Option<Slot>) -> Result<Val> {
        let how = self.taking(spot)?;
        let holder = self.holder(spot.ty);
        self.access(spot, how, holder);
        let operand = match how == Use::Move && spot.is_whole() {
            true => Operand::Take(spot.place.slot),
            false => self.fetch(spot, to),
        };
        Ok(Val { operand, holder })
    }

    pub fn taking(&self, spot: &Spot<'db>) -> Result<Use> {
        if self.is_copy(spot.ty) {
            return Ok(Use::Read);
        }
        let home = match spot.path.steps.iter().rfind(|own| !matches!(own, Part::Field(..))) {
            None => return Ok(Use::Move),
            Some(Part::Item | Part::Inside) => "its list",
            Some(_) => "something that is only borrowed",
        };
        let name = self.unit.name(spot.ty);
        self.error(format!(
            "this `{name}` cannot be moved out of {home}. Lend it with `&`, or copy it \
             with `.clone()`."
        ))
    }

    /// A reference to the place.
    pub fn borrow(&mut self, spot: &Spot<'db>, is_mut: bool, to: Option<Slot>) -> Result<Val> {
        let region = hir_ty::next_solver::Region::new_erased(self.unit.interner);
        let holder = self.holder(Ty::new_imm_ref(self.unit.interner, region, spot.ty));
        self.access(spot, if is_mut { Use::BorrowMut } else { Use::Borrow }, holder);
        let operand = match is_mut {
            true => self.point(spot, to)?,
            false => self.fetch(spot, to),
        };
        Ok(Val { operand, holder })
    }

    /// A pointer to the place, with no regard to loans.
    pub fn point(&mut self, spot: &Spot<'db>, to: Option<Slot>) -> Result<Operand> {
        self.require_mut(spot)?;
        if spot.place.through && spot.place.steps.is_empty() {
            return Ok(Operand::Copy(spot.place.slot));
        }
        if !self.is_variable(spot.place.slot) {
            self.frame.pin(spot.place.slot);
        }
        Ok(self.compute(to, |to| Op::Borrow(to, spot.place.clone())))
    }

    pub fn require_mut(&self, spot: &Spot<'db>) -> Result<()> {
        let about = &self.frame.about[spot.path.root];
        match spot.frozen {
            Some(why) => self.error(why),
            None if about.is_mut || spot.path.leaves_after(0) => Ok(()),
            None => self.error(not_mut(&about.name)),
        }
    }

    pub fn write(&mut self, spot: &Spot<'db>, value: Val) -> Result<()> {
        let root = spot.path.root;
        if !(spot.path.steps.is_empty() && self.frame.deferred.contains(&root)) {
            self.require_mut(spot)?;
        }
        if matches!(spot.ty.kind(), TyKind::Slice(_) | TyKind::Str) {
            return self
                .error("a slice cannot be given a value all at once. Use `.copy_from_slice(…)`.");
        }
        self.access(spot, Use::Write, None);
        self.pass(value.holder, (!spot.path.leaves_after(0)).then_some(root));
        match spot.is_whole() {
            true => self.set_variable(root, spot.place.slot, value.operand),
            false => self.emit_at(spot, Op::Write(spot.place.clone(), value.operand)),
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
