//! `ferrers doctor`: finding what is wrong with a set-up. It installs and mends nothing.

use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, anyhow, bail, ensure};
use ferrers_files::read_text;
use ferrers_publish::project::Project;

use crate::installation::TRIALS;
use crate::serve::listen;
use crate::toolchain::Toolchain;
use crate::{Classroom, cache, evcxr, python};

/// Prints each check as it is made.
#[derive(Default)]
struct Report {
    faults: usize,
}

impl Report {
    /// Returns whether it passed.
    fn check(&mut self, subject: &str, finding: Result<String>) -> bool {
        self.faults += usize::from(finding.is_err());
        match &finding {
            Ok(detail) => Self::print("ok", subject, detail),
            Err(error) => Self::print("FAULT", subject, &format!("{error:#}")),
        }
        finding.is_ok()
    }

    fn print(verdict: &str, subject: &str, detail: &str) {
        println!("{verdict:6} {subject}: {}", detail.trim_end().replace('\n', "\n       "));
    }
}

/// Checks everything that a notebook in `folder` needs. Returns whether all is well. `command` is
/// the word that the user types before `setup`.
pub fn doctor(
    project: impl FnOnce() -> Result<Project>,
    folder: &Path,
    command: &str,
) -> Result<bool> {
    ensure!(folder.is_dir(), "{} is not a folder", folder.display());
    let mut report = Report::default();
    let missing = |what: &str| anyhow!("{what}.\nType `{command} setup`, which needs the network.");

    let toolchain = check_rust(&mut report);
    report.check("temporary folder", writable(&std::env::temp_dir(), "Set TMPDIR to another."));
    report.check("notebooks' folder", writable(folder, "Work in a folder of your own."));
    report.check("settings", check_settings(folder));
    let port = listen(Some(0), 0, "--port").map(|_| "a server can listen".into());
    report.check(
        "loopback",
        port.context("no server can listen on 127.0.0.1; ask your administrator"),
    );
    if report.check("cache", cache::folder().map(|dir| dir.display().to_string())) {
        let jupyter_dir = python::JUPYTER.dir()?;
        let jupyter = python::JUPYTER.check_possible().and_then(|()| {
            ensure!(python::JUPYTER.is_ready()?, missing("it is not installed, or is broken"));
            starts(&python::JUPYTER.python()?, &["-I", "-m", "jupyterlab", "--version"])
                .map_err(|error| anyhow!("{error}\n{}", reinstall(&jupyter_dir, command)))
        });
        report.check("JupyterLab", jupyter);
        let program = evcxr::program()?;
        let evcxr = match program.is_file() {
            true => starts(&program, &["--help"])
                .map(|_| "installed".into())
                .map_err(|error| anyhow!("{error}\n{}", reinstall(&program, command))),
            false => Err(missing("it is not built")),
        };
        report.check("evcxr", evcxr);
    }
    match toolchain.filter(|_| report.faults == 0) {
        None => Report::print("later", "a real cell", "mend the faults above, and ask again"),
        Some(toolchain) => {
            let classroom = Classroom::locate(&project()?, &toolchain)?;
            let cell = match classroom.kernel.is_ready() {
                true => real_cell(&classroom, folder, command),
                false => Err(missing("the library is not compiled for this Ferrers and this Rust")),
            };
            report.check("a real cell", cell);
        }
    }
    Ok(report.faults == 0)
}

fn check_rust(report: &mut Report) -> Option<Toolchain> {
    let toolchain = match Toolchain::find() {
        Ok(toolchain) => toolchain,
        Err(error) => {
            report.check("Rust", Err(error));
            return None;
        }
    };
    report.check("Rust", Ok(toolchain.version.lines().next().unwrap_or_default().into()));
    report.check("linker", toolchain.check_linker().map(|()| "a program was linked".into()));
    report.check("Rust's source", toolchain.source().map(|_| "installed".into()));
    Some(toolchain)
}

fn real_cell(classroom: &Classroom, folder: &Path, command: &str) -> Result<String> {
    let start = Instant::now();
    classroom.try_cells(Some(folder)).map_err(|error| {
        anyhow!(
            "{error:#}\n{}\nIf that does not help, the temporary folder may be full, or may forbid \
             programs: set TMPDIR to another.",
            reinstall(&classroom.kernel.dir, command)
        )
    })?;
    Ok(format!("p(200) is {}, from a new kernel, in {:.0?}", TRIALS[0].1, start.elapsed()))
}

fn reinstall(part: &Path, command: &str) -> String {
    format!("Delete {}, and type `{command} setup`.", part.display())
}

fn writable(dir: &Path, advice: &str) -> Result<String> {
    match tempfile::tempfile_in(dir) {
        Ok(_) => Ok(format!("{} can be written", dir.display())),
        Err(error) => bail!("{} cannot be written ({}).\n{advice}", dir.display(), error.kind()),
    }
}

/// An `evcxr.toml` beside a notebook takes the place of the kernel's own.
fn check_settings(folder: &Path) -> Result<String> {
    let path = folder.join("evcxr.toml");
    if !path.exists() {
        return Ok("the kernel's own".into());
    }
    let settings = read_text(&path).ok().and_then(|text| text.parse::<toml::Table>().ok());
    ensure!(
        settings
            .is_some_and(|all| all.get("dependencies").is_some_and(|d| d.get("ferrers").is_some())),
        "{} hides the kernel's settings, and does not name the library.\n\
         Rename it, or keep the notebooks in another folder.",
        path.display()
    );
    Ok(path.display().to_string())
}

/// What the program prints, if it runs.
fn starts(program: &Path, arguments: &[&str]) -> Result<String> {
    let output = std::process::Command::new(program).args(arguments).output();
    let output = output.map_err(|error| anyhow!("it does not start: {error}"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "it fails: {}", complaint.lines().last().unwrap_or_default());
    Ok(String::from_utf8_lossy(&output.stdout).into())
}
