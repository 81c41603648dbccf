//! Questions set in HTML and LaTeX, ready for the templates.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use anyhow::{Context, Result};
use ferrers::exercises::Kind;
use ferrers::{Question, Show};
use minijinja::{Value, context};
use serde::Serialize;

use super::key::{Handout, Key};

/// One variant in all its forms.
#[derive(Serialize)]
pub struct Variant {
    #[serde(skip)]
    pub question: Question,
    kind: String,
    pub prompt: String,
    prompt_latex: String,
    solution: String,
    solution_latex: String,
    answer: Option<String>,
    form: Option<&'static str>,
    choices: Vec<String>,
    /// Moodle shuffles the choices and letters them itself.
    prompt_without_choices: String,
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

/// Variants by their lines, each set only once however many students have it.
#[derive(Default)]
pub struct Typeset(HashMap<String, (Rc<Variant>, Value)>);

impl Typeset {
    fn variant(&mut self, line: &str) -> Result<(Rc<Variant>, Value)> {
        if let Some(variant) = self.0.get(line) {
            return Ok(variant.clone());
        }
        let question: Question = line.parse().context("the key is damaged")?;
        let (prompt, solution) = (question.prompt(), question.solution());
        let has_solution = question.kind() != Kind::Proof;
        let variant = Rc::new(Variant {
            kind: question.kind().to_string(),
            prompt: prompt.to_html(),
            prompt_latex: prompt.to_latex(),
            solution: if has_solution { solution.to_html() } else { String::new() },
            solution_latex: solution.to_latex(),
            answer: question.model_answer(),
            form: question.answer_form(),
            choices: question.choices(),
            prompt_without_choices: prompt
                .to_text()
                .lines()
                .next()
                .unwrap_or_default()
                .replace(" Give all their letters.", ""),
            question,
        });
        let both = (variant.clone(), Value::from_serialize(&variant));
        self.0.insert(line.into(), both.clone());
        Ok(both)
    }

    pub fn questions(&mut self, handout: &Handout, points: &[f64]) -> Result<Vec<Placed>> {
        let place = |(number, (line, &points)): (usize, (&String, &f64))| {
            let (variant, shared) = self.variant(line)?;
            Ok(Placed { number, points, variant, shared })
        };
        (1..).zip(handout.questions.iter().zip(points)).map(place).collect()
    }

    /// For each question, the different variants that the class was given.
    pub fn banks(&mut self, key: &Key) -> Result<Vec<Value>> {
        let bank = |(index, points): (usize, &f64)| {
            let lines: BTreeSet<&String> =
                key.students.iter().map(|own| &own.questions[index]).collect();
            let variants = lines
                .into_iter()
                .map(|line| Ok(self.variant(line)?.1))
                .collect::<Result<Vec<_>>>()?;
            Ok(context! { number => index + 1, points, variants })
        };
        key.points.iter().enumerate().map(bank).collect()
    }
}
