//! Cores and quotients, by way of beads on runners.

use super::partition::Partition;
use crate::error::OrRefuse;
use crate::limits::Limit;
use crate::whole::Whole;

const RUNNERS: Limit = Limit::new("the t of a core or a quotient", 1_000_000);

/// The partition whose beads are at these places, highest first.
fn of_beads(beads: &[usize]) -> Partition {
    let parts = beads.iter().zip((0..beads.len()).rev()).map(|(place, below)| place - below);
    Partition::from_sorted(parts.take_while(|&part| part > 0).collect())
}

impl Partition {
    /// Each of `count` rows, with as many more dots as there are rows below it. To remove a hook of
    /// length t is to move one of these beads t places down, to a place that is free.
    fn beads(&self, count: usize) -> impl Iterator<Item = usize> {
        (0..count).map(move |row| self.parts().get(row).unwrap_or(&0) + count - 1 - row)
    }

    pub(crate) fn has_hook(&self, length: usize) -> bool {
        let beads = Vec::from_iter(self.beads(self.length()));
        let is_free = |place: usize| beads.binary_search_by(|bead| place.cmp(bead)).is_err();
        beads.iter().any(|bead| bead.checked_sub(length).is_some_and(is_free))
    }

    /// For each remainder on division by t, the heights of the beads that leave it.
    #[track_caller]
    fn runners(&self, t: impl Whole) -> Vec<Vec<usize>> {
        let t = RUNNERS.at_least(1, t).or_refuse();
        let mut runners = vec![Vec::new(); t];
        self.beads(self.length().next_multiple_of(t))
            .for_each(|bead| runners[bead % t].push(bead / t));
        runners
    }

    /// The t-core: what is left when hooks of length `t` have been removed until there is none.
    /// The order of removal makes no difference.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!(partition([5, 3, 1]).core(2), partition([1]));
    /// ```
    ///
    /// # Panics
    /// If `t` is not from 1 to 1,000,000.
    #[track_caller]
    #[must_use]
    pub fn core(&self, t: impl Whole) -> Self {
        let runners = self.runners(t);
        let t = runners.len();
        let fallen = runners
            .iter()
            .enumerate()
            .flat_map(|(rest, runner)| (0..runner.len()).map(move |height| height * t + rest));
        let mut beads = Vec::from_iter(fallen);
        beads.sort_unstable_by(|a, b| b.cmp(a));
        of_beads(&beads)
    }

    /// The t-quotient: `t` partitions, with a dot for each hook whose length is a multiple of `t`.
    /// With the [`core`](Self::core), they fix the partition.
    ///
    /// They are the runners 0 to t − 1 of an abacus whose number of beads is a multiple of t.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let x = partition([5, 4, 2, 1]);
    /// let removed: usize = x.quotient(3).iter().map(|component| component.size()).sum();
    /// assert_eq!(x.size(), x.core(3).size() + 3 * removed);
    /// ```
    ///
    /// # Panics
    /// If `t` is not from 1 to 1,000,000.
    #[track_caller]
    pub fn quotient(&self, t: impl Whole) -> Vec<Self> {
        self.runners(t).iter().map(|runner| of_beads(runner)).collect()
    }
}
