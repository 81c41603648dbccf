//! Comparing an answer with what it should be.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use num_bigint::BigInt;
use num_traits::Signed;

use super::answer::Answer;
use super::feedback::Feedback;
use super::reading::{self, Read};
use crate::display::Show;
use crate::error::OrRefuse;
use crate::limits::Limit;
use crate::math::listing::Partitions;
use crate::math::partition::Partition;
use crate::math::rule::Rule;
use crate::math::rule::listing::Listing;

const CHECKED_ITEMS: Limit =
    Limit::new("the number of cases in one check", super::answer::MOST_ITEMS as u64);
/// Two rules are taken for the same if their counts agree this far.
pub(super) const RULES_AGREE_TO: usize = 40;

/// A right answer against which another can be [`check`]ed: a whole number, an `f64` (to within
/// 1%), a `bool`, a partition, a rule, or a list of numbers or of partitions.
///
/// ```
/// use ferrers::prelude::*;
/// use ferrers::exercises::Expected;
/// assert_eq!(p(7).judge("14").message(), "14 is too small.");
/// assert!(partition([4, 2, 1]).judge("1 + 2 + 4").is_right());
/// ```
pub trait Expected {
    /// What is wrong with this typed answer.
    fn judge(&self, answer: &str) -> Feedback;
}

/// Says whether an answer is right and, if not, what is wrong with it.
///
/// The answer may be a value, or text as people type it: `"1,024"`, `"1+2+4"`, `"[4,2,1]"`.
///
/// ```
/// use ferrers::prelude::*;
/// assert!(check("1,002", p(22)).is_right());
/// let feedback = check("7, 6+1, 4+3, 4+2+1", rule("distinct").list(7));
/// assert_eq!(feedback.message(), "One is missing; its largest part is 5.");
/// ```
pub fn check(answer: impl Answer, expected: impl Expected) -> Feedback {
    expected.judge(&answer.to_answer())
}

/// Tries your function beside a right one, and names the first input at which they differ.
///
/// For a function of several arguments, use closures that take a tuple.
///
/// ```
/// use ferrers::prelude::*;
/// let feedback = check_function(|n| n.max(1), p, 0..=20);
/// assert!(feedback.message().ends_with("first differs at the input 4: it gives 4, not 5."));
/// ```
///
/// # Panics
/// If there are more than 5,000 inputs.
#[track_caller]
pub fn check_function<I: Clone + Show, A: Answer, B: Answer>(
    function: impl Fn(I) -> A,
    right: impl Fn(I) -> B,
    inputs: impl IntoIterator<Item = I>,
) -> Feedback {
    for input in CHECKED_ITEMS.collect(inputs).or_refuse() {
        let (found, wanted) =
            (|| function(input.clone()).unless_it_panicked(), || right(input.clone()).to_answer());
        if let Some(fault) = fault_at(input.to_inline_text(), &found, &wanted) {
            return fault;
        }
    }
    Feedback::right()
}

fn fault_at(
    input: String,
    function: &dyn Fn() -> Option<String>,
    right: &dyn Fn() -> String,
) -> Option<Feedback> {
    let Ok(Some(found)) = catch_unwind(AssertUnwindSafe(function)) else {
        return Some(Feedback::wrong(format!("Your function panics at the input {input}.")));
    };
    let wanted = right();
    if found == wanted || nearly_equal(&found, &wanted) {
        return None;
    }
    let [found, wanted] = [found, wanted].map(abridged);
    Some(Feedback::wrong(format!(
        "Your function first differs at the input {input}: it gives {found}, not {wanted}."
    )))
}

pub(super) fn abridged(text: String) -> String {
    match text.char_indices().nth(120) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

/// Allows for rounding where the right value is not a whole number.
fn nearly_equal(found: &str, wanted: &str) -> bool {
    let pair = found.parse::<f64>().ok().zip(wanted.parse::<f64>().ok());
    wanted.contains('.') && pair.is_some_and(|(found, wanted)| (found / wanted - 1.0).abs() < 1e-9)
}

pub(super) fn judged<T>(read: Read<T>, judge: impl FnOnce(T) -> Feedback) -> Feedback {
    read.map_or_else(Feedback::unread, judge)
}

pub(super) fn too<T: PartialOrd>(found: &T, wanted: &T) -> &'static str {
    if found < wanted { "too small" } else { "too large" }
}

impl Expected for BigInt {
    fn judge(&self, answer: &str) -> Feedback {
        judged(reading::number(answer), |found| match found.to_inline_text() {
            _ if found == *self => Feedback::right(),
            _ if found.abs() == self.abs() => {
                Feedback::wrong("The size is right, but not the sign.")
            }
            text => Feedback::wrong(format!("{text} is {}.", too(&found, self))),
        })
    }
}

impl Expected for [BigInt] {
    fn judge(&self, answer: &str) -> Feedback {
        judged(reading::numbers(answer), |found| {
            let wrong =
                (1..).zip(found.iter().zip(self)).find(|(_, (found, wanted))| found != wanted);
            Feedback::wrong(match wrong {
                Some((place, (found, wanted))) => {
                    format!("Your number {place}, {found}, is {}.", too(found, wanted))
                }
                None if found.len() == self.len() => return Feedback::right(),
                None => {
                    format!("You have {} numbers, and there should be {}.", found.len(), self.len())
                }
            })
        })
    }
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Expected for $integer {
            fn judge(&self, answer: &str) -> Feedback {
                BigInt::from(*self).judge(answer)
            }
        }
        impl Expected for [$integer] {
            fn judge(&self, answer: &str) -> Feedback {
                self.iter().map(|&number| BigInt::from(number)).collect::<Vec<_>>().judge(answer)
            }
        }
    )*};
}
integers!(i32 i64 i128 u32 u64 u128 usize);

impl Expected for f64 {
    fn judge(&self, answer: &str) -> Feedback {
        judged(reading::decimal(answer), |found| {
            if (found - self).abs() <= self.abs() / 100.0 {
                return Feedback::right();
            }
            let text = reading::tidy(answer).unwrap_or_default();
            Feedback::wrong(format!("{text} is {}, by more than 1%.", too(&found, self)))
        })
    }
}

impl Expected for bool {
    fn judge(&self, answer: &str) -> Feedback {
        judged(reading::truth(answer), |found| match found == *self {
            true => Feedback::right(),
            false => Feedback::wrong("It is the other way."),
        })
    }
}

impl Expected for Partition {
    fn judge(&self, answer: &str) -> Feedback {
        judged(reading::partition(answer, Some(self.size())), |found| {
            let (size, text) = (self.size(), found.to_inline_text());
            match (1..).zip(found.parts().iter().zip(self.parts())).find(|(_, (a, b))| a != b) {
                _ if found.size() != size => {
                    Feedback::wrong(format!("{text} adds up to {}, not {size}.", found.size()))
                }
                Some((place, (a, b))) => Feedback::wrong(format!(
                    "Part number {place} of {text}, the {a}, is {}.",
                    too(a, b)
                )),
                None => Feedback::right(),
            }
        })
    }
}

impl Expected for [Partition] {
    fn judge(&self, answer: &str) -> Feedback {
        judge_list(answer, self, &Rule::any())
    }
}

/// Compares as sets. The `rule` explains why a stray partition does not belong.
fn judge_list(answer: &str, wanted: &[Partition], rule: &Rule) -> Feedback {
    let size = wanted
        .first()
        .map(Partition::size)
        .filter(|&size| wanted.iter().all(|partition| partition.size() == size));
    let found = match reading::partitions(answer, size) {
        Ok(found) => found,
        Err(message) => return Feedback::unread(message),
    };
    let mut missing: BTreeSet<&Partition> = wanted.iter().collect();
    let mut faults = Vec::new();
    for partition in &found {
        if missing.remove(partition) {
            continue;
        }
        let fault = match (size.filter(|&size| size != partition.size()), rule.broken_by(partition))
        {
            _ if wanted.contains(partition) => " more than once".into(),
            (Some(size), _) => format!(", which adds up to {}, not {size}", partition.size()),
            (None, Some(breach)) => format!(", which {}", breach.reason()),
            (None, None) => ", which does not belong".into(),
        };
        faults.push(format!("You have {}{fault}.", partition.to_inline_text()));
    }
    let earned = wanted.len().saturating_sub(missing.len() + faults.len());
    faults.extend(missing.last().map(|first| match missing.len() {
        1 => format!("One is missing; its largest part is {}.", first.largest()),
        count => format!("{count} are missing; one of them has largest part {}.", first.largest()),
    }));
    Feedback::of_faults(faults, earned, wanted.len())
}

impl Expected for Listing {
    fn judge(&self, answer: &str) -> Feedback {
        let wanted = CHECKED_ITEMS.collect(self.clone()).or_refuse();
        judge_list(answer, &wanted, self.rule())
    }
}

impl Expected for Partitions {
    fn judge(&self, answer: &str) -> Feedback {
        CHECKED_ITEMS.collect(self.clone()).or_refuse().judge(answer)
    }
}

/// Any rule with the same counts up to n = 40 is right.
impl Expected for Rule {
    fn judge(&self, answer: &str) -> Feedback {
        judge_rule(answer, &self.table(RULES_AGREE_TO))
    }
}

pub(super) fn judge_rule(answer: &str, wanted: &[BigInt]) -> Feedback {
    let counts = |rule: Rule| rule.try_table(wanted.len() - 1).map_err(reading::not_a_rule);
    judged(reading::rule(answer).and_then(counts), |found| {
        match (0..wanted.len()).find(|&n| found[n] != wanted[n]) {
            Some(n) => Feedback::wrong(format!(
                "Your rule first differs at n = {n}, where its count is {}, not {}.",
                found[n], wanted[n]
            )),
            None => Feedback::right(),
        }
    })
}

macro_rules! delegate {
    ($([$($generics:tt)*] $Type:ty, $Inner:ty;)*) => {$(
        impl<$($generics)*> Expected for $Type where $Inner: Expected {
            fn judge(&self, answer: &str) -> Feedback {
                <$Inner>::judge(self, answer)
            }
        }
    )*};
}
delegate! {
    [T] Vec<T>, [T];
    [T, const N: usize] [T; N], [T];
    [T: ?Sized] &T, T;
}
