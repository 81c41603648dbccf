//! The commands that serve the book and run notebooks, from the copy that this program carries.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use ferrers_classroom::handout::{USUAL_FOLDER, hand_out};
use ferrers_classroom::{autograde, doctor, edition, setup, start};
use ferrers_process as process;

const CARRIED: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/carried.rs"));

#[derive(clap::Subcommand)]
pub enum Command {
    /// Serve the book, and open it in a browser
    Read(start::BookOptions),
    /// Put the notebooks in a folder and open them in JupyterLab, installing what is missing
    Class {
        /// The folder for your copies of the notebooks
        #[arg(default_value = USUAL_FOLDER)]
        dir: PathBuf,
        #[command(flatten)]
        options: start::ClassOptions,
    },
    /// Put the notebooks in a folder, and list those that are new. No edit is overwritten
    Notebooks {
        /// The folder for your copies of the notebooks
        #[arg(default_value = USUAL_FOLDER)]
        dir: PathBuf,
    },
    Setup(setup::Options),
    /// Check the set-up by running a real cell, and say how to mend each fault
    Doctor {
        /// The folder of the notebooks
        #[arg(default_value = ".")]
        dir: PathBuf,
    },
    /// Mark students' Rust functions with nbgrader. It runs their code on this machine
    #[command(display_order = 100)]
    Autograde {
        /// The folder FILE-feedback/nbgrader that `ferrers grade` made
        course: PathBuf,
    },
}

impl Command {
    pub fn run(self, out: &mut impl Write) -> Result<ExitCode> {
        process::catch_interrupts()?;
        let project = || edition::unpack(CARRIED);
        match self {
            Self::Read(options) => start::read(&project()?, &options)?,
            Self::Class { dir, options } => start::class(&project()?, &dir, &options)?,
            Self::Notebooks { dir } => {
                for path in hand_out(&project()?, &dir)? {
                    writeln!(out, "{}", path.display())?;
                }
            }
            Self::Setup(options) => setup::setup(&project()?, &options)?,
            Self::Doctor { dir } if doctor::doctor(project, &dir, "ferrers")? => {}
            Self::Doctor { .. } => return Ok(ExitCode::FAILURE),
            Self::Autograde { course } => autograde::autograde(&project()?, &course)?,
        }
        Ok(ExitCode::SUCCESS)
    }
}
