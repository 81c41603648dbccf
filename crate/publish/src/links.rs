//! Checking that the built site is whole, and loads nothing from another host.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use ferrers_files::read_text;
use percent_encoding::percent_decode_str;
use scraper::Html;
use walkdir::WalkDir;

struct Link {
    from: PathBuf,
    url: String,
    /// Whether the browser fetches it unasked, as it does a script and does not a hyperlink.
    is_loaded: bool,
}

/// Checks every link, fragment, image, script, stylesheet and font. Returns how many there are.
pub fn check(site: &Path) -> Result<usize> {
    let mut ids: BTreeMap<PathBuf, BTreeSet<String>> = BTreeMap::new();
    let mut links = Vec::new();
    for entry in WalkDir::new(site.canonicalize()?) {
        let path = entry?.into_path();
        let mut add = |url: &str, is_loaded| {
            links.push(Link { from: path.clone(), url: url.into(), is_loaded })
        };
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("html") => {
                let page = Html::parse_document(&read_text(&path)?);
                let page_ids = ids.entry(path.clone()).or_default();
                for element in page.tree.values().filter_map(|node| node.as_element()) {
                    page_ids.extend(element.id().map(String::from));
                    let url = element.attr("href").or(element.attr("src"));
                    if let Some(url) = url.filter(|_| element.name() != "base") {
                        add(url, element.name() != "a");
                    }
                }
            }
            Some("css") => {
                for rest in read_text(&path)?.split("url(").skip(1) {
                    add(rest.split(')').next().unwrap_or(rest).trim_matches(['"', '\'']), true);
                }
            }
            _ => {}
        }
    }
    let faults = links.iter().filter_map(|link| {
        let name = link.from.file_name()?.display();
        Some(format!("{name}: `{}` {}", link.url, fault(link, &ids)?))
    });
    let faults: Vec<String> = faults.collect();
    ensure!(faults.is_empty(), "the book has bad links:\n{}", faults.join("\n"));
    Ok(links.len())
}

fn fault(link: &Link, ids: &BTreeMap<PathBuf, BTreeSet<String>>) -> Option<&'static str> {
    let url = percent_decode_str(&link.url).decode_utf8_lossy();
    if url.starts_with("data:") {
        return None;
    }
    if url.starts_with("//") || url.contains("://") {
        return link.is_loaded.then_some("is loaded from another host");
    }
    let (path, fragment) = url.split_once('#').unwrap_or((&url, ""));
    let target = match path.split('?').next().unwrap_or(path) {
        "" => Ok(link.from.clone()),
        path if path.starts_with('/') => return Some("would break under a sub-path"),
        path => link.from.with_file_name(path).canonicalize(),
    };
    match target.map(|target| ids.get(&target)) {
        Err(_) => Some("leads to no file"),
        Ok(Some(ids)) if !fragment.is_empty() && !ids.contains(fragment) => {
            Some("names no place in its page")
        }
        Ok(_) => None,
    }
}
