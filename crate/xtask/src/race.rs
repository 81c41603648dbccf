//! `cargo race`: the benchmark.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use ferrers_classroom::Classroom;
use ferrers_classroom::python::Environment;
use ferrers_classroom::serve::{listen, serve};
use ferrers_process::{self as process, TICK};
use ferrers_publish::project::Project;
use ferrers_publish::release;

use crate::browser::Driver;
use crate::skip::skip;

const PEERS: Environment = Environment {
    name: "peers",
    contents: "FLINT, PARI, SymPy and Sage's partitions",
    requirements: include_str!("../bench/requirements.txt"),
};

/// The races that `race.py` does not run.
const APART: [&str; 4] = ["panels", "cells", "room", "kernel"];

/// Runs the races that are named, or all.
pub fn race(project: &Project, only: &[String]) -> Result<()> {
    let is_wanted = |name: &str| only.is_empty() || only.iter().any(|word| word == name);
    if is_wanted("panels") {
        in_browser(project, "race.js", &[])?;
    }
    if is_wanted("cells") {
        let (classroom, folder) = (Classroom::set_up(project)?, tempfile::tempdir()?);
        let (mut race, times) = (classroom.command(), folder.path().join("kernel.json"));
        race.arg("crate/xtask/bench/cells.py").arg(&times);
        process::run(race.current_dir(&project.root), "the kernel's side of the benchmark")?;
        in_browser(project, "race-cells.js", &[&times])?;
    }
    if is_wanted("room") {
        match cfg!(target_os = "linux") {
            true => {
                in_browser(project, "race-room.js", &[&project.site(), &std::env::current_exe()?])?
            }
            false => skip("the room's race", "Linux")?,
        }
    }
    if is_wanted("kernel") {
        let classroom = Classroom::set_up(project)?;
        let mut race = classroom.command();
        race.arg("crate/xtask/bench/kernel.py").arg(classroom.evcxr()?);
        process::run(race.current_dir(&project.root), "the kernel's benchmark")?;
    }
    if !only.is_empty() && only.iter().all(|word| APART.contains(&&**word)) {
        return Ok(());
    }
    let mut build = process::cargo();
    build.args(["build", "--locked", "--release", "-p", "ferrers-bench", "-p", "ferrers-cli"]);
    process::run(
        build.args(["--target-dir", "target"]).current_dir(&project.root),
        "the release build",
    )?;
    let mut race = Command::new(PEERS.install()?);
    process::run(
        race.arg("crate/xtask/bench/race.py").args(only).current_dir(&project.root),
        "the benchmark",
    )
}

fn in_browser(project: &Project, script: &str, files: &[&Path]) -> Result<()> {
    ensure!(release::book(project)?, "the page cannot be timed without the wasm32 target");
    Driver::require(project)?.run(script, files)
}

/// Prints the address at which it serves `site`, and serves it until interrupted.
pub fn serve_alone(site: &Path) -> Result<()> {
    let listener = listen(Some(0), 0, "port")?;
    println!("http://{}/", listener.local_addr()?);
    serve(listener, site, None);
    while process::pause(TICK).is_ok() {}
    Ok(())
}
