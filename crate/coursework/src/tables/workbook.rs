//! Tables in the workbooks of Excel and LibreOffice.

use std::collections::BTreeMap;
use std::io::Cursor;

use anyhow::{Context, Result, bail, ensure};
use calamine::{Data, Reader, Sheets, open_workbook_auto_from_rs};

use super::Row;
use super::reading::Reading;
use crate::archive::{Archive, is_zip};

const MOST_UNPACKED_MEGABYTES: u64 = 100;
const MOST_COLUMNS: u32 = 1000;
const MOST_ROWS: u32 = 50_000;

/// Each sheet that has anything in it.
pub(super) fn sheets(name: &str, bytes: &[u8]) -> Result<Vec<Reading>> {
    let read = || {
        if is_zip(bytes) {
            Archive::open(Cursor::new(bytes))?.check_size(MOST_UNPACKED_MEGABYTES)?;
        }
        let Ok(mut book) = open_workbook_auto_from_rs(Cursor::new(bytes)) else {
            bail!(
                "it is not a workbook, or is damaged, or has a password; save it as .xlsx, .ods or CSV"
            );
        };
        let mut sheets = Vec::new();
        for sheet in book.sheet_names() {
            let rows =
                rows(&mut book, &sheet).with_context(|| format!("in its sheet `{sheet}`"))?;
            if !rows.is_empty() {
                sheets.push(Reading { sheet: Some(sheet), separator: None, rows });
            }
        }
        if let [only] = &mut sheets[..] {
            only.sheet = None;
        }
        Ok(sheets)
    };
    read().with_context(|| format!("cannot read {name}"))
}

fn rows(book: &mut Sheets<Cursor<&[u8]>>, sheet: &str) -> Result<Vec<Row>> {
    let mut rows = BTreeMap::<u32, Vec<String>>::new();
    let mut put = |(row, column): (u32, u32), value: &Data| {
        if *value != Data::Empty {
            ensure!(
                row < MOST_ROWS && column < MOST_COLUMNS,
                "there is a cell beyond row 50,000 or column 1,000, which are the limits"
            );
            let cells = rows.entry(row).or_default();
            cells.resize(cells.len().max(column as usize + 1), String::new());
            cells[column as usize] = text(value);
        }
        Ok(())
    };
    // A whole range would be as large as the box round its cells, however few they are.
    if let Sheets::Xlsx(book) = book {
        // A chart is a sheet too.
        let Ok(mut cells) = book.worksheet_cells_reader(sheet) else { return Ok(Vec::new()) };
        while let Some(cell) = cells.next_cell()? {
            put(cell.get_position(), &cell.get_value().clone().into())?;
        }
    } else {
        let range = book.worksheet_range(sheet)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            put((top + row as u32, left + column as u32), value)?;
        }
    }
    let row = |(row, cells): (u32, Vec<String>)| {
        Row::new(row as usize + 1, cells.iter().map(String::as_str))
    };
    Ok(rows.into_iter().filter_map(row).collect())
}

fn text(value: &Data) -> String {
    match value {
        Data::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
        }
        // Beyond this a spreadsheet has dropped digits, so the number must not look exact.
        Data::Float(number) if number.abs() >= 1e15 => format!("about {number:e}"),
        other => other.to_string().replace("\r\n", "\n"),
    }
}
