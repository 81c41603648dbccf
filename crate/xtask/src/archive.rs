//! `cargo archive`: the `ferrers` command for this kind of machine, ready to hand out.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use ferrers_files::{files_under, name_of, read_text, write_whole};
use ferrers_process::{self as process, cargo};
use ferrers_publish::project::Project;
use ferrers_publish::{engine, lite, panels, release};
use serde::Deserialize;

/// What a teacher needs beside the command, which carries the book and its notebooks itself.
const BESIDE: [&str; 7] = [
    "LICENSE-APACHE",
    "LICENSE-MIT",
    "LICENSE-TEXT",
    "README.md",
    "notebooks/hub",
    "notebooks/sheets",
    "notebooks/spaces",
];

/// Builds the archive into `target`, and prints its path.
pub fn archive(project: &Project) -> Result<()> {
    let is_live = release::book(project)?;
    ensure!(is_live, "an archive carries live panels and cells, so it needs the wasm32 target");
    ensure!(lite::is_added(project), "an archive carries JupyterLite, so it needs Python");
    let mut build = cargo();
    build.args(["build", "--locked", "--release", "-p", "ferrers-cli", "--target-dir", "target"]);
    let target = project.root.join("target");
    let engine = engine::path(project).context("the site has no engine")?;
    for (variable, name, built) in [
        ("FERRERS_PANELS", "ferrers.wasm", panels::path(project)),
        ("FERRERS_ENGINE", "engine.wasm", engine),
    ] {
        // A copy, since the site is replaced by its next build.
        write_whole(&target.join(name), fs::read(built)?)?;
        build.env(variable, target.join(name));
    }
    build.env("FERRERS_LITE", lite::app(project)?);
    process::run(build.current_dir(&project.root), "the build")?;

    let (system, processor) = (std::env::consts::OS, std::env::consts::ARCH);
    let name = format!("ferrers-{}-{processor}-{system}", env!("CARGO_PKG_VERSION"));
    let stage = tempfile::tempdir()?;
    let top = stage.path().join(&name);
    write_whole(&top.join("THIRD-PARTY.txt"), notices(project)?)?;
    let program = format!("ferrers{}", std::env::consts::EXE_SUFFIX);
    fs::copy(target.join("release").join(&program), top.join(program))?;
    for part in BESIDE {
        for file in files_under(&project.root.join(part))? {
            let copy = top.join(file.strip_prefix(&project.root)?);
            copy.parent().map(fs::create_dir_all).transpose()?;
            fs::copy(file, copy)?;
        }
    }
    let archive = target.join(format!("{name}.tar.gz"));
    let mut tar = Command::new("tar");
    process::run(tar.arg("-czf").arg(&archive).arg(name).current_dir(&stage), "tar")?;
    println!("{}", archive.display());
    Ok(())
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    version: String,
    license: Option<String>,
    repository: Option<String>,
    /// None for our own.
    source: Option<String>,
    manifest_path: PathBuf,
}

/// The licence of each crate that the workspace uses on this machine, and where its source is. Then
/// those of the editor, fonts and styles that the book's pages load, and of JupyterLite.
fn notices(project: &Project) -> Result<String> {
    let mut ask = cargo();
    ask.args(["metadata", "--locked", "--format-version=1", "--filter-platform=host-tuple"]);
    let metadata: Metadata =
        serde_json::from_slice(&ask.current_dir(&project.root).output()?.stdout)
            .context("cargo metadata failed")?;
    let mut list = String::from("Ferrers is built with these crates, unchanged.\n\n");
    let mut texts = BTreeSet::new();
    for package in metadata.packages.into_iter().filter(|package| package.source.is_some()) {
        let Package { name, version, license, repository, manifest_path, .. } = package;
        let (license, source) = (license.unwrap_or_default(), repository.unwrap_or_default());
        writeln!(list, "{name} {version}, under {license}: {source}")?;
        for entry in fs::read_dir(manifest_path.parent().context("a crate has no folder")?)? {
            let path = entry?.path();
            texts.extend(is_licence(&path).then(|| read_text(&path).ok()).flatten());
        }
    }
    let mut assets = Vec::new();
    for path in files_under(&project.root.join("book/src/assets"))? {
        if let Some(folder) = path.parent().filter(|_| is_licence(&path)) {
            let (name, text) = (name_of(folder), read_text(&path)?);
            assets.push(format!(
                "The book's pages load `assets/{name}`, under this licence.\n\n{text}"
            ));
        }
    }
    assets.extend(lite::licences(&lite::app(project)?)?);
    let rule = format!("\n{}\n\n", "-".repeat(80));
    Ok([list].into_iter().chain(texts).chain(assets).collect::<Vec<_>>().join(&rule))
}

fn is_licence(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
    ["LICEN", "COPYING", "NOTICE"].iter().any(|start| name.starts_with(start))
}
