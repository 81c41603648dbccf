//! `product` and `search`.

use std::process::Stdio;
use std::time::Duration;

use crate::folder::Folder;
use crate::{command, ferrers};

const SPACE: &str = "always = ['gap >= 1..=3 at distance 1..=2']
maybe = ['parts >= 2..=3', 'sum mod 2..=4 in {0..=3} when gap <= 0..=3']";

/// The counts of partitions into distinct parts, with indices from `first`.
fn bfile(first: i64) -> String {
    let values = [1, 1, 1, 2, 2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 22];
    (first..).zip(values).map(|(n, value)| format!("{n} {value}\n")).collect()
}

#[test]
fn a_rule_typed_terms_and_any_bfile_give_the_same_exponents() {
    let expected: String = (1..=14).map(|m| format!("{m} {}\n", m % 2)).collect();
    let ran = ferrers("product distinct --to 14");
    assert!(
        ran.out == expected && ran.err.contains("period 2") && ran.err.contains("`odd`"),
        "{ran:?}"
    );
    assert_eq!(
        ferrers("product --terms '[1, 1,1 2,2,3,4,5,6,8,10,12,15,18,22, ...]'").out,
        expected
    );
    let files = [
        bfile(0),
        bfile(1),
        bfile(-3),
        bfile(0).replacen("0 1\n", "", 1),
        format!("\u{feff}# A000009\n\n{}\n# end", bfile(0).replace(' ', "\t"))
            .replace('\n', "\r\n"),
    ];
    for file in files {
        assert_eq!(
            Folder::with("b.txt", &file).run("product --bfile b.txt").out,
            expected,
            "{file}"
        );
    }
    assert_eq!(
        ferrers("product --terms 1,-1,-1,0 --format csv").out,
        "m,exponent\n1,-1\n2,-1\n3,-1\n"
    );
    let late = ferrers("product 'length = 3' --to 2");
    assert!(
        late.out == "1 1\n2 1\n" && late.err.starts_with("The series is q^3 times"),
        "{late:?}"
    );
    let printed = ferrers("product '' --to 20").err;
    assert_eq!(ferrers(&format!("count 5 '{}'", printed.split('`').nth(1).unwrap())).out, "7\n");
    assert!(ferrers("product --terms 1,1,2").err.contains("too few terms to tell"));
}

#[test]
fn bad_series_and_bad_spaces_are_named() {
    let cases = [
        ("product --terms 2,1,1", String::new(), "its first coefficient, 2, does not divide 1"),
        ("product --terms 1", String::new(), "too few terms"),
        ("product --terms 1,1 --to 5", String::new(), "reach only to 1"),
        ("product --terms 1,x", String::new(), "`x` is not a whole number"),
        ("product odd --to 1e9", String::new(), "the limit is 10,000"),
        ("product --bfile f", bfile(0).replace("4 2\n", ""), "line 5: there is a gap"),
        ("product --bfile f", "# nothing".into(), "has no terms"),
        ("search f", String::new(), "the space is empty"),
        (
            "search f",
            "\nalways = ['gap >= 4..=1']".into(),
            "line 2: `gap >= 4..=1` has a range that is empty",
        ),
        ("search f", "maybe = ['gpa >= 1..=2']".into(), "did you mean `gap`?"),
        (
            "search f",
            format!("maybe = [{}]", "'parts >= 1..=99',".repeat(9)),
            "the limit is 1,000,000,000,000",
        ),
        ("search f", format!("{SPACE}\nconfirm_to = 20"), "must be at least 200"),
        ("search f --shard 0/2", SPACE.into(), "I must be from 1 to K"),
        ("search f --checkpoint f", SPACE.into(), "is damaged"),
    ];
    for (line, file, words) in cases {
        let ran = Folder::with("f", file).run(line);
        assert!(
            ran.status == 2 && ran.out.is_empty() && ran.err.contains(words),
            "{line}: {ran:?}"
        );
    }
}

#[test]
fn merged_shards_equal_the_whole() {
    let folder = Folder::with("space.toml", SPACE);
    let whole = folder.run("search space.toml --json").out;
    let lines: Vec<serde_json::Value> = whole.lines().map(|line| line.parse().unwrap()).collect();
    let first = lines.iter().find(|line| line["known_as"] == "Rogers–Ramanujan 1").unwrap();
    assert!(first["rule"] == "gap >= 2" && first["period"] == 5 && first["checked_to"] == 200);
    assert_eq!(first["exponents"], serde_json::json!([1, 0, 0, 1, 0]));
    assert!(lines.iter().any(|line| line["known_as"].is_null()));

    for share in 1..=3 {
        let part = folder.run(&format!("search space.toml --json --shard {share}/3")).out;
        assert_ne!(part, whole);
        folder.write(&format!("{share}.json"), part);
    }
    let merge = |files: &str| folder.run(&format!("search space.toml --json --merge {files}"));
    let merged = merge("1.json 2.json 3.json");
    assert!(merged.out == whole && !merged.err.contains("warning"), "{merged:?}");

    let first = std::fs::read_to_string(folder.path("1.json")).unwrap();
    folder.write("cut.json", first.lines().next().unwrap());
    folder.write("empty.json", "");
    folder.write("whole.json", whole);
    for (files, words) in [
        ("1.json 2.json", "no line is from shard 3/3."),
        ("1.json 1.json empty.json", "no line is from shards 2/3, 3/3."),
        ("cut.json cut.json 2.json 3.json", "shard 1/3 is cut short: it has 1 of"),
        ("empty.json", "the files hold no findings"),
        ("whole.json", "no line says which shard"),
    ] {
        let ran = merge(files);
        assert!(ran.status == 0 && ran.err.contains(words), "{files}: {ran:?}");
    }
    folder.write("space.toml", format!("{SPACE}\nconfirm_to = 210"));
    assert!(merge("1.json 2.json 3.json").err.contains("with another space file"));
}

#[test]
fn a_killed_search_resumes_and_loses_nothing() {
    // The first of these choices holds every identity. The others only make the search long.
    let padding = "'length >= 0 | largest = 1..=9', ".repeat(8);
    let folder =
        Folder::with("space.toml", SPACE.replace("always = [", &format!("always = [{padding}")));
    let line = "search space.toml --checkpoint saved.json";
    let saved = || std::fs::read_to_string(folder.path("saved.json")).ok();
    let mut positions = Vec::new();
    for _ in 0..2 {
        let before = saved();
        let mut child =
            command(line).current_dir(folder.path("")).stderr(Stdio::piped()).spawn().unwrap();
        while saved() == before {
            assert!(child.try_wait().unwrap().is_none(), "it ended too soon");
            std::thread::sleep(Duration::from_millis(50));
        }
        child.kill().unwrap();
        let said = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
        assert_eq!(said.contains("Resuming from saved.json"), before.is_some(), "{said}");
        let state: serde_json::Value = saved().unwrap().parse().unwrap();
        assert!(state["rules"].to_string().contains("gap >= 3 at distance 2"), "{state}");
        positions.push(state["position"].as_u64().unwrap());
    }
    assert!(positions[0] < positions[1]);
    assert!(folder.run(&format!("{line} --shard 1/2")).err.contains("another space or shard"));
}
