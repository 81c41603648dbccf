//! Giving a student copies of the notebooks, without ever losing an edit.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use ferrers_files::{read_text, write_if_absent, write_whole};
use ferrers_publish::project::Project;
use serde::{Deserialize, Serialize};

use crate::cache::fingerprint;

/// The folder for notebooks when none is named.
pub const USUAL_FOLDER: &str = "my-notebooks";

/// Where a later edition of a notebook goes if the student has changed the earlier one.
const NEWER: &str = "newer";
const RECORD: &str = ".ferrers-notebooks.json";
const FORMAT: u32 = 1;

/// The fingerprint of the edition last handed out under each name.
#[derive(Serialize, Deserialize)]
struct Record {
    format: u32,
    given: BTreeMap<String, String>,
}

#[derive(PartialEq)]
enum Outcome {
    Written,
    Current,
    /// The student has changed an earlier edition.
    Behind,
}

impl Record {
    /// Without a record that can be read, every file that differs from ours counts as edited.
    fn read(dir: &Path) -> Self {
        let text = read_text(&dir.join(RECORD)).unwrap_or_default();
        let record = serde_json::from_str(&text).ok();
        record
            .filter(|record: &Self| record.format == FORMAT)
            .unwrap_or(Self { format: FORMAT, given: BTreeMap::new() })
    }

    /// Writes the file only if it is missing, or is byte for byte what was handed out before.
    fn offer(&mut self, dir: &Path, name: &str, text: &str) -> Result<Outcome> {
        let (path, edition) = (dir.join(name), fingerprint([text]));
        let given = self.given.insert(name.into(), edition.clone());
        if write_if_absent(&path, text)? {
            return Ok(Outcome::Written);
        }
        let found = fs::read(&path).ok().map(|bytes| fingerprint([bytes]));
        if [&given, &found].contains(&&Some(edition)) {
            Ok(Outcome::Current)
        } else if found.is_some() && found == given && !path.is_symlink() {
            write_whole(&path, text).map(|()| Outcome::Written)
        } else {
            Ok(Outcome::Behind)
        }
    }
}

/// Brings the notebooks in `dir` up to date, and returns the files that it wrote.
pub fn hand_out(project: &Project, dir: &Path) -> Result<Vec<PathBuf>> {
    ensure!(!dir.is_file(), "{} is a file, and the notebooks need a folder", dir.display());
    let (mut record, mut written, mut set_aside) = (Record::read(dir), Vec::new(), 0);
    for notebook in project.notebooks()? {
        let (name, text) = (notebook.file_name().unwrap_or_default(), read_text(&notebook)?);
        let mut name = name.to_string_lossy().into_owned();
        let mut outcome = record.offer(dir, &name, &text)?;
        // The student may have gone on to change the copy that was set aside, too.
        while outcome == Outcome::Behind {
            name = format!("{NEWER}/{name}");
            outcome = record.offer(dir, &name, &text)?;
            set_aside += usize::from(outcome == Outcome::Written);
        }
        if outcome == Outcome::Written {
            written.push(dir.join(name));
        }
    }
    write_whole(&dir.join(RECORD), serde_json::to_string_pretty(&record)?)?;
    if set_aside > 0 {
        eprintln!(
            "The book has changed. Notebooks that you have worked in are untouched, and the new \
             editions of {set_aside} are in {}",
            dir.join(NEWER).display()
        );
    }
    Ok(written)
}

/// The notebooks in `dir` that are exactly ours, and so can be trusted.
pub(crate) fn untouched(project: &Project, dir: &Path) -> Result<Vec<PathBuf>> {
    let ours =
        project.notebooks()?.iter().map(|path| read_text(path)).collect::<Result<Vec<_>>>()?;
    let paths = Record::read(dir).given.into_keys().map(|name| dir.join(name));
    Ok(paths.filter(|path| read_text(path).is_ok_and(|text| ours.contains(&text))).collect())
}
