//! What becomes of a check that this machine lacks the tools for.

use anyhow::{Result, ensure};

/// Fails if `CI` is set, and otherwise says aloud what is left out.
pub fn skip(what: &str, lacking: &str) -> Result<()> {
    ensure!(std::env::var_os("CI").is_none(), "{what} cannot be checked without {lacking}");
    eprintln!("\n!!!!!!!! SKIPPED: {what} cannot be checked without {lacking} !!!!!!!!\n");
    Ok(())
}
