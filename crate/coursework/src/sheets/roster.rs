//! Class lists from Excel, Canvas, Moodle, Google Classroom and nbgrader, or with nothing but names.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use serde::{Deserialize, Serialize};

use crate::names::{shortened, words};
use crate::output::folder_name;
use crate::tables::columns::Chosen;
use crate::tables::{MOST_MEGABYTES, Purpose, Role, Row, Table};

const MOST_STUDENTS: usize = 5000;
const LONGEST_FOLDER: usize = 200;

/// A student's id is in the first of these that is filled in.
const IDS: [Role; 5] = [Role::Id, Role::SisId, Role::User, Role::SisLogin, Role::Email];
/// Rows that Canvas puts among the students.
const NOT_STUDENTS: [&str; 4] =
    ["points possible", "manual posting", "student, test", "test student"];
/// Words of a title or a total, which are in nobody's name.
const NOT_NAMES: &str = "total totals average overall points date class list roster register \
    students semester gesamt summe durchschnitt klasse klassenliste teilnehmer teilnehmerliste liste \
    classe moyenne etudiants lista clase alumnos promedio totale elenco studenti turma alunos totaal";

/// One student, with the columns that a gradebook must give back.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Eq, Serialize)]
pub struct Student {
    pub id: String,
    pub name: String,
    pub sis_user_id: String,
    pub login: String,
    pub section: String,
    /// Empty in the keys of the first release, where `login` may have it.
    #[serde(default)]
    pub email: String,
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

    /// Their address, if the class list had one.
    pub fn address(&self) -> &str {
        [&self.email, &self.login, &self.id]
            .into_iter()
            .find(|field| field.contains('@'))
            .map_or("", String::as_str)
    }

    /// Their id, unless it was made from their name, or is only their address.
    pub fn real_id(&self) -> &str {
        if self.id == id_from(&self.name) && self.id != self.name || self.id.contains('@') {
            ""
        } else {
            &self.id
        }
    }

    fn of_row(table: &Table, row: &Row) -> Self {
        let (columns, cell) = (&table.columns, |roles: &[Role]| table.columns.first(row, roles));
        let name = match table.is_bare_list {
            true => unnumbered(&columns.name(row)).trim_end_matches([',', ';']).into(),
            false => columns.name(row),
        };
        let id = if IDS.iter().any(|&role| columns.has(role)) {
            whole(&cell(&IDS)).into()
        } else {
            id_from(&name)
        };
        Self {
            name: if name.is_empty() { id.clone() } else { name },
            id,
            sis_user_id: cell(&[Role::SisId]),
            login: cell(&[Role::SisLogin, Role::Email, Role::User]),
            section: cell(&[Role::Section]),
            email: cell(&[Role::Email]),
        }
    }
}

/// A spreadsheet may have taken an id for a number.
pub fn whole(id: &str) -> &str {
    id.strip_suffix(".0").filter(|digits| digits.parse::<u64>().is_ok()).unwrap_or(id)
}

/// `3. Ada King`, or `- Ada King`, as `Ada King`.
fn unnumbered(line: &str) -> &str {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let marks: &[char] = if rest.len() < line.len() { &['.', ')'] } else { &['-', '*', '•'] };
    let name = rest.strip_prefix(marks).map(str::trim_start);
    name.filter(|name| name.starts_with(char::is_alphabetic)).unwrap_or(line)
}

/// `Ada King, Jr.` as `ada-king-jr`.
fn id_from(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect::<Vec<_>>().join("-")
}

/// Whether a row that stands among the students is a title, a total or the like.
pub fn is_not_student(table: &Table, row: &Row) -> bool {
    let naming = table.columns.roles().filter(|&(_, role)| role < Role::Section);
    let cells = naming.map(|(column, _)| row.get(column));
    let filled = Vec::from_iter(cells.filter(|cell| !cell.is_empty()));
    let is_no_name = |cell: &str| {
        let is_listed = |word: &String| NOT_NAMES.split_whitespace().any(|listed| listed == word);
        !cell.contains('@') && (words(cell).iter().any(is_listed) || cell.ends_with(':'))
    };
    match filled[..] {
        _ if NOT_STUDENTS.contains(&table.columns.name(row).to_lowercase().as_str()) => true,
        [] => true,
        [only] => is_no_name(only),
        // A total, and its figure in the next cell.
        [first, second] => is_no_name(first) && second.len() < 5 && second.parse::<f64>().is_ok(),
        _ => false,
    }
}

/// The students of a class list, and what the teacher should be told of it.
pub struct Roster {
    pub students: Vec<Student>,
    /// Whether its ids are Canvas's own numbers.
    pub is_canvas: bool,
    pub notes: Vec<String>,
}

pub fn read(path: &Path, chosen: &[Chosen]) -> Result<Roster> {
    let (file, bytes) =
        (path.display().to_string(), ferrers_stored::read_bytes(path, MOST_MEGABYTES)?);
    let table = Table::read(&file, &bytes, Purpose::ClassList, chosen)?;
    ensure!(table.rows.len() <= MOST_STUDENTS, "{file} has too many rows: the limit is 5,000");
    let is_odd_one_out = odd_one_out(&table);
    let (mut students, mut lines, mut notes) = (Vec::new(), HashMap::new(), vec![table.account()]);
    for row in &table.rows {
        if is_not_student(&table, row) || is_odd_one_out(row) {
            let text = shortened(row.cells.join(" ").trim());
            notes.push(format!("{} was not taken for a student: `{text}`", table.place(row)));
            continue;
        }
        let student = Student::of_row(&table, row);
        check(&table, row, &student)?;
        if let Some(earlier) = lines.insert(student.id.to_lowercase(), row.line) {
            bail!(
                "{}: the id `{}` is already on line {earlier}; every student needs an id of their own",
                table.place(row),
                student.id
            );
        }
        students.push(student);
    }
    ensure!(!students.is_empty(), "{file} has no students");
    Ok(Roster { students, is_canvas: table.columns.are_canvas(), notes })
}

/// In a bare list, a title is the line that has no number before it, or that has one inside it.
fn odd_one_out(table: &Table) -> impl Fn(&Row) -> bool {
    let is_numbered = |row: &Row| unnumbered(row.get(0)) != row.get(0);
    let has_figure = |row: &Row| {
        let line = unnumbered(row.get(0));
        line.contains(' ') && line.contains(|c: char| c.is_ascii_digit())
    };
    let most = |test: &dyn Fn(&Row) -> bool| {
        2 * table.rows.iter().filter(|row| test(row)).count() > table.rows.len()
    };
    let (numbered, named) = (most(&is_numbered), most(&|row| !has_figure(row)));
    move |row| {
        table.is_bare_list && if numbered { !is_numbered(row) } else { named && has_figure(row) }
    }
}

fn check(table: &Table, row: &Row, student: &Student) -> Result<()> {
    let (place, Student { id, name, .. }) = (table.place(row), student);
    let has_columns = name.contains(';')
        || row.get(0).contains('\t')
        || name.contains(',') && name.contains(|c: char| c.is_ascii_digit() || c == '@');
    ensure!(
        !(table.is_bare_list && has_columns),
        "{place}: there are several columns, but no heading such as `id` or `name` to tell them \
         apart. Add headings, or name them with --column, as in --column id=A --column name=B"
    );
    ensure!(!id.is_empty(), "{place}: {name} has no id");
    let is_rounded = id.starts_with("about ")
        || id.to_lowercase().contains("e+") && id.replace(',', ".").parse::<f64>().is_ok();
    ensure!(
        !is_rounded,
        "{place}: a spreadsheet has rounded the id to {id}; save that column as text"
    );
    ensure!(
        student.folder().len() <= LONGEST_FOLDER,
        "{place}: the id is too long to name a folder"
    );
    Ok(())
}
