//! Finding the answer to one question among a notebook's cells.

use ferrers::exercises::recorded_answers;
use serde_json::Value;

use crate::sheets::notebook::{code_stub, function_name};

/// nbformat keeps text whole or in lines.
fn text_of(value: &Value) -> String {
    match value {
        Value::Array(lines) => lines.iter().filter_map(Value::as_str).collect(),
        other => other.as_str().unwrap_or_default().into(),
    }
}

/// The cell that was made for a question, with any copies or halves of it.
pub fn own_cell(cells: &[Value], number: usize) -> Option<String> {
    let own = cells.iter().filter(|cell| cell["metadata"]["ferrers"]["question"] == number);
    own.map(|cell| text_of(&cell["source"])).reduce(|a, b| a + "\n\n" + &b)
}

fn code_cells(cells: &[Value]) -> impl DoubleEndedIterator<Item = (&Value, String)> {
    cells
        .iter()
        .filter(|cell| cell["cell_type"] == "code")
        .map(|cell| (cell, text_of(&cell["source"])))
}

/// The last cell that defines the function, other than as the stub does.
pub fn function(cells: &[Value], number: usize) -> Option<String> {
    let (opening, stub) = (format!("fn {}(", function_name(number)), code_stub(number));
    let defining = code_cells(cells)
        .map(|cell| cell.1)
        .rfind(|code| code.contains(&opening) && code.trim() != stub);
    defining.or_else(|| own_cell(cells, number).filter(|code| code.trim() != stub))
}

/// The last answer that is not blank. A literal is read from the code, which is never older than
/// the output; an expression's value is read from the output. The outer `None` means that there is
/// an expression with no output.
pub fn typed_or_recorded(cells: &[Value], number: usize) -> Option<Option<String>> {
    let mut lost = false;
    for (cell, code) in code_cells(cells).rev() {
        let code: Vec<&str> =
            code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        let code = code.join("\n");
        let calls = code.split("answer(").skip(1).filter_map(|call| call.split_once(','));
        let Some((_, argument)) = calls.filter(|(own, _)| own.trim().parse() == Ok(number)).last()
        else {
            continue;
        };
        let recorded = || {
            let outputs = cell["outputs"].as_array()?.iter().map(|output| text_of(&output["text"]));
            recorded_answers(&outputs.collect::<String>())
                .into_iter()
                .rfind(|found| found.0 == number)
                .map(|found| found.1)
        };
        match literal(argument.trim_start()).or_else(recorded) {
            Some(text) if text.trim().is_empty() => {}
            Some(text) => return Some(Some(text)),
            None => lost = true,
        }
    }
    (!lost).then_some(None)
}

/// The string or whole number with which an argument begins, if that is the whole argument.
fn literal(argument: &str) -> Option<String> {
    let (value, rest) = match argument.strip_prefix(['"', '“']) {
        Some(string) => string.split_once(['"', '”'])?,
        None => {
            argument.split_at(argument.find(|c: char| !c.is_ascii_digit()).filter(|&end| end > 0)?)
        }
    };
    let value = value.replace("\\\n", "").replace("\\n", "\n");
    (rest.trim_start().trim_start_matches(',').trim_start().starts_with(')')
        && !value.contains('\\'))
    .then_some(value)
}
