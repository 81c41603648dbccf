//! What each clause means.

use super::clause::{Clause, Measure};
use super::numbers::{Relation, Test};
use crate::math::partition::Partition;

/// How a partition breaks a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Violation {
    Part(usize),
    Repeat {
        part: usize,
        times: usize,
    },
    /// As `Repeat`, where the part may be used too seldom.
    Rare {
        part: usize,
        times: usize,
    },
    Empty,
    Largest(usize),
    Least(usize),
    Measure(Measure, i64),
    Count(usize),
    Contains,
    /// Rows are numbered from 1.
    Row {
        row: usize,
        dots: usize,
    },
    Gap {
        larger: usize,
        smaller: usize,
    },
    Sum(Partition),
    Conjugate(Partition),
    Hook(usize),
    /// One for each choice.
    Each(Vec<Violation>),
    Meets,
    Closure,
}

/// The violation of the first of these clauses that the partition breaks.
pub(crate) fn first_violation(clauses: &[Clause], partition: &Partition) -> Option<Violation> {
    clauses.iter().find_map(|clause| clause.violation(partition))
}

impl Clause {
    /// The definition of the language: counting and listing are tested against it.
    pub(crate) fn violation(&self, partition: &Partition) -> Option<Violation> {
        let parts = partition.parts();
        let bad_part = |ok: &dyn Fn(usize) -> bool| {
            parts.iter().copied().find(|&part| !ok(part)).map(Violation::Part)
        };
        let bad_run = |ok: &dyn Fn(usize, usize) -> bool| {
            let run = partition.runs().find(|run| !ok(run[0], run.len()))?;
            Some(Violation::Repeat { part: run[0], times: run.len() })
        };
        // A test of the largest or the least asks for some part, unless it only forbids.
        let no_parts = |test: &Test, every: Relation| {
            test.bound(every)
                .or(test.bound(Relation::OtherThan))
                .is_none()
                .then_some(Violation::Empty)
        };
        let bad_row = |other: &Partition, ok: fn(&usize, &usize) -> bool| {
            let at =
                |diagram: &Partition, row: usize| diagram.parts().get(row).copied().unwrap_or(0);
            let mut rows = 0..parts.len().max(other.length());
            let row = rows.find(|&row| !ok(&at(partition, row), &at(other, row)))?;
            Some(Violation::Row { row: row + 1, dots: at(partition, row) })
        };
        match self {
            Self::Parity(parity) => bad_part(&|part| parity.has(part)),
            Self::Parts(test) => bad_part(&|part| test.admits(part)),
            Self::Distinct(only) => {
                bad_run(&|part, times| times == 1 || only.is_some_and(|parity| !parity.has(part)))
            }
            Self::Repeats(test) => match bad_run(&|_, times| test.admits(times))? {
                Violation::Repeat { part, times } if test.bound(Relation::AtMost).is_none() => {
                    Some(Violation::Rare { part, times })
                }
                violation => Some(violation),
            },
            Self::Largest(test) if parts.is_empty() => no_parts(test, Relation::AtMost),
            Self::Least(test) if parts.is_empty() => no_parts(test, Relation::AtLeast),
            Self::Largest(test) => (!test.admits(parts[0])).then_some(Violation::Largest(parts[0])),
            Self::Least(test) => {
                (!test.admits(partition.least())).then_some(Violation::Least(partition.least()))
            }
            Self::Measure(measure, test) => {
                let value = measure.of(partition);
                (!test.admits(value)).then_some(Violation::Measure(*measure, value))
            }
            Self::CountOf(set, test) => {
                let count = parts.iter().filter(|&part| set.has(part)).count();
                (!test.admits(count)).then_some(Violation::Count(count))
            }
            Self::Without(banned) => {
                let mut rest = parts.iter();
                let has_all = banned.parts().iter().all(|wanted| rest.any(|part| part == wanted));
                has_all.then_some(Violation::Contains)
            }
            Self::Inside(outer) => bad_row(outer, usize::le),
            Self::Covers(inner) => bad_row(inner, usize::ge),
            Self::Gap { amount, distance, when_larger } => {
                parts.windows(distance + 1).find_map(|run| {
                    let (larger, smaller) = (run[0], run[*distance]);
                    let applies = when_larger.as_ref().is_none_or(|set| set.has(larger));
                    (applies && !amount.admits(larger - smaller))
                        .then_some(Violation::Gap { larger, smaller })
                })
            }
            Self::Sum { set, gap, distance } => {
                let mut close =
                    parts.windows(distance + 1).filter(|run| gap.admits(run[0] - run[*distance]));
                close
                    .find(|run| !set.has(run.iter().sum::<usize>()))
                    .map(|run| Violation::Sum(Partition::from_sorted(run.to_vec())))
            }
            Self::SelfConjugate => {
                let conjugate = partition.conjugate();
                (conjugate != *partition).then_some(Violation::Conjugate(conjugate))
            }
            // A hook whose length is a multiple of t comes with one of length t.
            Self::Core(t) => partition.has_hook(*t).then_some(Violation::Hook(*t)),
            Self::Either(rules) => {
                let violations = rules.iter().map(|rule| first_violation(rule, partition));
                violations.collect::<Option<_>>().map(Violation::Each)
            }
            Self::Not(rule) => {
                first_violation(rule, partition).is_none().then_some(Violation::Meets)
            }
            Self::Closure(closure) => (!(closure.test)(partition)).then_some(Violation::Closure),
        }
    }
}
