//! The appendix that leads from each item of the sources to the cell that runs it.

use anyhow::{Context, Result, ensure};
use ferrers_files::read_text;
use serde::Deserialize;

use crate::chapter::Chapter;
use crate::project::Project;

/// The contents of `book/concordance.toml`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Concordance {
    source: Vec<Source>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Source {
    heading: String,
    citation: String,
    items: Vec<Item>,
    errata: Vec<Item>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Item {
    id: String,
    place: String,
    what: String,
}

impl Concordance {
    /// Reads the project's list of items.
    pub fn load(project: &Project) -> Result<Self> {
        let text = read_text(&project.root.join("book/concordance.toml"))?;
        toml::from_str(&text).context("book/concordance.toml")
    }

    /// The appendix's Markdown. Fails if an item has no cell, or a cell names no known item.
    pub fn tables(&self, chapters: &[Chapter]) -> Result<String> {
        let items =
            || self.source.iter().flat_map(|source| source.items.iter().chain(&source.errata));
        for chapter in chapters {
            let mut seen = Vec::new();
            for cell in chapter.cells() {
                let place = format!("{}.md:{}", chapter.name, cell.line);
                for id in &cell.covers {
                    ensure!(
                        items().any(|item| item.id == *id),
                        "{place}: concordance.toml has no `{id}`"
                    );
                    ensure!(
                        !seen.contains(&id),
                        "{place}: another cell of this chapter covers `{id}`"
                    );
                    seen.push(id);
                }
            }
        }
        let missing = items().filter(|item| links(item, chapters).is_empty());
        let missing: Vec<&str> = missing.map(|item| item.id.as_str()).collect();
        ensure!(missing.is_empty(), "no cell covers {}", missing.join(", "));

        let table = |heading: &str, items: &[Item]| {
            let row = |item: &Item| {
                format!("| {} | {} | {} |\n", item.place, item.what, links(item, chapters))
            };
            let rows: String = items.iter().map(row).collect();
            format!("| Place | {heading} | Cell |\n| --- | --- | --- |\n{rows}\n")
        };
        let section = |source: &Source| {
            let mut text = format!("## {}\n\n{}\n\n", source.heading, source.citation);
            text += &table("Item", &source.items);
            if !source.errata.is_empty() {
                text += &format!("### Errata\n\n{}", table("Correction", &source.errata));
            }
            text
        };
        Ok(self.source.iter().map(section).collect())
    }
}

fn links(item: &Item, chapters: &[Chapter]) -> String {
    let covering =
        chapters.iter().filter(|chapter| chapter.cells().any(|c| c.covers.contains(&item.id)));
    let link = |chapter: &Chapter| {
        let words = chapter.number().map_or("Appendix".into(), |n| format!("Chapter&nbsp;{n}"));
        format!("[{words}]({}.md#{})", chapter.name, item.id)
    };
    covering.map(link).collect::<Vec<_>>().join(", ")
}
