//! `cargo refresh`: regenerating the notebooks, the library's keys and the other generated files.

use anyhow::{Context, Result, ensure};
use ferrers_classroom::Classroom;
use ferrers_files::{name_of, read_text, write_whole};
use ferrers_process as process;
use ferrers_publish::chapter::Chapter;
use ferrers_publish::project::Project;
use ferrers_publish::{exercises, formulas, notebook};

use crate::{generated, runner};

/// Which chapters to refresh.
#[derive(clap::Args)]
pub struct Options {
    /// Only the chapters whose file names begin so, such as `04`
    chapters: Vec<String>,
    /// Run them even if their code has not changed, as after a change to the library
    #[arg(long)]
    rerun: bool,
    /// Also remake the standard library's signatures and the copy of CodeMirror
    #[arg(long)]
    upgraded: bool,
}

/// Rewrites each notebook that no longer matches its chapter. A change to prose needs no kernel.
pub fn refresh(project: &Project, options: &Options) -> Result<()> {
    let mut sources = project.sources()?;
    let named = |path: &std::path::Path, start: &String| name_of(path).starts_with(start.as_str());
    for start in &options.chapters {
        ensure!(
            sources.iter().any(|path| named(path, start)),
            "no chapter's name begins `{start}`"
        );
    }
    if !options.chapters.is_empty() {
        sources.retain(|path| options.chapters.iter().any(|start| named(path, start)));
    }
    let rekeyed = write_keys(project)?;
    generated::refresh(project, options.upgraded)?;
    let mut to_run = Vec::new();
    for source in sources {
        let chapter = Chapter::load(&source)?;
        formulas::check(&chapter)?;
        let reruns = options.rerun || rekeyed.contains(&chapter.name);
        match notebook::committed_outputs(project, &chapter) {
            _ if !chapter.has_notebook() => {}
            Ok(outputs) if !reruns => write(project, &chapter, &outputs)?,
            _ => to_run.push(chapter),
        }
    }
    if to_run.is_empty() {
        return Ok(());
    }
    let classroom = Classroom::set_up(project)?;
    let refreshed = runner::side_by_side(&to_run, |chapter| {
        eprintln!("Running {}", chapter.name);
        let result =
            runner::run(&classroom, chapter).and_then(|outputs| write(project, chapter, &outputs));
        result.inspect_err(|error| eprintln!("{error:#}")).is_ok()
    });
    ensure!(refreshed == to_run.len(), "not every chapter could be refreshed");
    Ok(())
}

/// Brings the library's keys up to date, and names the chapters whose keys are new or changed.
fn write_keys(project: &Project) -> Result<Vec<String>> {
    let (path, chapters) = (exercises::keys_path(project), project.chapters()?);
    let (old, new) =
        (read_text(&path)?, exercises::keys_file(chapters.iter().flat_map(Chapter::keys)));
    if old == new {
        return Ok(Vec::new());
    }
    write_whole(&path, &new)?;
    let mut check = process::cargo();
    check.args(["check", "--quiet", "--locked", "--package", "ferrers"]).current_dir(&project.root);
    if let Err(error) = process::run(&mut check, "the check of the keys") {
        // This program is built on the library, and so could not be run again.
        write_whole(&path, &old)?;
        return Err(error)
            .context("an `answer` or a `trial` does not compile; mend it in its chapter");
    }
    eprintln!("Wrote the exercises' keys into the library");
    let is_changed = |chapter: &Chapter| chapter.keys().any(|key| !old.contains(&key.entry()));
    Ok(chapters.into_iter().filter(is_changed).map(|chapter| chapter.name).collect())
}

fn write(project: &Project, chapter: &Chapter, outputs: &notebook::Outputs) -> Result<()> {
    let (path, text) = (project.notebook(&chapter.name), notebook::generate(chapter, outputs)?);
    if read_text(&path).ok().as_ref() != Some(&text) {
        write_whole(&path, &text)?;
        eprintln!("Wrote notebooks/{}.ipynb", chapter.name);
    }
    Ok(())
}
