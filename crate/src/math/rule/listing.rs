//! Listing a rule's partitions without ever entering a dead end.

use std::fmt;
use std::iter::FusedIterator;
use std::sync::Arc;

use super::Rule;
use super::clause::Clause;
use super::counting::{Graph, Place, Possible};
use super::outline::Outline;
use crate::error::{OrRefuse, Result};
use crate::limits::{FILTERED, PARTITION_SIZE, TABLE};
use crate::math::listing::{Partitions, partitions};
use crate::math::partition::Partition;
use crate::watch::{Tool, note};
use crate::whole::Whole;

/// The iterator that [`Rule::list`] returns.
///
/// ```
/// use ferrers::prelude::*;
/// let lengths: Vec<usize> = rule("odd").list(5).map(|x| x.length()).collect();
/// assert_eq!(lengths, [1, 3, 5]);
/// ```
#[derive(Clone)]
pub struct Listing {
    source: Source,
    outline: Outline,
    rule: Rule,
}

#[derive(Clone)]
enum Source {
    All(Partitions),
    Pruned(Walk),
}

/// A depth-first walk that takes a part before it tries doing without.
#[derive(Clone)]
struct Walk {
    possible: Arc<Possible>,
    parts: Vec<usize>,
    /// The turnings not yet taken, each with the number of parts chosen before it.
    pending: Vec<(Place, usize)>,
}

impl Rule {
    /// The allowed partitions of `n`, one at a time, in reverse lexicographic order.
    ///
    /// It first works out which beginnings can be completed, at about the cost of a count. After
    /// that each partition takes at most about 2n steps, however rare the allowed ones are.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let first = rule("gap >= 2, length = 31").list(1000).next().unwrap();
    /// assert_eq!(first.parts()[..3], [100, 59, 57]);
    /// ```
    #[track_caller]
    pub fn list(&self, n: impl Whole) -> Listing {
        self.try_list(n).or_refuse()
    }

    /// As [`list`](Self::list), but returns the error.
    pub fn try_list(&self, n: impl Whole) -> Result<Listing> {
        note(Tool::Lists);
        note(Tool::Restrictions);
        let outline = Outline::of(&self.clauses);
        let Ok(n) = u128::try_from(n.widen()) else {
            return Ok(Listing { source: Source::All(partitions(n)), outline, rule: self.clone() });
        };
        let n = if outline.base.is_empty() { PARTITION_SIZE } else { TABLE }.index(n)?;
        // What a closure allows cannot be foreseen, so it is trusted.
        let is_closure = |clause: &Clause| matches!(clause, Clause::Closure(_));
        if !outline.filters.iter().all(is_closure) && !self.is_dense(n) {
            self.check_listable(n)?;
        }
        Ok(Listing { rule: self.clone(), ..Listing::new(&outline, n)? })
    }

    /// The rule from which this one's partitions are picked.
    pub(super) fn base(&self) -> Self {
        Self { clauses: Outline::of(&self.clauses).base }
    }

    fn check_listable(&self, n: usize) -> Result<()> {
        FILTERED.allow_big(&self.base().try_count(n)?)
    }

    /// Whether its base is too long to list, but at least one in a thousand of those is allowed.
    pub(super) fn is_dense(&self, n: usize) -> bool {
        let Ok(all) = self.base().try_count(n) else { return false };
        FILTERED.allow_big(&all).is_err()
            && self.try_count(n).is_ok_and(|allowed| allowed * 1000 >= all)
    }

    /// A listing that is going to be run to its end, and so must not be too long.
    pub(super) fn list_in_full(&self, n: usize) -> Result<Listing> {
        self.check_listable(n)?;
        self.try_list(n)
    }
}

impl Listing {
    pub(super) fn new(outline: &Outline, n: usize) -> Result<Self> {
        let source = if outline.base.is_empty() {
            Source::All(partitions(n))
        } else {
            let possible = Possible::new(Graph::explore(&outline.base, n, false, None)?)?;
            let start = possible.graph().start().filter(|&start| possible.from(start));
            let pending = start.map(|start| (start, 0)).into_iter().collect();
            Source::Pruned(Walk { possible: Arc::new(possible), parts: Vec::new(), pending })
        };
        Ok(Self { source, outline: outline.clone(), rule: Rule::any() })
    }

    pub(crate) fn rule(&self) -> &Rule {
        &self.rule
    }
}

impl Walk {
    fn next(&mut self) -> Option<Partition> {
        let (mut place, length) = self.pending.pop()?;
        self.parts.truncate(length);
        let (graph, open) = (self.possible.graph(), |place: &Place| self.possible.from(*place));
        while place.rest > 0 {
            let skip = graph.skip(place).filter(open);
            if let Some(taken) = graph.take(place).filter(open) {
                self.pending.extend(skip.map(|skip| (skip, self.parts.len())));
                self.parts.push(graph.part(place));
                place = taken;
            } else {
                place = skip?;
            }
        }
        Some(Partition::from_sorted(self.parts.clone()))
    }
}

impl Iterator for Listing {
    type Item = Partition;

    fn next(&mut self) -> Option<Partition> {
        loop {
            let partition = match &mut self.source {
                Source::All(all) => all.next(),
                Source::Pruned(walk) => walk.next(),
            }?;
            if let Some(allowed) = self.outline.admit(partition) {
                return Some(allowed);
            }
        }
    }
}

impl FusedIterator for Listing {}

impl fmt::Debug for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Listing").finish_non_exhaustive()
    }
}
