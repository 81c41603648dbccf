//! `new`, `sheet` and `grade`.

use std::io::Write;
use std::path::PathBuf;

use anstream::eprintln;
use anyhow::Result;
use clap::Args;
use ferrers_coursework::{
    Chosen, Dealt, Existing, Format, Marking, Paper, grade, make_sheets, new_sheet,
};

use crate::progress::with_spinner;

/// Write a sheet file to begin from, with comments and a seed of its own
#[derive(Args)]
#[command(after_help = "Examples:\n  ferrers new\n  ferrers new week3.toml --from restricted")]
pub struct New {
    /// The file to write
    #[arg(value_name = "SHEET.toml", default_value = "sheet.toml")]
    file: PathBuf,
    /// The ready sheet to copy: starter, first-steps, restricted, practice, laboratory or proofs
    #[arg(long, value_name = "NAME", default_value = "starter")]
    from: String,
}

impl New {
    pub fn run(self, out: &mut impl Write) -> Result<()> {
        new_sheet(&self.file, &self.from)?;
        let file = self.file.display();
        Ok(writeln!(
            out,
            "Wrote {file}. Change it as you like, and then make the sheets:\n  \
             ferrers sheet {file} --roster class.xlsx --out week1"
        )?)
    }
}

/// Make a different sheet of exercises for each student, and a key for the teacher
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ferrers sheet restricted.toml --roster class.csv --out week3\n  \
                        ferrers sheet restricted.toml --roster class.csv --out week3 --add"
)]
pub struct Sheet {
    /// The sheet file
    #[arg(value_name = "SHEET.toml")]
    file: PathBuf,
    /// The class list: a workbook or CSV, or one name to a line. Without it, one sample sheet
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// Which column of the class list is which, by its heading or letter: id=Candidate, name=B
    #[arg(long = "column", value_name = "WHAT=HEADING", requires = "roster")]
    columns: Vec<Chosen>,
    /// The folder in which to make students/ and teacher/
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Also print the sheets and the key as PDF, for both sides of a4 or letter paper
    #[arg(long, value_name = "PAPER", num_args = 0..=1, default_missing_value = "a4")]
    pdf: Option<Paper>,
    /// Add students who joined late: rewrite teacher/, and touch nobody's existing sheet
    #[arg(long, conflicts_with = "force")]
    add: bool,
    /// Replace any files that are in the way
    #[arg(long)]
    force: bool,
}

impl Sheet {
    pub fn run(self, out: &mut impl Write) -> Result<()> {
        let existing = match (self.add, self.force) {
            (true, _) => Existing::AddTo,
            (_, true) => Existing::Replace,
            _ => Existing::Keep,
        };
        let Dealt { sheets, different, notes } = with_spinner("Writing the sheets", || {
            let Self { file, roster, columns, out, pdf, .. } = &self;
            make_sheets(file, roster.as_deref(), columns, out, existing, *pdf)
        })?;
        notes.iter().for_each(|note| eprintln!("note: {note}"));
        if different < sheets {
            eprintln!(
                "note: some students have the same sheet (different sheets: {different}); more rules or questions would give more"
            );
        }
        let (plural, folder) = (if sheets == 1 { "" } else { "s" }, self.out.display());
        writeln!(
            out,
            "{sheets} sheet{plural} in {folder}/students, and the key in {folder}/teacher"
        )?;
        if self.pdf.is_some() {
            writeln!(out, "To print: {folder}/teacher/sheets.pdf and {folder}/teacher/key.pdf")?;
        }
        Ok(())
    }
}

/// Mark submissions, and write a gradebook and feedback for each student
#[derive(Args)]
#[command(after_help = "Examples:\n  ferrers grade week3 handed-in --out week3.csv\n  \
                        ferrers grade week3 answers.csv --out week3.csv --marks marks.csv --force")]
pub struct Grade {
    /// The folder that `ferrers sheet` made
    dir: PathBuf,
    /// A folder or zip of saved answers and notebooks, or a workbook or CSV of answers with columns id, Q1, Q2, …
    submissions: PathBuf,
    /// The gradebook. Everything else goes in FILE-feedback, beside it
    #[arg(long, value_name = "FILE.csv")]
    out: PathBuf,
    /// A CSV of marks given by hand or by nbgrader, which replace the automatic ones. Repeatable
    #[arg(long, value_name = "FILE")]
    marks: Vec<PathBuf>,
    /// Which column of the answers is which, by its heading or letter: Q3=F, ignore=ID
    #[arg(long = "column", value_name = "WHAT=HEADING")]
    columns: Vec<Chosen>,
    /// If a student's attempts differ, mark the latest
    #[arg(long)]
    latest: bool,
    /// What the gradebook is for: canvas, moodle or plain
    #[arg(long, default_value = "canvas")]
    format: Format,
    /// Replace the gradebook and feedback of an earlier run
    #[arg(long)]
    force: bool,
}

impl Grade {
    pub fn run(self, out: &mut impl Write) -> Result<()> {
        let Self { dir, submissions, out: gradebook, marks, columns, latest, format, force } = self;
        let how = Marking { marks, columns, latest, format, overwrite: force };
        let marked = with_spinner("Marking", || grade(&dir, &submissions, &gradebook, &how))?;
        marked.problems.iter().for_each(|problem| eprintln!("warning: {problem}"));
        Ok(write!(out, "{}", marked.summary)?)
    }
}
