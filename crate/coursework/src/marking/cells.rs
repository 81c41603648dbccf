//! Finding the answer to one question among a notebook's cells.

use ferrers::exercises::{Kind, recorded_answers};
use serde_json::Value;

use super::class::Response;
use super::code::{defined, with_helpers};
use crate::sheets::notebook::{
    INERT, PROOF_STUB, code_stub, function_name, heading_start, is_outline,
};

/// nbformat keeps text whole or in lines.
fn text_of(value: &Value) -> String {
    match value {
        Value::Array(lines) => lines.iter().filter_map(Value::as_str).collect(),
        other => other.as_str().unwrap_or_default().into(),
    }
}

fn source(cell: &Value) -> String {
    text_of(&cell["source"])
}

pub fn has_text(cells: &[Value], text: &str) -> bool {
    cells.iter().any(|cell| source(cell).contains(text))
}

/// Nothing, if the question was left blank.
pub fn response(cells: &[Value], number: usize, kind: Kind) -> Option<Response> {
    let written = written_under(cells, number);
    let found = match kind {
        Kind::Proof => return written.map(Response::plain),
        Kind::Code => function(cells, number).map(Response::plain),
        _ => typed_or_recorded(cells, number, kind),
    };
    found.or_else(|| Some(Response::doubtful(written?, "is not in the place that was left for it")))
}

/// All that the student has added under a question's heading, or in its own cell wherever that is.
fn written_under(cells: &[Value], number: usize) -> Option<String> {
    let (mut is_under, mut written) = (false, Vec::new());
    for cell in cells {
        let mut text = source(cell);
        if text.starts_with("## Question ") {
            is_under = text.starts_with(&heading_start(number));
            text = typed_after_question(&text).into();
        }
        let is_for_question = match cell["metadata"]["ferrers"]["question"].as_u64() {
            Some(tagged) => tagged == number as u64,
            None => is_under,
        };
        if !is_for_question || text.starts_with(INERT) {
            continue;
        }
        let text = text.replace(PROOF_STUB, "").replace(&code_stub(number), "");
        let is_given = |line: &&str| {
            let line = line.trim().trim_end_matches(';');
            let blank = format!("answer({number}, \"\")");
            let name = function_name(number);
            let checks = [
                format!(".check({blank})"),
                format!(".check_function({name})"),
                format!(".check_own_function({name})"),
            ];
            line.is_empty()
                || line == blank
                || line.starts_with("question(")
                || checks.iter().any(|check| check == line)
        };
        if text.lines().any(|line| !is_given(&line)) {
            written.push(text.trim().to_owned());
        }
    }
    Some(written.join("\n\n")).filter(|text| !text.is_empty())
}

/// What a student has typed into the cell that asks a question, below our text.
fn typed_after_question(text: &str) -> &str {
    let Some((_, after)) = text.rsplit_once("</div>") else { return "" };
    let after = after.trim_start();
    match after.strip_prefix("*Answer with").and_then(|form| form.split_once(".*")) {
        Some((_, typed)) => typed,
        None => after,
    }
}

fn code_cells(cells: &[Value]) -> Vec<&Value> {
    cells.iter().filter(|cell| cell["cell_type"] == "code").collect()
}

/// The last cell that defines the function, other than as the stub does, with any that it needs.
/// In the question's own cell it may have another name.
fn function(cells: &[Value], number: usize) -> Option<String> {
    let (cells, name) = (code_cells(cells), function_name(number));
    let mut codes = Vec::from_iter(cells.iter().map(|cell| source(cell)));
    let is_written = |code: &str| code.contains("fn ") && !is_outline(code, number);
    let is_question_cell = |&index: &usize| {
        cells[index]["metadata"]["ferrers"]["question"] == number && is_written(&codes[index])
    };
    let named =
        codes.iter().rposition(|code| is_written(code) && defined(code).contains(&name.as_str()));
    let index = named.or_else(|| (0..cells.len()).rfind(is_question_cell))?;
    let code = codes.remove(index);
    codes.retain(|other| !defined(other).contains(&name.as_str()));
    Some(with_helpers(&code, &codes))
}

/// The second argument of a cell's last call of `answer` for this question, and all after it.
fn argument(cell: &Value, number: usize) -> Option<String> {
    let code = source(cell);
    let code =
        Vec::from_iter(code.lines().filter(|line| !line.trim_start().starts_with("//"))).join("\n");
    let calls = code.split("answer(").skip(1).filter_map(|call| call.split_once(','));
    let (_, rest) = calls.filter(|(first, _)| first.trim().parse() == Ok(number)).last()?;
    Some(rest.trim_start().into())
}

/// The last answer that is not blank. What is typed is read from the code, which is never older than
/// the output; an expression's value is read from the output.
fn typed_or_recorded(cells: &[Value], number: usize, kind: Kind) -> Option<Response> {
    let cells = code_cells(cells);
    let recorded = |cell: &Value| {
        let outputs = cell["outputs"].as_array()?.iter().map(|output| text_of(&output["text"]));
        let found = recorded_answers(&outputs.collect::<String>());
        let (_, answer) = found.into_iter().rfind(|(question, _)| *question == number)?;
        Some(answer)
    };
    for (index, cell) in cells.iter().enumerate().rev() {
        let Some(argument) = argument(cell, number) else { continue };
        // When cells run back to back, evcxr may show a cell's line under the next.
        let next = cells.get(index + 1).filter(|next| self::argument(next, number).is_none());
        let shown = || recorded(cell).or_else(|| recorded(next?));
        // Without its quotes, Rust adds up the partition 4+2+1.
        let is_sum = !matches!(kind, Kind::Count | Kind::Differ);
        let unquoted = || unquoted(&argument);
        let found = match quoted(&argument) {
            Some(text) => Some(text),
            None if is_sum => unquoted().or_else(shown),
            None => unquoted()
                .filter(|text| text.parse::<u128>().is_ok())
                .or_else(shown)
                .or_else(unquoted),
        };
        match found {
            Some(text) if text.trim().is_empty() => {}
            Some(text) => return Some(Response::plain(text)),
            None => {
                return Some(Response::doubtful(
                    source(cell),
                    "is code that was not run, or that failed",
                ));
            }
        }
    }
    None
}

/// The string with which an argument begins, if that is the whole argument.
fn quoted(argument: &str) -> Option<String> {
    let (value, rest) = argument.strip_prefix(['"', '“', '\''])?.split_once(['"', '”', '\''])?;
    let value = value.replace("\\\n", "").replace("\\n", "\n");
    let is_whole = rest.trim_start().trim_start_matches(',').trim_start().starts_with(')');
    (is_whole && !value.contains('\\')).then_some(value)
}

/// An argument that has only numbers, choices' letters and punctuation.
fn unquoted(argument: &str) -> Option<String> {
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth < 0
    };
    let text = argument[..argument.find(closes)?].trim();
    let is_plain = text.chars().all(|c| c.is_ascii_digit() || ",+^()[] \n".contains(c));
    let are_letters = text
        .split([',', ' '])
        .all(|word| word.len() < 2 && word.chars().all(|c| c.is_ascii_alphabetic()));
    // One letter may be a variable.
    (is_plain || are_letters && text.len() > 1).then(|| text.into())
}
