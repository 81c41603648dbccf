//! What each clause means.

use super::clause::Clause;
use crate::math::partition::Partition;

/// What is wrong with a partition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Part(usize),
    Repeat { part: usize, times: usize },
    Empty,
    Largest(usize),
    Least(usize),
    Length(usize),
    Count(usize),
    Contains,
    Gap { larger: usize, smaller: usize },
    Sum(Partition),
    Closure,
}

impl Clause {
    /// The definition of the language: counting and listing are tested against it.
    pub(crate) fn fault(&self, partition: &Partition) -> Option<Fault> {
        let parts = partition.parts();
        let bad_part = |ok: &dyn Fn(usize) -> bool| {
            parts.iter().copied().find(|&part| !ok(part)).map(Fault::Part)
        };
        let bad_run = |ok: &dyn Fn(usize, usize) -> bool| {
            let run = partition.runs().find(|run| !ok(run[0], run.len()))?;
            Some(Fault::Repeat { part: run[0], times: run.len() })
        };
        let length = parts.len();
        match self {
            Self::Parity(parity) => bad_part(&|part| parity.has(part)),
            Self::PartsIn(set) => bad_part(&|part| set.has(part)),
            Self::Parts(amount) => bad_part(&|part| amount.admits(part)),
            Self::Distinct(only) => {
                bad_run(&|part, times| times == 1 || only.is_some_and(|parity| !parity.has(part)))
            }
            Self::Repeats(most) => bad_run(&|_, times| times <= *most),
            Self::Largest(_) | Self::Least(_) if parts.is_empty() => Some(Fault::Empty),
            Self::Largest(k) => (parts[0] != *k).then_some(Fault::Largest(parts[0])),
            Self::Least(k) => (partition.least() != *k).then_some(Fault::Least(partition.least())),
            Self::Length(amount) => (!amount.admits(length)).then_some(Fault::Length(length)),
            Self::LengthIn(set) => (!set.has(length)).then_some(Fault::Length(length)),
            Self::CountOf(set, amount) => {
                let count = parts.iter().filter(|part| set.contains(part)).count();
                (!amount.admits(count)).then_some(Fault::Count(count))
            }
            Self::Without(banned) => {
                let mut rest = parts.iter();
                banned
                    .parts()
                    .iter()
                    .all(|part| rest.any(|own| own == part))
                    .then_some(Fault::Contains)
            }
            Self::Gap { amount, distance, when_larger } => {
                parts.windows(distance + 1).find_map(|run| {
                    let (larger, smaller) = (run[0], run[*distance]);
                    let applies = when_larger.as_ref().is_none_or(|set| set.has(larger));
                    (applies && !amount.admits(larger - smaller))
                        .then_some(Fault::Gap { larger, smaller })
                })
            }
            Self::Sum { set, gap_at_most, distance } => {
                let mut close = parts
                    .windows(distance + 1)
                    .filter(|run| run[0] - run[*distance] <= *gap_at_most);
                close
                    .find(|run| !set.has(run.iter().sum()))
                    .map(|run| Fault::Sum(Partition::from_sorted(run.to_vec())))
            }
            Self::Closure(closure) => (!(closure.test)(partition)).then_some(Fault::Closure),
        }
    }
}
