//! What an exercise's answer is held against.

use num_bigint::BigInt;

use super::trial::{Trial, Verdict};
use crate::exercises::expected::{Expected, judged};
use crate::exercises::feedback::Feedback;
use crate::exercises::reading;

pub(super) enum Key {
    /// From a chapter's `answer` fence.
    Answer(Box<dyn Expected>),
    /// From a `trial` fence.
    Function(fn(&mut Trial) -> Verdict),
}

impl Key {
    pub(super) fn answer(expected: impl Expected + 'static) -> Self {
        Self::Answer(Box::new(expected))
    }
}

/// Numbers that may be given in any order.
pub(super) struct Set(Vec<i64>);

pub(super) fn set(numbers: impl IntoIterator<Item = i64>) -> Set {
    Set(numbers.into_iter().collect())
}

impl Expected for Set {
    fn judge(&self, answer: &str) -> Feedback {
        judged(reading::numbers(answer), |mut found| {
            found.sort();
            found.dedup();
            let belongs = |number: &BigInt| {
                i64::try_from(number).is_ok_and(|number| self.0.contains(&number))
            };
            let stray = found.iter().find(|number| !belongs(number));
            match (stray, self.0.len().saturating_sub(found.len())) {
                (Some(stray), _) => Feedback::wrong(format!(
                    "{} does not belong.",
                    reading::quoted(&stray.to_string())
                )),
                (None, 0) => Feedback::right(),
                (None, 1) => Feedback::wrong("One is missing."),
                (None, missing) => Feedback::wrong(format!("{missing} are missing.")),
            }
        })
    }
}
