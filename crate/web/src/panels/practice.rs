//! Exercises that are answered on the page.

use std::cell::Cell;

use ferrers::exercises::{Kind, Recipe, Variants};
use ferrers::prelude::*;

use crate::controls::{Control, Settings, Widget};
use crate::panel::{Drawn, Panel};

/// Readers' progress and teachers' links name these, so each must keep its meaning.
const TOPICS: &[(&str, &str)] = &[
    ("conjugate", "conjugation"),
    ("franklin", "Franklin’s move"),
    ("count", "counting"),
    ("list", "listing"),
    ("table", "tables"),
    ("which", "which qualify?"),
    ("match", "generating functions"),
    ("differ", "false identities"),
    ("guess", "guess the rule"),
    ("merge", "merging and splitting"),
];

/// The families of rules for counting and listing.
const FUNCTIONS: &[&str] = &["q", "p_mn", "q_mn", "d", "D", "h", "o", "e"];

pub const PRACTICE: Panel = Panel {
    controls: &[
        Control("topic", "topic", Widget::Menu(TOPICS), "count"),
        Control(
            "level",
            "level",
            Widget::Menu(&[("easy", "easy"), ("medium", "medium"), ("hard", "hard")]),
            "easy",
        ),
        Control("answer", "your answer", Widget::Answer, ""),
        Control("hints", "Hint", Widget::Counter(true), "0"),
        Control("number", "Another one like this", Widget::Counter(false), "1"),
    ],
    draw: practice,
};

fn recipe(topic: &str) -> Option<Recipe> {
    let (kind, families, choices): (Kind, &[&str], &[&str]) = match topic {
        "conjugate" | "franklin" => (Kind::Bijection, &[], &[topic]),
        "merge" => (Kind::Bijection, &[], &["merge", "split"]),
        "count" => (Kind::Count, FUNCTIONS, &[]),
        "list" => (Kind::List, FUNCTIONS, &[]),
        "table" => (Kind::Table, &[], &["p", "D", "h"]),
        "which" => (Kind::Which, &["gaps"], &[]),
        "differ" => (Kind::Differ, &["residues", "gaps"], &[]),
        "match" => (Kind::Match, &[], &[]),
        "guess" => (Kind::Guess, &[], &[]),
        _ => return None,
    };
    let mut recipe = Recipe::new(kind);
    [recipe.families, recipe.choices] =
        [families, choices].map(|names| names.iter().map(ToString::to_string).collect());
    Some(recipe)
}

/// Finding the variants is most of the work, and each hint, answer or new question asks for the
/// same ones again. So those of the latest recipe are kept.
fn draw(recipe: Recipe, seed: u64) -> Result<Question, ferrers::Error> {
    thread_local! {
        static LATEST: Cell<Option<(Recipe, Variants)>> = const { Cell::new(None) };
    }
    let variants = match LATEST.take() {
        Some((latest, variants)) if latest == recipe => variants,
        _ => recipe.variants()?,
    };
    let asked = variants.draw(seed);
    LATEST.set(Some((recipe, variants)));
    Ok(asked)
}

fn practice(settings: &Settings) -> Drawn {
    let (topic, number) = (settings.text("topic"), settings.number("number")?);
    let mut recipe = recipe(topic).ok_or("choose one of the topics")?;
    let message = |error: ferrers::Error| error.to_string();
    recipe.difficulty = settings.text("level").parse().map_err(message)?;
    let asked = draw(recipe, number as u64).map_err(message)?;
    let form = format!("Answer with {}.", asked.answer_form().unwrap_or_default());
    let mut parts = vec![asked.to_html(), form.to_html()];
    let hints = (1..=settings.number("hints")?).zip(asked.hints());
    parts.extend(hints.map(|(count, hint)| format!("Hint {count}. {hint}").to_html()));
    if settings.is_on("answer") {
        let feedback = asked.check(settings.text("answer"));
        parts.push(feedback.to_html());
        if feedback.is_right() {
            // The page records this as solved.
            let key = asked.without_answer().to_string().to_inline_html();
            parts.push(format!("<div data-solved=\"{key}\">{}</div>", asked.solution().to_html()));
        }
    }
    Ok(format!("<div class=\"fe-stack\">{}</div>", parts.concat()))
}
