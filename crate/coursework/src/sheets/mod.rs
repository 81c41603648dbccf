//! `ferrers sheet`: from a sheet file and a roster to what students and teacher are given.

mod dealt;
mod draws;
mod entry;
mod handout;
mod invented;
pub mod key;
mod line;
mod media;
mod moodle;
pub mod notebook;
pub mod pages;
pub mod points;
pub mod printing;
pub mod roster;
mod seed;
mod spec;
pub mod starter;
pub mod typeset;
mod wording;

use std::collections::HashSet;
use std::path::Path;

use anyhow::{Context, Result};
use ferrers_process::browser::printer;
use ferrers_sheet::Prose;
use minijinja::context;

use crate::output::Output;
use crate::tables::columns::Chosen;
use key::Key;
use pages::Pages;
use printing::Paper;
use roster::{Roster, Student};
use spec::{Mode, Spec};
use typeset::Typeset;

/// What to do about the files of an earlier run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Existing {
    /// Write nothing if any would change.
    Keep,
    /// Rewrite the teacher's, and give sheets only to students who have none.
    AddTo,
    /// Replace them.
    Replace,
}

/// How many sheets a class has.
pub struct Dealt {
    /// One for each student.
    pub sheets: usize,
    /// How many of those differ.
    pub different: usize,
    /// How the class list was read, and anything else that the teacher should know.
    pub notes: Vec<String>,
}

/// Makes `students` and `teacher` in the folder `out`. Without a roster there is one sample sheet.
/// With a size of paper, the sheets and the key are also printed as PDF.
pub fn make_sheets(
    file: &Path,
    roster: Option<&Path>,
    columns: &[Chosen],
    out: &Path,
    existing: Existing,
    paper: Option<Paper>,
) -> Result<Dealt> {
    let spec = Spec::read(file)?;
    if paper.is_some() {
        printer().context("nothing was written. Without --pdf, you can print from any browser")?;
    }
    let is_guessable = roster.is_some() && spec.seed == starter::PUBLISHED_SEED;
    let roster = match roster {
        Some(path) => roster::read(path, columns)?,
        None => Roster { students: vec![Student::sample()], is_canvas: false, notes: Vec::new() },
    };
    let mut key = Key::deal(&spec, &roster)?;
    if existing == Existing::AddTo {
        key = Key::read(out)?.extended_by(key, &spec)?;
        dealt::check(&key, out)?;
    }
    let advice =
        "Use --add for students who joined late, --force to replace everything, or another --out.";
    let (mut typeset, mut notes) = (Typeset::default(), roster.notes);
    files(&spec, &key, &mut typeset, out, existing)?.write(existing != Existing::Keep, advice)?;

    let left_as_text =
        |place: &str, fault: String| format!("in {place}, a formula is left as text. {fault}");
    for fault in Prose::new(&spec.instructions).faults {
        notes.push(left_as_text("the instructions", fault));
    }
    for (number, fault) in typeset.faults {
        notes.push(left_as_text(&format!("question {number}"), fault));
    }
    notes.extend(spec.notes());
    if is_guessable {
        notes.push("this seed is published, so change it before a sheet that counts".into());
    }
    let teacher = out.join("teacher");
    match paper {
        Some(paper) => printing::print(&teacher, paper)?,
        None if printing::is_stale(&teacher) => {
            notes.push("the PDFs are of an earlier run, and --pdf would make them anew".into());
        }
        None => {}
    }
    let different: HashSet<_> = key.students.iter().map(|handout| &handout.questions).collect();
    Ok(Dealt { sheets: key.students.len(), different: different.len(), notes })
}

fn files(
    spec: &Spec,
    key: &Key,
    typeset: &mut Typeset,
    out: &Path,
    existing: Existing,
) -> Result<Output> {
    let (pages, mut output, teacher) = (Pages::new()?, Output::default(), out.join("teacher"));
    output.keep_private(teacher.clone());
    let mut sheets = Vec::new();
    for handout in &key.students {
        let questions = typeset.questions(handout, &key.points)?;
        let (student, folder) = (&handout.student, handout.student.folder());
        let sheet =
            context! { student, folder, questions => minijinja::Value::from_serialize(&questions) };
        let hinted = questions.iter().filter(|_| spec.mode == Mode::Practice);
        let page = context! {
            title => key.title,
            instructions => spec.instructions,
            sheets => [&sheet],
            origin => handout.origin(&key.title).to_string(),
            hints => Vec::from_iter(hinted.map(|placed| placed.variant.question.hints())),
        };
        let student_files = [
            ("sheet.ipynb", notebook::for_student(spec, handout, &questions)?.into()),
            ("sheet.html", pages.render("sheet.html", &page)?),
        ];
        for (name, content) in student_files {
            let path = out.join("students").join(&folder).join(name);
            match existing {
                Existing::AddTo => output.add_if_absent(path, content),
                _ => output.add(path, content),
            }
        }
        output.add(
            teacher.join("solutions").join(format!("{folder}.html")),
            pages.render("solutions.html", &page)?,
        );
        sheets.push(sheet);
    }
    let banks = typeset.banks(key)?;
    let class = context! { title => key.title, instructions => spec.instructions, sheets, banks };
    for name in ["sheets.html", "key.html", "sheets.tex", "key.tex", "moodle.xml"] {
        output.add(teacher.join(name), pages.render(name, &class)?);
    }
    // Last, so that a key is never there without its sheets.
    output.add(Key::path(out), serde_json::to_string_pretty(key)? + "\n");
    Ok(output)
}
