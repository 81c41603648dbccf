//! A rule's generating function, written out for a student.

use num_bigint::BigInt;

use crate::display::superscript;
use crate::error::Result;
use crate::math::partition::partition;
use crate::math::rule::Rule;
use crate::math::series::Series;

/// A product is believed if it agrees with the rule's counts this far.
const ORDER: usize = 30;
const FACTORS_SHOWN: usize = 4;
const SUM_SHOWN_TO: usize = 9;
/// A part that may be used this often is taken to be free.
pub(super) const FREE: usize = 5;

pub(super) const TIMES: &str = " · ";

pub(super) fn power(n: usize) -> String {
    match n {
        0 => "1".into(),
        1 => "x".into(),
        _ => format!("x{}", superscript(n as i64)),
    }
}

/// Nothing, if the coefficient is 0.
pub(super) fn term(coefficient: &BigInt, n: usize) -> Option<String> {
    match coefficient.to_string().as_str() {
        "0" => None,
        "1" => Some(power(n)),
        count => Some(format!("{count}{}", power(n))),
    }
}

/// Each size of part and how often it may be used. It is empty unless that is all that the rule says.
pub(super) fn factors(rule: &Rule) -> Result<Vec<(usize, usize)>> {
    let counts = rule.try_table(ORDER)?;
    let uses =
        |part| (1..=FREE).take_while(|&times| rule.allows(&partition(vec![part; times]))).count();
    let factors: Vec<(usize, usize)> =
        (1..=ORDER).map(|part| (part, uses(part))).filter(|factor| factor.1 > 0).collect();
    let series = |&(part, uses): &(usize, usize)| {
        let coefficient =
            |n: usize| u8::from(n.is_multiple_of(part) && (uses == FREE || n / part <= uses));
        Series::new((0..).map(coefficient), ORDER)
    };
    let is_product = Series::product(factors.iter().map(series), ORDER).coefficients() == counts;
    Ok(if is_product { factors } else { Vec::new() })
}

/// As a product with a factor for each size of part, if the rule has one, and otherwise as a sum.
///
/// Handed-out sheets hold this text, so it must never change.
pub(super) fn of(rule: &Rule) -> Result<String> {
    let factors = factors(rule)?;
    if factors.is_empty() {
        let counts = rule.try_table(SUM_SHOWN_TO)?;
        let terms = (0..=SUM_SHOWN_TO).filter_map(|n| term(&counts[n], n));
        return Ok(Vec::from_iter(terms.chain(["⋯".into()])).join(" + "));
    }
    let factor = |&(part, uses): &(usize, usize)| match uses {
        FREE => format!("1/(1 − {})", power(part)),
        _ => format!(
            "({})",
            (0..=uses).map(|times| power(times * part)).collect::<Vec<_>>().join(" + ")
        ),
    };
    // A finite product is shown whole, unless it is long.
    let shown = if factors.len() <= FACTORS_SHOWN + 2 { factors.len() } else { FACTORS_SHOWN };
    let rest = (shown < factors.len()).then(|| "⋯".into());
    Ok(factors[..shown].iter().map(factor).chain(rest).collect::<Vec<_>>().join(TIMES))
}

pub(super) fn is_product(text: &str) -> bool {
    text.contains('(')
}

/// The factors of a product, or the terms of a sum.
pub(super) fn pieces(text: &str) -> Vec<&str> {
    text.split(if is_product(text) { TIMES } else { " + " }).collect()
}
