//! Tables of students, as spreadsheets, forms and course systems export them.

pub mod columns;
mod headings;
mod reading;
mod row;
mod text;
mod workbook;

use std::cmp::Reverse;

use anyhow::{Result, ensure};

use crate::archive::is_zip;
use columns::{Chosen, Columns};
pub use headings::{Purpose, Role};
use reading::Reading;
pub use row::Row;

/// The headings are sought among this many rows, below any titles.
const TITLE_ROWS: usize = 20;
pub const MOST_MEGABYTES: u64 = 20;

pub struct Table {
    /// The file, for messages.
    pub name: String,
    pub columns: Columns,
    /// Those below the headings.
    pub rows: Vec<Row>,
    /// Whether it has no headings and no columns to be told apart, so that each row is one cell.
    pub is_bare_list: bool,
    /// What else the file holds, which was not read.
    pub unread: Vec<String>,
}

impl Table {
    /// The headings are the row in which most cells are understood.
    pub fn read(name: &str, bytes: &[u8], purpose: Purpose, chosen: &[Chosen]) -> Result<Self> {
        let is_workbook = is_zip(bytes) || bytes.starts_with(b"\xd0\xcf\x11\xe0");
        let text = if is_workbook { String::new() } else { ferrers_stored::decode(name, bytes)? };
        let mut readings =
            if is_workbook { workbook::sheets(name, bytes)? } else { text::readings(&text) };
        let known = |row: &Row| {
            let is_known = |cell: &&String| {
                chosen.iter().any(|choice| choice.names(cell))
                    || headings::role_of(cell, purpose).is_some_and(|(_, is_sure)| is_sure)
            };
            row.cells.iter().filter(is_known).count()
        };
        let candidates = readings.iter().enumerate().flat_map(|(which, reading)| {
            let top = reading.rows.iter().take(TITLE_ROWS).enumerate();
            top.map(move |(index, row)| (known(row), Reverse(index), Reverse(which)))
        });
        let (which, top) = match candidates.max() {
            Some((1.., Reverse(index), Reverse(which))) => (Some(which), Some(index)),
            _ => (
                readings
                    .iter()
                    .position(|reading| Columns::guessed(&reading.rows).is_some() || is_workbook),
                None,
            ),
        };
        let Some(which) = which else {
            let columns = Columns::of_bare_list();
            let rows = text::lines(&text);
            return Ok(Self {
                name: name.into(),
                columns,
                rows,
                is_bare_list: true,
                unread: Vec::new(),
            });
        };
        let Reading { sheet, separator, mut rows } = readings.remove(which);
        let name = sheet.map_or(name.into(), |sheet| format!("{name}, sheet {sheet}"));
        let unread = readings
            .into_iter()
            .filter_map(|reading| Some(format!("the sheet `{}`", reading.sheet?)))
            .collect();
        let Some(top) = top else {
            let guessed = Columns::guessed(&rows);
            let is_bare_list = guessed.is_none() && chosen.is_empty();
            let mut columns = guessed.unwrap_or_else(Columns::of_bare_list);
            columns.choose(&name, chosen)?;
            if is_bare_list {
                rows.iter_mut().for_each(Row::join);
            }
            return Ok(Self { name, columns, rows, is_bare_list, unread });
        };
        let mut body = rows.split_off(top + 1);
        let headings = &rows[top].cells;
        if let Some(separator) = separator {
            text::check(&name, &text, separator, headings.len(), &body)?;
        }
        let folded =
            |cells: &[String]| Vec::from_iter(cells.iter().map(|cell| crate::names::folded(cell)));
        body.retain(|row| folded(&row.cells) != folded(headings));
        let mut columns = Columns::headed(headings, purpose);
        columns.choose(&name, chosen)?;
        ensure!(
            columns.name_students(),
            "{name} needs a column headed `id`, `name` or `email`. Name yours with --column, as in --column id=B"
        );
        Ok(Self { name, columns, rows: body, is_bare_list: false, unread })
    }

    /// `file, line N`.
    pub fn place(&self, row: &Row) -> String {
        format!("{}, line {}", self.name, row.line)
    }

    /// Which columns were used, and which were not, for the teacher.
    pub fn account(&self) -> String {
        let unused = self.columns.unused(&self.rows).into_iter().chain(self.unread.clone());
        let unused = match Vec::from_iter(unused) {
            none if none.is_empty() => String::new(),
            some => format!(" Not used: {}.", some.join(", ")),
        };
        format!("{}: {}.{unused}", self.name, self.columns.used())
    }
}
