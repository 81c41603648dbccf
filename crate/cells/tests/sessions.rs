//! What passes from cell to cell, what the errors say, and the limits.

use ferrers_cells::{Compiler, Definitions, Kind, Planner, Session, Stepper};

/// The last value, or else the report of what went wrong.
fn outcome(session: &mut Session, code: &str) -> String {
    let ran = session.run(code);
    let value = ran.value.map(|shown| shown.text).unwrap_or_default();
    ran.stdout + &ran.problem.map_or(value, |problem| problem.report(code))
}

/// Runs cells in order. What each gives must have the text beside it.
fn check(cells: &[(&str, &str)]) {
    let mut session = Session::new();
    for (code, wanted) in cells {
        let found = outcome(&mut session, code);
        assert!(
            found.contains(wanted) && found.is_empty() == wanted.is_empty(),
            "{code}\ngave {found}"
        );
    }
}

#[test]
fn variables_and_definitions_last() {
    check(&[
        ("let mut seen = std::collections::BTreeMap::new(); seen.insert(3_u8, \"c\");", ""),
        ("seen.insert(1, \"a\"); &seen", "{1: \"a\", 3: \"c\"}"),
        ("#[derive(Debug)] struct Pile { coins: u32 } let pile = Pile { coins: 2 };", ""),
        ("impl Pile { fn twice(&self) -> u32 { 2 * self.coins } }", ""),
        ("format!(\"{pile:?} {}\", pile.twice())", "Pile { coins: 2 } 4"),
        ("fn f() -> i32 { 1 } fn g() -> i32 { f() + 1 }", ""),
        ("fn f() -> i32 { 10 } g()", "11"),
        ("fn f(n: i32) -> i32 { n }", "`g`, from an earlier cell"),
        ("let odd = Rule::any().such_that(\"odd\", |x| x.length() % 2 == 1);", ""),
        // 5, 3+1+1, 2+2+1 and 1+1+1+1+1.
        ("odd.count(5)", "4"),
        ("let step: fn(i64) -> i64 = |n| n + 1; let name = \"x\";", ""),
        ("(step(1), name)", "(2, x)"),
        ("struct Pile; pile", "nothing here is called `pile`"),
    ]);
}

#[test]
fn evcxr_display_gives_what_a_last_value_gives() {
    let mut session = Session::new();
    let called = session.run("diagram(&partition([2, 1])).evcxr_display();");
    assert!(called.value.is_some() && called.stdout.is_empty(), "{called:?}");
    assert_eq!(called.value, session.run("diagram(&partition([2, 1]))").value);
}

#[test]
fn complaints_are_kept_apart_from_output() {
    let ran = Session::new().run("print!(\"a\"); eprintln!(\"{}\", 1 + 1);");
    assert_eq!((ran.stdout.as_str(), ran.stderr.as_str()), ("a", "2\n"));
}

#[test]
fn what_cannot_last_is_explained() {
    check(&[
        ("let list = vec![1]; let twice = |n: i32| 2 * n; twice(4)", "8"),
        ("twice(1)", "cannot outlive its cell"),
        ("fn first() -> i32 { list[0] }", "a function cannot see the variable `list`"),
        ("drop(list);", ""),
        ("list.len()", "was moved in an earlier cell"),
        ("let mut n = 1;", ""),
        ("n = 2; println!(\"no\"); let bad: bool = n;", "mismatched types"),
        ("n = 3; let late = 1; \"x\".parse::<i64>()?;", "invalid digit"),
        ("late", "nothing here is called `late`"),
        ("n", "1"),
    ]);
}

#[test]
fn an_error_is_marked_at_its_place() {
    let report = outcome(&mut Session::new(), "let λ = partition([2, 1]);\nλ.conjugat().size()");
    let wanted = "Error: `Partition` has no method called `conjugat`. Did you mean `conjugate`?\n \
                  2 | λ.conjugat().size()\n   |   ^^^^^^^^";
    assert_eq!(report, wanted);
}

#[test]
fn mistakes_get_advice() {
    check(&[
        ("partitons(4)", "Did you mean `partitions`?"),
        ("let total = 1; totl + 1", "Did you mean `total`?"),
        ("let total = 1; println!(\"{totl}\");", "Did you mean `total`?"),
        ("Series::geometrc(1, 5)", "Did you mean `geometric`?"),
        ("let s: Strng = String::new();", "Did you mean `String`?"),
        ("prinln!(\"a\");", "Did you mean `println!`?"),
        ("vec![1].length()", "Did you mean `len`?"),
        ("let m = HashMap::new();", "use std::collections::HashMap;"),
        ("let n = 2; n.pow(2)", "which type of number"),
        ("std::cmp::mxa(1, 2)", "Did you mean `max`?"),
        ("let n = 1; n += 1;", "Write `mut n`"),
        ("let n = 1\nn", "a semicolon is missing"),
        ("p(3_000_000_000)", "put `_i64` after it"),
        ("let v = p_table(3); let x = v[0];", "copy it with `.clone()`"),
        ("let mut v = vec![1]; for x in &v { v.push(*x); }", "inside a loop that runs over it"),
        ("println!(“a”);", "Type `\"` in its place"),
        ("std::fs::read(\"a\")", "Not supported here: `fs`"),
        (":dep rand", "Not supported here: the command `:dep`"),
    ]);
}

#[test]
fn a_checked_function_may_panic() {
    let ran =
        Session::new().run("check_function(|n: i64| 6 / (2 - n), |n| 6 / (2 - n).max(1), 0..5)");
    assert!(ran.value.unwrap().text.contains("Your function panics at the input 2."));
    assert_eq!(ran.stderr, "The cell panicked: attempt to divide by zero\n");
}

#[test]
fn what_runs_away_is_stopped_and_the_session_goes_on() {
    let deep =
        |open: &str, close: &str| format!("{}1{}", open.repeat(10_000), close.repeat(10_000));
    let cases = [
        ("loop {}".into(), "more than 2 seconds"),
        ("(0_u64..).filter(|n| *n == u64::MAX).count()".into(), "more than 2 seconds"),
        ("fn f(n: u64) -> u64 { f(n + 1) + 1 } f(0)".into(), "nested too deeply"),
        ("fn f(n: u64) -> u64 { (0..2).map(|_| f(n)).sum() } f(0)".into(), "nested too deeply"),
        ("vec![0_u8; 1 << 40].len()".into(), "1000 MB of memory"),
        ("(0..u64::MAX / 2).collect::<Vec<_>>().len()".into(), "1000 MB of memory"),
        ("\"ab\".repeat(usize::MAX / 4).len()".into(), "1000 MB of memory"),
        ("big(3).pow(u32::MAX)".into(), "million digits"),
        ("loop { println!(\"again\"); }".into(), "more than 10000 lines"),
        ("let text = \"a\".repeat(9999); loop { print!(\"{text}\"); }".into(), "more than 5 MB"),
        (deep("(", ")"), "nested more than"),
        (deep("{", "}"), "nested more than"),
        (deep("-", ""), "nested more than"),
        (deep("1 + ", ""), "nested more than"),
        (deep("", ".max(1)"), "nested more than"),
    ];
    let mut session = Session::with_seconds(2);
    session.run("let kept = 7;");
    for (code, wanted) in cases {
        let problem = session.run(&code).problem.expect(wanted);
        assert!(
            problem.kind == Kind::Limit && problem.message.contains(wanted),
            "{code:.50}: {problem:?}"
        );
        assert!(problem.report(&code).len() < 500);
    }
    assert_eq!(outcome(&mut session, "kept"), "7");
}

#[test]
fn a_cell_that_only_shares_a_name_does_not_bring_back_an_old_value() {
    let cells = [
        "let mut n = 1; let k = 2;",
        "n += 10;",
        "let m = [k].map(|n| n + 1)[0];",
        "assert_eq!(n + m, 14);",
    ];
    let mut stepper = Stepper::default();
    for step in Planner::default().plan(&cells.map(String::from), 3) {
        stepper.run(step, drop).unwrap();
    }
}

#[test]
fn a_broken_cell_is_still_needed() {
    let cells = ["let mut coins = (10;", "coins + 5"].map(String::from);
    let mut stepper = Stepper::default();
    let steps = Planner::default().plan(&cells, 1).into_iter();
    let reports: Vec<_> = steps.map(|step| stepper.run(step, drop).unwrap_err().message).collect();
    assert!(
        reports[0].contains("never closed") && reports[1].contains("the cell above"),
        "{reports:?}"
    );
}

#[test]
fn a_cell_needs_only_what_bears_on_it() {
    let cells = [
        "use ferrers::prelude::*;",
        "fn f() -> i32 { 1 } let n = 5;",
        "fn g() -> i32 { f() }",
        "let mut total = n;",
        "total += 1;",
        "(1..3).map(|n| n + 1).count()",
        "fn f() -> i32 { 2 }",
        "g()",
        "total",
    ];
    let needs = Planner::default().needs(&cells.map(String::from));
    let wanted: [&[usize]; 9] = [&[], &[], &[1], &[1], &[1, 3], &[], &[], &[1, 2, 6], &[1, 3, 4]];
    assert_eq!(needs, wanted);
}

#[test]
fn functions_outlive_the_values_of_a_notebook() {
    let (mut compiler, mut notebook) = (Compiler::default(), Definitions::default());
    notebook.compile(&mut compiler, "let coins = 7_u8; fn twice(n: u8) -> u8 { 2 * n }").unwrap();
    notebook.settle(true);
    // This one is never run.
    notebook.compile(&mut compiler, "fn thrice() {}").unwrap();
    let names =
        notebook.names().into_iter().map(|name| format!("{}: {}", name.name, name.signature));
    assert_eq!(Vec::from_iter(names), ["coins: u8", "twice: fn twice(n: u8) -> u8 { 2 * n }"]);

    assert_eq!(notebook.lose_values(), ["coins"]);
    assert!(notebook.compile(&mut compiler, "twice(2)").is_ok());
    for code in ["twice(coins)", "println!(\"{coins}\")"] {
        let problem = notebook.compile(&mut compiler, code).unwrap_err();
        assert!(problem.message.starts_with("`coins` was lost"), "{problem:?}");
    }
}
