//! JupyterLite, in the site's folder `lite`, with the book's notebooks and a kernel on the engine.
//!
//! Until [`add`] has finished, a notice stands at its address.

mod app;
mod contents;
mod help;
mod offline;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ferrers_files::{copy_tree, files_under, read_text, write_whole};
use serde_json::{Map, Value};

use crate::engine;
use crate::project::Project;
pub use app::{licences, locate as app};

/// The page that opens the notebook named in `?path=`. This address is kept for ever.
pub const PAGE: &str = "lite/lab/index.html";

/// The pages at which a reader arrives. The last is written last, since a notice reloads it.
const ENTRANCES: [&str; 2] = ["index.html", "lab/index.html"];
/// Our own part of the app, in a checkout.
const OURS: &str = "crate/web/lite";
const CONFIGURATION: &str = "jupyter-config-data";

const COMING: &str = include_str!("coming.html");
const ABSENT: &str = include_str!("absent.html");

fn folder(project: &Project) -> PathBuf {
    project.site().join("lite")
}

/// A page's link to the notebook of this name.
pub(crate) fn link(name: &str, words: &str) -> String {
    format!("<a href=\"{PAGE}?path={name}.ipynb\">{words}</a>")
}

/// Takes every such link out of the site's pages.
pub(crate) fn remove_links(project: &Project) -> Result<()> {
    for entry in fs::read_dir(project.site())? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "html") {
            let (page, start) = (read_text(&path)?, format!("<a href=\"{PAGE}?"));
            let mut pieces = page.split(&start);
            let first = pieces.next().unwrap_or_default().to_owned();
            let rest = pieces.filter_map(|piece| Some(piece.split_once("</a>")?.1));
            write_whole(&path, rest.fold(first, |page, piece| page + piece))?;
        }
    }
    Ok(())
}

fn post(project: &Project, notice: &str) -> Result<()> {
    ENTRANCES.iter().try_for_each(|page| {
        let top = "../".repeat(page.split('/').count());
        write_whole(&folder(project).join(page), notice.replace("{{top}}", &top))
    })
}

/// Has its address say that this site has no JupyterLite.
pub(crate) fn disown(project: &Project) -> Result<()> {
    post(project, ABSENT)
}

/// Has its address say that it is on its way, unless it is there.
pub(crate) fn promise(project: &Project) -> Result<()> {
    if is_added(project) { Ok(()) } else { post(project, COMING) }
}

/// Whether [`add`] has finished since the site was built.
pub fn is_added(project: &Project) -> bool {
    read_text(&project.site().join(PAGE)).is_ok_and(|page| page.contains(CONFIGURATION))
}

/// Puts it into the site. Returns false, and says so, if there is no engine or no Python.
pub fn add(project: &Project) -> Result<bool> {
    let added = try_to_add(project);
    if !matches!(added, Ok(true)) {
        disown(project)?;
    }
    added
}

fn try_to_add(project: &Project) -> Result<bool> {
    let lacking = match engine::path(project) {
        None => Some("They need the engine.".into()),
        Some(_) => app::obstacle(project)?,
    };
    if let Some(reason) = lacking {
        eprintln!("The notebooks will not open in the browser. {reason}");
        return Ok(false);
    }
    let (app, lite) = (app(project)?, folder(project));
    for file in files_under(&app)? {
        let name = file.strip_prefix(&app)?;
        if !ENTRANCES.iter().any(|page| name == Path::new(page)) {
            write_whole(&lite.join(name), fs::read(&file)?)?;
        }
    }
    copy_tree(&project.root.join(OURS).join("site"), &lite)?;
    write_whole(&lite.join("icon.svg"), fs::read(project.root.join("book/theme/favicon.svg"))?)?;
    configure(project, &lite.join("jupyter-lite.json"))?;
    contents::add(project, &lite)?;
    let help = help::gather(&project.root.join("crate/src"))?;
    write_whole(&lite.join("help.json"), serde_json::to_string(&help)?)?;
    offline::add(project, &lite)?;
    ENTRANCES.iter().try_for_each(|page| {
        // Its web manifest would offer to install an app called JupyterLite.
        let manifest = "rel=\"manifest\" href=\"../manifest.webmanifest\"";
        let icon = "rel=\"icon\" href=\"../icon.svg\"";
        write_whole(&lite.join(page), read_text(&app.join(page))?.replace(manifest, icon))
    })?;
    Ok(true)
}

/// Lays our settings over the app's own.
fn configure(project: &Project, file: &Path) -> Result<()> {
    let ours = read_text(&project.root.join(OURS).join("settings.json"))?;
    let ours: Map<String, Value> = serde_json::from_str(&ours).context("settings.json is bad")?;
    let mut whole: Value = serde_json::from_str(&read_text(file)?)?;
    let theirs = whole.get_mut(CONFIGURATION).and_then(Value::as_object_mut);
    theirs.context("JupyterLite has no settings")?.extend(ours);
    write_whole(file, whole.to_string())
}
