//! Sheet files, their keys, and the notebooks and files of answers that students hand in.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ferrers::Question;
use ferrers::exercises::{Kind, recorded_answers};
use ferrers_classroom::Classroom;
use ferrers_files::{files_under, ipynb, name_of, read_text, write_whole};
use ferrers_publish::chapter::{Cell, Ending, Role};
use ferrers_publish::notebook::{Output, Outputs};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::command::{Ferrers, copy_of};

/// In a sheet's folder, what `sheet.html` saved.
pub const ANSWERS: &str = "answers";
const NOTEBOOKS: &str = "handed-in";
const FUNCTION: &str = "partitions(n).count()";
const DEAL: &str = "sheet sheet.toml --roster ../made-up-class.csv --out";
const KEY: &str = "week/teacher/key.json";
const PROOF: &str = "Reflect the diagram in its diagonal.";

/// The names of the folders that have a `sheet.toml`.
pub fn sheets(stored: &Path) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(stored)? {
        let folder = entry?.path();
        if folder.join("sheet.toml").is_file() {
            names.push(name_of(&folder));
        }
    }
    names.sort();
    Ok(names)
}

/// Deals a sheet to the made-up class. The folder that it fills lasts as long as the copy.
pub fn deal(ferrers: &Ferrers, stored: &Path, sheet: &str) -> Result<(TempDir, PathBuf)> {
    let copy = copy_of(stored)?;
    let folder = copy.path().join(sheet);
    ferrers.run(&folder, &format!("{DEAL} dealt"))?;
    Ok((copy, folder.join("dealt")))
}

/// What the first student would type in each box of their `sheet.html`.
pub fn model_answers(dealt: &Path) -> Result<Vec<String>> {
    let key = read_json(&dealt.join("teacher/key.json"))?;
    let mut answers = Vec::new();
    for (number, line) in (1..).zip(items(&key["students"][0]["questions"])) {
        let question: Question = line.as_str().unwrap_or_default().parse()?;
        answers.push(match question.kind() {
            Kind::Proof => PROOF.into(),
            Kind::Code => format!("fn count_{number}(n: usize) -> usize {{\n    {FUNCTION}\n}}"),
            _ => question.model_answer().unwrap_or_default(),
        });
    }
    Ok(answers)
}

/// Has the release deal each sheet. Two made-up students then answer, and run their notebooks in
/// its kernel: the first is right, and the second is careless.
pub fn make(ferrers: &Ferrers, classroom: &Classroom, stored: &Path) -> Result<()> {
    for sheet in sheets(stored)? {
        let (folder, (_copy, dealt)) = (stored.join(&sheet), deal(ferrers, stored, &sheet)?);
        write_whole(&folder.join(KEY), read_text(&dealt.join("teacher/key.json"))?)?;
        let key = read_json(&folder.join(KEY))?;
        for (index, student) in items(&key["students"]).iter().enumerate() {
            let id = student["id"].as_str().context("a student has no id")?;
            let mut notebook = read_json(&dealt.join(format!("students/{id}/sheet.ipynb")))?;
            let cells = notebook["cells"].as_array_mut().context("a notebook has no cells")?;
            for cell in cells.iter_mut() {
                if let Some(number) = cell["metadata"]["ferrers"]["question"].as_u64() {
                    let line = student["questions"][number as usize - 1].as_str();
                    let question = line.unwrap_or_default().parse()?;
                    cell["source"] = ipynb::lines(&answered(&source(cell), &question, index == 0));
                }
            }
            let outputs = execute(classroom, cells)?;
            let code = cells.iter_mut().filter(|cell| cell["cell_type"] == "code");
            for (count, (cell, mut outputs)) in (1..).zip(code.zip(outputs)) {
                // Each result has a copy of the stylesheet, and marking reads none of them.
                outputs.retain(|output| matches!(output, Output::Stream { .. }));
                (cell["execution_count"], cell["outputs"]) = (json!(count), json!(outputs));
            }
            write_whole(&folder.join(format!("{NOTEBOOKS}/{id}.ipynb")), format!("{notebook}\n"))?;
        }
    }
    Ok(())
}

/// A question's cell, as a student leaves it.
fn answered(stub: &str, question: &Question, is_careful: bool) -> String {
    let right = question.model_answer().unwrap_or_default();
    let answer = match question.kind() {
        Kind::Proof => return PROOF.into(),
        Kind::Code => return stub.replace("    0\n", &format!("    {FUNCTION}\n")),
        // An expression, whose value marking can find only in the cell's output.
        Kind::Count if is_careful => format!("big({right}) + 0"),
        _ if is_careful => format!("{right:?}"),
        _ => format!("{:?}", right.rsplit_once(", ").map_or("1", |(most, _)| most)),
    };
    stub.replace("\"\")", &format!("{answer})"))
}

/// The questions that the sheet files deal, all that the keys hold, the marks that the hand-ins
/// earn, and what the first student's notebook says when it is run again.
pub fn open(ferrers: &Ferrers, classroom: &Classroom, stored: &Path) -> Result<Vec<String>> {
    let (copy, mut lines) = (copy_of(stored)?, Vec::new());
    for sheet in sheets(stored)? {
        let folder = copy.path().join(&sheet);
        let mut add = |what: &str, facts: Vec<String>| {
            lines.extend(facts.iter().map(|fact| format!("{sheet}, {what}: {fact}")));
        };
        ferrers.run(&folder, &format!("{DEAL} again"))?;
        add("dealt again", leaves("", &read_json(&folder.join("again/teacher/key.json"))?));
        add("marked", marks(ferrers, &folder, NOTEBOOKS)?);
        if folder.join(ANSWERS).is_dir() {
            add("answers marked", marks(ferrers, &folder, ANSWERS)?);
        }
        ferrers
            .run(&folder, "sheet sheet.toml --roster ../made-up-latecomer.csv --out week --add")?;
        add("added to", leaves("", &read_json(&folder.join(KEY))?));

        let first = files_under(&folder.join(NOTEBOOKS))?.into_iter().next();
        let notebook = read_json(&first.context("nothing was handed in")?)?;
        let outputs = execute(classroom, items(&notebook["cells"]))?;
        let endings =
            (1..).zip(&outputs).map(|(count, cell)| format!("cell {count} {}", gist(cell)));
        add("run", endings.collect());
    }
    Ok(lines)
}

/// The marks without their comments, whose wording may improve, and what is left to be marked.
fn marks(ferrers: &Ferrers, folder: &Path, hand_ins: &str) -> Result<Vec<String>> {
    let warnings = ferrers.run(folder, &format!("grade week {hand_ins} --out {hand_ins}.csv"))?.err;
    let warned = warnings.lines().filter(|line| line.starts_with("warning"));
    let mut facts = vec![format!("{} warnings", warned.count())];
    let feedback = folder.join(format!("{hand_ins}-feedback"));
    let scores = read_text(&feedback.join("scores.csv"))?;
    let mut scores = csv::Reader::from_reader(scores.as_bytes());
    let headings = scores.headers()?.clone();
    for row in scores.records() {
        let row = row?;
        let is_mark =
            |(heading, _): &(&str, &str)| heading.starts_with('Q') && !heading.contains(' ');
        let marks = headings.iter().zip(&row).filter(is_mark);
        facts
            .extend(marks.map(|(question, mark)| format!("{} {question} earns `{mark}`", &row[0])));
        // A sheet with no function to write has no such file, nor one with no proof the other.
        let code = feedback.join(format!("nbgrader/submitted/{}/sheet/code.ipynb", &row[0]));
        let code = read_text(&code).unwrap_or_default();
        facts.push(format!("{}'s function is found: {}", &row[0], code.contains(FUNCTION)));
    }
    let proofs =
        read_text(&feedback.join("proofs.html")).unwrap_or_default().matches(PROOF).count();
    facts.push(format!("{proofs} proofs are found"));
    Ok(facts)
}

/// evcxr may charge a printed line to the next cell. After one that may panic, the runner waits for
/// all its output, so every cell is given as such.
fn execute(classroom: &Classroom, cells: &[Value]) -> Result<Outputs> {
    let cell = |cell| Cell {
        code: source(cell),
        line: 0,
        covers: Vec::new(),
        ending: Ending::Panic,
        varies: false,
        role: Role::Shown,
    };
    let code: Vec<Cell> =
        cells.iter().filter(|cell| cell["cell_type"] == "code").map(cell).collect();
    classroom.execute(code.iter())
}

/// How a cell ended, without its wording.
fn gist(outputs: &[Output]) -> String {
    let is_fault = |output: &Output| match output {
        Output::Stream { name, .. } => name == "stderr",
        other => matches!(other, Output::Error { .. }),
    };
    let text: String = outputs.iter().map(Output::text).collect();
    let verdict: String = text.matches(['✓', '✗']).collect();
    let ending = if outputs.iter().any(is_fault) { "fails" } else { "runs" };
    format!("{ending}{verdict}, and records {:?}", recorded_answers(&text))
}

/// Each value in a key with its path, so that a later key may have more, or a later format.
fn leaves(path: &str, value: &Value) -> Vec<String> {
    match value {
        Value::Array(all) => (0..)
            .zip(all)
            .flat_map(|(at, element): (usize, _)| leaves(&format!("{path}/{at}"), element))
            .collect(),
        Value::Object(all) => {
            all.iter().flat_map(|(name, field)| leaves(&format!("{path}/{name}"), field)).collect()
        }
        _ if path == "/format" => Vec::new(),
        leaf => vec![format!("{path} = {leaf}")],
    }
}

fn read_json(path: &Path) -> Result<Value> {
    Ok(read_text(path)?.parse()?)
}

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn source(cell: &Value) -> String {
    items(&cell["source"]).iter().filter_map(Value::as_str).collect()
}
