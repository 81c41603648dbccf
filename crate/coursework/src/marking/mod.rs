//! `ferrers grade`: from submissions to a gradebook. It runs no student's code.

mod cells;
mod class;
mod nbgrader;
mod notebooks;
mod reports;
mod results;
mod summary;
mod typed;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::sheets::key::Key;
use class::Class;
use results::Results;

/// What the teacher is told after marking.
pub struct Marked {
    /// Each submission or answer that needs a look.
    pub problems: Vec<String>,
    /// How the class did, and what is left to do.
    pub summary: String,
}

/// Marks a folder of notebooks, or a CSV of answers, against the key in `dir`, and writes the
/// gradebook with the feedback beside it. The files of `marks` replace automatic marks.
pub fn grade(
    dir: &Path,
    submissions: &Path,
    marks: &[PathBuf],
    gradebook: &Path,
    overwrite: bool,
) -> Result<Marked> {
    let key = Key::read(dir)?;
    for input in marks.iter().map(PathBuf::as_path).chain([submissions]) {
        let same = input
            .canonicalize()
            .is_ok_and(|input| gradebook.canonicalize().is_ok_and(|out| out == input));
        ensure!(!same, "--out would replace {}, which is one of the inputs", input.display());
    }
    let mut class = Class::new(&key);
    if submissions.is_dir() || submissions.extension().is_some_and(|own| own == "ipynb") {
        notebooks::collect(submissions, &mut class)?;
    } else {
        typed::collect_answers(submissions, &mut class)?;
    }
    marks.iter().try_for_each(|path| typed::collect_marks(path, &mut class))?;
    let results = Results::of(class)?;
    results
        .files(gradebook)?
        .write(overwrite, "Use --force to replace an earlier run, or another --out.")?;
    Ok(Marked { summary: results.summary(gradebook), problems: results.problems })
}
