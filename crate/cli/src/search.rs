//! `ferrers search`: the identity finder.

use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anstream::eprintln;
use anyhow::Result;
use clap::Args;
use ferrers::{SearchOptions, Space};
use ferrers_search::checkpoint::Checkpoint;
use ferrers_search::lines::{self, Line};
use ferrers_search::shards::Shard;
use ferrers_search::space_file;
use indicatif::{ProgressBar, ProgressStyle};

use crate::progress::with_spinner;

const SAVE_EVERY: Duration = Duration::from_secs(2);

/// Search a space of rules for those whose series are periodic products
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ferrers search\n  ferrers search space.toml --json --shard 1/4 > part1.json\n  \
                        ferrers search space.toml --merge part1.json part2.json part3.json part4.json"
)]
pub struct Search {
    /// The space to search [default: a built-in one that holds the classical identities]
    #[arg(value_name = "SPACE.toml")]
    space: Option<PathBuf>,
    /// Print one JSON object to a line
    #[arg(long)]
    json: bool,
    /// Search only the Ith of K equal shares, counting from 1
    #[arg(long, value_name = "I/K", value_parser = shard)]
    shard: Option<(u64, u64)>,
    /// Where to save progress and resume from [default: ferrers-search-….json, removed at the end]
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// Do not search, but merge and confirm the --json output of shards
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["shard", "checkpoint"])]
    merge: Vec<PathBuf>,
}

fn shard(text: &str) -> Result<(u64, u64), String> {
    let parse = |(share, shares): (&str, &str)| {
        Some((share.trim().parse().ok()?, shares.trim().parse().ok()?))
    };
    text.split_once('/').and_then(parse).ok_or("it must be two whole numbers, as in 2/8".into())
}

impl Search {
    pub fn run(self, out: &mut impl Write) -> Result<()> {
        let default = || Ok((Space::standard(), SearchOptions::default()));
        let (space, mut options) = self.space.as_deref().map_or_else(default, space_file::read)?;
        options.shard = self.shard.unwrap_or((1, 1));
        let checkpoint = Checkpoint::new(self.checkpoint.clone(), &space, &options);
        let (saved, doubts) = if self.merge.is_empty() {
            (checkpoint.read()?, Vec::new())
        } else {
            let (rules, tally) = lines::read_rules(&self.merge)?;
            (Some((u64::MAX, rules)), tally.doubts(&space, &options))
        };

        let mut search =
            with_spinner("Preparing the sieve", || ferrers::Search::new(&space, &options))?;
        if let Some((position, rules)) = saved {
            with_spinner("Confirming earlier findings", || search.resume(position, &rules))?;
        }
        if self.merge.is_empty() {
            finish(&mut search, &checkpoint)?;
        }
        let findings = search.findings();
        let shard = Shard::of(&space, &options, findings.len());
        for finding in &findings {
            let text = if self.json {
                serde_json::to_string(&Line::new(finding, shard.clone()))?
            } else {
                finding.to_string()
            };
            writeln!(out, "{text}")?;
        }
        out.flush()?;
        let known = findings.iter().filter(|finding| finding.known_as().is_some()).count();
        let tried = if self.merge.is_empty() {
            format!("Rules tried: {}. ", search.progress().1)
        } else {
            String::new()
        };
        eprintln!(
            "{tried}Products found: {}, of which {known} are in this catalogue. Agreement is evidence, not proof.",
            findings.len()
        );
        for doubt in doubts {
            eprintln!("warning: these may not be all the products, because {doubt}.");
        }
        // Only now that the findings are safely out.
        if self.merge.is_empty() { checkpoint.close(&search) } else { Ok(()) }
    }
}

fn finish(search: &mut ferrers::Search, checkpoint: &Checkpoint) -> Result<()> {
    let (done, total) = search.progress();
    if done > 0 {
        eprintln!("Resuming from {} after {done} of {total} rules", checkpoint.path().display());
    }
    let style =
        ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} rules, {eta} to go")?;
    let (bar, mut saved) =
        (ProgressBar::new(total).with_style(style).with_position(done), Instant::now());
    while search.step()? {
        bar.set_position(search.progress().0);
        if saved.elapsed() >= SAVE_EVERY {
            checkpoint.save(search)?;
            saved = Instant::now();
        }
    }
    bar.finish_and_clear();
    Ok(())
}
