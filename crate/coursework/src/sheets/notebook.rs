//! A student's `sheet.ipynb`.

use anyhow::Result;
use ferrers::Show;
use ferrers::exercises::Kind;
use ferrers_files::ipynb::{cell, notebook};
use serde_json::{Value, json};

use super::handout::Handout;
use super::media::Medium;
use super::points::points_text;
use super::spec::{Mode, Spec};
use super::typeset::Placed;

pub const PRELUDE: &str = "use ferrers::prelude::*;";
pub const PROOF_STUB: &str = "*Double-click here, and write your proof in place of this line.*";
/// How what [`inert`] makes begins.
pub const INERT: &str = "<div class=\"tex2jax_ignore mathjax_ignore\">";

const HOW_TO: &str = "Run the first cell. Then type each answer between the quotation marks in its \
    cell, or put a Rust expression in their place, and run that cell with Shift+Enter. Save the \
    notebook when you have finished.";

/// The form of answer to a `code` question.
pub const OWN_WORK: &str = "a function that does its own counting: it may use partitions, p and series, but \
    no rule, and no restricted count such as q";

pub fn heading_start(number: usize) -> String {
    format!("## Question {number} (")
}

/// The name of the function that a `code` question asks for.
pub fn function_name(number: usize) -> String {
    format!("count_{number}")
}

/// The function as a student is given it.
pub fn outline(number: usize) -> String {
    format!("fn {}(n: usize) -> usize {{\n    0\n}}", function_name(number))
}

pub fn code_stub(number: usize) -> String {
    format!("// Keep all your code for this question in this cell.\n{}", outline(number))
}

pub fn is_outline(code: &str, number: usize) -> bool {
    [outline(number), code_stub(number)]
        .iter()
        .any(|stub| stub.split_whitespace().eq(code.split_whitespace()))
}

/// A notebook's text, with `ferrers` as its own part of the metadata.
pub fn assemble(cells: Vec<Value>, ferrers: Value) -> Result<String> {
    let notebook = notebook(cells, json!({"ferrers": ferrers}));
    Ok(serde_json::to_string_pretty(&notebook)? + "\n")
}

/// HTML that a text cell will show as it is, reading neither Markdown nor formulas into it.
pub fn inert(html: &str) -> String {
    let html = html
        .replace('$', "&#36;")
        .replace('\\', "&#92;")
        .replace("&#10;", "<br>")
        .replace(['\r', '\n'], " ");
    format!("{INERT}{html}</div>")
}

pub fn for_student(spec: &Spec, handout: &Handout, questions: &[Placed]) -> Result<String> {
    let text = |source: &str| cell("markdown", source, json!({}));
    let code = |source: &str| cell("code", source, json!({}));
    let (title, name) = (spec.title.to_inline_html(), handout.student.label().to_inline_html());
    let heading = inert(&format!(
        "<h1>{title}</h1><p>{name}</p><p>{}</p>",
        Medium::Notebook.prose(&spec.instructions)
    ));
    let mut cells = vec![text(&format!("{heading}\n\n{HOW_TO}")), code(PRELUDE)];

    let is_practice = spec.mode == Mode::Practice;
    for Placed { number, points, variant, .. } in questions {
        let question = &variant.question;
        let points =
            format!("{} point{}", points_text(*points), if *points == 1.0 { "" } else { "s" });
        let form = question
            .answer_form()
            .or((question.kind() == Kind::Code).then_some(OWN_WORK))
            .map(|form| format!("\n\n*Answer with {form}.*"))
            .unwrap_or_default();
        cells.push(text(&format!(
            "{}{points})\n\n{}{form}",
            heading_start(*number),
            inert(&variant.prompt_notebook)
        )));

        let metadata = json!({"ferrers": {"question": number}});
        // An invented question cannot be checked without its answer.
        let is_invented = question.kind() == Kind::Own;
        let shown = if is_invented { question.clone() } else { question.without_answer() };
        let asked = format!("question({:?})", shown.to_string());
        match question.kind() {
            Kind::Proof => cells.push(cell("markdown", PROOF_STUB, metadata)),
            Kind::Code => {
                cells.push(cell("code", &code_stub(*number), metadata));
                if is_practice {
                    let name = function_name(*number);
                    cells.push(code(&format!("{asked}\n    .check_own_function({name})")));
                }
            }
            _ if is_practice => cells.push(cell(
                "code",
                &format!("{asked}\n    .check(answer({number}, \"\"))"),
                metadata,
            )),
            _ => cells.push(cell("code", &format!("answer({number}, \"\");"), metadata)),
        }
        let fold = |(count, hint): (usize, String)| {
            format!("<details><summary>Hint {count}</summary>{}</details>", hint.to_inline_html())
        };
        let hints: String = if is_practice {
            (1..).zip(question.hints()).map(fold).collect()
        } else {
            String::new()
        };
        if !hints.is_empty() {
            cells.push(text(&inert(&hints)));
        }
    }
    assemble(cells, handout.origin(&spec.title))
}
