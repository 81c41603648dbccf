//! Compiling one of our packages as a WebAssembly module.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Command;

use anyhow::{Context, Result};
use ferrers_process as process;
use serde_json::Value;

use crate::project::Project;

/// What the modules are compiled for.
pub const TARGET: &str = "wasm32-unknown-unknown";

/// How one module is compiled.
pub struct Recipe<'a> {
    /// What a reader would call it.
    pub name: &'static str,
    /// The package to compile.
    pub package: &'static str,
    /// One of the workspace's profiles.
    pub profile: &'static str,
    /// For the compiler, on every crate. They stand in place of any in the user's environment.
    pub flags: &'a [&'a str],
    /// For the linker.
    pub linker_flags: &'static [&'static str],
}

/// A crate that Cargo has finished with.
pub struct Artifact {
    /// As Rust spells it, with underscores.
    pub name: String,
    /// Whether an earlier build had made it already.
    pub is_fresh: bool,
}

impl Recipe<'_> {
    /// The module's bytes.
    pub fn build(
        &self,
        project: &Project,
        on_artifact: impl FnMut(&Artifact) + Send,
    ) -> Result<Vec<u8>> {
        let Self { name, package, profile, flags, linker_flags } = self;
        let mut cargo = process::cargo();
        cargo.args(["rustc", "--quiet", "--locked", "--package", package]);
        cargo.arg("--message-format=json-render-diagnostics");
        cargo.args(["--crate-type", "cdylib", "--profile", profile]);
        cargo.args(["--target", TARGET, "--target-dir", "target/wasm", "--"]);
        // Otherwise every address and call is padded to five bytes.
        cargo.arg("-Clink-arg=--compress-relocations");
        cargo.args(linker_flags.iter().map(|flag| format!("-Clink-arg={flag}")));
        cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        cargo.current_dir(&project.root);
        run_watched(cargo, &format!("the build of {name}"), on_artifact)?;
        let file = format!("target/wasm/{TARGET}/{profile}/{}.wasm", package.replace('-', "_"));
        without_notes(&fs::read(project.root.join(file))?)
            .context("the module is not valid WebAssembly")
    }
}

/// Runs a Cargo that reports in JSON.
fn run_watched(
    mut cargo: Command,
    what: &str,
    mut on_artifact: impl FnMut(&Artifact) + Send,
) -> Result<()> {
    let (messages, writer) = std::io::pipe()?;
    cargo.stdout(writer);
    std::thread::scope(|scope| {
        scope.spawn(move || {
            for line in BufReader::new(messages).lines().map_while(Result::ok) {
                let message: Value = line.parse().unwrap_or_default();
                if let (Some(name), Some(is_fresh)) =
                    (message["target"]["name"].as_str(), message["fresh"].as_bool())
                {
                    on_artifact(&Artifact { name: name.into(), is_fresh });
                }
            }
        });
        let result = process::run(&mut cargo, what);
        // It holds the pipe open, and the reading ends only when that is closed.
        drop(cargo);
        result
    })
}

const NOTES: u8 = 0;
const EXPORTS: u8 = 7;

/// Takes a number from the front. It comes seven bits to a byte, lowest first.
fn take_number(bytes: &mut &[u8]) -> Option<usize> {
    let digits = bytes.split_off(..bytes.iter().position(|byte| byte & 0x80 == 0)? + 1)?;
    Some(digits.iter().rev().fold(0, |number, byte| number << 7 | usize::from(byte & 0x7f)))
}

fn written(number: usize) -> Vec<u8> {
    match number {
        ..0x80 => vec![number as u8],
        _ => [vec![number as u8 | 0x80], written(number >> 7)].concat(),
    }
}

/// The module without what wasm-bindgen leaves for its own tool, which would be a third of the file.
/// Plotters depends on it.
fn without_notes(mut module: &[u8]) -> Option<Vec<u8>> {
    let mut kept = module.split_off(..8)?.to_vec();
    while let Some(&id) = module.split_off_first() {
        let size = take_number(&mut module)?;
        let section = match (id, module.split_off(..size)?) {
            (NOTES, _) => continue,
            (EXPORTS, exports) => without_descriptions(exports)?,
            (_, other) => other.to_vec(),
        };
        kept.extend([vec![id], written(section.len()), section].concat());
    }
    Some(kept)
}

/// Each export is a name, a byte for its kind, and an index.
fn without_descriptions(mut exports: &[u8]) -> Option<Vec<u8>> {
    let mut kept = Vec::new();
    for _ in 0..take_number(&mut exports)? {
        let (from, length) = (exports, take_number(&mut exports)?);
        let name_and_kind = exports.split_off(..length + 1)?;
        take_number(&mut exports)?;
        if !name_and_kind.starts_with(b"__wbindgen_describe") {
            kept.push(&from[..from.len() - exports.len()]);
        }
    }
    Some([written(kept.len()), kept.concat()].concat())
}
