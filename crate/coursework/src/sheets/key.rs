//! `teacher/key.json`: who was asked what. Marking needs nothing else.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ferrers_stored::{FORMAT, read_versioned};
use serde::{Deserialize, Serialize};

use super::handout::Handout;
use super::roster::Roster;
use super::spec::Spec;
use crate::names::folded;

#[derive(Deserialize, Serialize)]
pub struct Key {
    pub format: u32,
    pub title: String,
    /// For each question.
    pub points: Vec<f64>,
    pub students: Vec<Handout>,
    /// Whether the ids are Canvas's own numbers. The first release did not record it.
    #[serde(default)]
    canvas: Option<bool>,
}

impl Key {
    /// Gives each student their variants.
    pub fn deal(spec: &Spec, roster: &Roster) -> Result<Self> {
        Ok(Self {
            format: FORMAT,
            title: spec.title.clone(),
            points: spec.points(),
            students: spec.deal(roster.students.clone())?,
            canvas: Some(roster.is_canvas),
        })
    }

    /// Whether the class list came from Canvas, where a student has a second id beside the first.
    pub fn is_canvas(&self) -> bool {
        let has_two = |Handout { student, .. }: &Handout| {
            ![student.id.as_str(), ""].contains(&student.sis_user_id.as_str())
        };
        self.canvas.unwrap_or_else(|| self.students.iter().any(has_two))
    }

    pub fn is_proof(&self, number: usize) -> bool {
        self.students[0].questions[number - 1].starts_with("proof")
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
                && key.students.iter().all(|handout| handout.questions.len() == key.points.len()),
            "{} is damaged",
            path.display()
        );
        Ok(key)
    }

    /// This key with the students of `new` that it lacks, provided that the sheet is the same.
    pub fn extended_by(mut self, new: Self, spec: &Spec) -> Result<Self> {
        let again =
            spec.deal(self.students.iter().map(|handout| handout.student.clone()).collect())?;
        for (old, again) in self.students.iter_mut().zip(again) {
            old.wordings = again.wordings;
            ensure!(
                again.questions == old.questions,
                "--add needs the same sheet file, but this one would change the questions of {}",
                old.student.label()
            );
        }
        let id = |handout: &Handout| handout.student.id.to_lowercase();
        let [known, listed] =
            [&self, &new].map(|key| HashSet::<_>::from_iter(key.students.iter().map(id)));
        // An earlier release may have made an id from a name, where this one finds the id's column.
        let unlisted = self.students.iter().filter(|old| !listed.contains(&id(old)));
        let renamed: HashSet<String> = unlisted.map(|old| folded(&old.student.name)).collect();
        let is_new = |handout: &Handout| {
            !known.contains(&id(handout)) && !renamed.contains(&folded(&handout.student.name))
        };
        self.students.extend(new.students.into_iter().filter(is_new));
        Ok(Self { students: self.students, ..new })
    }
}
