//! Products of polynomials, by Kronecker's substitution.
//!
//! With each coefficient in a *slot* of its own, a polynomial is one long integer. If the slots are wide
//! enough, the product of two such integers holds the product of the polynomials.

use std::ops::Range;

use num_bigint::{BigInt, Sign};
use num_traits::Zero;

use super::product::{TIME_A_LIMB, product};
use super::{Keeping, limbs, natural};
use crate::math::passes::combined;

/// The longest integer that is made, in limbs. Multiplying two of them takes about 350 MB.
const MOST_LIMBS: usize = if cfg!(test) { 1 << 12 } else { 1 << 21 };

/// Stretches of two polynomials that are short enough to multiply, and bear on the `wanted` powers.
fn pieces(lengths: [usize; 2], slot: usize, wanted: &Range<usize>) -> Vec<[Range<usize>; 2]> {
    let [a, b] = lengths.map(|length| {
        let count = length.div_ceil((64 * MOST_LIMBS / slot).max(1));
        let step = length.div_ceil(count.max(1)).max(1);
        (0..length).step_by(step).map(move |start| start..length.min(start + step))
    });
    let pairs = a.flat_map(|a| b.clone().map(move |b| [a.clone(), b]));
    pairs
        .filter(|[a, b]| a.start + b.start < wanted.end && a.end + b.end > wanted.start + 1)
        .collect()
}

/// Roughly, in nanoseconds.
fn time(lengths: [usize; 2], slot: usize) -> f64 {
    let [a, b] = lengths.map(|length| length as f64 * slot as f64 / 64.0);
    (a + b) * (a.min(b) / MOST_LIMBS as f64).max(1.0) * *TIME_A_LIMB
}

/// The terms that are not 0.
struct Terms<'a> {
    all: Vec<(usize, &'a BigInt)>,
    most_bits: usize,
    limbs: f64,
}

impl<'a> Terms<'a> {
    fn of(coefficients: &'a [BigInt]) -> Self {
        let all = Vec::from_iter(coefficients.iter().enumerate().filter(|term| !term.1.is_zero()));
        let bits = || all.iter().map(|(_, coefficient)| coefficient.bits() as usize);
        let limbs = bits().map(|bits| bits.div_ceil(64) as f64).sum();
        Self { most_bits: bits().max().unwrap_or(0), limbs, all }
    }
}

/// In limbs. A coefficient of the product is a sum of at most `fewest` products, and has a sign.
fn slot_of(a: &Terms, b: &Terms) -> usize {
    let fewest = a.all.len().min(b.all.len()).max(1);
    (a.most_bits + b.most_bits + fewest.ilog2() as usize + 2).div_ceil(64)
}

/// Adds to `sums` the coefficients of a · b from that of x^`first` on, term by term if that is quicker.
pub(crate) fn add_product(sums: &mut [BigInt], first: usize, a: &[BigInt], b: &[BigInt]) {
    let wanted = first..first + sums.len();
    let [left, right] = [a, b].map(|factor| Terms::of(&factor[..factor.len().min(wanted.end)]));
    let (Some(&(last_a, _)), Some(&(last_b, _))) = (left.all.last(), right.all.last()) else {
        return;
    };
    let slot = slot_of(&left, &right);
    let lengths = [last_a + 1, last_b + 1];
    let singly =
        15.0 * left.all.len() as f64 * right.all.len() as f64 + left.limbs * right.limbs / 3.0;
    if singly < time(lengths, 64 * slot) + 60.0 * sums.len() as f64 + 1000.0 {
        for &(i, a) in &left.all {
            let start = right.all.partition_point(|&(j, _)| i + j < first);
            for &(j, b) in right.all[start..].iter().take_while(|&&(j, _)| i + j < wanted.end) {
                sums[i + j - first] += a * b;
            }
        }
        return;
    }
    let _memory = Keeping::begin();
    for [i, j] in pieces(lengths, 64 * slot, &wanted) {
        let (shift, count) = (i.start + j.start, i.len() + j.len() - 1);
        let (a, b) = (&a[i], &b[j]);
        let slot = slot_of(&Terms::of(a), &Terms::of(b));
        let (left, right) = (pack(a, slot), (!std::ptr::eq(a, b)).then(|| pack(b, slot)));
        let right = right.as_ref().unwrap_or(&left);
        let mut packed = product(&left.0, &right.0, 0..count.min(wanted.end - shift) * slot);
        if left.1 != right.1 {
            limbs::negate(&mut packed);
        }
        // A negative coefficient has borrowed 1 from the next.
        let mut is_owed = false;
        for (power, slot_limbs) in (shift..).zip(packed.chunks_mut(slot)) {
            let is_carried = limbs::add(slot_limbs, &[is_owed.into()]);
            let is_negative = slot_limbs[slot - 1] >> 63 == 1;
            is_owed = is_carried || is_negative;
            if let Some(sum) = power.checked_sub(first).map(|at| &mut sums[at]) {
                if is_negative {
                    limbs::negate(slot_limbs);
                }
                let sign = if is_negative { Sign::Minus } else { Sign::Plus };
                *sum = std::mem::take(sum) + BigInt::from_biguint(sign, natural(slot_limbs));
            }
        }
    }
}

/// The integer, with `slot` limbs to a coefficient, and whether it is negative.
fn pack(coefficients: &[BigInt], slot: usize) -> (Vec<u64>, bool) {
    let (mut packed, mut is_negative) = (vec![0; coefficients.len() * slot], false);
    for (slot_limbs, coefficient) in packed.chunks_mut(slot).zip(coefficients) {
        slot_limbs.iter_mut().zip(coefficient.iter_u64_digits()).for_each(|(to, limb)| *to = limb);
        if coefficient.sign() == Sign::Minus {
            limbs::negate(slot_limbs);
        }
        limbs::subtract(slot_limbs, &[is_negative.into()]);
        is_negative = slot_limbs[slot - 1] >> 63 == 1;
    }
    if is_negative {
        limbs::negate(&mut packed);
    }
    (packed, is_negative)
}

/// In bits, for sums of so many products of remainders.
fn slot_for(count: usize, modulus: u64) -> usize {
    let most = u128::from(modulus - 1).pow(2).max(1);
    match most.checked_mul(count.max(1) as u128) {
        Some(sum) => sum.ilog2() as usize + 1,
        None => 129 + count.ilog2() as usize,
    }
}

/// Roughly how many nanoseconds [`product_mod`] takes for two polynomials of this length.
pub(crate) fn time_mod(length: usize, modulus: u64) -> f64 {
    time([length; 2], slot_for(length, modulus)) + 10.0 * length as f64
}

/// The `wanted` coefficients of the product of two polynomials of remainders.
pub(crate) fn product_mod(a: &[u64], b: &[u64], wanted: Range<usize>, modulus: u64) -> Vec<u64> {
    let [left, right] = [a, b].map(|factor| factor.iter().filter(|&&term| term != 0).count());
    let (slot, mut sums) = (slot_for(left.min(right), modulus), vec![0; wanted.len()]);
    let pack = |coefficients: &[u64]| {
        let mut packed = vec![0; coefficients.len() * slot / 64 + 2];
        for (at, &coefficient) in (0..).step_by(slot).zip(coefficients) {
            let shifted = u128::from(coefficient) << (at % 64);
            packed[at / 64] |= shifted as u64;
            packed[at / 64 + 1] |= (shifted >> 64) as u64;
        }
        packed
    };
    let _memory = Keeping::begin();
    for [i, j] in pieces([a.len(), b.len()], slot, &wanted) {
        let (shift, end) = (i.start + j.start, wanted.end.min(i.end + j.end - 1));
        let packed = product(&pack(&a[i]), &pack(&b[j]), 0..(end - shift) * slot / 64 + 2);
        for power in wanted.start.max(shift)..end {
            let mut rest = 0;
            for low in (0..slot).step_by(64).rev() {
                let at = (power - shift) * slot + low;
                let pair = u128::from(packed[at / 64]) | u128::from(packed[at / 64 + 1]) << 64;
                let limb = (pair >> (at % 64)) as u64 & u64::MAX >> (64 - (slot - low).min(64));
                rest = limbs::divide(&mut [limb], rest, modulus);
            }
            let sum = &mut sums[power - wanted.start];
            *sum = combined(*sum, rest, false, modulus);
        }
    }
    sums
}
