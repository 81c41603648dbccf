//! Checking and timing the built site in Chromium, by the scripts in `crate/web/tests/browser`.

use std::process::Command;

use anyhow::{Context, Result, ensure};
use ferrers_classroom::serve::{listen, serve};
use ferrers_process::{on_path, run};
use ferrers_publish::pdf::chromium;
use ferrers_publish::project::Project;
use ferrers_publish::release;

const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

/// Lints and type-checks the scripts, and drives the site. What cannot be done is a failure if
/// `CI` is set, and is otherwise skipped aloud.
pub fn verify(project: &Project, is_live: bool) -> Result<()> {
    let skip = |what: &str, lacking: &str| {
        ensure!(std::env::var_os("CI").is_none(), "{what} cannot be checked without {lacking}");
        eprintln!("\n!!!!!!!! SKIPPED: {what} cannot be checked without {lacking} !!!!!!!!\n");
        Ok(())
    };
    if on_path(NPM).is_none() {
        return skip("the scripts, pages and panels", "Node.js and npm");
    }
    install(project)?;
    run(npm(project).args(["run", "--silent", "lint"]), "the scripts' lint and type check")?;
    if chromium().is_none() {
        return skip("the pages and panels", "Chromium");
    }
    drive(project, "pages.test.js")?;
    if is_live { drive(project, "panels.test.js") } else { skip("the panels", "the wasm32 target") }
}

/// Prints the module's size and how fast each panel answers.
pub fn race(project: &Project) -> Result<()> {
    ensure!(release::book(project)?, "the panels cannot be timed without the wasm32 target");
    install(project)?;
    drive(project, "race.js")
}

fn npm(project: &Project) -> Command {
    let mut command = Command::new(NPM);
    command.current_dir(project.root.join("crate/web"));
    command
}

fn install(project: &Project) -> Result<()> {
    run(
        npm(project).args([
            "install",
            "--no-package-lock",
            "--no-audit",
            "--no-fund",
            "--prefer-offline",
        ]),
        "npm install",
    )
}

/// Serves the site under a sub-path, and runs a script against it.
fn drive(project: &Project, script: &str) -> Result<()> {
    let listener = listen(Some(0), 0, "port")?;
    let address = format!("http://{}/site/", listener.local_addr()?);
    serve(listener, &project.root.join("book"), None);
    let mut node = Command::new("node");
    node.arg(project.root.join("crate/web/tests/browser").join(script))
        .env("FERRERS_SITE", address);
    run(node.env("FERRERS_BROWSER", chromium().context("Chromium was not found")?), script)
}
