//! One value of p(n), by the series of Hardy, Ramanujan and Rademacher.
//!
//! With D = 24n − 1, C = π√D / 6 and U(x) = cosh x − (sinh x)/x,
//!
//! ```text
//! p(n) = Σ (4/D) · S(k) · U(C/k),    k = 1, 2, 3, …
//! ```
//!
//! where S(k) = √(3/k) A_k(n) is a short product of cosines ([`angles`]). The formula, the bound on the
//! remainder and the idea of giving each term only the precision that it needs are as set out in
//! Fredrik Johansson, "Efficient implementation of the Hardy–Ramanujan–Rademacher formula". So is
//! taking one [`exponential`], e^C, and finding every e^(C/k) as its root.
//!
//! The book's "Why p(n) is certain" has the whole analysis of the error.

mod angles;
mod decimal;
mod exponential;
mod pi;
mod term;
#[cfg(test)]
mod tests;

use std::f64::consts::{PI, SQRT_2};

use num_bigint::BigInt;

use crate::error::OrRefuse;
use crate::limits::{Limit, SINGLE};
use crate::math::bignum::Ball;
use crate::parallel::{self, Shared};
use crate::watch::{Tool, note};
use crate::whole::Whole;
pub use decimal::Decimal;
use decimal::POINT;
use term::Terms;

const TERMS: Limit = Limit::new("the number of a term of Rademacher's series", 1_000_000);
/// Terms that are shown are good to this many bits after the point.
const SHOWN_BITS: u32 = 24;
/// Below this, starting a thread costs more than it saves.
const THREADS_FROM: u64 = 400_000;

pub(super) fn exact(n: u64) -> BigInt {
    let count = terms_needed(n);
    let sum = sum_of_terms(n, 1, count, (32 * count).next_power_of_two().ilog2());
    let nearest = sum.round();
    assert!(sum.minus(&nearest).abs() < 9.0 / 32.0, "the series for p({n}) broke its error bound");
    nearest
}

/// Rademacher's bound on all the terms after the first `count`, for n ≥ 2.
fn remainder_bound(n: u64, count: u64) -> f64 {
    let (n, count) = (n as f64, count as f64);
    44.0 * PI * PI / (225.0 * 3f64.sqrt() * count.sqrt())
        + PI * SQRT_2 / 75.0
            * (count / (n - 1.0)).sqrt()
            * (PI / count * (2.0 * n / 3.0).sqrt()).sinh()
}

/// The bound falls as the count rises. Asking for 0.249 leaves room for the error of `sinh`.
fn terms_needed(n: u64) -> u64 {
    let (mut too_few, mut enough) = (0, n.isqrt() + 100);
    while enough - too_few > 1 {
        let middle = too_few.midpoint(enough);
        *(if remainder_bound(n, middle) < 0.249 { &mut enough } else { &mut too_few }) = middle;
    }
    assert!(remainder_bound(n, enough) < 0.249);
    enough
}

/// Something that a thread can do. The order decides only how busy the threads are kept.
#[derive(Clone, Copy)]
enum Task {
    /// All that leads to e^C, but for the pieces that others have taken.
    Powers,
    /// Pieces of e^C.
    Help,
    Begin(usize),
    Finish(usize),
}

/// The sum of the terms from `first` to `last`, each to within 2^−`bits`.
fn sum_of_terms(n: u64, first: u64, last: u64, bits: u32) -> Decimal {
    let threads = if n / first / first < THREADS_FROM { 1 } else { parallel::cores() };
    let terms = Terms::new(n, first, last, bits);
    // The early terms are by far the dearest, so their batches are the shortest.
    let after = |k: u64| k + 1 + k / 4;
    let starts = std::iter::successors(Some(first), |&k| Some(after(k))).take_while(|&k| k <= last);
    let batches = Vec::from_iter(starts.map(|k| (k..after(k).min(last + 1), Shared::default())));
    let batch =
        |index: usize| batches[index].1.get_or_init(|| terms.begin(batches[index].0.clone()));

    let (count, mut tasks) = (batches.len(), Vec::new());
    if threads > 1 {
        tasks.push(Task::Powers);
        tasks.extend((0..count).map(Task::Begin));
        tasks.splice(count / 3..count / 3, vec![Task::Help; threads - 1]);
    }
    tasks.extend((0..count).map(Task::Finish));
    let sums = parallel::map(threads, tasks, |task| {
        match task {
            Task::Powers => _ = terms.powers(),
            Task::Help => terms.help(),
            Task::Begin(index) => _ = batch(index),
            Task::Finish(index) => return Some(terms.finish(batch(index))),
        }
        None
    });
    let mut sum = Ball::default();
    for batch_sum in sums.into_iter().flatten().rev() {
        sum = batch_sum.plus(&sum);
    }
    let allowed = (last - first + 1).ilog2() as isize - bits as isize;
    assert!(sum.is_within(allowed), "the series for p({n}) lost too much to rounding");
    Decimal { scaled: sum.to_integer(POINT) }
}

/// Rademacher's series for one p(n), to be looked at a term at a time.
///
/// ```
/// use ferrers::prelude::*;
/// let series = Rademacher::new(200);
/// assert_eq!(series.term(2).to_string(), "36282.978");
/// assert_eq!(series.partial_sum(series.terms_needed()).round(), p(200));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rademacher {
    n: u64,
}

impl Rademacher {
    /// The series for p(`n`).
    ///
    /// # Panics
    /// If `n` is not from 2 to 10¹². Its methods panic unless `k` is from 1 to 1,000,000.
    #[track_caller]
    pub fn new(n: impl Whole) -> Self {
        note(Tool::Counts);
        SINGLE.at_least(2, n).or_refuse();
        Self { n: n.widen() as u64 }
    }

    /// The `k`th term, to within 10⁻⁷.
    #[track_caller]
    pub fn term(&self, k: impl Whole) -> Decimal {
        let k = TERMS.at_least(1, k).or_refuse() as u64;
        sum_of_terms(self.n, k, k, SHOWN_BITS)
    }

    /// The sum of the first `k` terms, to within k · 10⁻⁷.
    #[track_caller]
    pub fn partial_sum(&self, k: impl Whole) -> Decimal {
        sum_of_terms(self.n, 1, TERMS.at_least(1, k).or_refuse() as u64, SHOWN_BITS)
    }

    /// Rademacher's bound on how far the sum of the first `k` terms can be from p(n). It is
    /// infinite where it would pass the range of `f64`.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let series = Rademacher::new(200);
    /// assert!(series.partial_sum(8).minus(&p(200)).abs() < series.error_bound(8));
    /// ```
    #[track_caller]
    pub fn error_bound(&self, k: impl Whole) -> f64 {
        remainder_bound(self.n, TERMS.at_least(1, k).or_refuse() as u64)
    }

    /// How many terms bring that bound safely under 1/4. [`p`](crate::p) sums this many.
    pub fn terms_needed(&self) -> usize {
        terms_needed(self.n) as usize
    }
}
