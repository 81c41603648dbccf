//! The number-theoretic transform, truncated as van der Hoeven does it.
//!
//! A block of 2m rows holds a polynomial modulo x^2m − w². Writing it as low + x^m · high, a step
//! forward leaves its remainders low + w · high and low − w · high, modulo x^m − w and x^m + w. The
//! blocks form a tree: the root is node 0, the halves of node j are 2j and 2j + 1, and w is the
//! node's *twiddle*. At the leaves are the polynomial's values, of which a product needs only as
//! many as it has coefficients.
//!
//! Going forward every size stays at most 3, and going back at most 1.

use std::borrow::Cow;
use std::sync::{LazyLock, OnceLock};

use super::residues::{HALF, residues};
use super::vector::{Row, Unit};
use crate::math::modular::power;
use crate::parallel;

/// Twiddles are kept for transforms of up to 2 to this power rows. They then take 4 MB.
const KEPT: usize = 16;
/// A block of this many rows fits the nearest cache.
const NEAR: usize = 256;
/// A block of this many rows is worth sharing between threads.
const SHARED_FROM: usize = 1 << 15;

pub(super) struct Transform {
    unit: Unit,
    twiddles: Cow<'static, [Row]>,
}

/// Twiddle j is the product of a root of order 2^(i + 2) for each bit i of j.
fn twiddles(count: usize, unit: Unit) -> Vec<Row> {
    static ROOT: LazyLock<Row> = LazyLock::new(|| {
        // Any number that is not a square has a power of order 2³².
        let not_square = |p: u64| (3..).find(|&number| power(number, p / 2, p) != 1).unwrap_or(0);
        residues(|p| power(not_square(p), p >> 32, p))
    });
    let mut all = Vec::with_capacity(count);
    all.push(Row::all(1.0));
    unit.run(
        #[inline(always)]
        |unit| {
            let mut roots = [*ROOT; 31];
            for bit in (0..30).rev() {
                roots[bit] = unit.reduce(unit.times(roots[bit + 1], roots[bit + 1]));
            }
            for node in 1..count {
                let bit = node.ilog2() as usize;
                all.push(unit.reduce(unit.times(all[node - (1 << bit)], roots[bit])));
            }
        },
    );
    all
}

fn quarters(block: &mut [Row]) -> [&mut [Row]; 4] {
    let quarter = block.len() / 4;
    let (left, right) = block.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (left.split_at_mut(quarter), right.split_at_mut(quarter));
    [a, b, c, &mut d[..quarter]]
}

impl Transform {
    /// For up to `size` rows, which is a power of 2.
    pub(super) fn new(size: usize, unit: Unit) -> Self {
        static TABLES: [OnceLock<Vec<Row>>; KEPT + 1] = [const { OnceLock::new() }; KEPT + 1];
        let make = || twiddles(size.div_ceil(2), unit);
        let twiddles = match TABLES.get(size.ilog2() as usize) {
            Some(table) => Cow::Borrowed(&table.get_or_init(make)[..]),
            None => Cow::Owned(make()),
        };
        Self { unit, twiddles }
    }

    /// Minus the reciprocal of a twiddle, which is its mirror image among those with as many bits.
    #[inline(always)]
    fn undoing(&self, node: usize) -> Row {
        match node.checked_ilog2() {
            Some(bit) => self.twiddles[node ^ ((1 << bit) - 1)],
            None => Row::all(-1.0),
        }
    }

    /// From the first `known` coefficients, the rest being 0, to the first `wanted` values.
    pub(super) fn forward(&self, block: &mut [Row], node: usize, known: usize, wanted: usize) {
        let size = block.len();
        if known == size && wanted == size {
            return self.whole_forward(block, node);
        }
        let (left, right) = block.split_at_mut(size / 2);
        let (half, both) = (size / 2, known.saturating_sub(size / 2));
        if wanted > half {
            right[both..known.min(half)].copy_from_slice(&left[both..known.min(half)]);
        }
        self.unit.run(
            #[inline(always)]
            |unit| split(unit, &mut left[..both], right, self.twiddles[node]),
        );
        self.forward(left, 2 * node, known.min(half), wanted.min(half));
        if wanted > half {
            self.forward(right, 2 * node + 1, known.min(half), wanted - half);
        }
    }

    fn whole_forward(&self, block: &mut [Row], node: usize) {
        let size = block.len();
        self.unit.run(
            #[inline(always)]
            |unit| {
                let mut length = size;
                if size <= NEAR && size.ilog2() % 2 == 1 {
                    let (left, right) = block.split_at_mut(size / 2);
                    split(unit, left, right, self.twiddles[node]);
                    length /= 2;
                }
                while length >= 4 && (size <= NEAR || length == size) {
                    for (node, part) in (node * (size / length)..).zip(block.chunks_mut(length)) {
                        self.split_twice(unit, part, node);
                    }
                    length /= 4;
                }
            },
        );
        if size > NEAR {
            for (child, part) in (4 * node..).zip(quarters(block)) {
                self.whole_forward(part, child);
            }
        }
    }

    /// The sizes that meet the second twiddles are at most 3 + 7/8, and the results' under 2.4.
    #[inline(always)]
    fn split_twice(&self, unit: Unit, block: &mut [Row], node: usize) {
        let twiddles = &self.twiddles[..];
        let (w, left, right) = (twiddles[node], twiddles[2 * node], twiddles[2 * node + 1]);
        let [a, b, c, d] = quarters(block);
        for i in 0..a.len() {
            let (a0, c0, d0) = (unit.reduce(a[i]), unit.times(c[i], w), unit.times(d[i], w));
            let (b1, d1) =
                (unit.times(unit.add(b[i], d0), left), unit.times(unit.sub(b[i], d0), right));
            let (a1, c1) = (unit.add(a0, c0), unit.sub(a0, c0));
            (a[i], b[i], c[i], d[i]) =
                (unit.add(a1, b1), unit.sub(a1, b1), unit.add(c1, d1), unit.sub(c1, d1));
        }
    }

    /// From the first `values` values to as many coefficients, given the others after them in the
    /// block. Coefficients, both given and found, are multiplied by the length of the block.
    pub(super) fn back(&self, block: &mut [Row], node: usize, values: usize, threads: usize) {
        if values == block.len() {
            return self.whole_back(block, node, threads);
        } else if values == 0 {
            return;
        }
        let (half, w) = (block.len() / 2, self.twiddles[node]);
        let (left, right) = block.split_at_mut(half);
        if let Some(rest) = values.checked_sub(half) {
            // Where high is given, the left remainder yields both the right one and low.
            self.whole_back(left, 2 * node, threads);
            self.unit.run(
                #[inline(always)]
                |unit| {
                    for (left, right) in left[rest..].iter_mut().zip(&mut right[rest..]) {
                        *right = unit.reduce(unit.sub(*left, unit.times(*right, w)));
                        *left = unit.reduce(unit.add(*left, *right));
                    }
                },
            );
            self.back(right, 2 * node + 1, rest, threads);
            self.unit.run(
                #[inline(always)]
                |unit| join(unit, &mut left[..rest], right, self.undoing(node)),
            );
        } else {
            // All of high is given. Where low is too, so is the left remainder.
            self.unit.run(
                #[inline(always)]
                |unit| {
                    for (left, right) in left[values..].iter_mut().zip(&right[values..]) {
                        *left = unit.times(unit.add(*left, unit.times(*right, w)), HALF);
                    }
                },
            );
            self.back(left, 2 * node, values, threads);
            self.unit.run(
                #[inline(always)]
                |unit| {
                    for (left, right) in left[..values].iter_mut().zip(&*right) {
                        *left =
                            unit.reduce(unit.sub(unit.add(*left, *left), unit.times(*right, w)));
                    }
                },
            );
        }
    }

    fn whole_back(&self, block: &mut [Row], node: usize, threads: usize) {
        let size = block.len();
        if size > NEAR {
            let threads = if size < SHARED_FROM { 1 } else { threads };
            let parts = (4 * node..).zip(quarters(block));
            parallel::map(threads, parts, |(child, part)| self.whole_back(part, child, 1));
        }
        self.unit.run(
            #[inline(always)]
            |unit| {
                let mut length = if size > NEAR { size } else { 4 };
                while length <= size {
                    for (node, part) in (node * (size / length)..).zip(block.chunks_mut(length)) {
                        self.join_twice(unit, part, node);
                    }
                    length *= 4;
                }
                if length == 2 * size {
                    let (left, right) = block.split_at_mut(size / 2);
                    join(unit, left, right, self.undoing(node));
                }
            },
        );
    }

    /// No size on the way is above 4.
    #[inline(always)]
    fn join_twice(&self, unit: Unit, block: &mut [Row], node: usize) {
        let (w, left, right) =
            (self.undoing(node), self.undoing(2 * node), self.undoing(2 * node + 1));
        let [a, b, c, d] = quarters(block);
        for i in 0..a.len() {
            let (a1, b1) = (unit.add(a[i], b[i]), unit.times(unit.sub(b[i], a[i]), left));
            let (c1, d1) = (unit.add(c[i], d[i]), unit.times(unit.sub(d[i], c[i]), right));
            (a[i], b[i]) = (unit.reduce(unit.add(a1, c1)), unit.reduce(unit.add(b1, d1)));
            (c[i], d[i]) = (unit.times(unit.sub(c1, a1), w), unit.times(unit.sub(d1, b1), w));
        }
    }
}

#[inline(always)]
fn split(unit: Unit, low: &mut [Row], high: &mut [Row], w: Row) {
    for (low, high) in low.iter_mut().zip(high) {
        let (a, b) = (unit.reduce(*low), unit.times(*high, w));
        (*low, *high) = (unit.add(a, b), unit.sub(a, b));
    }
}

#[inline(always)]
fn join(unit: Unit, left: &mut [Row], right: &mut [Row], undoing: Row) {
    for (left, right) in left.iter_mut().zip(right) {
        (*left, *right) =
            (unit.reduce(unit.add(*left, *right)), unit.times(unit.sub(*right, *left), undoing));
    }
}
