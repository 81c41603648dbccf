//! Class lists from Excel, Canvas, Moodle and nbgrader, or with nothing but names.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use serde::{Deserialize, Serialize};

use crate::output::folder_name;
use crate::rows::{Row, Spreadsheet};

const MOST_STUDENTS: usize = 5000;
const LONGEST_FOLDER: usize = 200;

/// Headings, simplified. A student's id is in the first of `IDS` that is filled in.
const IDS: [&str; 12] = [
    "id",
    "idnumber",
    "studentid",
    "studentnumber",
    "studentno",
    "userid",
    "sisuserid",
    "username",
    "sisloginid",
    "login",
    "emailaddress",
    "email",
];
const NAMES: [&str; 5] = ["student", "name", "fullname", "studentname", "names"];
const FIRST_NAMES: [&str; 4] = ["firstname", "givenname", "forename", "first"];
const LAST_NAMES: [&str; 4] = ["lastname", "surname", "familyname", "last"];
const LOGINS: [&str; 5] = ["sisloginid", "emailaddress", "email", "username", "login"];
/// Rows that Canvas puts among the students.
const NOT_STUDENTS: [&str; 4] =
    ["points possible", "manual posting", "student, test", "test student"];

/// One student, with the columns that a gradebook must give back.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Eq, Serialize)]
pub struct Student {
    pub id: String,
    pub name: String,
    pub sis_user_id: String,
    pub login: String,
    pub section: String,
}

impl Student {
    pub fn sample() -> Self {
        Self { id: "sample".into(), name: "Sample".into(), ..Self::default() }
    }

    pub fn folder(&self) -> String {
        folder_name(&self.id)
    }

    /// Name and id, for a message.
    pub fn label(&self) -> String {
        if self.name == self.id { self.id.clone() } else { format!("{} ({})", self.name, self.id) }
    }

    /// The student in a row under a roster's headings, or `None` for a row that is not a student.
    pub fn of_row(sheet: &Spreadsheet, row: &Row) -> Option<Self> {
        let cell = |names: &[&str]| {
            let filled = names
                .iter()
                .map(|name| row.get(sheet.column(&[name])))
                .find(|cell| !cell.is_empty());
            filled.unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let name = match cell(&NAMES) {
            _ if sheet.headings.is_empty() => row.cells[0]
                .trim_end_matches([',', ';'])
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" "),
            name if name.is_empty() => {
                format!("{} {}", cell(&FIRST_NAMES), cell(&LAST_NAMES)).trim().into()
            }
            name => name,
        };
        let id = if sheet.column(&IDS).is_some() { cell(&IDS) } else { id_from(&name) };
        // A spreadsheet may have taken an id for a number.
        let id = id
            .strip_suffix(".0")
            .filter(|digits| digits.parse::<u64>().is_ok())
            .unwrap_or(&id)
            .to_owned();
        if NOT_STUDENTS.contains(&name.to_lowercase().as_str()) || name.is_empty() && id.is_empty()
        {
            return None;
        }
        let name = if name.is_empty() { id.clone() } else { name };
        Some(Self {
            id,
            name,
            sis_user_id: cell(&["sisuserid"]),
            login: cell(&LOGINS),
            section: cell(&["section"]),
        })
    }
}

/// Whether a simplified heading is one by which students are named.
pub fn is_heading(heading: &str) -> bool {
    [&IDS[..], &NAMES, &FIRST_NAMES, &LAST_NAMES].concat().contains(&heading)
}

/// `Ada King, Jr.` as `ada-king-jr`.
pub fn id_from(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect::<Vec<_>>().join("-")
}

pub fn read(path: &Path) -> Result<Vec<Student>> {
    let sheet = Spreadsheet::read(path, is_heading)?;
    let file = path.display();
    ensure!(sheet.rows.len() <= MOST_STUDENTS, "{file} has too many rows: the limit is 5,000");
    let (mut students, mut lines) = (Vec::new(), HashMap::new());
    for row in &sheet.rows {
        let Some(student) = Student::of_row(&sheet, row) else { continue };
        let (line, id, name) = (row.line, &student.id, &student.name);
        let has_columns = name.contains(';')
            || row.cells[0].contains('\t')
            || name.contains(',') && name.contains(|c: char| c.is_ascii_digit() || c == '@');
        if sheet.headings.is_empty() && has_columns {
            bail!(
                "{file}, line {line}: there are several columns, but no heading such as `id` or `name` to tell them apart"
            );
        }
        ensure!(!id.is_empty(), "{file}, line {line}: {name} has no id");
        let rounded =
            id.to_lowercase().contains("e+") && id.replace(',', ".").parse::<f64>().is_ok();
        ensure!(
            !rounded,
            "{file}, line {line}: a spreadsheet has rounded the id to {id}; save that column as text"
        );
        ensure!(
            student.folder().len() <= LONGEST_FOLDER,
            "{file}, line {line}: the id is too long to name a folder"
        );
        if let Some(earlier) = lines.insert(id.to_lowercase(), line) {
            bail!(
                "{file}, line {line}: the id `{id}` is already on line {earlier}; every student needs an id of their own"
            );
        }
        students.push(student);
    }
    ensure!(!students.is_empty(), "{file} has no students");
    Ok(students)
}
