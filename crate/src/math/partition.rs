//! One partition, and the numbers that describe it.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, OrRefuse, Result};
use crate::limits::{self, PARTITION_SIZE};
use crate::watch::{Tool, note};
use crate::whole::Whole;
use crate::words::{is_blank, joined};

/// A way of writing a number as a sum of positive integers, kept largest part first.
///
/// Partitions are ordered as words are in a dictionary, so `3+1 > 2+2`. The empty partition,
/// which is the [`Default`], prints as `()`.
///
/// ```
/// use ferrers::prelude::*;
/// let nine = partition([2, 4, 1, 2]);
/// assert_eq!(nine.to_string(), "4+2+2+1");
/// assert_eq!((nine.size(), nine.length(), nine.largest()), (9, 4, 4));
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Partition {
    parts: Vec<usize>,
}

/// The partition with these parts, given in any order.
///
/// ```
/// assert_eq!(ferrers::partition([1, 4, 2]).parts(), [4, 2, 1]);
/// ```
///
/// # Panics
/// If a part is not positive, or the parts add up to more than 10,000,000.
#[track_caller]
pub fn partition(parts: impl IntoIterator<Item = impl Whole>) -> Partition {
    Partition::try_new(parts).or_refuse()
}

impl Partition {
    /// As [`partition`], but returns the error.
    ///
    /// ```
    /// assert!(ferrers::Partition::try_new([3, 0]).is_err());
    /// ```
    pub fn try_new(parts: impl IntoIterator<Item = impl Whole>) -> Result<Self> {
        let mut sorted = Vec::new();
        let mut size = 0;
        for part in parts {
            PARTITION_SIZE.allow(part)?;
            let part = limits::at_least("every part", 1, part)?;
            size += part;
            PARTITION_SIZE.allow(size)?;
            sorted.push(part);
        }
        sorted.sort_unstable_by(|a, b| b.cmp(a));
        Ok(Self { parts: sorted })
    }

    /// From positive parts that are already largest first.
    pub(crate) fn from_sorted(parts: Vec<usize>) -> Self {
        debug_assert!(parts.is_sorted_by(|a, b| a >= b) && !parts.contains(&0));
        Self { parts }
    }

    /// The parts, largest first.
    pub fn parts(&self) -> &[usize] {
        &self.parts
    }

    /// The number that is partitioned: the sum of the parts.
    pub fn size(&self) -> usize {
        self.parts.iter().sum()
    }

    /// The number of parts.
    pub fn length(&self) -> usize {
        self.parts.len()
    }

    /// The largest part, or 0 if there is none.
    pub fn largest(&self) -> usize {
        self.parts.first().copied().unwrap_or(0)
    }

    /// The least part, or 0 if there is none.
    pub fn least(&self) -> usize {
        self.parts.last().copied().unwrap_or(0)
    }

    /// How many times `part` appears.
    ///
    /// ```
    /// assert_eq!(ferrers::partition([4, 2, 2, 1]).multiplicity(2), 2);
    /// ```
    pub fn multiplicity(&self, part: impl Whole) -> usize {
        self.parts.iter().filter(|&&present| present as i128 == part.widen()).count()
    }

    /// The runs of equal parts, largest first.
    pub(crate) fn runs(&self) -> impl Iterator<Item = &[usize]> {
        self.parts.chunk_by(|a, b| a == b)
    }

    /// Whether no part repeats.
    pub fn is_distinct(&self) -> bool {
        self.parts.windows(2).all(|pair| pair[0] > pair[1])
    }

    /// The partition whose parts are the columns of this one's Ferrers diagram.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!(partition([4, 2, 1]).conjugate(), partition([3, 2, 1, 1]));
    /// ```
    pub fn conjugate(&self) -> Self {
        note(Tool::Conjugates);
        let height = |column| self.parts.partition_point(|&part| part >= column);
        Self::from_sorted((1..=self.largest()).map(height).collect())
    }

    /// Dyson's rank: the largest part minus the number of parts.
    ///
    /// ```
    /// assert_eq!(ferrers::partition([3, 1, 1, 1]).rank(), -1);
    /// ```
    pub fn rank(&self) -> i64 {
        self.largest() as i64 - self.length() as i64
    }

    /// The crank of Andrews and Garvan. If there is no 1, it is the largest part. If there are
    /// w ones, it is the number of parts larger than w, minus w.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!(partition([4, 2]).crank(), 4);
    /// assert_eq!(partition([4, 1, 1]).crank(), -1);
    /// ```
    pub fn crank(&self) -> i64 {
        match self.multiplicity(1) {
            0 => self.largest() as i64,
            ones => self.parts.partition_point(|&part| part > ones) as i64 - ones as i64,
        }
    }
}

impl fmt::Display for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.parts.is_empty() {
            return f.pad("()");
        }
        f.pad(&joined(&self.parts, "+"))
    }
}

impl fmt::Debug for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Reads `4+2+1`. The parts may be in any order, between commas or spaces in place of plus
/// signs, and inside brackets, so `[1, 2, 4]` is the same. The empty partition is `()`.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!("1 + 2 + 4".parse(), Ok(partition([4, 2, 1])));
/// ```
impl FromStr for Partition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim_matches(is_blank);
        let not_one = |why: &str| {
            let start: String = text.chars().take(40).collect();
            Error::invalid(format!("`{start}` is not a partition such as 4+2+1: {why}"))
        };
        let unwrap = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
        let inside = [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find_map(unwrap);
        if inside.is_some_and(|inside| inside.chars().all(is_blank)) {
            return Ok(Self::default());
        }
        let inside = inside.unwrap_or(text);
        let pieces: Vec<&str> = match ['+', ','].into_iter().find(|&sign| inside.contains(sign)) {
            Some(sign) => inside.split(sign).map(|piece| piece.trim_matches(is_blank)).collect(),
            None if inside.is_empty() => vec![""],
            None => inside.split(is_blank).filter(|piece| !piece.is_empty()).collect(),
        };
        let part = |piece: &&str| match piece.parse::<u128>() {
            _ if piece.is_empty() => Err(not_one("a part is missing")),
            Ok(part) if !piece.starts_with('0') => Ok(part),
            _ => Err(not_one("every part must be a positive whole number")),
        };
        Self::try_new(pieces.iter().map(part).collect::<Result<Vec<_>>>()?)
    }
}
