//! `teacher/key.json`: who was asked what. Marking needs nothing else.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ferrers_stored::{FORMAT, fingerprint, read_versioned};
use serde::{Deserialize, Serialize};

use super::roster::Student;
use super::spec::Spec;

#[derive(Deserialize, Serialize)]
pub struct Key {
    pub format: u32,
    pub title: String,
    /// For each question.
    pub points: Vec<f64>,
    pub students: Vec<Handout>,
}

/// One student's sheet.
#[derive(Deserialize, Serialize)]
pub struct Handout {
    #[serde(flatten)]
    pub student: Student,
    /// Each as the line that `ferrers::Question` parses.
    pub questions: Vec<String>,
}

impl Handout {
    /// Ties a notebook to these questions, and gives nothing away.
    pub fn fingerprint(&self) -> String {
        fingerprint(&self.questions.join("\n"))
    }
}

impl Key {
    /// Gives each student their variants.
    pub fn deal(spec: &Spec, students: Vec<Student>) -> Self {
        let students = students
            .into_iter()
            .map(|student| Handout { questions: spec.lines_for(&student.id), student });
        Self {
            format: FORMAT,
            title: spec.title.clone(),
            points: spec.points(),
            students: students.collect(),
        }
    }

    pub fn path(folder: &Path) -> PathBuf {
        folder.join("teacher").join("key.json")
    }

    /// The key in a folder that `ferrers sheet` made.
    pub fn read(folder: &Path) -> Result<Self> {
        let path = Self::path(folder);
        let key: Self =
            read_versioned(&path).context("that folder should be one that `ferrers sheet` made")?;
        ensure!(
            !key.students.is_empty()
                && key.students.iter().all(|own| own.questions.len() == key.points.len()),
            "{} is damaged",
            path.display()
        );
        Ok(key)
    }

    /// This key with the students of `new` that it lacks, provided that the sheet is the same.
    pub fn extended_by(mut self, new: Self, spec: &Spec) -> Result<Self> {
        for old in &self.students {
            let same = spec.lines_for(&old.student.id) == old.questions;
            ensure!(
                same,
                "--add needs the same sheet file, but this one would change the questions of {}",
                old.student.label()
            );
        }
        let known: HashSet<String> =
            self.students.iter().map(|old| old.student.id.to_lowercase()).collect();
        self.students.extend(
            new.students.into_iter().filter(|own| !known.contains(&own.student.id.to_lowercase())),
        );
        Ok(Self { students: self.students, ..new })
    }
}
