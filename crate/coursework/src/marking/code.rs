//! A student's code as text: what it defines, and making it ready to run.

use crate::sheets::notebook::function_name;

/// Between the cells of an answer that needed several.
pub const NEXT_CELL: &str = "\n// In a later cell:\n";

fn uncommented(code: &str) -> impl Iterator<Item = &str> {
    code.lines().filter_map(|line| line.split("//").next())
}

/// Its names and numbers.
pub fn words(code: &str) -> impl Iterator<Item = &str> {
    let pieces =
        uncommented(code).flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
    pieces.filter(|word| !word.is_empty())
}

/// The names of its functions, types, constants and macros.
pub fn defined(code: &str) -> Vec<&str> {
    let openers = ["fn", "struct", "enum", "type", "trait", "const", "static", "macro_rules"];
    let pairs = words(code).zip(words(code).skip(1));
    pairs.filter(|(word, _)| openers.contains(word)).map(|(_, name)| name).collect()
}

/// The cell, after those of the others that it needs, in their order.
pub fn with_helpers(cell: &str, others: &[String]) -> String {
    let mut needed = vec![false; others.len()];
    loop {
        let taken =
            (0..others.len()).filter(|&index| needed[index]).map(|index| others[index].as_str());
        let code = Vec::from_iter(taken.chain([cell])).join(NEXT_CELL);
        let known = defined(&code);
        let is_wanted = |name: &str| {
            let is_used = |word: &str| word == name;
            // `.count()` is no call of a function `count`.
            !known.contains(&name) && words(&code.replace(&format!(".{name}"), "")).any(is_used)
        };
        let imported = |other: &str| {
            let imports = uncommented(other).filter(|line| line.starts_with("use std::"));
            let mut names =
                imports.flat_map(words).filter(|word| word.starts_with(char::is_uppercase));
            names.any(|name| is_wanted(name) && !code.contains("use std::"))
        };
        let helps = |&index: &usize| {
            let other = &others[index];
            !needed[index] && (defined(other).into_iter().any(is_wanted) || imported(other))
        };
        match (0..others.len()).rfind(helps) {
            Some(index) => needed[index] = true,
            None => return code,
        }
    }
}

/// Without Markdown's fences or the kernel's own commands, such as `:dep`.
fn tidied(code: &str) -> String {
    let is_foreign = |line: &str| {
        let command =
            line.strip_prefix(':').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        command || line.starts_with("```")
    };
    let line = |line: &str| match is_foreign(line.trim_start()) {
        true => format!("// {line}"),
        // A word processor or a form may have put in another space.
        false => line.replace('\u{a0}', " "),
    };
    Vec::from_iter(code.lines().map(line)).join("\n")
}

/// Code that defines the question's function, if this has it or has just one that could be meant.
pub fn callable(answer: &str, number: usize) -> Option<String> {
    let (code, wanted) = (tidied(answer), function_name(number));
    if defined(&code).contains(&wanted.as_str()) {
        return Some(code);
    }
    let takes_one = |rest: &'_ str| {
        let (name, arguments) = rest.split_once(')')?.0.split_once('(')?;
        let is_number = arguments.matches(':').count() == 1 && !arguments.contains(['&', 'P']);
        is_number.then(|| name.trim().to_owned())
    };
    let [name] = &Vec::from_iter(code.split("fn ").skip(1).filter_map(takes_one))[..] else {
        return None;
    };
    let end = code.trim_end();
    if !end.ends_with(['}', ';']) && !end.ends_with("```") {
        return None;
    }
    let call = format!("::ferrers::exercises::Answer::to_answer(&{name}(n as _))");
    Some(format!("{code}\nfn {wanted}(n: usize) -> String {{ {call} }}"))
}
