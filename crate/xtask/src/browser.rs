//! Driving the built site in Chromium, by the scripts in `crate/web/tests/browser`.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use ferrers_classroom::serve::{listen, serve};
use ferrers_process::browser::chromium;
use ferrers_process::run;
use ferrers_publish::project::Project;

use crate::npm::Npm;

/// Chromium, with the packages that drive it.
pub struct Driver<'a> {
    project: &'a Project,
    chromium: PathBuf,
}

impl<'a> Driver<'a> {
    /// What [`Driver::find`] looks for.
    pub const NEEDS: &'static str = "Node.js, npm and Chromium";

    /// There is none if this machine lacks the tools.
    pub fn find(project: &'a Project) -> Result<Option<Self>> {
        let Some(chromium) = chromium() else { return Ok(None) };
        Ok(Npm::install(project)?.map(|_| Self { project, chromium }))
    }

    /// For work that cannot be skipped.
    pub fn require(project: &'a Project) -> Result<Self> {
        Self::find(project)?.with_context(|| format!("this needs {}", Self::NEEDS))
    }

    /// Runs one of the project's scripts against its site, with these arguments.
    pub fn run(&self, script: &str, files: &[&Path]) -> Result<()> {
        self.run_on(self.project, script, files)
    }

    /// The same against the site of `served`. It is served under a sub-path.
    pub fn run_on(&self, served: &Project, script: &str, files: &[&Path]) -> Result<()> {
        let listener = listen(Some(0), 0, "port")?;
        let address = format!("http://{}/site/", listener.local_addr()?);
        serve(listener, &served.root.join("book"), None);
        let mut node = Command::new("node");
        node.arg(self.project.root.join("crate/web/tests/browser").join(script)).args(files);
        run(node.env("FERRERS_SITE", address).env("FERRERS_BROWSER", &self.chromium), script)
    }
}
