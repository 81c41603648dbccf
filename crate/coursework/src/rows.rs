//! Rows and columns, as spreadsheets and course systems export them.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use ferrers_stored::read_text;
use unicode_normalization::UnicodeNormalization;

/// The headings are sought among this many rows, below any titles.
const TITLE_ROWS: usize = 20;

/// A row that is not empty.
pub struct Row {
    /// The line of the file on which it starts.
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    /// A cell, or nothing if the column or the cell is absent.
    pub fn get(&self, column: Option<usize>) -> &str {
        column.and_then(|column| self.cells.get(column)).map_or("", String::as_str)
    }
}

/// A file of rows.
pub struct Spreadsheet {
    /// In lower case, with only letters and digits. Empty if no headings were found.
    pub headings: Vec<String>,
    /// The rows below the headings. Without headings, each line is a row of one cell.
    pub rows: Vec<Row>,
}

impl Spreadsheet {
    /// Reads up to 20 MB. The headings are the first row with a cell that `is_heading`, and the
    /// separator is whichever of comma, semicolon, tab and bar shows the most such cells.
    pub fn read(path: &Path, is_heading: impl Fn(&str) -> bool) -> Result<Self> {
        let text = read_text(path, 20)?;
        let known =
            |row: &Row| row.cells.iter().filter(|cell| is_heading(&simplified(cell))).count();
        let candidates = b",;\t|".iter().flat_map(|&separator| {
            let top = rows(&text, separator).take(TITLE_ROWS).enumerate();
            top.map(move |(index, row)| {
                (known(&row), std::cmp::Reverse(index), separator == b',', separator)
            })
        });
        let Some((1.., std::cmp::Reverse(index), _, separator)) = candidates.max() else {
            // No real file has this byte, so each line stays whole.
            return Ok(Self { headings: Vec::new(), rows: rows(&text, 1).collect() });
        };
        let mut rows: Vec<Row> = rows(&text, separator).collect();
        let body = rows.split_off(index + 1);
        let headings: Vec<String> = rows[index].cells.iter().map(|cell| simplified(cell)).collect();
        for row in &body {
            ensure!(
                row.cells.iter().skip(headings.len()).all(String::is_empty),
                "{}, line {}: it has more cells than there are headings; put quotes round a cell that has a `{}` in it",
                path.display(),
                row.line,
                char::from(separator).escape_default()
            );
        }
        if let Some(last) = body.last().filter(|_| text.matches('"').count() % 2 == 1)
            && last.cells.iter().any(|cell| cell.contains('\n'))
        {
            bail!("{}, line {}: a quotation mark is never closed", path.display(), last.line);
        }
        let is_repeat =
            |row: &Row| row.cells.iter().map(|cell| simplified(cell)).eq(headings.iter().cloned());
        Ok(Self { rows: body.into_iter().filter(|row| !is_repeat(row)).collect(), headings })
    }

    /// The column with the first of these headings that is present.
    pub fn column(&self, names: &[&str]) -> Option<usize> {
        names.iter().find_map(|name| self.headings.iter().position(|heading| heading == name))
    }
}

/// `SIS User-ID` as `sisuserid`.
pub fn simplified(heading: &str) -> String {
    heading.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    // The text is valid UTF-8 and rows may be ragged, so no record can fail.
    let rows = reader.into_records().flatten().map(|record| {
        let (line, byte) =
            record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        let blank_lines = text[byte..].bytes().take_while(|&byte| byte == b'\n').count();
        Row { line: line + blank_lines, cells: record.iter().map(clean).collect() }
    });
    rows.filter(|row| row.cells.iter().any(|cell| cell.chars().any(|c| !",;\t".contains(c))))
}

/// Without padding, or the wrappers by which spreadsheets keep a cell as text.
fn clean(cell: &str) -> String {
    let cell = cell.trim_matches(|c: char| {
        c.is_whitespace() || ['\u{200b}', '\u{feff}', '\u{1a}'].contains(&c)
    });
    let unwrap = |start: &str| {
        cell.strip_prefix(start)?.strip_suffix('"').filter(|inner| !inner.contains('"'))
    };
    let cell = unwrap("=\"").or_else(|| unwrap("\"")).unwrap_or(cell);
    let guarded = cell
        .strip_prefix('\'')
        .filter(|rest| rest.starts_with(|c: char| "=+-@".contains(c) || c.is_ascii_digit()));
    guarded.unwrap_or(cell).replace('\u{a0}', " ").nfc().collect()
}
