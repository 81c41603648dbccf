//! The counts of one layer, as fixed-width integers laid end to end.

use std::ops::Range;

use num_bigint::{BigInt, Sign};

use super::graph::Layer;
use crate::math::passes::Pass;

/// A count for each node of a layer and each amount up to the node's room.
///
/// Crossing a layer makes each count a sum of fewer than 2³² earlier ones. So if the top half of
/// every count's last word is clear beforehand, no carry ever leaves a count, and a run of counts
/// can be added as one long number.
#[derive(Clone)]
pub(super) struct Tally {
    /// Words to a count, least significant first.
    width: usize,
    /// Where each node's counts begin, in counts.
    starts: Vec<usize>,
    words: Vec<u64>,
    /// If there is one, a count is one word, and is reduced as it grows.
    modulus: Option<u64>,
}

impl Tally {
    pub(super) fn zeros(layer: &Layer, width: usize) -> Self {
        let mut total = 0;
        let start = |node: &super::graph::Node| {
            total += node.room + 1;
            total - node.room - 1
        };
        let starts = layer.nodes.iter().map(start).collect();
        Self { width, starts, words: vec![0; total * width], modulus: None }
    }

    pub(super) fn modulo(self, modulus: Option<u64>) -> Self {
        Self { modulus, ..self }
    }

    pub(super) fn width(&self) -> usize {
        self.width
    }

    fn span(&self, node: usize, amounts: Range<usize>) -> Range<usize> {
        (self.starts[node] + amounts.start) * self.width
            ..(self.starts[node] + amounts.end) * self.width
    }

    pub(super) fn set_one(&mut self, node: usize, amount: usize) {
        let first = self.span(node, amount..amount + 1).start;
        self.words[first] = self.modulus.map_or(1, |modulus| 1 % modulus);
    }

    pub(super) fn get(&self, node: usize, amount: usize) -> BigInt {
        let words = &self.words[self.span(node, amount..amount + 1)];
        let halves = words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
        BigInt::new(Sign::Plus, halves.collect())
    }

    /// Adds to a node the first `length` counts of a node of another layer.
    pub(super) fn add_from(&mut self, node: usize, other: &Self, source: usize, length: usize) {
        let span = self.span(node, 0..length);
        add(
            &mut self.words[span],
            &other.words[other.span(source, 0..length)],
            self.width,
            self.modulus,
        );
    }

    /// Adds `length` counts from one `(node, amount)` onward to those from another.
    pub(super) fn add_within(&mut self, to: (usize, usize), from: (usize, usize), length: usize) {
        let spans = [to, from].map(|(node, amount)| self.span(node, amount..amount + length));
        let [to, from] = self.words.get_disjoint_mut(spans).expect("blocks are a part apart");
        add(to, from, self.width, self.modulus);
    }

    /// Makes sure that the next layer cannot overflow.
    pub(super) fn make_room(&mut self) {
        let width = self.width;
        let is_full = |count: &[u64]| count[width - 1] >> 32 != 0;
        if self.modulus.is_none() && self.words.chunks_exact(width).any(is_full) {
            let mut wider = vec![0; self.words.len() / width * (width + 1)];
            for (new, old) in wider.chunks_exact_mut(width + 1).zip(self.words.chunks_exact(width))
            {
                new[..width].copy_from_slice(old);
            }
            (self.words, self.width) = (wider, width + 1);
        }
    }

    /// Lowers every count above 1 to 1, and returns them as bits, with each node's start.
    pub(super) fn flatten(&mut self) -> (Vec<usize>, Vec<u64>) {
        debug_assert_eq!(self.width, 1);
        self.words.iter_mut().for_each(|count| *count = u64::from(*count != 0));
        let pack = |counts: &[u64]| counts.iter().rev().fold(0, |bits, count| bits << 1 | count);
        (self.starts.clone(), self.words.chunks(64).map(pack).collect())
    }
}

fn add(to: &mut [u64], from: &[u64], width: usize, modulus: Option<u64>) {
    if let Some(modulus) = modulus {
        return Pass::Add(from, false).run(to, modulus);
    }
    if width == 1 {
        to.iter_mut().zip(from).for_each(|(to, from)| *to += from);
        return;
    }
    let mut carry = false;
    for (to, &from) in to.iter_mut().zip(from) {
        (*to, carry) = to.carrying_add(from, carry);
    }
}

/// Every step of taking a part in a layer, as `(node, target, amount, length)`: the node's counts
/// from `amount` on match the target's from `amount − part` on.
///
/// The steps come in the given `blocks` of `part` amounts. A step reaches exactly one
/// block down, so within a block their order does not matter, even when taking leads in a circle.
pub(super) fn steps(
    layer: &Layer,
    blocks: impl Iterator<Item = usize>,
    mut step: impl FnMut(usize, usize, usize, usize),
) {
    let nodes = layer.nodes.iter().enumerate();
    let mut takers: Vec<_> =
        nodes.filter_map(|(index, node)| Some((node.room, index, node.take?))).collect();
    takers.sort_unstable_by(|a, b| b.cmp(a));
    for amount in blocks.map(|block| block * layer.part) {
        for &(room, node, target) in takers.iter().take_while(|taker| taker.0 >= amount) {
            step(node, target as usize, amount, layer.part.min(room + 1 - amount));
        }
    }
}
