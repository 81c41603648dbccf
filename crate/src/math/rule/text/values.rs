//! Bounds and sets.

use super::cursor::Parser;
use crate::error::Result;
use crate::limits::{RULE_NUMBER, RULE_SET};
use crate::math::rule::numbers::{Amount, Relation, Set, Tail};

pub(super) const SIGNS: [&str; 7] = ["<=", ">=", "=", "<", ">", "==", "!="];

impl Parser<'_> {
    pub(super) fn integer(&mut self, is_signed: bool) -> Result<i64> {
        if is_signed && self.skip("-") { Ok(-self.number()?) } else { self.number() }
    }

    /// A sign and a number, or words for those, with the first half of a range if there was one.
    pub(super) fn amount(&mut self, is_signed: bool) -> Result<Amount> {
        let (start, half) = (self.at, self.half.take());
        let amount = match half {
            None => self.single(is_signed)?,
            Some(half) if !SIGNS.contains(&self.peek(0)) => half,
            Some(half) => {
                let other = self.single(is_signed)?;
                match (half.relation, other.relation) {
                    (Relation::AtLeast, Relation::AtMost) => {
                        self.range(start, half.value, other.value)?
                    }
                    (Relation::AtMost, Relation::AtLeast) => {
                        self.range(start, other.value, half.value)?
                    }
                    _ => {
                        return Err(
                            self.fail_from(start, "both signs of a range must point the same way")
                        );
                    }
                }
            }
        };
        RULE_NUMBER.allow(amount.value.abs()).map(|()| amount)
    }

    fn range(&self, start: usize, least: i64, most: i64) -> Result<Amount> {
        match least <= most {
            true => Ok(Amount::spanning(least, most)),
            false => Err(self.fail_from(start, "this range holds no number")),
        }
    }

    fn single(&mut self, is_signed: bool) -> Result<Amount> {
        let start = self.at;
        if self.allow(&["between", "from"]).is_some() {
            let least = self.integer(is_signed)?;
            self.one_of(&["and", "to"])?;
            let most = self.integer(is_signed)?;
            return self.range(start, least, most);
        }
        if self.sees_number(0) || is_signed && self.peek(0) == "-" {
            let number = self.integer(is_signed)?;
            return match self.allow(&["or-more", "or-less", "to"]) {
                None => Ok(Relation::Exactly.to(number)),
                Some("or-more") => Ok(Relation::AtLeast.to(number)),
                Some("or-less") => Ok(Relation::AtMost.to(number)),
                _ => self.integer(is_signed).and_then(|most| self.range(start, number, most)),
            };
        }
        let sign = self.allow(&SIGNS[3..]).map_or_else(|| self.one_of(&SIGNS[..3]), Ok)?;
        let number = match sign {
            "<" if !is_signed => self.at_least(1, "a number after `<`")?,
            _ => self.integer(is_signed)?,
        };
        Ok(match sign {
            "<" => Relation::AtMost.to(number - 1),
            "<=" => Relation::AtMost.to(number),
            ">" => Relation::AtLeast.to(number + 1),
            ">=" => Relation::AtLeast.to(number),
            "!=" => Relation::OtherThan.to(number),
            _ => Relation::Exactly.to(number),
        })
    }

    /// `in S`, `not in S`, or either after `mod m`.
    pub(super) fn set(&mut self, is_signed: bool) -> Result<Set> {
        let modulus = self.eat("mod").then(|| self.at_least(1, "the modulus")).transpose()?;
        let negated = self.eat("not");
        let sign = modulus.and_then(|_| self.allow(&["=", "==", "≡", "!="]));
        if modulus.is_some() && (sign.is_some() || self.sees_number(0)) {
            let members = self.list(&[",", "or"], modulus, true)?;
            let negated = negated != (sign == Some("!="));
            return Ok(Set { modulus, negated, ..Set::of(members) });
        }
        self.one_of(&["in"])?;
        Ok(Set { negated, ..self.members(modulus, is_signed)? })
    }

    /// A number, or two if it has `±`. With a modulus they are reduced.
    fn term(&mut self, modulus: Option<i64>, is_signed: bool) -> Result<Vec<i64>> {
        let is_signed = is_signed || modulus.is_some();
        let both = is_signed && self.allow(&["±", "+-"]).is_some();
        let number = self.integer(is_signed)?;
        let reduced = |number: i64| modulus.map_or(number, |modulus| number.rem_euclid(modulus));
        Ok([number, -number].into_iter().take(1 + usize::from(both)).map(reduced).collect())
    }

    /// Numbers with no braces round them. It stops before one that begins another clause.
    pub(super) fn list(
        &mut self,
        joints: &[&str],
        modulus: Option<i64>,
        is_signed: bool,
    ) -> Result<Vec<i64>> {
        let mut numbers = Vec::new();
        loop {
            numbers.extend(self.term(modulus, is_signed)?);
            RULE_SET.allow_so_far(numbers.len())?;
            self.skip("s");
            let joined = (0..2).take_while(|&ahead| joints.contains(&self.peek(ahead))).count();
            let number = joined + usize::from(["-", "±", "+-"].contains(&self.peek(joined)));
            let is_alone =
                self.sees_end(number + 1) || ["s", "mod", "("].contains(&self.peek(number + 1));
            if joined == 0 || !self.sees_number(number) || !is_alone {
                return Ok(numbers);
            }
            self.at += joined;
        }
    }

    /// A set in braces, or by its name.
    pub(super) fn members(&mut self, modulus: Option<i64>, is_signed: bool) -> Result<Set> {
        if modulus.is_none()
            && let Some(tail) = self.named()?
        {
            return Ok(Set::endless(tail));
        }
        self.expected.extend(["primes", "squares"].into_iter().filter(|_| modulus.is_none()));
        self.one_of(&["{"])?;
        // `run` has the numbers since the last dots, as they were typed.
        let (mut numbers, mut run, mut tail) = (Vec::new(), Vec::new(), None);
        let mut start = self.at;
        while !self.eat("}") {
            if self.peek(0).starts_with("..") {
                let (step, first) = (self.step(start, &run)?, run[0]);
                self.skip(",");
                let last = match modulus {
                    _ if self.peek(0) != "}" => self.integer(is_signed || modulus.is_some())?,
                    // Remainders stop by themselves.
                    Some(modulus) => first + (modulus - 1 - first).max(0) / step * step,
                    None if step > 0 && numbers.iter().all(|number| *number < first) => {
                        (tail, run) = (Some(Tail::Steps { first, step }), Vec::new());
                        continue;
                    }
                    None => {
                        return Err(self.fail_from(start, "a set that goes on for ever must rise"));
                    }
                };
                let count = (last - first) / step + 1;
                if (last - first) % step != 0 || count < run.len() as i64 {
                    let reason = format!("steps of {step} from {first} do not lead on to {last}");
                    return Err(self.fail_from(start, &reason));
                }
                RULE_SET.allow(count)?;
                numbers.extend((0..count).map(|index| first + index * step));
                (run, start) = (Vec::new(), self.at);
            } else {
                run.extend(self.term(None, is_signed || modulus.is_some())?);
            }
            RULE_SET.allow_so_far(numbers.len() / 2)?;
            if !self.peek(0).starts_with("..") && self.one_of(&[",", "}"])? == "}" {
                break;
            }
        }
        numbers.extend(run);
        let set = match modulus {
            Some(modulus) => Set::residues(modulus, numbers),
            None => Set { tail, ..Set::of(numbers) },
        };
        RULE_SET.allow(set.members.len()).map(|()| set)
    }

    /// Takes the dots after a run of numbers, and gives their step.
    fn step(&mut self, start: usize, run: &[i64]) -> Result<i64> {
        let (Some(first), is_rusts) = (run.first(), self.peek(0) == "..") else {
            return Err(self.fail("a number should come before the dots, as in {1,2,...,10}"));
        };
        self.at += 1;
        if is_rusts && !self.skip("=") && self.sees_number(0) {
            let last = self.number()?;
            let readings = [
                (format!("{{{first},...,{last}}}"), "to take in the last number"),
                (format!("{{{first},...,{}}}", last - 1), "to leave it out, as Rust does"),
            ];
            return Err(self.two_meanings(start, readings));
        }
        let step = run.get(1).map_or(1, |second| second - first);
        if step == 0 || run.windows(2).any(|pair| pair[1] - pair[0] != step) {
            let reason = "the numbers before the dots must go in equal steps. Other sets have names: \
                          `primes`, `squares`, `cubes`, `triangular numbers` and `powers of 2`";
            return Err(self.fail_from(start, reason));
        }
        Ok(step)
    }

    pub(super) fn named(&mut self) -> Result<Option<Tail>> {
        Ok(Some(match self.allow(&["primes", "squares", "cubes", "triangular", "powers"]) {
            None => return Ok(None),
            Some("primes") => Tail::Primes,
            Some("squares") => Tail::Squares,
            Some("cubes") => Tail::Cubes,
            Some("triangular") => Tail::Triangular,
            _ => Tail::Powers(self.at_least(2, "the base")?),
        }))
    }
}
