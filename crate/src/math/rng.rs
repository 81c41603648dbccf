//! Random choices that never change.
//!
//! What a seed gives is part of the API. PCG's stream is fixed by its specification, and the way
//! that choices are drawn from it is fixed here, because the `rand` crate reserves the right to
//! change its own.

use num_bigint::{BigInt, Sign};
use rand_pcg::Pcg64;
use rand_pcg::rand_core::{Rng, SeedableRng};

pub(crate) struct SeededRng(Pcg64);

impl SeededRng {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Pcg64::seed_from_u64(seed))
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.below_big(&bound.into()).iter_u64_digits().next().unwrap_or(0) as usize
    }

    /// Up to `count` different items, in random order.
    pub(crate) fn choose<T: Clone>(&mut self, items: &[T], count: usize) -> Vec<T> {
        let mut left: Vec<&T> = items.iter().collect();
        (0..count.min(items.len()))
            .map(|_| left.swap_remove(self.below(left.len())).clone())
            .collect()
    }

    /// Exactly uniform in `0..bound`: it draws as many bits as the bound has until they are below it.
    pub(crate) fn below_big(&mut self, bound: &BigInt) -> BigInt {
        assert!(bound.sign() == Sign::Plus, "there is nothing to choose from");
        let words = bound.bits().div_ceil(64);
        loop {
            let bytes: Vec<u8> = (0..words).flat_map(|_| self.0.next_u64().to_le_bytes()).collect();
            let drawn = BigInt::from_bytes_le(Sign::Plus, &bytes) >> (64 * words - bound.bits());
            if drawn < *bound {
                return drawn;
            }
        }
    }
}
