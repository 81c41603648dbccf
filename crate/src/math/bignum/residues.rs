//! Arithmetic modulo eight primes at once, one in each lane of a row.
//!
//! Every value is a whole number of magnitude below 2⁵³, so none is rounded. A remainder may be
//! negative, and need not be the least. Its *size* is its magnitude divided by its prime.

use super::vector::{LANES, Row, Unit};

macro_rules! for_each_lane {
    (|$lane:ident| $value:expr) => {{
        let (mut all, mut $lane) = ([0 as _; LANES], 0);
        while $lane < LANES {
            all[$lane] = $value;
            $lane += 1;
        }
        all
    }};
}

/// The eight largest primes below 2⁵⁰ that leave 1 on division by 2³².
pub(super) const PRIMES: [u64; LANES] = for_each_lane!(|lane| {
    ([262_131, 262_125, 262_123, 262_081, 262_080, 262_048, 262_000, 261_976][lane] << 32) + 1
});
pub(super) const MODULI: Row = Row(for_each_lane!(|lane| PRIMES[lane] as f64));
pub(super) const RECIPROCALS: Row = Row(for_each_lane!(|lane| 1.0 / MODULI.0[lane]));
/// What 2 is multiplied by to leave 1.
pub(super) const HALF: Row = Row(for_each_lane!(|lane| (1.0 - MODULI.0[lane]) / 2.0));
/// Adding this to a number of magnitude below 2⁵¹ rounds it to a whole number.
const ROUNDER: Row = Row::all((3_u64 << 51) as f64);

/// The remainders of size under 1/2, given any one for each prime.
pub(super) fn residues(remainder: impl Fn(u64) -> u64) -> Row {
    Row(PRIMES.map(|p| (((remainder(p) + p / 2) % p) as i64 - (p / 2) as i64) as f64))
}

impl Unit {
    /// The whole numbers nearest to these over the primes, but for one relative error of 2⁻⁵³.
    #[inline(always)]
    fn quotients(self, a: Row) -> Row {
        let shifted = match self.is_fused() {
            true => self.mul_add(a, RECIPROCALS, ROUNDER),
            false => self.add(self.div(a, MODULI), ROUNDER),
        };
        self.sub(shifted, ROUNDER)
    }

    /// From a size of at most 7 to one of at most 0.50001.
    #[inline(always)]
    pub(super) fn reduce(self, a: Row) -> Row {
        match self.is_fused() {
            true => self.neg_mul_add(self.quotients(a), MODULI, a),
            false => self.sub(a, self.mul(self.quotients(a), MODULI)),
        }
    }

    /// For `a` of size A ≤ 4, and `w` reduced, the product has a size of at most 1/2 + A/8. For the true
    /// quotient is under 0.99999 A · 2⁴⁹, and its estimate has two relative errors of 2⁻⁵³.
    #[inline(always)]
    pub(super) fn times(self, a: Row, w: Row) -> Row {
        let high = self.mul(a, w);
        let q = self.quotients(high);
        if self.is_fused() {
            // Both of these are whole numbers below 2⁵², and so are exact.
            return self.add(self.neg_mul_add(q, MODULI, high), self.mul_sub(a, w, high));
        }
        Row(for_each_lane!(|lane| {
            let multiple = (q.0[lane] as i64).wrapping_mul(PRIMES[lane] as i64);
            (a.0[lane] as i64).wrapping_mul(w.0[lane] as i64).wrapping_sub(multiple) as f64
        }))
    }
}
