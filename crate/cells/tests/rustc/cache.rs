//! Keeping rustc's verdicts from one run of the tests to the next.

use std::fs;
use std::path::{Path, PathBuf};

use sha2::Digest;

use crate::outcome::{Ending, Outcome};
use crate::{batch, toolchain};

/// The output, the kind of ending, its message and its lines.
type Record = (String, String, String, Vec<usize>);

/// rustc's verdict on each program of a batch.
pub fn verdicts(programs: &[&str]) -> Vec<Outcome> {
    let path = entry(programs);
    if let Some(verdicts) = read(&path) {
        return verdicts;
    }
    let folder = path.parent().unwrap();
    fs::create_dir_all(folder).unwrap();
    let verdicts = batch::verdicts(programs);
    let records: Vec<_> = verdicts.iter().map(record).collect();
    let draft = tempfile::NamedTempFile::new_in(folder).unwrap();
    fs::write(&draft, serde_json::to_vec(&records).unwrap()).unwrap();
    draft.persist(path).unwrap();
    verdicts
}

fn entry(programs: &[&str]) -> PathBuf {
    let mut hash = toolchain::FINGERPRINT.clone().chain_update(batch::root(&[]));
    for code in programs {
        hash.update(batch::module(code));
    }
    let name: String = hash.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect();
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("verdicts").join(name).with_extension("json")
}

fn read(path: &Path) -> Option<Vec<Outcome>> {
    let records: Vec<Record> = serde_json::from_slice(&fs::read(path).ok()?).ok()?;
    records.into_iter().map(outcome).collect()
}

fn record(Outcome { stdout, ending }: &Outcome) -> Record {
    (stdout.clone(), ending.word().into(), ending.message().into(), ending.lines().into())
}

/// A program that was stopped is not believed: the machine may have been busy.
fn outcome((stdout, word, message, lines): Record) -> Option<Outcome> {
    let ending = match word.as_str() {
        "runs" => Ending::Finished,
        "panics" => Ending::Panic(message),
        "error" => Ending::Error { message, lines },
        _ => return None,
    };
    Some(Outcome { stdout, ending })
}
