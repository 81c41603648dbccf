//! The parts of the series against their definitions, and against the bounds claimed for them.

use std::f64::consts::PI;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::angles::{Angle, Angles, Weight};
use super::exponential::Exponential;
use super::{pi, sum_of_terms};
use crate::math::bignum::Ball;

/// A_k(n) from Dedekind sums.
fn a(k: i64, n: i64) -> f64 {
    let saw = |top: i64| (top % k) as f64 / k as f64 - 0.5;
    let dedekind = |h: i64| (1..k).map(|i| saw(i) * saw(h * i)).sum::<f64>();
    let coprime = (0..k).filter(|h| h.gcd(&k) == 1);
    coprime.map(|h| (PI * dedekind(h) - 2.0 * PI * (n * h % k) as f64 / k as f64).cos()).sum()
}

#[test]
fn the_cosines_agree_with_the_definition_of_a() {
    // 24n − 1 is a multiple of 5⁴, of 7³ and of 11² in turn.
    for n in [2, 3, 200, 599, 243, 116, 1_000_000_000_000] {
        let angles = Angles::new(24 * n - 1, 260);
        for k in 1..=260 {
            let found =
                angles.of(k).map_or(0.0, |weight| weight.roughly()) * (k as f64 / 3.0).sqrt();
            assert!((found - a(k as i64, n as i64)).abs() < 1e-8, "A_{k}({n})");
        }
    }
}

#[test]
fn far_weights_agree_with_selbergs_sum() {
    let mut found_some = 0;
    for k in [1 << 19, 531_441, 390_625, 510_510, 786_433, 999_983, 1_000_000] {
        // The last n is one for which l = 12345 is kept, so that the weight is hardly ever 0.
        for n in [1_000_000_000_000, 1000 * k - 12_345 * 37_036 / 2 % k] {
            let kept = (0..2 * k).filter(|l| (n + l * (3 * l + 1) / 2) % k == 0);
            let cosine = |l: u64| ((6 * l + 1) as f64 * PI / (6 * k) as f64).cos();
            let expected: f64 = kept.map(|l| if l % 2 == 0 { cosine(l) } else { -cosine(l) }).sum();
            let weight = Angles::new(24 * n - 1, k).of(k);
            let found = weight.as_ref().map_or(0.0, Weight::roughly);
            assert!((found - expected).abs() < 1e-10, "S_{k}({n})");
            found_some += usize::from(weight.is_some_and(|weight| weight.magnitude() <= 6));
        }
    }
    assert!(found_some >= 7);
}

#[test]
fn rough_cosines_keep_to_their_bound() {
    for order in (1..200).chain([1001]) {
        for steps in 0..order {
            let roughly = Angle { steps, order, source: order }.roughly();
            let (sine, cosine) = (2.0 * PI * f64::from(steps) / f64::from(order)).sin_cos();
            let error = (roughly[0] - cosine).abs().max((roughly[1] - sine).abs());
            assert!(error < 0.5_f64.powi(47), "{steps}/{order}");
        }
    }
}

/// π · 2^bits by Machin's formula, to within a million.
fn machin(bits: usize) -> BigInt {
    let arctan = |x: u32| {
        let first = (BigInt::from(1) << bits) / x;
        let powers = std::iter::successors(Some(first), |power: &BigInt| Some(-power / (x * x)));
        let terms = (0_u32..).zip(powers.take_while(|power| !power.is_zero()));
        terms.map(|(j, power)| power / (2 * j + 1)).sum::<BigInt>()
    };
    arctan(5) * 16 - arctan(239) * 4
}

/// `expected` is the truth times 2^`point`, but for its last 100 bits.
fn assert_close(ball: &Ball, expected: &BigInt, point: usize, bits: usize) {
    let (centre, radius) = ball.exactly(point);
    assert!(radius.bits() > 110, "the test is not precise enough, at {bits} bits");
    assert!((centre - expected).abs() <= radius, "the ball misses, at {bits} bits");
    assert!(ball.is_within(ball.magnitude() - bits as isize), "the ball is wide, at {bits} bits");
}

#[test]
fn c_holds_the_value_from_machins_formula() {
    for bits in (50..700).step_by(11).chain([5000, 20_000]) {
        let (point, d) = (bits + 400, [47_u64, 23_999_999_999_999][bits % 2]);
        let expected = ((machin(point) * (BigInt::from(d) << (2 * point)).sqrt()) >> point) / 6;
        assert_close(&pi::exponent(d, bits + 8), &expected, point, bits);
    }
}

#[test]
fn the_exponential_holds_the_plain_series_with_any_number_of_pieces() {
    for bits in (50..900).step_by(17).chain((3000..7000).step_by(450)).chain([12_000, 21_000]) {
        let point = bits + 500;
        // The second has limbs that are 0, and so has pieces that are.
        for x in [machin(point) * 9, (BigInt::from(3) << point) + (BigInt::from(1) << 510)] {
            let (mut term, mut expected) = (BigInt::from(1) << point, BigInt::ZERO);
            for j in 1_u32.. {
                expected += &term;
                term = ((term * &x) >> point) / j;
                if term.is_zero() {
                    break;
                }
            }
            let x = Ball::from(&x).shifted(-(point as isize));
            assert_close(&Exponential::new(&x, bits).value(), &expected, point, bits);
        }
    }
}

#[test]
fn a_term_is_the_same_in_f64_and_in_balls() {
    // With less tolerance, terms near the boundary become large.
    for n in [300, 5000, 1_000_000, 50_000_000] {
        for k in 1..=(n as f64).sqrt() as u64 / 5 {
            let [rough, fine] = [14, 24].map(|bits| sum_of_terms(n, k, k, bits).scaled);
            assert!((rough - fine).bits() <= 40 - 14, "term {k} of p({n})");
        }
    }
}
