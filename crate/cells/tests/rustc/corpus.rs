//! Reading `tests/programs/TOPIC.txt`.
//!
//! A program starts with a line `//// name EXPECT`, where `EXPECT` is what rustc does: `runs`,
//! `panics` or `error`. A further word `unsupported` lets the evaluator decline it. Programs are
//! deterministic, print with `println!`, and end in a statement.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use crate::program::Program;

/// The programs of each file, in order.
pub fn topics() -> Vec<Vec<Program>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs");
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "txt"));
    paths.sort();
    assert!(!paths.is_empty(), "the corpus is missing");
    paths.iter().map(|path| read(path)).collect()
}

fn read(path: &Path) -> Vec<Program> {
    let topic = path.file_stem().unwrap().to_str().unwrap();
    let mut programs: Vec<Program> = Vec::new();
    for line in fs::read_to_string(path).unwrap().lines() {
        if let Some(header) = line.strip_prefix("//// ") {
            programs.push(start(topic, header));
        } else {
            let program = programs.last_mut();
            program.unwrap_or_else(|| panic!("{topic} must start with a header")).code +=
                &format!("{line}\n");
        }
    }
    let mut names = HashSet::new();
    for program in &mut programs {
        assert!(names.insert(program.name.clone()), "{} appears twice", program.title());
        program.code.truncate(program.code.trim_end().len());
    }
    programs
}

fn start(topic: &str, header: &str) -> Program {
    let words: Vec<_> = header.split_whitespace().collect();
    let [name, expected @ ("runs" | "panics" | "error"), ref rest @ ..] = words[..] else {
        panic!("{topic}: expected a name and then runs, panics or error in {header:?}");
    };
    assert!(matches!(rest, [] | ["unsupported"]), "{topic}: unknown words in {header:?}");
    Program {
        topic: topic.to_owned(),
        name: name.to_owned(),
        expected: Some(expected.to_owned()),
        may_be_unsupported: !rest.is_empty(),
        code: String::new(),
    }
}
