//! The files that marking writes: the gradebook, the scores, and the pages of feedback.

use std::path::Path;

use anyhow::Result;
use ferrers::exercises::Kind;
use minijinja::context;

use super::gradebook::Format;
use super::mark::{Mark, total};
use super::nbgrader;
use super::results::Results;
use super::summary::folder_beside;
use crate::output::{Output, csv_text};
use crate::sheets::pages::Pages;
use crate::sheets::points::points_text;
use crate::sheets::roster::Student;

impl Results<'_> {
    pub fn files(&self, gradebook: &Path, format: Format) -> Result<Output> {
        let (pages, folder, mut output) =
            (Pages::new()?, folder_beside(gradebook), Output::default());
        output.keep_private(folder.clone());
        output.keep_private(gradebook.into());
        let (title, possible) = (&self.key.title, self.key.points.iter().sum::<f64>());
        for (student, marks) in self.marked() {
            let page = context! { title, student, marks, possible, total => total(marks) };
            output.add(
                folder.join("students").join(student.folder() + ".html"),
                pages.render("feedback.html", &page)?,
            );
        }
        let all: Vec<usize> = (0..self.key.points.len()).collect();
        output.add(folder.join("scores.csv"), self.scores(&all, true)?);
        let report: String = self.problems.iter().map(|problem| format!("{problem}\n")).collect();
        output.add(folder.join("report.txt"), report + &self.summary(gradebook, true));

        let is_for_teacher = |mark: &&Mark| {
            mark.earned.is_none() || mark.warning.is_some() || mark.kind() == Kind::Proof
        };
        let has_any =
            |&index: &usize| self.marked().any(|(_, marks)| is_for_teacher(&&marks[index]));
        let undecided: Vec<usize> = all.into_iter().filter(has_any).collect();
        if !undecided.is_empty() || folder.join("proofs.html").exists() {
            let written = |(student, marks): (&Student, &[Mark])| {
                context! { student, marks => Vec::from_iter(marks.iter().filter(is_for_teacher)) }
            };
            let page =
                context! { title, scripts => self.marked().map(written).collect::<Vec<_>>() };
            output.add(folder.join("proofs.html"), pages.render("proofs.html", &page)?);
            output.add_if_absent(folder.join("marks.csv"), self.scores(&undecided, false)?);
        }
        nbgrader::add_course(self, &folder.join("nbgrader"), &mut output)?;
        output.add(gradebook.into(), self.gradebook(format)?);
        Ok(output)
    }

    /// A mark and a comment for each of these questions, filled in or left for the teacher.
    fn scores(&self, indices: &[usize], filled: bool) -> Result<String> {
        let mut headings = vec!["id".to_owned(), "name".to_owned()];
        for index in indices {
            headings.extend([format!("Q{}", index + 1), format!("Q{} comment", index + 1)]);
        }
        let mut rows = vec![headings];
        for (handout, marks) in self.key.students.iter().zip(&self.scripts) {
            let mut row = vec![handout.student.id.clone(), handout.student.name.clone()];
            for &index in indices {
                match marks {
                    Some(marks) if filled => {
                        row.push(marks[index].earned.map(points_text).unwrap_or_default());
                        row.push(marks[index].comment.clone());
                    }
                    _ => row.extend([String::new(), String::new()]),
                }
            }
            rows.push(row);
        }
        // With a byte-order mark, Excel reads accents properly.
        Ok(format!("\u{feff}{}", csv_text(rows)?))
    }
}
