//! A rule in the rule language's own plain spelling.

use std::fmt;

use crate::math::rule::Rule;
use crate::math::rule::clause::Clause;
use crate::math::rule::numbers::{Amount, Relation, Set, Tail, Test};
use crate::words::joined;

fn name_of(clauses: &[Clause]) -> String {
    if clauses.is_empty() { "all partitions".into() } else { joined(clauses, ", ") }
}

impl Rule {
    /// Its text, or words for the empty rule, whose text is empty.
    pub(crate) fn name(&self) -> String {
        name_of(&self.clauses)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&joined(&self.clauses, ", "))
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = match self.relation {
            Relation::AtMost => "<=",
            Relation::Exactly => "=",
            Relation::AtLeast => ">=",
            Relation::OtherThan => "!=",
            Relation::From(least) => return write!(f, "between {least} and {}", self.value),
        };
        write!(f, "{sign} {}", self.value)
    }
}

impl Amount {
    /// A subject within this bound.
    pub(crate) fn about(self, subject: &str) -> String {
        match self.relation {
            Relation::From(least) => format!("{least} <= {subject} <= {}", self.value),
            _ => format!("{subject} {self}"),
        }
    }
}

impl Set {
    /// Its members, between braces or by their name.
    pub(super) fn spelt(&self) -> String {
        let tail = match self.tail {
            None => None,
            // Dots take in all the numbers before them, back to the last dots.
            Some(Tail::Steps { first, step }) => {
                let closed = self.members.iter().map(|member| format!("{member},...,{member},"));
                return format!("{{{}{first},{},...}}", String::from_iter(closed), first + step);
            }
            Some(Tail::Primes) => Some("primes".into()),
            Some(Tail::Squares) => Some("squares".into()),
            Some(Tail::Cubes) => Some("cubes".into()),
            Some(Tail::Triangular) => Some("triangular numbers".into()),
            Some(Tail::Powers(base)) => Some(format!("powers of {base}")),
        };
        tail.unwrap_or_else(|| format!("{{{}}}", joined(&self.members, ",")))
    }
}

impl fmt::Display for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(modulus) = self.modulus {
            write!(f, "mod {modulus} ")?;
        }
        write!(f, "{}in {}", if self.negated { "not " } else { "" }, self.spelt())
    }
}

fn tested(subject: &str, test: &Test) -> String {
    match test {
        Test::Within(amount) => amount.about(subject),
        Test::In(set) => format!("{subject} {set}"),
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at = |distance: &usize| match distance {
            1 => String::new(),
            _ => format!(" at distance {distance}"),
        };
        let bracketed = |rule: &Vec<Self>| format!("({})", name_of(rule));
        f.write_str(&match self {
            Self::Parity(parity) => parity.word().into(),
            Self::Distinct(None) => "distinct".into(),
            Self::Distinct(Some(parity)) => format!("{} parts distinct", parity.word()),
            Self::Parts(test) => tested("parts", test),
            Self::Largest(test) => tested("largest", test),
            Self::Least(test) => tested("least", test),
            Self::Measure(measure, test) => tested(measure.word(), test),
            Self::Repeats(test) => tested("repeats", test),
            Self::CountOf(set, test) => tested(&format!("count of {}", set.spelt()), test),
            Self::Without(banned) => format!("without {banned}"),
            Self::Inside(outer) => format!("inside {outer}"),
            Self::Covers(inner) => format!("covers {inner}"),
            Self::Gap { amount, distance, when_larger } => {
                let when = when_larger.iter().map(|set| format!(" when larger {set}"));
                format!("{}{}{}", amount.about("gap"), at(distance), String::from_iter(when))
            }
            Self::Sum { set, gap, distance } => {
                format!("sum {set} when {}{}", gap.about("gap"), at(distance))
            }
            Self::SelfConjugate => "self-conjugate".into(),
            Self::Core(t) => format!("{t}-core"),
            Self::Either(rules) => joined(rules.iter().map(bracketed), " or "),
            Self::Not(rule) => format!("not {}", bracketed(rule)),
            Self::Closure(closure) => format!("such that {}", closure.description),
        })
    }
}
