//! A product of long integers, as a product of polynomials modulo the eight primes.
//!
//! Each coefficient is two or three limbs. The primes multiply to M > 0.997 · 2⁴⁰⁰, which is above
//! every coefficient of the product, so the Chinese remainder theorem gives those exactly.

use std::cell::Cell;
use std::ops::Range;
use std::sync::LazyLock;

use num_bigint::BigUint;

use super::limbs;
use super::residues::{HALF, MODULI, PRIMES, RECIPROCALS, residues};
use super::transform::Transform;
use super::vector::{LANES, Row, Unit};
use crate::math::modular::power;
use crate::parallel;

/// A sum of this many products of three-limb numbers is below 0.92 M.
const MOST_WIDE: usize = 60_000;
/// Each thread keeps two stores of up to this many rows between products, since fresh memory is slow.
const KEPT: usize = 1 << 16;
/// A transform of this many rows uses every core. Those for one p(n) are shorter, and have a core each.
const THREADS_FROM: usize = 1 << 17;
const PIECE: u64 = (1 << 48) - 1;
/// The bits of 2⁵² + y end in those of y.
const SHIFTER: f64 = (1_u64 << 52) as f64;

struct Constants {
    /// 2⁴⁸, 2⁹⁶ and 2¹⁴⁴.
    places: [Row; 3],
    /// For each power of 2, and each prime p, the reciprocal modulo p of that power times M/p.
    scales: [Row; 32],
    /// By limb, then by prime: M/p.
    cofactors: [[u64; LANES]; 6],
    modulus: [u64; 7],
}

static CONSTANTS: LazyLock<Constants> = LazyLock::new(|| {
    let modulus: BigUint = PRIMES.iter().product();
    let limb = |number: &BigUint, index: usize| number.iter_u64_digits().nth(index).unwrap_or(0);
    let cofactors = PRIMES.map(|p| &modulus / p);
    let mut scales = [residues(|p| power(limb(&(&modulus / p % p), 0), p - 2, p)); 32];
    Unit::fastest().run(|unit| {
        (1..32).for_each(|at| scales[at] = unit.reduce(unit.times(scales[at - 1], HALF)));
    });
    Constants {
        places: [48, 96, 144].map(|bits| residues(|p| power(2, bits, p))),
        scales,
        cofactors: std::array::from_fn(|index| {
            cofactors.each_ref().map(|cofactor| limb(cofactor, index))
        }),
        modulus: std::array::from_fn(|index| limb(&modulus, index)),
    }
});

thread_local! {
    static SPARE: Cell<[Vec<Row>; 2]> = const { Cell::new([Vec::new(), Vec::new()]) };
    static IS_KEEPING: Cell<bool> = const { Cell::new(false) };
}

/// While one of these lives, its thread keeps the memory of even the longest products for the next.
pub(crate) struct Keeping {
    was_keeping: bool,
}

impl Keeping {
    pub(crate) fn begin() -> Self {
        Self { was_keeping: IS_KEEPING.replace(true) }
    }
}

impl Drop for Keeping {
    fn drop(&mut self) {
        IS_KEEPING.set(self.was_keeping);
        let spare = SPARE.take();
        if self.was_keeping || spare[0].len() <= KEPT {
            SPARE.set(spare);
        }
    }
}

/// As [`product`](super::product::product).
pub(super) fn convolve(a: &[u64], b: &[u64], wanted: Range<usize>, with: Unit) -> Vec<u64> {
    match a.len().min(b.len()) <= 3 * MOST_WIDE {
        true => convolve_in::<3>(a, b, wanted, with),
        false => convolve_in::<2>(a, b, wanted, with),
    }
}

fn convolve_in<const WIDTH: usize>(
    a: &[u64],
    b: &[u64],
    wanted: Range<usize>,
    unit: Unit,
) -> Vec<u64> {
    let count = a.len().div_ceil(WIDTH) + b.len().div_ceil(WIDTH) - 1;
    let (size, is_square) = (count.next_power_of_two(), std::ptr::eq(a, b));
    // Finding a few values too many saves the smallest steps of the truncation.
    let values = count.next_multiple_of(size.min(8));
    let threads = if size < THREADS_FROM { 1 } else { parallel::cores() };
    let (transform, mut spare) = (Transform::new(size, unit), SPARE.take());
    let factors = [a, b].into_iter().zip(&mut spare).take(if is_square { 1 } else { 2 });
    parallel::map(threads, factors, |(limbs, rows)| {
        if rows.len() < size {
            *rows = Vec::new();
            rows.resize(size, Row::default());
        }
        unit.run(
            #[inline(always)]
            |unit| spread::<WIDTH>(unit, limbs, rows),
        );
        transform.forward(&mut rows[..size], 0, limbs.len().div_ceil(WIDTH), values);
    });
    let [first, second] = &mut spare;
    unit.run(
        #[inline(always)]
        |unit| {
            for (at, row) in first[..values].iter_mut().enumerate() {
                *row = unit.times(*row, unit.reduce(if is_square { *row } else { second[at] }));
            }
        },
    );
    first[values..size].fill(Row::default());
    transform.back(&mut first[..size], 0, values, threads);

    // A coefficient is under seven limbs long, so those before this add less than 1 to the result.
    let start = wanted.start.saturating_sub(7) / WIDTH;
    let coefficients = &mut first[start.min(count)..count.min(wanted.end.div_ceil(WIDTH))];
    let (scale, share) =
        (CONSTANTS.scales[size.ilog2() as usize], coefficients.len() / threads + 1);
    let sums = parallel::map(threads, coefficients.chunks_mut(share), |rows| {
        let mut limbs = Vec::with_capacity(rows.len() * WIDTH + 10);
        unit.run(
            #[inline(always)]
            |unit| gather::<WIDTH>(unit, rows, scale, &mut limbs),
        );
        limbs
    });
    let mut sums = (0..).step_by(share * WIDTH).zip(sums);
    let mut all = sums.next().unwrap_or_default().1;
    for (at, sum) in sums {
        all.resize(at + sum.len(), 0);
        limbs::add(&mut all[at..], &sum);
    }
    all.resize(wanted.end - start * WIDTH, 0);
    all.drain(..wanted.start - start * WIDTH);
    if spare[0].len() <= KEPT || IS_KEEPING.get() {
        SPARE.set(spare);
    }
    all
}

/// The remainders of each coefficient, of size under 2.
#[inline(always)]
fn spread<const WIDTH: usize>(unit: Unit, limbs: &[u64], rows: &mut [Row]) {
    let (places, (whole, rest)) = (CONSTANTS.places, limbs.as_chunks::<WIDTH>());
    let mut last = [0; WIDTH];
    last[..rest.len()].copy_from_slice(rest);
    for (at, row) in rows[..limbs.len().div_ceil(WIDTH)].iter_mut().enumerate() {
        let group = whole.get(at).unwrap_or(&last);
        let (a, b, c) = (group[0], group[1], group.get(2).copied().unwrap_or(0));
        let piece = |bits: u64| Row::all((bits & PIECE) as i64 as f64);
        let low = unit.add(piece(a), unit.times(piece(a >> 48 | b << 16), places[0]));
        let high = unit.times(piece(b >> 32 | c << 32), places[1]);
        *row = unit.add(unit.add(low, high), unit.times(piece(c >> 16), places[2]));
    }
}

/// Adds up the coefficients, each in its place.
///
/// Once scaled, a row holds numbers y from 0 to 2p, for which Σ y · M/p is the coefficient plus a multiple tM. So
/// Σ y/p is from t to t + 0.92, which shows t through any rounding.
#[inline(always)]
fn gather<const WIDTH: usize>(unit: Unit, rows: &mut [Row], scale: Row, limbs: &mut Vec<u64>) {
    for row in rows.iter_mut() {
        *row = unit.add(unit.times(*row, scale), MODULI);
    }
    let Constants { cofactors, modulus, .. } = &*CONSTANTS;
    // Each holds under 40 products below 2¹¹⁵, and a carry, so wrapping only stands in for a sign.
    let mut columns = [0_u128; 8];
    let mut advance = |columns: &mut [u128; 8]| {
        let mut done = [0; WIDTH];
        for at in 0..WIDTH {
            done[at] = columns[at] as u64;
            columns[at + 1] = columns[at + 1].wrapping_add((columns[at] as i128 >> 64) as u128);
        }
        *columns = std::array::from_fn(|at| columns.get(at + WIDTH).copied().unwrap_or(0));
        limbs.extend_from_slice(&done);
    };
    let wide = |a: u64, b: u64| u128::from(a).wrapping_mul(u128::from(b));
    for &row in &*rows {
        let share = |lane: usize| {
            row.0[lane] * RECIPROCALS.0[lane] + row.0[lane + 4] * RECIPROCALS.0[lane + 4]
        };
        let multiple = ((share(0) + share(1)) + (share(2) + share(3)) + 0.04) as i64 as u64;
        let y = unit.add(row, Row::all(SHIFTER)).0.map(|lane| lane.to_bits() ^ SHIFTER.to_bits());
        for (at, column) in columns[..7].iter_mut().enumerate() {
            *column = column.wrapping_sub(wide(multiple, modulus[at]));
            for (&y, &cofactor) in y.iter().zip(cofactors.get(at).into_iter().flatten()) {
                *column = column.wrapping_add(wide(y, cofactor));
            }
        }
        advance(&mut columns);
    }
    (0..3).for_each(|_| advance(&mut columns));
}
