//! The sheet file.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use ferrers::exercises::{Kind, Recipe, Variants};
use ferrers_stored::{check_format, place_of, read_toml};
use serde::Deserialize;
use sha2::{Digest, Sha256};
use toml::{Spanned, Value};

const MOST_QUESTIONS: usize = 100;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: Option<u32>,
    title: String,
    seed: Spanned<Value>,
    #[serde(default)]
    mode: Mode,
    #[serde(default)]
    instructions: String,
    question: Vec<Spanned<Entry>>,
}

#[derive(Clone, Copy, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    /// Notebooks record answers, and say nothing of them.
    #[default]
    Graded,
    /// Notebooks also check answers and offer hints.
    Practice,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    kind: Spanned<String>,
    difficulty: Option<Spanned<String>>,
    points: Option<Spanned<f64>>,
    n: Option<Spanned<Sizes>>,
    #[serde(alias = "rule")]
    rules: Option<Spanned<Texts>>,
    #[serde(alias = "family")]
    families: Option<Texts>,
    #[serde(alias = "function")]
    functions: Option<Texts>,
    #[serde(alias = "map")]
    maps: Option<Texts>,
    #[serde(alias = "prompt")]
    prompts: Option<Texts>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected text in quotes, or a list of texts")]
enum Texts {
    One(String),
    Many(Vec<String>),
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a whole number, or [least, greatest]")]
enum Sizes {
    One(usize),
    Range([usize; 2]),
}

fn texts(texts: Option<&Texts>) -> Vec<String> {
    match texts {
        None => Vec::new(),
        Some(Texts::One(text)) => vec![text.clone()],
        Some(Texts::Many(texts)) => texts.clone(),
    }
}

/// A sheet file, checked and ready to deal from.
pub struct Spec {
    pub title: String,
    pub instructions: String,
    pub mode: Mode,
    seed: String,
    questions: Vec<(Variants, f64)>,
}

impl Spec {
    pub fn read(path: &Path) -> Result<Self> {
        let (file, text): (File, _) = read_toml(path)?;
        let line = |span| place_of(path, &text, span);
        check_format(file.format.unwrap_or(1), path)?;
        let count = file.question.len();
        ensure!(
            (1..=MOST_QUESTIONS).contains(&count),
            "{} has {count} questions, and may have 1 to {MOST_QUESTIONS}",
            path.display()
        );
        let seed = match file.seed.get_ref() {
            Value::String(seed) => seed.clone(),
            Value::Integer(seed) => seed.to_string(),
            _ => bail!("{}: the seed must be text or a whole number", line(file.seed.span())),
        };
        let mut questions = Vec::new();
        for spanned in &file.question {
            let entry = spanned.get_ref();
            let mut recipe =
                Recipe::new(entry.kind.get_ref().parse().with_context(|| line(entry.kind.span()))?);
            if let Some(difficulty) = &entry.difficulty {
                recipe.difficulty =
                    difficulty.get_ref().parse().with_context(|| line(difficulty.span()))?;
            }
            if let Some(rules) = &entry.rules {
                let parsed = texts(Some(rules.get_ref()))
                    .iter()
                    .map(|rule| rule.parse())
                    .collect::<Result<_, _>>();
                recipe.rules = parsed.with_context(|| line(rules.span()))?;
            }
            if let Some(n) = &entry.n {
                let (&Sizes::One(least @ most) | &Sizes::Range([least, most])) = n.get_ref();
                ensure!(least <= most, "{}: the smaller n must come first", line(n.span()));
                recipe.n = Some(least..=most);
            }
            recipe.families = texts(entry.families.as_ref());
            let owned = [
                ("functions", Kind::Table, &entry.functions),
                ("maps", Kind::Bijection, &entry.maps),
                ("prompts", Kind::Proof, &entry.prompts),
            ];
            for (name, kind, choices) in owned.into_iter().filter(|field| field.2.is_some()) {
                ensure!(
                    kind == recipe.kind,
                    "{}: only a `{kind}` question takes `{name}`",
                    line(spanned.span())
                );
                recipe.choices = texts(choices.as_ref());
            }
            let points = entry.points.clone().unwrap_or(Spanned::new(0..0, 1.0));
            ensure!(
                (0.0..=1000.0).contains(points.get_ref()),
                "{}: points must be from 0 to 1000",
                line(points.span())
            );
            questions.push((
                recipe.variants().with_context(|| line(spanned.span()))?,
                points.into_inner(),
            ));
        }
        Ok(Self {
            title: file.title,
            instructions: file.instructions,
            mode: file.mode,
            seed,
            questions,
        })
    }

    /// What each question is worth.
    pub fn points(&self) -> Vec<f64> {
        self.questions.iter().map(|question| question.1).collect()
    }

    /// One student's questions. How their seeds are made must never change.
    pub fn lines_for(&self, id: &str) -> Vec<String> {
        let line = |(number, (variants, _)): (usize, &(Variants, f64))| {
            let digest = Sha256::digest(format!("{}\0{}\0{number}", self.seed, id.to_lowercase()));
            let seed = digest[..8].iter().fold(0, |seed, &byte| seed << 8 | u64::from(byte));
            variants.draw(seed).to_string()
        };
        (1..).zip(&self.questions).map(line).collect()
    }
}
