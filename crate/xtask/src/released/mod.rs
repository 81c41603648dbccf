//! `cargo released`: holding the project to what each release promised.
//!
//! A release's record is a folder of files that it made, and of lists of what it offered and
//! answered. Every line of those lists must still be true. New lines are welcome.

mod addresses;
mod api;
mod coursework;
mod handout;
mod in_browser;
mod lines;
mod search;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use ferrers_classroom::Classroom;
use ferrers_files::{copy_tree, read_text, write_whole};
use ferrers_process::{cargo, run};
use ferrers_publish::project::Project;

use crate::browser::Driver;
use crate::command::{Ferrers, printed};
use crate::compiler::{RUST, sysroot};
use crate::skip::skip;

/// A folder for each release, named for its version and its commit.
const RECORDS: &str = "crate/xtask/tests/releases";
/// In a record, its lines that were wrong results.
const CORRECTIONS: &str = "corrections.txt";
/// What a teacher or a searcher writes, from which a release makes the rest of its files.
const SAMPLES: &str = "crate/xtask/tests/samples";

/// Fails, saying what was lost, unless every record still holds. The book must have been built.
pub fn check(project: &Project, is_live: bool) -> Result<()> {
    let (ferrers, classroom) = (Ferrers::build(project)?, Classroom::set_up(project)?);
    let api = match sysroot() {
        Some(sysroot) => Some(api::list(project, &sysroot)?),
        None => skip("the library's API", &format!("Rust {RUST}")).map(|()| None)?,
    };
    let driver = Driver::find(project)?.filter(|_| is_live);
    if driver.is_none() {
        skip("what a browser has stored", &format!("{}, and the wasm32 target", Driver::NEEDS))?;
    }
    let mut failed = 0;
    for record in records(project)? {
        let mut report = |what: &str, result: Result<()>| {
            let version = record.file_name().unwrap_or_default().display();
            failed += usize::from(result.is_err());
            match result {
                Ok(()) => eprintln!("ok      {version}: {what}"),
                Err(error) => eprintln!("FAILED  {version}: {what}\n{error:#}"),
            }
        };
        let kept = |name: &str, now: Result<Vec<String>>| {
            let corrections = read_text(&record.join(CORRECTIONS)).unwrap_or_default();
            lines::kept(&lines::corrected(&read_text(&record.join(name))?, &corrections), &now?)
        };
        if let Some(api) = &api {
            report("the library's API", kept("api.txt", Ok(api.clone())));
        }
        report("addresses", kept("addresses.txt", addresses::list(&project.site())));
        let stored = record.join("stored");
        let marked = coursework::open(&ferrers, &classroom, &stored);
        report("sheets, keys and notebooks", kept("coursework.txt", marked));
        report("spaces and checkpoints", kept("search.txt", search::open(&ferrers, &stored)));
        report("the record of handed-out notebooks", handout::check(&stored));
        if let Some(driver) = &driver {
            report("what a browser has stored", in_browser::check(driver, &ferrers, &stored));
        }
    }
    ensure!(failed == 0, "something that was released no longer works as it did");
    Ok(())
}

fn records(project: &Project) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(project.root.join(RECORDS)).context(RECORDS)?;
    let mut folders = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    folders.retain(|path| path.is_dir());
    folders.sort();
    ensure!(!folders.is_empty(), "{RECORDS} has no release");
    Ok(folders)
}

/// Builds the release in `checkout`, and adds to the project what that release makes and answers.
pub fn record(project: &Project, checkout: &Path) -> Result<()> {
    let release = Project { root: std::path::absolute(checkout)? };
    let git = |words: &[&str]| printed(Command::new("git").args(words).current_dir(&release.root));
    let commit = git(&["rev-parse", "HEAD"]).context("a release is recorded from a checkout")?;
    let changes = git(&["status", "--porcelain"])?;
    ensure!(changes.is_empty(), "the checkout differs from its commit:\n{changes}");
    let ferrers = Ferrers::build(&release)?;
    let version = ferrers.run(&release.root, "--version")?.out;
    let name = format!("{}-{}", version.trim_start_matches("ferrers").trim(), &commit[..7]);
    let record = project.root.join(RECORDS).join(name);
    ensure!(!record.exists(), "{} exists, and a record is never changed", record.display());
    run(cargo().arg("book").current_dir(&release.root), "the release's book")?;

    let stage = tempfile::tempdir()?;
    let (stored, classroom) = (stage.path().join("stored"), Classroom::set_up(&release)?);
    copy_tree(&project.root.join(SAMPLES), &stored)?;
    coursework::make(&ferrers, &classroom, &stored)?;
    search::make(&ferrers, &stored)?;
    handout::make(&ferrers, &stored)?;
    in_browser::make(&Driver::require(project)?, &release, &ferrers, &stored)?;
    let sysroot = sysroot().with_context(|| format!("it needs Rust {RUST}"))?;
    for (name, lines) in [
        ("api.txt", api::list(&release, &sysroot)?),
        ("addresses.txt", addresses::list(&release.site())?),
        ("coursework.txt", coursework::open(&ferrers, &classroom, &stored)?),
        ("search.txt", search::open(&ferrers, &stored)?),
    ] {
        write_whole(&stage.path().join(name), lines.join("\n") + "\n")?;
    }
    write_whole(&stage.path().join("commit.txt"), commit)?;
    copy_tree(stage.path(), &record)?;
    eprintln!("Recorded in {}", record.display());
    Ok(())
}
