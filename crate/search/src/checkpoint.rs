//! A search's saved progress.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ferrers::{Rule, Search, SearchOptions, Space};
use ferrers_files::write_whole;
use ferrers_stored::{FORMAT, fingerprint, read_versioned};
use serde::{Deserialize, Serialize};

#[derive(Deserialize, Serialize)]
struct Saved {
    format: u32,
    /// The fingerprint of the space, the options and the shard.
    search: String,
    position: u64,
    rules: Vec<String>,
}

/// The file in which one search keeps its progress.
pub struct Checkpoint {
    path: PathBuf,
    /// Whether the user named the file, in which case it outlives the search.
    is_chosen: bool,
    search: String,
}

impl Checkpoint {
    /// The `chosen` file, or else one in the working directory that is named for the search.
    pub fn new(chosen: Option<PathBuf>, space: &Space, options: &SearchOptions) -> Self {
        let SearchOptions { confirm_to, max_period, shard: (share, shares), .. } = options;
        let search = fingerprint(&format!("{space}\n{confirm_to} {max_period} {share}/{shares}"));
        let is_chosen = chosen.is_some();
        Self {
            path: chosen.unwrap_or_else(|| format!("ferrers-search-{search}.json").into()),
            is_chosen,
            search,
        }
    }

    /// Where it is, or will be.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The position and the rules, if progress has been saved.
    pub fn read(&self) -> Result<Option<(u64, Vec<Rule>)>> {
        if !self.path.exists() {
            return Ok(None);
        }
        let file = self.path.display();
        let saved: Saved =
            read_versioned(&self.path).context("remove that checkpoint, or name another")?;
        ensure!(
            saved.search == self.search,
            "{file} is the checkpoint of another space or shard; name another file"
        );
        let rules = saved.rules.iter().map(|rule| rule.parse()).collect::<Result<_, _>>();
        Ok(Some((saved.position, rules.with_context(|| format!("{file} is damaged"))?)))
    }

    /// Records how far the search has come, and what it has found.
    pub fn save(&self, search: &Search) -> Result<()> {
        let rules = search
            .findings()
            .iter()
            .flat_map(|finding| finding.rules().iter().map(Rule::to_string))
            .collect();
        let saved = Saved {
            format: FORMAT,
            search: self.search.clone(),
            position: search.position(),
            rules,
        };
        write_whole(&self.path, serde_json::to_string_pretty(&saved)? + "\n")
            .context("progress cannot be saved; give --checkpoint a file that can be written")
    }

    /// For a search that has ended.
    pub fn close(&self, search: &Search) -> Result<()> {
        if self.is_chosen {
            return self.save(search);
        }
        if self.path.exists() {
            std::fs::remove_file(&self.path)?;
        }
        Ok(())
    }
}
