//! Counting, listing and numbering under rules, against a filter written from the definitions.

use std::collections::BTreeMap;

use ferrers::prelude::*;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use crate::brute;
use crate::clauses::clause;

#[test]
fn random_rules_agree_with_a_brute_force_filter() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let all: Vec<_> = (0..=20).map(brute::all).collect();
    let mut interesting = 0;
    for _ in 0..5000 {
        let clauses: Vec<_> = (0..rng.random_range(1..=4)).map(|_| clause(&mut rng, 2)).collect();
        let text = clauses.iter().map(|clause| clause.0.as_str()).collect::<Vec<_>>().join(", ");
        let parsed = rule(&text);
        assert_eq!(parsed, clauses.iter().fold(Rule::any(), |built, clause| built.and(&clause.1)));
        assert_eq!(rule(parsed.to_string()), parsed);

        let n = rng.random_range(0..=20);
        let keeps = |parts: &&Vec<usize>| clauses.iter().all(|clause| clause.2(parts));
        let counts: Vec<BigInt> =
            all[..=n].iter().map(|all| big(all.iter().filter(keeps).count())).collect();
        assert_eq!(parsed.table(n), counts, "{text}");
        assert!(
            parsed.table_mod(n, 7).into_iter().map(big).eq(counts.iter().map(|count| count % 7)),
            "{text}"
        );
        assert_eq!(parsed.count(n), counts[n], "{text} at {n}");
        let expected: Vec<Partition> = all[n].iter().filter(keeps).map(partition).collect();
        assert_eq!(parsed.list(n).collect::<Vec<_>>(), expected, "{text} at {n}");
        let of_length = |k| big(expected.iter().filter(|x| x.length() == k).count());
        assert_eq!(
            parsed.by_length(n),
            (0..=n).map(of_length).collect::<Vec<_>>(),
            "{text} at {n}"
        );

        let numbering = parsed.numbering(n);
        assert_eq!((numbering.count(), numbering.nth(expected.len())), (counts[n].clone(), None));
        assert_eq!(numbering.random(1).is_some(), !expected.is_empty());
        for parts in all[n].iter().step_by(7) {
            let (one, broken) = (partition(parts), clauses.iter().find(|clause| !clause.2(parts)));
            assert_eq!(
                parsed.broken_by(&one).map(|breach| breach.clause()).as_ref(),
                broken.map(|clause| &clause.1)
            );
            let index = expected.iter().position(|listed| *listed == one);
            assert_eq!(numbering.index_of(&one), index.map(big), "{text} at {one}");
            assert!(index.is_none_or(|index| numbering.nth(index) == Some(one)), "{text}");
        }
        interesting += usize::from(expected.len() > 1 && expected.len() < all[n].len());
    }
    assert!(interesting > 1500, "only {interesting} rules kept some partitions and not others");
}

#[test]
fn the_edges() {
    let cases = [
        (0, "parts <= 0", 1),
        (0, "least = 1", 0),
        (5, "parts <= 0", 0),
        (10, "parts in {2,2,5}", 2),
        (24, "parts in {1,3,5}, length = 8", 5),
        (40, "length >= 10", 24000),
        (0, "length = 0", 1),
        (9, "odd, even", 0),
        (-3, "odd", 0),
        (12, "gap >= 1000000000", 1),
        (12, "gap >= 5 at distance 1000000000, repeats <= 1000000000", 77),
    ];
    for (n, text, count) in cases {
        assert_eq!(
            (rule(text).count(n), rule(text).list(n).count()),
            (big(count), count),
            "{text}"
        );
    }
}

#[test]
fn the_nine_functions_are_rules() {
    let n = 130;
    assert_eq!(rule("repeats <= 1").table(n), q_table(n));
    assert_eq!(rule("parts mod 2 in {1}").table(n), o_table(n));
    assert_eq!(rule("even").table(n), e_table(n));
    assert_eq!(rule("parts in {1,5,10}").table(n), p_set_table([1, 5, 10], n));
    type Function = fn(usize, usize) -> BigInt;
    let cases: [(&str, Function); 5] = [
        ("parts <=", p_mn),
        ("parts >= 1, length <=", q_mn),
        ("distinct, length =", d),
        ("distinct, parts <=", D),
        ("least =", h),
    ];
    for (text, function) in cases {
        for m in [0, 1, 2, 7, 40] {
            let expected: Vec<BigInt> = (0..=n).map(|n| function(m, n)).collect();
            assert_eq!(rule(format!("{text} {m}")).table(n), expected, "{text} {m}");
        }
    }
}

#[test]
fn counts_of_several_words_are_exact() {
    let unrestricted = rule("parts >= 1");
    assert_eq!(unrestricted.table(3000), p_table(3000));
    assert_eq!(unrestricted.by_length(500)[90], p_mn(90, 410));
    assert_eq!(rule("parts in {1,2}").count(1_000_000), big(500_001));
}

#[test]
fn a_numbering_too_large_to_keep_whole_is_still_exact() {
    let numbering = Rule::any().numbering(3000);
    assert_eq!(numbering.count(), p(3000));
    // In reverse lexicographic order, those with no part above 77 come last.
    let first_of_them = partition([[77; 38].as_slice(), &[74]].concat());
    assert_eq!(numbering.index_of(&first_of_them), Some(p(3000) - p_mn(77, 3000)));
    assert_eq!(numbering.nth(p(3000) - p_mn(77, 3000)), Some(first_of_them));
    assert_eq!(numbering.nth(0), Some(partition([3000])));
    assert_eq!(numbering.nth(p(3000) - 1), Some(partition([1; 3000])));

    // Before a partition come those that share its first parts and then have a larger one.
    let parts = [2000, 700, 193, 54, 53];
    let (mut rest, mut most, mut before) = (3000, 3000, big(0));
    for part in parts {
        before += p_mn(most, rest) - p_mn(part, rest);
        (rest, most) = (rest - part, part);
    }
    assert_eq!(numbering.index_of(&partition(parts)), Some(before.clone()));
    assert_eq!(numbering.nth(before), Some(partition(parts)));
}

#[test]
fn a_large_numbering_follows_the_list_under_a_rule_with_a_memory() {
    let rule = rule("gap >= 2, count of {1,2} = 1");
    let numbering = rule.numbering(3000);
    for (index, one) in rule.list(3000).enumerate().step_by(97).take(6) {
        assert_eq!(numbering.index_of(&one), Some(big(index)));
        assert_eq!(numbering.nth(index), Some(one));
    }
}

#[test]
fn random_partitions_are_uniform() {
    let numbering = rule("distinct").numbering(12);
    let mut seen = BTreeMap::new();
    for seed in 0..15_000 {
        *seen.entry(numbering.random(seed).unwrap()).or_insert(0.0) += 1.0;
    }
    let chi_squared: f64 = seen.values().map(|count: &f64| (count - 1000.0).powi(2) / 1000.0).sum();
    // With 14 degrees of freedom, a fair choice exceeds 36.1 one time in a thousand.
    assert!(seen.len() == 15 && chi_squared < 36.1, "{chi_squared}");
}

#[test]
fn a_closure_restricts_everything() {
    let rule = rule("odd").such_that("the rank is positive", |x| x.rank() > 0);
    let keeps =
        |x: &[usize]| x.iter().all(|a| a % 2 == 1) && x.first().is_some_and(|&a| a > x.len());
    assert_eq!(rule.table(15), (0..=15).map(|n| brute::count(n, keeps)).collect::<Vec<_>>());
    for (index, one) in rule.list(15).enumerate() {
        assert_eq!(rule.numbering(15).index_of(&one), Some(big(index)));
        assert_eq!(rule.numbering(15).nth(index), Some(one));
    }
    assert_eq!(rule.to_english(), "Every part is odd, and the rank is positive.");
}

#[test]
fn a_comparison_gives_the_first_difference_and_short_lists() {
    let early = rule("distinct").compare(&rule("gap >= 2"), 1_000_000);
    assert_eq!(
        early.to_string(),
        "The counts first differ at n = 3.\n2 for `distinct`: 3, 2+1\n1 for `gap >= 2`: 3"
    );
    let late = Rule::any().compare(&rule("parts <= 60"), 100);
    assert_eq!((late.first_difference(), late.lists()), (Some(61), None));
    assert!(Rule::any().compare(&rule("parts <= 60"), 60).agrees());
    assert_eq!(Rule::any().compare(&rule("parts <= 60"), 61).first_difference(), Some(61));
}
