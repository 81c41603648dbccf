//! Where things are in a checkout.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ferrers_files::name_of;

use crate::chapter::Chapter;

/// The name of the starter notebook, whose source is `book/blank.md`.
pub const BLANK: &str = "blank";

/// A checkout of Ferrers.
pub struct Project {
    /// The folder that holds `book`, `crate` and `notebooks`.
    pub root: PathBuf,
}

impl Project {
    /// The checkout that contains the working directory.
    pub fn find() -> Result<Self> {
        let here = std::env::current_dir()?;
        let root = here.ancestors().find(|dir| dir.join("book/book.toml").is_file());
        Ok(Self { root: root.context("run this inside a checkout of Ferrers")?.into() })
    }

    /// Where the built book goes.
    pub fn site(&self) -> PathBuf {
        self.root.join("book").join("site")
    }

    /// The committed notebook of the chapter with this name.
    pub fn notebook(&self, name: &str) -> PathBuf {
        self.root.join("notebooks").join(format!("{name}.ipynb"))
    }

    /// The Markdown of every page and of the starter notebook, in order of name.
    pub fn sources(&self) -> Result<Vec<PathBuf>> {
        let mut sources = files_in(&self.root.join("book").join("src"), "md")?;
        sources.retain(|path| name_of(path) != "SUMMARY");
        sources.push(self.root.join("book").join(format!("{BLANK}.md")));
        Ok(sources)
    }

    /// Every page and the starter notebook, parsed.
    pub fn chapters(&self) -> Result<Vec<Chapter>> {
        self.sources()?.iter().map(|path| Chapter::load(path)).collect()
    }

    /// The committed notebooks, in order of name.
    pub fn notebooks(&self) -> Result<Vec<PathBuf>> {
        files_in(&self.root.join("notebooks"), "ipynb")
    }
}

fn files_in(dir: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(dir).with_context(|| format!("cannot list {}", dir.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    Ok(paths)
}
