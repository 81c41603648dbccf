//! Powers, reciprocals and square roots, modulo one word.

use num_integer::Integer;

#[inline]
fn times(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    }
}

pub(crate) fn power(base: u64, exponent: u64, modulus: u64) -> u64 {
    let (mut result, mut square, mut rest) = (1, base, exponent);
    while rest > 0 {
        result = times(result, if rest % 2 == 1 { square } else { 1 }, modulus);
        (square, rest) = (times(square, square, modulus), rest / 2);
    }
    result
}

/// The two numbers must have no common factor.
pub(crate) fn reciprocal(number: u32, modulus: u32) -> u32 {
    // Bézout's coefficient is smaller than the modulus, but may be negative.
    let coefficient = i64::from(modulus).extended_gcd(&(number % modulus).into()).y;
    (coefficient + if coefficient < 0 { modulus.into() } else { 0 }) as u32
}

/// Modulo an odd prime, and of a number below it, by the method of Tonelli and Shanks.
pub(crate) fn square_root(square: u64, prime: u64) -> Option<u64> {
    let mut order = (prime - 1).trailing_zeros();
    let (odd, times) = ((prime - 1) >> order, |a, b| times(a, b, prime));
    // The least i for which the power 2^i is 1. It is below the order only for a square.
    let height = |mut number: u64| {
        let mut squarings = 0;
        while number > 1 {
            number = times(number, number);
            squarings += 1;
        }
        squarings
    };
    // root² = square · excess throughout, and the height of the excess falls until it is 0.
    let part = power(square, odd / 2, prime);
    let mut root = times(part, square);
    let mut excess = times(root, part);
    match height(excess) {
        0 => return Some(root),
        excess_height if excess_height == order => return None,
        _ => {}
    }
    let mut odd_powers = (2..).map(|base| power(base, odd, prime));
    let mut generator = odd_powers.find(|&candidate| height(candidate) == order)?;
    while excess != 1 {
        let least = height(excess);
        let step = (least + 1..order).fold(generator, |step, _| times(step, step));
        (order, generator) = (least, times(step, step));
        (root, excess) = (times(root, step), times(excess, generator));
    }
    Some(root)
}
