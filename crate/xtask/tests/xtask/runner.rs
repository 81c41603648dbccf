//! The notebook runner against the real kernel.

use ferrers_classroom::Classroom;
use ferrers_publish::chapter::Chapter;
use ferrers_publish::notebook::Output;
use ferrers_publish::project::Project;
use xtask::runner::{check, run};

use crate::failure::fails;

fn classroom() -> Classroom {
    Classroom::set_up(&Project::find().unwrap()).unwrap()
}

/// Each cell takes three lines, so that they begin on lines 1, 4, 7 and so on.
fn chapter(cells: &[(&str, &str)]) -> Chapter {
    let text: String =
        cells.iter().map(|(info, code)| format!("```rust {info}\n{code}\n```\n")).collect();
    Chapter::parse("trial", &text).unwrap()
}

#[test]
fn a_panic_in_the_last_cell_fails_the_run() {
    let result = run(&classroom(), &chapter(&[("", "assert_eq!(1 + 1, 3);")]));
    fails(result, &["trial.md:1: the cell panicked", "assertion"]);
}

#[test]
fn every_other_bad_ending_fails_the_run() {
    let cells = [
        ("", "let n: i64 = \"five\";"),
        ("", "\"x\".parse::<i64>()?;"),
        ("fails=panic", "1 + 1"),
        ("fails=panic", "ferrers::p_table(1_000_000_000);"),
        ("", "ferrers::p_table(1_000_000_000);"),
    ];
    let error = run(&classroom(), &chapter(&cells)).unwrap_err();
    assert!(!error.to_string().contains("trial.md:10"), "{error}");
    let words = [
        "trial.md:1: the cell was rejected",
        "mismatched types",
        "trial.md:4: the cell panicked or wrote to standard error",
        "trial.md:7: the cell was meant to fail",
        "trial.md:13: the cell panicked",
        "the limit is 1,000,000",
    ];
    fails::<()>(Err(error), &words);
}

#[test]
fn a_compile_error_comes_without_the_warnings_of_other_cells() {
    let cells = [("", "fn Stub(unused: i64) -> i64 { (0) }"), ("fails=compile", "missing(4)")];
    let outputs = run(&classroom(), &chapter(&cells)).unwrap();
    let [error] = &outputs[1][..] else { panic!("{outputs:?}") };
    assert!(error.text().contains("cannot find function `missing`"), "{error:?}");
}

#[test]
fn a_stale_output_fails_the_check_and_a_true_one_passes() {
    let (classroom, chapter) = (classroom(), chapter(&[("", "println!(\"{}\", ferrers::p(7));")]));
    let printed =
        |text: &str| vec![vec![Output::Stream { name: "stdout".into(), text: vec![text.into()] }]];
    check(&classroom, &chapter, &printed("15\n")).unwrap();
    fails(check(&classroom, &chapter, &printed("13\n")), &["trial.md:1", "stale", "13", "15"]);
}
