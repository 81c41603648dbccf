//! The panels' scripts and their WebAssembly module.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;
use ferrers_files::{copy_tree, read_text, write_whole};
use ferrers_process::rustup;

use crate::project::Project;
use crate::wasm::{Artifact, Recipe, TARGET};

const RECIPE: Recipe = Recipe {
    name: "the panels",
    package: "ferrers-web",
    profile: "live",
    flags: &[],
    linker_flags: &[],
};
const BUILT: &str = "export const built = true;\n";
/// Where the command in a release archive carries the module. A checkout has no such file.
pub(crate) const READY_MADE: &str = "crate/web/ferrers.wasm";

fn folder(project: &Project) -> PathBuf {
    project.site().join("assets").join("live")
}

/// Copies the scripts into the site. Until [`add`] has run, they leave the still figures alone.
pub(crate) fn add_scripts(project: &Project) -> Result<()> {
    copy_tree(&project.root.join("crate/web/scripts"), &folder(project))
}

/// The module's place in the site.
pub fn path(project: &Project) -> PathBuf {
    folder(project).join("ferrers.wasm")
}

/// Whether [`add`] has finished since the site was built.
pub fn is_added(project: &Project) -> bool {
    read_text(&folder(project).join("built.js")).is_ok_and(|text| text == BUILT)
}

/// Puts the module into the site. Returns false, and says so, if no compiler here can build it.
pub fn add(project: &Project, on_artifact: impl FnMut(&Artifact) + Send) -> Result<bool> {
    let module = match fs::read(project.root.join(READY_MADE)) {
        Ok(module) => module,
        Err(_) if rustup::add_target(TARGET) => {
            eprintln!("Building the live panels");
            RECIPE.build(project, on_artifact)?
        }
        Err(_) => {
            eprintln!(
                "The panels will show still figures. For live ones: rustup target add {TARGET}"
            );
            return Ok(false);
        }
    };
    write_whole(&path(project), module)?;
    write_whole(&folder(project).join("built.js"), BUILT)?;
    Ok(true)
}
