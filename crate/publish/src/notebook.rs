//! A chapter as a Jupyter notebook, and the outputs that the committed notebook holds.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use ferrers_files::{ipynb, read_text};
use pulldown_cmark::{Event, Options, Parser, Tag};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::chapter::{Block, Chapter, Kind, Piece, ROOM, Role};
use crate::project::Project;

/// One output of a cell, as nbformat has it, less the execution count.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "output_type", rename_all = "snake_case")]
pub enum Output {
    /// What the cell printed.
    Stream {
        /// `stdout` or `stderr`.
        name: String,
        /// The text, in lines that keep their ends.
        text: Vec<String>,
    },
    /// The cell's last value.
    ExecuteResult {
        /// Its forms by MIME type, each in lines that keep their ends.
        data: BTreeMap<String, Vec<String>>,
    },
    /// A compile error.
    Error {
        /// The kind of error.
        ename: String,
        /// Its one-line message.
        evalue: String,
        /// The full report, with terminal colours.
        traceback: Vec<String>,
    },
}

impl Output {
    /// The output as plain text.
    pub fn text(&self) -> String {
        match self {
            Self::Stream { text, .. } => text.concat(),
            Self::ExecuteResult { data } => {
                data.get("text/plain").map(|l| l.concat()).unwrap_or_default()
            }
            Self::Error { traceback, .. } => strip_ansi_escapes::strip_str(traceback.join("\n")),
        }
    }

    /// The output as HTML, if it has that form.
    pub fn html(&self) -> Option<String> {
        match self {
            Self::ExecuteResult { data } => data.get("text/html").map(|lines| lines.concat()),
            _ => None,
        }
    }
}

/// The outputs of a chapter's cells, in the order in which they run.
pub type Outputs = Vec<Vec<Output>>;

/// The outputs in the committed notebook, provided that its code is still the chapter's.
pub fn committed_outputs(project: &Project, chapter: &Chapter) -> Result<Outputs> {
    let path = project.notebook(&chapter.name);
    let read = || {
        let notebook: Value = serde_json::from_str(&read_text(&path)?)?;
        let cells = notebook["cells"].as_array().context("it has no cells")?;
        let is_room =
            |cell: &Value| cell["source"][0].as_str().is_some_and(|line| line.starts_with(ROOM));
        let run: Vec<_> =
            cells.iter().filter(|cell| cell["cell_type"] == "code" && !is_room(cell)).collect();
        let sources = run.iter().map(|cell| cell["source"].clone());
        ensure!(
            sources.eq(chapter.cells().map(|cell| ipynb::lines(&cell.code))),
            "the code has changed"
        );
        run.iter().map(|cell| Ok(Vec::deserialize(&cell["outputs"])?)).collect::<Result<Outputs>>()
    };
    read()
        .with_context(|| format!("notebooks/{}.ipynb is stale; run `cargo refresh`", chapter.name))
}

/// The text of the chapter's notebook, with these outputs.
pub fn generate(chapter: &Chapter, outputs: &Outputs) -> Result<String> {
    let mut cells = Vec::new();
    let (mut results, mut counts) = (outputs.iter(), 1..);
    let mut in_solutions = false;
    for block in chapter.blocks_as_run().filter(|block| block.kind != Kind::Panel) {
        if block.kind == Kind::Solution {
            if !std::mem::replace(&mut in_solutions, true) {
                cells.push(markdown(
                    "## Solutions\n\nClick the arrow beside a heading to unfold it.",
                ));
            }
            let mut heading = markdown(&format!("### Solution {}", block.exercise));
            heading["metadata"]["jp-MarkdownHeadingCollapsed"] = true.into();
            cells.push(heading);
        }
        let first = cells.len();
        let (mut text, closing) = frame(block);
        let mut room = block.room().map(|room| code(&room, None, &[]));
        for piece in &block.pieces {
            match piece {
                Piece::Prose(prose, _) => text += &relink(prose, &chapter.name),
                Piece::Cell(cell) => {
                    cells.extend(sections(&std::mem::take(&mut text)));
                    cells.extend(room.take());
                    let outputs = results.next().context("a cell has no outputs")?;
                    let mut value = match cell.role {
                        Role::Shown => code(&cell.code, counts.next(), outputs),
                        _ => code(&cell.code, None, &[]),
                    };
                    if cell.role == Role::Answers {
                        value["metadata"]["tags"] = json!(["answers"]);
                    }
                    if cell.ending != crate::chapter::Ending::Success {
                        value["metadata"]["tags"] = json!(["raises-exception"]);
                    }
                    cells.push(value);
                }
            }
        }
        cells.extend(sections(&(text.trim_end().to_owned() + closing)));
        cells.extend(room);
        if let Kind::Exercise(_) = block.kind {
            cells[first]["id"] = format!("exercise-{}", block.exercise.replace('.', "-")).into();
        }
    }
    let language = json!({
        "codemirror_mode": "rust", "file_extension": ".rs", "mimetype": "text/rust",
        "name": "Rust", "pygment_lexer": "rust", "version": "",
    });
    let mut notebook = ipynb::notebook(cells, json!({"language_info": language}));
    // Sorted keys and an indent of one are how Jupyter itself saves.
    notebook.sort_all_objects();
    let mut text = Vec::new();
    let indent = serde_json::ser::PrettyFormatter::with_indent(b" ");
    notebook.serialize(&mut serde_json::Serializer::with_formatter(&mut text, indent))?;
    Ok(String::from_utf8(text)? + "\n")
}

/// The Markdown that goes before and after a block's own.
fn frame(block: &Block) -> (String, &'static str) {
    let heading = block.heading();
    match block.kind {
        Kind::Text | Kind::Solution => (String::new(), ""),
        Kind::Follows => ("**Source.** ".into(), ""),
        Kind::Exercise(level) => (format!("### {heading} ({level})\n\n"), ""),
        // Only text can be folded within a cell.
        kind if kind.is_folded() && block.cells().next().is_none() => {
            (format!("<details><summary><b>{heading}</b></summary>\n\n"), "\n\n</details>")
        }
        Kind::Proof => (format!("**{heading}.**\n\n"), "\n\n∎"),
        _ => (format!("**{heading}.**\n\n"), ""),
    }
}

/// The id of the cell that has this heading, or that this anchor of a page stands for.
fn cell_id(heading: &str) -> String {
    let plain = heading.trim().to_lowercase().replace(' ', "-");
    plain.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '-').take(60).collect()
}

/// Points links to chapters at their notebooks' cells, and leaves links to other pages as plain text.
fn relink(prose: &str, this_page: &str) -> String {
    let mut edits = Vec::new();
    for (event, range) in Parser::new_ext(prose, Options::ENABLE_MATH).into_offset_iter() {
        if let Event::Start(Tag::Link { dest_url, .. }) = event
            && let (file, anchor) = dest_url.split_once('#').unwrap_or((&dest_url, ""))
            && let Some(page) = file.strip_suffix(".md").or(file.is_empty().then_some(this_page))
            && let Some((words, _)) = prose[range.start + 1..range.end].rsplit_once("](")
            && !page.contains(':')
        {
            let has_notebook = page == this_page || page.starts_with(|c: char| c.is_ascii_digit());
            let link = match anchor {
                _ if !has_notebook => words.into(),
                // A notebook has no panels.
                _ if anchor.is_empty() || anchor.starts_with("panel-") => {
                    format!("[{words}]({page}.ipynb)")
                }
                _ => format!("[{words}]({page}.ipynb#cell-id={})", cell_id(anchor)),
            };
            edits.push((range, link));
        }
    }
    let mut prose = prose.to_owned();
    for (range, link) in edits.into_iter().rev() {
        prose.replace_range(range, &link);
    }
    prose
}

/// Markdown cells, with a new one at each heading, so that JupyterLab can fold the sections.
fn sections(text: &str) -> Vec<Value> {
    let headings = Parser::new(text).into_offset_iter().filter_map(|(event, range)| {
        matches!(event, Event::Start(Tag::Heading { .. })).then_some(range.start)
    });
    let cuts: Vec<usize> = [0].into_iter().chain(headings).chain([text.len()]).collect();
    let parts = cuts.windows(2).map(|cut| text[cut[0]..cut[1]].trim());
    let section = |part: &str| {
        let mut cell = markdown(part);
        if let Some(rest) = part.strip_prefix("##") {
            cell["id"] =
                cell_id(rest.lines().next().unwrap_or_default().trim_start_matches('#')).into();
        }
        cell
    };
    parts.filter(|part| !part.is_empty()).map(section).collect()
}

fn markdown(text: &str) -> Value {
    ipynb::cell("markdown", text, json!({}))
}

fn code(source: &str, count: Option<u64>, outputs: &[Output]) -> Value {
    let stored = |output: &Output| {
        let mut value = json!(output);
        if matches!(output, Output::ExecuteResult { .. }) {
            value["execution_count"] = count.into();
            value["metadata"] = json!({});
        }
        value
    };
    let mut cell = ipynb::cell("code", source, json!({}));
    (cell["execution_count"], cell["outputs"]) =
        (count.into(), outputs.iter().map(stored).collect());
    cell
}
