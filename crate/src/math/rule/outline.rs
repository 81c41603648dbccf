//! Dividing a rule into what the machine can follow, and what must be tested on each partition.

use super::clause::{Clause, Measure, Parity};
use super::numbers::Relation;
use super::semantics::first_violation;
use crate::math::partition::Partition;

/// A rule's partitions are those of the `base`, unfolded if need be, that pass the `filters`.
#[derive(Clone)]
pub(super) struct Outline {
    pub(super) base: Vec<Clause>,
    /// Whether the base gives the diagonal hooks of self-conjugate partitions. That keeps the order.
    pub(super) is_folded: bool,
    pub(super) filters: Vec<Clause>,
}

/// What a clause says of the diagonal hooks of a self-conjugate partition, if that is a clause.
fn of_hooks(clause: &Clause) -> Option<Clause> {
    match clause {
        Clause::SelfConjugate => Some(Clause::Parity(Parity::Odd)),
        Clause::Measure(Measure::Durfee, test) => {
            Some(Clause::Measure(Measure::Length, test.clone()))
        }
        Clause::Parts(test) | Clause::Largest(test) | Clause::Measure(Measure::Length, test) => {
            Some(Clause::Parts(Relation::AtMost.to(2 * test.bound(Relation::AtMost)?).into()))
        }
        _ => None,
    }
}

impl Outline {
    pub(super) fn of(clauses: &[Clause]) -> Self {
        let is_folded = clauses.contains(&Clause::SelfConjugate);
        let (mut base, mut filters) = (Vec::new(), Vec::new());
        base.extend(is_folded.then_some(Clause::Distinct(None)));
        for clause in clauses {
            let followed = match is_folded {
                true => of_hooks(clause),
                false => (!clause.needs_listing()).then(|| clause.clone()),
            };
            match followed {
                Some(followed) => base.push(followed),
                None => filters.push(clause.clone()),
            }
        }
        Self { base, is_folded, filters }
    }

    /// The rule's partition for one of the base, if there is one.
    pub(super) fn admit(&self, partition: Partition) -> Option<Partition> {
        let whole = if self.is_folded { unfolded(partition.parts()) } else { partition };
        first_violation(&self.filters, &whole).is_none().then_some(whole)
    }

    /// The base's partition for one of the rule.
    pub(super) fn in_base(&self, partition: &Partition) -> Partition {
        let hook = |row: usize| 2 * (partition.parts()[row] - row) - 1;
        match self.is_folded {
            true => Partition::from_sorted((0..partition.durfee()).map(hook).collect()),
            false => partition.clone(),
        }
    }
}

fn unfolded(hooks: &[usize]) -> Partition {
    let mut rows =
        Vec::from_iter(hooks.iter().enumerate().map(|(row, hook)| row + hook.div_ceil(2)));
    for column in hooks.len()..rows.first().copied().unwrap_or(0) {
        rows.push(rows[..hooks.len()].partition_point(|&row| row > column));
    }
    Partition::from_sorted(rows)
}
