//! Questions set in every medium, ready for the templates.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use anyhow::{Context, Result};
use ferrers::exercises::Kind;
use ferrers::{Question, Show};
use ferrers_sheet::{PROSE, Prose};
use minijinja::{Value, context};
use serde::Serialize;

use super::handout::Handout;
use super::key::Key;
use super::media::Medium;
use super::wording::Wording;

/// One variant in all its forms.
#[derive(Serialize)]
pub struct Variant {
    #[serde(skip)]
    pub question: Question,
    kind: String,
    prompt: String,
    #[serde(skip)]
    pub prompt_notebook: String,
    prompt_latex: String,
    /// Without the choices, which Moodle shuffles and letters itself.
    prompt_moodle: String,
    solution: String,
    solution_latex: String,
    solution_moodle: String,
    answer: Option<String>,
    /// In words.
    form: Option<&'static str>,
    /// As a sheet's script names it.
    reading: Option<String>,
    choices: Vec<String>,
    #[serde(skip)]
    faults: Vec<String>,
}

impl Variant {
    fn of(line: &str, wording: &Wording) -> Result<Self> {
        let question: Question = line.parse().context("the key is damaged")?;
        let (kind, ours, solution) = (question.kind(), question.prompt(), question.solution());
        let words = match kind {
            Kind::Proof | Kind::Own => ours.to_text(),
            _ => wording.prompt.clone(),
        };
        let under = if words.is_empty() { ours.clone() } else { question.figure() };
        let sentence = || {
            let text = ours.to_text();
            text.lines().next().unwrap_or_default().replace(" Give all their letters.", "")
        };
        let prompt_moodle = match question.choices().is_empty() {
            true => Medium::Moodle.set(&words, &under),
            false if words.is_empty() => Medium::Moodle.prose(&sentence()),
            false => Medium::Moodle.prose(&words),
        };
        let reading = match kind {
            Kind::Proof => Some(PROSE.into()),
            _ => question.form().map(|form| form.to_string()),
        };
        Ok(Self {
            kind: kind.to_string(),
            prompt: Medium::Page.set(&words, &under),
            prompt_notebook: Medium::Notebook.set(&words, &under),
            prompt_latex: Medium::Latex.set(&words, &under),
            prompt_moodle,
            solution: Medium::Page.set(&wording.solution, &solution),
            solution_latex: Medium::Latex.set(&wording.solution, &solution),
            solution_moodle: Medium::Moodle.set(&wording.solution, &solution),
            answer: question.model_answer(),
            form: question.answer_form(),
            reading,
            choices: question.choices(),
            faults: [&words, &wording.solution].map(|text| Prose::new(text).faults).concat(),
            question,
        })
    }
}

/// A variant at its place in a sheet.
#[derive(Serialize)]
pub struct Placed {
    pub number: usize,
    pub points: f64,
    #[serde(skip)]
    pub variant: Rc<Variant>,
    /// The same for the templates, which then share its text and do not copy it.
    #[serde(rename = "variant")]
    shared: Value,
}

/// Variants, each set only once however many students have it.
#[derive(Default)]
pub struct Typeset {
    variants: HashMap<(String, Wording), (Rc<Variant>, Value)>,
    /// For each question, the first formula that had to be left as text.
    pub faults: BTreeMap<usize, String>,
}

impl Typeset {
    fn variant(&mut self, asked: (String, Wording)) -> Result<(Rc<Variant>, Value)> {
        if let Some(variant) = self.variants.get(&asked) {
            return Ok(variant.clone());
        }
        let variant = Rc::new(Variant::of(&asked.0, &asked.1)?);
        let both = (variant.clone(), Value::from_serialize(&variant));
        self.variants.insert(asked, both.clone());
        Ok(both)
    }

    pub fn questions(&mut self, handout: &Handout, points: &[f64]) -> Result<Vec<Placed>> {
        let mut questions = Vec::new();
        for (index, &points) in points.iter().enumerate() {
            let number = index + 1;
            let (variant, shared) = self.variant(handout.asked(index))?;
            if let Some(fault) = variant.faults.first() {
                self.faults.entry(number).or_insert_with(|| fault.clone());
            }
            questions.push(Placed { number, points, variant, shared });
        }
        Ok(questions)
    }

    /// For each question, the different variants that the class was given.
    pub fn banks(&mut self, key: &Key) -> Result<Vec<Value>> {
        let mut banks = Vec::new();
        for (index, points) in key.points.iter().enumerate() {
            let different =
                BTreeSet::from_iter(key.students.iter().map(|handout| handout.asked(index)));
            let mut variants = Vec::new();
            for asked in different {
                let (_, shared) = self.variant(asked)?;
                variants.push(shared);
            }
            banks.push(context! { number => index + 1, points, variants });
        }
        Ok(banks)
    }
}
