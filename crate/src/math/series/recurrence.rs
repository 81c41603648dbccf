//! Series in which each coefficient comes from all those before it, as in a quotient.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::error::Result;
use crate::limits::SERIES_BYTES;
use crate::math::bignum::Keeping;
use crate::math::bignum::polynomial::add_product;
use crate::math::integer::longest_bits;

/// Sums over so few terms are not worth gathering into a long product.
const FEW: usize = 32;

/// As many coefficients as there are `weights`. `next` makes cₙ out of n and w₁cₙ₋₁ + ⋯ + wₙc₀.
///
/// Whenever a block of 2ᵏ coefficients is known, one product gives its share of the next 2ᵏ sums. As
/// those are held in advance, this is done only if they will fit in memory, to judge by the longest
/// weight, and by the `longest` number that `next` brings in, in bits. If the coefficients grow steadily, the
/// sums take about twice as much again.
pub(crate) fn solve(
    weights: &[BigInt],
    longest: u64,
    mut next: impl FnMut(usize, BigInt) -> Result<BigInt>,
) -> Result<Vec<BigInt>> {
    let length = weights.len();
    let terms = Vec::from_iter(weights.iter().enumerate().skip(1).filter(|(_, w)| !w.is_zero()));
    let longest = longest + longest_bits(weights);
    let is_blocked = terms.len() > FEW && longest / 8 * length as u64 <= SERIES_BYTES.most();
    let (mut all, _memory) = (vec![BigInt::ZERO; length], Keeping::begin());
    for n in 0..length {
        let (known, sums) = all.split_at_mut(n);
        let reach = if is_blocked { n % FEW } else { n };
        if reach == 0 && n > 0 {
            let block = 1 << n.trailing_zeros();
            let sums = &mut sums[..block.min(length - n)];
            add_product(sums, block, &known[n - block..], weights);
        }
        let near = terms.iter().take_while(|&&(j, _)| j <= reach);
        let sum = near.fold(std::mem::take(&mut sums[0]), |sum, &(j, w)| sum + w * &known[n - j]);
        sums[0] = next(n, sum)?;
    }
    Ok(all)
}

/// The product of (1 − xᵐ)^(−aₘ), where `exponents` has aₘ at m. `check` may refuse a coefficient.
pub(crate) fn multiplied_out(
    exponents: &[BigInt],
    check: impl Fn(&BigInt) -> Result<()>,
) -> Result<Vec<BigInt>> {
    // With c(n) the sum of d·a(d) over the divisors of n, n·b(n) = Σ c(j)·b(n − j).
    let mut c = vec![BigInt::ZERO; exponents.len()];
    for (d, exponent) in exponents.iter().enumerate().skip(1) {
        if exponent.is_zero() {
            continue;
        }
        let share = exponent * d;
        c.iter_mut().step_by(d).skip(1).for_each(|sum| *sum += &share);
    }
    solve(&c, 0, |n, sum| {
        let b = if n == 0 { BigInt::one() } else { sum / n };
        check(&b).map(|()| b)
    })
}
