//! The numbers in which terms and partial sums are returned.

use std::fmt;

use num_bigint::BigInt;

use crate::math::bignum::print::to_decimal;
use crate::math::integer::ratio;

/// The bits that are kept after the point.
pub(super) const POINT: usize = 40;

/// A number of any size with a fractional part. It prints with three decimals, or as many as the
/// format asks for.
///
/// ```
/// use ferrers::prelude::*;
/// let term = Rademacher::new(200).term(2);
/// assert_eq!(format!("{term} is about {term:.1}"), "36282.978 is about 36283.0");
/// assert_eq!(term.round(), big(36_283));
/// assert!((term.minus(&big(36_282)) - 0.978).abs() < 0.001);
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Decimal {
    /// The number times 2^[`POINT`].
    pub(super) scaled: BigInt,
}

impl Decimal {
    /// The nearest integer.
    pub fn round(&self) -> BigInt {
        (&self.scaled + (1_u64 << (POINT - 1))) >> POINT
    }

    /// This number minus an integer, with nothing lost however large the two are.
    pub fn minus(&self, integer: &BigInt) -> f64 {
        ratio(&(&self.scaled - (integer << POINT)), &(BigInt::from(1) << POINT))
    }

    /// Its value as an `f64`, which is infinite above about 1.8 × 10³⁰⁸.
    pub fn to_f64(&self) -> f64 {
        self.minus(&BigInt::ZERO)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = f.precision().unwrap_or(3);
        let rounded = Self { scaled: &self.scaled * BigInt::from(10).pow(places as u32) }.round();
        let mut digits = to_decimal(&rounded).replace('-', "");
        digits.insert_str(0, &"0".repeat((places + 1).saturating_sub(digits.len())));
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        f.pad_integral(rounded >= BigInt::ZERO, "", &digits)
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
