//! Building evcxr, the program that runs Rust cells.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use ferrers_files::write_whole;
use ferrers_process as process;

use crate::cache;

const VERSION: &str = "0.22.0";
const PROFILE: &str = include_str!("evcxr-profile.toml");

fn root() -> Result<PathBuf> {
    Ok(cache::folder()?.join(format!("evcxr-{VERSION}")))
}

/// Where the program is, or will be.
pub(crate) fn program() -> Result<PathBuf> {
    Ok(root()?.join("bin").join(format!("evcxr_jupyter{}", std::env::consts::EXE_SUFFIX)))
}

/// Builds the program, if need be.
pub(crate) fn install() -> Result<()> {
    let (root, program) = (root()?, program()?);
    let _lock = (!program.is_file()).then(|| cache::lock(&root)).transpose()?;
    if program.is_file() {
        return Ok(());
    }
    // Kept until the end, so that an interrupted build resumes.
    let build = root.join("build");
    let verb = if build.exists() { "Resuming the build of" } else { "Building" };
    eprintln!("{verb} the Rust kernel, evcxr {VERSION}. It takes some minutes, once.");
    let profile = build.join("profile.toml");
    write_whole(&profile, PROFILE)?;
    let mut cargo = process::cargo();
    cargo.args(["install", "--locked", "--force", &format!("evcxr_jupyter@{VERSION}")]);
    cargo.arg("--root").arg(&root).arg("--target-dir").arg(&build).arg("--config").arg(profile);
    // With its folder on the path, Cargo does not advise the reader to put it there.
    let path = std::env::var_os("PATH").unwrap_or_default();
    cargo
        .env("PATH", std::env::join_paths(std::env::split_paths(&path).chain([root.join("bin")]))?);
    process::run(&mut cargo, "cargo install")
        .context("the kernel is not built yet; the next run resumes its build")?;
    Ok(fs::remove_dir_all(build)?)
}
