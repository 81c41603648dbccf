//! Reading answers and marks from a table, with a row for each student.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use ferrers_stored::read_bytes;

use super::attempts::When;
use super::class::{Class, GivenMark, Response, Submission};
use crate::sheets::roster::is_not_student;
use crate::tables::columns::Chosen;
use crate::tables::{MOST_MEGABYTES, Purpose, Role, Row, Table};

/// The table, and the column of each question that has one.
fn read(
    name: &str,
    bytes: &[u8],
    chosen: &[Chosen],
    class: &mut Class,
) -> Result<(Table, BTreeMap<usize, usize>)> {
    let mut table = Table::read(name, bytes, Purpose::Work, chosen)?;
    if table.columns.are_canvas() && !class.key.is_canvas() {
        table.columns.drop_bare_id();
    }
    let (count, mut columns) = (class.key.points.len(), BTreeMap::new());
    for (column, role) in table.columns.roles() {
        let (Role::Question(number), label) = (role, table.columns.label(column)) else { continue };
        ensure!(
            (1..=count).contains(&number),
            "{name} has {label} for question {number}, but the sheet has {count}. If it is no \
             question, say --column ignore=HEADING"
        );
        if let Some(other) = columns.insert(number, column) {
            let other = table.columns.label(other);
            bail!(
                "{name} has both {other} and {label} for question {number}. Choose one with --column Q{number}=HEADING"
            );
        }
    }
    ensure!(
        !columns.is_empty(),
        "{name} needs columns headed Q1, Q2 and so on. Name yours with --column, as in --column Q1=C"
    );
    class.notes.push(table.account());
    Ok((table, columns))
}

/// The rows with their students. One that cannot be placed is reported.
fn rows_with_students<'a>(table: &'a Table, class: &mut Class) -> Vec<(usize, &'a Row)> {
    let mut rows = Vec::new();
    for row in &table.rows {
        let (directory, name) = (&class.directory, table.columns.name(row));
        let clue = |(column, role): (usize, Role)| {
            let what = if role == Role::Email { "the address" } else { "the id" };
            // Microsoft Forms has this where it did not ask.
            let text = Some(row.get(column)).filter(|text| !["", "anonymous"].contains(text))?;
            (role <= Role::Email).then(|| directory.id(what, text))
        };
        let mut clues = Vec::from_iter(table.columns.roles().filter_map(clue));
        clues.extend((!name.is_empty()).then(|| directory.name("the name", &name)));
        if !clues.is_empty() && is_not_student(table, row) && directory.owner(&clues).is_err() {
            class.notes.push(format!("{} is not a student's", table.place(row)));
        } else {
            rows.extend(class.owner(&table.place(row), &clues).map(|student| (student, row)));
        }
    }
    rows
}

pub fn collect_answers(
    name: &str,
    bytes: &[u8],
    chosen: &[Chosen],
    class: &mut Class,
) -> Result<()> {
    let (table, columns) = read(name, bytes, chosen, class)?;
    let absent =
        Vec::from_iter((1..=class.key.points.len()).filter(|number| !columns.contains_key(number)));
    let unasked = Vec::from_iter(
        absent.iter().filter(|&&number| !class.key.is_proof(number)).map(usize::to_string),
    );
    if !unasked.is_empty() {
        let unused = match table.columns.unused(&table.rows) {
            none if none.is_empty() => String::new(),
            some => format!(
                " These columns were not used: {}. Name one with --column Q{}=HEADING",
                some.join(", "),
                unasked[0]
            ),
        };
        class.problems.push(format!(
            "{name} has no column for question {}, so those marks wait for you.{unused}",
            unasked.join(", ")
        ));
    }
    for (student, row) in rows_with_students(&table, class) {
        let cells = columns.iter().map(|(&number, &column)| (number, row.get(column)));
        // Moodle writes a dash for no response.
        let typed = cells
            .filter(|(_, text)| !["", "-"].contains(text))
            .map(|(number, text)| (number, Response::plain(text)));
        let answers = typed
            .chain(absent.iter().map(|&number| (number, Response::doubtful("", ""))))
            .collect();
        let when = match table.columns.has(Role::Time) {
            true => When::read(&table.columns.first(row, &[Role::Time])),
            false => When::of(vec![row.line as u64]),
        };
        class.submissions[student].push(Submission {
            place: format!("line {}", row.line),
            when,
            answers,
        });
    }
    Ok(())
}

pub fn collect_marks(path: &Path, class: &mut Class) -> Result<()> {
    let (table, columns) =
        read(&path.display().to_string(), &read_bytes(path, MOST_MEGABYTES)?, &[], class)?;
    for (student, row) in rows_with_students(&table, class) {
        for (&number, &column) in columns.iter().filter(|cell| !row.get(*cell.1).is_empty()) {
            let (text, most, place) =
                (row.get(column), class.key.points[number - 1], table.place(row));
            let Some(points) =
                text.replace(',', ".").parse().ok().filter(|points| (0.0..=most).contains(points))
            else {
                bail!(
                    "{place}: the mark for question {number} must be from 0 to {most}, but it is `{text}`"
                );
            };
            let comment = table
                .columns
                .with(Role::Comment(number))
                .first()
                .map_or("", |&comment_column| row.get(comment_column))
                .into();
            if class.given.insert((student, number), GivenMark { points, comment }).is_some() {
                bail!(
                    "{place}: {} already has a mark for question {number}",
                    class.directory.label(student)
                );
            }
        }
    }
    Ok(())
}
