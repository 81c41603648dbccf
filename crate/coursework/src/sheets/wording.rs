//! A teacher's own words for a question, with each student's values filled in.

use anyhow::{Result, bail, ensure};
use ferrers::{Question, Show};
use ferrers_sheet::formula_places;
use serde::{Deserialize, Serialize};

use super::seed::Seed;

/// Names, and their values as text.
pub type Values = Vec<(String, String)>;

/// Each pair names one thing in two ways.
const TWINS: [[&str; 2]; 2] = [["rule", "parts"], ["function", "recurrence"]];

/// What the key holds of one student's question, beside its line.
#[derive(Clone, Default, Deserialize, Hash, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(default)]
pub struct Wording {
    /// In place of the question's first sentence.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub prompt: String,
    /// Before the worked solution, if there is one.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub solution: String,
    /// Those values of an invented question that its prompt states.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub values: String,
}

/// Prompts and solutions as the sheet file has them.
pub struct Templates {
    prompts: Vec<String>,
    solutions: Vec<String>,
}

impl Templates {
    pub fn new(prompts: Vec<String>, solutions: Vec<String>) -> Result<Self> {
        ensure!(
            solutions.len() < 2 || solutions.len() == prompts.len(),
            "there are {} solutions and {} prompts. Give one solution, or one for each prompt",
            solutions.len(),
            prompts.len()
        );
        for text in prompts.iter().chain(&solutions) {
            // Between double quotes, TOML reads the start of \frac, \binom and \times as one character.
            let is_mangled = text.contains(['\x08', '\x0c'])
                || formula_places(text).into_iter().any(|place| text[place].contains("\times"));
            ensure!(
                !is_mangled,
                "put text that has LaTeX between single quotes, as in '$\\frac12$'"
            );
        }
        let trimmed = |texts: Vec<String>| texts.iter().map(|text| text.trim().into()).collect();
        Ok(Self { prompts: trimmed(prompts), solutions: trimmed(solutions) })
    }

    fn solution(&self, index: usize) -> &str {
        self.solutions.get(index).or(self.solutions.first()).map_or("", String::as_str)
    }

    /// A proof's line has its prompt, and nothing is filled in.
    pub fn for_proof(&self, question: &Question) -> Wording {
        let claim = question.prompt().to_text();
        let index = self.prompts.iter().position(|prompt| *prompt == claim).unwrap_or(0);
        Wording { solution: self.solution(index).into(), ..Wording::default() }
    }

    pub fn filled(&self, seed: &Seed, values: &Values, answer: &str) -> Result<Wording> {
        let index = (seed.value_for("the prompt") % self.prompts.len().max(1) as u64) as usize;
        let with_answer = [values.clone(), vec![("answer".into(), answer.into())]].concat();
        let prompt = self.prompts.get(index).map_or("", String::as_str);
        // A sheet has their fingerprint, against which a value that it does not show could be guessed.
        let stated = values.iter().filter(|(name, _)| prompt.contains(&format!("{{{name}}}")));
        Ok(Wording {
            prompt: fill(prompt, values)?,
            solution: fill(self.solution(index), &with_answer)?,
            values: listed(stated),
        })
    }

    /// Fails if a prompt leaves out a value that differs between these variants.
    pub fn check_complete(&self, mut variants: impl Iterator<Item = Values>) -> Result<()> {
        if self.prompts.is_empty() {
            return Ok(());
        }
        let first = variants.next().unwrap_or_default();
        if first.is_empty() {
            return Ok(());
        }
        for values in variants {
            for (name, _) in first.iter().filter(|named_value| !values.contains(named_value)) {
                let twins = TWINS.iter().filter(|pair| pair.contains(&name.as_str())).flatten();
                let names = Vec::from_iter(twins.copied().chain([name.as_str()]));
                let states = |prompt: &String| {
                    names.iter().any(|name| prompt.contains(&format!("{{{name}}}")))
                };
                ensure!(
                    self.prompts.iter().all(states),
                    "`{name}` differs between students, and the prompt does not say what it is. \
                     Write {{{name}}} where it belongs, or give everyone the same one"
                );
            }
        }
        Ok(())
    }
}

/// `n = 5, k = 2`
pub fn listed<'a>(values: impl IntoIterator<Item = &'a (String, String)>) -> String {
    Vec::from_iter(values.into_iter().map(|(name, value)| format!("{name} = {value}"))).join(", ")
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Puts each value for its `{name}`. In a formula the braces stay, and so do other names. Elsewhere
/// `{{name}}` gives `{name}`.
fn fill(template: &str, values: &Values) -> Result<String> {
    let (formulas, mut text, mut done) = (formula_places(template), String::new(), 0);
    for (start, _) in template.match_indices('{') {
        let Some((name, after)) = template[start + 1..].split_once('}') else { break };
        if !is_name(name) {
            continue;
        }
        let value = values.iter().find(|(known, _)| known == name).map(|(_, value)| value);
        let mut end = template.len() - after.len();
        let (before, is_formula) =
            (&template[done..start], formulas.iter().any(|place| place.contains(&start)));
        text += before;
        match value {
            // In `\{n\}` and `\{n}` the brace is a sign.
            _ if is_formula && before.ends_with('\\') => text += &template[start..end],
            _ if is_formula => text += &format!("{{{}}}", value.map_or(name, String::as_str)),
            _ if before.ends_with('{') && after.starts_with('}') => {
                text += &format!("{name}}}");
                end += 1;
            }
            Some(value) => text += value,
            None => {
                let known = Vec::from_iter(values.iter().map(|(known, _)| format!("{{{known}}}")));
                let known = if known.is_empty() { "none".into() } else { known.join(", ") };
                bail!(
                    "{{{name}}} is not one of this question's values, which are: {known}. To keep \
                     the braces, write {{{{{name}}}}}"
                );
            }
        }
        done = end;
    }
    Ok(text + &template[done..])
}
