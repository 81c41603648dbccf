//! What has been handed in, and by whom.

use std::collections::{BTreeMap, HashMap};

use super::attempts::{When, latest};
use super::identity::{Clue, Directory};
use crate::sheets::key::Key;
use crate::sheets::typeset::Typeset;

/// What was found for one question.
#[derive(Clone, PartialEq, Eq)]
pub struct Response {
    pub text: String,
    /// Why only the teacher can mark it. It is empty if the teacher has been told already.
    pub doubt: Option<String>,
    /// Whether the teacher has put the question in other words since.
    pub is_reworded: bool,
}

impl Response {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), doubt: None, is_reworded: false }
    }

    pub fn doubtful(text: impl Into<String>, why: &str) -> Self {
        Self { doubt: Some(why.into()), ..Self::plain(text) }
    }
}

/// One file, or one row of a table.
pub struct Submission {
    /// The file or line, for messages.
    pub place: String,
    pub when: When,
    /// By the question's number. One that was left blank is absent.
    pub answers: BTreeMap<usize, Response>,
}

/// A mark from `--marks`.
pub struct GivenMark {
    pub points: f64,
    pub comment: String,
}

pub struct Class<'a> {
    pub key: &'a Key,
    pub directory: Directory<'a>,
    pub typeset: Typeset,
    /// In the key's order.
    pub submissions: Vec<Vec<Submission>>,
    /// Each `sheet.html` that was handed in, and its sender if the path shows one.
    pub sheets: Vec<(String, Option<usize>)>,
    /// By the student's index and the question's number.
    pub given: HashMap<(usize, usize), GivenMark>,
    /// What may have cost someone a mark.
    pub problems: Vec<String>,
    /// What was done, and has cost nobody anything.
    pub notes: Vec<String>,
}

impl<'a> Class<'a> {
    pub fn new(key: &'a Key) -> Self {
        Self {
            key,
            directory: Directory::of(key),
            typeset: Typeset::default(),
            submissions: key.students.iter().map(|_| Vec::new()).collect(),
            sheets: Vec::new(),
            given: HashMap::new(),
            problems: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Whose the work at this place is. If that is not certain it is nobody's, and is reported.
    pub fn owner(&mut self, place: &str, clues: &[Clue]) -> Option<usize> {
        match self.directory.owner(clues) {
            Ok(owner) => {
                let label = self.directory.label(owner.student);
                self.notes.extend(owner.doubt.map(|doubt| format!("{label}: {place} {doubt}")));
                Some(owner.student)
            }
            Err(why) => {
                self.problems.push(format!("{place} was not marked: {why}"));
                None
            }
        }
    }

    /// Reports each sheet that came in place of its answers. One that came beside them is harmless.
    pub fn report_sheets(&mut self) {
        for (place, owner) in std::mem::take(&mut self.sheets) {
            let is_all_in = self.submissions.iter().all(|attempts| !attempts.is_empty());
            if owner.map_or(is_all_in, |student| !self.submissions[student].is_empty()) {
                self.notes.push(format!("{place} is the sheet itself, and has no answers"));
                continue;
            }
            let sender =
                owner.map(|student| self.directory.label(student) + ": ").unwrap_or_default();
            self.problems.push(format!(
                "{sender}{place} is the sheet itself, which never holds answers. Ask for the file \
                 that its button \"Save my answers\" makes"
            ));
        }
    }

    /// The one submission of a student's that is to be marked.
    pub fn settle(&mut self, student: usize, takes_latest: bool) -> Option<Submission> {
        let mut all = std::mem::take(&mut self.submissions[student]);
        if all.len() < 2 {
            return all.pop();
        }
        let places =
            all.iter().map(|attempt| attempt.place.as_str()).collect::<Vec<_>>().join(" and ");
        let start =
            format!("{}: there are several attempts, in {places}", self.directory.label(student));
        // A blank copy gives way.
        let is_filled =
            |attempt: &Submission| attempt.answers.values().any(|answer| !answer.text.is_empty());
        if all.iter().any(is_filled) {
            all.retain(is_filled);
        }
        let times = Vec::from_iter(all.iter().map(|attempt| &attempt.when));
        let (chosen, outcome) = match latest(&times) {
            _ if all.iter().all(|attempt| attempt.answers == all[0].answers) => (0, "was marked"),
            Some(last) if takes_latest => (last, "is the latest, and was marked"),
            found => {
                let advice = match found {
                    Some(_) => "Use --latest, or remove all but one",
                    None => "Nothing shows which is the latest, so remove all but one",
                };
                self.problems.push(format!("{start}. They differ, so none was marked. {advice}"));
                return None;
            }
        };
        self.notes.push(format!("{start}; {} {outcome}", all[chosen].place));
        Some(all.swap_remove(chosen))
    }
}
