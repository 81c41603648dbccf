//! What has been handed in, and by whom.

use std::collections::{BTreeMap, HashMap};

use crate::rows::simplified;
use crate::sheets::key::Key;

/// One notebook, or one student's rows of a CSV.
#[derive(Clone)]
pub struct Submission {
    /// The file or line, for messages.
    pub place: String,
    /// Whether the file's path names its student.
    pub is_in_place: bool,
    /// By the question's number.
    pub answers: BTreeMap<usize, String>,
}

/// A mark from `--marks`.
pub struct GivenMark {
    pub points: f64,
    pub comment: String,
}

pub struct Class<'a> {
    pub key: &'a Key,
    /// In the key's order.
    pub submissions: Vec<Vec<Submission>>,
    /// By the student's index and the question's number.
    pub given: HashMap<(usize, usize), GivenMark>,
    pub problems: Vec<String>,
    by_id: HashMap<String, usize>,
    /// Looser ways to name a student, with `None` where two students would share one.
    by_alias: HashMap<String, Option<usize>>,
}

/// Forgets case, punctuation, and the leading zeros that spreadsheets drop.
fn alias(text: &str) -> String {
    simplified(text).trim_start_matches('0').into()
}

impl<'a> Class<'a> {
    pub fn new(key: &'a Key) -> Self {
        let (mut by_id, mut by_alias) = (HashMap::new(), HashMap::new());
        for (index, student) in key.students.iter().map(|own| &own.student).enumerate() {
            by_id.extend(
                [student.id.to_lowercase(), student.folder().to_lowercase()].map(|id| (id, index)),
            );
            for name in [&student.id, &student.name, &student.login, &student.sis_user_id] {
                let entry = by_alias.entry(alias(name)).or_insert(Some(index));
                *entry = entry.filter(|&own| own == index);
            }
        }
        by_alias.remove("");
        let submissions = vec![Vec::new(); key.students.len()];
        Self { key, submissions, given: HashMap::new(), problems: Vec::new(), by_id, by_alias }
    }

    /// The student with this id or folder.
    pub fn with_id(&self, id: &str) -> Option<usize> {
        self.by_id.get(&id.to_lowercase()).copied()
    }

    /// The only student whose id, name or login this could be.
    pub fn named(&self, text: &str) -> Option<usize> {
        self.with_id(text).or_else(|| *self.by_alias.get(&alias(text))?)
    }

    pub fn label(&self, student: usize) -> String {
        self.key.students[student].student.label()
    }

    /// The one submission of a student's that is to be marked, reporting if there is none.
    pub fn settle(&mut self, student: usize) -> Option<Submission> {
        let (mut all, label) =
            (std::mem::take(&mut self.submissions[student]), self.label(student));
        if all.is_empty() {
            self.problems
                .push(format!("{label}: missing; there is no submission that can be read"));
        }
        if all.len() < 2 {
            return all.pop();
        }
        let places = all.iter().map(|own| own.place.as_str()).collect::<Vec<_>>().join(" and ");
        // A blank copy, or one under another student's name, gives way.
        let preferences: [fn(&Submission) -> bool; 2] =
            [|own| !own.answers.is_empty(), |own| own.is_in_place];
        for prefers in preferences {
            if all.iter().any(prefers) {
                all.retain(prefers);
            }
        }
        let agree = all.iter().all(|own| own.answers == all[0].answers);
        let outcome = match agree {
            true => format!("{} was marked", all[0].place),
            false => "their answers differ, so none was marked; keep one".into(),
        };
        self.problems.push(format!("{label}: duplicate, in {places}; {outcome}"));
        agree.then(|| all.swap_remove(0))
    }
}
