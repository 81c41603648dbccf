//! The engine: the WebAssembly module that runs a page's cells.
//!
//! A page learns of it from `engine.json`, which says whether it is `absent` or `ready`.

use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::path::PathBuf;

use anyhow::Result;
use ferrers_files::{read_text, write_whole};
use ferrers_process::rustup;
use serde::{Deserialize, Serialize};

use crate::project::Project;
use crate::wasm::{Artifact, Recipe, TARGET};

/// Where the command in a release archive carries the module. A checkout has no such file.
pub(crate) const READY_MADE: &str = "crate/web/engine.wasm";

const RECIPE: Recipe = Recipe {
    name: "the engine",
    package: "ferrers-engine",
    profile: "engine",
    // Otherwise rust-analyzer starts a thread.
    flags: &["--cfg=no_salsa_async_drops"],
    linker_flags: &[
        "--max-memory=1073741824",
        // The stack lies first in memory on this target, so to overflow it is to trap.
        "-zstack-size=16777216",
        // The worker puts it back after a trap.
        "--export=__stack_pointer",
        // Otherwise every export would run the constructors again.
        "--export=__wasm_call_ctors",
    ],
};

#[derive(Serialize, Deserialize)]
#[serde(tag = "state", rename_all = "lowercase")]
enum Manifest {
    Absent,
    Ready { file: String, bytes: usize },
}

fn folder(project: &Project) -> PathBuf {
    project.site().join("assets").join("live").join("cells")
}

/// The module's place in the site, if [`add`] has finished since the site was built.
pub fn path(project: &Project) -> Option<PathBuf> {
    match serde_json::from_str(&read_text(&folder(project).join("engine.json")).ok()?) {
        Ok(Manifest::Ready { file, .. }) => Some(folder(project).join(file)),
        _ => None,
    }
}

/// Puts the module into the site. Returns false, and says so, if no compiler here can build it.
pub fn add(project: &Project, on_artifact: impl FnMut(&Artifact) + Send) -> Result<bool> {
    let module = match fs::read(project.root.join(READY_MADE)) {
        Ok(module) => module,
        Err(_) if rustup::add_target(TARGET) => {
            eprintln!("Building the engine for the pages' cells. The first time takes minutes");
            RECIPE.build(project, on_artifact)?
        }
        Err(_) => {
            eprintln!("Cells will not run in the page. For that: rustup target add {TARGET}");
            return Ok(false);
        }
    };
    // Named for its contents, so that a browser may keep it for ever.
    let mut hasher = DefaultHasher::new();
    hasher.write(&module);
    let (file, bytes) = (format!("engine-{:016x}.wasm", hasher.finish()), module.len());
    write_whole(&folder(project).join(&file), module)?;
    let manifest = serde_json::to_string(&Manifest::Ready { file, bytes })?;
    write_whole(&folder(project).join("engine.json"), manifest)?;
    Ok(true)
}
