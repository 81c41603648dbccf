//! The totals, in the form that each system imports.

use std::str::FromStr;

use anyhow::{Error, Result, bail};

use super::mark::total;
use super::results::Results;
use crate::output::csv_text;
use crate::sheets::points::points_text;
use crate::sheets::roster::Student;

/// Where a gradebook is going.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Format {
    /// Canvas's five columns, and the total.
    #[default]
    Canvas,
    /// The columns by which Moodle can find a student, and the total.
    Moodle,
    /// For a spreadsheet: each question's mark, the total, and how many marks still wait.
    Plain,
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(match text.to_lowercase().as_str() {
            "canvas" => Self::Canvas,
            "moodle" => Self::Moodle,
            "plain" => Self::Plain,
            _ => bail!("choose canvas, moodle or plain"),
        })
    }
}

impl Results<'_> {
    /// A student with nothing to mark has a blank, and not a 0.
    pub fn gradebook(&self, format: Format) -> Result<String> {
        let (title, count) = (self.key.title.as_str(), self.key.points.len());
        let questions = Vec::from_iter((1..=count).map(|number| format!("Q{number}")));
        let headings = match format {
            Format::Canvas => {
                vec!["Student", "ID", "SIS User ID", "SIS Login ID", "Section", title]
            }
            Format::Moodle => vec!["Full name", "ID number", "Email address", title],
            Format::Plain => ["id", "name", "email"]
                .into_iter()
                .chain(questions.iter().map(String::as_str))
                .chain(["waiting", "total"])
                .collect(),
        };
        let rows = self.key.students.iter().zip(&self.scripts).map(|(handout, marks)| {
            let student @ Student { id, name, sis_user_id, login, section, .. } = &handout.student;
            let school_id = if sis_user_id.is_empty() && !self.key.is_canvas() {
                student.real_id()
            } else {
                sis_user_id
            };
            let names: &[&str] = match format {
                // Canvas takes `ID` for its own number, so a school's id there names someone else.
                Format::Canvas => {
                    &[name, if self.key.is_canvas() { id } else { "" }, school_id, login, section]
                }
                Format::Moodle => &[name, school_id, student.address()],
                Format::Plain => &[id, name, student.address()],
            };
            let mut row = Vec::from_iter(names.iter().map(|&cell| cell.to_owned()));
            if format == Format::Plain {
                let earned = |index: usize| marks.as_ref()?[index].earned;
                row.extend(
                    (0..count).map(|index| earned(index).map(points_text).unwrap_or_default()),
                );
                let waiting = marks
                    .as_ref()
                    .map(|_| (0..count).filter(|&index| earned(index).is_none()).count());
                row.push(waiting.map(|number| number.to_string()).unwrap_or_default());
            }
            row.push(marks.as_deref().map(total).map(points_text).unwrap_or_default());
            row
        });
        let text =
            csv_text([headings.into_iter().map(String::from).collect()].into_iter().chain(rows))?;
        // With a byte-order mark, Excel reads accents properly.
        Ok(if format == Format::Plain { format!("\u{feff}{text}") } else { text })
    }
}
