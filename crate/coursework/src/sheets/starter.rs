//! `ferrers new`: a sheet file to begin from.

use std::hash::{BuildHasher, RandomState};
use std::path::Path;

use anyhow::{Result, bail, ensure};
use ferrers_files::write_if_absent;

macro_rules! ready {
    ($($name:literal)*) => {
        [$(($name, include_str!(concat!("../../../../notebooks/sheets/", $name, ".toml")))),*]
    };
}

/// The names and texts of the ready sheets.
pub const READY: [(&str, &str); 6] =
    ready!("starter" "first-steps" "restricted" "practice" "laboratory" "proofs");

/// What the ready sheets have for a seed.
pub const PUBLISHED_SEED: &str = "change this before you hand the sheet out";

/// Writes the ready sheet of this name, with a seed that nobody can guess.
pub fn new_sheet(path: &Path, name: &str) -> Result<()> {
    let wanted = name.trim_end_matches(".toml");
    let Some((_, text)) = READY.into_iter().find(|(name, _)| *name == wanted) else {
        let names = READY.map(|(name, _)| name).join(", ");
        bail!("there is no ready sheet `{name}`. They are {names}");
    };
    // Its keys come from the operating system's randomness.
    let random = RandomState::new();
    let seed = format!("{:016x}{:016x}", random.hash_one(0), random.hash_one(1));
    let is_written = write_if_absent(path, text.replace(PUBLISHED_SEED, &seed))?;
    ensure!(is_written, "{} exists already. Give another name, as in week2.toml", path.display());
    Ok(())
}
