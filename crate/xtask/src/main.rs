//! The command line of the maintainers' `cargo` commands.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use ferrers_publish::project::Project;
use ferrers_publish::{pdf, release};
use xtask::{archive, race, refresh, rehearse, released, verify};

#[derive(Parser)]
#[command(bin_name = "cargo")]
enum Task {
    /// Set up what is missing and run every check and test, or the steps that are named
    Verify(verify::Options),
    /// Bring the notebooks of changed chapters up to date, running them if their code changed
    Refresh(refresh::Options),
    /// Build the book into book/site and check its links
    Book,
    /// Build the whole site into book/site: the book, its panels and the API reference
    Site {
        /// The path under which it will be served. Only the page for a wrong address needs this
        #[arg(long, default_value = "/")]
        base: String,
    },
    /// Print the whole book to book/site/ferrers.pdf, with Chromium
    Pdf,
    /// Build the `ferrers` command, with live panels, into an archive in `target`
    Archive,
    /// Try the last commit as its users get it, away from the checkout
    Rehearse {
        /// Which trials to run
        #[arg(default_values = ["library", "install", "archive"])]
        trials: Vec<rehearse::Trial>,
    },
    /// Check the library, the stored files and the addresses against every recorded release
    Released {
        /// Instead, record the release of which this folder is a clean checkout
        #[arg(long, value_name = "CHECKOUT")]
        record: Option<PathBuf>,
    },
    /// Time the library beside its peers
    Race {
        /// Only the races whose names contain one of these words
        only: Vec<String>,
    },
    /// Serve a folder on loopback and do nothing else, for `race room` to measure
    #[command(hide = true)]
    Serve { site: PathBuf },
}

fn run(task: Task) -> Result<()> {
    ferrers_process::catch_interrupts()?;
    let project = Project::find()?;
    match task {
        Task::Verify(options) => verify::verify(&project, &options),
        Task::Refresh(options) => refresh::refresh(&project, &options),
        Task::Book => release::book(&project).map(drop),
        Task::Site { base } => release::site(&project, &base),
        Task::Pdf => pdf::pdf(&project),
        Task::Archive => archive::archive(&project),
        Task::Rehearse { trials } => rehearse::rehearse(&project, &trials),
        Task::Released { record: Some(checkout) } => released::record(&project, &checkout),
        Task::Released { record: None } => released::check(&project, release::book(&project)?),
        Task::Race { only } => race::race(&project, &only),
        Task::Serve { site } => race::serve_alone(&site),
    }
}

fn main() -> ExitCode {
    match run(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
