//! Reading a zip in memory, within limits. Nothing in it is ever written to disk.

use std::io::{self, Read, Seek};

use anyhow::{Context, Result, ensure};
use zip::ZipArchive;

const MOST_ENTRIES: usize = 20_000;

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub struct Archive<R>(ZipArchive<R>);

/// A file in an archive.
pub struct Entry {
    pub index: usize,
    /// Its path, with `/` between folders.
    pub name: String,
    /// The year, month, day, hour, minute and second at which it was changed.
    pub changed: Vec<u64>,
}

impl<R: Read + Seek> Archive<R> {
    pub fn open(reader: R) -> Result<Self> {
        let archive =
            ZipArchive::new(reader).context("it is damaged, or was not downloaded whole")?;
        ensure!(archive.len() <= MOST_ENTRIES, "it has too many files: the limit is 20,000");
        Ok(Self(archive))
    }

    /// Its files, in order of name.
    pub fn entries(&mut self) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for index in 0..self.0.len() {
            let file = self.0.by_index_raw(index)?;
            // Many programs write UTF-8, and do not say so.
            let name = match std::str::from_utf8(file.name_raw()) {
                Ok(name) => name.to_owned(),
                Err(_) => file.name()?.to_string(),
            };
            let changed = file.last_modified().map(|time| {
                let rest = [time.month(), time.day(), time.hour(), time.minute(), time.second()];
                [time.year().into()].into_iter().chain(rest.map(u64::from)).collect()
            });
            let name = name.replace('\\', "/");
            if !name.ends_with('/') {
                entries.push(Entry { index, name, changed: changed.unwrap_or_default() });
            }
        }
        entries.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(entries)
    }

    pub fn read(&mut self, entry: &Entry, megabytes: u64) -> Result<Vec<u8>> {
        ferrers_stored::read_at_most(self.0.by_index(entry.index)?, megabytes)
    }

    /// Fails if it unpacks to more than this. The sizes that it states are not trusted.
    pub fn check_size(&mut self, megabytes: u64) -> Result<()> {
        let too_large = format!("it is too large: the limit is {megabytes} MB when unpacked");
        let mut left = megabytes * 1_000_000;
        ensure!(self.0.decompressed_size().is_none_or(|stated| stated <= left.into()), too_large);
        for index in 0..self.0.len() {
            // A file that cannot be unpacked is reported when it is read.
            let Ok(file) = self.0.by_index(index) else { continue };
            let mut file = file.take(left + 1);
            let _ = io::copy(&mut file, &mut io::sink());
            ensure!(file.limit() > 0, too_large);
            left = file.limit() - 1;
        }
        Ok(())
    }
}
