//! The products that partitions lead to.

use num_bigint::BigInt;
use num_traits::Zero;

use super::Series;
use super::recurrence::multiplied_out;
use crate::error::{Error, OrRefuse};
use crate::limits::{self, Limit, PRODUCT_BITS, PRODUCT_ORDER};
use crate::whole::Whole;

/// Each factor is a pass over the series, at the least.
const PASSES: Limit =
    Limit::new("the number of factors times the order of the series", 1_000_000_000);

impl Series {
    /// The q-Pochhammer symbol (a; q)ₙ, which is (1 − a)(1 − aq)⋯(1 − aqⁿ⁻¹).
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let x = Series::x(6);
    /// assert_eq!(Series::pochhammer(&x, &x, 2).to_string(), "1 - x - x^2 + x^3 + O(x^7)");
    /// ```
    ///
    /// # Panics
    /// If `n` is negative.
    #[track_caller]
    pub fn pochhammer(a: &Self, q: &Self, n: impl Whole) -> Self {
        let (mut count, order) =
            (limits::at_least("the n in (a; q)_n", 0, n).or_refuse(), a.order().min(q.order()));
        // Once aqᵏ is beyond the order, every factor is 1.
        let lowest = |series: &Self| series.terms().next().map_or(order + 1, |term| term.0);
        if let Some(last) = order.saturating_sub(lowest(a)).checked_div(lowest(q)) {
            count = count.min(last + 1);
        }
        PASSES.allow(count as u128 * (order as u128 + 1)).or_refuse();
        let (mut product, mut term) = (Self::one(order), a.truncate(order));
        for _ in 0..count {
            // From the top down, so that no coefficient is needed after it has changed.
            let terms = Vec::from_iter(term.terms());
            for n in (0..=order).rev() {
                let reached = terms.iter().take_while(|&&(power, _)| power <= n);
                let taken: BigInt = reached
                    .map(|&(power, coefficient)| coefficient * &product.coefficients[n - power])
                    .sum();
                product.coefficients[n] -= taken;
            }
            term *= q;
        }
        product
    }

    /// The endless product (a; q)_∞, which is (1 − a)(1 − aq)(1 − aq²)⋯.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let x = Series::x(20);
    /// assert_eq!(Series::pochhammer_infinite(&x, &x), euler_product(20));
    /// assert_eq!(Series::pochhammer_infinite(&-&x, &x), rule("distinct").series(20));
    /// ```
    ///
    /// # Panics
    /// If `q` has a constant term, for then the product never settles.
    #[track_caller]
    pub fn pochhammer_infinite(a: &Self, q: &Self) -> Self {
        if !q.coefficients[0].is_zero() {
            let reason = "the q in an endless product (a; q) must have the constant term 0";
            return Err(Error::invalid(reason)).or_refuse();
        }
        Self::pochhammer(a, q, usize::MAX)
    }

    /// The Gaussian binomial of `n` and `k`, up to x^`order`. It counts the partitions that fit in a box
    /// of k by n − k, and is 0 unless k is from 0 to n.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!(Series::gaussian(4, 2, 5), Series::new([1, 1, 2, 1, 1], 5));
    /// ```
    #[track_caller]
    pub fn gaussian(n: impl Whole, k: impl Whole, order: impl Whole) -> Self {
        let (n, k, mut series) = (n.widen(), k.widen(), Self::one(order));
        if !(0..=n).contains(&k) {
            return Self::new([0], order);
        }
        let length = series.coefficients.len();
        let [rows, width] =
            [k.min(n - k), k.max(n - k)].map(|side| side.min(length as i128) as usize);
        PASSES.allow(rows as u128 * length as u128).or_refuse();
        let all = &mut series.coefficients;
        for row in 1..=rows {
            // Multiply by 1 − x^(width + row), and divide by 1 − x^row.
            for at in (width + row..length).rev() {
                let (before, rest) = all.split_at_mut(at);
                rest[0] -= &before[at - width - row];
            }
            for at in row..length {
                let (before, rest) = all.split_at_mut(at);
                rest[0] += &before[at - row];
            }
        }
        series
    }

    /// The product of (1 − xᵐ)^(−aₘ), for the exponents a₁, a₂, …, up to x^`order`. If they are not
    /// negative, it counts the partitions in which a part m comes in aₘ colours. Missing ones are 0.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let plane = Series::from_exponents(1.., 5);
    /// let over = Series::from_exponents([2, 1].into_iter().cycle(), 5);
    /// let in_two_colours = Series::from_exponents([2; 5], 5);
    /// let counts = [plane, over, in_two_colours].map(|series| series.coefficient(5));
    /// assert_eq!(counts, [24, 24, 36].map(big));
    /// ```
    ///
    /// # Panics
    /// If the order is above 10,000, or the coefficients grow past 20,000 bits.
    #[track_caller]
    pub fn from_exponents(
        exponents: impl IntoIterator<Item = impl Into<BigInt>>,
        order: impl Whole,
    ) -> Self {
        let order = PRODUCT_ORDER.index(order).or_refuse();
        let exponents =
            [0.into()].into_iter().chain(exponents.into_iter().map(Into::<BigInt>::into));
        let check = |coefficient: &BigInt| PRODUCT_BITS.allow_so_far(coefficient.bits());
        let coefficients = multiplied_out(&Self::new(exponents, order).coefficients, check);
        Self { coefficients: coefficients.or_refuse() }
    }
}
