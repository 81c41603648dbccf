//! A rule as plain Rust, for the model answer to a `code` question.

use crate::math::partition::{Partition, partition};
use crate::math::rule::Rule;
use crate::math::rule::clause::{Clause, Measure, Parity};
use crate::math::rule::numbers::{Amount, Relation, Set, Tail, Test};
use crate::words::joined;

/// A function of this name that counts the rule's partitions by listing and testing.
pub(super) fn counting_function(name: &str, rule: &Rule) -> String {
    let tests: Vec<String> = rule.clauses().iter().map(test).collect();
    let tests = if tests.is_empty() { "true".into() } else { tests.join("\n                && ") };
    let parts = if tests.contains("parts") { "\n            let parts = x.parts();" } else { "" };
    format!(
        "fn {name}(n: usize) -> usize {{\n    partitions(n)\n        .filter(|x| {{{parts}\n            \
         {tests}\n        }})\n        .count()\n}}"
    )
}

/// `value` is a variable, or an expression that ends in a bracket.
fn within(value: &str, set: &Set, is_signed: bool) -> String {
    let value = match set.modulus {
        Some(modulus) if is_signed => format!("{value}.rem_euclid({modulus})"),
        Some(modulus) => format!("({value} % {modulus})"),
        None => value.into(),
    };
    let listed = format!("[{}].contains(&{value})", joined(&set.members, ", "));
    let some = |form: &str| format!("(0..={value}).any(|i| {form} == {value})");
    let test = match set.tail {
        None => listed,
        Some(Tail::Steps { first, step }) => {
            let before = if set.members.is_empty() { String::new() } else { listed + " || " };
            format!("({before}{value} >= {first} && ({value} - {first}) % {step} == 0)")
        }
        Some(Tail::Primes) => format!("({value} > 1 && (2..{value}).all(|d| {value} % d != 0))"),
        Some(Tail::Squares) => some("i * i"),
        Some(Tail::Cubes) => some("i * i * i"),
        Some(Tail::Triangular) => some("i * (i + 1) / 2"),
        Some(Tail::Powers(base)) => {
            format!("(0..20).any(|i| {base}_i64.checked_pow(i) == Some({value} as i64))")
        }
    };
    if set.negated { format!("!{test}") } else { test }
}

fn bound(value: &str, amount: &Amount) -> String {
    match amount.relation {
        Relation::Exactly => format!("{value} == {}", amount.value),
        Relation::From(least) => format!("({least}..={}).contains(&({value}))", amount.value),
        _ => format!("{value} {amount}"),
    }
}

fn passes(value: &str, test: &Test, is_signed: bool) -> String {
    match test {
        Test::Within(amount) => bound(value, amount),
        Test::In(set) => within(value, set, is_signed),
    }
}

fn all_of(clauses: &[Clause]) -> String {
    if clauses.is_empty() { "true".into() } else { joined(clauses.iter().map(test), " && ") }
}

/// An expression in the partition `x` and its `parts`.
fn test(clause: &Clause) -> String {
    let every = |test: String| format!("parts.iter().all(|&k| {test})");
    let runs =
        |distance: &usize, test: String| format!("parts.windows({}).all(|w| {test})", distance + 1);
    let rest = |parity: &Parity| u8::from(*parity == Parity::Odd);
    let end = |which: &str, test: &Test| match test.bound(Relation::Exactly) {
        Some(part) => format!("parts.{which}() == Some(&{part})"),
        None => {
            let passes_empty = clause.violation(&partition([0; 0])).is_none();
            let method = if passes_empty { "is_none_or" } else { "is_some_and" };
            format!("parts.{which}().{method}(|&k| {})", passes("k", test, false))
        }
    };
    let rows = |other: &Partition, sign: &str| {
        let (length, parts) = (other.length(), joined(other.parts(), ", "));
        format!(
            "parts.len() {sign} {length} && parts.iter().zip([{parts}]).all(|(&k, row)| k {sign} row)"
        )
    };
    match clause {
        Clause::Parity(parity) => every(format!("k % 2 == {}", rest(parity))),
        Clause::Distinct(None) => runs(&1, "w[0] > w[1]".into()),
        Clause::Distinct(Some(parity)) => {
            runs(&1, format!("w[0] > w[1] || w[0] % 2 != {}", rest(parity)))
        }
        Clause::Parts(test) => every(passes("k", test, false)),
        Clause::Largest(test) => end("first", test),
        Clause::Least(test) => end("last", test),
        Clause::Measure(measure, test) => {
            let value = match measure {
                Measure::Length => "parts.len()".into(),
                Measure::Sizes => "parts.chunk_by(|a, b| a == b).count()".into(),
                _ => format!("x.{}()", measure.word()),
            };
            passes(&value, test, measure.is_signed())
        }
        Clause::Repeats(test) => every(passes("x.multiplicity(k)", test, false)),
        Clause::CountOf(set, test) => {
            let count = format!("parts.iter().filter(|&&k| {}).count()", within("k", set, false));
            passes(&count, test, false)
        }
        Clause::Inside(outer) => rows(outer, "<="),
        Clause::Covers(inner) => rows(inner, ">="),
        Clause::SelfConjugate => "x.conjugate() == *x".into(),
        Clause::Core(t) => format!("x.hook_lengths().concat().iter().all(|h| h % {t} != 0)"),
        Clause::Either(rules) => {
            format!("({})", joined(rules.iter().map(|rule| all_of(rule)), " || "))
        }
        Clause::Not(rule) => format!("!({})", all_of(rule)),
        Clause::Without(banned) => {
            let fewer: Vec<_> = banned
                .runs()
                .map(|run| format!("x.multiplicity({}) < {}", run[0], run.len()))
                .collect();
            format!("({})", fewer.join(" || "))
        }
        Clause::Gap { amount, distance, when_larger } => {
            let unless =
                when_larger.as_ref().map(|set| format!(" || !{}", within("w[0]", set, false)));
            runs(
                distance,
                bound(&format!("w[0] - w[{distance}]"), amount) + &unless.unwrap_or_default(),
            )
        }
        Clause::Sum { set, gap, distance } => {
            let is_close = bound(&format!("w[0] - w[{distance}]"), gap);
            runs(
                distance,
                format!("!({is_close}) || {}", within("w.iter().sum::<usize>()", set, false)),
            )
        }
        Clause::Closure(_) => unreachable!("a question's rule is always text"),
    }
}
