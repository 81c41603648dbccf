//! The Node.js packages in `crate/web`, with which its scripts are checked, bundled and tested.

use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;
use ferrers_files::{read_text, write_whole};
use ferrers_process::{on_path, run};
use ferrers_publish::project::Project;

const PROGRAM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

pub struct Npm {
    folder: PathBuf,
}

impl Npm {
    pub const NEEDS: &str = "Node.js and npm";

    /// Installs just what the lock file lists, unless that has been done. There is none without npm.
    pub fn install(project: &Project) -> Result<Option<Self>> {
        if on_path(PROGRAM).is_none() {
            return Ok(None);
        }
        let npm = Self { folder: project.root.join("crate/web") };
        let read = |name: &str| read_text(&npm.folder.join(name));
        let (wanted, stamp) =
            (read("package.json")? + &read("package-lock.json")?, "node_modules/.installed");
        if read(stamp).ok().as_ref() != Some(&wanted) {
            npm.call(&["ci", "--no-audit", "--no-fund", "--prefer-offline"])?;
            write_whole(&npm.folder.join(stamp), wanted)?;
        }
        Ok(Some(npm))
    }

    /// Runs one of the scripts in `package.json`.
    pub fn run(&self, script: &str) -> Result<()> {
        self.call(&["run", "--silent", script])
    }

    fn call(&self, arguments: &[&str]) -> Result<()> {
        let what = format!("`npm {}`", arguments.join(" "));
        run(Command::new(PROGRAM).args(arguments).current_dir(&self.folder), &what)
    }
}
