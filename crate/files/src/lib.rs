//! Reading text as people save it, and writing files whole or not at all.

pub mod ipynb;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tempfile::NamedTempFile;
use walkdir::WalkDir;

/// A text file, whichever line ends or byte-order mark its editor gave it.
pub fn read_text(path: &Path) -> Result<String> {
    let text = fs::read_to_string(path)
        .with_context(|| format!("cannot read {} as UTF-8 text", path.display()))?;
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n"))
}

/// Writes a file whole or not at all.
pub fn write_whole(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    let write = || anyhow::Ok(staged(path, content.as_ref())?.persist(path).map(drop)?);
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// Writes a file whole unless something of that name exists. Returns whether it wrote.
pub fn write_if_absent(path: &Path, content: impl AsRef<[u8]>) -> Result<bool> {
    if path.symlink_metadata().is_ok() {
        return Ok(false);
    }
    let write =
        || anyhow::Ok(staged(path, content.as_ref())?.persist_noclobber(path).map(|_| true)?);
    write().with_context(|| format!("cannot write {}", path.display()))
}

fn staged(path: &Path, content: &[u8]) -> Result<NamedTempFile> {
    let path = std::path::absolute(path)?;
    let dir = path.parent().context("it has no folder")?;
    fs::create_dir_all(dir)?;
    // Opened by hand, because a temporary file would be readable by its owner alone.
    let mut file = tempfile::Builder::new().make_in(dir, |path| fs::File::create_new(path))?;
    file.write_all(content)?;
    Ok(file)
}

/// A file's name without its extension.
pub fn name_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// Every file in a folder and the folders within it, in order of name.
pub fn files_under(dir: &Path) -> Result<Vec<PathBuf>> {
    let entries = WalkDir::new(dir).sort_by_file_name().into_iter();
    let mut paths = entries.map(|entry| Ok(entry?.into_path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.is_file());
    Ok(paths)
}

/// Copies every file under `from` to the same place under `to`.
pub fn copy_tree(from: &Path, to: &Path) -> Result<()> {
    for file in files_under(from)? {
        write_whole(&to.join(file.strip_prefix(from)?), fs::read(&file)?)?;
    }
    Ok(())
}
