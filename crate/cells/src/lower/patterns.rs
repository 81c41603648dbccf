//! Testing a place against a pattern, and binding its parts.

use ferrers_machine::code::{Arithmetic, Constant, Int, Op, Operand, Relation, Slot, Step, Tag};
use hir_def::VariantId;
use hir_def::hir::{BindingId, ExprId, Pat, PatId, RangeOp};
use hir_def::resolver::ValueNs;
use hir_ty::method_resolution::CandidateId;
use hir_ty::next_solver::{GenericArgs, Ty};
use hir_ty::{BindingMode, ByRef};
use rustc_type_ir::Mutability;

use super::places::Spot;
use super::state::{Lower, Val};
use crate::borrowck::facts::{Label, Part, Span, Use, Var};
use crate::problem::Result;

/// One attempt to match.
struct Attempt<'db> {
    /// None, if the pattern cannot fail.
    failure: Option<Label>,
    /// The moves, which count only once the whole pattern and its guard have passed.
    moves: Vec<(Spot<'db>, Span)>,
}

impl<'db> Lower<'_, '_, 'db> {
    /// The variable, if the pattern is nothing more.
    pub fn plain_binding(&self, pattern: PatId) -> Option<BindingId> {
        match (&self.body[pattern], self.infer.binding_mode(pattern)) {
            (&Pat::Bind { id, subpat: None }, Some(BindingMode(ByRef::No, _)) | None) => Some(id),
            _ => None,
        }
    }

    pub fn declare_all(&mut self, pattern: PatId, is_set: bool) {
        let mut bindings = Vec::new();
        self.body.walk_bindings_in_pat(pattern, |own| {
            bindings.extend((!bindings.contains(&own)).then_some(own))
        });
        for binding in bindings {
            let slot = self.frame.slot();
            self.declare(binding, slot, is_set);
        }
    }

    /// Binds a value that has arrived in a slot of its own.
    pub fn parameter(
        &mut self,
        pattern: PatId,
        slot: Slot,
        ty: Ty<'db>,
        holder: Option<Var>,
    ) -> Result<()> {
        if let Some(binding) = self.plain_binding(pattern) {
            let var = self.declare(binding, slot, true);
            self.frame.hints.borrowed.insert(var);
            self.pass(holder, Some(var));
            return Ok(());
        }
        let whole = self.hold(Val { operand: Operand::Take(slot), holder }, ty, false);
        self.declare_all(pattern, true);
        self.matches(pattern, &whole, None, None)
    }

    pub fn scrutinee(&mut self, expr: ExprId, patterns: &[PatId]) -> Result<Spot<'db>> {
        let mut to_change = false;
        for &pattern in patterns {
            self.body.walk_pats(pattern, &mut |own| {
                to_change |= matches!(
                    self.infer.binding_mode(own),
                    Some(BindingMode(ByRef::Yes(Mutability::Mut), _))
                );
            });
        }
        let spot = self.spot(expr, self.adjustments(expr), to_change)?;
        Ok(self.at(expr, |lower| lower.settle(spot)))
    }

    /// Goes on with the variables bound, or jumps if the pattern or the guard fails.
    pub fn matches(
        &mut self,
        pattern: PatId,
        spot: &Spot<'db>,
        guard: Option<ExprId>,
        failure: Option<Label>,
    ) -> Result<()> {
        if failure.is_none() {
            self.at(pattern, |lower| {
                lower
                    .require_cover(&[pattern], "this pattern may not fit. Use `if let` or `match`.")
            })?;
        }
        let choices = match &self.body[pattern] {
            Pat::Or(choices) if guard.is_some() => choices.to_vec(),
            _ => vec![pattern],
        };
        let success = self.frame.label();
        // If a guard fails, the next choice is tried, and may bind the variables differently.
        for (index, &choice) in choices.iter().enumerate() {
            let next = (index + 1 < choices.len()).then(|| self.frame.label());
            let mut attempt = Attempt { failure: next.or(failure), moves: Vec::new() };
            self.pattern(choice, spot.clone(), &mut attempt)?;
            if let Some((guard, failure)) = guard.zip(attempt.failure) {
                self.refuse_hidden_choices(choice)?;
                self.condition(guard, true, failure)?;
            }
            for (moved, span) in attempt.moves {
                let outer = std::mem::replace(&mut self.span, span);
                self.access(&moved, Use::Move, None);
                self.span = outer;
            }
            if let Some(next) = next {
                self.jump(success);
                self.frame.land(next);
            }
        }
        self.frame.land(success);
        Ok(())
    }

    fn refuse_hidden_choices(&self, pattern: PatId) -> Result<()> {
        let mut binds = false;
        self.body.walk_pats(pattern, &mut |own| {
            if let Pat::Or(_) = self.body[own] {
                self.body.walk_bindings_in_pat(own, |_| binds = true);
            }
        });
        if binds {
            self.unsupported("a guard on a pattern that binds variables inside `|`")
        } else {
            Ok(())
        }
    }

    fn test(&mut self, attempt: &Attempt<'db>, op: impl FnOnce(u32) -> Op) {
        if let Some(label) = attempt.failure {
            self.emit(op(label as u32));
        }
    }

    fn compare(
        &mut self,
        spot: &Spot<'db>,
        relation: Relation,
        with: Operand,
        attempt: &Attempt<'db>,
    ) -> Result<()> {
        self.access(spot, Use::Read, None);
        let value = self.fetch(spot, None);
        self.test(attempt, |failure| Op::Unless(relation, value, with, failure));
        Ok(())
    }

    fn pattern(
        &mut self,
        pattern: PatId,
        spot: Spot<'db>,
        attempt: &mut Attempt<'db>,
    ) -> Result<()> {
        self.at(pattern, |lower| {
            let mut spot = spot;
            for _ in lower.infer.pat_adjustment(pattern).unwrap_or_default() {
                spot = lower.through_reference(spot)?;
            }
            lower.plain_pattern(pattern, spot, attempt)
        })
    }

    fn through_reference(&mut self, spot: Spot<'db>) -> Result<Spot<'db>> {
        match spot.ty.builtin_deref(true).or(self.concrete(spot.ty).builtin_deref(true)) {
            Some(inner) => self.deref(spot, inner),
            None => self.unsupported("this pattern"),
        }
    }

    /// The type of the part that a pattern is given.
    pub fn given(&self, pattern: PatId) -> Ty<'db> {
        let adjusted = self
            .infer
            .pat_adjustment(pattern)
            .and_then(<[_]>::first)
            .map(|own| own.source.as_ref());
        match (adjusted, &self.body[pattern], self.infer.binding_mode(pattern)) {
            (Some(source), ..) => source,
            (_, &Pat::Bind { id, .. }, Some(BindingMode(ByRef::Yes(_), _))) => {
                self.infer.binding_ty(id).strip_reference()
            }
            _ => self.infer.pat_ty(pattern),
        }
    }

    fn plain_pattern(
        &mut self,
        pattern: PatId,
        spot: Spot<'db>,
        attempt: &mut Attempt<'db>,
    ) -> Result<()> {
        let body = self.body;
        let variant = self.infer.variant_resolution_for_pat(pattern);
        match &body[pattern] {
            Pat::Wild | Pat::Rest => Ok(()),
            &Pat::Bind { id, subpat } => {
                subpat.map_or(Ok(()), |own| self.pattern(own, spot.clone(), attempt))?;
                self.bind(id, pattern, spot, attempt)
            }
            &Pat::Ref { pat, .. } => {
                self.through_reference(spot).and_then(|inner| self.pattern(pat, inner, attempt))
            }
            Pat::Or(choices) => {
                let (success, failure) = (self.frame.label(), attempt.failure);
                for (index, &choice) in choices.iter().enumerate() {
                    let next = (index + 1 < choices.len()).then(|| self.frame.label());
                    attempt.failure = next.or(failure);
                    self.pattern(choice, spot.clone(), attempt)?;
                    if let Some(next) = next {
                        self.jump(success);
                        self.frame.land(next);
                    }
                }
                self.frame.land(success);
                Ok(())
            }
            &Pat::Lit(literal) => self
                .bound(literal)
                .and_then(|with| self.compare(&spot, Relation::Eq, with, attempt)),
            &Pat::Range { start, end, range_type } => {
                let below =
                    if range_type == RangeOp::Inclusive { Relation::Le } else { Relation::Lt };
                let bounds = start
                    .map(|own| (own, Relation::Ge))
                    .into_iter()
                    .chain(end.map(|own| (own, below)));
                bounds.into_iter().try_for_each(|(own, relation)| {
                    self.bound(own).and_then(|with| self.compare(&spot, relation, with, attempt))
                })
            }
            Pat::Tuple { args, ellipsis } => {
                let count = spot.ty.as_tuple().map_or(args.len(), |own| own.len());
                self.fields(&spot, 0, numbered(args, *ellipsis, count), attempt)
            }
            Pat::TupleStruct { args, ellipsis, .. } if let Some(variant) = variant => {
                let (index, count) = (
                    self.variant(&spot, variant, attempt)?,
                    variant.fields(self.db).fields().len(),
                );
                self.fields(&spot, index, numbered(args, *ellipsis, count), attempt)
            }
            Pat::Record { args, .. } if let Some(variant) = variant => {
                let (index, all) =
                    (self.variant(&spot, variant, attempt)?, variant.fields(self.db));
                let fields = args
                    .iter()
                    .filter_map(|own| Some((all.field(&own.name)?.into_raw().into_u32(), own.pat)));
                self.fields(&spot, index, fields.collect(), attempt)
            }
            Pat::Path(path) => {
                let found = self.resolver.resolve_path_in_value_ns_fully(
                    self.db,
                    path,
                    body.pat_path_hygiene(pattern),
                );
                let constant = match (variant, self.infer.assoc_resolutions_for_pat(pattern), found)
                {
                    (Some(variant), ..) => return self.variant(&spot, variant, attempt).map(drop),
                    (_, Some((CandidateId::ConstId(id), arguments)), _) => {
                        self.named_constant(id, arguments, None)?
                    }
                    (.., Some(ValueNs::EnumVariantId(id))) => {
                        return self.variant(&spot, id.into(), attempt).map(drop);
                    }
                    (.., Some(ValueNs::StructId(_) | ValueNs::ImplSelf(_))) => return Ok(()),
                    (.., Some(ValueNs::ConstId(id))) => {
                        self.named_constant(id, GenericArgs::empty(self.unit.interner), None)?
                    }
                    _ => return self.unsupported("this pattern"),
                };
                self.compare(&spot, Relation::Eq, constant, attempt)
            }
            Pat::Slice { prefix, slice, suffix } => {
                self.items(&spot, prefix, *slice, suffix, attempt)
            }
            _ => self.unsupported("this pattern"),
        }
    }

    /// A literal or a constant in a pattern.
    pub fn bound(&mut self, expr: ExprId) -> Result<Operand> {
        self.literal_in(expr, true)
            .unwrap_or_else(|| self.adjusted(expr, &[], None).map(|own| own.operand))
    }

    fn bind(
        &mut self,
        binding: BindingId,
        pattern: PatId,
        spot: Spot<'db>,
        attempt: &mut Attempt<'db>,
    ) -> Result<()> {
        let var = self.variable(binding);
        let slot = self.frame.vars[var].0;
        let value = match self.infer.binding_mode(pattern) {
            Some(BindingMode(ByRef::Yes(mutability), _)) => {
                self.borrow(&spot, mutability == Mutability::Mut, Some(slot))?
            }
            _ => {
                if self.taking(&spot)? == Use::Move
                    && !attempt.moves.iter().any(|own| own.0.path == spot.path)
                {
                    attempt.moves.push((spot.clone(), self.span.clone()));
                }
                self.access(&spot, Use::Read, Some(var));
                self.fetch(&spot, Some(slot)).into()
            }
        };
        self.set_variable(var, slot, value.operand);
        self.pass(value.holder, Some(var));
        Ok(())
    }

    fn variant(
        &mut self,
        spot: &Spot<'db>,
        variant: VariantId,
        attempt: &Attempt<'db>,
    ) -> Result<u16> {
        let index = self.tag(spot.ty, variant)?.variant;
        if let VariantId::EnumVariantId(_) = variant {
            self.access(&spot.then(None, Part::Field(u16::MAX, 0), spot.ty), Use::Read, None);
            self.test(attempt, |failure| Op::UnlessVariant(spot.place.clone(), index, failure));
        }
        Ok(index)
    }

    fn fields(
        &mut self,
        spot: &Spot<'db>,
        variant: u16,
        fields: Vec<(u32, PatId)>,
        attempt: &mut Attempt<'db>,
    ) -> Result<()> {
        fields.into_iter().try_for_each(|(index, own)| {
            self.pattern(
                own,
                spot.then(Some(Step::Field(index)), Part::Field(variant, index), self.given(own)),
                attempt,
            )
        })
    }

    fn items(
        &mut self,
        spot: &Spot<'db>,
        prefix: &[PatId],
        middle: Option<PatId>,
        suffix: &[PatId],
        attempt: &mut Attempt<'db>,
    ) -> Result<()> {
        let number = |lower: &mut Self, count: usize| {
            lower.constant(Constant::Int(Int::Usize, count as u128))
        };
        let whole = self.fetch(spot, None);
        let slot = self.frame.slot();
        self.builtin("slice::len", vec![whole], spot.ty, Some(slot))?;
        let (length, least) = (Operand::Copy(slot), number(self, prefix.len() + suffix.len()));
        self.test(attempt, |failure| {
            Op::Unless(
                if middle.is_some() { Relation::Ge } else { Relation::Eq },
                length,
                least,
                failure,
            )
        });
        let from_end = |lower: &mut Self, count: usize| {
            let (slot, count) = (lower.frame.slot(), number(lower, count));
            lower.emit(Op::Binary(slot, Arithmetic::Sub, length, count));
            Operand::Copy(slot)
        };
        for (index, &own) in prefix.iter().enumerate() {
            let step = Step::Index(number(self, index));
            self.pattern(
                own,
                spot.then(Some(step), Part::Field(0, index as u32), self.given(own)),
                attempt,
            )?;
        }
        if let Some(own) = middle {
            let (ends, slot) =
                (vec![number(self, prefix.len()), from_end(self, suffix.len())], self.frame.slot());
            self.emit(Op::Record(slot, Tag::RANGE, ends));
            self.pattern(
                own,
                spot.then(
                    Some(Step::Index(Operand::Copy(slot))),
                    Part::Field(1, 0),
                    self.given(own),
                ),
                attempt,
            )?;
        }
        for (index, &own) in suffix.iter().enumerate() {
            let step = Step::Index(from_end(self, suffix.len() - index));
            self.pattern(
                own,
                spot.then(Some(step), Part::Field(2, index as u32), self.given(own)),
                attempt,
            )?;
        }
        Ok(())
    }
}

/// Each pattern with the number of its field, where `..` may stand for some in the middle.
pub fn numbered(patterns: &[PatId], gap: Option<u32>, count: usize) -> Vec<(u32, PatId)> {
    let skipped = count.saturating_sub(patterns.len()) as u32;
    (0..)
        .zip(patterns)
        .map(|(index, &own)| {
            (index + if gap.is_some_and(|gap| index >= gap) { skipped } else { 0 }, own)
        })
        .collect()
}
