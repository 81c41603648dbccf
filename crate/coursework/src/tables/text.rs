//! Tables that are text, with commas, semicolons, tabs or bars between their cells.

use anyhow::{Result, bail, ensure};

use super::Row;
use super::reading::Reading;

pub(super) fn readings(text: &str) -> Vec<Reading> {
    let separators =
        b",;\t|".iter().filter(|&&byte| byte == b',' || text.contains(char::from(byte)));
    let read = |&separator: &u8| Reading {
        sheet: None,
        separator: Some(separator),
        rows: rows(text, separator),
    };
    separators.map(read).collect()
}

/// Each line as a row of one cell.
pub(super) fn lines(text: &str) -> Vec<Row> {
    // No real file has this byte.
    rows(text, 1)
}

fn rows(text: &str, separator: u8) -> Vec<Row> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    // The text is valid UTF-8 and rows may be ragged, so no record can fail.
    let rows = reader.into_records().flatten().filter_map(|record| {
        let (line, byte) =
            record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        let blank_lines = text[byte..].bytes().take_while(|&byte| byte == b'\n').count();
        Row::new(line + blank_lines, record.iter())
    });
    rows.collect()
}

/// Fails if a stray separator or quotation mark has moved any cell.
pub(super) fn check(
    name: &str,
    text: &str,
    separator: u8,
    width: usize,
    body: &[Row],
) -> Result<()> {
    for row in body {
        ensure!(
            row.cells.iter().skip(width).all(String::is_empty),
            "{name}, line {}: it has more cells than there are headings; put quotes round a cell \
             that has a `{}` in it",
            row.line,
            char::from(separator).escape_default()
        );
    }
    if let Some(last) = body.last().filter(|_| text.matches('"').count() % 2 == 1)
        && last.cells.iter().any(|cell| cell.contains('\n'))
    {
        bail!("{name}, line {}: a quotation mark is never closed", last.line);
    }
    Ok(())
}
