//! Writing a set of files: none is left half-written, and none is replaced unasked.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use ferrers_files::write_whole;

/// A file's text, of which the end may be common to many files.
pub struct Content {
    pub body: String,
    pub shared: Vec<&'static str>,
}

impl Content {
    fn whole(&self) -> String {
        self.body.clone() + &self.shared.concat()
    }
}

impl From<String> for Content {
    fn from(body: String) -> Self {
        Self { body, shared: Vec::new() }
    }
}

/// Files that are waiting to be written.
#[derive(Default)]
pub struct Output {
    files: Vec<(PathBuf, Content)>,
    private: Vec<PathBuf>,
}

impl Output {
    pub fn add(&mut self, path: PathBuf, content: impl Into<Content>) {
        self.files.push((path, content.into()));
    }

    /// Adds a file that belongs to the user once it exists.
    pub fn add_if_absent(&mut self, path: PathBuf, content: impl Into<Content>) {
        if path.symlink_metadata().is_err() {
            self.add(path, content);
        }
    }

    /// Marks a file or folder as for the teacher alone. A folder that exists keeps its permissions.
    pub fn keep_private(&mut self, path: PathBuf) {
        if !path.is_dir() {
            self.private.push(path);
        }
    }

    /// Writes nothing if any file exists with other content, unless `overwrite` is set. `advice`
    /// names the flags that would allow it.
    pub fn write(mut self, overwrite: bool, advice: &str) -> Result<()> {
        self.files.retain(|(path, content)| {
            !fs::read(path).is_ok_and(|old| old == content.whole().as_bytes())
        });
        let existing: Vec<&PathBuf> = self
            .files
            .iter()
            .map(|file| &file.0)
            .filter(|path| path.symlink_metadata().is_ok())
            .collect();
        if let (Some(first), false) = (existing.first(), overwrite) {
            let others = if existing.len() > 1 {
                format!(" and {} more", existing.len() - 1)
            } else {
                String::new()
            };
            bail!(
                "nothing was written, because it would replace {}{others}. {advice}",
                first.display()
            );
        }
        for (path, content) in &self.files {
            write_whole(path, content.whole())?;
            for private in self.private.extract_if(.., |private| path.starts_with(private)) {
                make_private(&private)?;
            }
        }
        Ok(())
    }
}

/// Keeps a file or folder from the machine's other users.
#[cfg(unix)]
fn make_private(path: &Path) -> Result<()> {
    use std::os::unix::fs::PermissionsExt;
    let owner_only = path.metadata()?.permissions().mode() & 0o700;
    // A memory stick may have no permissions to set.
    if let Err(error) = fs::set_permissions(path, fs::Permissions::from_mode(owner_only)) {
        eprintln!("warning: other users may be able to read {}: {error}", path.display());
    }
    Ok(())
}

/// On Windows a user's folders are private already.
#[cfg(not(unix))]
fn make_private(_: &Path) -> Result<()> {
    Ok(())
}

/// An id as the name of one folder, on any system. Different ids get different names.
pub fn folder_name(id: &str) -> String {
    let stem = id.split('.').next().unwrap_or_default().to_lowercase();
    let is_device = ["con", "prn", "aux", "nul"].contains(&stem.as_str())
        || stem.len() == 4
            && ["com", "lpt"].contains(&stem.trim_end_matches(|c: char| c.is_ascii_digit()));
    let safe = |(at, c): (usize, char)| {
        let inside = at > 0 && at + 1 < id.len();
        if (c.is_alphanumeric() && !(is_device && at == 0))
            || "_@".contains(c)
            || (inside && "-.".contains(c))
        {
            return c.to_string();
        }
        c.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect()
    };
    id.char_indices().map(safe).collect()
}

/// CSV in which no cell can be taken for a formula.
pub fn csv_text(rows: impl IntoIterator<Item = Vec<String>>) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let guard = |cell: String| {
        if cell.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell }
    };
    for row in rows {
        writer.write_record(row.into_iter().map(guard))?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}
