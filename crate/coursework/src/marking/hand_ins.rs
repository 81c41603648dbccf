//! Going through what was handed in: a folder, a zip, one file, or a table of answers.

use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::Path;
use std::time::UNIX_EPOCH;

use anyhow::{Context, Result, anyhow, ensure};
use ferrers_stored::read_bytes;
use walkdir::WalkDir;

use super::attempts::When;
use super::class::Class;
use super::{saved, typed};
use crate::archive::Archive;
use crate::tables::MOST_MEGABYTES;
use crate::tables::columns::Chosen;

const MOST_ZIPPED_MEGABYTES: u64 = 1000;
const BY_HAND: &str = "it is neither a notebook nor a file of answers. Mark it by hand, and give \
    the marks with --marks";

fn is_sheet(page: &[u8]) -> bool {
    String::from_utf8_lossy(page).contains("<body class=\"ferrers\">")
}

fn has_extension(name: &str, extensions: &[&str]) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(_, extension)| extensions.contains(&extension.to_lowercase().as_str()))
}

/// What an operating system or Jupyter leaves behind.
fn is_litter(place: &str) -> bool {
    place.split('/').any(|name| {
        name.starts_with('.') || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name)
    })
}

/// A bad file among several is reported, and does not stop the rest.
pub fn collect(path: &Path, chosen: &[Chosen], class: &mut Class) -> Result<()> {
    let (name, unreadable) =
        (path.display().to_string(), || format!("cannot read {}", path.display()));
    path.metadata().with_context(unreadable)?;
    if has_extension(&name, &["zip"]) && !path.is_dir() {
        let mut archive = open(BufReader::new(File::open(path)?), MOST_ZIPPED_MEGABYTES)
            .with_context(unreadable)?;
        // A form's export comes zipped.
        if let [only] = &archive.entries()?[..]
            && has_extension(&only.name, &["csv", "tsv", "xlsx", "ods"])
        {
            let bytes = archive.read(only, MOST_MEGABYTES).with_context(unreadable)?;
            return typed::collect_answers(&only.name, &bytes, chosen, class);
        }
        return unpack(archive, "", class);
    }
    if !path.is_dir() && !has_extension(&name, &["ipynb", "json", "html"]) {
        return typed::collect_answers(&name, &read_bytes(path, MOST_MEGABYTES)?, chosen, class);
    }
    let place_of = |file: &Path| {
        let inner = file.strip_prefix(path).ok().filter(|rest| *rest != Path::new(""));
        inner
            .or(file.file_name().map(Path::new))
            .unwrap_or(file)
            .to_string_lossy()
            .replace('\\', "/")
    };
    let walk = WalkDir::new(path).sort_by_file_name().into_iter();
    for entry in
        walk.filter_entry(|entry| entry.depth() == 0 || !is_litter(&place_of(entry.path())))
    {
        match entry {
            Ok(entry) if entry.file_type().is_dir() => {}
            Ok(entry) => {
                let changed = entry
                    .metadata()
                    .ok()
                    .and_then(|metadata| metadata.modified().ok()?.duration_since(UNIX_EPOCH).ok());
                // Files that were copied together were changed within the same minute.
                let when =
                    When::of(changed.map_or(Vec::new(), |time| vec![time.as_secs() / 60, 0]));
                let read = || {
                    ensure!(
                        entry.file_type().is_file() || entry.depth() == 0,
                        "it is a link or a device, not a file"
                    );
                    ferrers_stored::read_at_most(File::open(entry.path())?, MOST_MEGABYTES)
                };
                take(&place_of(entry.path()), when, read, true, class);
            }
            Err(error) => class.problems.push(format!("{error}; it was skipped")),
        }
    }
    Ok(())
}

fn open<R: Read + Seek>(reader: R, megabytes: u64) -> Result<Archive<R>> {
    let mut archive = Archive::open(reader)?;
    archive.check_size(megabytes)?;
    Ok(archive)
}

/// `within` is empty, or the place of a zip that a student made, which may hold no other.
fn unpack(mut archive: Archive<impl Read + Seek>, within: &str, class: &mut Class) -> Result<()> {
    for entry in archive.entries()?.into_iter().filter(|entry| !is_litter(&entry.name)) {
        let (place, when) = (format!("{within}{}", entry.name), When::of(entry.changed.clone()));
        take(&place, when, || archive.read(&entry, MOST_MEGABYTES), within.is_empty(), class);
    }
    Ok(())
}

fn take(
    place: &str,
    when: When,
    read: impl FnOnce() -> Result<Vec<u8>>,
    unzips: bool,
    class: &mut Class,
) {
    let (clues, upload) = class.directory.in_path(place);
    let sender =
        class.directory.owner(&clues).map(|owner| class.directory.label(owner.student) + ": ");
    let result = match () {
        _ if has_extension(place, &["html", "htm"]) => match read() {
            Ok(page) if is_sheet(&page) => {
                let owner = class.directory.owner(&clues).ok().map(|owner| owner.student);
                return class.sheets.push((place.into(), owner));
            }
            _ => Err(anyhow!(BY_HAND)),
        },
        _ if unzips && has_extension(place, &["zip"]) => read()
            .and_then(|bytes| open(Cursor::new(bytes), MOST_MEGABYTES))
            .and_then(|archive| unpack(archive, &format!("{place}/"), class)),
        // A browser may have added to a notebook's name.
        _ if has_extension(place, &["ipynb", "json", "txt"]) => {
            let when = upload.map_or(when, |number| When::of(vec![number]));
            read().and_then(|bytes| saved::read(place, &bytes, clues, when, class))
        }
        _ if has_extension(place, &["csv", "xlsx", "ods"]) => {
            Err(anyhow!("it is a table. If it has the answers, give it in place of the folder"))
        }
        _ => Err(anyhow!(BY_HAND)),
    };
    if let Err(error) = result {
        class
            .problems
            .push(format!("{}{place} was not marked: {error:#}", sender.unwrap_or_default()));
    }
}
