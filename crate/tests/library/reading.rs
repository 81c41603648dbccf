//! Answers as students write them: each is right, is plainly wrong, or is left for a person.

use ferrers::prelude::*;

/// For each question, the answers that are right, and those that cannot be read with certainty.
const CASES: [(&str, &[&str], &[&str]); 7] = [
    (
        "count | 7 | parts <= 4",
        &[
            "11 partitions",
            "There are 11 partitions of 7.",
            "Answer: 11",
            "p(4,7) = 11",
            "11 = p(4, 7)",
            "= 11",
            "eleven",
            "Eleven ways!",
            "$11$",
            "\\boxed{11}",
            "**11**",
            "5 + 6 = 11",
            "I got 11",
        ],
        &[
            "11 or 12",
            "not 11",
            "about 11",
            "at least 11",
            "11 = 12",
            "11 = 5+6",
            "5+6",
            "11?",
            "> 11",
        ],
    ),
    (
        "count | 47 | distinct",
        &["2{,}590", "2\\,590", "q(47)=2 590 partitions"],
        &["25 90", "2,59"],
    ),
    (
        "list | 12 | distinct, parts >= 2",
        &[
            "12 = 10+2 = 9+3 = 8+4 = 7+5 = 7+3+2 = 6+4+2 = 5+4+3",
            "12\n10,2\n9,3\n8,4\n7,5\n7,3,2\n6,4,2\n5,4,3",
            "12; 10,2; 9,3; 8,4; 7,5; 7,3,2; 6,4,2; 5,4,3",
            "12, 10 2, 9 3, 8 4, 7 5, 7 3 2, 6 4 2, 5 4 3",
            "12 10,2 9,3 8,4 7,5 7,3,2 6,4,2 5,4,3",
            "12 | 10, 2 | 9, 3 | 8, 4 | 7, 5 | 7, 3, 2 | 6, 4, 2 | 5, 4, 3",
            "12 / 10+2 / 9+3 / 8+4 / 7+5 / 7+3+2 / 6+4+2 / 5+4+3",
            "12, 10, 2, 9, 3, 8, 4, 7, 5, 7, 3, 2, 6, 4, 2, 5, 4, 3",
            "12, 10+2, 93, 84, 75, 732, 642, 543",
            "1. 12\n2. 10+2\n3. 9+3\n4. 8+4\n5. 7+5\n6. 7+3+2\n7. 6+4+2\n8. 5+4+3",
            "- 12\n- 10 + 2\n- 9 + 3\n- 8 + 4\n- 7 + 5\n- 7 + 3 + 2\n- 6 + 4 + 2\n- 5 + 4 + 3",
            "12 = 12\n12 = 10+2\n12 = 9+3\n12 = 8+4\n12 = 7+5\n12 = 7+3+2\n12 = 6+4+2\n12 = 5+4+3",
            "The partitions of 12 are: 12, 10+2, 9+3, 8+4, 7+5, 7+3+2, 6+4+2, and 5+4+3 (8 in total).",
            "$\\{12\\}, \\{10,2\\}, \\{9,3\\}, \\{8,4\\}, \\{7,5\\}, \\{7,3,2\\}, \\{6,4,2\\}, \\{5,4,3\\}$",
        ],
        &["12, 10, 2, 9, 4, 8", "12, 10+2, 9+3, …", "12, 10+2 etc", "10+2 or 9+3"],
    ),
    ("list | 4 | parts <= 2", &["2^2, 2 1^2, 1^4", "(2²), (2, 1²), (1⁴)", "22, 211, 1111"], &[]),
    (
        "bijection | conjugate | 7+3+1+1+1+1+1+1",
        &[
            "1^4 2^2 8",
            "(8, 2², 1⁴)",
            "8 + 2^{2} + 1^{4}",
            "8¹2²1⁴",
            "8·2^2·1^4",
            "8221111",
            "λ' = (8,2,2,1,1,1,1)",
            "The conjugate is 8+2+2+1+1+1+1",
            "7+3+1+1+1+1+1+1 -> 8+2+2+1+1+1+1",
            "8+2+2+1+1+1+1 = 16",
        ],
        &["8 + 2×2 + 4×1", "2^3 + 2 + 2 + 1 + 1 + 1 + 1", "1^99999999999", "8+2+2+"],
    ),
    (
        "which | odd | 6+2, 7+1, 4+4, 5+3",
        &[
            "b and d",
            "B & D",
            "(b), (d)",
            "b) 7+1, d) 5+3",
            "The answers are b, d.",
            "all except a and c",
            "(7,1), (5,3)",
        ],
        &["2, 4", "b-d", "b or d", "b) 5+3, a) 7+1", "not a", "the answer"],
    ),
    (
        "table | p | 6 10 | 2 5, 5 10, 6 10",
        &[
            "a: 3, b: 30, c: 35",
            "(a) 3 (b) 30 (c) 35",
            "a) 3\nb) 30\nc) 35",
            "c=35; a=3; b=30",
            "A - 3, B - 30, C - 35",
            "3, 30 and 35",
            "3 | 30 | 35",
        ],
        &["3, 35", "3, 30, 35, 35", "a = 3, a = 4", "3, b = 30, c = 35", "a = 3, 30, 35"],
    ),
];

#[test]
fn a_right_answer_is_right_however_it_is_written() {
    let mut faults = Vec::new();
    for (line, right, unclear) in CASES {
        let said = |answer: &&str| (question(line).check(answer), answer.to_string());
        faults.extend(right.iter().map(said).filter(|(feedback, _)| !feedback.is_right()));
        faults.extend(unclear.iter().map(said).filter(|(feedback, _)| feedback.was_read()));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn what_is_partly_right_earns_its_share_in_any_form() {
    for (line, answers, credit) in [
        (
            "list | 6 | distinct",
            &["6; 5,1; 4,2", "6 = 5+1 = 4+2", "6, 5 1, 4 2", "6, 51, 42"][..],
            0.75,
        ),
        ("list | 6 | distinct", &["6; 5,1; 4,2; 3,2,2", "6, 5+1, 4+2, 3+2+2"], 0.5),
        (
            "table | p | 6 10 | 5 10, 6 10",
            &["b = 35", "?, 35", "30, -", "a=30, b=", "a = 30, b = 36"],
            0.5,
        ),
        ("count | 7 | parts <= 4", &["12 partitions", "twelve", "none"], 0.0),
        ("bijection | conjugate | 3+1", &["2^2", "2+1", "22"], 0.0),
    ] {
        for answer in answers {
            let feedback = question(line).check(answer);
            assert!(
                feedback.was_read() && feedback.credit() == Some(credit),
                "{answer}: {feedback}"
            );
        }
    }
}

#[test]
fn a_choice_may_be_named_or_copied_out() {
    let asked =
        question("match | distinct, parts <= 2 | 1/(1 − x) · 1/(1 − x²); (1 + x) · (1 + x²)");
    for answer in ["Option B", "b.", "(1+x)·(1+x²)", "b) (1 + x) · (1 + x²)", "It is (b)"] {
        assert!(asked.check(answer).is_right(), "{answer}");
    }
    for answer in ["2", "a or b", "a) (1 + x) · (1 + x²)"] {
        assert!(!asked.check(answer).was_read(), "{answer}");
    }
}

#[test]
fn no_text_makes_a_check_panic() {
    use rand::{RngExt, SeedableRng};
    let pieces = [
        "1", "12", "0", "a", "b", "é", "²", "×", "^", "+", "=", ",", ";", " ", "(", ")", "{", "}",
        ".", "of", "all ", "→", "-", "\n",
    ];
    let mut rng = rand::rngs::ChaCha8Rng::seed_from_u64(1);
    for (line, ..) in CASES {
        let asked = question(line);
        for _ in 0..2000 {
            let length = rng.random_range(0..10);
            let text =
                String::from_iter((0..length).map(|_| pieces[rng.random_range(0..pieces.len())]));
            assert!(
                asked.check(&text).credit().is_some_and(|credit| (0.0..=1.0).contains(&credit)),
                "{text}"
            );
        }
    }
}
