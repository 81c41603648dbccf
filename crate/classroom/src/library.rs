//! A copy of the library and of every crate that it needs, from which cells build offline.

use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, UNIX_EPOCH};

use anyhow::{Context, Result, ensure};
use ferrers_files::{files_under, read_text, write_whole};
use ferrers_process as process;
use ferrers_publish::project::Project;
use toml::{Table, Value, toml};

/// The files of a workspace that holds the library alone, by relative path.
pub(crate) fn sources(project: &Project) -> Result<Vec<(String, String)>> {
    let read = |path: &str| read_text(&project.root.join(path));
    let mut whole: Table = read("Cargo.toml")?.parse()?;
    let workspace = whole.get_mut("workspace").and_then(Value::as_table_mut);
    let workspace = workspace.context("Cargo.toml has no workspace")?;
    workspace.remove("default-members");
    workspace.insert("members".into(), vec!["crate"].into());
    whole.remove("profile");
    let mut manifest: Table = read("crate/Cargo.toml")?.parse()?;
    manifest.remove("dev-dependencies");

    let mut sources = vec![
        ("Cargo.toml".into(), whole.to_string()),
        ("Cargo.lock".into(), read("Cargo.lock")?),
        ("crate/Cargo.toml".into(), without_warnings(manifest)),
    ];
    for file in files_under(&project.root.join("crate/src"))? {
        let name = file.strip_prefix(&project.root)?.to_string_lossy().into_owned();
        // A desktop leaves files of its own in folders, such as .DS_Store.
        if name.ends_with(".rs") || name.ends_with(".css") {
            sources.push((name, read_text(&file)?));
        }
    }
    Ok(sources)
}

/// Writes the sources into `dir` and fetches the crates, at the versions that the tests ran on.
/// Returns the settings that make Cargo use those copies.
///
/// A patch is used, and not a replaced registry, so that `:dep` can still fetch other crates.
pub(crate) fn unpack(sources: &[(String, String)], dir: &Path) -> Result<Table> {
    for (name, text) in sources {
        write_whole(&dir.join(name), text)?;
    }
    // Outside the workspace, or Cargo would take them for members.
    let crates = dir.with_file_name("crates");
    let mut vendor = process::cargo();
    vendor.args(["vendor", "--quiet", "--versioned-dirs", "--respect-source-config"]).arg(&crates);
    process::run(vendor.current_dir(dir).stdout(Stdio::null()), "cargo vendor")
        .context("the library's crates were not fetched; it needs the network")?;

    // Cargo reads every patch for every cell, so those for other platforms are left out.
    let mut tree = process::cargo();
    tree.args(["tree", "--quiet", "--prefix", "none", "--format", "{p}"]).current_dir(dir);
    let tree = String::from_utf8(tree.stderr(Stdio::inherit()).output()?.stdout)?;
    let is_used = |name: &str| tree.lines().any(|line| line.split(' ').next() == Some(name));
    ensure!(is_used("ferrers"), "cargo tree failed; its own message is above");

    let mut patches = Table::new();
    for entry in fs::read_dir(&crates)? {
        let (name, folder) = entry.map(|entry| (entry.file_name(), entry.path()))?;
        let mut manifest: Table = read_text(&folder.join("Cargo.toml"))?.parse()?;
        let package = manifest["package"]["name"].as_str().unwrap_or_default().to_owned();
        if !is_used(&package) {
            fs::remove_dir_all(folder)?;
            continue;
        }
        if let Some(Value::Table(platforms)) = manifest.get_mut("target") {
            platforms.retain(|_, platform| {
                let needs = platform.get("dependencies").and_then(Value::as_table);
                let is_absent = |(name, how): (&String, &Value)| {
                    !is_used(name) && how.get("optional").is_none()
                };
                !needs.into_iter().flatten().any(is_absent)
            });
        }
        write_whole(&folder.join("Cargo.toml"), without_warnings(manifest))?;
        let (key, path) =
            (name.to_string_lossy().replace(['.', '+'], "_"), Value::try_from(folder)?);
        patches.insert(key, toml! { package = package  path = path }.into());
    }
    for folder in [dir, &crates] {
        round_times(folder)?;
    }
    Ok(toml! { [patch] crates-io = patches })
}

/// Drops the fractions of a second from the files' times, as a container's image would. Cargo
/// remembers the exact time of a crate that has a build script, and would otherwise compile it, and
/// all that uses it, at each start of a kernel there.
fn round_times(folder: &Path) -> Result<()> {
    for path in files_under(folder)? {
        let file = fs::File::options().read(true).write(cfg!(windows)).open(path)?;
        let seconds = file.metadata()?.modified()?.duration_since(UNIX_EPOCH)?.as_secs();
        file.set_modified(UNIX_EPOCH + Duration::from_secs(seconds))?;
    }
    Ok(())
}

/// evcxr would show a crate's warnings in place of the error in a student's cell.
fn without_warnings(mut manifest: Table) -> String {
    manifest.extend(toml! { [lints.rust] warnings = "allow" });
    manifest.to_string()
}
