//! A restriction on partitions, as one value.

mod amounts;
pub(crate) mod breach;
mod builder;
pub(crate) mod clause;
pub(crate) mod comparison;
mod counting;
mod counts;
pub(crate) mod listing;
pub(crate) mod numbering;
pub(crate) mod numbers;
mod outline;
mod plan;
mod semantics;
mod text;

use std::fmt;

use super::partition::Partition;
use crate::error::{OrRefuse, Result};
use crate::limits::{RULE_CLAUSES, RULE_DEPTH};
use crate::watch::{Tool, note};
pub use amounts::{at_least, at_most, between, exactly, other_than};
use clause::Clause;

/// A restriction on partitions: any number of clauses, all of which must hold.
///
/// Write one in the rule language with [`rule`], or build it up from [`Rule::any`]. It prints as
/// text that parses back to an equal rule. Two rules are `==` when they have the same clauses in
/// the same order; [`compare`](Self::compare) tells whether they have the same counts.
///
/// ```
/// use ferrers::prelude::*;
/// let typed = rule("distinct, parts mod 3 not in {0}, length <= 5");
/// let built = Rule::any().distinct().parts_mod_not_in(3, [0]).length(at_most(5));
/// assert_eq!(typed, built);
/// assert_eq!(typed.count(8), big(3));
/// assert_eq!(typed.list(8).to_text(), "8, 7+1, 5+2+1");
/// ```
///
/// # Cost and limits
///
/// A rule whose generating function is a product, a box or a staircase is counted from that, in about
/// n^1.5 additions. If the function is rational, one count takes a time that grows with log n, and n may
/// be 10¹⁸. Any other rule takes about n² additions for each situation that it must tell apart: a few
/// dozen for the Kanade–Russell rules. A [closure](Self::such_that) is counted by listing, and so are
/// [`self_conjugate`](Self::self_conjugate) and [`crank_mod_in`](Self::crank_mod_in) beside other clauses.
///
/// A request is refused, before any counting, if it needs over 2,000,000 situations in all, 3 × 10¹⁰
/// additions of 64-bit words, 1 GB, or a list of 10⁸ partitions.
#[derive(Clone, Default, PartialEq, Eq)]
#[must_use]
pub struct Rule {
    clauses: Vec<Clause>,
}

/// The rule that this text states in the rule language. `text.parse()` returns the error instead.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(rule("gap >= 2").count(9), rule("parts mod 5 in {1,4}").count(9));
/// assert!("distnct".parse::<Rule>().unwrap_err().to_string().contains("`distinct`"));
/// ```
///
/// # Panics
/// If the text is not a rule, with a message that points at the mistake.
#[track_caller]
pub fn rule(text: impl AsRef<str>) -> Rule {
    text.as_ref().parse().or_refuse()
}

impl Rule {
    /// Whether the partition meets every clause. [`broken_by`](Self::broken_by) says why not.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert!(rule("odd").allows(&partition([5, 1, 1])));
    /// ```
    pub fn allows(&self, partition: &Partition) -> bool {
        note(Tool::Restrictions);
        semantics::first_violation(&self.clauses, partition).is_none()
    }

    pub(crate) fn clauses(&self) -> &[Clause] {
        &self.clauses
    }

    /// One clause as a rule, and the rule without it.
    pub(crate) fn single_out(&self, index: usize) -> (Self, Self) {
        let mut others = self.clone();
        (Self { clauses: vec![others.clauses.remove(index)] }, others)
    }

    /// The rule with these clauses, unless they are too many or too deep.
    fn checked(clauses: Vec<Clause>) -> Result<Self> {
        RULE_DEPTH.allow(clauses.iter().map(Clause::depth).max().unwrap_or(0))?;
        RULE_CLAUSES.allow(clauses.iter().map(|clause| clause.all().len()).sum::<usize>())?;
        Ok(Self { clauses })
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rule({:?})", self.to_string())
    }
}
