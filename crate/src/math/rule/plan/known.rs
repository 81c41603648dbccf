//! The generating functions that are known.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use num_integer::Integer;

use super::formula::Formula;
use super::operator::{Factors, Step};
use super::periodic::{Theta, operators_for};
use super::request::Request;
use super::shape::{MOST_SCANNED, Progression, Shape};
use crate::limits::TABLE_MOD;
use crate::math::rule::clause::{Clause, Measure};
use crate::math::rule::numbers::{Relation, Test};
use crate::math::rule::outline::Outline;

/// The cheapest formula for the rule, if it has one.
pub(super) fn formula(clauses: &[Clause], request: Request) -> Option<Formula> {
    let Outline { base, filters, .. } = Outline::of(clauses);
    let shape = Shape::of(&base).filter(|_| filters.is_empty());
    let found = match &shape {
        Some(shape) => {
            [periodic(shape, request), product(shape, request), staircase(shape, request)]
        }
        None if request.n > TABLE_MOD.most() => return None,
        None => [measured(clauses, request), None, None],
    };
    found.into_iter().flatten().min_by(|a, b| a.work().total_cmp(&b.work()))
}

fn is_product(shape: &Shape) -> bool {
    shape.gap < 2 && shape.lengths.is_empty()
}

/// A size k that may be used c times gives (1 − x^(k(c + 1)))/(1 − x^k).
fn product(shape: &Shape, request: Request) -> Option<Formula> {
    if !is_product(shape) || pattern_of_exponents(shape, request.n).is_some() {
        return None;
    }
    let (sizes, mut factors) = (shape.sizes_to(request.n)?, BTreeMap::new());
    for &size in &sizes {
        *factors.entry(size).or_default() += 1;
        if let Some(cap) = shape.cap(size) {
            *factors.entry(size.saturating_mul(cap + 1)).or_default() -= 1;
        }
    }
    let only = Step { shift: 0, is_negative: false, factors: factors.into_iter().collect() };
    Some(Formula::sum(vec![only], sizes.len() as u64, request))
}

/// From where the exponents of a product repeat, and their period, if they do so well before n.
fn pattern_of_exponents(shape: &Shape, n: u64) -> Option<(u64, u64)> {
    let (mut start, mut period) = shape.pattern().filter(|_| shape.most.is_none())?;
    let (first, single) = (start, period);
    for (_, cap) in &shape.caps {
        start = start.max(first.checked_mul(cap + 1)?);
        let cap_period = single.checked_mul(cap + 1)?;
        if cap_period > MOST_SCANNED {
            return None;
        }
        period = period.lcm(&cap_period);
        if period > MOST_SCANNED {
            return None;
        }
    }
    let is_early = start.max(10 * period) <= (n / 2).min(MOST_SCANNED);
    (is_early && n <= TABLE_MOD.most()).then_some((start, period))
}

/// The same product, when it has a pattern.
fn periodic(shape: &Shape, request: Request) -> Option<Formula> {
    let (start, period) = pattern_of_exponents(shape, request.n).filter(|_| is_product(shape))?;
    let mut caps = Vec::from_iter(shape.caps.iter().map(|&(_, cap)| cap));
    caps.sort_unstable();
    caps.dedup();
    let exponent = |power: u64| {
        let ends_here = |&&cap: &&u64| {
            let (size, rest) = power.div_rem(&(cap + 1));
            rest == 0 && shape.allows(size) && shape.cap(size) == Some(cap)
        };
        i64::from(shape.allows(power)) - caps.iter().filter(ends_here).count() as i64
    };
    let (thetas, others) = operators_for(&exponent, start, period, request.n);
    Some(Formula::new(vec![(0, 1)], &thetas, others, request))
}

/// The factors 1 − x^(step·j), each to the power −`exponent`, for the j that are in one range and not
/// in the other.
fn beyond(
    range: &RangeInclusive<u64>,
    other: &RangeInclusive<u64>,
    step: u64,
    exponent: i64,
) -> Factors {
    let (start, end) = (*range.start(), *range.end() + 1);
    let [before, after] = match other.is_empty() {
        true => [start..end, end..end],
        false => [start..end.min(*other.start()), start.max(other.end() + 1)..end],
    };
    before.chain(after).map(|j| (j.saturating_mul(step), exponent)).collect()
}

/// Take the smallest partition with k parts away from any other. What is left has at most k parts,
/// and fits in a box if the parts were bounded. So it is counted by a Gaussian binomial, which is
/// (1 − q^(w + 1))⋯(1 − q^(w + k)) over (1 − q)⋯(1 − q^k), for the width w.
fn staircase(shape: &Shape, request: Request) -> Option<Formula> {
    if !shape.caps.is_empty() && shape.gap == 0 {
        return None;
    }
    let (Progression { first, step, count }, n) = (shape.progression()?, request.n);
    let stride = shape.gap.div_ceil(step);
    let longest = shape.lengths.iter().filter_map(Test::most).min().map_or(n, |most| most as u64);
    let above = |width: Option<u64>, k: u64| {
        width.map_or(RangeInclusive::new(1, 0), |width| width + 1..=width + k)
    };
    let none = above(None, 0);

    let is_box = shape.lengths.iter().all(|test| test.bound(Relation::AtMost).is_some());
    if is_box && stride == 0 && first == step {
        // A box may be turned on its side.
        let (k, width) = (count.unwrap_or(n).min(longest), count.map(|count| count.max(longest)));
        let k = Some(k.min(n / step)).filter(|&k| k <= MOST_SCANNED)?;
        let factors = [beyond(&(1..=k), &none, step, 1), beyond(&above(width, k), &none, step, -1)];
        let only = Step { shift: 0, is_negative: false, factors: factors.concat() };
        return Some(Formula::sum(vec![only], k, request));
    }
    let (mut steps, mut last, mut factors_made) = (Vec::new(), (0, none.clone()), 0);
    for k in 0..=longest {
        let rise = u128::from(stride) * u128::from(k.saturating_sub(1));
        let shift = u128::from(k) * (2 * u128::from(first) + u128::from(step) * rise) / 2;
        let width = count.filter(|_| k > 0).map(|count| count.checked_sub(rise as u64 + 1));
        if shift > n.into() || width == Some(None) {
            break;
        }
        if k.max(factors_made) > MOST_SCANNED {
            return None;
        }
        if shape.lengths.iter().all(|test| test.admits(k)) {
            let top = above(width.flatten(), k);
            let factors = [
                beyond(&(1..=k), &(1..=last.0), step, 1),
                beyond(&top, &last.1, step, -1),
                beyond(&last.1, &top, step, 1),
            ];
            let factors = factors.concat();
            (last, factors_made) = ((k, top), factors_made + factors.len() as u64 / 3);
            steps.push(Step { shift: shift as u64, is_negative: false, factors });
        }
    }
    Some(Formula::sum(steps, last.0, request))
}

/// A rule on nothing but the rank, the crank or the Durfee square, or a core.
fn measured(clauses: &[Clause], request: Request) -> Option<Formula> {
    let n = request.n;
    let measure = match clauses {
        // The t-cores have the product of (1 − x^(tk))^t / (1 − x^k).
        [Clause::Core(t)] => {
            let thetas = [Theta::euler(*t as u64, *t as i64), Theta::euler(1, -1)];
            return Some(Formula::new(vec![(0, 1)], &thetas, Vec::new(), request));
        }
        [Clause::Measure(measure, _), ..] => *measure,
        _ => return None,
    };
    let tests = clauses.iter().map(|clause| match clause {
        Clause::Measure(tested, test) if *tested == measure => Some(test),
        _ => None,
    });
    let tests = tests.collect::<Option<Vec<_>>>()?;
    let admits = |value: i64| tests.iter().all(|test| test.admits(value));
    match measure {
        Measure::Durfee => Some(by_durfee(&admits, request)),
        Measure::Rank | Measure::Crank => {
            let seed = over_euler(&admits, measure, n as usize);
            Some(Formula::new(seed, &[Theta::euler(1, -1)], Vec::new(), request))
        }
        _ => None,
    }
}

/// Beside a square of side k stand at most k rows, and below it at most k columns.
fn by_durfee(admits: &dyn Fn(i64) -> bool, request: Request) -> Formula {
    let (mut steps, mut last) = (Vec::new(), 0);
    for side in (0..=request.n.isqrt()).filter(|&side| admits(side as i64)) {
        let factors = (last + 1..=side).map(|k| (k, 2)).collect();
        steps.push(Step { shift: side * side, is_negative: false, factors });
        last = side;
    }
    Formula::sum(steps, 2 * last, request)
}

/// What, divided by Euler's product, counts by rank (Atkin and Swinnerton-Dyer) or by crank (Garvan).
/// For the value m it is the sum over k ≥ 1 of (−1)^(k − 1) x^(b + |m|k) (1 − x^k), where b is
/// k(3k − 1)/2 for the rank, and k(k − 1)/2 for the crank.
fn over_euler(admits: &dyn Fn(i64) -> bool, measure: Measure, n: usize) -> Vec<(usize, i64)> {
    let passes = |value: i64| i64::from(admits(value));
    let weights = Vec::from_iter((0..=n as i64).map(|m| passes(m) + i64::from(m > 0) * passes(-m)));
    let mut sum = vec![0; n + 1];
    let base =
        |k: usize| if measure == Measure::Rank { k * (3 * k - 1) / 2 } else { k * (k - 1) / 2 };
    for k in (1..).take_while(|&k| base(k) <= n) {
        let (sign, mut before) = (if k % 2 == 1 { 1 } else { -1 }, 0);
        for (coefficient, &weight) in sum[base(k)..].iter_mut().step_by(k).zip(&weights) {
            *coefficient += sign * (weight - before);
            before = weight;
        }
    }
    // The first leaves out the empty partition. For n = 1 the second has the cranks −1 and 1, less 0.
    let (at, missing) =
        if measure == Measure::Rank { (0, passes(0)) } else { (1, passes(0) - passes(1)) };
    for (power, sign) in Theta::euler(1, 1).terms(n as u64) {
        sum.get_mut(at + power).into_iter().for_each(|coefficient| *coefficient += sign * missing);
    }
    sum.into_iter().enumerate().filter(|term| term.1 != 0).collect()
}
