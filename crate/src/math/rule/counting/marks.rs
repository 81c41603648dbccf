//! What the machine remembers for one clause, and how each part and each change of size alters that.

use crate::math::partition::Partition;
use crate::math::rule::clause::{Clause, Measure};
use crate::math::rule::numbers::{Relation, Set, Test};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Mark {
    /// The clause holds, whatever follows.
    Met,
    Number(i64),
    Numbers(Vec<i64>),
}

/// In place of a number that the first part will give.
const UNSET: i64 = i64::MIN;

/// A test of a count that only rises.
pub(super) struct Rising<'a> {
    test: &'a Test,
    /// From here on, all counts that can be reached fare alike.
    steady: i64,
}

impl<'a> Rising<'a> {
    fn new(test: &'a Test, most: usize) -> Self {
        let steady = (1..=most).rfind(|&count| test.admits(count) != test.admits(count - 1));
        Self { test, steady: steady.unwrap_or(0) as i64 }
    }

    /// The mark for a count, unless it is doomed.
    fn at(&self, count: i64) -> Option<Mark> {
        match count >= self.steady {
            true => self.finally(count),
            false => {
                Some(Mark::Number(self.test.modulus().map_or(count, |modulus| count % modulus)))
            }
        }
    }

    fn finally(&self, count: i64) -> Option<Mark> {
        met_if(self.test.admits(count))
    }
}

fn met_if(holds: bool) -> Option<Mark> {
    holds.then_some(Mark::Met)
}

/// A clause that needs a memory. Each says what its mark holds.
pub(super) enum Watch<'a> {
    /// Whether the empty partition passes. The first part settles it.
    Largest(&'a Test, bool),
    /// 1 if the last part passed.
    Least(&'a Test, bool),
    /// How many parts there have been, or how many in the set.
    Count(Option<&'a Set>, Rising<'a>),
    /// Twice the number of sizes so far, and 1 more if the size on offer is among them.
    Sizes(Rising<'a>),
    /// The side of the square so far.
    Durfee(Rising<'a>),
    /// How often the size on offer has been taken.
    Repeats(Rising<'a>),
    /// The rank so far, which only falls. All ranks below the number fare alike.
    Rank(&'a Test, Option<i64>),
    /// See [`crank_take`]. The numbers are those at which the test changes.
    Crank(&'a Test, Vec<i64>),
    /// How many of its parts have been met, in order.
    Without(&'a Partition),
    /// The number of rows, for this and the next.
    Inside(&'a Partition),
    Covers(&'a Partition),
    /// The edge of the diagram is a path, with a step for each part and each change of size by 1.
    /// A hook of length t is a part and, t steps later, a change. The mark says how many steps ago each
    /// part was, back to t.
    Core(i64),
}

impl<'a> Watch<'a> {
    /// For partitions of `n` or less, with at most `longest` parts.
    pub(super) fn of(clause: &'a Clause, n: usize, longest: usize) -> Option<Self> {
        let passes_empty = || clause.violation(&Partition::from_sorted(Vec::new())).is_none();
        Some(match clause {
            _ if clause.on_every_part().is_some() => return None,
            Clause::Largest(test) => Self::Largest(test, passes_empty()),
            Clause::Least(test) => Self::Least(test, passes_empty()),
            Clause::Measure(Measure::Length, test) => Self::Count(None, Rising::new(test, longest)),
            Clause::CountOf(set, test) => Self::Count(Some(set), Rising::new(test, longest)),
            Clause::Measure(Measure::Sizes, test) => {
                Self::Sizes(Rising::new(test, (2 * n).isqrt()))
            }
            Clause::Measure(Measure::Durfee, test) => Self::Durfee(Rising::new(test, n.isqrt())),
            Clause::Measure(Measure::Rank, test) => {
                Self::Rank(test, test.changes().map(|all| all.first().copied().unwrap_or(n as i64)))
            }
            Clause::Measure(Measure::Crank, test) => Self::Crank(test, test.changes()?),
            Clause::Repeats(test) if test.bound(Relation::AtMost).is_none() => {
                Self::Repeats(Rising::new(test, longest))
            }
            Clause::Without(banned) => Self::Without(banned),
            Clause::Inside(outer) => Self::Inside(outer),
            Clause::Covers(inner) => Self::Covers(inner),
            Clause::Core(t) if *t <= n => Self::Core(*t as i64),
            _ => return None,
        })
    }

    /// The mark before any part, unless the clause cannot be met.
    pub(super) fn start(&self) -> Option<Mark> {
        Some(match self {
            Self::Count(_, rising) | Self::Sizes(rising) | Self::Durfee(rising) => {
                return rising.at(0);
            }
            Self::Least(_, passes_empty) => Mark::Number((*passes_empty).into()),
            Self::Rank(..) => Mark::Number(UNSET),
            Self::Crank(..) => Mark::Numbers(vec![UNSET, 0, 0]),
            Self::Core(_) => Mark::Numbers(Vec::new()),
            _ => Mark::Number(0),
        })
    }

    /// The mark after one more part, unless the clause is broken.
    pub(super) fn take(&self, mark: &Mark, part: usize) -> Option<Mark> {
        let old = match (self, mark) {
            (_, Mark::Number(old)) => *old,
            (Self::Crank(test, _), Mark::Numbers(old)) => return Some(crank_take(test, old, part)),
            (Self::Core(t), Mark::Numbers(ages)) => {
                let older = ages.iter().filter(|&age| age < t).map(|age| age + 1);
                return Some(Mark::Numbers(older.chain([1]).collect()));
            }
            _ => return Some(Mark::Met),
        };
        let row = |of: &Partition| of.parts().get(old as usize).copied();
        Some(Mark::Number(match self {
            Self::Largest(test, _) => return met_if(test.admits(part)),
            Self::Least(test, _) => test.admits(part).into(),
            Self::Count(set, rising) if set.is_none_or(|set| set.has(part)) => {
                return rising.at(old + 1);
            }
            Self::Sizes(rising) if old % 2 == 0 => match rising.at(old / 2 + 1)? {
                Mark::Number(count) => 2 * count + 1,
                settled => return Some(settled),
            },
            // The side is kept whole, since it is compared with the parts.
            Self::Durfee(rising) if part as i64 > old && old + 1 >= rising.steady => {
                return rising.finally(old + 1);
            }
            Self::Durfee(_) => old + i64::from(part as i64 > old),
            Self::Repeats(rising) if old + 1 >= rising.steady => {
                rising.finally(old + 1).map(|_| rising.steady.max(1))?
            }
            Self::Repeats(rising) => rising.test.modulus().map_or(old, |modulus| old % modulus) + 1,
            Self::Rank(test, floor) => {
                let rank = if old == UNSET { part as i64 } else { old } - 1;
                if floor.is_some_and(|floor| rank < floor) {
                    return met_if(test.admits(rank));
                }
                test.modulus().map_or(rank, |modulus| rank.rem_euclid(modulus))
            }
            Self::Without(banned) if row(banned) == Some(part) => {
                Some(old + 1).filter(|&met| met < banned.length() as i64)?
            }
            Self::Inside(outer) => row(outer).filter(|&most| part <= most).map(|_| old + 1)?,
            Self::Covers(inner) if old + 1 == inner.length() as i64 => return Some(Mark::Met),
            Self::Covers(_) => old + 1,
            _ => old,
        }))
    }

    /// The mark on moving down from one size to another, unless the clause can no longer be met. At
    /// size 0 the partition is finished.
    pub(super) fn skip(&self, mark: &Mark, from: usize, to: usize) -> Option<Mark> {
        let old = match (self, mark) {
            (_, Mark::Number(old)) => *old,
            (Self::Crank(test, changes), Mark::Numbers(old)) => {
                return crank_skip(test, changes, old, from as i64, to as i64);
            }
            (Self::Core(t), Mark::Numbers(ages)) => {
                let older =
                    ages.iter().map(|age| Some(age + (from - to) as i64).filter(|age| age <= t));
                return older.collect::<Option<_>>().map(Mark::Numbers);
            }
            _ => return Some(Mark::Met),
        };
        let is_past = |of: &Partition| of.parts().get(old as usize).is_some_and(|&next| to < next);
        // Whether no part that is still to come can pass this test.
        let is_below = |least: Option<i64>| (to as i64) < least.unwrap_or(1).max(1);
        match self {
            Self::Largest(test, passes_empty) if is_below(test.least()) => met_if(*passes_empty),
            Self::Least(..) if to == 0 => met_if(old == 1),
            Self::Count(set, rising) if is_below(set.and_then(|set| set.in_order()?.next())) => {
                rising.finally(old)
            }
            Self::Sizes(rising) if to == 0 => rising.finally(old / 2),
            Self::Sizes(_) => Some(Mark::Number(old - old % 2)),
            Self::Durfee(rising) if to as i64 <= old => rising.finally(old),
            Self::Repeats(rising) => {
                (old == 0 || rising.test.admits(old)).then_some(Mark::Number(0))
            }
            Self::Rank(test, _) if to == 0 => {
                met_if(test.admits(if old == UNSET { 0 } else { old }))
            }
            Self::Without(banned) if is_past(banned) => Some(Mark::Met),
            Self::Covers(inner) if is_past(inner) => None,
            _ => Some(Mark::Number(old)),
        }
    }
}

/// With w ones, the crank is the number of parts above w, less w. That falls as w rises. So for each
/// value at which the test changes, it is enough to know the most ones that still reach it.
///
/// The mark has whether the largest part passes, for when there are no ones; the number of parts, while
/// it matters; the number of ones; and those greatest w, as they are found.
fn crank_take(test: &Test, old: &[i64], part: usize) -> Mark {
    let mut new = old.to_vec();
    if new[0] == UNSET {
        new[0] = test.admits(part).into();
    }
    match part {
        1 => (new[0], new[1], new[2]) = (0, 0, (old[2] + 1).min(old.get(3).unwrap_or(&0) + 1)),
        _ if old[1] != UNSET => new[1] += 1,
        _ => {}
    }
    Mark::Numbers(new)
}

fn crank_skip(test: &Test, changes: &[i64], old: &[i64], from: i64, to: i64) -> Option<Mark> {
    if to == 0 {
        let limits = changes.iter().zip(&old[3..]);
        let reached = limits.take_while(|&(_, &most_ones)| old[2] <= most_ones).last();
        let below_all = changes.first().map_or(0, |first| first - 1);
        return met_if(match (old[2], old[0]) {
            (0, UNSET) => test.admits(0),
            (0, passed) => passed == 1,
            _ => test.admits(reached.map_or(below_all, |(&change, _)| change)),
        });
    }
    let mut new = old.to_vec();
    let most_ones = changes[old.len() - 3..].iter().map(|change| (old[1] - change).min(from - 1));
    new.extend(most_ones.take_while(|&ones| ones >= to));
    if new.len() - 3 == changes.len() {
        new[1] = UNSET;
    }
    Some(Mark::Numbers(new))
}
