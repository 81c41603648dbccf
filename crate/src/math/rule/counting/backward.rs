//! Counting the ways in which each beginning can be completed.

use std::borrow::Cow;

use num_bigint::BigInt;

use super::graph::{Graph, Layer, Place};
use super::tally::{Tally, steps};
use crate::error::Result;
use crate::limits::RULE_BYTES;
use crate::math::partition::Partition;

/// Every layer's tally is kept if they all fit in this many bytes.
const KEEP_ALL: u64 = 200_000_000;

impl Graph {
    /// The completions in the last layer: one if nothing remains.
    fn finished(&self) -> Tally {
        let layer = &self.layers[self.layers.len() - 1];
        let mut tally = Tally::zeros(layer, 1);
        (0..layer.nodes.len()).for_each(|node| tally.set_one(node, 0));
        tally
    }

    /// The completions in one layer, from those in the next.
    fn step_back(&self, layer: &Layer, next: &Tally) -> Tally {
        let mut tally = Tally::zeros(layer, next.width());
        for (index, node) in layer.nodes.iter().enumerate() {
            if let Some(target) = node.skip {
                tally.add_from(index, next, target as usize, node.room + 1);
            }
        }
        steps(layer, 1..=self.n / layer.part, |node, target, amount, length| {
            tally.add_within((node, amount), (target, amount - layer.part), length);
        });
        tally.make_room();
        tally
    }

    fn entries(&self) -> u64 {
        self.layers.iter().map(Layer::entries).sum()
    }
}

/// Which places have any completion at all: one bit for each.
pub(in crate::math::rule) struct Possible {
    graph: Graph,
    layers: Vec<(Vec<usize>, Vec<u64>)>,
}

impl Possible {
    pub(in crate::math::rule) fn new(graph: Graph) -> Result<Self> {
        RULE_BYTES.allow(graph.entries() / 8)?;
        let mut tally = graph.finished();
        let mut layers = vec![tally.flatten()];
        for layer in graph.layers.iter().rev().skip(1) {
            tally = graph.step_back(layer, &tally);
            layers.push(tally.flatten());
        }
        layers.reverse();
        Ok(Self { graph, layers })
    }

    pub(in crate::math::rule) fn graph(&self) -> &Graph {
        &self.graph
    }

    pub(in crate::math::rule) fn from(&self, place: Place) -> bool {
        let (starts, bits) = &self.layers[place.layer];
        let bit = starts[place.node] + place.rest;
        bits[bit / 64] >> (bit % 64) & 1 == 1
    }
}

/// The number of completions from every place.
///
/// When the tallies are too many to keep, one in every `stride` is kept, and a walk works out
/// those between only where it takes a part.
#[derive(Clone)]
pub(in crate::math::rule) struct Completions {
    graph: Graph,
    stride: usize,
    kept: Vec<Option<Tally>>,
}

impl Completions {
    pub(in crate::math::rule) fn new(graph: Graph) -> Result<Self> {
        let (last, bytes) = (graph.layers.len() - 1, graph.entries() * graph.count_bytes);
        let stride = if bytes <= KEEP_ALL { 1 } else { last.isqrt().max(1) };
        let size = |layers: &[Layer]| layers.iter().map(Layer::entries).sum::<u64>();
        let kept: u64 = graph.layers.iter().step_by(stride).map(Layer::entries).sum();
        let between = graph.layers.chunks(stride).map(size).max().unwrap_or(0);
        RULE_BYTES.allow((kept + between) * graph.count_bytes)?;

        let mut kept = vec![None; last + 1];
        let mut tally = graph.finished();
        for index in (0..last).rev() {
            let earlier = graph.step_back(&graph.layers[index], &tally);
            let is_kept = index + 1 == last || (index + 1) % stride == 0;
            kept[index + 1] = Some(std::mem::replace(&mut tally, earlier)).filter(|_| is_kept);
        }
        kept[0] = Some(tally);
        Ok(Self { graph, stride, kept })
    }

    pub(in crate::math::rule) fn total(&self) -> BigInt {
        let first = self.graph.start().zip(self.kept[0].as_ref());
        first.map_or(BigInt::ZERO, |(start, tally)| tally.get(start.node, start.rest))
    }

    /// The tallies from this layer to the next that is kept, in reverse order.
    fn stretch(&self, layer: usize) -> Vec<Cow<'_, Tally>> {
        let end = layer.next_multiple_of(self.stride).min(self.kept.len() - 1);
        let mut tallies: Vec<_> = self.kept[end].iter().map(Cow::Borrowed).collect();
        for layer in self.graph.layers[layer..end].iter().rev() {
            tallies.push(Cow::Owned(self.graph.step_back(layer, &tallies[tallies.len() - 1])));
        }
        tallies
    }

    /// From a kept layer, where taking nothing before the next kept layer leads, and how many
    /// completions do take something.
    fn leap(&self, place: Place) -> Option<(Place, BigInt)> {
        let here = self.kept[place.layer].as_ref().filter(|_| self.stride > 1)?;
        let layers = self.stride.min(self.kept.len() - 1 - place.layer);
        let beyond = (0..layers).try_fold(place, |place, _| self.graph.skip(place))?;
        let there = self.kept[beyond.layer].as_ref()?;
        Some((beyond, here.get(place.node, place.rest) - there.get(beyond.node, beyond.rest)))
    }

    /// Builds a partition of n. `takes(length, least, ways)` decides whether the part that follows
    /// the first `length` is at least `least`, given the number of ways to finish if it is. It must
    /// keep to choices that can be finished, and is never offered again what it has turned down.
    pub(in crate::math::rule) fn walk(
        &self,
        takes: &mut dyn FnMut(usize, usize, BigInt) -> bool,
    ) -> Partition {
        let (mut parts, mut tallies) = (Vec::new(), Vec::new());
        let mut next = self.graph.start();
        while let Some(place) = next.filter(|place| place.rest > 0) {
            if let Some((beyond, ways)) = self.leap(place)
                && !takes(parts.len(), self.graph.layers[beyond.layer - 1].part, ways)
            {
                tallies.clear();
                next = Some(beyond);
                continue;
            }
            let part = self.graph.part(place);
            if let Some(taken) = self.graph.take(place) {
                if tallies.is_empty() {
                    tallies = self.stretch(place.layer);
                }
                let ways = tallies[tallies.len() - 1].get(taken.node, taken.rest);
                if takes(parts.len(), part, ways) {
                    parts.push(part);
                    next = Some(taken);
                    continue;
                }
            }
            tallies.pop();
            next = self.graph.skip(place);
        }
        Partition::from_sorted(parts)
    }
}
