//! Counting the beginnings that reach each situation.

use num_bigint::BigInt;

use super::graph::Graph;
use super::tally::{Tally, steps};

impl Graph {
    /// The counts for `first` to n.
    pub(in crate::math::rule) fn table(&self, first: usize) -> Vec<BigInt> {
        let (finished, nodes) = (self.sweep(), &self.layers[self.layers.len() - 1].nodes);
        let count = |rest: usize| match nodes.first() {
            Some(node) if rest <= node.room => finished.get(0, rest),
            _ => BigInt::ZERO,
        };
        (0..=self.n - first).rev().map(count).collect()
    }

    /// The count for n, split by the number of parts.
    pub(in crate::math::rule) fn by_length(&self) -> Vec<BigInt> {
        let (finished, mut counts) = (self.sweep(), vec![BigInt::ZERO; self.n + 1]);
        for (node, &length) in self.lengths.iter().enumerate() {
            counts[length] = finished.get(node, 0);
        }
        counts
    }

    /// The last layer's tally. A partition of m is counted there with n − m remaining.
    fn sweep(&self) -> Tally {
        let mut tally = Tally::zeros(&self.layers[0], 1).modulo(self.modulus);
        if self.start().is_some() {
            tally.set_one(0, self.n);
        }
        for pair in self.layers.windows(2) {
            let layer = &pair[0];
            tally.make_room();
            steps(layer, (1..=self.n / layer.part).rev(), |node, target, amount, length| {
                tally.add_within((target, amount - layer.part), (node, amount), length);
            });
            let mut next = Tally::zeros(&pair[1], tally.width()).modulo(self.modulus);
            for (index, node) in layer.nodes.iter().enumerate() {
                if let Some(target) = node.skip {
                    next.add_from(target as usize, &tally, index, node.room + 1);
                }
            }
            tally = next;
        }
        tally
    }
}
