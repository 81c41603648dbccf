//! Filling the templates, in which users' text is always escaped.

use std::collections::BTreeSet;

use anyhow::Result;
use ferrers::exercises::Passage;
use minijinja::{Environment, Value};

macro_rules! templates {
    ($($name:literal)*) => { [$(($name, include_str!(concat!("../../templates/", $name)))),*] };
}

pub struct Pages(Environment<'static>);

impl Pages {
    pub fn new() -> Result<Self> {
        let mut environment = Environment::new();
        environment.set_trim_blocks(true);
        environment.set_keep_trailing_newline(true);
        environment.add_global("outputs_css", Value::from_safe_string(ferrers::STYLESHEET.into()));
        environment.add_filter("latex", |text: &str| Passage::from(text).to_latex());
        // XML has no way to write most control characters.
        environment.add_filter("printable", |text: &str| {
            text.replace(|c: char| c.is_control() && c != '\n', " ")
        });
        environment.add_filter("points", |points: f64| points_text(points));
        environment.add_filter("spellings", spellings);
        let templates = templates! {
            "page.html" "page.css" "sheets.html" "solutions.html" "key.html" "feedback.html" "proofs.html"
            "document.tex" "sheets.tex" "key.tex" "moodle.xml"
        };
        for (name, source) in templates {
            environment.add_template(name, source)?;
        }
        Ok(Self(environment))
    }

    pub fn render(&self, name: &str, values: &Value) -> Result<String> {
        Ok(self.0.get_template(name)?.render(values)?)
    }
}

/// The ways of typing a number or a sum, for Moodle, which compares short answers as text.
fn spellings(answer: &str) -> Vec<String> {
    if answer.contains('+') {
        return vec![answer.into(), answer.replace('+', " + ")];
    }
    let groups: Vec<_> = answer.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    BTreeSet::from(["", ",", " "].map(|separator| groups.join(separator))).into_iter().collect()
}

/// Points to two decimals at most.
pub fn points_text(points: f64) -> String {
    // Adding 0 turns the −0 of an empty sum into 0.
    ((points * 100.0).round() / 100.0 + 0.0).to_string()
}
