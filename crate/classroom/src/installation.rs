//! An installed JupyterLab and kernel, and running cells in them.

use std::fs::File;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use ferrers_process as process;
use ferrers_publish::chapter::{Cell, Ending};
use ferrers_publish::notebook::{Output, Outputs};
use ferrers_publish::project::Project;
use serde_json::{Value, json};

use crate::kernel::Kernel;
use crate::toolchain::Toolchain;
use crate::{cache, edition, evcxr, python};

/// Cells, and the text that each must give. The value is MacMahon's. Before it refuses to keep a
/// closure, evcxr runs `cargo check`, so the second puts that build into a new kernel's seed.
pub(crate) const TRIALS: [(&str, &str); 2] = [
    ("use ferrers::prelude::*;\nlet counts = vec![p(200)];\n&counts", "3972999029388"),
    ("let twice = |n: i64| 2 * n;", "is a closure"),
];

/// An installed JupyterLab and kernel, with one version of the library.
pub struct Classroom {
    python: PathBuf,
    pub(crate) kernel: Kernel,
    /// Jupyter's settings, its runtime files, and its record of trusted notebooks.
    pub(crate) profile: PathBuf,
}

impl Classroom {
    /// Installs whatever is missing. It resumes an install that was interrupted.
    pub fn set_up(project: &Project) -> Result<Self> {
        let toolchain = Self::check_tools()?;
        // One waits mostly for the network, and the other for the processor.
        std::thread::scope(|scope| {
            // The user should hear of a failure now, and not after the long build, which can resume.
            let jupyter =
                scope.spawn(|| python::JUPYTER.install().inspect_err(|_| process::interrupt()));
            let built = evcxr::install();
            jupyter.join().ok().context("the install of JupyterLab panicked")?.and(built)
        })?;
        let classroom = Self::locate(project, &toolchain)?;
        std::fs::create_dir_all(&classroom.profile)?;
        classroom.kernel.make(&toolchain, || classroom.try_cells(None))?;
        Ok(classroom)
    }

    /// Whether JupyterLab and evcxr are there, which are most of the set-up.
    pub(crate) fn is_installed() -> Result<bool> {
        Ok(evcxr::program()?.is_file() && python::JUPYTER.is_ready()?)
    }

    /// Fails at once if the set-up would lack Python or Rust.
    pub(crate) fn check_tools() -> Result<Toolchain> {
        python::JUPYTER.check_possible()?;
        Toolchain::find()
    }

    /// Where everything is, or will be. It installs nothing.
    pub(crate) fn locate(project: &Project, toolchain: &Toolchain) -> Result<Self> {
        let python = python::JUPYTER.python()?;
        // An installed command keeps its settings and its trust through upgrades.
        let name = match edition::is_edition(project) {
            true => "installed".into(),
            false => cache::fingerprint([project.root.as_os_str().as_encoded_bytes()]),
        };
        let profile = cache::folder()?.join("profiles").join(name);
        Ok(Self { kernel: Kernel::locate(project, toolchain, &python)?, python, profile })
    }

    /// The Python that has JupyterLab.
    pub fn python(&self) -> &Path {
        &self.python
    }

    /// The evcxr program itself, without our launcher.
    pub fn evcxr(&self) -> Result<PathBuf> {
        evcxr::program()
    }

    /// That Python, with Jupyter pointed at our kernel and profile alone.
    pub fn command(&self) -> Command {
        self.command_for(&self.python)
    }

    pub(crate) fn command_for(&self, python: &Path) -> Command {
        let mut command = Command::new(python);
        command
            .env("JUPYTER_CONFIG_DIR", self.profile.join("config"))
            .env("JUPYTER_DATA_DIR", self.profile.join("data"))
            .env("JUPYTER_PATH", &self.kernel.dir)
            .env("JUPYTER_RUNTIME_DIR", self.profile.join("runtime"))
            .env("IPYTHONDIR", self.profile.join("ipython"));
        for foreign in ["JUPYTER_CONFIG_PATH", "JUPYTER_TOKEN", "JUPYTER_TOKEN_FILE", "PYTHONPATH"]
        {
            command.env_remove(foreign);
        }
        command
    }

    /// Runs cells in order in a fresh kernel, in an empty folder, and returns all their outputs.
    pub fn execute<'a>(&self, cells: impl Iterator<Item = &'a Cell>) -> Result<Outputs> {
        let requests = cells.map(|cell| request(&cell.code, cell.ending == Ending::Panic));
        self.run(requests.collect(), None)
    }

    /// Runs real cells in `folder`, or in an empty one, and fails unless they give what they should.
    pub(crate) fn try_cells(&self, folder: Option<&Path>) -> Result<()> {
        let outputs = self.run(TRIALS.map(|(code, _)| request(code, false)).into(), folder)?;
        for ((code, wanted), outputs) in TRIALS.iter().zip(&outputs) {
            let text: String = outputs.iter().map(Output::text).collect();
            ensure!(text.contains(wanted), "the cell\n{code}\ngave\n{text}");
        }
        Ok(())
    }

    fn run(&self, cells: Vec<Value>, folder: Option<&Path>) -> Result<Outputs> {
        let mut input = tempfile::tempfile()?;
        input.write_all(json!(cells).to_string().as_bytes())?;
        input.rewind()?;
        let (empty, mut results) = (tempfile::tempdir()?, tempfile::tempfile()?);
        let mut command = self.command();
        command.arg(self.kernel.dir.join("execute.py")).current_dir(folder.unwrap_or(empty.path()));
        process::run(command.stdin(input).stdout(File::try_clone(&results)?), "the kernel's run")?;
        results.rewind()?;
        let outputs: Outputs = serde_json::from_reader(std::io::BufReader::new(results))
            .context("cannot read the kernel's outputs")?;
        ensure!(outputs.len() == cells.len(), "the kernel did not run every cell");
        Ok(outputs)
    }
}

/// A cell as `execute.py` takes it.
fn request(code: &str, may_panic: bool) -> Value {
    json!({"code": code, "may_panic": may_panic})
}
