//! Counterparts of the two BASIC programs of Hassen, Osler and Chandrupatla.
//!
//! The faithful ones make the same floating-point additions in the same order as the originals,
//! so they make the same mistakes. Comments give the originals' line numbers.

use num_bigint::BigInt;
use num_traits::FromPrimitive;

use super::count::p_table;
use crate::error::{Error, OrRefuse};
use crate::limits::{PROGRAM_1, TABLE_PROGRAM};
use crate::watch::{Tool, note};
use crate::whole::Whole;

/// Program 1 waits for a key after this many rows.
const ROWS_ON_A_SCREEN: usize = 20;

/// The rows `(N, P(N))` that one of the programs prints.
///
/// ```
/// use ferrers::prelude::*;
/// let printout = program_1(293);
/// assert_eq!(printout.screens(), 15);
/// assert_eq!(printout.screen(2).rows()[0], (21, 792.0));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Printout<T> {
    rows: Vec<(usize, T)>,
}

impl<T: Clone> Printout<T> {
    /// Every row, in the order printed.
    pub fn rows(&self) -> &[(usize, T)] {
        &self.rows
    }

    /// The value printed beside `n`.
    ///
    /// # Panics
    /// If the program printed no such row.
    #[track_caller]
    pub fn value(&self, n: impl Whole) -> T {
        let row = self.rows.iter().find(|row| row.0 as i128 == n.widen());
        let missing = || Error::invalid(format!("no row was printed for N = {}", n.widen()));
        row.ok_or_else(missing).or_refuse().1.clone()
    }

    /// How many screens of 20 rows the printout fills.
    pub fn screens(&self) -> usize {
        self.rows.len().div_ceil(ROWS_ON_A_SCREEN)
    }

    /// One screen of 20 rows, counting from 1.
    ///
    /// # Panics
    /// If there is no such screen.
    #[track_caller]
    pub fn screen(&self, number: impl Whole) -> Self {
        let number = number.widen();
        let found =
            (1..).zip(self.rows.chunks(ROWS_ON_A_SCREEN)).find(|&(screen, _)| screen == number);
        let last = self.screens();
        let missing = || Error::invalid(format!("there is no screen {number}, only 1 to {last}"));
        Self { rows: found.ok_or_else(missing).or_refuse().1.to_vec() }
    }
}

impl<T: Copy + Into<f64>> Printout<T> {
    /// The first `N` whose printed value is not exactly p(N).
    pub fn first_error(&self) -> Option<usize> {
        let exact = p_table(self.rows.last()?.0);
        let wrong =
            |&&(n, value): &&(usize, T)| BigInt::from_f64(value.into()).as_ref() != Some(&exact[n]);
        self.rows.iter().find(wrong).map(|row| row.0)
    }
}

/// Program 1 of "Playing with Partitions on the Computer": Euler's recurrence in double
/// precision, printing N = 1 to `last`. The paper stops at 293, and rightly:
///
/// ```
/// assert_eq!(ferrers::program_1(400).first_error(), Some(294));
/// ```
///
/// # Panics
/// If `last` is negative or above 15,000.
#[track_caller]
pub fn program_1(last: impl Whole) -> Printout<f64> {
    run_program_1(PROGRAM_1.index(last).or_refuse(), |_, _, _| {})
}

/// Tells `watch` of each step: N, the line, and the variables.
fn run_program_1(last: usize, mut watch: impl FnMut(usize, u32, &[Variable])) -> Printout<f64> {
    note(Tool::Counts);
    let mut p = vec![0.0; last + 1]; // 100, 110
    p[0] = 1.0; // 120
    let mut rows = Vec::new();
    for n in 1..=last {
        let mut sign = 1.0; // 210
        watch(n, 215, &[("SIGN", sign), ("P(N)", p[n])]);
        'terms: for k in 1..=100 {
            // 230 to 250, then 260 to 280
            for (test, f) in [(240, k * (3 * k - 1) / 2), (270, k * (3 * k + 1) / 2)] {
                let before = [("K", k as f64), ("F", f as f64), ("SIGN", sign)];
                if f > n {
                    watch(n, test, &[before[0], before[1], before[2], ("P(N)", p[n])]);
                    break 'terms;
                }
                p[n] += sign * p[n - f];
                watch(
                    n,
                    test + 10,
                    &[before[0], before[1], before[2], ("P(N − F)", p[n - f]), ("P(N)", p[n])],
                );
            }
            sign = -sign; // 290
        }
        rows.push((n, p[n])); // 400
        watch(n, 400, &[("P(N)", p[n])]);
    }
    Printout { rows }
}

/// The rows of [`program_1`] in exact integers.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(program_1_exact(294).value(294), big(6_039_763_882_095_515_i64));
/// ```
///
/// # Panics
/// As [`p_table`].
#[track_caller]
pub fn program_1_exact(last: impl Whole) -> Printout<BigInt> {
    Printout { rows: p_table(last).into_iter().enumerate().skip(1).collect() }
}

/// The program of "A Table of the Partition Function": the table of p(m, n) in single precision,
/// printing N = 2 to `max_n`. The paper stops at 20.
///
/// ```
/// assert_eq!(ferrers::table_program(100).first_error(), Some(81));
/// ```
///
/// # Panics
/// If `max_n` is not from 1 to 1,400.
#[track_caller]
pub fn table_program(max_n: impl Whole) -> Printout<f32> {
    run_table_program(TABLE_PROGRAM.at_least(1, max_n).or_refuse(), |_, _, _| {}) // 120
}

#[expect(clippy::needless_range_loop, reason = "the loops are the original's")]
fn run_table_program(
    max_n: usize,
    mut watch: impl FnMut(usize, u32, &[Variable]),
) -> Printout<f32> {
    note(Tool::Counts);
    note(Tool::Restrictions);
    let mut p = vec![vec![0.0; max_n + 1]; max_n + 1]; // 110
    for m in 0..=max_n {
        (p[m][0], p[m][1]) = (1.0, 1.0); // 200
    }
    let mut rows = Vec::new();
    for n in 2..=max_n {
        for m in 1..=n {
            p[m][n] = p[m - 1][n] + p[m][n - m]; // 320
            let [left, above, sum] = [p[m - 1][n], p[m][n - m], p[m][n]].map(f64::from);
            watch(
                n,
                320,
                &[("M", m as f64), ("P(M − 1, N)", left), ("P(M, N − M)", above), ("P(M, N)", sum)],
            );
        }
        for m in n + 1..=max_n {
            p[m][n] = p[n][n]; // 350
            watch(n, 350, &[("M", m as f64), ("P(M, N)", p[m][n].into())]);
        }
        rows.push((n, p[n][n])); // 370
        watch(n, 370, &[("P(N, N)", p[n][n].into())]);
    }
    Printout { rows }
}

/// The rows of [`table_program`] in exact integers, from the same recurrence.
///
/// It keeps one column of the table, and turns it into the next in place.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(table_program_exact(81).value(81), big(18_004_327));
/// ```
///
/// # Panics
/// If `max_n` is negative or above about 100,000, where it would take 5 × 10⁹ additions.
#[track_caller]
pub fn table_program_exact(max_n: impl Whole) -> Printout<BigInt> {
    let column = super::restricted::p_set_table(1..=max_n.widen(), max_n);
    Printout { rows: column.into_iter().enumerate().skip(2).collect() }
}

type Variable = (&'static str, f64);

/// One of the programs just after it has carried out a line.
///
/// ```
/// let last = ferrers::program_1_steps(5).pop().unwrap();
/// assert_eq!(last.line(), 400);
/// assert_eq!(last.variables(), [("N", 5.0), ("P(N)", 7.0)]);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ProgramStep {
    line: u32,
    variables: Vec<Variable>,
}

impl ProgramStep {
    /// The line's number in the original.
    pub fn line(&self) -> u32 {
        self.line
    }

    /// The variables that matter there, by their names in the original, starting with N.
    pub fn variables(&self) -> &[(&'static str, f64)] {
        &self.variables
    }
}

fn recorder(wanted: usize, steps: &mut Vec<ProgramStep>) -> impl FnMut(usize, u32, &[Variable]) {
    move |n, line, variables| {
        if n == wanted {
            steps.push(ProgramStep { line, variables: [&[("N", n as f64)], variables].concat() });
        }
    }
}

/// The steps by which [`program_1`] works out P(`n`).
///
/// ```
/// let lines: Vec<u32> = ferrers::program_1_steps(2).iter().map(|step| step.line()).collect();
/// assert_eq!(lines, [215, 250, 280, 240, 400]);
/// ```
///
/// # Panics
/// If `n` is not from 1 to 15,000.
#[track_caller]
pub fn program_1_steps(n: impl Whole) -> Vec<ProgramStep> {
    let (n, mut steps) = (PROGRAM_1.at_least(1, n).or_refuse(), Vec::new());
    run_program_1(n, recorder(n, &mut steps));
    steps
}

/// The steps by which [`table_program`] fills in row `n`, with MAXN = 20, or `n` if that is more.
///
/// ```
/// let sixth = &ferrers::table_program_steps(10)[5];
/// assert_eq!(sixth.variables()[4], ("P(M, N)", 35.0));
/// ```
///
/// # Panics
/// If `n` is not from 2 to 1,400.
#[track_caller]
pub fn table_program_steps(n: impl Whole) -> Vec<ProgramStep> {
    let (n, mut steps) = (TABLE_PROGRAM.at_least(2, n).or_refuse(), Vec::new());
    run_table_program(n.max(20), recorder(n, &mut steps));
    steps
}
