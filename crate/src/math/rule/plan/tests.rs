//! The planner against the general machine, which other tests hold to brute force.

use num_bigint::BigInt;
use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::{Method, Plan, Request};
use crate::math::rule::counting::Graph;
use crate::math::rule::outline::Outline;
use crate::rule;

/// Each `#` becomes a number from 1 to 9, and each `@` one from 0 to 40.
const CLAUSES: &str = "odd; even; distinct; distinct; odd parts distinct; even parts distinct; \
    parts <= @; parts >= #; parts != #; # <= parts <= 1#; parts in {#,#,@}; parts not in {#,@}; \
    parts in {#,1#,...}; parts in {3,6,...,30}; parts mod # in {@}; parts mod # not in {@}; \
    parts mod 1# in {±#, ±#}; parts mod # in {@,@,@}; parts in primes; parts not in squares; \
    parts in powers of 2; repeats <= #; repeats <= 0; count of {#} <= #; count of {#} >= #; \
    without 2+2; without #+#; gap >= #; gap >= 2; length <= @; length <= #; length = #; length >= @; \
    length != #; # <= length <= 1#; length mod # in {@}; largest = @; largest >= @; largest != @; \
    least = #; least <= #; least != #; not (odd); not (length <= #); (distinct) or (parts <= #)";
const ALONE: &str = "#-core; @0-core; rank >= -#; rank = #; -# <= rank <= @; rank mod # in {@}; \
    crank <= #; crank != -#; crank in {-1,@}; durfee <= #; durfee mod 2 in {@}; durfee = #; \
    self-conjugate; self-conjugate, durfee = #; self-conjugate, length <= @";

fn drawn(choices: &str, rng: &mut ChaCha8Rng) -> String {
    let pattern = *Vec::from_iter(choices.split(';')).choose(rng).unwrap();
    let fill = |c: char| match c {
        '#' => rng.random_range(1..10).to_string(),
        '@' => rng.random_range(0..=40).to_string(),
        _ => c.to_string(),
    };
    pattern.chars().map(fill).collect::<String>().replace(" 00-core", " 1-core")
}

/// Whether the rule had a formula.
fn agrees(text: &str, n: usize, rng: &mut ChaCha8Rng) -> bool {
    let rule = rule(text);
    let request = Request { n: n as u64, is_table: true, modulus: None };
    let plan = Plan::new(&rule.clauses, request).unwrap();
    let base = Outline::of(&rule.clauses).base;
    let expected = Graph::explore(&base, n, false, None).unwrap().table(0);
    assert!(plan.exact().unwrap() == expected, "{text}, to {n}");
    let modulus = *[1, 2, 7, 1000, (1 << 50) + 1, u64::MAX].choose(rng).unwrap();
    let reduced = Vec::from_iter(expected.iter().map(|count| count % modulus));
    assert!(rule.table_mod(n, modulus).into_iter().map(BigInt::from).eq(reduced.clone()), "{text}");
    for n in [n, rng.random_range(0..=n)] {
        assert_eq!(rule.count(n), expected[n], "{text}, at {n}");
        assert_eq!(BigInt::from(rule.count_mod(n, modulus)), reduced[n], "{text}, at {n}");
    }
    plan.terms.iter().all(|term| matches!(term.1, Method::Plain | Method::Formula(_)))
}

#[test]
fn random_rules_get_the_machines_counts() {
    let (mut rng, mut planned) = (ChaCha8Rng::seed_from_u64(16), 0);
    for round in 0..1200 {
        let clauses =
            Vec::from_iter((0..rng.random_range(1..=3)).map(|_| drawn(CLAUSES, &mut rng)));
        let n = rng.random_range(0..if round % 4 == 0 { 700 } else { 120 });
        planned += usize::from(agrees(&clauses.join(","), n, &mut rng));
    }
    assert!((800..1200).contains(&planned), "{planned} rules had formulas");
}

#[test]
fn cores_ranks_cranks_and_squares_get_the_machines_counts() {
    let mut rng = ChaCha8Rng::seed_from_u64(17);
    for _ in 0..200 {
        let text = drawn(ALONE, &mut rng);
        let n = rng.random_range(0..if text.contains("0-core") { 35 } else { 150 });
        assert!(agrees(&text, n, &mut rng), "{text}");
    }
}

#[test]
fn long_tables_get_the_machines_counts() {
    let mut rng = ChaCha8Rng::seed_from_u64(18);
    let texts = [
        "parts mod 5 in {1,4}",
        "parts mod 9 in {2,3,5,8}, distinct",
        "distinct, parts mod 3 not in {0}",
        "odd parts distinct, parts >= 3",
        "5-core",
        "gap >= 2",
    ];
    assert!(texts.into_iter().all(|text| agrees(text, 2600, &mut rng)));
}
