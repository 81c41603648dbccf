//! Going through a space for rules whose series are periodic products.

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::finding::Finding;
use super::product::Product;
use super::sieve::{DEPTH, Sieve};
use super::space::Space;
use crate::error::{Error, OrRefuse, Result};
use crate::limits::Limit;
use crate::math::rule::Rule;
use crate::parallel;

const CONFIRM_TO: Limit = Limit::new("the n to which a search confirms", 2000);
const MAX_PERIOD: Limit = Limit::new("the longest period in a search", DEPTH as u64);
const HITS: Limit = Limit::new("the number of different hits (narrow the space)", 100_000);
/// Shards take turns at chunks of this many candidates. Saved positions count in them, so it must
/// not change.
const CHUNK: u64 = 256;
const CHUNKS_A_STEP: u64 = 64;
/// Most false survivors show themselves by here, which costs far less than the full confirmation.
const SECOND_LOOK: usize = 90;

/// How a [`Search`] is run.
///
/// ```
/// use ferrers::prelude::*;
/// let mut options = SearchOptions::default();
/// options.max_period = 4;
/// let mut search = Search::new(&Space::new().always("gap >= 1..=2"), &options).unwrap();
/// while search.step().unwrap() {}
/// // Euler's identity has period 2. That of Rogers and Ramanujan, with period 5, is missed.
/// assert_eq!(search.findings().len(), 1);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SearchOptions {
    /// Survivors of the sieve are confirmed exactly to this n: from 200, the default, to 2,000.
    pub confirm_to: usize,
    /// The longest period sought: 24 by default, and at most 40.
    pub max_period: usize,
    /// `(i, k)` searches the ith of k equal shares of the space, counting from 1.
    pub shard: (u64, u64),
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self { confirm_to: 200, max_period: 24, shard: (1, 1) }
    }
}

/// Fewer clauses, then shorter text, then the alphabet.
fn rank(rule: &Rule) -> (usize, usize, String) {
    let text = rule.to_string();
    (rule.clauses().len(), text.len(), text)
}

/// A search that goes a step at a time, so that it can show progress and be resumed.
/// [`Space::search`] runs one to its end.
///
/// It keeps the rules whose series is, as far as it is checked, a product with exponents from −2
/// to 2 that repeat from a₁ on. Its memory depends on the numbers of choices and of hits, and not
/// on the size of the space.
///
/// ```
/// use ferrers::prelude::*;
/// let space = Space::new().always("gap >= 2..=5");
/// let mut search = Search::new(&space, &SearchOptions::default()).unwrap();
/// assert_eq!(search.progress(), (0, 4));
/// while search.step().unwrap() {}
/// assert_eq!(search.progress(), (4, 4));
/// assert_eq!(search.findings()[0].rule(), rule("gap >= 2"));
/// ```
pub struct Search {
    space: Space,
    options: SearchOptions,
    sieve: Sieve,
    /// For each condition from the last, each choice's verdicts.
    verdicts: Vec<Vec<Vec<u64>>>,
    /// How many of this shard's chunks are done.
    position: u64,
    /// By the digest of its partitions, the best confirmed rule and its period of exponents.
    hits: Mutex<HashMap<u64, (Rule, Vec<i64>)>>,
}

impl Space {
    /// Every periodic product in the space, by rising period, with the default options.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let found = Space::new().always("gap >= 2..=5").search();
    /// assert_eq!(found[0].known_as().unwrap().name(), "Rogers–Ramanujan 1");
    /// assert_eq!(found.len(), 1);
    /// ```
    ///
    /// # Panics
    /// If the space has no conditions, or a survivor is too large to count.
    #[track_caller]
    pub fn search(&self) -> Vec<Finding> {
        let mut search = Search::new(self, &SearchOptions::default()).or_refuse();
        while search.step().or_refuse() {}
        search.findings()
    }
}

impl Search {
    /// Prepares the sieve, which takes about 5 ms for each choice in the space.
    ///
    /// It is an error if an option is outside its range, or the space has no conditions.
    pub fn new(space: &Space, options: &SearchOptions) -> Result<Self> {
        CONFIRM_TO.at_least(200, options.confirm_to)?;
        let sieve = Sieve::new(MAX_PERIOD.at_least(1, options.max_period)?);
        let (share, shares) = options.shard;
        if !(1..=shares).contains(&share) {
            return Err(Error::invalid(format!(
                "in a shard I/K, I must be from 1 to K, but it is {share}/{shares}"
            )));
        }
        if space.conditions.iter().flatten().all(|choice| *choice == Rule::any()) {
            return Err(Error::invalid("the space is empty: it needs at least one condition"));
        }
        let of_choices = |choices: &Vec<Rule>| {
            parallel::map(parallel::cores(), choices, |choice| sieve.verdicts(choice))
        };
        let verdicts = space.conditions.iter().rev().map(of_choices).collect();
        Ok(Self {
            space: space.clone(),
            options: options.clone(),
            sieve,
            verdicts,
            position: 0,
            hits: Mutex::default(),
        })
    }

    /// Takes up where another search of the same space stopped, given its
    /// [`position`](Self::position) and all the [rules](Finding::rules) of its findings. The rules
    /// are confirmed afresh. Given several shards' rules, this merges them.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let (space, options) = (Space::new().always("gap >= 1..=3"), SearchOptions::default());
    /// let mut first = Search::new(&space, &options).unwrap();
    /// first.step().unwrap();
    /// let rules: Vec<Rule> = first.findings().iter().flat_map(Finding::rules).cloned().collect();
    ///
    /// let mut second = Search::new(&space, &options).unwrap();
    /// second.resume(first.position(), &rules).unwrap();
    /// assert_eq!(second.findings(), first.findings());
    /// ```
    pub fn resume(&mut self, position: u64, rules: &[Rule]) -> Result<()> {
        self.position = position.min(self.chunks());
        let consider =
            |rule: &Rule| match self.sieve.pass(&[&self.sieve.verdicts(rule)], &mut Vec::new()) {
                Some(digest) => self.confirm(rule.clone(), digest),
                None => Ok(()),
            };
        parallel::map(parallel::cores(), rules, consider).into_iter().collect()
    }

    /// Tries some thousands more candidates, on every core. Returns whether any are left.
    pub fn step(&mut self) -> Result<bool> {
        let end = self.chunks().min(self.position + CHUNKS_A_STEP * parallel::cores() as u64);
        parallel::map(parallel::cores(), self.position..end, |chunk| self.run_chunk(chunk))
            .into_iter()
            .collect::<Result<()>>()?;
        self.position = end;
        Ok(end < self.chunks())
    }

    /// How far it has gone, to be saved for [`resume`](Self::resume).
    pub fn position(&self) -> u64 {
        self.position
    }

    /// How many of this shard's candidates have been tried, and how many there are.
    pub fn progress(&self) -> (u64, u64) {
        let total = self
            .chunks()
            .checked_sub(1)
            .map_or(0, |last| last * CHUNK + self.candidates(last).count() as u64);
        (total.min(self.position * CHUNK), total)
    }

    /// What it has found so far, by rising period. Only here is the catalogue consulted.
    pub fn findings(&self) -> Vec<Finding> {
        let mut merged: BTreeMap<(usize, Vec<i64>), Vec<Rule>> = BTreeMap::new();
        for (rule, exponents) in self.hits().values() {
            merged.entry((exponents.len(), exponents.clone())).or_default().push(rule.clone());
        }
        let finding = |((_, exponents), mut rules): ((usize, Vec<i64>), Vec<Rule>)| {
            rules.sort_by_cached_key(rank);
            Finding::new(rules, exponents, self.options.confirm_to)
        };
        merged.into_iter().map(finding).collect()
    }

    fn hits(&self) -> MutexGuard<'_, HashMap<u64, (Rule, Vec<i64>)>> {
        self.hits.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn chunks(&self) -> u64 {
        let (share, shares) = self.options.shard;
        self.space.size().div_ceil(CHUNK).saturating_sub(share - 1).div_ceil(shares)
    }

    fn candidates(&self, chunk: u64) -> std::ops::Range<u64> {
        let (share, shares) = self.options.shard;
        let start = (chunk * shares + share - 1) * CHUNK;
        start..self.space.size().min(start + CHUNK)
    }

    fn run_chunk(&self, chunk: u64) -> Result<()> {
        let (mut choices, mut scratch) = (Vec::new(), Vec::new());
        for index in self.candidates(chunk) {
            choices.clear();
            choices.extend(
                self.space
                    .choices_at(index)
                    .zip(&self.verdicts)
                    .map(|(choice, all)| &all[choice][..]),
            );
            if let Some(digest) = self.sieve.pass(&choices, &mut scratch) {
                self.confirm(self.space.candidate(index).unwrap_or_default(), digest)?;
            }
        }
        Ok(())
    }

    /// Records a survivor if it holds up, unless a better rule with the same partitions has.
    fn confirm(&self, rule: Rule, digest: u64) -> Result<()> {
        let new_rank = rank(&rule);
        let is_wanted = |hits: &HashMap<u64, (Rule, _)>| {
            hits.get(&digest).is_none_or(|best| new_rank < rank(&best.0))
        };
        if !is_wanted(&self.hits()) || self.period_to(&rule, SECOND_LOOK)?.is_none() {
            return Ok(());
        }
        let Some(exponents) = self.period_to(&rule, self.options.confirm_to)? else {
            return Ok(());
        };
        let mut hits = self.hits();
        if is_wanted(&hits) {
            hits.insert(digest, (rule, exponents));
        }
        HITS.allow(hits.len())
    }

    /// The shortest period of the rule's exponents up to `n`, if one is short enough.
    fn period_to(&self, rule: &Rule, n: usize) -> Result<Option<Vec<i64>>> {
        let counts = rule
            .try_table(n)
            .map_err(|error| Error::invalid(format!("`{rule}` cannot be confirmed: {error}")))?;
        let product = Product::try_of(&counts).ok();
        let a = product.as_ref().map_or(&[][..], Product::exponents);
        let length = (1..=self.options.max_period.min(a.len()))
            .find(|&length| a[length..] == a[..a.len() - length]);
        Ok(length.and_then(|length| {
            a[..length].iter().map(|exponent| i64::try_from(exponent).ok()).collect()
        }))
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (done, total) = self.progress();
        write!(f, "a search that has tried {done} of {total} rules")
    }
}
