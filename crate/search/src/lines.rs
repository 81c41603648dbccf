//! Findings as lines of JSON, which `--json` writes and `--merge` reads.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use ferrers::{Finding, Rule};
use ferrers_stored::read_text;
use serde::{Deserialize, Serialize};

use crate::shards::{Shard, Tally};

/// A line of `--json`.
#[derive(Deserialize, Serialize)]
pub struct Line {
    rule: String,
    period: usize,
    exponents: Vec<i64>,
    checked_to: usize,
    known_as: Option<String>,
    /// The other catalogued identities with the same product.
    also_known_as: Vec<String>,
    /// The other rules with the same series.
    also: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    shard: Option<Shard>,
}

impl Line {
    /// The line for a finding of this shard, or of a whole search.
    pub fn new(finding: &Finding, shard: Option<Shard>) -> Self {
        Self {
            rule: finding.rule().to_string(),
            period: finding.exponents().len(),
            exponents: finding.exponents().into(),
            checked_to: finding.checked_to(),
            known_as: finding.known_as().map(|identity| identity.name().into()),
            also_known_as: finding
                .identities()
                .iter()
                .skip(1)
                .map(|identity| identity.name().into())
                .collect(),
            also: finding.rules()[1..].iter().map(Rule::to_string).collect(),
            shard,
        }
    }
}

/// Every rule in some files of lines, and the shards that those came from.
pub fn read_rules(paths: &[PathBuf]) -> Result<(Vec<Rule>, Tally)> {
    let (mut rules, mut tally) = (Vec::new(), Tally::default());
    for path in paths {
        for (number, text) in
            (1..).zip(read_text(path, 100)?.lines()).filter(|line| !line.1.trim().is_empty())
        {
            let place = || {
                format!("{}, line {number}, is not from `ferrers search --json`", path.display())
            };
            let line: Line = serde_json::from_str(text).with_context(place)?;
            for rule in line.also.iter().chain([&line.rule]) {
                rules.push(rule.parse().with_context(place)?);
            }
            tally.add(line.shard, line.rule).with_context(place)?;
            ensure!(
                rules.len() <= 100_000,
                "there are too many rules to merge: the limit is 100,000"
            );
        }
    }
    Ok((rules, tally))
}
