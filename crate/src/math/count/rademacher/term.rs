//! The terms of the series, each to within 2^−t: see "The terms" in the book's "Why p(n) is certain".
//!
//! Whatever several terms share is worked out by the first thread that needs it.

use std::f64::consts::{LOG2_E, PI};
use std::ops::Range;

use super::angles::{Angle, Angles, Weight};
use super::exponential::Exponential;
use super::pi;
use crate::math::bignum::Ball;
use crate::math::modular::reciprocal;
use crate::parallel::Shared;

/// A term is small if b + t is at most this.
const F64_BITS: isize = 41;
/// What a large term may lose to rounding.
const GUARD: usize = 12;

/// A term that is too large for `f64`.
struct Large {
    k: u64,
    /// b.
    size: isize,
    bits: usize,
    /// 2 S(k).
    weight: Ball,
}

/// Some terms, as far as they can be taken without e^C.
pub(super) struct Batch {
    large: Vec<Large>,
    small: Ball,
}

pub(super) struct Terms {
    first: u64,
    last: u64,
    /// D = 24n − 1.
    d: u64,
    /// t.
    tolerance: isize,
    angles: Shared<Angles>,
    root_three: Shared<Ball>,
    /// By the source of an angle: the reciprocal of the first one's steps, and twice its cosine.
    cosines: Vec<Shared<Box<(u32, Ball)>>>,
    /// C, and the work towards e^C.
    exponent: Shared<(Ball, Exponential)>,
    reciprocal: Shared<Ball>,
    /// e^C and e^−C.
    powers: Shared<(Ball, Ball)>,
}

impl Terms {
    /// For terms from `first` to `last`, each to within 2^−`tolerance`.
    pub(super) fn new(n: u64, first: u64, last: u64, tolerance: u32) -> Self {
        Self {
            first,
            last,
            d: 24 * n - 1,
            tolerance: tolerance as isize,
            angles: Shared::default(),
            root_three: Shared::default(),
            cosines: (0..=last).map(|_| Shared::default()).collect(),
            exponent: Shared::default(),
            reciprocal: Shared::default(),
            powers: Shared::default(),
        }
    }

    /// x = C/k, roughly.
    fn x(&self, k: u64) -> f64 {
        PI * (self.d as f64).sqrt() / (6 * k) as f64
    }

    /// b, if the weight is at most 2^`weight`. It is enough to round each logarithm the safe way.
    fn size(&self, k: u64, weight: isize) -> isize {
        (self.x(k) * LOG2_E + 1.001) as isize + 2 + weight - self.d.ilog2() as isize
    }

    /// As many bits as any term from the `k`th on is worked to. No weight is above 2⁶.
    fn bits_from(&self, k: u64) -> usize {
        (self.size(k.max(self.first), 6) + self.tolerance).max(F64_BITS) as usize + GUARD
    }

    /// Takes over some of the work that the first term needs.
    pub(super) fn help(&self) {
        self.reciprocal();
        self.exponent().1.work();
    }

    fn exponent(&self) -> &(Ball, Exponential) {
        self.exponent.get_or_init(|| {
            // C is below 2²², and e^C magnifies its relative error by as much.
            let c = pi::exponent(self.d, self.bits_from(1) + 32);
            let exponential = Exponential::new(&c, self.bits_from(1));
            (c, exponential)
        })
    }

    fn reciprocal(&self) -> &Ball {
        self.reciprocal.get_or_init(|| self.exponent().0.inverse_root(1, self.bits_from(1)))
    }

    pub(super) fn powers(&self) -> &(Ball, Ball) {
        self.powers.get_or_init(|| {
            let power = self.exponent().1.value();
            let inverse = power.inverse_root(1, self.bits_from(2));
            (power, inverse)
        })
    }

    fn angles(&self) -> &Angles {
        self.angles.get_or_init(|| Angles::new(self.d, self.last))
    }

    pub(super) fn begin(&self, range: Range<u64>) -> Batch {
        let angles = self.angles();
        let (mut large, mut small, mut count) = (Vec::new(), 0_i128, 0);
        for (k, weight) in range.filter_map(|k| Some((k, angles.of(k)?))) {
            let size = self.size(k, weight.magnitude());
            if size + self.tolerance <= F64_BITS {
                small += (self.small(k, &weight) * (1_u128 << 64) as f64) as i128;
                count += 1;
            } else {
                let bits = (size + self.tolerance) as usize + GUARD;
                let precise = self.precisely(&weight, bits);
                let weight = if weight.is_halved { precise } else { precise.scaled(2) };
                large.push(Large { k, size, bits, weight });
            }
        }
        let error = Ball::around_zero(-self.tolerance - 1).scaled(count);
        Batch { large, small: Ball::from(small).shifted(-64).plus(&error) }
    }

    /// To within 2^(b − 42).
    fn small(&self, k: u64, weight: &Weight) -> f64 {
        let square = PI * PI / (36 * k * k) as f64 * self.d as f64;
        // U = Σ 2j x^2j / (2j + 1)!. Once a term is this small, each later one is under half of it.
        let (mut u, mut term) = (0.0, square / 3.0);
        for j in 1_u32.. {
            u += term;
            term *= square / f64::from(2 * j * (2 * j + 3));
            if term < u * 1e-17 {
                break;
            }
        }
        4.0 / self.d as f64 * weight.roughly() * u
    }

    fn precisely(&self, weight: &Weight, bits: usize) -> Ball {
        let limbs = Ball::limbs_for(bits);
        let mut product = Ball::from(if weight.is_negative { -1 } else { 1 });
        if weight.has_root_three {
            let root = || Ball::from(3).inverse_root(2, self.bits_from(1)).scaled(3);
            product = product.times(self.root_three.get_or_init(root), limbs);
        }
        for &angle in weight.angles() {
            product = product.times(&self.twice_cosine(angle, bits), limbs);
        }
        product
    }

    /// Only the first angle of each order is found as a root. The others are its multiples.
    fn twice_cosine(&self, Angle { steps, order, source }: Angle, bits: usize) -> Ball {
        let spare = |multiple: u32| 2 * multiple.ilog2() as usize + 2;
        let (undo, first) = &**self.cosines[source as usize].get_or_init(|| {
            let first = self.angles().of(source.into()).expect("it divides k").angles()[0];
            let bits = self.bits_from(source.into()) + spare(order);
            let cosine = Ball::cosine(first.steps.into(), order.into(), first.roughly(), bits);
            Box::new((reciprocal(first.steps, order), cosine.scaled(2)))
        });
        let multiple = (u64::from(steps) * u64::from(*undo) % u64::from(order)) as u32;
        let multiple = multiple.min(order - multiple);
        match order / 2 - multiple {
            // That many steps short of a half turn.
            less if order.is_multiple_of(2) && less < multiple => {
                first.at_multiple(less, Ball::limbs_for(bits + spare(less))).negated()
            }
            _ => first.at_multiple(multiple, Ball::limbs_for(bits + spare(multiple))),
        }
    }

    pub(super) fn finish(&self, batch: &Batch) -> Ball {
        batch.large.iter().rev().fold(batch.small.clone(), |sum, term| self.large(term).plus(&sum))
    }

    fn large(&self, &Large { k, size, bits, ref weight }: &Large) -> Ball {
        let ((power, inverse), limbs) = (self.powers(), Ball::limbs_for(bits));
        let growth = if k == 1 { power.clone() } else { inverse.inverse_root(k, bits) };
        let product = weight.times(&growth, limbs);
        let taken = product.times(self.reciprocal(), limbs).scaled(k);
        // This takes U(x) as (1 − 1/x) e^x / 2, which is short by less than e^−x.
        let neglected = size - 2 * (self.x(k) * LOG2_E - 0.001) as isize;
        product.minus(&taken).over(self.d).widened(neglected)
    }
}
