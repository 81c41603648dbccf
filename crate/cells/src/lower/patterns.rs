//! Testing a place against a pattern, and binding its parts.

use ferrers_machine::code::{Arithmetic, Constant, Int, Op, Operand, Relation, Slot, Step, Tag};
use hir_def::VariantId;
use hir_def::hir::{BindingId, ExprId, Pat, PatId, RangeOp};
use hir_def::resolver::ValueNs;
use hir_ty::method_resolution::CandidateId;
use hir_ty::next_solver::{GenericArgs, Ty};
use hir_ty::{BindingMode, ByRef};
use rustc_type_ir::Mutability;

use super::places::Lvalue;
use super::state::{Lower, Val};
use crate::borrowck::facts::{Label, Part, Span, Use, Var};
use crate::problem::Result;

/// One attempt to match.
struct Candidate<'db> {
    /// None, if the pattern cannot fail.
    failure: Option<Label>,
    /// The moves, which count only once the whole pattern and its guard have passed.
    moves: Vec<(Lvalue<'db>, Span)>,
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
        self.body.walk_bindings_in_pat(pattern, |binding| {
            if !bindings.contains(&binding) {
                bindings.push(binding);
            }
        });
        for binding in bindings {
            let slot = self.frame.new_slot();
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
            self.pass_loans(holder, Some(var));
            return Ok(());
        }
        let whole = self.temporary(Val { operand: Operand::Take(slot), holder }, ty, false);
        self.declare_all(pattern, true);
        self.match_pattern(pattern, &whole, None, None)
    }

    pub fn scrutinee(&mut self, expr: ExprId, patterns: &[PatId]) -> Result<Lvalue<'db>> {
        let mut needs_mut = false;
        for &pattern in patterns {
            self.body.walk_pats(pattern, &mut |subpattern| {
                needs_mut |= matches!(
                    self.infer.binding_mode(subpattern),
                    Some(BindingMode(ByRef::Yes(Mutability::Mut), _))
                );
            });
        }
        let lvalue = self.lvalue(expr, self.adjustments(expr), needs_mut)?;
        Ok(self.at(expr, |lower| lower.evaluate_indices(lvalue)))
    }

    /// Goes on with the variables bound, or jumps if the pattern or the guard fails.
    pub fn match_pattern(
        &mut self,
        pattern: PatId,
        lvalue: &Lvalue<'db>,
        guard: Option<ExprId>,
        failure: Option<Label>,
    ) -> Result<()> {
        if failure.is_none() {
            self.at(pattern, |lower| {
                lower.check_exhaustive(
                    &[pattern],
                    "this pattern may not fit. Use `if let` or `match`.",
                )
            })?;
        }
        let choices = match &self.body[pattern] {
            Pat::Or(choices) if guard.is_some() => choices.to_vec(),
            _ => vec![pattern],
        };
        let success = self.frame.new_label();
        // If a guard fails, the next choice is tried, and may bind the variables differently.
        for (index, &choice) in choices.iter().enumerate() {
            let next = (index + 1 < choices.len()).then(|| self.frame.new_label());
            let mut candidate = Candidate { failure: next.or(failure), moves: Vec::new() };
            self.pattern(choice, lvalue.clone(), &mut candidate)?;
            if let Some((guard, failure)) = guard.zip(candidate.failure) {
                self.refuse_nested_or_bindings(choice)?;
                self.condition(guard, true, failure)?;
            }
            for (moved, span) in candidate.moves {
                let outer = std::mem::replace(&mut self.span, span);
                self.access(&moved, Use::Move, None);
                self.span = outer;
            }
            if let Some(next) = next {
                self.jump(success);
                self.frame.bind_label(next);
            }
        }
        self.frame.bind_label(success);
        Ok(())
    }

    fn refuse_nested_or_bindings(&self, pattern: PatId) -> Result<()> {
        let mut binds = false;
        self.body.walk_pats(pattern, &mut |subpattern| {
            if let Pat::Or(_) = self.body[subpattern] {
                self.body.walk_bindings_in_pat(subpattern, |_| binds = true);
            }
        });
        if binds {
            self.unsupported("a guard on a pattern that binds variables inside `|`")
        } else {
            Ok(())
        }
    }

    fn test(&mut self, candidate: &Candidate<'db>, op: impl FnOnce(u32) -> Op) {
        if let Some(label) = candidate.failure {
            self.emit(op(label as u32));
        }
    }

    fn compare(
        &mut self,
        lvalue: &Lvalue<'db>,
        relation: Relation,
        with: Operand,
        candidate: &Candidate<'db>,
    ) -> Result<()> {
        self.access(lvalue, Use::Read, None);
        let value = self.load(lvalue, None);
        self.test(candidate, |failure| Op::Unless(relation, value, with, failure));
        Ok(())
    }

    fn pattern(
        &mut self,
        pattern: PatId,
        lvalue: Lvalue<'db>,
        candidate: &mut Candidate<'db>,
    ) -> Result<()> {
        self.at(pattern, |lower| {
            let mut lvalue = lvalue;
            for _ in lower.infer.pat_adjustment(pattern).unwrap_or_default() {
                lvalue = lower.through_reference(lvalue)?;
            }
            lower.unadjusted_pattern(pattern, lvalue, candidate)
        })
    }

    fn through_reference(&mut self, lvalue: Lvalue<'db>) -> Result<Lvalue<'db>> {
        match lvalue.ty.builtin_deref(true).or(self.monomorphize(lvalue.ty).builtin_deref(true)) {
            Some(inner) => self.deref(lvalue, inner),
            None => self.unsupported("this pattern"),
        }
    }

    /// The type of the part that a pattern is given.
    pub fn pattern_input_ty(&self, pattern: PatId) -> Ty<'db> {
        let adjusted = self
            .infer
            .pat_adjustment(pattern)
            .and_then(<[_]>::first)
            .map(|adjustment| adjustment.source.as_ref());
        match (adjusted, &self.body[pattern], self.infer.binding_mode(pattern)) {
            (Some(source), ..) => source,
            (_, &Pat::Bind { id, .. }, Some(BindingMode(ByRef::Yes(_), _))) => {
                self.infer.binding_ty(id).strip_reference()
            }
            _ => self.infer.pat_ty(pattern),
        }
    }

    fn unadjusted_pattern(
        &mut self,
        pattern: PatId,
        lvalue: Lvalue<'db>,
        candidate: &mut Candidate<'db>,
    ) -> Result<()> {
        let body = self.body;
        let variant = self.infer.variant_resolution_for_pat(pattern);
        match &body[pattern] {
            Pat::Wild | Pat::Rest => Ok(()),
            &Pat::Bind { id, subpat } => {
                if let Some(subpattern) = subpat {
                    self.pattern(subpattern, lvalue.clone(), candidate)?;
                }
                self.bind(id, pattern, lvalue, candidate)
            }
            &Pat::Ref { pat, .. } => {
                self.through_reference(lvalue).and_then(|inner| self.pattern(pat, inner, candidate))
            }
            Pat::Or(choices) => {
                let (success, failure) = (self.frame.new_label(), candidate.failure);
                for (index, &choice) in choices.iter().enumerate() {
                    let next = (index + 1 < choices.len()).then(|| self.frame.new_label());
                    candidate.failure = next.or(failure);
                    self.pattern(choice, lvalue.clone(), candidate)?;
                    if let Some(next) = next {
                        self.jump(success);
                        self.frame.bind_label(next);
                    }
                }
                self.frame.bind_label(success);
                Ok(())
            }
            &Pat::Lit(literal) => {
                let constant = self.pattern_constant(literal)?;
                self.compare(&lvalue, Relation::Eq, constant, candidate)
            }
            &Pat::Range { start, end, range_type } => {
                let below =
                    if range_type == RangeOp::Inclusive { Relation::Le } else { Relation::Lt };
                for (bound, relation) in [(start, Relation::Ge), (end, below)] {
                    let Some(bound) = bound else { continue };
                    let constant = self.pattern_constant(bound)?;
                    self.compare(&lvalue, relation, constant, candidate)?;
                }
                Ok(())
            }
            Pat::Tuple { args, ellipsis } => {
                let count = lvalue.ty.as_tuple().map_or(args.len(), |fields| fields.len());
                self.field_patterns(&lvalue, 0, numbered_fields(args, *ellipsis, count), candidate)
            }
            Pat::TupleStruct { args, ellipsis, .. } if let Some(variant) = variant => {
                let (index, count) = (
                    self.test_variant(&lvalue, variant, candidate)?,
                    variant.fields(self.db).fields().len(),
                );
                self.field_patterns(
                    &lvalue,
                    index,
                    numbered_fields(args, *ellipsis, count),
                    candidate,
                )
            }
            Pat::Record { args, .. } if let Some(variant) = variant => {
                let (index, all) =
                    (self.test_variant(&lvalue, variant, candidate)?, variant.fields(self.db));
                let fields = args.iter().filter_map(|field| {
                    Some((all.field(&field.name)?.into_raw().into_u32(), field.pat))
                });
                self.field_patterns(&lvalue, index, fields.collect(), candidate)
            }
            Pat::Path(path) => {
                let found = self.resolver.resolve_path_in_value_ns_fully(
                    self.db,
                    path,
                    body.pat_path_hygiene(pattern),
                );
                let constant = match (variant, self.infer.assoc_resolutions_for_pat(pattern), found)
                {
                    (Some(variant), ..) => {
                        return self.test_variant(&lvalue, variant, candidate).map(drop);
                    }
                    (_, Some((CandidateId::ConstId(id), arguments)), _) => {
                        self.named_constant(id, arguments, None)?
                    }
                    (.., Some(ValueNs::EnumVariantId(id))) => {
                        return self.test_variant(&lvalue, id.into(), candidate).map(drop);
                    }
                    (.., Some(ValueNs::StructId(_) | ValueNs::ImplSelf(_))) => return Ok(()),
                    (.., Some(ValueNs::ConstId(id))) => {
                        self.named_constant(id, GenericArgs::empty(self.unit.interner), None)?
                    }
                    _ => return self.unsupported("this pattern"),
                };
                self.compare(&lvalue, Relation::Eq, constant, candidate)
            }
            Pat::Slice { prefix, slice, suffix } => {
                self.slice_pattern(&lvalue, prefix, *slice, suffix, candidate)
            }
            _ => self.unsupported("this pattern"),
        }
    }

    /// A literal or a constant in a pattern.
    pub fn pattern_constant(&mut self, expr: ExprId) -> Result<Operand> {
        self.literal_in(expr, true)
            .unwrap_or_else(|| self.adjusted(expr, &[], None).map(|value| value.operand))
    }

    fn bind(
        &mut self,
        binding: BindingId,
        pattern: PatId,
        lvalue: Lvalue<'db>,
        candidate: &mut Candidate<'db>,
    ) -> Result<()> {
        let var = self.variable(binding);
        let slot = self.frame.vars[var].0;
        let value = match self.infer.binding_mode(pattern) {
            Some(BindingMode(ByRef::Yes(mutability), _)) => {
                self.borrow(&lvalue, mutability == Mutability::Mut, Some(slot))?
            }
            _ => {
                if self.copy_or_move(&lvalue)? == Use::Move
                    && !candidate.moves.iter().any(|(moved, _)| moved.path == lvalue.path)
                {
                    candidate.moves.push((lvalue.clone(), self.span.clone()));
                }
                self.access(&lvalue, Use::Read, Some(var));
                self.load(&lvalue, Some(slot)).into()
            }
        };
        self.set_variable(var, slot, value.operand);
        self.pass_loans(value.holder, Some(var));
        Ok(())
    }

    fn test_variant(
        &mut self,
        lvalue: &Lvalue<'db>,
        variant: VariantId,
        candidate: &Candidate<'db>,
    ) -> Result<u16> {
        let index = self.tag(lvalue.ty, variant)?.variant;
        if let VariantId::EnumVariantId(_) = variant {
            self.access(
                &lvalue.project(None, Part::Field(u16::MAX, 0), lvalue.ty),
                Use::Read,
                None,
            );
            self.test(candidate, |failure| Op::UnlessVariant(lvalue.place.clone(), index, failure));
        }
        Ok(index)
    }

    fn field_patterns(
        &mut self,
        lvalue: &Lvalue<'db>,
        variant: u16,
        fields: Vec<(u32, PatId)>,
        candidate: &mut Candidate<'db>,
    ) -> Result<()> {
        for (index, pattern) in fields {
            let ty = self.pattern_input_ty(pattern);
            let field = lvalue.project(Some(Step::Field(index)), Part::Field(variant, index), ty);
            self.pattern(pattern, field, candidate)?;
        }
        Ok(())
    }

    fn slice_pattern(
        &mut self,
        lvalue: &Lvalue<'db>,
        prefix: &[PatId],
        middle: Option<PatId>,
        suffix: &[PatId],
        candidate: &mut Candidate<'db>,
    ) -> Result<()> {
        let number = |lower: &mut Self, count: usize| {
            lower.constant(Constant::Int(Int::Usize, count as u128))
        };
        let whole = self.load(lvalue, None);
        let slot = self.frame.new_slot();
        self.builtin("slice::len", vec![whole], lvalue.ty, Some(slot))?;
        let (length, least) = (Operand::Copy(slot), number(self, prefix.len() + suffix.len()));
        let relation = if middle.is_some() { Relation::Ge } else { Relation::Eq };
        self.test(candidate, |failure| Op::Unless(relation, length, least, failure));
        let from_end = |lower: &mut Self, count: usize| {
            let (slot, count) = (lower.frame.new_slot(), number(lower, count));
            lower.emit(Op::Binary(slot, Arithmetic::Sub, length, count));
            Operand::Copy(slot)
        };
        let mut match_at = |lower: &mut Self, pattern: PatId, index: Operand, part: Part| {
            let item =
                lvalue.project(Some(Step::Index(index)), part, lower.pattern_input_ty(pattern));
            lower.pattern(pattern, item, candidate)
        };
        for (index, &pattern) in prefix.iter().enumerate() {
            let position = number(self, index);
            match_at(self, pattern, position, Part::Field(0, index as u32))?;
        }
        if let Some(pattern) = middle {
            let (ends, slot) = (
                vec![number(self, prefix.len()), from_end(self, suffix.len())],
                self.frame.new_slot(),
            );
            self.emit(Op::Record(slot, Tag::RANGE, ends));
            match_at(self, pattern, Operand::Copy(slot), Part::Field(1, 0))?;
        }
        for (index, &pattern) in suffix.iter().enumerate() {
            let position = from_end(self, suffix.len() - index);
            match_at(self, pattern, position, Part::Field(2, index as u32))?;
        }
        Ok(())
    }
}

/// Each pattern with the number of its field, where `..` may stand for some in the middle.
pub fn numbered_fields(patterns: &[PatId], gap: Option<u32>, count: usize) -> Vec<(u32, PatId)> {
    let skipped = count.saturating_sub(patterns.len()) as u32;
    (0..)
        .zip(patterns)
        .map(|(index, &pattern)| {
            (index + if gap.is_some_and(|gap| index >= gap) { skipped } else { 0 }, pattern)
        })
        .collect()
}
