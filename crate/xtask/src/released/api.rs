//! The library's public API, as a line for each signature.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use ferrers_files::read_text;
use ferrers_process::{cargo, run};
use ferrers_publish::project::Project;
use serde_json::Value;

use crate::command::printed;

/// Every public path, signature and implementation, in order.
pub fn list(project: &Project, sysroot: &Path) -> Result<Vec<String>> {
    let compiler = sysroot.join("bin");
    let mut rustdoc = Command::new(compiler.join("cargo"));
    rustdoc.args(["rustdoc", "--quiet", "--locked", "--package", "ferrers", "--lib"]);
    // Apart, since the variable that allows JSON would make Cargo build other things again.
    rustdoc.args([
        "--target-dir",
        "target/api",
        "--",
        "-Zunstable-options",
        "--output-format=json",
    ]);
    rustdoc.env("RUSTC", compiler.join("rustc")).env("RUSTDOC", compiler.join("rustdoc"));
    run(rustdoc.env("RUSTC_BOOTSTRAP", "1").current_dir(&project.root), "rustdoc")?;
    let json = project.root.join("target/api/doc/ferrers.json");

    let api = public_api::Builder::from_rustdoc_json(&json).omit_blanket_impls(true).build()?;
    let whole: Value = read_text(&json)?.parse()?;
    let index = whole["index"].as_object().context("rustdoc's JSON has no index")?;
    let mut lines = BTreeSet::from([big_integers(project)?]);
    for item in api.items() {
        let full = item.to_string();
        let line = without_modules(&full);
        let documented = index.get(&item.id().0.to_string());
        let members = documented.and_then(|documented| closed(documented, &whole["index"]));
        lines.extend(members.map(|members| format!("{line} {members}")));
        lines.extend(path_of(&full).map(|path| format!("use {path}")));
        lines.insert(line);
    }
    Ok(lines.into_iter().collect())
}

/// `BigInt` is in the API, so a program may name the same crate, in a version that Cargo unifies.
fn big_integers(project: &Project) -> Result<String> {
    let mut tree = cargo();
    tree.args(["tree", "--locked", "--package", "ferrers", "--depth=1", "--prefix=none"]);
    let tree = printed(tree.current_dir(&project.root))?;
    let version = tree.lines().find_map(|line| line.strip_prefix("num-bigint v"));
    let version = version.context("the library has lost num-bigint")?;
    let compatible: Vec<_> =
        version.split('.').take(if version.starts_with("0.") { 2 } else { 1 }).collect();
    Ok(format!("extern crate num_bigint {}", compatible.join(".")))
}

/// An item may have several paths, and rustdoc shows the shortest. A new one must change no line.
fn without_modules(line: &str) -> String {
    fn bare(path: &str) -> &str {
        let is_module = |name: &str| name.chars().all(|c| c.is_ascii_lowercase() || c == '_');
        path.split_once("::")
            .filter(|(name, _)| is_module(name))
            .map_or(path, |(_, rest)| bare(rest))
    }
    let mut pieces = line.split("ferrers::");
    pieces.next().into_iter().chain(pieces.map(bare)).collect()
}

/// The path that a line declares, if a program could import it from one of the modules.
fn path_of(line: &str) -> Option<&str> {
    let (before, _) = line.split_once("ferrers::")?;
    let path =
        line[before.len()..].split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).next()?;
    let path = path.trim_end_matches(':');
    let is_declared = before.contains("pub ") && !before.contains("::");
    (is_declared && !without_modules(path).contains("::")).then_some(path)
}

/// The members of an item to which nothing can be added: a program may match on every variant,
/// fill in every field, or write just the methods that a trait requires.
fn closed(item: &Value, index: &Value) -> Option<String> {
    if item["attrs"].as_array()?.iter().any(|attribute| attribute == "non_exhaustive") {
        return None;
    }
    let (kind, inner) = item["inner"].as_object()?.iter().next()?;
    let member = |id: &Value| &index[id.to_string()];
    let (what, members) = match kind.as_str() {
        "enum" => ("variants", &inner["variants"]),
        "struct" | "variant" => {
            let fields = inner["kind"].get("plain").or(inner["kind"].get("struct"))?;
            (fields["has_stripped_fields"] == false).then_some(("fields", &fields["fields"]))?
        }
        "trait" => ("required items", &inner["items"]),
        _ => return None,
    };
    let members = members.as_array()?.iter().map(member);
    let mut names: Vec<&str> = members
        .filter(|member| member["inner"]["function"]["has_body"] != true)
        .filter_map(|member| member["name"].as_str())
        .collect();
    names.sort_unstable();
    let objects = if inner["is_dyn_compatible"] == true { ", and may be `dyn`" } else { "" };
    Some(format!("has just the {what} {{{}}}{objects}", names.join(", ")))
}
