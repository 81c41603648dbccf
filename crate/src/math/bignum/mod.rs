//! Arithmetic on numbers of thousands or millions of digits.
//!
//! It all rests on [`product`], which multiplies long numbers by exact transforms.

mod ball;
mod convolution;
mod limbs;
pub(crate) mod polynomial;
pub(crate) mod print;
mod product;
mod residues;
mod root;
#[cfg(test)]
mod tests;
mod transform;
mod vector;

pub(crate) use ball::Ball;
pub(crate) use convolution::Keeping;
use num_bigint::BigUint;

fn natural(limbs: &[u64]) -> BigUint {
    let mut halves = Vec::with_capacity(2 * limbs.len());
    limbs.iter().for_each(|&limb| halves.extend([limb as u32, (limb >> 32) as u32]));
    BigUint::new(halves)
}
