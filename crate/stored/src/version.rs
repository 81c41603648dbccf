//! The version and identity of the files that the command stores.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use crate::text::read_text;

/// The version of sheet files, keys, students' notebooks, space files and checkpoints.
pub const FORMAT: u32 = 1;

/// Refuses a file from a later release.
pub fn check_format(format: u32, path: &Path) -> Result<()> {
    ensure!(
        format == FORMAT,
        "{} is in format {format}, and this ferrers reads format {FORMAT}; upgrade it",
        path.display()
    );
    Ok(())
}

/// A JSON file of ours, of up to 500 MB, whose `format` is checked before anything else.
pub fn read_versioned<T: DeserializeOwned>(path: &Path) -> Result<T> {
    #[derive(Deserialize)]
    struct Version {
        format: u32,
    }
    let (text, damaged) = (read_text(path, 500)?, || format!("{} is damaged", path.display()));
    check_format(serde_json::from_str::<Version>(&text).with_context(damaged)?.format, path)?;
    serde_json::from_str(&text).with_context(damaged)
}

/// A short name for some text. Stored files hold these, so it must never change.
pub fn fingerprint(text: &str) -> String {
    Sha256::digest(text)[..6].iter().map(|byte| format!("{byte:02x}")).collect()
}
