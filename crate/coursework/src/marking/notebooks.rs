//! Gathering saved notebooks, and deciding whose each is.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use ferrers_stored::{check_format, read_text};
use serde_json::Value;
use walkdir::WalkDir;

use super::cells::{function, own_cell, typed_or_recorded};
use super::class::{Class, Submission};
use crate::sheets::notebook::PROOF_STUB;

/// Reads every notebook under a folder. A bad one is reported, and does not stop the rest.
pub fn collect(folder: &Path, class: &mut Class) -> Result<()> {
    folder.metadata().with_context(|| format!("cannot read {}", folder.display()))?;
    let is_hidden = |name: &str| name.starts_with('.') || name == "__MACOSX";
    let walk = WalkDir::new(folder).sort_by_file_name().into_iter();
    for entry in walk.filter_entry(|entry| {
        entry.depth() == 0 || !is_hidden(&entry.file_name().to_string_lossy())
    }) {
        let path = match entry {
            Ok(entry) if entry.file_type().is_dir() || entry.file_name() == "sheet.html" => {
                continue;
            }
            Ok(entry) => entry.into_path(),
            Err(error) => {
                class.problems.push(format!("{error}; it was skipped"));
                continue;
            }
        };
        let place =
            path.strip_prefix(folder).ok().filter(|rest| *rest != Path::new("")).unwrap_or(&path);
        let place = place.to_string_lossy().replace('\\', "/");
        // Course systems put the id in the file's name, between underscores.
        let pieces =
            place.split('/').chain(place.trim_end_matches(".ipynb").split(['/', '_', ' ']));
        let named: Vec<usize> = pieces.filter_map(|piece| class.with_id(piece)).collect();
        if let Err(error) = read(&path, &place, &named, class) {
            let owner =
                named.first().map(|&student| class.label(student) + ": ").unwrap_or_default();
            class.problems.push(format!("{owner}{place} was not marked: {error:#}"));
        }
    }
    Ok(())
}

/// `named` are the students whose ids are in the file's path.
fn read(path: &Path, place: &str, named: &[usize], class: &mut Class) -> Result<()> {
    ensure!(path.symlink_metadata()?.is_file(), "it is a link or a device, not a file");
    let notebook: Value =
        serde_json::from_str(&read_text(path, 20)?).context("it is corrupt, or not a notebook")?;
    let cells = notebook["cells"].as_array().context("it is not a notebook")?;
    let ours = &notebook["metadata"]["ferrers"];
    let mut notes = Vec::new();
    let student = match ours["student"].as_str() {
        Some(id) => {
            check_format(
                ours["format"].as_u64().and_then(|format| format.try_into().ok()).unwrap_or(0),
                path,
            )?;
            let student = class
                .with_id(id)
                .with_context(|| format!("it is the sheet of `{id}`, who is not in this class"))?;
            let same = ours["sheet"] == class.key.students[student].fingerprint();
            ensure!(same, "it is a sheet of {} from another assignment", class.label(student));
            student
        }
        None => {
            notes.push("has lost the record of whose it is, and was placed by its path".into());
            *named.first().context("nothing in it or in its name says whose it is")?
        }
    };
    let is_in_place = named.contains(&student);
    if let (false, Some(&other)) = (is_in_place, named.first()) {
        notes.push(format!("is their sheet, renamed as if from {}", class.label(other)));
    } else if !is_in_place && path.file_name().is_some_and(|name| name != "sheet.ipynb") {
        notes.push("was renamed, and was recognised by its contents".into());
    }
    if !cells.iter().any(|cell| cell["execution_count"].is_u64()) {
        notes.push("was never run, so only what is typed in it was marked".into());
    }

    let mut answers = BTreeMap::new();
    for (number, line) in (1..).zip(&class.key.students[student].questions) {
        let answer = match line.split(' ').next() {
            Some("proof") => own_cell(cells, number).map(|text| text.replace(PROOF_STUB, "")),
            Some("code") => function(cells, number),
            _ => typed_or_recorded(cells, number).unwrap_or_else(|| {
                notes.push(format!("has code for question {number} that left no recorded answer"));
                None
            }),
        };
        answers.extend(answer.filter(|text| !text.trim().is_empty()).map(|text| (number, text)));
    }
    let label = class.label(student);
    class.problems.extend(notes.into_iter().map(|note: String| format!("{label}: {place} {note}")));
    class.submissions[student].push(Submission { place: place.into(), is_in_place, answers });
    Ok(())
}
