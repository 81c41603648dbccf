//! A file cut into rows, before its headings are known.

use super::Row;

/// One way to cut a file into cells: a sheet of a workbook, or text at one separator.
pub(super) struct Reading {
    /// The sheet's name, in a workbook that has several.
    pub sheet: Option<String>,
    pub separator: Option<u8>,
    pub rows: Vec<Row>,
}
