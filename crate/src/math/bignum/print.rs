//! Decimal digits, by splitting a number at ever smaller powers of ten.

use std::io::Write;

use num_bigint::{BigInt, Sign};

use super::{Ball, limbs};
use crate::parallel;

/// The digits in one limb.
const GROUP: usize = 19;
/// A number of up to this many digits is split by dividing again and again by 10¹⁹.
const SHORT: usize = 40 * GROUP;
/// Below this many digits, starting a thread costs more than it saves.
const THREADS_FROM: usize = 30_000;

/// A power of ten, by its number of zeros.
struct Divisor {
    zeros: usize,
    power: Ball,
    reciprocal: Ball,
}

/// The same text as `value.to_string()`, but many times sooner if it has thousands of digits.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(to_decimal(&p(100)), "190569292");
/// ```
pub fn to_decimal(value: &BigInt) -> String {
    // The factor is just above the common logarithm of 2.
    let most = (value.bits() * 30_103 / 100_000) as usize + 1;
    if most <= SHORT {
        return value.to_string();
    }
    let halvings = most.div_ceil(SHORT).next_power_of_two().ilog2();
    let mut zeros = most.div_ceil(1 << halvings).next_multiple_of(GROUP);
    let (mut power, mut divisors) = (Ball::from(&BigInt::from(10).pow(zeros as u32)), Vec::new());
    for halving in 1..=halvings {
        let next = if halving < halvings { power.exactly_times(&power) } else { Ball::default() };
        let reciprocal = power.inverse_root(1, power.magnitude() as usize + 8).centre();
        divisors.push(Divisor { zeros, power, reciprocal });
        (zeros, power) = (2 * zeros, next);
    }
    let mut digits = vec![b'0'; zeros];
    let threads = if most < THREADS_FROM { 1 } else { parallel::cores() };
    let size = if value.sign() == Sign::Minus { Ball::from(value).negated() } else { value.into() };
    fill(&mut digits, size, &divisors, threads);
    let digits = String::from_utf8_lossy(&digits);
    [if value.sign() == Sign::Minus { "-" } else { "" }, digits.trim_start_matches('0')].concat()
}

/// The number is whole and exact, and fits in the digits.
fn fill(digits: &mut [u8], number: Ball, divisors: &[Divisor], threads: usize) {
    let Some((Divisor { zeros, power, reciprocal }, smaller)) = divisors.split_last() else {
        let mut rest = number.whole_limbs();
        for mut group in digits.rchunks_mut(GROUP) {
            let remainder = limbs::divide(&mut rest, 0, 10_u64.pow(GROUP as u32));
            write!(group, "{remainder:019}").expect("it has 19 digits");
            rest.pop_if(|top| *top == 0);
        }
        return;
    };
    // The estimate is within 1 or 2, and the remainder shows exactly by how much it is out.
    let limbs = Ball::limbs_for(power.magnitude() as usize + 8);
    let mut high = number.times(reciprocal, limbs).slice(0, isize::MAX / 2);
    let mut low = number.minus(&high.exactly_times(power));
    while low.is_below_zero() {
        (high, low) = (high.minus(&1.into()), low.plus(power));
    }
    while !low.clone().minus(power).is_below_zero() {
        (high, low) = (high.plus(&1.into()), low.minus(power));
    }
    let (left, right) = digits.split_at_mut(*zeros);
    let halves = [(left, high), (right, low)];
    parallel::map(threads, halves, |(digits, half)| fill(digits, half, smaller, threads / 2));
}
