//! The evaluator against real rustc, on the corpus in `tests/programs` and on random programs.
//!
//! | variable | meaning |
//! | --- | --- |
//! | `FERRERS_PROGRAMS` | only the programs whose `topic/name` contains this text |
//! | `FERRERS_SEED` | the seed of the random programs (1) |
//! | `FERRERS_COUNT` | how many random programs there are (300) |

mod batch;
mod cache;
mod compare;
mod corpus;
mod coverage;
mod diagnostics;
mod evaluator;
mod outcome;
mod program;
mod random;
mod toolchain;

use std::env;
use std::path::Path;
use std::sync::LazyLock;

use evaluator::Answer;
use outcome::{Ending, Outcome};
use program::Program;

/// A program, with what rustc makes of it.
type Case = (Program, Outcome);

static CORPUS: LazyLock<Vec<Case>> =
    LazyLock::new(|| corpus::topics().into_iter().flat_map(chosen_cases).collect());

static ANSWERS: LazyLock<Vec<Answer>> = LazyLock::new(|| answers(&CORPUS));

static RANDOM: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let (seed, count) = (setting("FERRERS_SEED", 1), setting("FERRERS_COUNT", 300));
    let programs: Vec<_> = (0..count).map(|index| random::program(seed, index)).collect();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random");
    std::fs::create_dir_all(&folder).unwrap();
    for program in &programs {
        std::fs::write(folder.join(&program.name).with_extension("rs"), &program.code).unwrap();
    }
    println!("The random programs are in {}.", folder.display());
    programs.chunks(100).map(<[_]>::to_vec).flat_map(chosen_cases).collect()
});

#[test]
fn rustc_does_what_each_header_says() {
    let differences = CORPUS.iter().map(|(program, rustc)| compare::header(program, rustc));
    report(&CORPUS, differences);
}

#[test]
fn the_corpus_behaves_as_under_rustc() {
    report_answers(&CORPUS, &ANSWERS, compare::behaviour);
}

#[test]
fn errors_point_where_rustc_points() {
    report_answers(&CORPUS, &ANSWERS, compare::place);
}

#[test]
fn the_corpus_runs_every_builtin() {
    if !filter().is_empty() {
        println!("Skipped, since FERRERS_PROGRAMS leaves out part of the corpus.");
        return;
    }
    let untested = coverage::untested(&ANSWERS);
    assert!(
        untested.is_empty(),
        "{}\nAdd programs that call these {} builtins to tests/programs, or delete the builtins.",
        untested.join("\n"),
        untested.len()
    );
}

#[test]
fn most_random_programs_run_and_some_panic() {
    let count = |word| RANDOM.iter().filter(|(_, rustc)| rustc.ending.word() == word).count();
    let (all, panics, errors) = (RANDOM.len(), count("panics"), count("error"));
    println!("Of {all} random programs, {panics} panic and rustc refuses {errors}.");
    for (program, rustc) in RANDOM.iter() {
        if matches!(rustc.ending, Ending::Error { .. }) {
            println!("{}: {}", program.title(), rustc.ending);
        }
    }
    // A handful of programs says nothing about proportions.
    if all >= 100 {
        assert!(100 * errors <= 3 * all, "rustc refuses too many");
        assert!((all / 50..all / 3).contains(&panics), "too few or too many panic");
    }
}

#[test]
fn random_programs_behave_as_under_rustc() {
    report_answers(&RANDOM, &answers(&RANDOM), compare::behaviour);
}

fn setting(name: &str, default: u64) -> u64 {
    let Ok(text) = env::var(name) else { return default };
    text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number, not {text:?}"))
}

fn filter() -> String {
    env::var("FERRERS_PROGRAMS").unwrap_or_default()
}

/// The whole batch is judged if any of it is wanted, so that every filter shares one cache entry.
fn chosen_cases(batch: Vec<Program>) -> Vec<Case> {
    let filter = filter();
    let wanted = |program: &Program| program.title().contains(&filter);
    if !batch.iter().any(wanted) {
        return Vec::new();
    }
    let verdicts =
        cache::verdicts(&batch.iter().map(|program| program.code.as_str()).collect::<Vec<_>>());
    batch.into_iter().zip(verdicts).filter(|(program, _)| wanted(program)).collect()
}

fn answers(cases: &[Case]) -> Vec<Answer> {
    evaluator::answers(cases.iter().map(|(program, _)| program.code.as_str()))
}

fn report_answers(
    cases: &[Case],
    answers: &[Answer],
    difference: fn(&Program, &Outcome, &Outcome) -> Option<String>,
) {
    let pairs = cases.iter().zip(answers);
    report(cases, pairs.map(|((program, rustc), ours)| difference(program, rustc, &ours.outcome)));
}

/// Fails with every difference at once.
fn report(cases: &[Case], differences: impl Iterator<Item = Option<String>>) {
    let found: Vec<_> = cases
        .iter()
        .zip(differences)
        .filter_map(|((program, _), text)| Some(format!("{}: {}", program.title(), text?)))
        .collect();
    assert!(found.is_empty(), "{}\n{} of {} differ", found.join("\n"), found.len(), cases.len());
}
