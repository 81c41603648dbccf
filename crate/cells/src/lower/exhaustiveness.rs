//! Whether patterns cover every value. rust-analyzer gives up on this at a number, a text or a slice.
//!
//! The patterns are the rows of a matrix, which is specialized a column at a time, as in rustc.

use ferrers_machine::Value;
use ferrers_machine::code::Operand;
use hir_def::VariantId;
use hir_def::hir::{ExprId, Pat, PatId, RangeOp};
use hir_ty::next_solver::{Ty, TyKind};
use rustc_type_ir::inherent::IntoKind;

use super::patterns::numbered_fields;
use super::state::Lower;
use super::types::int_of;
use crate::problem::Result;

/// A pattern, as far as exhaustiveness goes.
#[derive(Clone)]
enum Pattern {
    Wildcard,
    /// Too few values to matter, as for a text or a decimal.
    Opaque,
    Or(Vec<Pattern>),
    /// One of `count` variants. A struct or a tuple has just one.
    Variant {
        index: usize,
        count: usize,
        fields: Vec<Pattern>,
    },
    /// The ranks `start..=end`, in a type that has `0..=max`.
    Range {
        start: u128,
        end: u128,
        max: u128,
    },
    /// There is a suffix only if there is a `..`.
    Slice {
        prefix: Vec<Pattern>,
        suffix: Option<Vec<Pattern>>,
    },
}

/// The outermost form of a value.
#[derive(Clone, Copy)]
enum Constructor {
    Variant {
        index: usize,
        arity: usize,
    },
    Rank(u128),
    Slice {
        length: usize,
    },
    /// One that only a wildcard matches.
    Missing,
}

/// Its head, the column that is looked at next, is its last.
type Row = Vec<Pattern>;

/// Past this many steps, the patterns are taken to cover everything.
const MOST_STEPS: usize = 100_000;

impl Constructor {
    fn arity(self) -> usize {
        match self {
            Self::Variant { arity, .. } => arity,
            Self::Slice { length } => length,
            Self::Rank(_) | Self::Missing => 0,
        }
    }
}

impl Pattern {
    /// What it asks of the fields of a value with this constructor, if it can match one.
    fn specialize(&self, constructor: Constructor) -> Option<Row> {
        match (self, constructor) {
            (Self::Wildcard, _) => Some(vec![Self::Wildcard; constructor.arity()]),
            (Self::Variant { index, fields, .. }, Constructor::Variant { index: wanted, .. }) => {
                (*index == wanted).then(|| fields.clone())
            }
            (&Self::Range { start, end, .. }, Constructor::Rank(rank)) => {
                (start..=end).contains(&rank).then(Vec::new)
            }
            (Self::Slice { prefix, suffix: None }, Constructor::Slice { length }) => {
                (prefix.len() == length).then(|| prefix.clone())
            }
            (Self::Slice { prefix, suffix: Some(suffix) }, Constructor::Slice { length }) => {
                let middle = vec![Self::Wildcard; length.checked_sub(self.arity())?];
                Some([&prefix[..], &middle, suffix].concat())
            }
            _ => None,
        }
    }

    /// How many fields or items it names.
    fn arity(&self) -> usize {
        match self {
            Self::Variant { fields, .. } => fields.len(),
            Self::Slice { prefix, suffix } => prefix.len() + suffix.as_ref().map_or(0, Vec::len),
            _ => 0,
        }
    }
}

/// Whether some value matches none of the rows.
fn has_witness(rows: Vec<Row>, steps: &mut usize) -> bool {
    *steps += 1;
    if rows.is_empty() || rows[0].is_empty() || *steps > MOST_STEPS {
        return rows.is_empty();
    }
    let (heads, tails) = split_heads(rows);
    for constructor in split_constructors(&heads) {
        let mut specialized = Vec::new();
        for (head, tail) in heads.iter().zip(&tails) {
            if let Some(fields) = head.specialize(constructor) {
                specialized.push([&tail[..], &fields].concat());
            }
        }
        if has_witness(specialized, steps) {
            return true;
        }
    }
    false
}

/// The head of each row, and the rest of it. An or-pattern makes a row for each of its choices,
/// and an opaque one makes none.
fn split_heads(mut rows: Vec<Row>) -> (Vec<Pattern>, Vec<Row>) {
    let (mut heads, mut tails) = (Vec::new(), Vec::new());
    while let Some(mut row) = rows.pop() {
        match row.pop() {
            Some(Pattern::Or(choices)) => {
                rows.extend(choices.into_iter().map(|choice| [&row[..], &[choice]].concat()))
            }
            Some(Pattern::Opaque) | None => {}
            Some(head) => {
                heads.push(head);
                tails.push(row);
            }
        }
    }
    (heads, tails)
}

/// The constructors to try: if no value with one of these is left out, then none is.
fn split_constructors(heads: &[Pattern]) -> Vec<Constructor> {
    match heads.iter().find(|head| !matches!(head, Pattern::Wildcard)) {
        Some(&Pattern::Variant { count, .. }) => {
            let variant = |wanted| {
                let is_wanted = |head: &&Pattern| match head {
                    Pattern::Variant { index, .. } => *index == wanted,
                    _ => false,
                };
                let arity = heads.iter().find(is_wanted).map_or(0, Pattern::arity);
                Constructor::Variant { index: wanted, arity }
            };
            (0..count).map(variant).collect()
        }
        // A gap begins at the first value, or just after a range.
        Some(&Pattern::Range { max, .. }) => {
            let mut ranks = vec![Constructor::Rank(0)];
            for head in heads {
                if let Pattern::Range { end, .. } = *head
                    && end < max
                {
                    ranks.push(Constructor::Rank(end + 1));
                }
            }
            ranks
        }
        Some(Pattern::Slice { .. }) => {
            let longest = heads.iter().map(Pattern::arity).max().unwrap_or(0);
            (0..=2 * longest + 1).map(|length| Constructor::Slice { length }).collect()
        }
        _ => vec![Constructor::Missing],
    }
}

impl<'db> Lower<'_, '_, 'db> {
    /// Fails with this message unless the patterns leave nothing out.
    pub fn check_exhaustive(&mut self, patterns: &[PatId], message: &str) -> Result<()> {
        let Some(column) = self.deconstruct_all(patterns) else { return Ok(()) };
        let rows: Vec<Row> = column.into_iter().map(|pattern| vec![pattern]).collect();
        if !rows.is_empty() && has_witness(rows, &mut 0) {
            return self.error(message);
        }
        Ok(())
    }

    fn deconstruct_all(&mut self, patterns: &[PatId]) -> Option<Vec<Pattern>> {
        patterns.iter().map(|&pattern| self.deconstruct(pattern)).collect()
    }

    /// Nothing, for a pattern of which it cannot be told what it covers.
    fn deconstruct(&mut self, pattern: PatId) -> Option<Pattern> {
        let (body, ty) = (self.body, self.infer.pat_ty(pattern).strip_references());
        let variant = self.infer.variant_resolution_for_pat(pattern);
        let arity = match variant {
            Some(variant) => variant.fields(self.db).fields().len(),
            None => ty.as_tuple().map_or(0, |fields| fields.len()),
        };
        match &body[pattern] {
            Pat::Wild | Pat::Rest | Pat::Bind { subpat: None, .. } => Some(Pattern::Wildcard),
            &Pat::Bind { subpat: Some(inner), .. } | &Pat::Ref { pat: inner, .. } => {
                self.deconstruct(inner)
            }
            Pat::Or(choices) => self.deconstruct_all(choices).map(Pattern::Or),
            Pat::Slice { prefix, slice, suffix } if ty.is_slice() => Some(Pattern::Slice {
                prefix: self.deconstruct_all(prefix)?,
                suffix: slice.and(self.deconstruct_all(suffix)),
            }),
            Pat::Tuple { args, ellipsis } | Pat::TupleStruct { args, ellipsis, .. } => {
                self.deconstruct_variant(variant, arity, numbered_fields(args, *ellipsis, arity))
            }
            Pat::Record { args, .. } => {
                let declared = variant?.fields(self.db);
                let fields = args.iter().filter_map(|field| {
                    Some((declared.field(&field.name)?.into_raw().into_u32(), field.pat))
                });
                self.deconstruct_variant(variant, arity, fields.collect())
            }
            Pat::Path(_) if variant.is_some() => {
                self.deconstruct_variant(variant, arity, Vec::new())
            }
            Pat::Lit(_) | Pat::Range { .. } if max_rank(ty).is_none() => Some(Pattern::Opaque),
            &Pat::Lit(literal) => {
                let rank = self.rank(literal)?;
                Some(Pattern::Range { start: rank, end: rank, max: max_rank(ty)? })
            }
            &Pat::Range { start, end, range_type } => {
                let (start, max) =
                    (start.map_or(Some(0), |start| self.rank(start))?, max_rank(ty)?);
                let end = match end {
                    Some(end) if range_type == RangeOp::Exclusive => {
                        self.rank(end)?.checked_sub(1)?
                    }
                    Some(end) => self.rank(end)?,
                    None => max,
                };
                Some(Pattern::Range { start, end, max })
            }
            _ => None,
        }
    }

    /// A tuple is given no variant. The fields that are not written are wildcards.
    fn deconstruct_variant(
        &mut self,
        variant: Option<VariantId>,
        arity: usize,
        written: Vec<(u32, PatId)>,
    ) -> Option<Pattern> {
        let mut fields = vec![Pattern::Wildcard; arity];
        for (index, field) in written {
            *fields.get_mut(index as usize)? = self.deconstruct(field)?;
        }
        let siblings =
            variant.map_or(vec![], |variant| self.unit.variants(variant.adt_id(self.db)));
        let index = siblings.iter().position(|&sibling| Some(sibling) == variant).unwrap_or(0);
        Some(Pattern::Variant { index, count: siblings.len().max(1), fields })
    }

    /// How many values of its type come before a literal or a constant.
    fn rank(&mut self, expr: ExprId) -> Option<u128> {
        let Ok(Operand::Constant(index)) = self.pattern_constant(expr) else { return None };
        Some(match Value::from(&self.unit.program.constants[index as usize]) {
            Value::Bool(truth) => truth.into(),
            Value::Char(letter) => letter_rank(letter),
            value => value.as_int().map(|(int, bits)| {
                if int.is_signed() { bits.wrapping_add(int.max() + 1) } else { bits }
            })?,
        })
    }
}

/// The surrogates are not characters.
fn letter_rank(letter: char) -> u128 {
    u128::from(letter) - if letter > '\u{d7ff}' { 0x800 } else { 0 }
}

/// The rank of a type's last value, if patterns could list them all.
fn max_rank(ty: Ty) -> Option<u128> {
    match ty.kind() {
        TyKind::Bool => Some(1),
        TyKind::Char => Some(letter_rank(char::MAX)),
        _ => int_of(ty).map(|int| u128::MAX >> (128 - int.bits())),
    }
}
