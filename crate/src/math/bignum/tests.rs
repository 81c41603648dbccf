//! Long arithmetic against num-bigint's, and balls against exact fractions.

use std::f64::consts::TAU;

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;
use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::convolution::convolve;
use super::polynomial::{add_product, product_mod};
use super::print::to_decimal;
use super::product::by_rows;
use super::residues::{PRIMES, residues};
use super::vector::{Row, Unit};
use super::{Ball, natural};

/// Carries and borrows run furthest through limbs that are all ones or all zeros.
fn drawn(length: usize, rng: &mut ChaCha8Rng) -> Vec<u64> {
    let kind = rng.random_range(0..4);
    let limb = |_| match kind {
        0 => u64::MAX,
        1 => *[0, 0, 1, u64::MAX, 1 << 63].choose(rng).unwrap(),
        _ => rng.random::<u64>() >> if kind == 2 { 0 } else { rng.random_range(0..64) },
    };
    (0..length).map(limb).collect()
}

fn signed(most: usize, rng: &mut ChaCha8Rng) -> BigInt {
    BigInt::from(natural(&drawn(rng.random_range(0..=most), rng))) * [1, -1].choose(rng).unwrap()
}

#[test]
fn products_of_remainders_are_right_and_keep_to_their_sizes() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..20_000 {
        let (size, near) = (rng.random_range(1..=4_i64), 1_i64 << rng.random_range(0..50));
        let (less, sign) = (rng.random_range(0..near), [1, -1].choose(&mut rng).unwrap());
        let a = Row(PRIMES.map(|p| (sign * (size * p as i64 - less)) as f64));
        let less = rng.random_range(0..near) as u64;
        let w = residues(|p| p + p / 2 - less);
        for unit in Unit::all() {
            unit.run(|unit| {
                for (lane, found) in unit.times(a, w).0.into_iter().enumerate() {
                    let (p, exact) = (PRIMES[lane], a.0[lane] as i128 * w.0[lane] as i128);
                    assert_eq!((exact - found as i128) % i128::from(p), 0, "{unit:?}");
                    assert!(found.abs() <= (0.5 + size as f64 / 8.0) * p as f64, "{unit:?}");
                }
            });
        }
    }
}

#[test]
fn every_way_of_multiplying_agrees_with_num_bigint() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let short = (1..=100).map(|length| (length, length));
    let others = (0..150).map(|round| [30, 300, 3300][round % 3]);
    let others =
        Vec::from_iter(others.map(|most| [0; 2].map(|_| rng.random_range(1..most)).into()));
    for (left, right) in short.chain(others).chain([(384, 385), (385, 385), (1536, 1537)]) {
        let (a, other) = (drawn(left, &mut rng), drawn(right, &mut rng));
        let b = if left == right && rng.random() { &a } else { &other };
        let (exact, all) = (natural(&a) * natural(b), left + right);
        let cut = rng.random_range(0..all);
        let mut ways: Vec<Box<dyn Fn(_) -> _>> = vec![Box::new(|wanted| by_rows(&a, b, wanted))];
        for &unit in Unit::all() {
            let a = &a;
            ways.push(Box::new(move |wanted| convolve(a, b, wanted, unit)));
        }
        for (way, product) in ways.iter().enumerate() {
            let case = format!("{left} by {right} limbs, way {way}");
            assert!(natural(&product(0..all)) == exact, "{case}");
            assert!(natural(&product(0..cut)) == &exact % (BigUint::ONE << (64 * cut)), "{case}");
            assert!((&exact >> (64 * cut)) - natural(&product(cut..all)) <= BigUint::ONE, "{case}");
        }
    }
}

#[test]
fn the_largest_coefficients_survive_on_both_sides_of_the_change_of_width() {
    for length in [180_000, 180_001] {
        let ones = vec![u64::MAX; length];
        let expected =
            (BigUint::ONE << (128 * length)) - (BigUint::ONE << (64 * length + 1)) + 1_u8;
        assert!(natural(&convolve(&ones, &ones, 0..2 * length, Unit::fastest())) == expected);
    }
}

/// Numbers in the tests of balls are whole multiples of 2 to minus this power.
const POINT: usize = 64 * 40;

fn holds(ball: &Ball, scaled: &BigInt) -> bool {
    let (centre, radius) = ball.exactly(POINT);
    (centre - scaled).abs() <= radius
}

/// A ball, and a number at its edge.
fn drawn_ball(rng: &mut ChaCha8Rng) -> (Ball, BigInt) {
    let ball = Ball::from(&signed(6, rng)).shifted(rng.random_range(-300_i64..100) as isize);
    let ball =
        if rng.random() { ball.widened(rng.random_range(-400_i64..100) as isize) } else { ball };
    let (centre, radius) = ball.exactly(POINT);
    (ball, centre + radius * [1, -1].choose(rng).unwrap())
}

#[test]
fn a_ball_holds_the_true_result_of_every_operation() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for _ in 0..30_000 {
        let [(a, x), (b, y)] = [0; 2].map(|_| drawn_ball(&mut rng));
        let (limbs, small) = (rng.random_range(1..9), drawn(1, &mut rng)[0].max(1));
        assert!(holds(&a.clone().plus(&b), &(&x + &y)), "{a:?} + {b:?}");
        assert!(holds(&a.clone().minus(&b), &(&x - &y)), "{a:?} - {b:?}");
        assert!(holds(&a.times(&b, limbs), &((&x * &y) >> POINT)), "{a:?} * {b:?}, to {limbs}");
        assert!(holds(&a.clone().scaled(small), &(&x * small)), "{a:?} * {small}");
        assert!(holds(&a.clone().over(small), &(&x / small)), "{a:?} / {small}");
        assert!(holds(&a.cut_at(limbs as isize - 6), &x), "{a:?}");
        assert!(x.bits() == 0 || x.bits() as isize <= a.magnitude() + POINT as isize, "{a:?}");
    }
}

#[test]
fn roots_hold_the_truth_and_are_as_close_as_was_asked() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for bits in (40..2000).step_by(13).chain(318..323) {
        let (a, k) =
            (signed(3, &mut rng).abs() + 1, *[1, 2, 3, 5, 8, 11].choose(&mut rng).unwrap());
        let root = Ball::from(&a).inverse_root(k.into(), bits);
        let expected = ((BigInt::from(1) << (POINT * k as usize)) / &a).nth_root(k);
        assert!(holds(&root, &expected), "{a}^(-1/{k}), to {bits} bits");
        assert!(root.is_within(root.magnitude() - bits as isize), "{a}^(-1/{k}), to {bits} bits");
    }
}

#[test]
fn cosines_and_their_multiples_hold_the_truth() {
    let one = BigInt::from(1) << POINT;
    let surd = |square: u8| (&one * &one * square).sqrt();
    // Twice the cosine of so many steps of a circle, each found as some multiple of another angle.
    let known = [(1, 12, surd(3)), (3, 8, -surd(2)), (1, 5, (surd(5) - &one) / 2), (1, 3, -&one)];
    for bits in (40..2000).step_by(67).chain(318..323) {
        for (steps, order, expected) in &known {
            for multiple in [1, 2, 7, 10, 59, 83_333] {
                let (sine, cosine) = (TAU * *steps as f64 / (order * multiple) as f64).sin_cos();
                let first = Ball::cosine(*steps, order * multiple, [cosine, sine], bits + 40);
                let found =
                    first.scaled(2).at_multiple(multiple as u32, Ball::limbs_for(bits + 40));
                let case = format!("{multiple} times {steps}/{order}, to {bits} bits");
                assert!(holds(&found, expected) && found.is_within(-(bits as isize)), "{case}");
            }
        }
    }
}

#[test]
fn decimals_are_those_of_num_bigint() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    let powers = [0, 1, 759, 760, 761, 1520, 1521, 3040, 29_999, 40_000]
        .map(|zeros| BigInt::from(10).pow(zeros));
    let near = powers
        .iter()
        .flat_map(|power| [power - 1, power.clone(), -power - 1, power * power - power]);
    for value in near.chain((0..100).map(|round| signed([100, 3000][round % 2], &mut rng))) {
        assert!(to_decimal(&value) == value.to_string(), "{} bits", value.bits());
    }
}

#[test]
fn polynomials_multiply_as_they_do_term_by_term() {
    let mut rng = ChaCha8Rng::seed_from_u64(6);
    for round in 0..120 {
        let (most, limbs) = [(8, 3), (150, 1), (150, 6), (700, 8)][round % 4];
        let [a, other] = [0; 2].map(|_| {
            Vec::from_iter((0..rng.random_range(1..most)).map(|_| signed(limbs, &mut rng)))
        });
        let b = if round % 5 == 0 { &a } else { &other };
        let mut expected = vec![BigInt::ZERO; a.len() + b.len() + 3];
        for (i, a) in a.iter().enumerate() {
            expected[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
        }
        let first = if rng.random() { 0 } else { rng.random_range(0..expected.len()) };
        let wanted = first..rng.random_range(first..=expected.len());
        let mut sums = vec![BigInt::from(5); wanted.len()];
        add_product(&mut sums, first, &a, b);
        assert!(
            sums.into_iter().eq(expected[wanted.clone()].iter().map(|coefficient| coefficient + 5)),
            "{round}"
        );

        let modulus = *[1, 2, 7, 1 << 32, (1 << 50) + 1, u64::MAX].choose(&mut rng).unwrap();
        let reduced = |all: &[BigInt]| {
            Vec::from_iter(
                all.iter().map(|coefficient| crate::math::integer::remainder(coefficient, modulus)),
            )
        };
        let found = product_mod(&reduced(&a), &reduced(b), wanted.clone(), modulus);
        assert!(found == reduced(&expected[wanted]), "{round}, mod {modulus}");
    }
}
