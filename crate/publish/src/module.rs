//! The panels' scripts and their WebAssembly module.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use ferrers_files::{copy_tree, read_text, write_whole};
use ferrers_process as process;

use crate::project::Project;

const TARGET: &str = "wasm32-unknown-unknown";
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

/// Puts the module into the site. Returns false, and says so, if no compiler here can build it.
pub fn add(project: &Project) -> Result<bool> {
    let module = match (fs::read(project.root.join(READY_MADE)), compiler()) {
        (Ok(module), _) => module,
        (_, Some(cargo)) => build(project, cargo)?,
        _ => {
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

fn build(project: &Project, mut cargo: Command) -> Result<Vec<u8>> {
    eprintln!("Building the live panels");
    cargo.args(["--quiet", "--locked", "--package", "ferrers-web", "--crate-type", "cdylib"]);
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

/// `cargo rustc` from a toolchain that has the target or, failing that, from Debian's, which has
/// the source of the standard library and can build it.
fn compiler() -> Option<Command> {
    let asked = Command::new("rustc")
        .args(["--print", "target-libdir", "--target", TARGET])
        .output()
        .ok()?;
    if Path::new(String::from_utf8_lossy(&asked.stdout).trim()).is_dir() {
        let mut cargo = process::cargo();
        cargo.arg("rustc");
        return Some(cargo);
    }
    let needed = ["/usr/bin/cargo", "/usr/lib/rustlib/src/rust/library", "/usr/bin/wasm-ld-22"];
    needed.iter().all(|path| Path::new(path).exists()).then(|| {
        let mut cargo = Command::new(needed[0]);
        cargo.args(["rustc", "-Zbuild-std=std,panic_abort"]).env_remove("LD_LIBRARY_PATH");
        cargo.env("RUSTC", "/usr/bin/rustc").env("RUSTC_BOOTSTRAP", "1");
        cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", needed[2]);
        cargo
    })
}
