//! A rule as a machine that reads parts, largest first, and forgets what no longer matters.

use super::marks::{Mark, Watch};
use super::window::{fits, reach};
use crate::math::rule::clause::{Clause, Measure};
use crate::math::rule::numbers::{Relation, Test};

const UNLIMITED: usize = usize::MAX;

/// All that the rule needs to know of the parts so far.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Situation {
    /// How many more parts may be taken.
    budget: usize,
    /// How often the size on offer has been taken, if that is limited.
    repeats: usize,
    /// One for each of the machine's watches.
    marks: Vec<Mark>,
    /// The latest parts, oldest first, back to the oldest that a gap or a sum can still reach.
    window: Vec<usize>,
    /// One for each machine of each nest, or `None` once its rule is broken.
    inner: Vec<Option<Situation>>,
    /// The number of parts, if the count is to be split by it.
    pub(super) length: usize,
}

/// An `or` or a `not`.
struct Nest<'a> {
    machines: Vec<Machine<'a>>,
    is_negated: bool,
}

/// For clauses of which none needs listing.
pub(super) struct Machine<'a> {
    n: usize,
    tracks_length: bool,
    /// The most parts that a partition can have.
    pub(super) longest: usize,
    /// What every part must pass.
    sizes: Vec<Test>,
    watches: Vec<Watch<'a>>,
    /// The gaps and sums.
    windowed: Vec<&'a Clause>,
    /// The clauses that may limit repeats.
    repeating: Vec<&'a Clause>,
    nests: Vec<Nest<'a>>,
}

impl<'a> Machine<'a> {
    /// For partitions of `n` or less.
    pub(super) fn new(clauses: &'a [Clause], n: usize, tracks_length: bool) -> Self {
        let (mut sizes, mut longest) = (Vec::new(), n);
        let (mut windowed, mut repeating, mut nests) = (Vec::new(), Vec::new(), Vec::new());
        let inner = |rule: &'a Vec<Clause>| Self::new(rule, n, false);
        for clause in clauses {
            sizes.extend(clause.on_every_part());
            match clause {
                Clause::Largest(test) => {
                    sizes.extend(test.most().map(|most| Relation::AtMost.to(most).into()))
                }
                Clause::Least(test) => {
                    sizes.extend(test.least().map(|least| Relation::AtLeast.to(least).into()))
                }
                Clause::Inside(outer) => sizes.push(Relation::AtMost.to(outer.largest()).into()),
                Clause::Measure(Measure::Length, test) => {
                    longest = test.most().map_or(longest, |most| longest.min(most as usize));
                }
                Clause::Gap { distance, .. } | Clause::Sum { distance, .. } if *distance < n => {
                    windowed.push(clause);
                }
                Clause::Distinct(_) | Clause::Repeats(_) => repeating.push(clause),
                Clause::Either(rules) => {
                    nests.push(Nest {
                        machines: rules.iter().map(inner).collect(),
                        is_negated: false,
                    });
                }
                Clause::Not(rule) => {
                    nests.push(Nest { machines: vec![inner(rule)], is_negated: true })
                }
                _ => {}
            }
        }
        let watches = clauses.iter().filter_map(|clause| Watch::of(clause, n, longest)).collect();
        Self { n, tracks_length, longest, sizes, watches, windowed, repeating, nests }
    }

    /// Whether a part may have this size.
    pub(super) fn allows(&self, part: usize) -> bool {
        self.sizes.iter().all(|test| test.admits(part))
    }

    /// The situation before any part is taken, at the size n + 1, unless the rule cannot be met.
    pub(super) fn start(&self) -> Option<Situation> {
        Some(Situation {
            budget: if self.longest < self.n { self.longest } else { UNLIMITED },
            marks: self.watches.iter().map(Watch::start).collect::<Option<_>>()?,
            inner: self.nests.iter().flat_map(|nest| &nest.machines).map(Self::start).collect(),
            ..Situation::default()
        })
    }

    /// The situation after one more part of a size that it allows, unless that breaks the rule.
    pub(super) fn take(&self, before: &Situation, part: usize) -> Option<Situation> {
        if before.budget == 0
            || !self.windowed.iter().all(|clause| fits(clause, &before.window, part))
        {
            return None;
        }
        let repeats = match self.most_repeats(part) {
            Some(most) => Some(before.repeats + 1).filter(|&repeats| repeats <= most)?,
            None => 0,
        };
        let marks =
            self.watches.iter().zip(&before.marks).map(|(watch, mark)| watch.take(mark, part));
        let within = |machine: &Self, situation: &Situation| {
            if machine.allows(part) { machine.take(situation, part) } else { None }
        };
        let mut after = Situation {
            budget: before.budget - usize::from(before.budget != UNLIMITED),
            repeats,
            marks: marks.collect::<Option<_>>()?,
            window: [&before.window[..], &[part]].concat(),
            inner: self.nested(before, false, &within)?,
            length: before.length + usize::from(self.tracks_length),
        };
        self.forget(&mut after, part);
        Some(after)
    }

    /// The situation on moving down to a smaller size, unless the rule can no longer be met. At
    /// size 0 the partition is finished.
    pub(super) fn skip(&self, before: &Situation, from: usize, to: usize) -> Option<Situation> {
        let marks =
            self.watches.iter().zip(&before.marks).map(|(watch, mark)| watch.skip(mark, from, to));
        let marks = marks.collect::<Option<_>>()?;
        let inner =
            self.nested(before, to == 0, &|machine, situation| machine.skip(situation, from, to))?;
        let Situation { budget, length, .. } = *before;
        if to == 0 {
            return Some(Situation { length, ..Situation::default() });
        }
        let mut after =
            Situation { budget, repeats: 0, marks, window: before.window.clone(), inner, length };
        self.forget(&mut after, to);
        Some(after)
    }

    /// The inner situations after a move, unless that breaks a nest.
    fn nested(
        &self,
        before: &Situation,
        is_last: bool,
        step: &dyn Fn(&Self, &Situation) -> Option<Situation>,
    ) -> Option<Vec<Option<Situation>>> {
        let mut after = Vec::with_capacity(before.inner.len());
        for Nest { machines, is_negated } in &self.nests {
            let start = after.len();
            let pairs = machines.iter().zip(&before.inner[start..]);
            after.extend(pairs.map(|(machine, situation)| step(machine, situation.as_ref()?)));
            let is_alive = after[start..].iter().any(Option::is_some);
            let is_broken = if *is_negated { is_last && is_alive } else { !is_alive };
            if is_broken {
                return None;
            }
        }
        Some(after)
    }

    fn most_repeats(&self, part: usize) -> Option<usize> {
        let most = |clause: &&Clause| match clause {
            Clause::Distinct(only) => only.is_none_or(|parity| parity.has(part)).then_some(1),
            Clause::Repeats(test) => test.bound(Relation::AtMost).map(|most| most as usize),
            _ => None,
        };
        self.repeating.iter().filter_map(most).min().filter(|&most| most < self.n / part)
    }

    /// Drops what cannot affect parts of this size or smaller.
    fn forget(&self, situation: &mut Situation, size: usize) {
        let mut kept = reach(&self.windowed, &situation.window, size, &mut situation.budget);
        if situation.budget == 0 {
            (kept, situation.repeats) = (0, 0);
        }
        situation.window.drain(..situation.window.len() - kept);
    }
}

impl Situation {
    /// Roughly what it costs to copy and compare, in words.
    pub(super) fn weight(&self) -> usize {
        let mark =
            |mark: &Mark| if let Mark::Numbers(numbers) = mark { numbers.len() + 1 } else { 1 };
        let inner = self.inner.iter().map(|situation| match situation {
            Some(situation) => situation.weight() + 4,
            None => 1,
        });
        self.marks.iter().map(mark).chain(inner).sum::<usize>() + self.window.len()
    }
}
