//! Going from a position in a rule's list to its partition and back, and choosing at random.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Rule;
use super::counting::{Completions, Graph};
use super::outline::Outline;
use crate::error::{OrRefuse, Result};
use crate::limits::{STORED_PARTS, TABLE};
use crate::math::partition::Partition;
use crate::math::rng::SeededRng;
use crate::watch::{Tool, note};
use crate::whole::Whole;

/// The partitions of one n that a rule allows, numbered from 0 in the order of [`Rule::list`].
///
/// Making it costs about as much as a count. Keep it to ask many questions.
///
/// ```
/// use ferrers::prelude::*;
/// let numbering = rule("distinct").numbering(1000);
/// let far = numbering.nth(big(10).pow(20)).unwrap();
/// assert_eq!(numbering.index_of(&far), Some(big(10).pow(20)));
/// ```
#[derive(Clone)]
pub struct Numbering {
    rule: Rule,
    n: usize,
    source: Source,
}

#[derive(Clone)]
enum Source {
    Counted(Completions, Outline),
    Listed(Vec<Partition>),
}

impl Rule {
    /// The allowed partitions of `n`, numbered.
    #[track_caller]
    pub fn numbering(&self, n: impl Whole) -> Numbering {
        self.try_numbering(n).or_refuse()
    }

    /// As [`numbering`](Self::numbering), but returns the error.
    pub fn try_numbering(&self, n: impl Whole) -> Result<Numbering> {
        note(Tool::Counts);
        note(Tool::Restrictions);
        let (n, outline) = (TABLE.index(n)?, Outline::of(&self.clauses));
        let source = if !outline.filters.is_empty() {
            let mut stored = 0;
            let keep = |partition: Partition| {
                stored += partition.length();
                STORED_PARTS.allow_so_far(stored).map(|()| partition)
            };
            Source::Listed(self.list_in_full(n)?.map(keep).collect::<Result<_>>()?)
        } else {
            Source::Counted(
                Completions::new(Graph::explore(&outline.base, n, false, None)?)?,
                outline,
            )
        };
        Ok(Numbering { rule: self.clone(), n, source })
    }

    /// One allowed partition of `n`, chosen as by [`Numbering::random`], or `None` if there is
    /// none to choose.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let sample = rule("odd").random(500, 7).unwrap();
    /// assert!(sample.size() == 500 && rule("odd").allows(&sample));
    /// ```
    #[track_caller]
    pub fn random(&self, n: impl Whole, seed: impl Whole) -> Option<Partition> {
        let (n, outline) = (TABLE.index(n).or_refuse(), Outline::of(&self.clauses));
        if outline.filters.is_empty() || !self.is_dense(n) {
            return self.numbering(n).random(seed);
        }
        // They are too many to number, so the base is drawn from until one passes.
        let (base, mut rng) = (self.base().numbering(n), SeededRng::new(seed.widen() as u64));
        let count = base.count();
        std::iter::repeat_with(|| base.nth(rng.below_big(&count)))
            .find_map(|drawn| outline.admit(drawn?))
    }
}

impl Numbering {
    /// How many partitions there are.
    pub fn count(&self) -> BigInt {
        match &self.source {
            Source::Counted(completions, _) => completions.total(),
            Source::Listed(list) => list.len().into(),
        }
    }

    /// The partition at this position, counting from 0, or `None` past either end.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let numbering = rule("distinct").numbering(6); // 6, 5+1, 4+2, 3+2+1
    /// assert_eq!(numbering.nth(2), Some(partition([4, 2])));
    /// assert_eq!(numbering.nth(4), None);
    /// ```
    pub fn nth(&self, index: impl Into<BigInt>) -> Option<Partition> {
        let mut index = index.into();
        if index.is_negative() || index >= self.count() {
            return None;
        }
        match &self.source {
            Source::Listed(list) => list.get(usize::try_from(index).ok()?).cloned(),
            Source::Counted(completions, outline) => {
                outline.admit(completions.walk(&mut |_, _, ways_with_it| {
                    let takes = index < ways_with_it;
                    if !takes {
                        index -= ways_with_it;
                    }
                    takes
                }))
            }
        }
    }

    /// The position of a partition, or `None` if it is not among these.
    pub fn index_of(&self, partition: &Partition) -> Option<BigInt> {
        if partition.size() != self.n || !self.rule.allows(partition) {
            return None;
        }
        match &self.source {
            Source::Listed(list) => Some(list.partition_point(|listed| listed > partition).into()),
            Source::Counted(completions, outline) => {
                let (partition, mut index) = (outline.in_base(partition), BigInt::ZERO);
                completions.walk(&mut |length, least, ways_with_it| {
                    let takes = partition.parts()[length] >= least;
                    if !takes {
                        index += ways_with_it;
                    }
                    takes
                });
                Some(index)
            }
        }
    }

    /// A partition chosen with exactly equal chances for all, or `None` if there is none. A seed
    /// gives the same partition on every platform and in every release.
    pub fn random(&self, seed: impl Whole) -> Option<Partition> {
        let count = Some(self.count()).filter(|count| !count.is_zero())?;
        self.nth(SeededRng::new(seed.widen() as u64).below_big(&count))
    }
}

impl fmt::Debug for Numbering {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the {} partitions of {} under `{}`", self.count(), self.n, self.rule.name())
    }
}
