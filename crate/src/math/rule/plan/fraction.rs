//! One far coefficient of a rational function, by halving n as Bostan and Mori do.
//!
//! Multiply above and below by 1 + x^k for each odd k among the factors 1 − x^k below. Then all
//! below is a series in x², so only the powers above that have the parity of n can matter. Keep
//! those, and put x for x². Nothing is ever divided, so any modulus will do.

use std::collections::BTreeMap;

use super::operator::Step;
use crate::math::passes::{Pass, combined};

/// More of these cost more than the table would, if there can be a table.
const MOST_FRACTIONS: usize = 2000;
const MOST_FACTORS: usize = 200_000;
/// A factor above with a longer k is multiplied out, if there are few such.
const LONG: u64 = 100_000;

/// The coefficient of x^n in a product of factors 1 − x^k over another.
#[derive(Clone)]
pub(super) struct Fraction {
    n: u64,
    is_negative: bool,
    above: Vec<u64>,
    below: Vec<u64>,
}

/// The terms of a sum, unless they are too many.
pub(super) fn fractions(steps: &[Step], n: u64) -> Option<Vec<Fraction>> {
    let (mut factors, mut fractions, mut made) = (BTreeMap::<u64, i64>::new(), Vec::new(), 0);
    for step in steps {
        made += factors.len() + step.factors.len();
        if made > MOST_FACTORS || fractions.len() > MOST_FRACTIONS {
            return None;
        }
        step.factors.iter().for_each(|&(k, exponent)| *factors.entry(k).or_default() += exponent);
        let n = n - step.shift;
        let side = |sign: i64| {
            let times = |(&k, exponent): (&u64, &i64)| vec![k; (sign * exponent).max(0) as usize];
            Vec::from_iter(factors.range(..=n).flat_map(times))
        };
        let (mut above, below) = (side(-1), side(1));
        let short = above.partition_point(|&k| k <= LONG);
        let long = above.split_off(if above.len() - short > 10 { above.len() } else { short });
        let mut terms = vec![Fraction { n, is_negative: step.is_negative, above, below }];
        for k in long {
            let moved = |old: &Fraction| {
                Some(Fraction {
                    n: old.n.checked_sub(k)?,
                    is_negative: !old.is_negative,
                    ..old.clone()
                })
            };
            terms.extend(Vec::from_iter(terms.iter().filter_map(moved)));
        }
        fractions.extend(terms);
    }
    Some(fractions)
}

impl Fraction {
    /// Calls `round` with each n in turn, and the odd k that are then below.
    fn halve(&self, mut round: impl FnMut(u64, &[u64])) {
        let (mut n, mut below) = (self.n, self.below.clone());
        while n > 0 {
            below.retain(|&k| k <= n);
            round(n, &Vec::from_iter(below.iter().copied().filter(|k| k % 2 == 1)));
            below.iter_mut().filter(|k| **k % 2 == 0).for_each(|k| *k /= 2);
            n /= 2;
        }
    }

    /// The additions that it takes, and the most words that it holds.
    pub(super) fn cost(&self) -> (f64, f64) {
        let (mut length, mut work, mut longest) = (1.0_f64, 0.0, 0.0_f64);
        let mut multiply = |n: u64, factors: &[u64], shrinks: f64| {
            for &k in factors {
                length = (length + k as f64).min(n as f64 + 1.0);
                work += length;
            }
            (longest, length) = (longest.max(length), length / shrinks);
        };
        multiply(self.n, &self.above, 1.0);
        self.halve(|n, odd| multiply(n, odd, 2.0));
        (work, longest)
    }

    /// Adds it to a total.
    pub(super) fn add_to(&self, total: u64, modulus: u64) -> u64 {
        let multiply = |above: &mut Vec<u64>, n: u64, factors: &[u64], is_negative: bool| {
            for &k in factors.iter().filter(|&&k| k <= n) {
                above.resize((above.len() as u64 + k).min(n + 1) as usize, 0);
                Pass::Times(k as usize, is_negative).run(above, modulus);
            }
        };
        let mut above = vec![1 % modulus];
        multiply(&mut above, self.n, &self.above, true);
        self.halve(|n, odd| {
            multiply(&mut above, n, odd, false);
            above = above.iter().skip((n % 2) as usize).step_by(2).copied().collect();
        });
        combined(total, above.first().copied().unwrap_or(0), self.is_negative, modulus)
    }
}
