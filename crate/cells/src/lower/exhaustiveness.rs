//! Whether patterns cover every value. rust-analyzer gives up on this at a number, a text or a slice.

use ferrers_machine::Value;
use ferrers_machine::code::Operand;
use hir_def::hir::{ExprId, Pat, PatId, RangeOp};
use hir_ty::next_solver::{Ty, TyKind};
use rustc_type_ir::inherent::IntoKind;

use super::patterns::numbered;
use super::state::Lower;
use super::types::int_of;
use crate::problem::Result;

/// A pattern, as far as coverage goes.
#[derive(Clone)]
enum Cover {
    All,
    /// Too few values to matter, as for a text or a decimal.
    Few,
    Either(Vec<Cover>),
    /// One of so many variants, and its fields.
    Variant(usize, usize, Vec<Cover>),
    /// From the first to the second, of the values from 0 to the third.
    Span(u128, u128, u128),
    /// The first items and, if there is a `..`, the last ones.
    Items(Vec<Cover>, Option<Vec<Cover>>),
}

type Row = Vec<Cover>;

/// Past this many steps, the patterns are taken to cover everything.
const PATIENCE: usize = 100_000;

/// Whether some value fits none of the rows.
fn has_gap(rows: Vec<Row>, steps: &mut usize) -> bool {
    *steps += 1;
    if rows.is_empty() || rows[0].is_empty() || *steps > PATIENCE {
        return rows.is_empty();
    }
    let (mut waiting, mut rows) = (rows, Vec::new());
    while let Some(mut row) = waiting.pop() {
        match row.pop() {
            Some(Cover::Either(choices)) => {
                waiting.extend(choices.into_iter().map(|own| [&row[..], &[own]].concat()))
            }
            Some(Cover::Few) | None => {}
            Some(head) => rows.push((head, row)),
        }
    }
    // The rows that a value of some one kind could fit, each with that value's fields put on it.
    let mut misses = |width: usize, fields: &dyn Fn(&Cover) -> Option<Row>| {
        let opened = |(head, rest): &(Cover, Row)| {
            let fields =
                if let Cover::All = head { vec![Cover::All; width] } else { fields(head)? };
            Some([&rest[..], &fields].concat())
        };
        has_gap(rows.iter().filter_map(opened).collect(), steps)
    };
    let heads = || rows.iter().map(|row| &row.0);
    match heads().find(|head| !matches!(head, Cover::All)) {
        Some(&Cover::Variant(_, count, _)) => (0..count).any(|index| {
            let fields = |head: &Cover| match head {
                Cover::Variant(own, _, fields) if *own == index => Some(fields.clone()),
                _ => None,
            };
            misses(heads().find_map(fields).map_or(0, |own| own.len()), &fields)
        }),
        Some(&Cover::Span(.., most)) => {
            let ends = heads().filter_map(|head| {
                if let Cover::Span(_, end, _) = head { end.checked_add(1) } else { None }
            });
            [0].into_iter().chain(ends).filter(|&value| value <= most).any(|value| {
                misses(0, &|head| {
                    matches!(*head, Cover::Span(start, end, _) if (start..=end).contains(&value))
                        .then(Vec::new)
                })
            })
        }
        Some(Cover::Items(..)) => {
            let size = |head: &Cover| {
                if let Cover::Items(first, last) = head {
                    first.len() + last.iter().flatten().count()
                } else {
                    0
                }
            };
            (0..=2 * heads().map(size).max().unwrap_or(0) + 1).any(|length| {
                misses(length, &|head| match head {
                    Cover::Items(first, None) if first.len() == length => Some(first.clone()),
                    Cover::Items(first, Some(last)) => Some(
                        [&first[..], &vec![Cover::All; length.checked_sub(size(head))?], last]
                            .concat(),
                    ),
                    _ => None,
                })
            })
        }
        _ => misses(0, &|_| None),
    }
}

impl<'db> Lower<'_, '_, 'db> {
    /// Fails with this message unless the patterns leave nothing out.
    pub fn require_cover(&mut self, patterns: &[PatId], message: &str) -> Result<()> {
        let rows: Option<Vec<Row>> =
            patterns.iter().map(|&own| Some(vec![self.cover(own)?])).collect();
        match rows.filter(|rows| !rows.is_empty()).is_some_and(|rows| has_gap(rows, &mut 0)) {
            true => self.error(message),
            false => Ok(()),
        }
    }

    /// Nothing, for a pattern of which it cannot be told what it covers.
    fn cover(&mut self, pattern: PatId) -> Option<Cover> {
        let (body, ty) = (self.body, self.infer.pat_ty(pattern).strip_references());
        let variant = self.infer.variant_resolution_for_pat(pattern);
        let all = variant.map_or(vec![], |own| self.unit.variants(own.adt_id(self.db)));
        let width = variant.map_or(ty.as_tuple().map_or(0, |own| own.len()), |own| {
            own.fields(self.db).fields().len()
        });
        let record = |lower: &mut Self, fields: Vec<(u32, PatId)>| {
            let mut covers = vec![Cover::All; width];
            for (index, own) in fields {
                *covers.get_mut(index as usize)? = lower.cover(own)?;
            }
            Some(Cover::Variant(
                all.iter().position(|&own| Some(own) == variant).unwrap_or(0),
                all.len().max(1),
                covers,
            ))
        };
        let mut each = |patterns: &[PatId]| {
            patterns.iter().map(|&own| self.cover(own)).collect::<Option<Row>>()
        };
        match &body[pattern] {
            Pat::Wild | Pat::Rest | Pat::Bind { subpat: None, .. } => Some(Cover::All),
            &Pat::Bind { subpat: Some(inner), .. } | &Pat::Ref { pat: inner, .. } => {
                self.cover(inner)
            }
            Pat::Or(choices) => each(choices).map(Cover::Either),
            Pat::Slice { prefix, slice, suffix } if ty.is_slice() => {
                Some(Cover::Items(each(prefix)?, slice.and(each(suffix))))
            }
            Pat::Tuple { args, ellipsis } | Pat::TupleStruct { args, ellipsis, .. } => {
                record(self, numbered(args, *ellipsis, width))
            }
            Pat::Record { args, .. } => {
                let names = variant?.fields(self.db);
                record(
                    self,
                    args.iter()
                        .filter_map(|own| {
                            Some((names.field(&own.name)?.into_raw().into_u32(), own.pat))
                        })
                        .collect(),
                )
            }
            Pat::Path(_) if variant.is_some() => record(self, Vec::new()),
            Pat::Lit(_) | Pat::Range { .. } if most(ty).is_none() => Some(Cover::Few),
            &Pat::Lit(own) => self.rank(own).and_then(|own| Some(Cover::Span(own, own, most(ty)?))),
            &Pat::Range { start, end, range_type } => {
                let (start, most) = (start.map_or(Some(0), |own| self.rank(own))?, most(ty)?);
                let end = end.map_or(Some(most), |own| {
                    self.rank(own)?.checked_sub((range_type == RangeOp::Exclusive).into())
                })?;
                Some(Cover::Span(start, end, most))
            }
            _ => None,
        }
    }

    /// How many values of its type come before a literal or a constant.
    fn rank(&mut self, expr: ExprId) -> Option<u128> {
        let Ok(Operand::Constant(index)) = self.bound(expr) else { return None };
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
fn most(ty: Ty) -> Option<u128> {
    match ty.kind() {
        TyKind::Bool => Some(1),
        TyKind::Char => Some(letter_rank(char::MAX)),
        _ => int_of(ty).map(|int| u128::MAX >> (128 - int.bits())),
    }
}
