//! `cargo race`: the benchmark.

use std::process::Command;

use anyhow::Result;
use ferrers_classroom::Classroom;
use ferrers_classroom::python::Environment;
use ferrers_process as process;
use ferrers_publish::project::Project;

use crate::browser;

const PEERS: Environment = Environment {
    name: "peers",
    contents: "FLINT, PARI, SymPy and Sage's partitions",
    requirements: include_str!("../bench/requirements.txt"),
};

/// Runs the races that are named, or all: the panels, the cells, the kernel, and those of `race.py`.
pub fn race(project: &Project, only: &[String]) -> Result<()> {
    let is_wanted = |name: &str| only.is_empty() || only.iter().any(|word| word == name);
    if is_wanted("panels") {
        browser::race(project)?;
    }
    if is_wanted("cells") {
        let (classroom, folder) = (Classroom::set_up(project)?, tempfile::tempdir()?);
        let (mut race, times) = (classroom.command(), folder.path().join("kernel.json"));
        race.arg("crate/xtask/bench/cells.py").arg(&times);
        process::run(race.current_dir(&project.root), "the kernel's side of the benchmark")?;
        browser::race_cells(project, &times)?;
    }
    if is_wanted("kernel") {
        let classroom = Classroom::set_up(project)?;
        let mut race = classroom.command();
        race.arg("crate/xtask/bench/kernel.py").arg(classroom.evcxr()?);
        process::run(race.current_dir(&project.root), "the kernel's benchmark")?;
    }
    if !only.is_empty() && only.iter().all(|word| ["panels", "cells", "kernel"].contains(&&**word))
    {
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
