//! One `[[question]]` of a sheet file, and the dealing of its variants.

use std::collections::{BTreeMap, HashMap};

use anyhow::{Context, Result, bail, ensure};
use ferrers::exercises::{Kind, Recipe, Variants};
use ferrers::{Question, Rule};
use serde::Deserialize;
use toml::Spanned;

use super::draws::Draw;
use super::invented::Invention;
use super::line::Line;
use super::seed::Seed;
use super::wording::{Templates, Values, Wording};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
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
    #[serde(alias = "solution")]
    solutions: Option<Texts>,
    answer: Option<Spanned<String>>,
    draw: Option<BTreeMap<Spanned<String>, Draw>>,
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

impl Entry {
    fn variants(&self, kind: Kind, place: &str, line: Line) -> Result<Variants> {
        let mut recipe = Recipe::new(kind);
        if let Some(difficulty) = &self.difficulty {
            recipe.difficulty =
                difficulty.get_ref().parse().with_context(|| line(difficulty.span()))?;
        }
        if let Some(rules) = &self.rules {
            let parsed: Result<_, _> =
                texts(Some(rules.get_ref())).iter().map(|rule| rule.parse()).collect();
            recipe.rules = parsed.with_context(|| line(rules.span()))?;
        }
        if let Some(n) = &self.n {
            let (&Sizes::One(least @ most) | &Sizes::Range([least, most])) = n.get_ref();
            ensure!(least <= most, "{}: the smaller n must come first", line(n.span()));
            recipe.n = Some(least..=most);
        }
        recipe.families = texts(self.families.as_ref());
        recipe.choices = texts(match kind {
            Kind::Proof => self.prompts.as_ref(),
            _ => self.functions.as_ref().or(self.maps.as_ref()),
        });
        recipe.variants().context(place.to_owned())
    }

    fn invention(&self, place: &str, line: Line) -> Result<Invention> {
        let has_ours = self.n.is_some() || self.difficulty.is_some();
        ensure!(
            !has_ours && self.rules.is_none() && self.families.is_none(),
            "{place}: an `own` question takes no `n`, `rule`, `family` or `difficulty`. Draw what \
             it needs, as in `draw.n = [10, 20]`"
        );
        let (Some(answer), false) = (&self.answer, texts(self.prompts.as_ref()).is_empty()) else {
            bail!("{place}: an `own` question needs a `prompt`, and an `answer` in Rust");
        };
        Invention::new(self.draw.iter().flatten(), answer, line)
    }
}

enum Source {
    Ours(Variants),
    Invented(Invention),
}

/// A question, ready to be dealt.
pub struct Plan {
    pub points: f64,
    /// On rules that may not mean what the teacher thought.
    pub notes: Vec<String>,
    source: Source,
    templates: Templates,
    place: String,
}

impl Plan {
    pub fn of(entry: &Spanned<Entry>, line: Line) -> Result<Self> {
        let (place, entry) = (line(entry.span()), entry.get_ref());
        let kind: Kind = entry.kind.get_ref().parse().with_context(|| line(entry.kind.span()))?;
        let owned = [
            ("functions", Kind::Table, entry.functions.is_some()),
            ("maps", Kind::Bijection, entry.maps.is_some()),
            ("answer", Kind::Own, entry.answer.is_some()),
            ("draw", Kind::Own, entry.draw.is_some()),
        ];
        for (name, owner, is_given) in owned {
            let article = if owner == Kind::Own { "an" } else { "a" };
            ensure!(
                !is_given || owner == kind,
                "{place}: only {article} `{owner}` question takes `{name}`"
            );
        }
        let points = entry.points.clone().unwrap_or(Spanned::new(0..0, 1.0));
        ensure!(
            (0.0..=1000.0).contains(points.get_ref()),
            "{}: points must be from 0 to 1000",
            line(points.span())
        );
        let templates =
            Templates::new(texts(entry.prompts.as_ref()), texts(entry.solutions.as_ref()))
                .context(place.clone())?;
        let source = match kind {
            Kind::Own => Source::Invented(entry.invention(&place, line)?),
            _ => Source::Ours(entry.variants(kind, &place, line)?),
        };
        if let Source::Ours(variants) = &source {
            let trials = Seed::trials(200).map(|seed| values_of(&variants.draw(seed.value())));
            templates.check_complete(trials).context(place.clone())?;
        }
        let rules = texts(entry.rules.as_ref().map(Spanned::get_ref));
        let notes =
            rules.iter().filter_map(|text| text.parse::<Rule>().ok()).flat_map(|rule| rule.notes());
        let notes = notes.map(|note| format!("{place}: {note}")).collect();
        Ok(Self { points: points.into_inner(), notes, source, templates, place })
    }

    /// The variant for each seed.
    pub fn deal(&self, seeds: &[Seed]) -> Result<Vec<(Question, Wording)>> {
        match &self.source {
            Source::Ours(variants) => {
                let one = |seed: &Seed| {
                    let question = variants.draw(seed.value());
                    let wording = match question.kind() {
                        Kind::Proof => self.templates.for_proof(&question),
                        _ => {
                            let answer = question.model_answer().unwrap_or_default();
                            let filled =
                                self.templates.filled(seed, &values_of(&question), &answer)?;
                            Wording { values: String::new(), ..filled }
                        }
                    };
                    Ok((question, wording))
                };
                seeds.iter().map(one).collect::<Result<_>>().context(self.place.clone())
            }
            Source::Invented(invention) => self.invented(invention, seeds),
        }
    }

    fn invented(&self, invention: &Invention, seeds: &[Seed]) -> Result<Vec<(Question, Wording)>> {
        let all = Vec::from_iter(seeds.iter().cloned().chain(Seed::trials(20)));
        let (mut dealt, mut answers) = (Vec::new(), HashMap::new());
        for (seed, case) in all.iter().zip(invention.cases(&all)?) {
            let filled = self.templates.filled(seed, &case.values, &case.answer);
            let Wording { prompt, solution, values } = filled.context(self.place.clone())?;
            let first = answers.entry(prompt.clone()).or_insert_with(|| case.answer.clone());
            ensure!(
                *first == case.answer,
                "{}: two students would read the same words, and need the answers {first} and {}. \
                 Put each value that matters in the prompt, between braces: it now reads `{prompt}`",
                self.place,
                case.answer
            );
            let question = case.question(&prompt).context(self.place.clone())?;
            dealt.push((question, Wording { prompt: String::new(), solution, values }));
        }
        dealt.truncate(seeds.len());
        Ok(dealt)
    }
}

fn values_of(question: &Question) -> Values {
    question.values().into_iter().map(|(name, value)| (name.into(), value)).collect()
}
