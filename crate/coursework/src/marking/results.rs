//! Scoring a class.

use anyhow::Result;

use super::class::{Class, GivenMark, Response, Submission};
use super::functions::Examiner;
use super::mark::Mark;
use crate::sheets::key::Key;
use crate::sheets::roster::Student;

pub struct Results<'a> {
    pub key: &'a Key,
    /// In the key's order, with `None` for a student who has nothing to mark.
    pub scripts: Vec<Option<Vec<Mark>>>,
    /// What may have cost someone a mark.
    pub problems: Vec<String>,
    pub notes: Vec<String>,
}

impl<'a> Results<'a> {
    pub fn of(mut class: Class<'a>, takes_latest: bool) -> Result<Self> {
        let (key, mut examiner, mut scripts) = (class.key, Examiner::default(), Vec::new());
        for (student, handout) in key.students.iter().enumerate() {
            let label = handout.student.label();
            let mut submission = class.settle(student, takes_latest);
            let is_given = |number: usize| class.given.contains_key(&(student, number));
            if submission.is_none() && !(1..=key.points.len()).any(is_given) {
                scripts.push(None);
                continue;
            }
            if let Some(Submission { place, answers, .. }) = &submission
                && answers.values().all(|answer| answer.text.is_empty())
            {
                class
                    .problems
                    .push(format!("{label}: {place} has no answers in it. Was it saved?"));
            }
            let mut marks = Vec::new();
            for placed in class.typeset.questions(handout, &key.points)? {
                let number = placed.number;
                let response = match &mut submission {
                    Some(Submission { answers, .. }) => {
                        answers.remove(&number).unwrap_or(Response::plain(""))
                    }
                    None => Response::doubtful(
                        "",
                        "was not found, though other marks were given by hand",
                    ),
                };
                let mark = match class.given.remove(&(student, number)) {
                    Some(GivenMark { points, comment }) => {
                        Mark::given(placed, response.text, points, comment)
                    }
                    None => Mark::of(placed, response, &mut examiner),
                };
                if let Some(warning) = &mark.warning {
                    let warning = warning.replace(char::is_control, " ");
                    class
                        .problems
                        .push(format!("{label}: the answer to question {number} {warning}"));
                }
                marks.push(mark);
            }
            scripts.push(Some(marks));
        }
        Ok(Self { key, scripts, problems: class.problems, notes: class.notes })
    }

    /// The students who have marks.
    pub fn marked(&self) -> impl Iterator<Item = (&Student, &[Mark])> {
        self.key
            .students
            .iter()
            .zip(&self.scripts)
            .filter_map(|(handout, marks)| Some((&handout.student, marks.as_deref()?)))
    }
}
