//! A generating function with blanks in it.

use num_bigint::BigInt;

use super::generating_function::{self, FREE, TIMES};
use super::reading::letter_of;
use crate::error::Result;
use crate::math::rule::Rule;

/// The sum is written out to this power.
pub(super) const LAST_POWER: usize = 10;
const FACTORS_SHOWN: usize = 4;

/// A rule's generating function as a product, if it has one, and as a sum. Every factor that is
/// shown has a blank for its exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Gaps {
    pub(super) rule: Rule,
    /// The powers whose coefficients are blank, in order.
    pub(super) powers: Vec<usize>,
    /// Each size of part, and how often it may be used.
    factors: Vec<(usize, usize)>,
    counts: Vec<BigInt>,
}

impl Gaps {
    pub(super) fn new(rule: Rule, powers: Vec<usize>) -> Result<Self> {
        let (factors, counts) = (generating_function::factors(&rule)?, rule.try_table(LAST_POWER)?);
        Ok(Self { rule, powers, factors, counts })
    }

    pub(super) fn count(&self, n: usize) -> &BigInt {
        &self.counts[n]
    }

    /// How many of the blanks are exponents. They come first.
    pub(super) fn exponents(&self) -> usize {
        self.factors.len().min(FACTORS_SHOWN)
    }

    pub(super) fn answers(&self) -> Vec<BigInt> {
        let exponents = self.factors[..self.exponents()].iter().map(|&(part, _)| part.into());
        exponents.chain(self.powers.iter().map(|&n| self.counts[n].clone())).collect()
    }

    /// Its lines, with a letter or its value between square brackets in each blank.
    pub(super) fn lines(&self, is_filled: bool) -> Vec<String> {
        let answers = self.answers();
        let blank = |index: usize| match is_filled {
            true => format!("[{}]", answers[index]),
            false => format!("[{}]", letter_of(index)),
        };
        let factor = |(index, &(_, uses)): (usize, &(usize, usize))| {
            let power = format!("x^{}", blank(index));
            let higher = ["²", "³", "⁴"]
                .iter()
                .take(uses - 1)
                .map(|exponent| format!(" + ({power}){exponent}"));
            match uses {
                FREE => format!("1/(1 − {power})"),
                _ => format!("(1 + {power}{})", higher.collect::<String>()),
            }
        };
        let term = |n: usize| match self.powers.iter().position(|&power| power == n) {
            Some(index) => Some(format!(
                "{}\u{a0}{}",
                blank(self.exponents() + index),
                generating_function::power(n)
            )),
            None => generating_function::term(&self.counts[n], n),
        };
        let sum = Vec::from_iter((0..=LAST_POWER).filter_map(term)).join(" + ") + " + ⋯";
        if self.factors.is_empty() {
            return vec![sum];
        }
        let rest = (self.exponents() < self.factors.len()).then(|| "⋯".into());
        let shown = self.factors[..self.exponents()].iter().enumerate().map(factor);
        vec![Vec::from_iter(shown.chain(rest)).join(TIMES), format!("= {sum}")]
    }
}
