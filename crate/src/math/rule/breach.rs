//! Saying how a partition breaks a rule.

use std::fmt;

use super::Rule;
use super::clause::{Clause, Measure};
use super::semantics::Violation;
use crate::math::partition::Partition;
use crate::watch::{Tool, note};
use crate::words::joined;

/// How a partition breaks a rule: the result of [`Rule::broken_by`].
///
/// ```
/// use ferrers::prelude::*;
/// let breach = rule("gap >= 2").broken_by(&partition([6, 3, 2])).unwrap();
/// assert_eq!(breach.reason(), "has a gap of 1 from 3 to 2");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Breach {
    partition: Partition,
    clause: Clause,
    violation: Violation,
}

impl Rule {
    /// The first clause that the partition breaks, and how, or `None` if it is allowed.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let breach = rule("even, distinct").broken_by(&partition([4, 2, 2])).unwrap();
    /// assert_eq!(breach.clause(), rule("distinct"));
    /// assert_eq!(breach.to_string(), "4+2+2 repeats the part 2, which breaks `distinct`");
    /// ```
    pub fn broken_by(&self, partition: &Partition) -> Option<Breach> {
        note(Tool::Restrictions);
        self.clauses.iter().find_map(|clause| {
            let violation = clause.violation(partition)?;
            Some(Breach { partition: partition.clone(), clause: clause.clone(), violation })
        })
    }
}

impl Breach {
    /// The broken clause, as a rule of its own.
    pub fn clause(&self) -> Rule {
        Rule { clauses: vec![self.clause.clone()] }
    }

    /// What the partition does wrong, as in "repeats the part 2".
    pub fn reason(&self) -> String {
        self.violation.to_string()
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let some = |count: i64, thing: &str| {
            format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
        };
        f.write_str(&match self {
            Self::Part(part) | Self::Repeat { part, times: 1 } => format!("has the part {part}"),
            Self::Repeat { part, times: 2 } => format!("repeats the part {part}"),
            Self::Repeat { part, times } => format!("has the part {part} {times} times"),
            Self::Rare { part, times: 1 } => format!("has the part {part} just once"),
            Self::Rare { part, times: 2 } => format!("has the part {part} twice"),
            Self::Rare { part, times } => format!("has the part {part} {times} times"),
            Self::Empty => "has no parts".into(),
            Self::Largest(part) => format!("has largest part {part}"),
            Self::Least(part) => format!("has least part {part}"),
            Self::Measure(Measure::Length, length) => format!("has {}", some(*length, "part")),
            Self::Measure(Measure::Sizes, sizes) => format!("has {} of part", some(*sizes, "size")),
            Self::Measure(Measure::Durfee, side) => format!("has a Durfee square of side {side}"),
            Self::Measure(measure, value) => format!("has {} {value}", measure.word()),
            Self::Count(count) => format!("has {} from the set", some(*count as i64, "part")),
            Self::Contains => "has all the forbidden parts".into(),
            Self::Row { row, dots } => format!("has {} in row {row}", some(*dots as i64, "dot")),
            Self::Gap { larger, smaller } => {
                format!("has a gap of {} from {larger} to {smaller}", larger - smaller)
            }
            Self::Sum(run) => format!("has the close parts {run} = {}", run.size()),
            Self::Conjugate(other) => format!("has the conjugate {other}"),
            Self::Hook(length) => format!("has a hook of length {length}"),
            Self::Each(violations) => {
                let mut different = Vec::new();
                for violation in violations {
                    if !different.contains(&violation) {
                        different.push(violation);
                    }
                }
                joined(different, " and ")
            }
            Self::Meets => "is of the forbidden kind".into(),
            Self::Closure => "fails the test".into(),
        })
    }
}

impl fmt::Display for Breach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}, which breaks `{}`", self.partition, self.reason(), self.clause)
    }
}

impl fmt::Debug for Breach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
