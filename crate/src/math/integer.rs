//! Making and measuring big integers.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::bignum::print::to_decimal;

/// An ordinary integer as a [`BigInt`], which never overflows.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(big(2).pow(64).to_string(), "18446744073709551616");
/// ```
pub fn big(value: impl Into<BigInt>) -> BigInt {
    value.into()
}

/// How many decimal digits a number has, not counting its sign.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(digits(&p(100)), 9);
/// ```
pub fn digits(value: &BigInt) -> usize {
    to_decimal(value).len() - usize::from(value.is_negative())
}

/// The common logarithm, also of numbers too large for an `f64`.
///
/// As for `f64`, that of 0 is −∞ and that of a negative number is NaN.
///
/// ```
/// use ferrers::prelude::*;
/// assert!((log10(&big(10).pow(400)) - 400.0).abs() < 1e-9);
/// ```
pub fn log10(value: &BigInt) -> f64 {
    let (leading, shift) = leading_bits(value);
    leading.log10() + shift as f64 * std::f64::consts::LOG10_2
}

/// The quotient `a / b` as an `f64`, however large the two numbers are.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(ratio(&p(7), &p(4)), 3.0);
/// ```
pub fn ratio(a: &BigInt, b: &BigInt) -> f64 {
    let ((a, a_shift), (b, b_shift)) = (leading_bits(a), leading_bits(b));
    // In two halves, since the power of 2 alone may overflow where the quotient does not.
    let shift = (a_shift - b_shift).clamp(-2000, 2000) as i32;
    a / b * 2f64.powi(shift / 2) * 2f64.powi(shift - shift / 2)
}

/// `(x, s)` such that the value is very nearly x · 2^s.
fn leading_bits(value: &BigInt) -> (f64, i64) {
    let shift = value.bits().saturating_sub(64);
    ((value >> shift).to_f64().unwrap_or(f64::NAN), shift as i64)
}

/// The bits in the longest of these numbers, or 0 if there are none.
pub(crate) fn longest_bits(values: &[BigInt]) -> u64 {
    values.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// The remainder in `0..modulus`, also of a negative number.
pub(crate) fn remainder(value: &BigInt, modulus: u64) -> u64 {
    let rest = value % modulus;
    let rest = if rest.is_negative() { rest + modulus } else { rest };
    rest.iter_u64_digits().next().unwrap_or(0)
}
