//! `cargo book` and `cargo site`.

use std::fs;

use anyhow::{Result, ensure};
use ferrers_files::{copy_tree, read_text};
use ferrers_process as process;
use pulldown_cmark_escape::escape_href;

use crate::project::Project;
use crate::site::build_and_check;
use crate::{engine, lite, panels};

/// The place in the library's appendix for a link to the API reference.
const API_PLACE: &str = "<span id=\"api-reference\"></span>";

/// Builds and checks the book, with live panels, cells and JupyterLite if it can. Returns whether
/// the panels and cells are live.
pub fn book(project: &Project) -> Result<bool> {
    build_and_check(project)?;
    let is_live = engine::add(project, |_| {})? && panels::add(project, |_| {})?;
    if !lite::add(project)? {
        lite::remove_links(project)?;
    }
    Ok(is_live)
}

/// The book with the API reference. `base` is the path under which it will be served.
pub fn site(project: &Project, base: &str) -> Result<()> {
    book(project)?;
    let mut doc = process::cargo();
    doc.args(["doc", "--locked", "--no-deps", "--package", "ferrers", "--target-dir", "target"]);
    process::run(doc.current_dir(&project.root), "rustdoc")?;
    copy_tree(&project.root.join("target/doc"), &project.site().join("api"))?;

    let mut new_base = String::from("<base href=\"");
    escape_href(&mut new_base, &format!("/{}/", base.trim_matches('/')).replace("//", "/"))?;
    let link = "<a href=\"api/ferrers/index.html\">It is also on this site.</a>";
    for (page, old, new) in
        [("library.html", API_PLACE, link), ("404.html", "<base href=\"/", &new_base)]
    {
        let path = project.site().join(page);
        let text = read_text(&path)?;
        ensure!(text.contains(old), "{page} has lost its `{old}`");
        fs::write(path, text.replace(old, new))?;
    }
    eprintln!("The site is in book/site");
    Ok(())
}
