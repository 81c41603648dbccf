//! `ferrers autograde`: nbgrader, on the Rust kernel.

use std::path::Path;

use anyhow::{Result, ensure};
use ferrers_process as process;
use ferrers_publish::project::Project;

use crate::{Classroom, python};

const SCRIPT: &str = include_str!("../python/autograde.py");

/// Grades the course that `ferrers grade` left in this folder, and writes `marks.csv` there.
pub fn autograde(project: &Project, course: &Path) -> Result<()> {
    ensure!(
        course.join("nbgrader_config.py").is_file(),
        "{} is not the nbgrader folder that `ferrers grade` makes",
        course.display()
    );
    let (classroom, nbgrader) = (Classroom::set_up(project)?, python::NBGRADER.install()?);
    process::run(
        classroom.command_for(&nbgrader).args(["-c", SCRIPT]).current_dir(course),
        "nbgrader",
    )?;
    println!(
        "Now run `ferrers grade` again with --force --marks {}",
        course.join("marks.csv").display()
    );
    Ok(())
}
