//! Products of natural numbers, given as limbs with the least first.

use std::ops::Range;
use std::sync::LazyLock;

use super::convolution::convolve;
use super::vector::Unit;

/// Roughly the nanoseconds that a long product takes for each of its limbs.
pub(super) static TIME_A_LIMB: LazyLock<f64> =
    LazyLock::new(|| if Unit::fastest().is_fused() { 25.0 } else { 150.0 });

/// The same, in products of two limbs. Those are slow on a 32-bit machine.
static PRODUCTS_A_LIMB: LazyLock<u64> =
    LazyLock::new(|| if cfg!(target_pointer_width = "64") { *TIME_A_LIMB as u64 } else { 25 });

/// The limbs of a · b in the range `wanted`. They are exact if it starts at 0, and otherwise fall
/// short of the product by less than 2 in their last place. Passing one slice twice is faster.
#[inline]
pub(super) fn product(a: &[u64], b: &[u64], wanted: Range<usize>) -> Vec<u64> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    // Both costs are in products of two limbs.
    let by_hand = || {
        let skipped = (wanted.start.min(short.len()) as u64).pow(2) / 2;
        short.len() as u64 * long.len() as u64 - skipped
    };
    let by_transforms = || (a.len() + b.len()) as u64 * *PRODUCTS_A_LIMB;
    match short.len() < 40 || by_hand() < by_transforms() {
        true => by_rows(short, long, wanted),
        false => convolve(a, b, wanted, Unit::fastest()),
    }
}

/// Long multiplication, four rows at a time. Columns more than two below the first that is wanted come
/// to less than 1, and most are left out.
#[inline]
pub(super) fn by_rows(a: &[u64], b: &[u64], wanted: Range<usize>) -> Vec<u64> {
    let (base, end) = (wanted.start.saturating_sub(5), wanted.end.max(a.len() + b.len()));
    let mut limbs = Vec::with_capacity(end - base + 1);
    limbs.resize(end - base, 0);
    // In a square, each product of two different blocks of rows is found once, and doubled.
    let is_square = a.len() > 12 && std::ptr::eq(a, b);
    for (at, rows) in (0..).step_by(4).zip(a.chunks(4)) {
        let from = wanted.start.saturating_sub(at + rows.len() + 1);
        let from = if is_square { from.max(at + 4) } else { from };
        if from < b.len() {
            add_block(&mut limbs[at + from - base..], rows, &b[from..]);
        }
    }
    if is_square {
        let mut carry = (0, false);
        let kept = (0..).step_by(8).zip(a.chunks(4)).filter(|&(at, _)| at + 8 > base);
        for (at, rows) in kept {
            let (mut square, skipped) = ([0; 8], base.saturating_sub(at));
            add_block(&mut square, rows, rows);
            let columns = &mut limbs[at + skipped - base..];
            for (limb, &square_limb) in columns.iter_mut().zip(&square[skipped..]) {
                let doubled = *limb << 1 | std::mem::replace(&mut carry.0, *limb >> 63);
                (*limb, carry.1) = doubled.carrying_add(square_limb, carry.1);
            }
        }
    }
    limbs.truncate(wanted.end - base);
    if wanted.start > base {
        limbs.drain(..wanted.start - base);
    }
    limbs
}

/// Adds a · b to a sum that is no longer than b, where a has from one to four limbs.
#[inline(always)]
fn add_block(sum: &mut [u64], a: &[u64], b: &[u64]) {
    match *a {
        [p] => add_rows(sum, [p], b),
        [p, q] => add_rows(sum, [p, q], b),
        [p, q, r] => add_rows(sum, [p, q, r], b),
        _ => add_rows(sum, [a[0], a[1], a[2], a[3]], b),
    }
}

#[inline(always)]
fn add_rows<const N: usize>(sum: &mut [u64], a: [u64; N], b: &[u64]) {
    let ((sum, above), mut pending) = (sum.split_at_mut(b.len()), [0_u64; N]);
    for (limb, &b) in sum.iter_mut().zip(b) {
        // Two whole chains of carries are quicker than a short one for each product.
        let (mut low, mut high, mut carry) = ([0; N], [0; N], false);
        for i in 0..N {
            (low[i], high[i]) = a[i].carrying_mul(b, 0);
        }
        for i in 0..N {
            (low[i], carry) = low[i].carrying_add(pending[i], carry);
        }
        let top = high[N - 1].wrapping_add(carry.into());
        (*limb, carry) = limb.overflowing_add(low[0]);
        for i in 1..N {
            (pending[i - 1], carry) = low[i].carrying_add(high[i - 1], carry);
        }
        pending[N - 1] = top.wrapping_add(carry.into());
    }
    above[..N].copy_from_slice(&pending);
}
