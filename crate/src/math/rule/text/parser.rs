//! How clauses are joined: by commas, `and`, `or`, `not` and brackets.

use std::str::FromStr;

use super::clauses::SUBJECTS;
use super::cursor::Parser;
use crate::error::{Error, Result};
use crate::limits::{RULE_CLAUSES, RULE_DEPTH};
use crate::math::rule::Rule;
use crate::math::rule::clause::Clause;
use crate::math::rule::numbers::Set;

impl FromStr for Rule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::checked(Parser::new(text)?.rule(0)?)
    }
}

/// What may follow `parts in`.
pub(in crate::math::rule) fn plain_set(text: &str) -> Result<Set> {
    let mut parser = Parser::new(text)?;
    let set = parser.members(None, false)?;
    if parser.peek(0).is_empty() { Ok(set) } else { Err(parser.fail("the set has ended")) }
}

impl Parser<'_> {
    /// Up to the end or, if it stands within `depth` brackets, to the one that closes it.
    fn rule(&mut self, depth: usize) -> Result<Vec<Clause>> {
        let (mut clauses, end) = (Vec::new(), if depth == 0 { "" } else { ")" });
        while self.peek(0) != end {
            clauses.extend(self.chain(depth)?);
            RULE_CLAUSES.allow_so_far(clauses.len())?;
            if self.peek(0) == end {
                break;
            }
            self.expected.retain(|word| !["and", "or"].contains(word));
            if !self.eat(",") {
                self.expected.extend(["and", "or"].into_iter().chain((depth > 0).then_some(")")));
                return Err(self.unexpected());
            }
            if self.peek(0) == "or" {
                return Err(self.fail("a comma means `and`; write a choice as `(A) or (B) or (C)`"));
            }
            self.joint("and")?;
        }
        Ok(clauses)
    }

    fn joint(&mut self, word: &'static str) -> Result<bool> {
        match self.skip(word) {
            true if self.sees_end(0) => Err(self.fail(&format!("a clause should follow `{word}`"))),
            is_there => Ok(is_there),
        }
    }

    /// Clauses joined by `and`, or joined by `or`.
    fn chain(&mut self, depth: usize) -> Result<Vec<Clause>> {
        let (start, mut items, mut joints) = (self.at, Vec::new(), Vec::new());
        let mut texts = Vec::new();
        loop {
            let from = self.at;
            items.push(self.item(depth)?);
            texts.push(self.typed_from(from));
            RULE_CLAUSES.allow_so_far(items.len())?;
            if let [first, .., last] = joints[..]
                && first != last
                && let [.., a, b, c] = &texts[..]
            {
                let readings = [
                    format!("({a} {first} {b}) {last} {c}"),
                    format!("{a} {first} ({b} {last} {c})"),
                ];
                return Err(self.two_meanings(start, readings.map(|reading| (reading, ""))));
            }
            let is_new =
                SUBJECTS.contains(&self.peek(1)) || ["(", "no", "not"].contains(&self.peek(1));
            if self.is_open && self.peek(0) == "or" && !is_new {
                return Err(self.choice_of_parts());
            }
            match () {
                _ if self.joint("and")? => joints.push("and"),
                _ if self.joint("or")? => joints.push("or"),
                _ if joints.first() == Some(&"or") => return Ok(vec![Clause::either(items)]),
                _ => return Ok(items.concat()),
            }
        }
    }

    /// For an `or` that may be about each part.
    pub(super) fn choice_of_parts(&self) -> Error {
        self.fail(
            "this `or` has two meanings. Write `(A) or (B)` for a choice about the whole partition, \
             or give one set for every part, as in `parts mod 4 in {0,1,3}`",
        )
    }

    fn item(&mut self, depth: usize) -> Result<Vec<Clause>> {
        RULE_DEPTH.allow_so_far(depth / 2)?;
        self.expected.clear();
        self.is_open = false;
        let start = self.at;
        if self.skip("(") {
            if self.peek(0) == ")" {
                return Err(self.fail("a rule should stand between these brackets"));
            }
            let clauses = self.rule(depth + 1)?;
            self.is_open = false;
            return self.one_of(&[")"]).map(|_| clauses);
        }
        if !self.skip("not") {
            return self.clause();
        }
        if !["odd", "even"].contains(&self.peek(0)) && self.sees_adjective() {
            let sort = self.adjective()?.unwrap_or_default();
            let readings = [
                (format!("parts {}", sort.clone().complement()), "if no part is so"),
                (format!("not (parts {sort})"), "if some part is not"),
            ];
            return Err(self.two_meanings(start, readings));
        }
        Ok(vec![Clause::Not(self.item(depth + 1)?)])
    }
}
