//! Reading answers and marks from CSV.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, bail, ensure};

use super::class::{Class, GivenMark, Submission};
use crate::rows::{Row, Spreadsheet};
use crate::sheets::roster::{self, Student};

/// The number in a simplified heading such as `q3`, `3`, `question3` or `response3`.
fn question_in(heading: &str) -> Option<usize> {
    ["question", "response", "answer", "q", ""]
        .iter()
        .find_map(|start| heading.strip_prefix(start)?.parse().ok())
}

/// A file with a row for each student and a column for each question.
struct Grid {
    sheet: Spreadsheet,
    /// By the question's number.
    columns: BTreeMap<usize, usize>,
}

impl Grid {
    fn read(path: &Path, class: &Class) -> Result<Self> {
        let sheet = Spreadsheet::read(path, |heading| {
            roster::is_heading(heading)
                || heading.starts_with('q') && question_in(heading).is_some()
        })?;
        let (file, count) = (path.display(), class.key.points.len());
        ensure!(
            sheet.headings.iter().any(|own| roster::is_heading(own)),
            "{file} needs a column headed `id` or `name`"
        );
        let mut columns = BTreeMap::new();
        for (column, heading) in sheet.headings.iter().enumerate() {
            let Some(number) = question_in(heading) else { continue };
            ensure!(
                (1..=count).contains(&number),
                "{file} has a column for question {number}, but the sheet has {count}"
            );
            ensure!(
                columns.insert(number, column).is_none(),
                "{file} has two columns for question {number}"
            );
        }
        ensure!(!columns.is_empty(), "{file} needs columns headed Q1, Q2 and so on");
        Ok(Self { sheet, columns })
    }

    /// The rows with their students. A row that names nobody in the class is reported.
    fn rows(&self, path: &Path, class: &mut Class) -> Vec<(usize, &Row)> {
        let mut rows = Vec::new();
        for row in &self.sheet.rows {
            let named = Student::of_row(&self.sheet, row).unwrap_or_default();
            // A name is trusted only where there is no id to contradict it.
            match class.named(if named.id.is_empty() { &named.name } else { &named.id }) {
                Some(student) => rows.push((student, row)),
                None => class.problems.push(format!(
                    "{}, line {} was not marked: `{}` is not one student of this class",
                    path.display(),
                    row.line,
                    named.label()
                )),
            }
        }
        rows
    }
}

pub fn collect_answers(path: &Path, class: &mut Class) -> Result<()> {
    let grid = Grid::read(path, class)?;
    for (student, row) in grid.rows(path, class) {
        let cells = grid
            .columns
            .iter()
            .map(|(&number, &column)| (number, row.get(Some(column)).to_owned()));
        // Moodle writes a dash for no response.
        let answers = cells.filter(|(_, text)| !text.is_empty() && text != "-").collect();
        class.submissions[student].push(Submission {
            place: format!("line {}", row.line),
            is_in_place: true,
            answers,
        });
    }
    Ok(())
}

pub fn collect_marks(path: &Path, class: &mut Class) -> Result<()> {
    let grid = Grid::read(path, class)?;
    for (student, row) in grid.rows(path, class) {
        for (&number, &column) in
            grid.columns.iter().filter(|cell| !row.get(Some(*cell.1)).is_empty())
        {
            let (text, most) = (row.get(Some(column)), class.key.points[number - 1]);
            let place = format!("{}, line {}", path.display(), row.line);
            let Some(points) =
                text.replace(',', ".").parse().ok().filter(|points| (0.0..=most).contains(points))
            else {
                bail!(
                    "{place}: the mark for question {number} must be from 0 to {most}, but it is `{text}`"
                );
            };
            let comment = row.get(grid.sheet.column(&[&format!("q{number}comment")])).into();
            if class.given.insert((student, number), GivenMark { points, comment }).is_some() {
                bail!("{place}: {} already has a mark for question {number}", class.label(student));
            }
        }
    }
    Ok(())
}
