//! Filling the templates, in which users' text is always escaped.

use anyhow::Result;
use ferrers::exercises::{Form, Passage};
use ferrers_sheet::carried::{ANSWERING, FORMULAS, PAGING};
use ferrers_sheet::{PROSE, reading};
use minijinja::{Environment, Value};

use super::media::Medium;
use super::moodle::{gaps, spellings};
use super::notebook::{OWN_WORK, outline};
use super::points::points_text;
use crate::output::Content;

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
        environment.add_global("own_work", OWN_WORK);
        environment.add_global("letters", "abcdefghijklmnopqrstuvwxyz");
        environment.add_filter("latex", |text: &str| Passage::from(text).to_latex());
        environment.add_filter("latex_prose", |text: &str| Medium::Latex.prose(text));
        environment
            .add_filter("prose", |text: &str| Value::from_safe_string(Medium::Page.prose(text)));
        environment.add_filter("read_as", read_as);
        // XML has no way to write most control characters.
        environment.add_filter("printable", |text: &str| {
            text.replace(|c: char| c.is_control() && c != '\n', " ")
        });
        environment.add_filter("points", |points: f64| points_text(points));
        environment.add_filter("spellings", spellings);
        environment.add_filter("gaps", gaps);
        environment.add_filter("outline", outline);
        let templates = templates! {
            "page.html" "page.css" "parts.html" "sheet.html" "sheet.css" "sheets.html" "solutions.html"
            "key.html" "feedback.html" "proofs.html" "document.tex" "sheets.tex" "key.tex" "moodle.xml"
        };
        for (name, source) in templates {
            environment.add_template(name, source)?;
        }
        Ok(Self(environment))
    }

    /// A page comes with the scripts and fonts that it needs.
    pub fn render(&self, name: &str, values: &Value) -> Result<Content> {
        let body = self.0.get_template(name)?.render(values)?;
        let mut shared: Vec<&'static str> = Vec::new();
        if body.contains("class=\"katex") || body.contains(&format!("data-form=\"{PROSE}\"")) {
            shared.push(&FORMULAS);
        }
        match name {
            "sheet.html" => shared.push(&ANSWERING),
            "sheets.html" | "key.html" => shared.push(PAGING),
            _ => {}
        }
        Ok(Content { body, shared })
    }
}

/// How an answer was read, if that is not just as it was typed.
fn read_as(answer: &str, form: Option<&str>) -> Value {
    let form = form.filter(|form| form.parse::<Form>().is_ok());
    let read = form.and_then(|form| reading(form, answer).ok());
    let differs = |read: &String| read.replace(' ', "") != answer.replace(' ', "");
    Value::from_safe_string(read.filter(differs).unwrap_or_default())
}
