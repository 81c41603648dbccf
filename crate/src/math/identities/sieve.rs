//! Rejecting nearly every candidate in a microsecond or so.
//!
//! Each choice in a space is tried once on every partition up to [`DEPTH`], and the verdicts are
//! kept as bits. A candidate's partitions are then the AND of its choices' bits, and its counts
//! are population counts. Euler's algorithm runs beside the counting, and stops at the first
//! exponent that is too large or leaves no period possible.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use crate::math::listing::partitions;
use crate::math::partition::Partition;
use crate::math::rule::Rule;

/// There are 215,307 partitions of 1 to 40, so a choice takes 27 kB.
pub(super) const DEPTH: usize = 40;
/// The largest exponent, in size, that a product may have.
const LARGEST_EXPONENT: i64 = 2;

pub(super) struct Sieve {
    /// For each n from 1, its partitions, and the words that hold their bits.
    levels: Vec<(Vec<Partition>, Range<usize>)>,
    max_period: usize,
}

impl Sieve {
    pub(super) fn new(max_period: usize) -> Self {
        let mut end = 0;
        let level = |n: usize| {
            let (list, start) = (Vec::from_iter(partitions(n)), end);
            end += list.len().div_ceil(64);
            (list, start..end)
        };
        Self { levels: (1..=DEPTH).map(level).collect(), max_period }
    }

    /// A bit for each partition, set if the rule allows it.
    pub(super) fn verdicts(&self, rule: &Rule) -> Vec<u64> {
        let word = |chunk: &[Partition]| {
            chunk.iter().fold(0, |bits, partition| bits << 1 | u64::from(rule.allows(partition)))
        };
        self.levels.iter().flat_map(|(list, _)| list.chunks(64).map(word)).collect()
    }

    /// If the rule made of these choices could be a periodic product, a digest of its partitions.
    /// `kept` is scratch space.
    pub(super) fn pass(&self, choices: &[&[u64]], kept: &mut Vec<u64>) -> Option<u64> {
        let (mut a, mut b, mut c) = ([0_i64; DEPTH + 1], [1; DEPTH + 1], [0; DEPTH + 1]);
        // Bit p is set while the period p is still possible.
        let mut periods: u64 = (1 << (self.max_period + 1)) - 2;
        kept.clear();
        for (n, (_, words)) in (1..).zip(&self.levels) {
            kept.extend_from_slice(&choices[0][words.clone()]);
            for choice in &choices[1..] {
                kept[words.start..]
                    .iter_mut()
                    .zip(&choice[words.clone()])
                    .for_each(|(kept, bits)| *kept &= bits);
            }
            b[n] = kept[words.start..].iter().map(|word| i64::from(word.count_ones())).sum();
            let share = n as i64 * b[n] - (1..n).map(|j| c[j] * b[n - j]).sum::<i64>() - c[n];
            a[n] = share / n as i64;
            periods &= !(1..n)
                .fold(0, |broken, period| broken | u64::from(a[n] != a[n - period]) << period);
            if a[n].abs() > LARGEST_EXPONENT || periods == 0 {
                return None;
            }
            c.iter_mut().step_by(n).skip(1).for_each(|sum| *sum += share);
        }
        // No partitions at all, or all of them, is no identity.
        let trivial =
            [0, 1].iter().any(|constant| a[1..].iter().all(|exponent| exponent == constant));
        let mut digest = DefaultHasher::new();
        (!trivial).then(|| {
            kept.hash(&mut digest);
            digest.finish()
        })
    }
}
