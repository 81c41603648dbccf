//! Reading rustc's JSON diagnostics.

use std::path::{Path, PathBuf};

use serde_json::Value;

/// An error, or a lint that is denied by default.
pub struct Error {
    pub message: String,
    /// The file of its primary span.
    pub file: PathBuf,
    /// The lines of its spans in that file, those of the primary span first.
    pub lines: Vec<usize>,
}

pub fn errors(stderr: &str) -> Vec<Error> {
    let diagnostics = stderr.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
    let errors = diagnostics.filter(|diagnostic| diagnostic["level"] == "error");
    errors.filter_map(|diagnostic| error(&diagnostic)).collect()
}

fn error(diagnostic: &Value) -> Option<Error> {
    let mut spans: Vec<_> = diagnostic["spans"].as_array()?.iter().collect();
    spans.sort_by_key(|span| span["is_primary"] != true);
    let file = file_of(with_call_sites(spans.first()?).last()?);
    let line = |span: &Value, end: &str| span[end].as_u64().unwrap() as usize;
    let lines = spans
        .into_iter()
        .flat_map(|span| with_call_sites(span).find(|site| file_of(site) == file))
        .flat_map(|span| line(span, "line_start")..=line(span, "line_end"))
        .collect();
    Some(Error { message: diagnostic["message"].as_str()?.into(), file: file.into(), lines })
}

/// A span, and then the calls of the macros that it came from, innermost first.
fn with_call_sites(span: &Value) -> impl Iterator<Item = &Value> {
    std::iter::successors(Some(span), |span| span["expansion"].get("span"))
}

fn file_of(span: &Value) -> &Path {
    Path::new(span["file_name"].as_str().unwrap())
}
