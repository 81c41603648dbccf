//! The sheet file.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use ferrers_stored::{check_format, place_of, read_toml};
use serde::Deserialize;
use toml::{Spanned, Value};

use super::entry::{Entry, Plan};
use super::handout::Handout;
use super::roster::Student;
use super::seed::Seed;

const MOST_QUESTIONS: usize = 100;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: Option<u32>,
    title: String,
    seed: Spanned<Value>,
    #[serde(default)]
    mode: Mode,
    #[serde(default)]
    instructions: String,
    question: Vec<Spanned<Entry>>,
}

#[derive(Clone, Copy, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    /// Notebooks record answers, and say nothing of them.
    #[default]
    Graded,
    /// Notebooks also check answers, and sheets offer hints.
    Practice,
}

/// A sheet file, checked and ready to deal from.
pub struct Spec {
    pub title: String,
    pub instructions: String,
    pub mode: Mode,
    pub seed: String,
    questions: Vec<Plan>,
}

impl Spec {
    pub fn read(path: &Path) -> Result<Self> {
        let (file, text): (File, _) = read_toml(path)?;
        let line = |span| place_of(path, &text, span);
        check_format(file.format.unwrap_or(1), path)?;
        let count = file.question.len();
        ensure!(
            (1..=MOST_QUESTIONS).contains(&count),
            "{} has {count} questions, and may have 1 to {MOST_QUESTIONS}",
            path.display()
        );
        let seed = match file.seed.get_ref() {
            Value::String(seed) => seed.clone(),
            Value::Integer(seed) => seed.to_string(),
            _ => bail!("{}: the seed must be text or a whole number", line(file.seed.span())),
        };
        let questions = file.question.iter().map(|entry| Plan::of(entry, &line));
        let questions = questions.collect::<Result<_>>()?;
        let File { title, instructions, mode, .. } = file;
        Ok(Self { title, instructions, mode, seed, questions })
    }

    /// What each question is worth.
    pub fn points(&self) -> Vec<f64> {
        self.questions.iter().map(|question| question.points).collect()
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        self.questions.iter().flat_map(|question| question.notes.clone())
    }

    /// Each student's questions.
    pub fn deal(&self, students: Vec<Student>) -> Result<Vec<Handout>> {
        let blank = |student| Handout { student, questions: Vec::new(), wordings: Vec::new() };
        let mut handouts = Vec::from_iter(students.into_iter().map(blank));
        for (number, plan) in (1..).zip(&self.questions) {
            let seed = |handout: &Handout| Seed::new(&self.seed, &handout.student.id, number);
            let dealt = plan.deal(&Vec::from_iter(handouts.iter().map(seed)))?;
            for (handout, (question, wording)) in handouts.iter_mut().zip(dealt) {
                handout.questions.push(question.to_string());
                handout.wordings.push(wording);
            }
        }
        for handout in &mut handouts {
            if handout.wordings.iter().all(|wording| *wording == Default::default()) {
                handout.wordings.clear();
            }
        }
        Ok(handouts)
    }
}
