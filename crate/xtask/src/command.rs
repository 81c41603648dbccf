//! The `ferrers` command of a checkout, which may be a release's.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use ferrers_files::copy_tree;
use ferrers_process::cargo;
use ferrers_publish::project::Project;
use serde_json::Value;
use tempfile::TempDir;

pub struct Ferrers(PathBuf);

/// What a run wrote on each stream.
pub struct Said {
    pub out: String,
    pub err: String,
}

impl Ferrers {
    pub fn build(project: &Project) -> Result<Self> {
        let mut build = cargo();
        // As the tests are built. Other features would mean building rust-analyzer again.
        build.args(["build", "--locked", "--workspace", "--exclude", "xtask", "--bins", "--tests"]);
        build.arg("--profile=test").arg("--message-format=json-render-diagnostics");
        let messages = printed(build.current_dir(&project.root))?;
        let program = |line: &str| {
            let built: Value = line.parse().ok()?;
            let is_it = built["target"]["name"] == "ferrers" && built["profile"]["test"] == false;
            Some(built["executable"].as_str().filter(|_| is_it)?.into())
        };
        Ok(Self(messages.lines().rev().find_map(program).context("Cargo built no command")?))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// The arguments in `line` are separated by spaces.
    pub fn command(&self, folder: &Path, line: &str) -> Command {
        let mut command = Command::new(&self.0);
        command.args(line.split(' ')).current_dir(folder);
        command
    }

    /// It must succeed.
    pub fn run(&self, folder: &Path, line: &str) -> Result<Said> {
        let output = self.command(folder, line).output()?;
        let (out, err) = (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
        ensure!(output.status.success(), "`ferrers {line}` failed:\n{err}");
        Ok(Said { out, err })
    }
}

/// The standard output of any program, which must succeed.
pub fn printed(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output()?;
    let name = command.get_program().display();
    ensure!(output.status.success(), "{name} failed; its own message is above");
    Ok(String::from_utf8(output.stdout)?)
}

/// A copy of a folder, in which the command may write.
pub fn copy_of(folder: &Path) -> Result<TempDir> {
    let copy = tempfile::tempdir()?;
    copy_tree(folder, copy.path())?;
    Ok(copy)
}
