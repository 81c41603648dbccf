//! The command, run as a user runs it.

mod classroom;
mod counting;
mod coursework;
mod folder;
mod identities;
mod manual;
mod run;

use std::path::Path;
use std::process::Command;

/// What a run printed, and its exit status.
#[derive(Debug)]
struct Ran {
    out: String,
    err: String,
    status: i32,
}

fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ferrers"));
    command.args(shlex::split(line).unwrap());
    command
}

fn ferrers_in(folder: &Path, line: &str) -> Ran {
    let output = command(line).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        out: text(output.stdout),
        err: text(output.stderr),
        status: output.status.code().unwrap(),
    }
}

fn ferrers(line: &str) -> Ran {
    ferrers_in(Path::new("."), line)
}
