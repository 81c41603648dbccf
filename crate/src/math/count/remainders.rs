//! Dividing by Euler's product, or by another series with as few terms, modulo any 64-bit number.

use super::recurrence::{BLOCK, Engine, Recurrence};
use crate::math::bignum::Keeping;
use crate::math::bignum::polynomial::{product_mod, time_mod};
use crate::math::passes::Pass;
use crate::math::pentagonal::Offsets;

/// Up to n = 10⁷ a sum has under 2¹² terms of each sign, so remainders below this cannot overflow.
pub(crate) const ONE_WORD: u64 = 1 << 50;

pub(super) fn table(last: usize, modulus: u64, engine: Engine) -> Vec<u64> {
    quotient(&[1], last, &Offsets::up_to(last), modulus, engine)
}

/// The coefficients to x^`last`. Those that `series` lacks are 0.
pub(super) fn quotient(
    series: &[u64],
    last: usize,
    offsets: &Offsets,
    modulus: u64,
    engine: Engine,
) -> Vec<u64> {
    // The recurrence adds six words in a nanosecond, and needs far less memory.
    let each = offsets.added.iter().chain(&offsets.subtracted);
    let additions: f64 = each.map(|&offset| last.saturating_sub(offset) as f64).sum();
    let time = additions / if modulus <= ONE_WORD { 6.0 } else { 3.0 };
    match time < 4.0 * time_mod(last, modulus) || last < 2 {
        true => by_recurrence(series, last, offsets, modulus, engine),
        false => by_halves(series, last, offsets, modulus, engine),
    }
}

/// Newton's method, as Karp and Markstein arrange it: the inverse to half the length gives the first
/// half of the quotient, and then from what is left over the second.
pub(super) fn by_halves(
    series: &[u64],
    last: usize,
    offsets: &Offsets,
    modulus: u64,
    engine: Engine,
) -> Vec<u64> {
    let _memory = Keeping::begin();
    let (half, inverse) = (last / 2 + 1, quotient(&[1], last / 2, offsets, modulus, engine));
    let (low, high) = series.split_at(half.min(series.len()));
    let mut values = product_mod(low, &inverse, 0..half, modulus);
    let mut weights = vec![0; last + 1];
    for (list, weight) in [(&offsets.added, 1 % modulus), (&offsets.subtracted, modulus - 1)] {
        list.iter().filter(|&&offset| offset <= last).for_each(|&offset| weights[offset] = weight);
    }
    let mut rest = product_mod(&weights, &values, half..last + 1, modulus);
    drop(weights);
    Pass::Add(high, false).run(&mut rest, modulus);
    values.extend(product_mod(&rest, &inverse, 0..rest.len(), modulus));
    values
}

fn by_recurrence(
    series: &[u64],
    last: usize,
    offsets: &Offsets,
    modulus: u64,
    engine: Engine,
) -> Vec<u64> {
    let seed = |n: usize| series.get(n).copied().unwrap_or(0);
    if modulus <= ONE_WORD {
        let reduce = |[sum]: [i64; 1]| [sum.rem_euclid(modulus as i64)];
        let values =
            run(Recurrence::new(offsets, last + 1, engine), last, |n| [seed(n) as i64], reduce);
        return values.values().iter().map(|&[value]| value as u64).collect();
    }
    // Larger ones are summed in halves.
    let halves = |value: u64| [i64::from(value as u32), (value >> 32) as i64];
    let reduce = |[low, high]: [i64; 2]| {
        halves((i128::from(low) + (i128::from(high) << 32)).rem_euclid(modulus.into()) as u64)
    };
    let values = run(Recurrence::new(offsets, last + 1, engine), last, |n| halves(seed(n)), reduce);
    values.values().iter().map(|&[low, high]| low as u64 | (high as u64) << 32).collect()
}

fn run<const LANES: usize>(
    mut recurrence: Recurrence<'_, LANES>,
    last: usize,
    seed: impl Fn(usize) -> [i64; LANES],
    mut reduce: impl FnMut([i64; LANES]) -> [i64; LANES],
) -> Recurrence<'_, LANES> {
    for start in (0..=last).step_by(BLOCK) {
        recurrence.extend((start..=last.min(start + BLOCK - 1)).map(&seed), &mut reduce);
    }
    recurrence
}
