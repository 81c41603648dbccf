//! The module with which a student's sheet reads answers. It is committed, so it can fall behind.

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use ferrers_cache::fingerprint;
use ferrers_files::{files_under, name_of, read_text, write_whole};
use ferrers_process::{cargo, rustup};
use ferrers_publish::project::Project;
use ferrers_publish::wasm::{Recipe, TARGET};
use flate2::read::GzDecoder;
use flate2::{Compression, GzBuilder};

use crate::command::printed;

const MODULE: &str = "crate/web/sheet/reader.wasm.gz";
const PACKAGE: &str = "ferrers-sheet";
/// The code that goes into it, and the code that builds it.
const SOURCES: [&str; 6] = [
    "crate/Cargo.toml",
    "crate/src",
    "crate/web/sheet/Cargo.toml",
    "crate/web/sheet/src",
    "crate/publish/src/wasm.rs",
    "crate/xtask/src/generated/reader.rs",
];

/// The fingerprint of the module and of all that made it: our sources, the version and features of
/// every other crate, and the profiles. It is the comment in the module's gzip header.
///
/// The module is not simply built again and compared, since its bytes differ from host to host.
fn stamp(project: &Project, module: &[u8]) -> Result<String> {
    let mut pieces = Vec::new();
    for source in SOURCES {
        for file in files_under(&project.root.join(source))? {
            // A desktop leaves files of its own in folders, such as .DS_Store.
            if !name_of(&file).starts_with('.') {
                pieces.push(read_text(&file)?);
            }
        }
    }
    let mut tree = cargo();
    tree.args(["tree", "--locked", "--package", PACKAGE, "--target", TARGET, "--color=never"]);
    // Macros and build scripts run on the host, so what they use depends on it.
    tree.args(["--edges=normal,no-proc-macro", "--prefix=none", "--format={f} {p}"]);
    let tree = printed(tree.current_dir(&project.root))?;
    // One of ours is followed by its path, in brackets.
    pieces.extend(tree.lines().filter_map(|line| line.split(" (").next()).map(String::from));
    let manifest: toml::Table = read_text(&project.root.join("Cargo.toml"))?.parse()?;
    pieces.extend(["release", "live"].map(|name| manifest["profile"][name].to_string()));
    Ok(fingerprint(pieces.iter().map(String::as_bytes).chain([module])))
}

/// Fails if the module was made from other sources.
pub fn check(project: &Project) -> Result<()> {
    let (packed, mut module) = (fs::read(project.root.join(MODULE))?, Vec::new());
    let mut unpacker = GzDecoder::new(&packed[..]);
    unpacker.read_to_end(&mut module).with_context(|| format!("{MODULE} is damaged"))?;
    let found = unpacker.header().and_then(|header| header.comment());
    let wanted = stamp(project, &module)?;
    ensure!(found == Some(wanted.as_bytes()), "{MODULE} is stale: run `cargo refresh`");
    Ok(())
}

/// Folders of this machine, which the compiler would otherwise name in the messages of panics.
fn private_folders() -> Result<Vec<PathBuf>> {
    let home = std::env::var_os("CARGO_HOME").context("run this through cargo")?;
    let registries = fs::read_dir(Path::new(&home).join("registry/src"))?;
    let mut folders = registries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    let sysroot = Command::new("rustc").args(["--print", "sysroot"]).output()?.stdout;
    folders.push(String::from_utf8(sysroot)?.trim().into());
    Ok(folders)
}

/// Makes the module anew, if it is stale.
pub fn refresh(project: &Project) -> Result<()> {
    if check(project).is_ok() {
        return Ok(());
    }
    eprintln!("Building {MODULE}");
    rustup::add_target(TARGET);
    let hide = |folder: &PathBuf| format!("--remap-path-prefix={}=", folder.display());
    let flags = Vec::from_iter(private_folders()?.iter().map(hide));
    let recipe = Recipe {
        name: "the reader",
        package: PACKAGE,
        profile: "live",
        flags: &Vec::from_iter(flags.iter().map(String::as_str)),
        linker_flags: &[],
    };
    let module = recipe.build(project, |_| {})?;
    let mut packed =
        GzBuilder::new().comment(stamp(project, &module)?).write(Vec::new(), Compression::best());
    packed.write_all(&module)?;
    write_whole(&project.root.join(MODULE), packed.finish()?)
}
