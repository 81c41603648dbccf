//! `ferrers setup`: installing everything ahead of a class, or for another Jupyter.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use ferrers_files::{read_text, write_whole};
use ferrers_publish::parts::Schedule;
use ferrers_publish::project::Project;
use serde_json::Value;

use crate::kernel::SPECIFICATION;
use crate::{Classroom, start};

/// Install JupyterLab and the Rust kernel now, so that a class needs no waiting and no network
#[derive(clap::Args)]
pub struct Options {
    /// Also offer the kernel to another Jupyter, whose data folder this is (`jupyter --data-dir`)
    #[arg(long, value_name = "DIR")]
    jupyter: Option<PathBuf>,
}

/// Does all that the first `class` would, and serves nothing.
pub fn setup(project: &Project, options: &Options) -> Result<()> {
    let specification = options.jupyter.as_ref().map(|dir| dir.join(SPECIFICATION));
    specification.as_deref().map(check_replaceable).transpose()?;
    let classroom = Classroom::set_up(project)?;
    start::build_book(project)?;
    start::add_parts(project, Schedule::post(project)?);
    if let Some(path) = specification {
        write_whole(&path, read_text(&classroom.kernel.dir.join(SPECIFICATION))?)?;
        eprintln!("Wrote {}. Repeat this after an upgrade of Ferrers or Rust.", path.display());
    }
    eprintln!("Everything is installed.");
    Ok(())
}

fn check_replaceable(path: &Path) -> Result<()> {
    let is_ours = |text: String| {
        serde_json::from_str(&text).is_ok_and(|old: Value| old["metadata"]["ferrers"].is_string())
    };
    ensure!(
        !path.exists() || read_text(path).is_ok_and(is_ours),
        "that Jupyter has a Rust kernel of its own. To replace it, first move {} away",
        path.display()
    );
    Ok(())
}
