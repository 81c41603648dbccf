//! Clauses in the order of words that people use. One that has two meanings is refused, with both.

use num_integer::Integer;

use super::clauses::SUBJECTS;
use super::cursor::Parser;
use super::values::SIGNS;
use crate::error::{Error, Result};
use crate::limits::RULE_SET;
use crate::math::rule::clause::{Clause, Measure, Parity};
use crate::math::rule::numbers::{Amount, Relation, Set, Tail, Test};
use crate::words::joined;

const ADJECTIVES: [&str; 8] =
    ["odd", "even", "primes", "squares", "cubes", "triangular", "powers", "multiples"];

fn parity_of(set: &Set) -> Option<Parity> {
    [Parity::Even, Parity::Odd].into_iter().find(|parity| parity.test() == set.clone().into())
}

/// The same parts with no modulus, as `count of` wants them.
fn unreduced(set: Set) -> Option<Set> {
    match (set.modulus, &Vec::from_iter(set.members.iter().copied())[..]) {
        (None, _) => Some(set),
        (Some(step), &[rest]) => {
            Some(Set::endless(Tail::Steps { first: (rest + step - 1) % step + 1, step }))
        }
        _ => None,
    }
}

fn opposite(test: Test) -> Result<Test> {
    let Amount { relation, value } = match test {
        Test::In(set) => return Ok(set.complement().into()),
        Test::Within(amount) => amount,
    };
    Ok(match relation {
        Relation::AtMost => Relation::AtLeast.to(value + 1).into(),
        Relation::AtLeast if value == 0 => Set::default().into(),
        Relation::AtLeast => Relation::AtMost.to(value - 1).into(),
        Relation::Exactly => Relation::OtherThan.to(value).into(),
        Relation::OtherThan => Relation::Exactly.to(value).into(),
        Relation::From(least) => Set::of(RULE_SET.collect(least..=value)?).complement().into(),
    })
}

impl Parser<'_> {
    /// A phrase that does not begin with its subject, if this is one.
    pub(super) fn everyday(&mut self) -> Result<Option<Vec<Clause>>> {
        let (start, is_into) = (self.at, self.skip("into"));
        let is_amount =
            self.sees_number(0) || SIGNS.contains(&self.peek(0)) || self.peek(0) == "between";
        Ok(Some(match () {
            _ if self.skip("all-partitions") => Vec::new(),
            _ if self.skip("no") => vec![self.forbidden()?],
            _ if self.skip("contains") => vec![self.contained(start)?],
            _ if is_amount => self.counted_phrase(start, is_into)?,
            _ if self.sees_adjective() || self.peek(0) == "distinct" => {
                self.described(start, is_into)?
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn sees_adjective(&self) -> bool {
        ADJECTIVES.contains(&self.peek(0))
    }

    pub(super) fn adjective(&mut self) -> Result<Option<Set>> {
        Ok(Some(match self.allow(&["odd", "even", "multiples"]) {
            None => return Ok(self.named()?.map(Set::endless)),
            Some("odd") => Set::residues(2, [1]),
            Some("even") => Set::residues(2, [0]),
            _ => {
                let (start, divisors) = (self.at, self.list(&["or"], None, false)?);
                if divisors.contains(&0) {
                    return Err(self.fail_from(start, "a divisor must be at least 1"));
                }
                let mut period = divisors[0];
                for divisor in &divisors[1..] {
                    period = RULE_SET.index(period.lcm(divisor))? as i64;
                }
                let multiples = |&divisor: &i64| (0..period).step_by(divisor as usize);
                Set::residues(period, divisors.iter().flat_map(multiples))
            }
        }))
    }

    /// `1s` or `odd parts`, as something to count.
    pub(super) fn kind_of_part(&mut self) -> Result<Option<Set>> {
        let start = self.at;
        if self.sees_number(0) && self.peek(1) == "s" {
            return Ok(Some(Set::of(self.list(&["and", "or"], None, false)?)));
        }
        let Some(set) = self.adjective()? else { return Ok(None) };
        self.skip("parts");
        unreduced(set)
            .map(Some)
            .ok_or_else(|| self.fail_from(start, "write these as a set, in braces"))
    }

    /// What a number must be: a bound, a set, or words for either.
    pub(super) fn test(&mut self, is_signed: bool) -> Result<Test> {
        if self.half.is_some() {
            return self.amount(is_signed).map(Test::from);
        }
        self.expected.extend(["in", "not", "mod"]);
        if self.peek(0) == "mod" || self.peek(usize::from(self.peek(0) == "not")) == "in" {
            return self.set(is_signed).map(Test::from);
        }
        let is_negated = self.skip("not");
        let test = match self.set_in_words(is_signed)? {
            Some(set) => {
                self.is_open = true;
                set.into()
            }
            None => self.amount(is_signed)?.into(),
        };
        if is_negated { opposite(test) } else { Ok(test) }
    }

    /// `odd`, `≡ ±1 mod 5`, `= 2 or 3`, or `from {1,5}`.
    fn set_in_words(&mut self, is_signed: bool) -> Result<Option<Set>> {
        let (start, expected) = (self.at, self.expected.clone());
        let sign = self.allow(&["≡", "=", "==", "!=", "from", "among"]);
        let mut found = self.adjective()?;
        if found.is_none() && self.peek(0) == "{" {
            found = Some(self.members(None, is_signed)?);
        }
        let from = self.at;
        if found.is_none()
            && let Ok(numbers) = self.list(&[",", "or", "and"], None, true)
        {
            let is_bracketed = self.peek(1) == "mod" && self.skip("(");
            if sign == Some("≡") || self.peek(0) == "mod" {
                self.one_of(&["mod"])?;
                found = Some(Set::residues(self.at_least(1, "the modulus")?, numbers));
                if is_bracketed {
                    self.one_of(&[")"])?;
                }
            } else if self.typed_from(from).contains(char::is_alphabetic) && numbers.len() > 1 {
                // With only commas it might be one long number.
                let signs_fit = is_signed || numbers.iter().all(|number| *number >= 0);
                found = signs_fit.then(|| Set::of(numbers));
            }
        }
        if found.is_none() {
            (self.at, self.expected) = (start, expected);
        }
        Ok(found.map(|set| if sign == Some("!=") { set.complement() } else { set }))
    }

    /// What follows `no`.
    pub(super) fn forbidden(&mut self) -> Result<Clause> {
        let mut appears = false;
        let test = if self.sees_number(0) {
            Set::of(self.list(&[",", "or", "and"], None, false)?).into()
        } else if let Some(set) = self.adjective()? {
            self.skip("parts");
            set.into()
        } else {
            self.one_of(&["parts"])?;
            appears = self.skip("appears");
            self.test(false)?
        };
        self.is_open = true;
        Ok(match self.skip("times") || appears {
            true => Clause::Repeats(opposite(test)?),
            false => Clause::Parts(match test.bound(Relation::Exactly) {
                Some(part) => Set::of([part]).complement().into(),
                None => opposite(test)?,
            }),
        })
    }

    /// What follows `contains`.
    fn contained(&mut self, start: usize) -> Result<Clause> {
        self.is_open = true;
        let some = Relation::AtLeast.to(1).into();
        if let Some(set) = self.kind_of_part()? {
            return Ok(Clause::CountOf(set, some));
        }
        self.skip("parts");
        self.skip("=");
        match self.sum()? {
            only if only.length() == 1 => Ok(Clause::CountOf(Set::of([only.size() as i64]), some)),
            several => {
                let readings = [
                    (format!("not (without {several})"), "to have these parts"),
                    (format!("covers {several}"), "to have this diagram inside"),
                ];
                Err(self.two_meanings(start, readings))
            }
        }
    }

    fn adjectives(&mut self) -> Result<Vec<Clause>> {
        let mut clauses = Vec::new();
        while clauses.len() < ADJECTIVES.len() {
            clauses.push(match self.adjective()? {
                Some(set) => parity_of(&set).map_or(Clause::Parts(set.into()), Clause::Parity),
                None if self.skip("distinct") => Clause::Distinct(None),
                None => break,
            });
        }
        Ok(clauses)
    }

    /// `distinct odd parts`, or `even length`.
    fn described(&mut self, start: usize, is_into: bool) -> Result<Vec<Clause>> {
        let mut clauses = self.adjectives()?;
        let parity = if let [Clause::Parity(only)] = clauses[..] { Some(only) } else { None };
        let subjects = ["length", "largest", "least", "count", "sizes", "rank", "crank", "durfee"];
        if let Some(parity) = parity
            && let Some(subject) = self.allow(&subjects)
        {
            return Ok(vec![self.about(subject, Some(parity.test()))?]);
        }
        if !self.eat("parts") {
            let is_sized =
                !clauses.contains(&Clause::Distinct(None)) && ADJECTIVES.contains(&self.peek(1));
            if self.peek(0) == "or" && is_sized && self.peek(2) == "parts" {
                return Err(self.choice_of_parts());
            }
            return Ok(clauses);
        }
        if parity.is_some() && self.eat("distinct") {
            return Ok(vec![Clause::Distinct(parity)]);
        }
        let words = ["≡", "in", "not", "mod", "from", "between"];
        if words.contains(&self.peek(0)) || SIGNS.contains(&self.peek(0)) || self.sees_number(0) {
            match self.test(false)? {
                Test::Within(amount) if !is_into => {
                    return Err(self.count_or(
                        start,
                        &clauses,
                        amount,
                        Clause::Parts(amount.into()),
                    ));
                }
                test => clauses.push(Clause::Parts(test)),
            }
        }
        Ok(clauses)
    }

    /// For a number that may count the parts of some kind, or may mean `other` of a partition in which all
    /// are of that kind.
    fn count_or(&self, start: usize, kind: &[Clause], amount: Amount, other: Clause) -> Error {
        let set = kind.iter().find_map(Clause::on_every_part).and_then(|test| match test {
            Test::In(set) => unreduced(set),
            Test::Within(_) => None,
        });
        let counted = match set {
            Some(set) => (
                Clause::CountOf(set, amount.into()).to_string(),
                "to count such parts among others",
            ),
            None => (
                Clause::Measure(Measure::Sizes, amount.into()).to_string(),
                "to count the different sizes",
            ),
        };
        let with = |last: Clause| format!("{}, {last}", joined(kind, ", "));
        let length = Clause::Measure(Measure::Length, amount.into());
        let all = match other == length {
            true => with(other),
            false if amount.relation == Relation::Exactly => with(length),
            false => with(other),
        };
        self.two_meanings(start, [counted, (all, "if all the parts are so")])
    }

    /// `at most 5 parts`, `two 1s`, `3-core`, or `1 appears at most twice`.
    fn counted_phrase(&mut self, start: usize, is_into: bool) -> Result<Vec<Clause>> {
        if self.sees_number(0) {
            let noun = 1 + usize::from(self.peek(1) == "-");
            let noun = [("core", noun), ("regular", noun), ("appears", 1), ("s", 1)]
                .into_iter()
                .find(|&(word, ahead)| self.peek(ahead) == word);
            if matches!(noun, Some(("s", _))) {
                return Ok(vec![Clause::Parts(
                    Set::of(self.list(&[",", "and", "or"], None, false)?).into(),
                )]);
            }
            if let Some((noun, length)) = noun {
                let number = self.at_least(1, "this number")?;
                self.at += length;
                return match noun {
                    "core" => Ok(vec![Clause::Core(number as usize)]),
                    "appears" => {
                        let test = self.test(false)?;
                        self.skip("times");
                        Ok(vec![Clause::CountOf(Set::of([number]), test)])
                    }
                    _ => Err(self.two_meanings(
                        start,
                        [
                            (format!("parts mod {number} not in {{0}}"), ""),
                            (format!("repeats <= {}", number - 1), ""),
                        ],
                    )),
                };
            }
        }
        let amount = self.amount(false)?;
        let length = Clause::Measure(Measure::Length, amount.into());
        // "At most one even part" is never said of a partition with one part.
        if self.sees_number(0) || amount.value == 1 && !is_into && self.sees_adjective() {
            let set = match self.kind_of_part()? {
                Some(set) => set,
                None => Set::of([self.number()?]),
            };
            return Ok(vec![Clause::CountOf(set, amount.into())]);
        }
        let kind = self.adjectives()?;
        if kind.is_empty() && self.skip("sizes") {
            return Ok(vec![Clause::Measure(Measure::Sizes, amount.into())]);
        }
        if !self.eat("parts") && kind.is_empty() {
            let subjects = joined(SUBJECTS[..4].iter().map(|subject| format!("`{subject}`")), ", ");
            return Err(match self.sees_end(0) {
                true => self.fail_from(
                    start,
                    &format!("say what this is of, with a word such as {subjects}"),
                ),
                false => self.unexpected(),
            });
        }
        match () {
            _ if kind.is_empty() && self.skip("=") => {
                Ok(vec![Clause::CountOf(Set::of(self.list(&["or"], None, false)?), amount.into())])
            }
            _ if kind.is_empty() || is_into => Ok([kind, vec![length]].concat()),
            _ => Err(self.count_or(start, &kind, amount, length)),
        }
    }
}
