//! A temporary folder in which to run the command.

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use crate::{Ran, ferrers_in};

pub struct Folder(TempDir);

impl Folder {
    /// With one file in it.
    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write(name, content);
        folder
    }

    pub fn run(&self, line: &str) -> Ran {
        ferrers_in(self.0.path(), line)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }
}
