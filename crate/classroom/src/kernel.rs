//! The kernel's folder: evcxr's settings, its launcher, and the library already compiled.
//!
//! The folder is named for everything that goes into it, so it never changes once it is made.
//! Any number of kernels, of any number of users, can then start from it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ferrers_files::{read_text, write_whole};
use ferrers_publish::project::Project;
use serde_json::json;

use crate::toolchain::Toolchain;
use crate::{cache, evcxr, library};

const SCRIPTS: [(&str, &str); 5] = [
    ("execute.py", include_str!("../python/execute.py")),
    ("launch_kernel.py", include_str!("../python/launch_kernel.py")),
    ("lifetime.py", include_str!("../python/lifetime.py")),
    ("relay.py", include_str!("../python/relay.py")),
    ("supervisor.py", include_str!("../python/supervisor.py")),
];
const CARGO_SETTINGS: &str = include_str!("cells.toml");
/// It turns warnings off, since evcxr lists every earlier cell's as errors of the cell that fails.
const PRELUDE: &str = include_str!("prelude.evcxr");

/// Where Jupyter looks for the kernel, within a data folder.
pub(crate) const SPECIFICATION: &str = "kernels/rust/kernel.json";

pub(crate) struct Kernel {
    /// It serves as a Jupyter data folder too.
    pub dir: PathBuf,
    sources: Vec<(String, String)>,
    settings: String,
    /// What the launcher is run with, and the arguments that follow its name.
    python: PathBuf,
    arguments: [PathBuf; 3],
}

impl Kernel {
    /// The kernel for this library, compiler and Python, whether or not it has been made.
    pub fn locate(project: &Project, toolchain: &Toolchain, python: &Path) -> Result<Self> {
        let sources = library::sources(project)?;
        let settings = read_text(&project.root.join("notebooks/evcxr.toml"))?;
        let arguments = [evcxr::program()?, toolchain.sysroot.clone(), toolchain.libraries.clone()];
        let paths = format!("{python:?} {arguments:?}");
        let pieces = [CARGO_SETTINGS, PRELUDE, &settings, &toolchain.version, &paths]
            .into_iter()
            .chain(SCRIPTS.map(|(_, script)| script))
            .chain(sources.iter().flat_map(|(name, text)| [name.as_str(), text]));
        let dir = cache::folder()?.join("kernels").join(cache::fingerprint(pieces));
        Ok(Self { dir, sources, settings, python: python.into(), arguments })
    }

    /// Whether the folder has been made.
    pub fn is_ready(&self) -> bool {
        cache::stamp(&self.dir).exists()
    }

    /// Makes the folder if need be. `first_run` must run a cell, which compiles the library.
    pub fn make(
        &self,
        toolchain: &Toolchain,
        first_run: impl FnOnce() -> Result<()>,
    ) -> Result<()> {
        cache::make_once(&self.dir, || {
            eprintln!("Compiling the library for the kernel (about a minute)");
            toolchain.copy_source(&self.dir.join("standard"))?;
            self.write()?;
            first_run()?;
            ensure!(self.dir.join("seed").is_dir(), "the kernel did not keep its build");
            Ok(())
        })?;
        cache::retire_others(&self.dir);
        Ok(())
    }

    fn write(&self) -> Result<()> {
        let workspace = self.dir.join("library");
        let patches = library::unpack(&self.sources, &workspace)?;
        write_whole(&self.dir.join("cargo.toml"), format!("{CARGO_SETTINGS}\n{patches}"))?;
        let (settings, prelude) = self.evcxr_settings(&workspace.join("crate"))?;
        write_whole(&self.dir.join("evcxr.toml"), settings)?;
        write_whole(&self.dir.join("prelude.evcxr"), prelude)?;
        for (name, script) in SCRIPTS {
            write_whole(&self.dir.join(name), script)?;
        }
        let [evcxr, sysroot, libraries] = &self.arguments;
        let specification = json!({
            // -E keeps out the PYTHONPATH of whatever started the kernel.
            "argv": [
                self.python, "-E", self.dir.join("launch_kernel.py"),
                evcxr, sysroot, libraries, "{connection_file}",
            ],
            "display_name": "Rust",
            "language": "rust",
            "interrupt_mode": "message",
            "metadata": {"ferrers": env!("CARGO_PKG_VERSION")},
        });
        write_whole(&self.dir.join(SPECIFICATION), format!("{specification:#}"))
    }

    /// The repository's settings with the library's full path, so that a notebook runs anywhere,
    /// and the prelude that is among them.
    fn evcxr_settings(&self, library: &Path) -> Result<(String, String)> {
        let mut settings: toml::Table = self.settings.parse()?;
        let mut edit = || {
            *settings.get_mut("dependencies")?.get_mut("ferrers")?.get_mut("path")? =
                library.to_str()?.into();
            let prelude = settings.get_mut("evcxr")?.get_mut("prelude")?;
            let whole = format!("{PRELUDE}{}", prelude.as_str()?);
            *prelude = whole.as_str().into();
            // Cells are small, and compile in half the time unoptimised. `:opt 2` undoes this.
            settings.get_mut("evcxr")?.as_table_mut()?.insert("opt_level".into(), "0".into());
            Some(whole)
        };
        let prelude = edit().context("evcxr.toml must give a prelude, and the path of ferrers")?;
        Ok((settings.to_string(), prelude))
    }
}
