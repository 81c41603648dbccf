//! What a browser keeps or saves: a reader's progress, edits, links and saved work, and a student's
//! drafts and files of answers. The scripts named here are in `crate/web/tests/browser`.

use std::path::Path;

use anyhow::Result;
use ferrers_files::write_whole;
use ferrers_publish::project::Project;

use super::coursework::{self, ANSWERS};
use crate::browser::Driver;
use crate::command::Ferrers;

const PROGRESS: &str = "browser.json";
const WORK: &str = "work";

/// Works as a reader and as a student, on the site and in the sheets of `release`.
pub fn make(driver: &Driver, release: &Project, ferrers: &Ferrers, stored: &Path) -> Result<()> {
    driver.run_on(release, "record-progress.js", &[&stored.join(PROGRESS)])?;
    driver.run_on(release, "record-work.js", &[&stored.join(WORK)])?;
    for sheet in coursework::sheets(stored)? {
        let (_copy, dealt) = coursework::deal(ferrers, stored, &sheet)?;
        let models = serde_json::to_string(&coursework::model_answers(&dealt)?)?;
        write_whole(&dealt.join("models.json"), models)?;
        driver.run_on(release, "record-sheet.js", &[&dealt, &stored.join(sheet)])?;
    }
    Ok(())
}

/// A record has only the kinds of work that its release could store.
pub fn check(driver: &Driver, ferrers: &Ferrers, stored: &Path) -> Result<()> {
    driver.run("progress.test.js", &[&stored.join(PROGRESS)])?;
    if stored.join(WORK).is_dir() {
        driver.run("released-work.test.js", &[&stored.join(WORK)])?;
    }
    for sheet in coursework::sheets(stored)? {
        if stored.join(&sheet).join(ANSWERS).is_dir() {
            let (_copy, dealt) = coursework::deal(ferrers, stored, &sheet)?;
            driver.run("released-sheet.test.js", &[&dealt, &stored.join(sheet)])?;
        }
    }
    Ok(())
}
