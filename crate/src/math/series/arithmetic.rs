//! Sums, products, quotients and powers of series.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::Series;
use super::recurrence::solve;
use crate::error::{Error, OrRefuse, Result};
use crate::limits::SERIES_BYTES;
use crate::math::bignum::polynomial::add_product;
use crate::math::integer::longest_bits;
use crate::whole::Whole;

impl Series {
    /// The product of all the `factors`, up to x^`order` at most. An empty product is 1.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let factors = (1..=5).map(|k| Series::geometric(k, 5));
    /// assert_eq!(Series::product(factors, 5).coefficients(), [1, 1, 2, 3, 5, 7].map(big));
    /// ```
    #[track_caller]
    pub fn product(factors: impl IntoIterator<Item = Self>, order: impl Whole) -> Self {
        factors.into_iter().fold(Self::one(order), |product, factor| product * factor)
    }

    /// The sum of all the `terms`, up to x^`order` at most. An empty sum is 0.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let squares = Series::sum((1..=3).map(|k| Series::x(9).pow(k * k)), 9);
    /// assert_eq!(squares.to_string(), "x + x^4 + x^9 + O(x^10)");
    /// ```
    #[track_caller]
    pub fn sum(terms: impl IntoIterator<Item = Self>, order: impl Whole) -> Self {
        terms.into_iter().fold(Self::new([0], order), |sum, term| sum + term)
    }

    /// The series raised to a power, by repeated squaring. A negative power divides.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!((1 - Series::x(3)).pow(-2), Series::new([1, 2, 3, 4], 3));
    /// ```
    ///
    /// # Panics
    /// If the power is negative and the series has no [`inverse`](Self::inverse).
    #[track_caller]
    #[must_use]
    pub fn pow(&self, exponent: impl Whole) -> Self {
        let base = if exponent.widen() < 0 { self.inverse() } else { self.clone() };
        let exponent = exponent.widen().unsigned_abs();
        let mut power = Self::one(self.order());
        for bit in (0..u128::BITS - exponent.leading_zeros()).rev() {
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= &base;
            }
        }
        power
    }

    /// The series that multiplies this one to give 1.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!((1 + Series::x(3)).inverse(), Series::new([1, -1, 1, -1], 3));
    /// ```
    ///
    /// # Panics
    /// Unless the constant term is 1 or −1, for no other series has an inverse in integers.
    #[track_caller]
    #[must_use]
    pub fn inverse(&self) -> Self {
        1 / self
    }

    fn constant(&self, value: i64) -> Self {
        Self::new([value], self.order())
    }
}

fn termwise(a: &Series, b: &Series, combine: fn(&BigInt, &BigInt) -> BigInt) -> Series {
    let pairs = a.coefficients.iter().zip(&b.coefficients);
    Series { coefficients: pairs.map(|(a, b)| combine(a, b)).collect() }
}

fn sum(a: &Series, b: &Series) -> Result<Series> {
    Ok(termwise(a, b, |a, b| a + b))
}

fn difference(a: &Series, b: &Series) -> Result<Series> {
    Ok(termwise(a, b, |a, b| a - b))
}

/// A factor with few terms, such as 1 − x^k, costs one pass for each.
fn product(a: &Series, b: &Series) -> Result<Series> {
    let length = a.order().min(b.order()) + 1;
    let bits = longest_bits(&a.coefficients) + longest_bits(&b.coefficients);
    SERIES_BYTES.allow(bits / 8 * length as u64)?;
    let mut coefficients = vec![BigInt::ZERO; length];
    add_product(&mut coefficients, 0, &a.coefficients, &b.coefficients);
    Ok(Series { coefficients })
}

/// Long division: c = a/b is fixed by b₀cₙ = aₙ − b₁cₙ₋₁ − ⋯ − bₙc₀.
fn quotient(a: &Series, b: &Series) -> Result<Series> {
    let lead = &b.coefficients[0];
    if lead.is_zero() {
        return Err(Error::invalid("cannot divide by a series whose constant term is 0"));
    }
    let (weights, mut bytes) = (&b.coefficients[..=a.order().min(b.order())], 0);
    let coefficients = solve(weights, longest_bits(&a.coefficients), |n, known| {
        let (next, rest) = (&a.coefficients[n] - known).div_rem(lead);
        if !rest.is_zero() {
            let reason = format!("the quotient's coefficient of x^{n} is not a whole number");
            return Err(Error::invalid(reason));
        }
        bytes += next.bits() / 8;
        SERIES_BYTES.allow_so_far(bytes).map(|()| next)
    })?;
    Ok(Series { coefficients })
}

/// One operator for every mix of `Series`, `&Series` and integer.
///
/// The integer is `i64` alone: with a second type, `(1 - x).pow(2)` would be ambiguous.
macro_rules! operator {
    ($Op:ident $op:ident $Assign:ident $assign:ident $function:ident) => {
        operator!(@one $Op $op $function, Series, Series, |a, b| (&a, &b));
        operator!(@one $Op $op $function, Series, &Series, |a, b| (&a, b));
        operator!(@one $Op $op $function, &Series, Series, |a, b| (a, &b));
        operator!(@one $Op $op $function, &Series, &Series, |a, b| (a, b));
        operator!(@one $Op $op $function, Series, i64, |a, b| (&a, &a.constant(b)));
        operator!(@one $Op $op $function, &Series, i64, |a, b| (a, &a.constant(b)));
        operator!(@one $Op $op $function, i64, Series, |a, b| (&b.constant(a), &b));
        operator!(@one $Op $op $function, i64, &Series, |a, b| (&b.constant(a), b));
        operator!(@assign $Assign $assign $op, Series, &Series, i64);
    };
    (@one $Op:ident $op:ident $function:ident, $A:ty, $B:ty,
        |$a:ident, $b:ident| ($left:expr, $right:expr)) => {
        impl $Op<$B> for $A {
            type Output = Series;
            #[track_caller]
            fn $op(self, $b: $B) -> Series {
                let $a = self;
                $function($left, $right).or_refuse()
            }
        }
    };
    (@assign $Assign:ident $assign:ident $op:ident, $($B:ty),*) => {$(
        impl $Assign<$B> for Series {
            #[track_caller]
            fn $assign(&mut self, other: $B) {
                *self = (&*self).$op(other);
            }
        }
    )*};
}
operator!(Add add AddAssign add_assign sum);
operator!(Sub sub SubAssign sub_assign difference);
operator!(Mul mul MulAssign mul_assign product);
operator!(Div div DivAssign div_assign quotient);

impl Neg for &Series {
    type Output = Series;
    fn neg(self) -> Series {
        0 - self
    }
}

impl Neg for Series {
    type Output = Series;
    fn neg(self) -> Series {
        -&self
    }
}
