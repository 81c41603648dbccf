//! Compiling many programs as one crate, and running each.
//!
//! Each program is a function in a module with a file of its own, so that even an unclosed bracket
//! or string cannot spill into its neighbour. rustc stops after the first stage that finds errors,
//! so the programs at fault are dropped and the rest compiled again, until they build.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::outcome::{Ending, Outcome};
use crate::{diagnostics, toolchain};

const DRIVER: &str = include_str!("driver.rs");

/// The text of a program's module. The program starts on the second line.
///
/// The wrapper is indented unlike any line of a program, since rustc goes by indentation to tell
/// which brace was left open.
pub fn module(code: &str) -> String {
    format!(" use ferrers::prelude::*; pub fn cell() {{\n{code}\n }}\n")
}

/// The text of the crate root, for the programs with these indices.
pub fn root(indices: &[usize]) -> String {
    let modules: String = indices.iter().map(|index| format!("mod cell_{index};\n")).collect();
    let cells: String = indices.iter().map(|i| format!("({i}, cell_{i}::cell),\n")).collect();
    format!("{DRIVER}\n{modules}\nconst CELLS: &[(usize, fn())] = &[\n{cells}];\n")
}

pub fn verdicts(programs: &[&str]) -> Vec<Outcome> {
    let scratch = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let file = |index: usize| scratch.path().join(format!("cell_{index}.rs"));
    let source = scratch.path().join("batch.rs");
    let executable = source.with_extension(std::env::consts::EXE_EXTENSION);
    for (index, code) in programs.iter().enumerate() {
        fs::write(file(index), module(code)).unwrap();
    }

    let mut refusals: Vec<Option<Ending>> = vec![None; programs.len()];
    loop {
        let left: Vec<_> = (0..programs.len()).filter(|&i| refusals[i].is_none()).collect();
        fs::write(&source, root(&left)).unwrap();
        let output = toolchain::rustc().arg(&source).arg("-o").arg(&executable).output().unwrap();
        if output.status.success() {
            break;
        }
        let stderr = String::from_utf8_lossy(&output.stderr);
        let errors = diagnostics::errors(&stderr);
        for &index in &left {
            refusals[index] = refusal(&errors, &file(index), programs[index].lines().count());
        }
        assert!(left.iter().any(|&i| refusals[i].is_some()), "no program is at fault:\n{stderr}");
    }

    let outcome = |(index, refusal)| match refusal {
        Some(ending) => Outcome { stdout: String::new(), ending },
        None => run(&executable, index),
    };
    refusals.into_iter().enumerate().map(outcome).collect()
}

/// The errors in the module `file`, whose program has `length` lines.
fn refusal(errors: &[diagnostics::Error], file: &Path, length: usize) -> Option<Ending> {
    let in_file: Vec<_> = errors.iter().filter(|error| error.file == file).collect();
    let message = in_file.first()?.message.clone();
    let mut lines = Vec::new();
    for line in in_file.iter().flat_map(|error| &error.lines) {
        // The first line is the wrapper's. Its closing brace stands for the program's end.
        let line = (line - 1).min(length);
        if line > 0 && !lines.contains(&line) {
            lines.push(line);
        }
    }
    Some(Ending::Error { message, lines })
}

fn run(executable: &Path, index: usize) -> Outcome {
    let folder = executable.parent().unwrap();
    let payload = folder.join(format!("panic_{index}.txt"));
    let mut command = Command::new(executable);
    let output = command.arg(index.to_string()).arg(&payload).current_dir(folder).output().unwrap();
    let ending = if output.status.success() {
        fs::read_to_string(payload).map_or(Ending::Finished, Ending::Panic)
    } else {
        let stderr = String::from_utf8_lossy(&output.stderr);
        Ending::Stopped(format!("{}: {}", output.status, stderr.trim()))
    };
    Outcome { stdout: String::from_utf8(output.stdout).unwrap(), ending }
}
