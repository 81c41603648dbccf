//! The one exponential, by the bit-burst method.
//!
//! The exponent is halved until it is small, and cut into pieces that each have twice as many limbs as
//! the last. An early piece is short, and its series is summed exactly by binary splitting. The last is
//! long but tiny, and its few terms are summed by Smith's rectangular splitting. The pieces are
//! independent, so any thread may take one. Their product is squared back up.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::math::bignum::Ball;
use crate::parallel::Shared;

/// A series of at most this many terms is summed by rectangular splitting.
const FEW: usize = 300;

pub(super) struct Exponential {
    halvings: usize,
    bits: usize,
    /// Each with its exponential, as a numerator and a denominator.
    pieces: Vec<(Ball, Shared<(Ball, Ball)>)>,
    begun: AtomicUsize,
}

/// For x below 2^−`smallness`, how many bits after the point are 0 in each xʲ/j!, until `bits` are.
fn zeros(smallness: usize, bits: usize) -> Vec<usize> {
    let mut zeros = vec![0];
    while zeros[zeros.len() - 1] < bits {
        zeros.push(zeros[zeros.len() - 1] + smallness + zeros.len().ilog2() as usize);
    }
    zeros
}

impl Exponential {
    /// Of a positive number, to about so many significant bits.
    pub(super) fn new(x: &Ball, bits: usize) -> Self {
        let smallness = (bits.isqrt() / 4).clamp(4, 32);
        let halvings = (x.magnitude() + smallness as isize).max(0) as usize;
        let (mut rest, bits) = (x.clone().shifted(-(halvings as isize)), bits + halvings + 16);
        let (mut pieces, mut place) = (Vec::new(), -1);
        while bits as isize / -rest.magnitude() > FEW as isize {
            let piece = rest.slice(place, 0);
            (rest, place) = (rest.minus(&piece), 2 * place);
            pieces.push((piece, Shared::default()));
        }
        pieces.push((rest, Shared::default()));
        Self { halvings, bits, pieces, begun: 0.into() }
    }

    /// Sums the pieces that no thread has yet begun.
    pub(super) fn work(&self) {
        let indices = std::iter::repeat_with(|| self.begun.fetch_add(1, Ordering::Relaxed));
        indices
            .take_while(|&index| index < self.pieces.len())
            .for_each(|index| _ = self.piece(index));
    }

    fn piece(&self, index: usize) -> &(Ball, Ball) {
        let (x, result) = &self.pieces[index];
        result.get_or_init(|| {
            let zeros = zeros(-x.magnitude() as usize, self.bits);
            match index + 1 < self.pieces.len() {
                true => binary(x, &zeros, self.bits),
                false => (rectangular(x, zeros.len() - 1, self.bits), 1.into()),
            }
        })
    }

    pub(super) fn value(&self) -> Ball {
        self.work();
        let limbs = Ball::limbs_for(self.bits);
        let (mut above, mut below) = self.piece(0).clone();
        for (top, bottom) in (1..self.pieces.len()).map(|index| self.piece(index)) {
            (above, below) = (above.times(top, limbs), below.times(bottom, limbs));
        }
        if self.pieces.len() > 1 {
            above = above.times(&below.inverse_root(1, self.bits), limbs);
        }
        (0..self.halvings).fold(above, |value, _| value.times(&value, limbs))
    }
}

fn binary(x: &Ball, zeros: &[usize], bits: usize) -> (Ball, Ball) {
    let count = (zeros.len() - 2).max(1);
    let limbs_from = |term: usize| Ball::limbs_for(bits.saturating_sub(zeros[term]) + 8);
    // x, x², x⁴, …
    let mut powers = vec![x.clone()];
    while 1 << powers.len() < count {
        let last = &powers[powers.len() - 1];
        powers.push(last.times(last, limbs_from(1 << powers.len())));
    }
    let (sum, below) = split(0, count, &powers, &limbs_from, Ball::limbs_for(bits));
    // All that is left out is under twice its first term.
    let rest = below.magnitude() + 1 - bits as isize;
    (sum.plus(&below).widened(rest), below)
}

/// T and Q = (a + 1)⋯(a + count), such that T/Q is x/(a + 1) + x²/(a + 1)(a + 2) + ⋯ to `count` terms.
fn split(
    a: usize,
    count: usize,
    powers: &[Ball],
    limbs_from: &dyn Fn(usize) -> usize,
    most: usize,
) -> (Ball, Ball) {
    if count == 1 {
        return (powers[0].clone(), (a as i128 + 1).into());
    }
    let level = (count - 1).ilog2() as usize;
    let (t1, q1) = split(a, 1 << level, powers, limbs_from, most);
    let (t2, q2) = split(a + (1 << level), count - (1 << level), powers, limbs_from, most);
    let later = powers[level].times(&t2, limbs_from(a + (1 << level)));
    (t1.times(&q2, limbs_from(a)).plus(&later), q1.times(&q2, most))
}

/// Horner's rule on `count` terms, with one long product for each block of them. What is left out is
/// within twice its first term, and each step works only to the places that this leaves certain.
fn rectangular(x: &Ball, count: usize, bits: usize) -> Ball {
    let (width, limbs) = ((count / 2).isqrt().max(1), Ball::limbs_for(bits));
    let mut powers = vec![1.into(), x.clone()];
    for i in 2..=width {
        let power_limbs = limbs.saturating_sub(i * -x.magnitude() as usize / 64).max(1) + 1;
        powers.push(powers[i / 2].times(&powers[i - i / 2], power_limbs));
    }
    // The true sum is sum / owed. Dividing is put off until the divisor would overflow.
    let (mut sum, mut owed) = (Ball::around_zero(1), 1_u64);
    if !count.is_multiple_of(width) {
        sum = sum.times(&powers[count % width], limbs);
    }
    for j in (1..=count as u64).rev() {
        let place = (j - 1) as usize % width;
        if place == width - 1 {
            sum = sum.times(&powers[width], limbs);
        }
        if owed.checked_mul(j).is_none() {
            (sum, owed) = (sum.over(owed), 1);
        }
        owed *= j;
        let term = powers[place].cut_at(sum.exponent() - 1).scaled(owed);
        sum = sum.plus(&term);
    }
    sum.over(owed)
}
