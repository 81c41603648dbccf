//! The sheets and the key as PDF.

use std::fs;
use std::path::Path;
use std::str::FromStr;

use anyhow::{Result, bail};
use ferrers_files::{read_text, write_whole};
use ferrers_process::browser::print_to_pdf;

/// The pages in `teacher` that are printed.
const PRINTED: [&str; 2] = ["sheets", "key"];

/// A size of paper, which parses from `a4` or `letter`.
#[derive(Clone, Copy)]
pub struct Paper(&'static str);

impl FromStr for Paper {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        match ["a4", "letter"].into_iter().find(|size| size.eq_ignore_ascii_case(text)) {
            Some(size) => Ok(Self(size)),
            None => bail!("the paper may be a4 or letter"),
        }
    }
}

/// Prints each page in `teacher` beside itself.
pub fn print(teacher: &Path, paper: Paper) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    for name in PRINTED {
        let [page, pdf] =
            ["html", "pdf"].map(|extension| scratch.path().join(format!("{name}.{extension}")));
        let html = read_text(&teacher.join(format!("{name}.html")))?;
        fs::write(&page, format!("{html}<style>@page {{ size: {} }}</style>", paper.0))?;
        print_to_pdf(&page, &pdf)?;
        write_whole(&teacher.join(format!("{name}.pdf")), fs::read(pdf)?)?;
    }
    Ok(())
}

/// Whether a PDF is older than its page.
pub fn is_stale(teacher: &Path) -> bool {
    let changed = |name: String| teacher.join(name).metadata().ok()?.modified().ok();
    PRINTED.into_iter().any(|name| {
        changed(format!("{name}.pdf"))
            .is_some_and(|pdf| Some(pdf) < changed(format!("{name}.html")))
    })
}
