//! The panels' scripts and their WebAssembly module.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use ferrers_files::{copy_tree, read_text, write_whole};
use ferrers_process::{self as process, rustup};

use crate::project::Project;

/// What the module is compiled for.
pub const TARGET: &str = "wasm32-unknown-unknown";
const BUILT: &str = "export const built = true;\n";
/// Where the command in a release archive carries the module. A checkout has no such file.
const READY_MADE: &str = "crate/web/ferrers.wasm";

fn folder(project: &Project) -> PathBuf {
    project.site().join("assets").join("live")
}

/// Copies the scripts into the site. Until [`add`] has run, they leave the still figures alone.
pub(crate) fn add_scripts(project: &Project) -> Result<()> {
    copy_tree(&project.root.join("crate/web/scripts"), &folder(project))
}

/// The module's place in the site.
pub fn path(project: &Project) -> PathBuf {
    folder(project).join("ferrers.wasm")
}

/// Whether [`add`] has finished since the site was built.
pub fn is_added(project: &Project) -> bool {
    read_text(&folder(project).join("built.js")).is_ok_and(|text| text == BUILT)
}

/// Asks rustup for what [`add`] needs, if that is missing.
pub fn install_target(project: &Project) {
    if !is_added(project) && !project.root.join(READY_MADE).exists() {
        rustup::add_target(TARGET);
    }
}

/// Puts the module into the site. Returns false, and says so, if no compiler here can build it.
pub fn add(project: &Project) -> Result<bool> {
    let module = match fs::read(project.root.join(READY_MADE)) {
        Ok(module) => module,
        Err(_) if rustup::has_target(TARGET) => build(project)?,
        Err(_) => {
            eprintln!(
                "The panels will show still figures. For live ones: rustup target add {TARGET}"
            );
            return Ok(false);
        }
    };
    write_whole(&path(project), module)?;
    write_whole(&folder(project).join("built.js"), BUILT)?;
    Ok(true)
}

fn build(project: &Project) -> Result<Vec<u8>> {
    eprintln!("Building the live panels");
    let mut cargo = process::cargo();
    cargo.args([
        "rustc",
        "--quiet",
        "--locked",
        "--package",
        "ferrers-web",
        "--crate-type",
        "cdylib",
    ]);
    cargo.args(["--profile", "live", "--target", TARGET, "--target-dir", "target/wasm"]);
    process::run(cargo.current_dir(&project.root), "the build of the panels")?;
    let built = project.root.join(format!("target/wasm/{TARGET}/live/ferrers_web.wasm"));
    without_notes(&fs::read(built)?).context("the module is not valid WebAssembly")
}

/// The module without its custom sections. Plotters depends on wasm-bindgen, whose notes for its
/// own tool would be a quarter of the file.
fn without_notes(module: &[u8]) -> Option<Vec<u8>> {
    let (header, mut rest) = module.split_at_checked(8)?;
    let mut kept = header.to_vec();
    while let [id, after @ ..] = rest {
        // A section's size comes seven bits to a byte, lowest first.
        let size_bytes = after.iter().position(|byte| byte & 0x80 == 0)? + 1;
        let size = after[..size_bytes]
            .iter()
            .rev()
            .fold(0, |size, byte| size << 7 | usize::from(byte & 0x7f));
        let (section, later) = rest.split_at_checked(1 + size_bytes + size)?;
        kept.extend_from_slice(if *id == 0 { &[] } else { section });
        rest = later;
    }
    Some(kept)
}
