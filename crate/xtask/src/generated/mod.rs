//! The generated files that are committed, since not every user has the tools to make them.

mod reader;
mod signatures;

use anyhow::Result;
use ferrers_publish::project::Project;

use crate::npm::Npm;
use crate::skip::skip;

/// Fails if any of them differs from what its sources would now give.
pub fn check(project: &Project) -> Result<()> {
    reader::check(project)?;
    signatures::check(project)?;
    match Npm::install(project)? {
        Some(npm) => npm.run("bundle:check"),
        None => skip("the copy of CodeMirror", Npm::NEEDS),
    }
}

/// Makes anew those that are stale. Only an upgrade changes the signatures or CodeMirror, so they
/// are left alone unless `all` are asked for.
pub fn refresh(project: &Project, all: bool) -> Result<()> {
    reader::refresh(project)?;
    if !all {
        return Ok(());
    }
    signatures::refresh(project)?;
    match Npm::install(project)? {
        Some(npm) => npm.run("bundle"),
        None => anyhow::bail!("CodeMirror cannot be bundled without {}", Npm::NEEDS),
    }
}
