//! `cargo pdf`: the whole book, printed by Chromium.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use ferrers_files::read_text;
use ferrers_process::{self as process, on_path};

use crate::project::Project;
use crate::site::build;

/// `FERRERS_BROWSER` if it is set, and otherwise Chromium or Chrome on the path.
pub fn chromium() -> Option<PathBuf> {
    let found = || ["chromium", "chromium-browser", "google-chrome"].into_iter().find_map(on_path);
    std::env::var_os("FERRERS_BROWSER").map(PathBuf::from).or_else(found)
}

/// Prints the whole book, with every hint and solution unfolded.
pub fn pdf(project: &Project) -> Result<()> {
    let chromium =
        chromium().context("a PDF needs Chromium or Chrome on the path, or in FERRERS_BROWSER")?;
    build(project)?;
    let (profile, file) = (tempfile::tempdir()?, project.site().join("ferrers.pdf"));
    let mut print = Command::new(chromium);
    print.args([
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--disable-background-networking",
    ]);
    print.args(["--disable-component-update", "--log-level=3", "--no-pdf-header-footer"]);
    print.arg("--generate-pdf-document-outline");
    // Chromium will not start as root with its sandbox.
    #[cfg(unix)]
    print.args(
        (std::os::unix::fs::MetadataExt::uid(&profile.path().metadata()?) == 0)
            .then_some("--no-sandbox"),
    );
    print
        .arg(format!("--user-data-dir={}", profile.path().display()))
        .arg(format!("--print-to-pdf={}", file.display()));
    // mdBook's page of the whole book opens the print dialogue, which would get in the way.
    let page = project.site().join("whole.html");
    fs::write(
        &page,
        read_text(&project.site().join("print.html"))?.replace("window.print", "() => {}"),
    )?;
    eprintln!("Printing the book, which takes a minute or two");
    process::run(print.arg(&page), "Chromium")?;
    fs::remove_file(page)?;
    ensure!(file.is_file(), "Chromium wrote no PDF");
    eprintln!("The PDF is book/site/ferrers.pdf");
    Ok(())
}
