//! How a class did, in a few lines for the teacher.

use std::path::{Path, PathBuf};

use ferrers::exercises::Kind;

use super::mark::Mark;
use super::results::Results;

/// How many names, and how many notes, the terminal is shown.
const MOST_SHOWN: usize = 5;

/// `week3-feedback` for `week3.csv`.
pub fn folder_beside(gradebook: &Path) -> PathBuf {
    gradebook
        .with_file_name(format!("{}-feedback", gradebook.file_stem().unwrap_or_default().display()))
}

impl Results<'_> {
    fn waiting(&self, test: impl Fn(&Mark) -> bool) -> usize {
        let marks = self.marked().flat_map(|script| script.1);
        marks.filter(|mark| mark.earned.is_none() && test(mark)).count()
    }

    /// Who has no mark, and what was done along the way. Only the report has all of a long list.
    fn remarks(&self, is_whole: bool) -> String {
        let most = if is_whole { usize::MAX } else { MOST_SHOWN };
        let more = |count: usize| match count.saturating_sub(most) {
            0 => None,
            rest => Some(format!("and {rest} more, in report.txt")),
        };
        let scripts = self.key.students.iter().zip(&self.scripts);
        let unmarked = scripts.filter(|(_, marks)| marks.is_none());
        let unmarked = Vec::from_iter(unmarked.map(|(handout, _)| handout.student.label()));
        let names = Vec::from_iter(unmarked.iter().take(most).cloned().chain(more(unmarked.len())));
        let mut text = String::new();
        if !names.is_empty() {
            text += &format!("No mark: {}.\n", names.join("; "));
        }
        for note in self.notes.iter().take(most).cloned().chain(more(self.notes.len())) {
            text += &format!("Note: {note}\n");
        }
        text
    }

    /// Which questions the class found hard, and what is left to do.
    pub fn summary(&self, gradebook: &Path, is_whole: bool) -> String {
        let (marked, folder) = (self.marked().count(), folder_beside(gradebook));
        let mut text = format!("{marked} of {} students marked.\n", self.key.students.len());
        text += &self.remarks(is_whole);
        let mut questions = Vec::new();
        for (index, &points) in
            self.key.points.iter().enumerate().filter(|question| *question.1 > 0.0)
        {
            let marks: Vec<&Mark> = self.marked().map(|script| &script.1[index]).collect();
            let earned: Vec<f64> = marks.iter().filter_map(|mark| mark.earned).collect();
            if 2 * earned.len() > marked {
                let share = earned.iter().sum::<f64>() / points / earned.len() as f64;
                let full = earned.iter().filter(|&&score| score >= points).count();
                let blank = marks.iter().filter(|mark| mark.answer.is_empty()).count();
                let kind = marks[0].kind().to_string();
                questions.push((
                    share,
                    format!(
                        "{:>8}  {kind:<9}  {:>6.0}%  {full:>5}  {blank:>5}\n",
                        index + 1,
                        share * 100.0
                    ),
                ));
            }
        }
        questions.sort_by(|a, b| a.0.total_cmp(&b.0));
        if !questions.is_empty() {
            text += "Hardest first:\nquestion  kind       average  right  blank\n";
            text.extend(questions.into_iter().map(|question| question.1));
        }
        let folder = folder.display();
        for (what, are_proofs) in [("Proofs", true), ("Answers", false)] {
            let is_one = |mark: &Mark| (mark.kind() == Kind::Proof) == are_proofs;
            if let waiting @ 1.. = self.waiting(is_one) {
                text += &format!(
                    "{what} not yet in the totals: {waiting}. Read {folder}/proofs.html, and fill in {folder}/marks.csv.\n"
                );
            }
        }
        if let waiting @ 1.. =
            self.waiting(|mark| mark.kind() == Kind::Code && !mark.answer.is_empty())
        {
            text += &format!(
                "Functions among those: {waiting}. `ferrers autograde {folder}/nbgrader` tries them with the real compiler.\n"
            );
        }
        text + &format!(
            "The gradebook is {}, and students' feedback is in {folder}/students.\n",
            gradebook.display()
        )
    }
}
