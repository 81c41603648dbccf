//! Euler's algorithm, the catalogue and the search.

use ferrers::prelude::*;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

#[test]
fn exponents_and_series_go_both_ways() {
    let (mut rng, x) = (ChaCha8Rng::seed_from_u64(6), Series::x(25));
    for _ in 0..60 {
        let exponents: Vec<i64> = (0..25).map(|_| rng.random_range(-3..=3)).collect();
        let series =
            Series::product((1..).zip(&exponents).map(|(m, a)| (1 - x.pow(m)).pow(-a)), 25);
        assert_eq!(Product::of(&series), Product::new(exponents.clone()));
        assert_eq!(Product::new(exponents).series(), series);
    }
    // The exponents of 1/(1 − 2q) count binary necklaces with no symmetry.
    let necklaces = Product::of(&(1 - 2 * Series::x(200)).inverse());
    assert_eq!(necklaces.exponents()[..6], [2, 1, 2, 3, 6, 9].map(big));
    assert_eq!(
        (necklaces.exponents()[198].clone(), necklaces.period()),
        ((big(2).pow(199) - 2) / 199, None)
    );
}

#[test]
fn a_product_is_shown_as_a_rule_and_in_pochhammer_notation() {
    let cases = [
        ("", Some(""), "1/(q; q)_∞"),
        ("distinct", Some("odd"), "1/(q; q^2)_∞"),
        ("length <= 3", Some("parts in {1,2,3}"), "1/((1 - q) (1 - q^2) (1 - q^3))"),
        ("parts >= 2", Some("parts not in {1}"), "(1 - q)/(q; q)_∞"),
        ("odd, distinct", Some("distinct, odd"), "(q^2; q^4)_∞/(q, q^3; q^4)_∞"),
    ];
    for (text, as_rule, notation) in cases {
        let product = Product::of(&rule(text).series(60));
        assert_eq!(
            (product.to_rule(), product.to_pochhammer().unwrap()),
            (as_rule.map(rule), notation.into())
        );
    }
    let squared = Product::of(&euler_product(40).pow(2));
    assert_eq!((squared.to_rule(), squared.to_pochhammer().unwrap()), (None, "(q; q)_∞^2".into()));
    assert_eq!(Product::of(&rule("gap >= 3").series(60)).period(), None);
    assert!(Product::new([1; 8]).to_string().contains("too few terms"));
    let late = Product::new([5, 7].into_iter().chain([1, 0, 0].repeat(6))).period().unwrap();
    assert_eq!((late.start(), late.exponents(), late.evidence()), (3, &[0, 0, 1].map(big)[..], 15));
}

#[test]
fn every_identity_holds_to_200_and_kanade_russells_to_1000() {
    let pairs = (1..=7).flat_map(|k| (1..=k).map(move |i| (k, i)));
    let families = pairs.flat_map(|(k, i)| [Identity::gordon(k, i), Identity::andrews(k, i)]);
    let others = (1..=12).flat_map(|d| [Identity::glaisher(d), Identity::conjugation(d)]);
    for identity in catalogue().into_iter().chain(families).chain(others) {
        let n = if identity.name().contains("Kanade") { 1000 } else { 200 };
        let parts = (1..=n).filter(|&m| identity.product_side().allows(&partition([m])));
        let counts = match identity.name() {
            "Capparelli 2" => {
                let factors = parts.map(|m| 1 + Series::x(n).pow(m));
                Series::product(factors, n).coefficients().to_vec()
            }
            _ => p_set_table(parts, n),
        };
        assert!(identity.sum_side().table(n) == counts, "{}", identity.name());
    }
}

/// The lists of "Kanade Russell's Identity Finder", with its two wrong lists a corrected.
#[test]
fn the_reports_lists() {
    let cases = [
        ("I1", "1,1,2,2,2,4,4,5,7,8,9,13,14,16,21,24,27,35,39,45", "101001010"),
        ("I2", "0,1,1,1,1,3,2,3,4,4,5,8,7,10,12,13,15,21,20,26", "011001100"),
        ("I3", "0,0,1,1,1,2,1,2,3,3,3,6,5,6,9,9,10,15,14,17", "001111000"),
        ("I4", "0,1,1,1,2,2,2,4,3,5,6,7,8,11,11,15,17,19,23,28", "011010010"),
        ("I5", "1,1,2,3,3,5,7,8,10,14,17,21,27,33,40,50,60,73,89,106", "101101100110"),
        ("I6", "0,1,1,1,2,3,3,5,5,7,9,11,13,18,20,25,31,37,44,55", "011011110010"),
        (
            "Andrews' Gollnitz-Gordon, k = 3, i = 3",
            "1,1,2,3,3,4,5,7,9,10,13,17,20,23,29,36,42,49,59,71",
            "101100011010",
        ),
    ];
    let gordon = "1,2,2,3,4,6,7,10,12,16,19,25,30,38,46,57,68,84,99,121,143,172,202,242,283,336,392,462,537,630";
    let cases = cases.map(|(name, b, a)| (Identity::named(name), b, a));
    for (identity, b, a) in cases.into_iter().chain([(Identity::gordon(3, 3), gordon, "1100110")]) {
        let series = identity.sum_side().series(40);
        assert!(
            series.coefficients()[1..].to_text().replace(' ', "").starts_with(b),
            "{identity:?}"
        );
        assert_eq!(
            Product::of(&series).period().unwrap().exponents().to_text().replace(", ", ""),
            a
        );
    }
    assert_eq!(
        rule("odd, length mod 2 in {0}").table(10)[1..],
        [0, 1, 0, 2, 0, 4, 0, 6, 0, 10].map(big)
    );
    let doubling = rule("length <= 2")
        .such_that("it doubles", |x| x.length() < 2 || x.largest() >= 2 * x.least());
    assert_eq!(doubling.table(10)[1..], [1, 1, 2, 2, 2, 3, 3, 3, 4, 4].map(big));
}

#[test]
fn the_standard_search_finds_the_classical_identities_and_their_sum_sides() {
    let found = Space::standard().search();
    let named = catalogue().into_iter().take(13);
    let gordons = (2..=4).flat_map(|k| (1..=k).map(move |i| Identity::gordon(k, i)));
    for identity in named.chain(gordons) {
        let finding = found
            .iter()
            .find(|finding| finding.identities().contains(&identity))
            .unwrap_or_else(|| panic!("{identity:?}"));
        assert!(
            finding.rules().iter().any(|rule| rule.list(28).eq(identity.sum_side().list(28))),
            "{identity:?}"
        );
    }
    for finding in &found {
        assert!(
            finding.rules().iter().all(|rule| rule.series(200) == finding.product().series()),
            "{finding}"
        );
    }
}

#[test]
fn the_sieve_loses_nothing_that_counting_every_rule_would_find() {
    let space = Space::new()
        .always("gap >= 1..=3 at distance 1..=2")
        .maybe("parts >= 2")
        .maybe("sum mod 2..=3 in {0..=2} when gap <= 0..=2");
    let period = |index| Product::of(&space.candidate(index)?.series(100)).period();
    let periods = (0..space.size())
        .filter_map(period)
        .filter(|period| period.start() == 1 && period.length() <= 24);
    let mut expected: Vec<Vec<BigInt>> = periods.map(|period| period.exponents().into()).collect();
    expected.sort_by_key(|exponents| (exponents.len(), exponents.clone()));
    expected.dedup();
    let found: Vec<Vec<BigInt>> = space
        .search()
        .iter()
        .map(|finding| finding.exponents().iter().copied().map(big).collect())
        .collect();
    assert!(found == expected && found.len() > 10, "{found:?}");
}

#[test]
fn a_rule_that_passes_the_sieve_and_fails_later_is_dropped() {
    let found = Space::new()
        .always("gap >= 2, parts not in {60} | gap >= 2, parts not in {150} | odd, parts >= 1")
        .search();
    assert_eq!(
        found.iter().flat_map(Finding::rules).collect::<Vec<_>>(),
        [&rule("odd, parts >= 1")]
    );
}

#[test]
fn a_resumed_search_ends_as_an_unbroken_one_does() {
    let space = Space::new()
        .always("gap >= 1..=3 at distance 1..=2")
        .maybe("sum mod 2..=4 in {0..=3} when gap <= 0..=3")
        .maybe("parts >= 2..=3");
    let whole = space.search();
    let early: Vec<Rule> = (0..256).filter_map(|index| space.candidate(index)).collect();
    let mut search = Search::new(&space, &SearchOptions::default()).unwrap();
    search.resume(1, &early).unwrap();
    assert!(search.progress() == (256, 666) && search.findings() != whole);
    while search.step().unwrap() {}
    assert_eq!(search.findings(), whole);
}
