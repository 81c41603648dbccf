//! The cells of a file: a Rust file is one cell, and a notebook has its own.

use std::path::Path;

use anyhow::{Context, Result};
use serde::Deserialize;

/// The largest file, in megabytes. A notebook's pictures take most of that.
const LARGEST: u64 = 100;

/// A cell of a file.
pub struct Script {
    /// Its text.
    pub code: String,
    /// Whether the notebook says that it is meant to fail.
    pub may_fail: bool,
}

#[derive(Deserialize)]
struct Notebook {
    cells: Vec<Cell>,
}

#[derive(Deserialize)]
struct Cell {
    cell_type: String,
    source: Lines,
    #[serde(default)]
    metadata: Metadata,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Lines {
    Joined(String),
    Apart(Vec<String>),
}

#[derive(Default, Deserialize)]
struct Metadata {
    #[serde(default)]
    tags: Vec<String>,
}

impl Script {
    /// Whether it is a whole program, which as a cell only defines its `main`.
    pub fn never_calls_main(&self) -> bool {
        let words = crate::lexical::tokens(&self.code).map(|(_, place)| &self.code[place]);
        self.code.contains("fn main(") && words.filter(|word| *word == "main").count() == 1
    }

    /// The cells of code in an `.ipynb` file, or the whole of any other.
    pub fn read(path: &Path) -> Result<Vec<Self>> {
        let code = ferrers_stored::read_text(path, LARGEST)?;
        if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ipynb")) {
            return Ok(vec![Self { code, may_fail: false }]);
        }
        let notebook: Notebook = serde_json::from_str(&code)
            .with_context(|| format!("{} is not a Jupyter notebook", path.display()))?;
        let script = |cell: Cell| Self {
            code: match cell.source {
                Lines::Joined(code) => code,
                Lines::Apart(lines) => lines.concat(),
            },
            may_fail: cell.metadata.tags.iter().any(|tag| tag == "raises-exception"),
        };
        Ok(notebook.cells.into_iter().filter(|cell| cell.cell_type == "code").map(script).collect())
    }
}
