//! Checks, questions and their variants.

use std::collections::BTreeSet;

use ferrers::exercises::{Difficulty, Kind, Recipe};
use ferrers::prelude::*;

#[test]
fn answers_are_read_as_people_type_them() {
    let right = [
        (
            "count | 22 |",
            vec![
                "1002",
                "1,002",
                " 1 002 ",
                "1002.0",
                "1.002",
                "1.0020E+03",
                "１００２",
                "p(22) = 1002",
                "1_002.",
                "1\u{202f}002",
            ],
        ),
        (
            "bijection | conjugate | 3+2+1+1",
            vec!["1+2+4", "[4,2,1]", "(4, 2, 1)", "4 2 1", "7 = 4+2+1"],
        ),
        (
            "list | 6 | distinct",
            vec![
                "6, 5+1, 4+2, 3+2+1",
                "1 + 2 + 3; 2+4 and 5+1,6",
                "6\n5+1\r\n4+2\n3+2+1\n",
                "[6], [5,1], [4, 2] [3,2,1]",
                "[[6],[5,1],[4,2],[3,2,1]]",
                "{6, 5+1, 4+2, 3+2+1}",
                "(6)(5,1)(4,2)(3,2,1)",
            ],
        ),
        ("list | 7 | length = 3, distinct", vec!["[4,2,1]", "4+2+1", "[[1,2,4]]"]),
        ("list | 7 | even", vec!["none", "None."]),
        ("list | 0 | odd", vec!["()"]),
        (
            "which | odd | 5+3, 4+4, 7+1",
            vec!["a, c", "C A", "(a) and (c)", "ac", "3+5, 7+1", "[a, c]"],
        ),
        (
            "table | p | 6 10 | 5 10, 6 10",
            vec!["30, 35", "30 35", "+30, +35", "[30;35]", "b = 35, a = 30"],
        ),
        (
            "match | distinct, parts <= 2 | 1/(1 − x) · 1/(1 − x²); (1 + x) · (1 + x²)",
            vec!["b", "(B)"],
        ),
        ("differ | distinct | gap >= 2", vec!["3", "n=3"]),
        ("guess | 1, 1, 1, 2, 2, 3, 4, 5", vec!["odd", "DISTINCT", "repeats ≤ 1"]),
    ];
    for (line, answers) in right {
        for answer in answers {
            assert!(
                question(line).check(answer).is_right(),
                "{answer:?}: {}",
                question(line).check(answer)
            );
        }
    }
    assert!(check(vec![partition([2]), partition([1, 1])], partitions(2)).is_right());
    assert!(check(rule("odd"), rule("distinct")).is_right() && check(2.0, 2.01).is_right());
    assert!(check([1, 1, 2], p_table(2)).is_right() && check("Yes", true).is_right());
}

#[test]
fn feedback_says_what_is_wrong() {
    let cases = [
        (
            "list | 8 | distinct, even",
            "8, 6+2, 4+2+2",
            "You have 4+2+2, which repeats the part 2.",
            0.5,
        ),
        ("list | 6 | distinct", "6, 4+2, 3+2+1", "One is missing; its largest part is 5.", 0.75),
        ("list | 6 | distinct", "6, 5+1, 1+5, 4+2, 3+2+1", "You have 5+1 more than once.", 0.75),
        ("list | 6 | distinct", "4+3", "adds up to 7, not 6. 4 are missing", 0.0),
        ("list | 6 | distinct", "6, five", "“five” is not a partition", 0.0),
        (
            "count | 9 | distinct, parts <= 6",
            "8",
            "without this condition: Every part is at most 6.",
            0.0,
        ),
        ("count | 90 | distinct", "7", "your rule says just what", 0.0),
        ("count | 9 | distinct", "7", "7 is too small.", 0.0),
        ("count | 9 | distinct", "8.000", "is not a whole number", 0.0),
        ("count | 9 | distinct", "8,5", "is not a whole number", 0.0),
        ("which | odd | 5+3, 4+4, 7+1", "a, b, c", "You have 4+4, which has the part 4.", 0.5),
        ("which | odd | 5+3, 4+4, 7+1", "z", "is not one of the choices", 0.0),
        (
            "table | p | 6 10 | 5 10, 6 10",
            "30, 36",
            "Entry b is too large: it comes from column 5, row 10",
            0.5,
        ),
        (
            "match | odd, parts <= 3 | 1/(1 − x) · 1/(1 − x²); 1/(1 − x) · 1/(1 − x³)",
            "a",
            "factor 1/(1 − x²)",
            0.0,
        ),
        ("bijection | merge | 1+1+1+1", "2+2", "a stage on the way", 0.0),
        (
            "bijection | conjugate | 4+2+1",
            "3+3+1",
            "Part number 2 of 3+3+1, the 3, is too large.",
            0.0,
        ),
        ("differ | distinct | gap >= 2", "2", "both counts are 1", 0.0),
        ("guess | 1, 1, 1, 2, 2, 3, 4, 5", "gap >= 2", "first differs at n = 3", 0.0),
        ("guess | 1, 1, 1, 2, 2, 3, 4, 5", "distnct", "did you mean `distinct`?", 0.0),
    ];
    for (line, answer, words, credit) in cases {
        let feedback = question(line).check(answer);
        assert!(feedback.message().contains(words), "{line}: {feedback}");
        assert_eq!(feedback.credit(), Some(credit), "{line}: {answer}");
    }
    let wrong_from_6 = question("code | odd").check_function(|n| q(n.min(5)));
    assert_eq!(
        wrong_from_6.message(),
        "Your function first differs at the input 6: it gives 3, not 4."
    );
    assert_eq!(
        check_function(|n| 6 / (2 - n), |n| 3 * n + 3, 0..9).message(),
        "Your function panics at the input 2."
    );
    assert_eq!(question("proof | Prove it.").check("It is so.").credit(), None);
}

#[test]
fn no_hint_vouches_for_a_claim_that_fails_at_zero() {
    // The empty partition has only odd parts, but has no least part.
    let at_zero = question("differ | odd | least = 1");
    assert!(at_zero.check(0).is_right());
    assert!(at_zero.hints()[0].contains("n = 0"));
    assert!(at_zero.hints().iter().all(|hint| !hint.contains("still true")));
    let at_three = question("differ | distinct | gap >= 2");
    assert_eq!(at_three.hints()[1], "The claim is still true at n = 1.");
}

#[test]
fn every_variant_has_an_answer_that_passes_and_fails_a_blank() {
    let kinds = ["count", "list", "which", "table", "match", "bijection", "differ", "guess"];
    for kind in kinds.map(|kind| kind.parse().unwrap()) {
        for difficulty in [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard] {
            let mut recipe = Recipe::new(kind);
            recipe.difficulty = difficulty;
            recipe.choices = match kind {
                Kind::Table => ["p", "q", "d", "D", "h"].map(String::from).into(),
                Kind::Bijection => {
                    ["conjugate", "franklin", "merge", "split"].map(String::from).into()
                }
                _ => Vec::new(),
            };
            let (variants, mut lines) = (recipe.variants().unwrap(), BTreeSet::new());
            for variant in (0..40).map(|seed| variants.draw(seed)) {
                assert_eq!(question(variant.to_string()), variant);
                assert!(
                    variant.without_answer().check(variant.model_answer().unwrap()).is_right(),
                    "{variant}"
                );
                assert_eq!(
                    [variant.check("").credit(), variant.check("?!").credit()],
                    [Some(0.0); 2],
                    "{variant}"
                );
                assert!(
                    variant.hints().len() >= 2 && variant.solution().to_latex().is_ascii(),
                    "{variant}"
                );
                lines.insert(variant.to_string());
            }
            assert!(lines.len() >= 14, "{kind}, {difficulty}: only {} variants in 40", lines.len());
        }
    }
}

#[test]
fn counts_of_one_difficulty_are_about_as_long() {
    let variants = Recipe::new(Kind::Count).variants().unwrap();
    for line in (0..100).map(|seed| variants.draw(seed).to_string()) {
        let [_, n, text] = line.split(" | ").collect::<Vec<_>>()[..] else { panic!("{line}") };
        let rule = rule(text);
        let count = partitions(n.parse::<i64>().unwrap()).filter(|x| rule.allows(x)).count();
        assert!((8..=13).contains(&count), "{line}");
    }
}

#[test]
fn a_line_that_is_no_question_is_refused() {
    let lines = [
        "",
        "count",
        "count | 9",
        "sing | 9 | odd",
        "list | 99 | odd",
        "count | 1e9 | odd",
        "table | p | 3 3 | 4 1",
        "table | p | 3 3 | 1",
        "bijection | merge | 2+2",
        "differ | odd | distinct",
        "match | odd | 1; 2",
        "guess | none",
    ];
    for line in lines {
        assert!(line.parse::<Question>().is_err(), "{line}");
    }
}
