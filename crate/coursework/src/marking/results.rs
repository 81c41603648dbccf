//! Scoring a class.

use anyhow::Result;
use ferrers::exercises::Kind;
use serde::Serialize;

use super::class::Class;
use crate::sheets::key::Key;
use crate::sheets::roster::Student;
use crate::sheets::typeset::{Placed, Typeset};

/// One answer, marked.
#[derive(Serialize)]
pub struct Mark {
    #[serde(flatten)]
    pub placed: Placed,
    pub answer: String,
    /// `None` while it waits for the teacher or for nbgrader.
    pub earned: Option<f64>,
    pub comment: String,
}

impl Mark {
    pub fn kind(&self) -> Kind {
        self.placed.variant.question.kind()
    }
}

pub struct Results<'a> {
    pub key: &'a Key,
    /// In the key's order, with `None` for a student who has nothing to mark.
    pub scripts: Vec<Option<Vec<Mark>>>,
    pub problems: Vec<String>,
}

impl<'a> Results<'a> {
    pub fn of(mut class: Class<'a>) -> Result<Self> {
        let (key, mut typeset, mut scripts) = (class.key, Typeset::default(), Vec::new());
        for (student, handout) in key.students.iter().enumerate() {
            let submission = class.settle(student);
            if submission.is_none()
                && !(1..=key.points.len())
                    .any(|number| class.given.contains_key(&(student, number)))
            {
                scripts.push(None);
                continue;
            }
            let mut answers = submission.map(|own| own.answers).unwrap_or_default();
            let mark = |placed: Placed| {
                let answer = answers.remove(&placed.number).unwrap_or_default();
                let (earned, comment) = match class.given.remove(&(student, placed.number)) {
                    Some(given) => (Some(given.points), given.comment),
                    None => {
                        let feedback = placed.variant.question.check(&answer);
                        if !feedback.was_read() && !answer.is_empty() {
                            let (label, number) = (handout.student.label(), placed.number);
                            let why = feedback.message().replace(char::is_control, " ");
                            class.problems.push(format!(
                                "{label}: the answer to question {number} could not be read, and \
                                 earns 0. {why}"
                            ));
                        }
                        let earned = feedback
                            .credit()
                            .map(|credit| (credit * placed.points * 100.0).round() / 100.0);
                        (earned, feedback.message().into())
                    }
                };
                Mark { placed, answer, earned, comment }
            };
            scripts.push(Some(
                typeset.questions(handout, &key.points)?.into_iter().map(mark).collect(),
            ));
        }
        Ok(Self { key, scripts, problems: class.problems })
    }

    /// The students who have marks.
    pub fn marked(&self) -> impl Iterator<Item = (&Student, &[Mark])> {
        self.key
            .students
            .iter()
            .zip(&self.scripts)
            .filter_map(|(own, marks)| Some((&own.student, marks.as_deref()?)))
    }
}
