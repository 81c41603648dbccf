//! Random clauses, each with a filter written from its definition.

use ferrers::Whole;
use ferrers::prelude::*;
use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use crate::brute;

fn amount_of(sign: &str, value: impl Whole) -> Amount {
    match sign {
        "<=" => at_most(value),
        ">=" => at_least(value),
        "!=" => other_than(value),
        _ => exactly(value),
    }
}

/// The height of a column, counted from 0.
fn column(parts: &[usize], index: usize) -> usize {
    parts.iter().filter(|&&part| part > index).count()
}

fn sizes(parts: &[usize]) -> usize {
    (1..=20).filter(|size| parts.contains(size)).count()
}

fn rank(parts: &[usize]) -> i64 {
    *parts.first().unwrap_or(&0) as i64 - parts.len() as i64
}

fn crank(parts: &[usize]) -> i64 {
    match parts.len() - column(parts, 1) {
        0 => *parts.first().unwrap_or(&0) as i64,
        ones => column(parts, ones) as i64 - ones as i64,
    }
}

fn durfee(parts: &[usize]) -> usize {
    (0..20).filter(|&side| column(parts, side) > side).count()
}

pub type Filter = Box<dyn Fn(&[usize]) -> bool>;

/// A random clause: its text, the same through the builder, and its meaning. Others may stand
/// within it, to this depth.
pub fn clause(rng: &mut ChaCha8Rng, depth: usize) -> (String, Rule, Filter) {
    let any = Rule::any();
    let (k, m, d) =
        (rng.random_range(0..7_usize), rng.random_range(1..6_usize), rng.random_range(1..4_usize));
    let set: Vec<usize> = (0..rng.random_range(0..5)).map(|_| rng.random_range(0..9)).collect();
    let banned: Vec<usize> = (0..d).map(|_| rng.random_range(1..5)).collect();
    let s = format!("{set:?}").replace('[', "{").replace(']', "}");
    let (sign, amount, meets): (_, _, fn(&usize, &usize) -> bool) = match rng.random_range(0..4) {
        0 => ("<=", at_most(k), usize::le),
        3 => ("!=", other_than(k), usize::ne),
        1 => (">=", at_least(k), usize::ge),
        _ => ("=", exactly(k), usize::eq),
    };
    let residues = set.clone();
    let congruent = move |x: usize| residues.iter().any(|r| r % m == x % m);
    let times = |parts: &[usize], x: usize| parts.iter().filter(|&&part| part == x).count();
    let js = move |parts: &[usize]| 0..parts.len().saturating_sub(d);
    macro_rules! case {
        ($text:literal, $built:expr, |$parts:ident| $meaning:expr) => {
            (format!($text), $built, Box::new(move |$parts: &[usize]| $meaning) as Filter)
        };
    }
    let (low, high) = (k as i64 - 4, (k + m) as i64 - 4);
    let sum = banned.iter().map(usize::to_string).collect::<Vec<_>>().join("+");
    let row = |parts: &[usize], j: usize| parts.get(j).copied().unwrap_or(0);
    let shape = partition(&banned).parts().to_vec();
    let name = ["primes", "squares", "triangular numbers", "powers of 2", "{2,5,...}"][m - 1];
    let named = move |x: usize| {
        let members: [&[usize]; 5] = [
            &[2, 3, 5, 7, 11, 13, 17, 19],
            &[1, 4, 9, 16],
            &[1, 3, 6, 10, 15],
            &[1, 2, 4, 8, 16],
            &[2, 5, 8, 11, 14, 17, 20],
        ];
        members[m - 1].contains(&x)
    };
    let leaves = move |value: i64| value.rem_euclid(m as i64) as usize;
    match rng.random_range(0..if depth == 0 { 47 } else { 55 }) {
        0 => case!("odd", any.odd(), |x| x.iter().all(|a| a % 2 == 1)),
        1 => case!("even", any.even(), |x| x.iter().all(|a| a % 2 == 0)),
        2 => case!("distinct", any.distinct(), |x| brute::distinct(x)),
        3 => case!("odd parts distinct", any.odd_parts_distinct(), |x| x
            .iter()
            .all(|&a| a % 2 == 0 || times(x, a) == 1)),
        4 => case!("even parts distinct", any.even_parts_distinct(), |x| x
            .iter()
            .all(|&a| a % 2 == 1 || times(x, a) == 1)),
        5 => case!("parts in {s}", any.parts_in(&set), |x| x.iter().all(|a| set.contains(a))),
        6 => case!("parts not in {s}", any.parts_not_in(&set), |x| !x
            .iter()
            .any(|a| set.contains(a))),
        7 => case!("parts mod {m} in {s}", any.parts_mod_in(m, &set), |x| x
            .iter()
            .all(|&a| congruent(a))),
        8 => case!("parts mod {m} not in {s}", any.parts_mod_not_in(m, &set), |x| !x
            .iter()
            .any(|&a| congruent(a))),
        9 => case!("parts {sign} {k}", any.parts(amount), |x| x.iter().all(|a| meets(a, &k))),
        10 => case!("largest = {k}", any.largest(k), |x| x.iter().max() == Some(&k)),
        11 => case!("least = {k}", any.least(k), |x| x.iter().min() == Some(&k)),
        12 => case!("length {sign} {k}", any.length(amount), |x| meets(&x.len(), &k)),
        13 => case!("length mod {m} in {s}", any.length_mod_in(m, &set), |x| congruent(x.len())),
        14 => {
            case!("repeats <= {k}", any.repeats_at_most(k), |x| x.iter().all(|&a| times(x, a) <= k))
        }
        15 | 16 => case!("count of {s} {sign} {k}", any.count_of(&set, amount), |x| meets(
            &x.iter().filter(|a| set.contains(a)).count(),
            &k
        )),
        17 | 18 => {
            case!("without {sum}", any.without(&banned), |x| banned
                .iter()
                .any(|&a| times(x, a) < times(&banned, a)))
        }
        19 | 20 => {
            case!("gap {sign} {k} at distance {d}", any.gap_at_distance(amount, d), |x| js(x)
                .all(|j| meets(&(x[j] - x[j + d]), &k)))
        }
        21 | 22 => case!(
            "gap {sign} {k} at distance {d} when larger mod {m} in {s}",
            any.gap_when_larger(amount, d, m, &set),
            |x| js(x).all(|j| !congruent(x[j]) || meets(&(x[j] - x[j + d]), &k))
        ),
        23 | 24 => case!(
            "sum mod {m} in {s} when gap <= {k} at distance {d}",
            any.sum_when_gap(m, &set, k, d),
            |x| js(x).all(|j| x[j] - x[j + d] > k || congruent(x[j..=j + d].iter().sum()))
        ),
        25 => case!("largest {sign} {k}", any.largest_within(amount), |x| match x.first() {
            Some(largest) => meets(largest, &k),
            None => ["<=", "!="].contains(&sign),
        }),
        26 => case!("least {sign} {k}", any.least_within(amount), |x| match x.last() {
            Some(least) => meets(least, &k),
            None => [">=", "!="].contains(&sign),
        }),
        27 => {
            case!("{d} <= length <= 4", any.length(between(d, 4)), |x| (d..=4).contains(&x.len()))
        }
        28 => case!("{d} <= gap <= 4", any.gap(between(d, 4)), |x| x
            .windows(2)
            .all(|w| (d..=4).contains(&(w[0] - w[1])))),
        29 => case!("parts in {name}", any.parts_among(name), |x| x.iter().all(|&a| named(a))),
        30 => case!("parts not in {name}", any.parts_not_among(name), |x| !x
            .iter()
            .any(|&a| named(a))),
        31 => case!("repeats {sign} {d}", any.repeats(amount_of(sign, d)), |x| x
            .iter()
            .all(|&a| meets(&times(x, a), &d))),
        32 => case!("repeats in {s}", any.repeats_in(&set), |x| x
            .iter()
            .all(|&a| set.contains(&times(x, a)))),
        33 => case!("sizes {sign} {d}", any.sizes(amount_of(sign, d)), |x| meets(&sizes(x), &d)),
        34 => case!("sizes mod {m} in {s}", any.sizes_mod_in(m, &set), |x| congruent(sizes(x))),
        35 => case!("{low} <= rank <= {high}", any.rank(between(low, high)), |x| (low..=high)
            .contains(&rank(x))),
        36 => {
            case!("rank mod {m} in {s}", any.rank_mod_in(m, &set), |x| congruent(leaves(rank(x))))
        }
        37 => case!("crank {sign} {low}", any.crank(amount_of(sign, low)), |x| meets(
            &((crank(x) + 99) as usize),
            &(k + 95)
        )),
        38 => case!("crank mod {m} in {s}", any.crank_mod_in(m, &set), |x| congruent(leaves(
            crank(x)
        ))),
        39 => case!("durfee {sign} {d}", any.durfee(amount_of(sign, d)), |x| meets(&durfee(x), &d)),
        40 => case!("durfee mod {m} in {s}", any.durfee_mod_in(m, &set), |x| congruent(durfee(x))),
        41 => case!("self-conjugate", any.self_conjugate(), |x| (0..20)
            .all(|j| row(x, j) == column(x, j))),
        42 => case!("{m}-core", any.core(m), |x| (0..x.len()).all(|i| (0..x[i]).all(|j| !(x[i]
            + column(x, j)
            - i
            - j
            - 1)
        .is_multiple_of(m)))),
        43 => case!("inside 9+{sum}", any.inside(banned.iter().chain(&[9])), |x| (0..20)
            .all(|j| row(x, j + 1) <= row(&shape, j))
            && row(x, 0) <= 9),
        44 => case!("covers {sum}", any.covers(&banned), |x| (0..d).all(|j| row(x, j) >= shape[j])),
        45 | 46 => {
            // These have no builders.
            let (text, meaning): (String, Filter) = match rng.random_range(0..7) {
                0 => (
                    format!("largest mod {m} in {s}"),
                    Box::new(move |x| x.first().is_some_and(|&a| congruent(a))),
                ),
                1 => (
                    format!("least in {name}"),
                    Box::new(move |x| x.last().is_some_and(|&a| named(a))),
                ),
                2 => (
                    format!("repeats mod {m} in {s}"),
                    Box::new(move |x| x.iter().all(|&a| congruent(times(x, a)))),
                ),
                3 => (
                    format!("count of {name} mod {m} in {s}"),
                    Box::new(move |x| congruent(x.iter().filter(|&&a| named(a)).count())),
                ),
                4 => (
                    format!("crank in {s}"),
                    Box::new(move |x| set.iter().any(|&member| member as i64 == crank(x))),
                ),
                5 => (
                    format!("rank {sign} {low}"),
                    Box::new(move |x| meets(&((rank(x) + 99) as usize), &(k + 95))),
                ),
                _ => (
                    format!("sum mod {m} in {s} when gap {sign} {k}"),
                    Box::new(move |x| {
                        x.windows(2).all(|w| !meets(&(w[0] - w[1]), &k) || congruent(w[0] + w[1]))
                    }),
                ),
            };
            (text.clone(), rule(text), meaning)
        }
        47..50 => {
            let (inner, built, holds) = clause(rng, depth - 1);
            case!("not ({inner})", built.not(), |x| !holds(x))
        }
        _ => {
            let [a, b, c] = [(); 3].map(|()| clause(rng, depth - 1));
            let (first, second, third) = (a.0, b.0, c.0);
            case!("({first}) or ({second}, {third})", a.1.or(&b.1.and(&c.1)), |x| a.2(x)
                || b.2(x) && c.2(x))
        }
    }
}
