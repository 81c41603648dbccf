//! Building the book's site with mdBook.

use std::collections::BTreeMap;
use std::fs;

use anyhow::{Context, Result, ensure};
use ferrers_files::{files_under, name_of, read_text, write_whole};
use mdbook_driver::MDBook;
use mdbook_preprocessor::book::Book;
use mdbook_preprocessor::{Preprocessor, PreprocessorContext};
use serde_json::{Value, json};

use crate::chapter::{Block, Chapter, Kind};
use crate::notebook::committed_outputs;
use crate::project::Project;
use crate::slots::Slots;
use crate::{concordance, links, lite, page, panels};

/// Hands mdBook the Markdown that [`page::render`] made of each chapter, by name.
struct Pages(BTreeMap<String, String>);

impl Preprocessor for Pages {
    fn name(&self) -> &str {
        "ferrers"
    }

    fn run(&self, _: &PreprocessorContext, mut book: Book) -> Result<Book> {
        book.for_each_chapter_mut(|chapter| {
            let name = chapter.source_path.as_deref().map(name_of);
            if let Some(page) = name.and_then(|name| self.0.get(&name)) {
                chapter.content.clone_from(page);
            }
        });
        Ok(book)
    }
}

/// Builds the site from the chapters and their committed notebooks. It needs no kernel.
pub fn build(project: &Project) -> Result<()> {
    let mut book = MDBook::load(project.root.join("book"))?;
    let chapters = project.chapters()?;
    let concordance = concordance::Concordance::load(project)?.tables(&chapters)?;
    let (mut pages, mut slots) = (BTreeMap::new(), Slots::default());
    for listed in book.book.chapters() {
        let name = name_of(listed.source_path.as_deref().context("a chapter has no file")?);
        let chapter = chapters.iter().find(|chapter| chapter.name == name);
        let chapter =
            chapter.with_context(|| format!("{name}.md must lie directly in book/src"))?;
        let number = listed.number.as_ref().and_then(|number| number.first().copied());
        ensure!(number == chapter.number(), "{name}.md must begin with its number in SUMMARY.md");
        let outputs = match chapter.has_notebook() {
            true => committed_outputs(project, chapter)?,
            false => Vec::new(),
        };
        pages.insert(name, page::render(chapter, &outputs, &concordance, &mut slots)?);
    }
    book.with_preprocessor(Pages(pages)).build()?;

    for entry in fs::read_dir(project.site())? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "html") {
            fs::write(&path, focusable(&slots.fill(&read_text(&path)?)?))?;
        }
    }
    let outputs_style = project.root.join("crate/src/display/style.css");
    fs::copy(outputs_style, project.site().join("assets/outputs.css"))?;
    panels::add_scripts(project)?;
    write_whole(&project.site().join("assets/live/exercises/contents.json"), exercises(&chapters))?;
    lite::disown(project)?;
    let (notebooks, downloads) = (project.root.join("notebooks"), project.site().join("notebooks"));
    for file in files_under(&notebooks)? {
        let name = file.strip_prefix(&notebooks)?;
        if !name.iter().any(|part| part.as_encoded_bytes().starts_with(b".")) {
            write_whole(&downloads.join(name), fs::read(&file)?)?;
        }
    }
    Ok(())
}

/// For the table of contents: each page's exercises, each with the names of its checks.
fn exercises(chapters: &[Chapter]) -> String {
    let page = |chapter: &Chapter| {
        let exercises =
            chapter.blocks.iter().filter(|block| matches!(block.kind, Kind::Exercise(_)));
        let names = |block: &Block| Vec::from_iter(block.keys.iter().map(|key| key.name.clone()));
        let listed =
            exercises.map(|block| json!({"number": block.exercise, "checks": names(block)}));
        (chapter.name.clone(), Value::from_iter(listed))
    };
    Value::from_iter(chapters.iter().filter(|chapter| chapter.number().is_some()).map(page))
        .to_string()
}

/// Lets the keyboard reach the table of contents, and whatever may scroll sideways.
fn focusable(page: &str) -> String {
    let starts = ["<span class=\"katex-display\"", "<div class=\"table-wrapper\"", "<pre><code"];
    // mdBook's button for the contents is a bare label. `page.js` gives it its keys.
    let toggle = "<label id=\"mdbook-sidebar-toggle\"";
    let page = page.replace(toggle, &format!("{toggle} role=\"button\" tabindex=\"0\""));
    starts.iter().fold(page, |page, start| page.replace(start, &format!("{start} tabindex=\"0\"")))
}

/// Builds the site, and fails on a broken link or a request to another host.
pub fn build_and_check(project: &Project) -> Result<()> {
    build(project)?;
    let links = links::check(&project.site())?;
    eprintln!("Built book/site, and checked {links} links");
    Ok(())
}
