//! Whether the files that are merged make up a whole search.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, ensure};
use ferrers::{SearchOptions, Space};
use ferrers_stored::fingerprint;
use serde::{Deserialize, Serialize};

/// A warning names no more shards than this.
const MOST_NAMED: usize = 20;

/// What each line of a shard's output says of that shard.
#[derive(Clone, Deserialize, Serialize)]
pub struct Shard {
    number: u64,
    of: u64,
    /// How many lines it printed.
    findings: usize,
    /// The fingerprint of the space and the options.
    search: String,
}

fn search_print(space: &Space, options: &SearchOptions) -> String {
    fingerprint(&format!("{space}\n{} {}", options.confirm_to, options.max_period))
}

impl Shard {
    /// There is none if the options ask for the whole search.
    pub fn of(space: &Space, options: &SearchOptions, findings: usize) -> Option<Self> {
        let (number, of) = options.shard;
        (of > 1).then(|| Self { number, of, findings, search: search_print(space, options) })
    }
}

/// The lines that have been read, by shard.
#[derive(Default)]
pub struct Tally {
    /// Each shard by its number of shares and its own number, with the rules of its lines.
    shards: BTreeMap<(u64, u64), (Shard, BTreeSet<String>)>,
    has_unlabelled: bool,
}

impl Tally {
    pub(crate) fn add(&mut self, shard: Option<Shard>, rule: String) -> Result<()> {
        let Some(shard) = shard else {
            self.has_unlabelled = true;
            return Ok(());
        };
        ensure!((1..=shard.of).contains(&shard.number), "its shard is damaged");
        let entry = self.shards.entry((shard.of, shard.number));
        entry.or_insert_with(|| (shard, BTreeSet::new())).1.insert(rule);
        Ok(())
    }

    /// A sentence for each reason why the merged findings may be fewer than this search's.
    pub fn doubts(&self, space: &Space, options: &SearchOptions) -> Vec<String> {
        let (search, mut doubts) = (search_print(space, options), Vec::new());
        let mut present: BTreeMap<u64, BTreeSet<u64>> = BTreeMap::new();
        for (shard, rules) in self.shards.values() {
            let Shard { number, of, findings, .. } = shard;
            present.entry(*of).or_default().insert(*number);
            if shard.search != search {
                doubts.push(format!("shard {number}/{of} was searched with another space file"));
            } else if rules.len() < *findings {
                let read = rules.len();
                doubts.push(format!(
                    "shard {number}/{of} is cut short: it has {read} of its {findings} findings"
                ));
            }
        }
        let is_whole = present.iter().any(|(of, numbers)| numbers.len() as u64 == *of);
        if !is_whole {
            doubts.extend(present.iter().map(|(of, numbers)| lacking(*of, numbers)));
        }
        if present.is_empty() {
            doubts.push(
                match self.has_unlabelled {
                    true => {
                        "no line says which shard it is from, so a missing shard would go unnoticed"
                    }
                    false => {
                        "the files hold no findings: the shards did not finish, or found nothing"
                    }
                }
                .into(),
            );
        }
        doubts
    }
}

/// A shard that finds nothing prints nothing, and so looks just like one that was killed.
fn lacking(of: u64, present: &BTreeSet<u64>) -> String {
    let absent = (1..=of).filter(|number| !present.contains(number));
    let mut names = Vec::from_iter(absent.take(MOST_NAMED).map(|number| format!("{number}/{of}")));
    let count = of - present.len() as u64;
    if count > names.len() as u64 {
        names.push(format!("and {} more", count - names.len() as u64));
    }
    let (shards, they) = if count == 1 { ("shard", "It") } else { ("shards", "Each") };
    format!(
        "no line is from {shards} {}. {they} was left out, did not finish, or found nothing",
        names.join(", ")
    )
}
