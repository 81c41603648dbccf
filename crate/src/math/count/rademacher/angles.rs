//! S(k) as a product of cosines, one for each prime that divides 6k.
//!
//! The book's "Why p(n) is certain" derives this from Selberg's sum, under "The weights". It needs a
//! square root of −D modulo each prime power, and for most k one of those is lacking.

use std::f64::consts::TAU;

use crate::math::modular::{reciprocal, square_root};

/// No k up to 10⁶ has more primes in 6k.
const MOST: usize = 7;

/// `steps`/`order` of a turn, in its lowest terms.
#[derive(Clone, Copy, Default)]
pub(super) struct Angle {
    pub(super) steps: u32,
    pub(super) order: u32,
    /// The first k with an angle of this order. It is a power of a prime, and has no other angle.
    pub(super) source: u32,
}

/// S(k): a sign, times 1/2 if k is even, times √3 unless 3 divides k, times twice the cosine of each angle.
pub(super) struct Weight {
    pub(super) is_negative: bool,
    pub(super) is_halved: bool,
    pub(super) has_root_three: bool,
    angles: [Angle; MOST],
    count: usize,
}

pub(super) struct Angles {
    /// For each number, its least prime.
    least: Vec<u32>,
    /// For each prime, a root that serves for all its powers that are needed. It is 0 if the prime
    /// divides D.
    roots: Vec<Option<u32>>,
}

impl Angle {
    /// Its cosine and sine, to within 2⁻⁴⁷.
    pub(super) fn roughly(self) -> [f64; 2] {
        [0, 1].map(|back| self.cosine(back))
    }

    /// After going `back` so many right angles, by Taylor's series for an acute angle.
    fn cosine(self, back: u32) -> f64 {
        const RATIOS: [f64; 11] = {
            let (mut ratios, mut j) = ([0.0; 11], 1);
            while j <= 11 {
                (ratios[11 - j], j) = (1.0 / (2 * j * (2 * j - 1)) as f64, j + 1);
            }
            ratios
        };
        let quarter = self.order;
        let angle = (4 * self.steps).abs_diff(back * quarter);
        let angle = angle.min(4 * quarter - angle);
        let x = TAU * f64::from(angle.min(2 * quarter - angle)) / f64::from(4 * quarter);
        let cosine = RATIOS.iter().fold(1.0, |rest, ratio| 1.0 - rest * (x * x * ratio));
        if angle > quarter { -cosine } else { cosine }
    }
}

impl Weight {
    pub(super) fn angles(&self) -> &[Angle] {
        &self.angles[..self.count]
    }

    /// It is at most 2 to this power.
    pub(super) fn magnitude(&self) -> isize {
        self.count as isize + isize::from(self.has_root_three) - isize::from(self.is_halved)
    }

    pub(super) fn roughly(&self) -> f64 {
        let first = if self.has_root_three { 3_f64.sqrt() } else { 1.0 };
        let first = first * if self.is_halved { 0.5 } else { 1.0 };
        let size = self.angles().iter().fold(first, |size, angle| size * 2.0 * angle.cosine(0));
        if self.is_negative { -size } else { size }
    }
}

impl Angles {
    /// For terms up to `last`.
    pub(super) fn new(d: u64, last: u64) -> Self {
        let size = last.max(3) as usize + 1;
        let (mut least, mut roots) = (vec![0; size], vec![None; size]);
        for prime in 2..size as u64 {
            if least[prime as usize] != 0 {
                continue;
            }
            for least_prime in least.iter_mut().step_by(prime as usize) {
                if *least_prime == 0 {
                    *least_prime = prime as u32;
                }
            }
            // The root is known modulo `power`. Squares are compared modulo `slack` times that.
            let (mut root, mut power, slack) = match prime {
                2 => (Some(1), 4, 2),
                3 => (Some(1), 3, 1),
                _ => (square_root(prime - 1 - (d - 1) % prime, prime), prime, 1),
            };
            for _ in u32::from(prime > 3)..last.ilog(prime) {
                let Some(old @ 1..) = root else { break };
                let mut lifts = (old..power * prime).step_by(power as usize);
                power *= prime;
                root = lifts.find(|lift| (lift * lift + d).is_multiple_of(power * slack));
            }
            roots[prime as usize] = root.map(|root| root as u32);
        }
        Self { least, roots }
    }

    /// S(k), unless it is 0.
    pub(super) fn of(&self, k: u64) -> Option<Weight> {
        let (mut rest, mut found, mut count) = (k as u32, [(0, 0); MOST], 0);
        while count < 2 || rest > 1 {
            let (prime, mut order) = match count {
                0 => (2, 4),
                1 => (3, 3),
                _ => (self.least[rest as usize], 1),
            };
            let root = self.roots[prime as usize]?;
            while rest.is_multiple_of(prime) {
                (rest, order) = (rest / prime, order * prime);
            }
            if root == 0 && order > prime {
                return None;
            }
            (found[count], count) = ((root, order), count + 1);
        }
        let (is_halved, has_root_three) = (k.is_multiple_of(2), !k.is_multiple_of(3));
        let angles = Default::default();
        let mut weight = Weight { is_negative: true, is_halved, has_root_three, angles, count: 0 };
        let factors = found[..count].iter().enumerate().filter(|(_, (root, _))| *root != 0);
        for (index, &(root, order)) in factors {
            let turn = u64::from(root) * u64::from(reciprocal(12 * k as u32 / order, order));
            let steps = (turn % u64::from(order)) as u32;
            // The first two are sines, and so are cosines of a right angle less.
            weight.angles[weight.count] = match index {
                _ if order < 5 => {
                    weight.is_negative ^= steps != 1;
                    continue;
                }
                0 => Angle { steps: steps.abs_diff(order / 4), order, source: order / 4 },
                1 => Angle {
                    steps: (4 * steps).abs_diff(order),
                    order: 4 * order,
                    source: order / 3,
                },
                _ => Angle { steps, order, source: order },
            };
            weight.count += 1;
        }
        Some(weight)
    }
}
