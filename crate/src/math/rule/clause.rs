//! The clauses of the rule language, as data.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::numbers::{Amount, Relation, Set, Test};
use crate::math::partition::Partition;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parity {
    Even,
    Odd,
}

impl Parity {
    pub(crate) fn has(self, number: usize) -> bool {
        (number % 2 == 1) == (self == Self::Odd)
    }

    pub(crate) fn word(self) -> &'static str {
        if self == Self::Odd { "odd" } else { "even" }
    }

    pub(crate) fn test(self) -> Test {
        Set::residues(2, [i64::from(self == Self::Odd)]).into()
    }
}

/// A number that belongs to a whole partition, and is 0 for the empty one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Length,
    Sizes,
    Rank,
    Crank,
    Durfee,
}

impl Measure {
    pub(crate) const ALL: [Self; 5] =
        [Self::Length, Self::Sizes, Self::Rank, Self::Crank, Self::Durfee];

    /// In the rule language.
    pub(crate) fn word(self) -> &'static str {
        ["length", "sizes", "rank", "crank", "durfee"][self as usize]
    }

    pub(crate) fn is_signed(self) -> bool {
        matches!(self, Self::Rank | Self::Crank)
    }

    pub(crate) fn of(self, partition: &Partition) -> i64 {
        match self {
            Self::Length => partition.length() as i64,
            Self::Sizes => partition.runs().count() as i64,
            Self::Rank => partition.rank(),
            Self::Crank => partition.crank(),
            Self::Durfee => partition.durfee() as i64,
        }
    }
}

type Function = dyn Fn(&Partition) -> bool + Send + Sync + RefUnwindSafe + UnwindSafe;

/// A user's own test, which is equal only to its own copies.
#[derive(Clone)]
pub(crate) struct Closure {
    pub(crate) description: String,
    pub(crate) test: Arc<Function>,
}

impl PartialEq for Closure {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.test, &other.test)
    }
}

impl Eq for Closure {}

/// One clause. [`Clause::violation`] defines what each means.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Clause {
    Parity(Parity),
    /// Of all parts, or of those of one parity.
    Distinct(Option<Parity>),
    Parts(Test),
    Largest(Test),
    Least(Test),
    Measure(Measure, Test),
    Repeats(Test),
    /// The set has no modulus, and is not negated.
    CountOf(Set, Test),
    /// Never empty, like the next two.
    Without(Partition),
    Inside(Partition),
    Covers(Partition),
    Gap {
        amount: Amount,
        distance: usize,
        when_larger: Option<Set>,
    },
    Sum {
        set: Set,
        gap: Amount,
        distance: usize,
    },
    SelfConjugate,
    /// Never of 0.
    Core(usize),
    /// Two or more rules.
    Either(Vec<Vec<Clause>>),
    Not(Vec<Clause>),
    Closure(Closure),
}

impl Clause {
    /// A choice among rules, in which none is itself just a choice.
    pub(crate) fn either(rules: impl IntoIterator<Item = Vec<Self>>) -> Self {
        let opened = rules.into_iter().flat_map(|rule| match &rule[..] {
            [Self::Either(inner)] => inner.clone(),
            _ => vec![rule],
        });
        Self::Either(opened.collect())
    }

    /// The clauses directly within it.
    fn inner(&self) -> Vec<&Self> {
        match self {
            Self::Either(rules) => rules.iter().flatten().collect(),
            Self::Not(rule) => rule.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// Itself, and every clause within it.
    pub(crate) fn all(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.inner().into_iter().flat_map(Self::all)).collect()
    }

    /// How many of `or` and `not` stand round the deepest clause.
    pub(crate) fn depth(&self) -> usize {
        let is_nest = matches!(self, Self::Either(_) | Self::Not(_));
        self.inner().into_iter().map(Self::depth).max().unwrap_or(0) + usize::from(is_nest)
    }

    /// Whether it depends on so much of a partition that the machine cannot follow it.
    pub(crate) fn needs_listing(&self) -> bool {
        match self {
            Self::Closure(_) | Self::SelfConjugate => true,
            Self::Measure(Measure::Crank, test) => test.changes().is_none(),
            _ => self.inner().into_iter().any(Self::needs_listing),
        }
    }

    /// The test that it puts to every part, if it asks no more than that.
    pub(crate) fn on_every_part(&self) -> Option<Test> {
        match self {
            Self::Parity(parity) => Some(parity.test()),
            Self::Parts(test) => Some(test.clone()),
            Self::Largest(test) => test.bound(Relation::AtMost).map(|_| test.clone()),
            Self::Least(test) => test.bound(Relation::AtLeast).map(|_| test.clone()),
            Self::CountOf(set, test) if test.most() == Some(0) && test.admits(0) => {
                Some(set.clone().complement().into())
            }
            _ => None,
        }
    }
}
