//! Building a rule in Rust, a clause at a time.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::Rule;
use super::clause::{Clause, Closure, Measure, Parity};
use super::numbers::{Amount, Relation, Set, Test};
use super::text::plain_set;
use crate::error::{Error, OrRefuse};
use crate::limits::{self, RULE_NUMBER, RULE_SET};
use crate::math::partition::{Partition, partition};
use crate::whole::Whole;

#[track_caller]
fn number(value: impl Whole) -> usize {
    RULE_NUMBER.index(value).or_refuse()
}

#[track_caller]
fn positive(what: &str, value: impl Whole) -> usize {
    number(limits::at_least(what, 1, value).or_refuse())
}

#[track_caller]
fn numbers(members: impl IntoIterator<Item = impl Whole>) -> Set {
    Set::of(RULE_SET.collect(members).or_refuse().into_iter().map(|member| number(member) as i64))
}

#[track_caller]
fn residues(modulus: impl Whole, members: impl IntoIterator<Item = impl Whole>) -> Set {
    let modulus = positive("the modulus", modulus);
    let reduced = members.into_iter().map(|member| member.widen().rem_euclid(modulus as i128));
    Set { modulus: Some(modulus as i64), ..numbers(reduced) }
}

/// A bound on something that cannot be negative.
#[track_caller]
fn unsigned(amount: Amount) -> Amount {
    number(amount.least().unwrap_or(amount.value));
    amount
}

#[track_caller]
fn exact(value: impl Whole) -> Test {
    Relation::Exactly.to(number(value)).into()
}

#[track_caller]
fn diagram(word: &str, parts: impl IntoIterator<Item = impl Whole>) -> Partition {
    let found = partition(RULE_SET.collect(parts).or_refuse());
    if found.length() == 0 {
        return Err(Error::invalid(format!("`{word}` needs at least one part"))).or_refuse();
    }
    found
}

/// Each of these returns the rule with one more clause, named here in the rule language. They
/// panic on what the language refuses: a number that is negative (other than a residue, a rank or a crank) or above
/// 10⁹, a modulus or distance of 0, a set of over 10,000, or over 200 clauses.
impl Rule {
    /// The empty rule, which allows every partition.
    pub fn any() -> Self {
        Self::default()
    }

    #[track_caller]
    fn with(&self, clause: Clause) -> Self {
        self.and(&Self { clauses: vec![clause] })
    }

    /// The clauses of both rules.
    #[track_caller]
    pub fn and(&self, other: &Self) -> Self {
        Self::checked([&self.clauses[..], &other.clauses].concat()).or_refuse()
    }

    /// `(A) or (B)`: the partitions that either whole rule allows.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!(rule("odd").or(&rule("distinct")).list(4).to_text(), "4, 3+1, 1+1+1+1");
    /// ```
    #[track_caller]
    pub fn or(&self, other: &Self) -> Self {
        Self::any().with(Clause::either([self.clauses.clone(), other.clauses.clone()]))
    }

    /// `not (A)`: the partitions that this whole rule does not allow.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!(rule("odd").not().list(4).to_text(), "4, 2+2, 2+1+1");
    /// ```
    #[track_caller]
    pub fn not(&self) -> Self {
        Self::any().with(Clause::Not(self.clauses.clone()))
    }

    /// `odd`
    pub fn odd(&self) -> Self {
        self.with(Clause::Parity(Parity::Odd))
    }

    /// `even`
    pub fn even(&self) -> Self {
        self.with(Clause::Parity(Parity::Even))
    }

    /// `distinct`
    pub fn distinct(&self) -> Self {
        self.with(Clause::Distinct(None))
    }

    /// `odd parts distinct`
    pub fn odd_parts_distinct(&self) -> Self {
        self.with(Clause::Distinct(Some(Parity::Odd)))
    }

    /// `even parts distinct`
    pub fn even_parts_distinct(&self) -> Self {
        self.with(Clause::Distinct(Some(Parity::Even)))
    }

    /// `parts in {1,5,10}`
    #[track_caller]
    pub fn parts_in(&self, set: impl IntoIterator<Item = impl Whole>) -> Self {
        self.with(Clause::Parts(numbers(set).into()))
    }

    /// `parts not in {2}`
    #[track_caller]
    pub fn parts_not_in(&self, set: impl IntoIterator<Item = impl Whole>) -> Self {
        self.with(Clause::Parts(numbers(set).complement().into()))
    }

    /// `parts mod 5 in {1,4}`
    #[track_caller]
    pub fn parts_mod_in(
        &self,
        modulus: impl Whole,
        set: impl IntoIterator<Item = impl Whole>,
    ) -> Self {
        self.with(Clause::Parts(residues(modulus, set).into()))
    }

    /// `parts mod 7 not in {0,3,4}`
    #[track_caller]
    pub fn parts_mod_not_in(
        &self,
        modulus: impl Whole,
        set: impl IntoIterator<Item = impl Whole>,
    ) -> Self {
        self.with(Clause::Parts(residues(modulus, set).complement().into()))
    }

    /// `parts <= 5` is `parts(at_most(5))`.
    #[track_caller]
    pub fn parts(&self, amount: Amount) -> Self {
        self.with(Clause::Parts(unsigned(amount).into()))
    }

    /// `largest = 5`
    #[track_caller]
    pub fn largest(&self, part: impl Whole) -> Self {
        self.with(Clause::Largest(exact(part)))
    }

    /// `least = 2`
    #[track_caller]
    pub fn least(&self, part: impl Whole) -> Self {
        self.with(Clause::Least(exact(part)))
    }

    /// `length = 3` is `length(exactly(3))`.
    #[track_caller]
    pub fn length(&self, amount: Amount) -> Self {
        self.with(Clause::Measure(Measure::Length, unsigned(amount).into()))
    }

    /// `length mod 2 in {0}`
    #[track_caller]
    pub fn length_mod_in(
        &self,
        modulus: impl Whole,
        set: impl IntoIterator<Item = impl Whole>,
    ) -> Self {
        self.with(Clause::Measure(Measure::Length, residues(modulus, set).into()))
    }

    /// `repeats <= 2`
    #[track_caller]
    pub fn repeats_at_most(&self, times: impl Whole) -> Self {
        self.with(Clause::Repeats(Relation::AtMost.to(number(times)).into()))
    }

    /// `count of {1,2} <= 2` is `count_of([1, 2], at_most(2))`.
    #[track_caller]
    pub fn count_of(&self, set: impl IntoIterator<Item = impl Whole>, amount: Amount) -> Self {
        self.with(Clause::CountOf(numbers(set), unsigned(amount).into()))
    }

    /// `without 2+2+1`
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!(Rule::any().without([1, 1]).list(4).to_text(), "4, 3+1, 2+2");
    /// ```
    ///
    /// # Panics
    /// If there are no parts, or one is not positive.
    #[track_caller]
    pub fn without(&self, parts: impl IntoIterator<Item = impl Whole>) -> Self {
        self.with(Clause::Without(diagram("without", parts)))
    }

    /// `largest >= 5` is `largest_within(at_least(5))`.
    #[track_caller]
    pub fn largest_within(&self, amount: Amount) -> Self {
        self.with(Clause::Largest(unsigned(amount).into()))
    }

    /// `least <= 2` is `least_within(at_most(2))`.
    #[track_caller]
    pub fn least_within(&self, amount: Amount) -> Self {
        self.with(Clause::Least(unsigned(amount).into()))
    }

    /// `parts in primes` is `parts_among("primes")`, and `parts in {2,5,...}` is `parts_among("{2,5,...}")`.
    #[track_caller]
    pub fn parts_among(&self, set: impl AsRef<str>) -> Self {
        self.with(Clause::Parts(plain_set(set.as_ref()).or_refuse().into()))
    }

    /// `parts not in primes` is `parts_not_among("primes")`.
    #[track_caller]
    pub fn parts_not_among(&self, set: impl AsRef<str>) -> Self {
        self.with(Clause::Parts(plain_set(set.as_ref()).or_refuse().complement().into()))
    }

    /// `repeats >= 2` is `repeats(at_least(2))`.
    #[track_caller]
    pub fn repeats(&self, amount: Amount) -> Self {
        self.with(Clause::Repeats(unsigned(amount).into()))
    }

    /// `repeats in {2,3,5}`
    #[track_caller]
    pub fn repeats_in(&self, set: impl IntoIterator<Item = impl Whole>) -> Self {
        self.with(Clause::Repeats(numbers(set).into()))
    }

    /// `sizes = 2` is `sizes(exactly(2))`.
    #[track_caller]
    pub fn sizes(&self, amount: Amount) -> Self {
        self.with(Clause::Measure(Measure::Sizes, unsigned(amount).into()))
    }

    /// `sizes mod 5 in {0}`
    #[track_caller]
    pub fn sizes_mod_in(
        &self,
        modulus: impl Whole,
        set: impl IntoIterator<Item = impl Whole>,
    ) -> Self {
        self.with(Clause::Measure(Measure::Sizes, residues(modulus, set).into()))
    }

    /// `rank >= -1` is `rank(at_least(-1))`.
    #[track_caller]
    pub fn rank(&self, amount: Amount) -> Self {
        self.with(Clause::Measure(Measure::Rank, amount.into()))
    }

    /// `rank mod 5 in {0}`
    #[track_caller]
    pub fn rank_mod_in(
        &self,
        modulus: impl Whole,
        set: impl IntoIterator<Item = impl Whole>,
    ) -> Self {
        self.with(Clause::Measure(Measure::Rank, residues(modulus, set).into()))
    }

    /// `crank = 0` is `crank(exactly(0))`.
    #[track_caller]
    pub fn crank(&self, amount: Amount) -> Self {
        self.with(Clause::Measure(Measure::Crank, amount.into()))
    }

    /// `crank mod 5 in {0}`
    #[track_caller]
    pub fn crank_mod_in(
        &self,
        modulus: impl Whole,
        set: impl IntoIterator<Item = impl Whole>,
    ) -> Self {
        self.with(Clause::Measure(Measure::Crank, residues(modulus, set).into()))
    }

    /// `durfee <= 3` is `durfee(at_most(3))`.
    #[track_caller]
    pub fn durfee(&self, amount: Amount) -> Self {
        self.with(Clause::Measure(Measure::Durfee, unsigned(amount).into()))
    }

    /// `durfee mod 5 in {0}`
    #[track_caller]
    pub fn durfee_mod_in(
        &self,
        modulus: impl Whole,
        set: impl IntoIterator<Item = impl Whole>,
    ) -> Self {
        self.with(Clause::Measure(Measure::Durfee, residues(modulus, set).into()))
    }

    /// `self-conjugate`
    #[track_caller]
    pub fn self_conjugate(&self) -> Self {
        self.with(Clause::SelfConjugate)
    }

    /// `3-core` is `core(3)`.
    #[track_caller]
    pub fn core(&self, t: impl Whole) -> Self {
        self.with(Clause::Core(positive("the t of a core", t)))
    }

    /// `inside 3+2+2`
    #[track_caller]
    pub fn inside(&self, parts: impl IntoIterator<Item = impl Whole>) -> Self {
        self.with(Clause::Inside(diagram("inside", parts)))
    }

    /// `covers 2+1`
    #[track_caller]
    pub fn covers(&self, parts: impl IntoIterator<Item = impl Whole>) -> Self {
        self.with(Clause::Covers(diagram("covers", parts)))
    }

    /// `gap >= 2` is `gap(at_least(2))`.
    pub fn gap(&self, amount: Amount) -> Self {
        self.gap_at_distance(amount, 1)
    }

    /// `gap >= 3 at distance 2` is `gap_at_distance(at_least(3), 2)`.
    #[track_caller]
    pub fn gap_at_distance(&self, amount: Amount, distance: impl Whole) -> Self {
        self.with(Clause::Gap {
            amount: unsigned(amount),
            distance: positive("the distance", distance),
            when_larger: None,
        })
    }

    /// `gap >= 3 at distance 2 when larger mod 4 in {0}` is
    /// `gap_when_larger(at_least(3), 2, 4, [0])`.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let wide_after_threes = Rule::any().gap_when_larger(at_least(4), 1, 3, [0]);
    /// assert!(!wide_after_threes.allows(&partition([6, 3])));
    /// assert!(wide_after_threes.allows(&partition([7, 4])));
    /// ```
    #[track_caller]
    pub fn gap_when_larger(
        &self,
        amount: Amount,
        distance: impl Whole,
        modulus: impl Whole,
        set: impl IntoIterator<Item = impl Whole>,
    ) -> Self {
        let (amount, when_larger) = (unsigned(amount), Some(residues(modulus, set)));
        self.with(Clause::Gap { amount, distance: positive("the distance", distance), when_larger })
    }

    /// `sum mod 3 in {0} when gap <= 1 at distance 2` is `sum_when_gap(3, [0], 1, 2)`.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// // Neighbours that differ by at most 1 must add up to a multiple of 3.
    /// assert_eq!(Rule::any().sum_when_gap(3, [0], 1, 1).list(5).to_text(), "5, 4+1");
    /// ```
    #[track_caller]
    pub fn sum_when_gap(
        &self,
        modulus: impl Whole,
        set: impl IntoIterator<Item = impl Whole>,
        gap_at_most: impl Whole,
        distance: impl Whole,
    ) -> Self {
        let (set, gap) = (residues(modulus, set), Relation::AtMost.to(number(gap_at_most)));
        self.with(Clause::Sum { set, gap, distance: positive("the distance", distance) })
    }

    /// Any test at all, with words to describe it.
    ///
    /// Such a rule is counted by listing what its other clauses allow, and is refused if those
    /// are over 100,000,000 partitions. Its text cannot be parsed back.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let mirrored = Rule::any().such_that("it is its own conjugate", |x| x.conjugate() == *x);
    /// assert_eq!(mirrored.table(20), rule("odd, distinct").table(20));
    /// ```
    pub fn such_that(
        &self,
        description: impl AsRef<str>,
        test: impl Fn(&Partition) -> bool + Send + Sync + RefUnwindSafe + UnwindSafe + 'static,
    ) -> Self {
        self.with(Clause::Closure(Closure {
            description: description.as_ref().into(),
            test: Arc::new(test),
        }))
    }
}
