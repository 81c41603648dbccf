//! Whether the sheets that lie in a folder are those of its key.

use std::path::Path;

use anyhow::{Result, ensure};
use ferrers_files::read_text;
use serde_json::Value;

use super::handout::Handout;
use super::key::Key;

/// Fails if a student's file is a sheet with other questions than the key's, as an interrupted
/// `--force` leaves it. A file that is missing, or is no sheet, says nothing against the key.
pub fn check(key: &Key, out: &Path) -> Result<()> {
    for handout in &key.students {
        let folder = out.join("students").join(handout.student.folder());
        for (name, differs) in [
            ("sheet.ipynb", notebook_differs as fn(&str, &Handout) -> bool),
            ("sheet.html", page_differs),
        ] {
            let path = folder.join(name);
            ensure!(
                !read_text(&path).is_ok_and(|text| differs(&text, handout)),
                "nothing was written, because {} has other questions than the key. Perhaps a run \
                 with --force was interrupted: run it again, with the sheet file that you hand out",
                path.display()
            );
        }
    }
    Ok(())
}

fn notebook_differs(text: &str, handout: &Handout) -> bool {
    let notebook: Value = text.parse().unwrap_or_default();
    let print = notebook["metadata"]["ferrers"]["sheet"].as_str();
    print.is_some_and(|print| print != handout.fingerprint())
}

fn page_differs(text: &str, handout: &Handout) -> bool {
    let origin = text.split_once("data-origin=\"").and_then(|(_, rest)| rest.split_once('"'));
    origin.is_some_and(|(origin, _)| !origin.contains(&handout.fingerprint()))
}
