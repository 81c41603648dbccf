//! A rule that speaks only of the sizes of parts, their repeats, their number and their least gap.

use num_integer::Integer;

use crate::math::rule::clause::{Clause, Measure};
use crate::math::rule::numbers::{Relation, Set, Test};

/// The longest run of sizes that is gone through to find a pattern, or to find them all.
pub(super) const MOST_SCANNED: u64 = 1_000_000;

pub(super) struct Shape {
    /// The bounds on a part.
    pub(super) least: u64,
    pub(super) most: Option<u64>,
    /// Any other tests that every part must pass.
    sizes: Vec<Test>,
    /// How often a part may be used: any part, or one that passes the test.
    pub(super) caps: Vec<(Option<Test>, u64)>,
    pub(super) lengths: Vec<Test>,
    /// Between neighbours. A cap of 1 on all parts is here too.
    pub(super) gap: u64,
}

/// The sizes `first`, `first + step` and so on, of which there may be a limited number.
pub(super) struct Progression {
    pub(super) first: u64,
    pub(super) step: u64,
    pub(super) count: Option<u64>,
}

impl Shape {
    pub(super) fn of(clauses: &[Clause]) -> Option<Self> {
        let (sizes, caps, lengths) = Default::default();
        let mut shape = Self { least: 1, most: None, sizes, caps, lengths, gap: 0 };
        let cap = |test: &Test| test.bound(Relation::AtMost).map(|most| most as u64);
        for clause in clauses {
            if let Some(test) = clause.on_every_part() {
                shape.restrict(test);
                continue;
            }
            match clause {
                Clause::Distinct(only) => shape.caps.push((only.map(|parity| parity.test()), 1)),
                Clause::Repeats(test) => shape.caps.push((None, cap(test)?)),
                Clause::CountOf(set, test) if set.listed()?.len() == 1 => {
                    shape.caps.push((Some(set.clone().into()), cap(test)?));
                }
                Clause::Without(banned) if banned.runs().count() == 1 => {
                    let part = Set::of([banned.largest() as i64]);
                    match banned.length() as u64 {
                        1 => shape.restrict(part.complement().into()),
                        times => shape.caps.push((Some(part.into()), times - 1)),
                    }
                }
                Clause::Measure(Measure::Length, test) => shape.lengths.push(test.clone()),
                Clause::Gap { amount, distance: 1, when_larger: None } => match amount.relation {
                    Relation::AtLeast => shape.gap = shape.gap.max(amount.value as u64),
                    _ => return None,
                },
                _ => return None,
            }
        }
        if shape.caps.contains(&(None, 0)) {
            shape.most = Some(0);
        }
        if shape.gap > 0 || shape.caps.contains(&(None, 1)) {
            (shape.gap, shape.caps) = (shape.gap.max(1), vec![(None, 1)]);
        }
        Some(shape)
    }

    fn restrict(&mut self, test: Test) {
        self.least = self.least.max(test.least().unwrap_or(0) as u64);
        self.most = self.most.into_iter().chain(test.most().map(|most| most as u64)).min();
        if !matches!(test, Test::Within(amount) if amount.relation != Relation::OtherThan) {
            self.sizes.push(test);
        }
    }

    pub(super) fn allows(&self, size: u64) -> bool {
        (self.least..=self.most.unwrap_or(u64::MAX)).contains(&size)
            && self.sizes.iter().all(|test| test.admits(size))
    }

    /// How often a part of this size may be used, if that is limited.
    pub(super) fn cap(&self, size: u64) -> Option<u64> {
        let applies = |test: &Option<Test>| test.as_ref().is_none_or(|test| test.admits(size));
        self.caps.iter().filter(|(test, _)| applies(test)).map(|&(_, cap)| cap).min()
    }

    /// From which size the tests repeat, and with what period, if neither is far off.
    pub(super) fn pattern(&self) -> Option<(u64, u64)> {
        let cap_tests = self.caps.iter().filter_map(|(test, _)| test.as_ref());
        let (mut start, mut period) = (self.least, 1_u64);
        for test in self.sizes.iter().chain(cap_tests) {
            let (test_start, test_period) = test.pattern()?;
            start = start.max(test_start as u64);
            period = period.lcm(&(test_period as u64));
            if period > MOST_SCANNED {
                return None;
            }
        }
        Some((start, period))
    }

    /// Every size up to n, unless there are too many to go through.
    pub(super) fn sizes_to(&self, n: u64) -> Option<Vec<u64>> {
        let last = self.most.unwrap_or(n).min(n);
        let among = |candidates: &mut dyn Iterator<Item = u64>, most: u64| {
            let found =
                Vec::from_iter(candidates.take_while(|&size| size <= last).take(most as usize + 1));
            (found.len() as u64 <= most)
                .then(|| found.into_iter().filter(|&size| self.allows(size)).collect())
        };
        let from_set = |test: &Test| match test {
            // More primes than this would be too many to count with, and are slow to find.
            Test::In(set) => among(&mut set.in_order()?.map(|size| size as u64), MOST_SCANNED / 10),
            Test::Within(_) => None,
        };
        if let Some(sizes) = self.sizes.iter().find_map(from_set) {
            return Some(sizes);
        }
        let is_near = last.saturating_sub(self.least) < MOST_SCANNED;
        if is_near { among(&mut (self.least..), MOST_SCANNED) } else { None }
    }

    /// The sizes, if they are evenly spaced.
    pub(super) fn progression(&self) -> Option<Progression> {
        // Two whole periods show how the sizes go on.
        let (start, period) = self.pattern()?;
        let seen = self.most.unwrap_or(u64::MAX).min(start + 2 * period);
        let sizes = self.sizes_to(seen)?;
        let first = sizes.first().copied().unwrap_or(1);
        let step = sizes.get(1).map_or(1, |second| second - first);
        let is_ended = self.most == Some(seen) || sizes.last().is_none_or(|&last| last < start);
        let is_even = sizes.windows(2).all(|pair| pair[1] - pair[0] == step);
        let count = match is_ended {
            true => Some(sizes.len() as u64),
            false => self.most.map(|most| (most - first) / step + 1),
        };
        is_even.then_some(Progression { first, step, count })
    }
}
