//! Sums and differences of natural numbers, and their quotients by one limb.

/// Adds `other` to `limbs`, which is at least as long, and returns the carry.
#[inline]
pub(super) fn add(limbs: &mut [u64], other: &[u64]) -> bool {
    ripple(limbs, other, u64::carrying_add)
}

/// Subtracts likewise, and returns the borrow.
#[inline]
pub(super) fn subtract(limbs: &mut [u64], other: &[u64]) -> bool {
    ripple(limbs, other, u64::borrowing_sub)
}

#[inline(always)]
fn ripple(limbs: &mut [u64], other: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let ((low, high), mut carry) = (limbs.split_at_mut(other.len()), false);
    for (limb, &other) in low.iter_mut().zip(other) {
        (*limb, carry) = step(*limb, other, carry);
    }
    for limb in high {
        if !carry {
            break;
        }
        (*limb, carry) = step(*limb, 0, carry);
    }
    carry
}

/// In two's complement.
pub(super) fn negate(limbs: &mut [u64]) {
    limbs.iter_mut().for_each(|limb| *limb = !*limb);
    add(limbs, &[1]);
}

/// Multiplies, and returns the limb that is carried.
#[inline]
pub(super) fn multiply(limbs: &mut [u64], factor: u64) -> u64 {
    let mut carry = 0;
    for limb in limbs {
        (*limb, carry) = limb.carrying_mul(factor, carry);
    }
    carry
}

/// Divides, with a remainder carried in from above, and returns the new one.
#[inline]
pub(super) fn divide(limbs: &mut [u64], mut rest: u64, divisor: u64) -> u64 {
    for limb in limbs.iter_mut().rev() {
        let quotient = ((u128::from(rest) << 64 | u128::from(*limb)) / u128::from(divisor)) as u64;
        (*limb, rest) = (quotient, limb.wrapping_sub(quotient.wrapping_mul(divisor)));
    }
    rest
}
