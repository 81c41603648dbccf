//! `cargo pdf`: the book for paper, printed by Chromium.

use std::collections::BTreeMap;
use std::fs;

use anyhow::{Context, Result, ensure};
use ferrers_files::{name_of, read_text};
use ferrers_process::browser::{print_to_pdf, printer};
use mdbook_driver::MDBook;
use mdbook_preprocessor::book::BookItem;
use serde_json::{Value, json};

use crate::project::Project;
use crate::site::build;

/// These are about using a screen, or running the project.
const LEFT_OUT: [&str; 10] = [
    "index",
    "getting-started",
    "answering",
    "evaluator",
    "notebooks-in-the-browser",
    "serving",
    "performance",
    "architecture",
    "writing-a-chapter",
    "publishing",
];

/// The pages in order, as `print.js` wants them.
fn pages(project: &Project) -> Result<Vec<Value>> {
    let (mut pages, mut part) = (Vec::new(), None);
    for item in MDBook::load(project.root.join("book"))?.book.items {
        match item {
            BookItem::PartTitle(title) => part = Some(title),
            BookItem::Chapter(page) => {
                let name = page.source_path.as_deref().map(name_of).unwrap_or_default();
                let number = page.number.map(|number| format!("{number} ")).unwrap_or_default();
                let is_printed = !LEFT_OUT.contains(&name.as_str());
                let title = number + &page.name.replace('\'', "’");
                pages.push(json!({"name": name, "title": title, "part": part.take(), "isPrinted": is_printed}));
            }
            BookItem::Separator => {}
        }
    }
    Ok(pages)
}

/// The page, from 1, of each place whose name begins `page-`. Chromium leaves its lists uncompressed,
/// and numbers the pages' objects in order.
fn page_numbers(pdf: &[u8]) -> BTreeMap<String, usize> {
    let text = String::from_utf8_lossy(pdf);
    let page = |(at, _): (usize, &str)| text[..at].rsplit('\n').next()?.parse::<usize>().ok();
    let mut pages = Vec::from_iter(text.match_indices(" 0 obj\n<</Type /Page\n").filter_map(page));
    pages.sort_unstable();
    let place = |entry: &str| {
        let (name, rest) = entry.split_once(" [")?;
        let object = rest.split(' ').next()?.parse().ok()?;
        Some((format!("page-{name}"), pages.binary_search(&object).ok()? + 1))
    };
    text.split("/page-").skip(1).filter_map(|rest| place(rest.lines().next()?)).collect()
}

/// Prints the book, with a title page and contents, and with hints and solutions at the back.
pub fn pdf(project: &Project) -> Result<()> {
    printer()?;
    build(project)?;
    let (site, pages) = (project.site(), pages(project)?);
    let (page, file) = (site.join("whole.html"), site.join("ferrers.pdf"));
    // mdBook's page of the whole book opens the print dialogue, which would get in the way.
    let whole = read_text(&site.join("print.html"))?.replace("window.print", "() => {}");
    let script = read_text(&project.root.join("crate/web/scripts/print.js"))?;
    let (start, end) = whole.rsplit_once("</body>").context("print.html has no end")?;
    eprintln!("Printing the book twice, to number its contents. That takes a few minutes");
    let mut numbers = BTreeMap::new();
    for _ in 0..2 {
        let plan = json!({"pages": pages, "numbers": numbers});
        let plan = format!("<script type=\"application/json\" id=\"plan\">{plan}</script>");
        fs::write(
            &page,
            format!("{start}{plan}<script type=\"module\">{script}</script></body>{end}"),
        )?;
        print_to_pdf(&page, &file)?;
        let before = std::mem::replace(&mut numbers, page_numbers(&fs::read(&file)?));
        let is_settled = before.is_empty() || before == numbers;
        ensure!(!numbers.is_empty() && is_settled, "the pages of the contents could not be found");
    }
    fs::remove_file(page)?;
    eprintln!("The PDF is book/site/ferrers.pdf");
    Ok(())
}
