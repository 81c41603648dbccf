//! `count`, `table`, `list` and `compare`.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::{command, ferrers};

#[test]
fn results_go_to_standard_output_alone() {
    let cases = [
        ("count 100", "190569292\n"),
        ("count 0 'parts <= 0'", "1\n"),
        ("count 9 'odd, even'", "0\n"),
        ("count 100 --mod 1000", "292\n"),
        ("count 10^18 'at most 2 parts' --mod 10^9+7", "500000029\n"),
        ("table 4", "0 1\n1 1\n2 2\n3 3\n4 5\n"),
        ("table 4 --mod 2", "0 1\n1 1\n2 0\n3 1\n4 1\n"),
        ("table 3 distinct --mod 2 --format CSV", "n,value\n0,1\n1,1\n2,1\n3,0\n"),
        ("list 7 distinct", "7\n6+1\n5+2\n4+3\n4+2+1\n"),
        ("list 0", "()\n"),
        ("list 5 'parts <= 0'", ""),
        ("list 1000 'gap >= 2' --limit 2", "1000\n999+1\n"),
    ];
    for (line, expected) in cases {
        let ran = ferrers(line);
        assert_eq!((ran.out.as_str(), ran.err.as_str(), ran.status), (expected, "", 0), "{line}");
    }
}

#[test]
fn a_rule_that_misleads_gets_a_note() {
    let ran = ferrers("count 6 'parts = 3'");
    assert!(ran.out == "1\n" && ran.err.starts_with("note: `parts = 3` means"), "{ran:?}");
}

#[test]
fn json_keeps_every_digit() {
    let table: serde_json::Value = ferrers("table 417 --format json").out.parse().unwrap();
    assert_eq!(table[417]["n"], 417);
    assert!(table[417]["value"].as_str().unwrap().ends_with("267331664557"));
}

#[test]
fn numbers_are_read_as_people_write_them() {
    for n in [
        "1,000", "1_000", "1e3", "1E+3", "10^3", "10**3", "0.1e4", "'1 000'", "2*500", "2^10-24",
        "3^6+271",
    ] {
        assert_eq!(ferrers(&format!("count {n} 'parts <= 2'")).out, "501\n", "{n}");
    }
}

#[test]
fn comparing_sets_the_status() {
    assert_eq!(ferrers("compare distinct 'parts mod 2 in {1}' --to 300").status, 0);
    let ran = ferrers("compare '' 'parts <= 4' --to 9");
    assert!(ran.status == 1 && ran.out.contains("n = 5"), "{ran:?}");
}

#[test]
fn bad_input_exits_2_and_names_the_cause() {
    let cases = [
        ("count -5", "cannot be negative"),
        ("count 1.5", "must be a whole number"),
        ("count 1,5", "must be a whole number"),
        ("count 1e-3", "must be a whole number"),
        ("count 9^9^9", "must be a whole number"),
        ("count 10^100", "too large"),
        ("table 1e15", "the limit is"),
        ("table 5 --mod 0", "the modulus must be at least 1"),
        ("count 5 distinkt", "did you mean `distinct`?"),
        ("compare odd 'parts mod 0 in {1}' --to 5", "in the second rule"),
        ("count 1e6 'gap >= 3 at distance 2'", "the limit is"),
    ];
    for (line, words) in cases {
        let ran = ferrers(line);
        assert!(
            ran.status == 2 && ran.out.is_empty() && ran.err.contains(words),
            "{line}: {ran:?}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child =
        command("list 1000").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(first == "1000" && output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn a_rule_may_begin_with_a_minus_sign() {
    let is_allowed = |partition: &ferrers::Partition| {
        partition.parts()[0].abs_diff(partition.parts().len()) <= 2
    };
    let count = ferrers::partitions(10).filter(is_allowed).count();
    assert_eq!(ferrers("count 10 '-2 <= rank <= 2'").out, format!("{count}\n"));
    assert_eq!(ferrers("count 10 '-2 <= rank <= 2' --mod 7").out, format!("{}\n", count % 7));
    for line in [
        "table 5 '-1 <= rank'",
        "list 5 '-1 <= rank'",
        "compare '-1 <= rank' '-1 <= rank' --to 9",
        "product '-1 <= rank' --to 9",
    ] {
        assert_eq!(ferrers(line).status, 0, "{line}");
    }
    let mistyped = ferrers("count 10 --limt");
    assert!(mistyped.status == 2 && mistyped.err.contains("no such option"), "{mistyped:?}");
}
