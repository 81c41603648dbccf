//! One clause, in the language's own order of words.

use super::cursor::Parser;
use crate::error::Result;
use crate::limits::RULE_SET;
use crate::math::partition::Partition;
use crate::math::rule::clause::{Clause, Measure};
use crate::math::rule::numbers::{Amount, Relation, Set, Test};

/// The words that a bound may follow.
pub(super) const SUBJECTS: [&str; 11] = [
    "parts", "largest", "least", "length", "repeats", "count", "gap", "sizes", "rank", "crank",
    "durfee",
];
const OTHERS: [&str; 5] = ["without", "sum", "inside", "covers", "self-conjugate"];

impl Parser<'_> {
    /// One clause or, for some everyday phrases, several or none.
    pub(super) fn clause(&mut self) -> Result<Vec<Clause>> {
        if self.sees_number(0) && self.follows_number_and(",") && self.sees_end(1) {
            return Err(self.fail("a comma ends a clause, so write 1,000 as 1000"));
        }
        self.half = self.first_half()?;
        if self.half.is_none()
            && let Some(clauses) = self.everyday()?
        {
            return Ok(clauses);
        }
        self.expected = vec!["odd", "even", "distinct"];
        let clause = match self.one_of(&[&SUBJECTS[..], &OTHERS].concat())? {
            "parts" => self.of_parts()?,
            "without" => self.without()?,
            "inside" => Clause::Inside(self.sum()?),
            "covers" => Clause::Covers(self.sum()?),
            "self-conjugate" => Clause::SelfConjugate,
            "gap" => {
                let (amount, distance) = (self.amount(false)?, self.distance()?);
                let condition = self
                    .eat("when")
                    .then(|| self.one_of(&["larger"]).and_then(|_| self.set(false)));
                Clause::Gap { amount, distance, when_larger: condition.transpose()? }
            }
            "sum" => {
                let set = self.set(false)?;
                self.one_of(&["when"])?;
                self.half = self.first_half()?;
                self.one_of(&["gap"])?;
                Clause::Sum { set, gap: self.amount(false)?, distance: self.distance()? }
            }
            subject => self.about(subject, None)?,
        };
        Ok(vec![clause])
    }

    /// The rest of a clause about one number, whose test may have been given already.
    pub(super) fn about(&mut self, subject: &str, given: Option<Test>) -> Result<Clause> {
        let measure = Measure::ALL.into_iter().find(|measure| measure.word() == subject);
        let counted = (subject == "count").then(|| self.counted()).transpose()?;
        let test = given.map_or_else(|| self.test(measure.is_some_and(Measure::is_signed)), Ok)?;
        Ok(match (measure, counted, subject) {
            (Some(measure), ..) => Clause::Measure(measure, test),
            (_, Some(set), _) => Clause::CountOf(set, test),
            (.., "largest") => Clause::Largest(test),
            (.., "least") => Clause::Least(test),
            _ => Clause::Repeats(test),
        })
    }

    /// What follows `count`.
    fn counted(&mut self) -> Result<Set> {
        self.one_of(&["of"])?;
        match self.kind_of_part()? {
            Some(set) => Ok(set),
            None => self.members(None, false),
        }
    }

    fn of_parts(&mut self) -> Result<Clause> {
        if self.half.is_none() && self.skip("distinct") {
            return Ok(Clause::Distinct(None));
        }
        let (start, appears) = (self.at, self.skip("appears"));
        if !appears
            && self.sees_number(0)
            && self.peek(1) != "or"
            && self.sees_end(1)
            && !self.sees_number(2)
        {
            let number = self.number()?;
            let readings = [
                (format!("length = {number}"), "for the number of parts"),
                (format!("parts = {number}"), "for their size"),
            ];
            return Err(self.two_meanings(start - 1, readings));
        }
        let test = self.test(false)?;
        Ok(if self.skip("times") || appears { Clause::Repeats(test) } else { Clause::Parts(test) })
    }

    fn without(&mut self) -> Result<Clause> {
        if self.sees_adjective() || self.peek(0) == "parts" || self.peek(1) == "s" {
            return self.forbidden();
        }
        let (start, banned) = (self.at, self.sum()?);
        if banned.length() > 1 || !self.sees_end(0) || !self.sees_number(1) || !self.sees_end(2) {
            return Ok(Clause::Without(banned));
        }
        self.at = start;
        let parts = self.list(&[",", "and", "or"], None, false)?;
        let sum = Vec::from_iter(parts.iter().rev().map(i64::to_string)).join("+");
        let readings = [
            (Clause::Parts(Set::of(parts).complement().into()).to_string(), "to forbid each"),
            (format!("without {sum}"), "to forbid only having them all"),
        ];
        Err(self.two_meanings(start - 1, readings))
    }

    /// `3+2+2`
    pub(super) fn sum(&mut self) -> Result<Partition> {
        let mut parts = vec![self.at_least(1, "a part")?];
        while self.eat("+") {
            parts.push(self.at_least(1, "a part")?);
            RULE_SET.allow_so_far(parts.len())?;
        }
        Partition::try_new(parts)
    }

    fn distance(&mut self) -> Result<usize> {
        if !self.eat("at") {
            return Ok(1);
        }
        self.one_of(&["distance"])?;
        Ok(self.at_least(1, "the distance")? as usize)
    }

    /// Takes `2 <=` from before a subject, as the bound that it puts on that.
    fn first_half(&mut self) -> Result<Option<Amount>> {
        let sign = usize::from(self.peek(0) == "-") + 1;
        let is_range = self.sees_number(sign - 1)
            && ["<", "<=", ">", ">="].contains(&self.peek(sign))
            && SUBJECTS.contains(&self.peek(sign + 1));
        if !is_range {
            return Ok(None);
        }
        let is_signed = ["rank", "crank"].contains(&self.peek(sign + 1));
        let number = match self.peek(sign) {
            ">" if !is_signed => self.at_least(1, "a number before `>`")?,
            _ => self.integer(is_signed)?,
        };
        Ok(Some(match self.one_of(&["<", "<=", ">", ">="])? {
            "<" => Relation::AtLeast.to(number + 1),
            "<=" => Relation::AtLeast.to(number),
            ">" => Relation::AtMost.to(number - 1),
            _ => Relation::AtMost.to(number),
        }))
    }
}
