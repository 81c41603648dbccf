//! C = π√D / 6, by the Chudnovskys' series and binary splitting.

use crate::math::bignum::Ball;

/// Each term of the series is over 2⁴⁷ times smaller than the last, apart from a linear factor.
const BITS_A_TERM: usize = 47;

/// C to about so many significant bits. With the series adding up to T/Q, π = 426880 √10005 · Q/T.
pub(super) fn exponent(d: u64, bits: usize) -> Ball {
    let (count, limbs) = ((bits + 40) / BITS_A_TERM + 1, Ball::limbs_for(bits));
    let (_, q, t) = split(0, count, limbs, false);
    // The terms alternate and shrink, so the rest is less than the first of them.
    let rest = 31 + count.ilog2() as isize - (BITS_A_TERM * count) as isize;
    let t = t.widened(rest + q.magnitude());
    // One root serves for both the square root and the division.
    let square = t.times(&t, limbs).scaled(10_005 * d);
    q.times(&square.inverse_root(2, bits), limbs).scaled(10_005 * d).scaled(213_440).over(3)
}

/// P, Q and T for the terms `from..to`: they add up to T/Q, and later ones carry a factor P/Q.
fn split(from: usize, to: usize, limbs: usize, is_p_wanted: bool) -> (Ball, Ball, Ball) {
    if to - from == 1 {
        let k = from as i128;
        let (p, q) = match k {
            0 => (1, 1),
            _ => (-(6 * k - 5) * (2 * k - 1) * (6 * k - 1), k * k * k * (640_320_i128.pow(3) / 24)),
        };
        return (p.into(), q.into(), (p * (13_591_409 + 545_140_134 * k)).into());
    }
    let middle = from.midpoint(to);
    let (p1, q1, t1) = split(from, middle, limbs, true);
    let (p2, q2, t2) = split(middle, to, limbs, is_p_wanted);
    let t = t1.times(&q2, limbs).plus(&p1.times(&t2, limbs));
    (if is_p_wanted { p1.times(&p2, limbs) } else { Ball::default() }, q1.times(&q2, limbs), t)
}
