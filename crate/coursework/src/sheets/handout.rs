//! What one student was asked, and the fingerprints that tie a hand-in to it.

use ferrers::Question;
use ferrers_stored::{FORMAT, fingerprint};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::roster::Student;
use super::wording::Wording;

/// One student's sheet.
#[derive(Deserialize, Serialize)]
pub struct Handout {
    #[serde(flatten)]
    pub student: Student,
    /// Each as the line that `ferrers::Question` parses.
    pub questions: Vec<String>,
    /// One for each question, or none at all.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub wordings: Vec<Wording>,
}

impl Handout {
    /// A question's line and its wording.
    pub fn asked(&self, index: usize) -> (String, Wording) {
        (self.questions[index].clone(), self.wordings.get(index).cloned().unwrap_or_default())
    }

    /// The lines, less the answers to invented questions, which could be found by trying them all.
    fn lines(&self) -> impl Iterator<Item = String> {
        self.questions.iter().map(|line| {
            match line.starts_with("own").then(|| line.parse::<Question>()) {
                Some(Ok(question)) => question.without_answer().to_string(),
                _ => line.clone(),
            }
        })
    }

    /// Ties a notebook to these questions, and gives nothing away.
    pub fn fingerprint(&self) -> String {
        fingerprint(&Vec::from_iter(self.lines()).join("\n"))
    }

    /// The same for each question. One whose line has the teacher's words gets a second, without them.
    pub fn prints(&self, title: &str) -> Vec<Vec<String>> {
        let mut all = Vec::new();
        for (index, line) in self.lines().enumerate() {
            let mut prints = vec![fingerprint(&line)];
            if let Some(kind @ ("own" | "proof")) = line.split(' ').next() {
                let (_, wording) = self.asked(index);
                prints.push(fingerprint(&format!("{title}\n{kind}\n{}", wording.values)));
            }
            all.push(prints);
        }
        all
    }

    /// What a student's notebook and file of answers say of their sheet.
    pub fn origin(&self, title: &str) -> Value {
        json!({
            "format": FORMAT, "student": self.student.id,
            "sheet": self.fingerprint(), "questions": self.prints(title),
        })
    }
}
