//! The addresses in a built site that a teacher may have handed out.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;
use ferrers_files::{files_under, read_text};
use scraper::{ElementRef, Html, Selector};

/// Each page and download, each exercise and panel, and each setting of a panel.
pub fn list(site: &Path) -> Result<Vec<String>> {
    let mut lines = BTreeSet::new();
    for file in files_under(site)? {
        let name = file.strip_prefix(site)?.to_string_lossy().replace('\\', "/");
        let is_page = name.ends_with(".html") && !name.contains('/');
        // These two only repeat other pages.
        if is_page && !["index.html", "print.html"].contains(&name.as_str()) {
            let page = Html::parse_document(&read_text(&file)?);
            lines.extend(places(page.root_element()).iter().map(|place| format!("{name}{place}")));
        }
        if is_page || name.starts_with("notebooks/") || name == ferrers_publish::lite::PAGE {
            lines.insert(name);
        }
    }
    Ok(lines.into_iter().collect())
}

/// What may follow a page's name.
fn places(page: ElementRef) -> Vec<String> {
    let anchors = select(page, "[id^=exercise-], [id^=panel-]");
    let mut places: Vec<_> =
        anchors.into_iter().map(|anchor| format!("#{}", text(anchor, "id"))).collect();
    for panel in select(page, "[data-panel]") {
        for field in select(panel, "form [name]") {
            let setting = format!("?{}.{}", text(panel, "data-panel"), text(field, "name"));
            let chosen = select(field, "option[selected]").pop().unwrap_or(field);
            // An address leaves out whatever has its default, so that must not change either.
            let default = field.attr("checked").map_or(text(chosen, "value"), |_| "on");
            places.push(format!("{setting} is `{default}` unless given"));
            let options = select(field, "option").into_iter();
            places.extend(options.map(|option| format!("{setting}={}", text(option, "value"))));
        }
    }
    places
}

fn select<'a>(within: ElementRef<'a>, selector: &str) -> Vec<ElementRef<'a>> {
    within.select(&Selector::parse(selector).expect("the selectors are fixed")).collect()
}

fn text<'a>(element: ElementRef<'a>, attribute: &str) -> &'a str {
    element.attr(attribute).unwrap_or_default()
}
