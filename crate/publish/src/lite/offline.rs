//! The service worker, with the list of all that it must keep for use offline.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::Result;
use ferrers_cache::fingerprint;
use ferrers_files::{files_under, read_text, write_whole};
use serde_json::json;

use crate::project::Project;

const WORKER: &str = "service-worker.js";
/// What the kernel loads from the rest of the site.
const SHARED: [&str; 4] =
    ["assets/live/building.js", "assets/live/cells", "assets/live/lite", "assets/outputs.css"];

/// Writes the release into the worker's own text, since a browser updates a worker that changes.
pub fn add(project: &Project, lite: &Path) -> Result<()> {
    let site = project.site();
    let (mut names, mut prints) = (BTreeSet::new(), Vec::new());
    for part in SHARED.map(|part| site.join(part)).iter().map(AsRef::as_ref).chain([lite]) {
        for file in files_under(part)? {
            let name = file.strip_prefix(&site)?.to_string_lossy().replace('\\', "/");
            if !name.ends_with(WORKER) {
                prints.push(fingerprint([name.as_bytes(), &fs::read(&file)?]));
                names.insert(name);
            }
        }
    }
    let release = json!({"version": fingerprint(prints), "files": names});
    let script = read_text(&lite.join(WORKER))?;
    write_whole(&lite.join(WORKER), format!("const RELEASE = {release};\n\n{script}"))
}
