//! Real numbers that carry a bound on their own error.
//!
//! Whatever numbers lie in the balls that go into an operation, its true result lies in the ball that
//! comes out. The book's "Why p(n) is certain" gives the rules, under "Balls".

use num_bigint::{BigInt, Sign};

use super::product::product;
use super::{limbs, natural};

/// All the numbers within `radius` of ±`limbs`, where a unit of either is 2^(64 · `exponent`).
#[derive(Clone, Debug, Default)]
pub(crate) struct Ball {
    /// The last is not 0.
    limbs: Vec<u64>,
    is_negative: bool,
    exponent: isize,
    /// Either 0, or at least 1.
    radius: f64,
}

/// This makes up for the rounding of the few operations in `f64` that give a radius.
const MARGIN: f64 = 1.0 + 1.0 / (1_u64 << 45) as f64;
/// Beyond this radius the lowest limb says nothing.
const NOISE: f64 = (1_u128 << 72) as f64;

/// At least 2^`bits`, and equal to it unless that is tiny.
#[inline]
fn two_to(bits: isize) -> f64 {
    assert!(bits < 900, "a radius is out of range");
    f64::from_bits(((bits.max(-500) + 1023) as u64) << 52)
}

/// The limbs of a ball from some place up, and a radius that covers the rest.
struct Part<'a> {
    limbs: &'a [u64],
    exponent: isize,
    radius: f64,
}

impl Part<'_> {
    /// A bound on the centre, after it is shifted down by `cut` limbs.
    #[inline]
    fn size(&self, cut: isize) -> f64 {
        let unit = two_to(64 * (self.limbs.len() as isize - 1 - cut));
        match *self.limbs {
            [] => 0.0,
            [only] => only as f64 * unit,
            [.., next, top] => (top as f64 + ((next >> 56) as f64 + 1.0) / 256.0) * unit,
        }
    }
}

impl From<i128> for Ball {
    fn from(value: i128) -> Self {
        let size = value.unsigned_abs();
        Self::new(vec![size as u64, (size >> 64) as u64], value < 0, 0, 0.0)
    }
}

impl From<&BigInt> for Ball {
    fn from(value: &BigInt) -> Self {
        let (sign, limbs) = value.to_u64_digits();
        Self::new(limbs, sign == Sign::Minus, 0, 0.0)
    }
}

impl Ball {
    #[inline]
    fn new(mut limbs: Vec<u64>, is_negative: bool, mut exponent: isize, mut radius: f64) -> Self {
        while limbs.pop_if(|top| *top == 0).is_some() {}
        let mut cut = 0;
        while radius > NOISE {
            (radius, cut, exponent) = (radius * two_to(-64) + 1.0, cut + 1, exponent + 1);
        }
        if cut > 0 {
            limbs.drain(..cut.min(limbs.len()));
        }
        Self { limbs, is_negative, exponent, radius: radius * MARGIN }
    }

    /// A number that is exactly known, and is near `value` · 2^`shift`, where |`value`| is at most 2.
    pub(crate) fn near(value: f64, shift: isize) -> Self {
        let (scaled, shift) = ((value * two_to(62) / 2.0) as i64, shift - 61);
        let ball = Self::from(i128::from(scaled) << shift.rem_euclid(64));
        Self { exponent: shift.div_euclid(64), ..ball }
    }

    /// How many limbs hold so many significant bits, even if the top limb is 1.
    pub(crate) fn limbs_for(bits: usize) -> usize {
        bits.div_ceil(64) + 1
    }

    /// The exponent just above the top limb.
    #[inline]
    fn top(&self) -> isize {
        self.exponent + self.limbs.len() as isize
    }

    #[inline]
    fn down_to(&self, exponent: isize) -> Part<'_> {
        match exponent - self.exponent {
            ..=0 => Part { limbs: &self.limbs, exponent: self.exponent, radius: self.radius },
            cut => Part {
                limbs: self.limbs.get(cut as usize..).unwrap_or(&[]),
                exponent,
                radius: self.radius * two_to(-64 * cut) + 1.0,
            },
        }
    }

    /// Without its limbs below this exponent.
    pub(crate) fn cut_at(&self, exponent: isize) -> Self {
        let part = self.down_to(exponent);
        let mut limbs = Vec::with_capacity(part.limbs.len() + 2);
        limbs.extend_from_slice(part.limbs);
        Self::new(limbs, self.is_negative, part.exponent, part.radius)
    }

    pub(crate) fn exponent(&self) -> isize {
        self.exponent
    }

    /// The centre alone, as an exact number.
    pub(crate) fn centre(self) -> Self {
        Self { radius: 0.0, ..self }
    }

    /// The centre's limbs from `from` to below `to`, by their exponents, as an exact number.
    pub(crate) fn slice(&self, from: isize, to: isize) -> Self {
        let part = self.down_to(from);
        let length = (to - part.exponent).clamp(0, part.limbs.len() as isize);
        Self::new(part.limbs[..length as usize].to_vec(), self.is_negative, part.exponent, 0.0)
    }

    /// With room for a further error of 2^`bits`.
    pub(crate) fn widened(self, bits: isize) -> Self {
        self.plus(&Self::around_zero(bits))
    }

    /// All the numbers of magnitude up to 2^`bits`.
    pub(crate) fn around_zero(bits: isize) -> Self {
        let (exponent, radius) = ((bits - 8).div_euclid(64), two_to((bits - 8).rem_euclid(64) + 8));
        Self { exponent, radius, ..Self::default() }
    }

    /// Every number in the ball has a magnitude below 2 to this power.
    pub(crate) fn magnitude(&self) -> isize {
        let (part, cut) = (self.down_to(self.exponent), self.limbs.len().max(1) as isize - 1);
        let size = (part.size(cut) + self.radius * two_to(-64 * cut)) * MARGIN;
        (size.to_bits() >> 52) as isize - 1022 + 64 * (self.exponent + cut)
    }

    /// Whether the radius is at most 2^`bits`.
    pub(crate) fn is_within(&self, bits: isize) -> bool {
        let room = bits - 64 * self.exponent;
        self.radius == 0.0 || room >= 0 && self.radius <= two_to(room.min(500))
    }

    /// `(x, s)` such that the centre's magnitude is very nearly x · 2^s.
    pub(crate) fn leading(&self) -> (f64, isize) {
        let top = self.limbs.iter().rev().take(2).rev();
        (top.fold(0.0, |low, &limb| low * two_to(-64) + limb as f64), 64 * (self.top() - 1))
    }

    /// The centre times 2^`point`, with its fraction dropped.
    pub(crate) fn to_integer(&self, point: usize) -> BigInt {
        let part = self.down_to(-(point.div_ceil(64) as isize));
        let (size, sign) =
            (natural(part.limbs), [Sign::Plus, Sign::Minus][self.is_negative as usize]);
        BigInt::from_biguint(
            sign,
            match 64 * part.exponent + point as isize {
                left @ 0.. => size << left,
                right => size >> -right,
            },
        )
    }

    /// The centre and the radius, times 2^`point`.
    #[cfg(test)]
    pub(crate) fn exactly(&self, point: usize) -> (BigInt, BigInt) {
        let radius =
            Self::from((self.radius * two_to(52)) as i128).shifted(64 * self.exponent - 52);
        (self.to_integer(point), radius.to_integer(point))
    }

    /// The limbs of a whole number, from its units up.
    pub(super) fn whole_limbs(&self) -> Vec<u64> {
        let part = self.down_to(0);
        [&vec![0; part.exponent as usize], part.limbs].concat()
    }

    /// Of the centre.
    pub(super) fn is_below_zero(&self) -> bool {
        self.is_negative && !self.limbs.is_empty()
    }

    pub(crate) fn negated(self) -> Self {
        Self { is_negative: !self.is_negative, ..self }
    }

    pub(crate) fn plus(self, other: &Self) -> Self {
        self.combined(other, other.is_negative)
    }

    pub(crate) fn minus(self, other: &Self) -> Self {
        self.combined(other, !other.is_negative)
    }

    /// Nothing is kept below the last limb of a ball that is not exact.
    fn combined(self, other: &Self, is_negative: bool) -> Self {
        let floor = |ball: &Self| if ball.radius > 0.0 { ball.exponent } else { isize::MIN };
        let exponent = self.exponent.min(other.exponent).max(floor(&self)).max(floor(other));
        let (kept, added) = (self.down_to(exponent), other.down_to(exponent));
        let (radius, start) = (kept.radius + added.radius, (added.exponent - exponent) as usize);
        let length = (self.top().max(other.top()) - exponent).max(0) as usize;
        let mut sum = match kept.exponent - exponent {
            0 if self.exponent == exponent => self.limbs,
            gap => {
                let mut sum = Vec::with_capacity(length + 1);
                sum.resize(gap as usize, 0);
                sum.extend_from_slice(kept.limbs);
                sum
            }
        };
        sum.resize(length, 0);
        if is_negative == self.is_negative {
            if limbs::add(&mut sum[start..], added.limbs) {
                sum.push(1);
            }
        } else if limbs::subtract(&mut sum[start..], added.limbs) {
            limbs::negate(&mut sum);
            return Self::new(sum, is_negative, exponent, radius);
        }
        Self::new(sum, self.is_negative, exponent, radius)
    }

    /// The product, to at most `most` limbs, or fewer if the factors are not known so well.
    pub(crate) fn times(&self, other: &Self, most: usize) -> Self {
        let known = |ball: &Self| if ball.radius > 0.0 { ball.limbs.len() + 1 } else { most };
        let most = most.min(known(self)).min(known(other)) as isize;
        let (a, b) = (self.down_to(self.top() - most), other.down_to(other.top() - most));
        let top_bits = |part: &Part| part.limbs.last().map_or(0, |top| 64 - top.leading_zeros());
        let length = a.limbs.len() + b.limbs.len();
        let length = length.saturating_sub(usize::from(top_bits(&a) + top_bits(&b) <= 64));
        let cut = (length as isize - most).max(0);
        let mut radius = if cut > 0 { 2.0 } else { 0.0 };
        if a.radius > 0.0 {
            radius += a.radius * (b.size(cut) + b.radius * two_to(-64 * cut));
        }
        if b.radius > 0.0 {
            radius += b.radius * a.size(cut);
        }
        let limbs = product(a.limbs, b.limbs, cut as usize..length);
        Self::new(
            limbs,
            self.is_negative != other.is_negative,
            a.exponent + b.exponent + cut,
            radius,
        )
    }

    pub(crate) fn exactly_times(&self, other: &Self) -> Self {
        self.times(other, self.limbs.len() + other.limbs.len())
    }

    pub(crate) fn scaled(mut self, factor: u64) -> Self {
        let carry = limbs::multiply(&mut self.limbs, factor);
        if carry > 0 {
            self.limbs.push(carry);
        }
        Self::new(self.limbs, self.is_negative, self.exponent, self.radius * factor as f64)
    }

    /// The quotient, to about as many limbs as the ball has.
    pub(crate) fn over(mut self, divisor: u64) -> Self {
        let mut radius = self.radius / divisor as f64;
        if radius < 256.0 {
            self.limbs.insert(0, 0);
            (self.exponent, radius) = (self.exponent - 1, radius * two_to(64));
        }
        limbs::divide(&mut self.limbs, 0, divisor);
        Self::new(self.limbs, self.is_negative, self.exponent, radius + 1.0)
    }

    /// Times 2^`bits`.
    pub(crate) fn shifted(self, bits: isize) -> Self {
        let exponent = self.exponent + bits.div_euclid(64);
        Self { exponent, ..self }.scaled(1 << bits.rem_euclid(64))
    }
}
