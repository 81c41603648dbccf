//! How a class did, in a few lines for the teacher.

use std::path::{Path, PathBuf};

use ferrers::exercises::Kind;

use super::results::{Mark, Results};

/// `week3-feedback` for `week3.csv`.
pub fn folder_beside(gradebook: &Path) -> PathBuf {
    gradebook
        .with_file_name(format!("{}-feedback", gradebook.file_stem().unwrap_or_default().display()))
}

impl Results<'_> {
    fn waiting(&self, kind: Kind) -> usize {
        self.marked()
            .flat_map(|script| script.1)
            .filter(|mark| mark.kind() == kind && mark.earned.is_none())
            .count()
    }

    /// Which questions the class found hard, and what is left to do.
    pub fn summary(&self, gradebook: &Path) -> String {
        let (marked, folder) = (self.marked().count(), folder_beside(gradebook));
        let mut text = format!("{marked} of {} students marked.\n", self.key.students.len());
        let mut questions = Vec::new();
        for (index, &points) in
            self.key.points.iter().enumerate().filter(|question| *question.1 > 0.0)
        {
            let marks: Vec<&Mark> = self.marked().map(|script| &script.1[index]).collect();
            let earned: Vec<f64> = marks.iter().filter_map(|mark| mark.earned).collect();
            if marked > 0 && earned.len() == marked {
                let share = earned.iter().sum::<f64>() / points / marked as f64;
                let full = earned.iter().filter(|&&own| own >= points).count();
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
        if let waiting @ 1.. = self.waiting(Kind::Proof) {
            text += &format!(
                "Proofs not yet in the totals: {waiting}. Read {folder}/proofs.html, and fill in {folder}/marks.csv.\n"
            );
        }
        if let waiting @ 1.. = self.waiting(Kind::Code) {
            text += &format!(
                "Functions not yet in the totals: {waiting}. They are ready for nbgrader in {folder}/nbgrader.\n"
            );
        }
        text + &format!(
            "The gradebook is {}, and students' feedback is in {folder}/students.\n",
            gradebook.display()
        )
    }
}
