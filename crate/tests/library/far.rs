//! Counts beyond brute force, against formulas and plain loops.

use ferrers::prelude::*;

/// The coefficients of the product of 1/(1 − x^k) over these k.
fn by_coins(coins: impl Iterator<Item = usize>, n: usize) -> Vec<BigInt> {
    let mut ways = vec![big(0); n + 1];
    ways[0] = big(1);
    for coin in coins {
        (coin..=n).for_each(|total| ways[total] = &ways[total] + &ways[total - coin]);
    }
    ways
}

#[test]
fn a_rational_generating_function_reaches_a_quintillion() {
    for n in [1_000_000_000_i64, 999_999_999_999_999_997, 1_000_000_000_000_000_000] {
        let nearest = |shift: i64| (big(n + shift).pow(2) + 6) / 12;
        assert_eq!(rule("length <= 3").count(n), nearest(3));
        assert_eq!(rule("largest = 3").count(n), nearest(0));
        assert_eq!(rule("length = 3, parts >= 2").count(n), nearest(-3));
        assert_eq!(rule("length = 3, gap >= 1000").count(n), nearest(-3000));
        assert_eq!(big(rule("parts <= 3").count_mod(n, 1000)), nearest(3) % 1000);
    }
    // The larger of two parts is from 750,000,001 to 10⁹.
    assert_eq!(rule("length <= 2, parts <= 1000000000").count(1_500_000_001), big(250_000_000));
    let binary = |n: i64| rule("parts in powers of 2").count(n);
    let half = 400_000_000_000_000_123;
    assert_eq!(binary(2 * half), binary(2 * half - 2) + binary(half));
}

#[test]
fn change_for_a_trillion_lies_on_the_polynomial_through_small_amounts() {
    let coins = [1, 2, 5, 10, 20, 50, 100, 200];
    let ways = by_coins(coins.into_iter(), 1400);
    // At the multiples of 200 it has degree 7, so Newton's differences extend it.
    let mut row = Vec::from_iter(ways.iter().step_by(200).cloned());
    let (steps, mut binomial, mut total) = (big(5_000_000_000_i64), big(1), big(0));
    for k in 0..8 {
        total += &binomial * &row[0];
        binomial = binomial * (&steps - k) / (k + 1);
        row = row.windows(2).map(|pair| &pair[1] - &pair[0]).collect();
    }
    assert_eq!(Rule::any().parts_in(coins).count(1_000_000_000_000_i64), total);
}

#[test]
fn a_staircase_and_a_product_agree_as_rogers_and_ramanujan_say() {
    let (sum, product) = (rule("gap >= 2"), rule("parts mod 5 in {1,4}"));
    assert_eq!(sum.count(30_000), product.count(30_000));
    assert!(sum.table_mod(100_000, 7) == product.table_mod(100_000, 7));
    assert!(
        product.table(1500) == by_coins((1..=1500).filter(|k| [1, 4].contains(&(k % 5))), 1500)
    );
}

#[test]
fn every_new_clause_reaches_a_thousand() {
    let count = |text: &str| rule(text).count(1000);
    let is_prime = |k: &usize| (2..*k).all(|factor| !k.is_multiple_of(factor));
    assert_eq!(count("parts in primes"), by_coins((2..=1000).filter(is_prime), 1000)[1000]);
    assert_eq!(count("sizes = 1"), big(16));
    // MacMahon's, and Andrews's.
    assert_eq!(count("repeats >= 2"), count("parts mod 6 not in {1,5}"));
    assert_eq!(count("repeats in {2,3,5}"), count("parts mod 12 in {2,3,6,9,10}"));
    // Dyson's, and Andrews and Garvan's.
    assert_eq!(rule("rank mod 5 in {2}").count(999) * 5, p(999));
    assert_eq!(rule("crank mod 11 in {3}").count(996) * 11, p(996));
    assert_eq!(count("rank >= 1") * 2 + count("rank = 0"), p(1000));
    assert_eq!(count("not (self-conjugate)"), p(1000) - count("distinct, odd"));
    // By Granville and Ono, the divisors of 3n + 1 that leave 1, less those that leave 2. 3001 is prime.
    assert_eq!(count("3-core"), big(2));
    assert_eq!(count("covers 2+1"), p(1000) - 2);
    assert_eq!(count("inside 1000+3"), big(4));
    assert_eq!(count("(odd) or (distinct)"), q(1000) * 2 - count("self-conjugate"));
}

#[test]
fn large_partitions_are_drawn_and_listed_under_the_new_clauses() {
    for text in ["self-conjugate", "3-core", "crank = 0", "crank mod 5 in {0}", "durfee = 3"] {
        let (rule, n) = (rule(text), 400);
        for found in [rule.random(n, 1), rule.list(n).next()].map(Option::unwrap) {
            assert!(found.size() == n && rule.allows(&found), "{text}");
        }
    }
    let hopeless = rule("self-conjugate, distinct");
    assert!(hopeless.try_count(5000).is_err() && hopeless.try_list(5000).is_err());
}
