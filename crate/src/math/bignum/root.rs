//! Roots of real numbers and of 1, by one iteration: see "Roots" in the book's "Why p(n) is certain".

use super::Ball;

/// Each step multiplies the number of correct bits by about this.
const ORDER: usize = 5;
/// Up to this many bits are reached in one step from an `f64`.
const FIRST: usize = 320;
/// What a step may lose to rounding.
const GUARD: usize = 16;

/// What the iteration needs of real and of complex balls.
trait Number: Clone {
    fn real(value: Ball) -> Self;
    fn map(self, each: impl Fn(Ball) -> Ball) -> Self;
    fn plus(self, other: &Self) -> Self;
    fn times(&self, other: &Self, limbs: usize) -> Self;
    fn squared(&self, limbs: usize) -> Self;
    fn magnitude(&self) -> isize;
}

impl Number for Ball {
    fn real(value: Ball) -> Self {
        value
    }

    fn map(self, each: impl Fn(Ball) -> Ball) -> Self {
        each(self)
    }

    fn plus(self, other: &Self) -> Self {
        self.plus(other)
    }

    fn times(&self, other: &Self, limbs: usize) -> Self {
        self.times(other, limbs)
    }

    fn squared(&self, limbs: usize) -> Self {
        self.times(self, limbs)
    }

    fn magnitude(&self) -> isize {
        self.magnitude()
    }
}

/// The real part, and the imaginary one.
type Complex = (Ball, Ball);

impl Number for Complex {
    fn real(value: Ball) -> Self {
        (value, Ball::default())
    }

    fn map(self, each: impl Fn(Ball) -> Ball) -> Self {
        (each(self.0), each(self.1))
    }

    fn plus(self, other: &Self) -> Self {
        (self.0.plus(&other.0), self.1.plus(&other.1))
    }

    fn times(&self, (c, d): &Self, limbs: usize) -> Self {
        let (a, b) = self;
        let real = a.times(c, limbs).minus(&b.times(d, limbs));
        (real, a.times(d, limbs).plus(&b.times(c, limbs)))
    }

    fn squared(&self, limbs: usize) -> Self {
        let (a, b) = self;
        (a.clone().plus(b).times(&a.clone().minus(b), limbs), a.times(b, limbs).scaled(2))
    }

    fn magnitude(&self) -> isize {
        self.0.magnitude().max(self.1.magnitude()) + 1
    }
}

/// The root of a · y^k = 1 that is nearest to the guess, to about so many significant bits. `None` is a = 1.
fn root<T: Number>(a: Option<&T>, k: u64, guess: T, bits: usize) -> T {
    let y = match bits {
        ..=FIRST => guess,
        _ => root(a, k, guess, bits / ORDER + k.ilog2() as usize + GUARD).map(Ball::centre),
    };
    let limbs = Ball::limbs_for(bits + GUARD);
    let mut power = None;
    for bit in (0..k.ilog2()).rev() {
        let square = power.as_ref().unwrap_or(&y).squared(limbs);
        power = Some(if k >> bit & 1 == 1 { square.times(&y, limbs) } else { square });
    }
    let power = power.unwrap_or_else(|| y.clone());
    let product = a.map(|a| a.times(&power, limbs)).unwrap_or(power);
    let e = product.map(Ball::negated).plus(&T::real(1.into()));
    let smallness = -e.magnitude();
    assert!(smallness >= 20, "a root was guessed too roughly");

    // (1 − e)^(−1/k) is 1 + g(1), where g(j) = (e + e · g(j + 1)) · (1 + (j − 1)k)/jk, and |g| ≤ 2|e|.
    let terms = (bits + 2).div_ceil(smallness as usize).max(2) as u64;
    let mut g = None;
    for j in (1..terms).rev() {
        let sum = match g {
            Some(g) => e.times(&g, limbs).plus(&e),
            None => e.clone().map(|part| part.widened(1 - 2 * smallness)),
        };
        g = Some(match (j, k) {
            (_, 1) => sum,
            (1, _) => sum.map(|part| part.over(k)),
            _ => sum.map(|part| part.scaled(1 + (j - 1) * k).over(j * k)),
        });
    }
    y.times(&g.expect("there are two terms"), limbs).plus(&y)
}

impl Ball {
    /// This positive number to the power −1/`k`, to about so many significant bits.
    pub(crate) fn inverse_root(&self, k: u64, bits: usize) -> Self {
        let ((leading, shift), order) = (self.leading(), k as isize);
        let logarithm = -(leading.log2() + shift.rem_euclid(order) as f64) / k as f64;
        let whole = logarithm.floor();
        let guess =
            Self::near((logarithm - whole).exp2(), whole as isize - shift.div_euclid(order));
        root(Some(self), k, guess, bits)
    }

    /// The cosine of `steps`/`order` of a turn, given it and the sine to within 2⁻⁴⁷.
    pub(crate) fn cosine(steps: u64, order: u64, roughly: [f64; 2], bits: usize) -> Self {
        let guess: Complex = roughly.map(|part| Self::near(part, 0).slice(-1, 1)).into();
        // A quarter as many times the angle is `steps` right angles, which `back` undoes.
        let back = [[1, 0], [0, -1], [-1, 0], [0, 1]][steps as usize % 4].map(Self::from).into();
        let found = match order % 4 {
            0 => root(Some(&back), order / 4, guess.clone(), bits),
            _ => root(None, order, guess.clone(), bits),
        };
        let moved = (guess.0.minus(&found.0.cut_at(-1)), guess.1.minus(&found.1.cut_at(-1)));
        assert!(moved.magnitude() <= -39, "the wrong root of 1 was found");
        found.0
    }

    /// 2 cos jθ, if this is 2 cos θ, for j ≥ 1. It loses up to two bits for each bit of j.
    pub(crate) fn at_multiple(&self, j: u32, limbs: usize) -> Self {
        let two = Self::from(2);
        let doubled = |cosine: &Self| cosine.times(cosine, limbs).minus(&two);
        let (odd, mut value) = (j >> j.trailing_zeros(), self.cut_at(1 - limbs as isize));
        // The values at m and m + 1, where m is more and more of the leading bits of `odd`.
        let mut next = (odd > 1).then(|| doubled(&value));
        for bit in (0..odd.ilog2()).rev() {
            let Some(above) = next else { break };
            let between = value.times(&above, limbs).minus(self);
            (value, next) = match odd >> bit & 1 {
                0 => (doubled(&value), Some(between)),
                _ => (between, (bit > 0).then(|| doubled(&above))),
            };
        }
        (0..j.trailing_zeros()).fold(value, |value, _| doubled(&value))
    }
}
