//! A product whose exponents repeat, as a few series of about √n terms each.

use super::operator::{Operator, Step};

/// A power of Jacobi's triple product: that of 1 − x^k over the k that leave the remainder 0,
/// `residue` or −`residue` on division by the modulus. The residue is below half of the modulus.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Theta {
    residue: u64,
    modulus: u64,
    pub(super) power: i64,
}

impl Theta {
    /// Of Euler's product in x^`step`.
    pub(super) fn euler(step: u64, power: i64) -> Self {
        Self { residue: step, modulus: 3 * step, power }
    }

    /// The terms of its first power up to x^n, in order: (−1)^j x^(mj(j − 1)/2 + rj) for every whole j.
    pub(super) fn terms(self, n: u64) -> Vec<(usize, i64)> {
        let pair = |j: u64| {
            let (middle, sign) =
                (self.modulus * (j * (j - 1) / 2), if j % 2 == 1 { -1 } else { 1 });
            [self.residue, self.modulus - self.residue].map(|residue| (middle + residue * j, sign))
        };
        let terms = [(0, 1)].into_iter().chain((1..).flat_map(pair)).take_while(|term| term.0 <= n);
        terms.map(|(power, sign)| (power as usize, sign)).collect()
    }
}

/// The product of (1 − x^k)^(−`exponent(k)`) up to x^n, given that the exponents repeat from `start`.
pub(super) fn operators_for(
    exponent: &dyn Fn(u64) -> i64,
    start: u64,
    period: u64,
    n: u64,
) -> (Vec<Theta>, Vec<Operator>) {
    let beyond = start.next_multiple_of(period) + period;
    // What is still to be accounted for, by remainder.
    let mut left = Vec::from_iter((0..period).map(|rest| exponent(beyond + rest)));
    let early = (1..start).map(|k| (k, exponent(k) - left[(k % period) as usize]));
    let factors = Vec::from_iter(early.filter(|factor| factor.1 != 0));
    let (mut thetas, mut others) = (Vec::new(), Vec::new());
    if !factors.is_empty() {
        others.push(Operator::Sum(vec![Step { shift: 0, is_negative: false, factors }], 1));
    }

    for step in (1..left.len()).filter(|step| period.is_multiple_of(*step as u64)) {
        let after = |taken: i64| -> i64 {
            left.iter().step_by(step).skip(1).map(|exponent| (exponent - taken).abs()).sum()
        };
        let taken =
            [0, left[step], 1, -1].into_iter().min_by_key(|&taken| after(taken)).unwrap_or(0);
        left.iter_mut().step_by(step).for_each(|exponent| *exponent -= taken);
        thetas.push(Theta::euler(step as u64, -taken));
    }
    for residue in (1..period).take_while(|residue| 2 * residue < period) {
        let pair = [residue, period - residue].map(|class| class as usize);
        let [a, b] = pair.map(|class| left[class]);
        let common = if a > 0 { a.min(b.max(0)) } else { a.max(b.min(0)) };
        for class in [0, pair[0], pair[1]] {
            left[class] -= common;
        }
        thetas.push(Theta { residue, modulus: period, power: -common });
    }
    thetas.push(Theta::euler(period, -left[0]));
    thetas.retain(|theta| theta.power != 0);
    for (residue, &power) in (0..).zip(&left).skip(1).filter(|&(_, &power)| power != 0) {
        others.push(Operator::Sum(one_class(residue, period, power > 0, n), power.unsigned_abs()));
    }
    (thetas, others)
}

/// With z = x^`residue` and q = x^`period`, the product of the 1 − zq^j is Euler's sum of
/// (−z)^k q^(k(k − 1)/2) / (q; q)_k. Its inverse is Cauchy's sum of z^k q^(k(k − 1)) / ((q; q)_k (z; q)_k).
fn one_class(residue: u64, period: u64, is_inverse: bool, n: u64) -> Vec<Step> {
    let step = |k: u64| {
        let pairs = k * k.saturating_sub(1) / if is_inverse { 1 } else { 2 };
        let mut factors = Vec::from_iter((k > 0).then_some((period * k, 1)));
        factors.extend((k > 0 && is_inverse).then(|| (residue + period * (k - 1), 1)));
        Step {
            shift: residue * k + period * pairs,
            is_negative: !is_inverse && k % 2 == 1,
            factors,
        }
    };
    (0..).map(step).take_while(|step| step.shift <= n).collect()
}
