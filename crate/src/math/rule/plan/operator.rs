//! What a formula does to a series of remainders: multiplying it by a sum, or dividing it.

use crate::math::count::divided_mod;
use crate::math::passes::Pass;
use crate::math::pentagonal::Offsets;

/// A division adds with no reducing, and within the nearest cache.
pub(super) const DIVISION: f64 = 0.25;

/// Each `(k, e)` stands for (1 − x^k)^(−e).
pub(super) type Factors = Vec<(u64, i64)>;

/// A term of a sum: ±x^`shift`, times its own factors and those of all the terms before it.
pub(super) struct Step {
    pub(super) shift: u64,
    pub(super) is_negative: bool,
    pub(super) factors: Factors,
}

/// Something done to a series, so many times.
pub(super) enum Operator {
    /// Multiplying by a sum, whose shifts do not fall and do not pass n.
    Sum(Vec<Step>, u64),
    /// Dividing by a series with few terms.
    Over(Offsets, u64),
}

impl Operator {
    pub(super) fn work(&self, n: u64) -> f64 {
        let past = |start: u64| (n + 1).saturating_sub(start) as f64;
        match self {
            Self::Sum(steps, times) => {
                let step = |step: &Step| {
                    let factor =
                        |&(k, e): &(u64, i64)| e.abs() as f64 * past(k.saturating_add(step.shift));
                    past(step.shift) + step.factors.iter().map(factor).sum::<f64>()
                };
                *times as f64 * steps.iter().map(step).sum::<f64>()
            }
            Self::Over(Offsets { added, subtracted }, times) => {
                let each = added.iter().chain(subtracted).map(|&offset| past(offset as u64));
                *times as f64 * DIVISION * each.sum::<f64>()
            }
        }
    }

    /// Only the coefficients from `first` on need come out right.
    pub(super) fn apply(&self, mut series: Vec<u64>, first: usize, modulus: u64) -> Vec<u64> {
        let (Self::Sum(_, times) | Self::Over(_, times)) = *self;
        for time in 1..=times {
            series = match self {
                Self::Sum(steps, _) => {
                    summed(steps, series, if time == times { first } else { 0 }, modulus)
                }
                Self::Over(offsets, _) => divided_mod(&series, offsets, modulus),
            };
        }
        series
    }
}

fn summed(steps: &[Step], mut term: Vec<u64>, first: usize, modulus: u64) -> Vec<u64> {
    let mut sum = vec![0; term.len()];
    for step in steps {
        let (shift, length) = (step.shift as usize, sum.len() - step.shift as usize);
        term.truncate(length);
        for &(k, exponent) in step.factors.iter().filter(|factor| factor.0 < length as u64) {
            for _ in 0..exponent.abs() {
                let pass = if exponent > 0 {
                    Pass::Over(k as usize)
                } else {
                    Pass::Times(k as usize, true)
                };
                pass.run(&mut term, modulus);
            }
        }
        let start = first.max(shift);
        Pass::Add(&term[start - shift..], step.is_negative).run(&mut sum[start..], modulus);
    }
    sum
}
