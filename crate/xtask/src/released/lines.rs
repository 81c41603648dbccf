//! Comparing what a release listed with what is listed now.

use std::collections::{HashMap, HashSet};

use anyhow::{Result, ensure};

const MOST_SHOWN: usize = 20;

/// The list, with each `OLD => NEW` among the corrections made. Their other lines give the reasons.
pub fn corrected(released: &str, corrections: &str) -> String {
    let pairs: HashMap<_, _> =
        corrections.lines().filter_map(|line| line.split_once(" => ")).collect();
    released.lines().flat_map(|line| [*pairs.get(line).unwrap_or(&line), "\n"]).collect()
}

/// Fails unless every line that was `released` is among those of `now`.
pub fn kept(released: &str, now: &[String]) -> Result<()> {
    let old: HashSet<&str> = released.lines().collect();
    let new: HashSet<&str> = now.iter().map(String::as_str).collect();
    ensure!(!old.is_empty(), "the release's list is empty");
    let lost: Vec<&str> = released.lines().filter(|line| !new.contains(line)).collect();
    let show = |line: &&str| {
        let shared =
            |other: &&String| line.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count();
        let nearest = now.iter().filter(|other| !old.contains(other.as_str())).max_by_key(shared);
        let nearest = nearest.map(|other| format!("\n    the nearest new line: {other}"));
        format!("  lost: {line}{}", nearest.unwrap_or_default())
    };
    let shown: Vec<String> = lost.iter().take(MOST_SHOWN).map(show).collect();
    ensure!(lost.is_empty(), "{}\n  Lines lost: {}", shown.join("\n"), lost.len());
    Ok(())
}
