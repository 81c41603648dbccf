//! `cargo rehearse`: the slow trials of the last commit, by the scripts in `crate/xtask/rehearsal`.

use anyhow::Result;
use ferrers_classroom::Classroom;
use ferrers_process as process;
use ferrers_publish::project::Project;

/// A way of using Ferrers outside its checkout.
#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Trial {
    /// The library as a dependency, from its package and from git
    Library,
    /// The command, from `cargo install --git`
    Install,
    /// The command, from the release archive
    Archive,
    /// Eight students on JupyterHub. It needs Linux and root
    Hub,
}

/// Runs these trials, in order.
pub fn rehearse(project: &Project, trials: &[Trial]) -> Result<()> {
    let classroom = Classroom::set_up(project)?;
    let mut script = classroom.command();
    script.arg("crate/xtask/rehearsal/rehearse.py").arg(classroom.evcxr()?);
    script.args(trials.iter().map(|trial| format!("{trial:?}").to_lowercase()));
    process::run(script.current_dir(&project.root), "the rehearsal")
}
