//! An answer that is a formula. It can use nothing but arithmetic and the functions that it is given.

use num_bigint::BigInt;

use super::arithmetic::{self, Function};
use crate::display::Show;
use crate::exercises::expected::{Expected, abridged, too};
use crate::exercises::feedback::Feedback;
use crate::exercises::reading;
use crate::math::count::p;
use crate::math::restricted::{D, d, e, h, o, p_mn, q, q_mn};

/// The book's counting functions, as it writes them.
const FUNCTIONS: [Function; 9] = [
    ("p(n)", |at| p(at[0])),
    ("q(n)", |at| q(at[0])),
    ("e(n)", |at| e(at[0])),
    ("o(n)", |at| o(at[0])),
    ("p(m, n)", |at| p_mn(at[0], at[1])),
    ("q(m, n)", |at| q_mn(at[0], at[1])),
    ("d(m, n)", |at| d(at[0], at[1])),
    ("D(m, n)", |at| D(at[0], at[1])),
    ("h(m, n)", |at| h(at[0], at[1])),
];

pub(super) struct Formula {
    /// The values of the variables, and the formula's value there.
    cases: Vec<(Vec<(char, i64)>, BigInt)>,
    functions: Vec<Function>,
}

/// A formula in one variable.
pub(super) fn formula<V: Into<BigInt>>(
    letter: char,
    inputs: impl IntoIterator<Item = i64>,
    value: impl Fn(i64) -> V,
) -> Formula {
    let cases = inputs.into_iter().map(|n| (vec![(letter, n)], value(n).into()));
    Formula { cases: cases.collect(), functions: Vec::new() }
}

/// A formula in m and n, which is tried from 1 and from 0 up to these.
pub(super) fn formula_in_m_and_n(last: [i64; 2], value: impl Fn(i64, i64) -> BigInt) -> Formula {
    let pairs = (1..=last[0]).flat_map(|m| (0..=last[1]).map(move |n| (m, n)));
    let cases = pairs.map(|(m, n)| (vec![('m', m), ('n', n)], value(m, n)));
    Formula { cases: cases.collect(), functions: Vec::new() }
}

impl Formula {
    /// Allows those of [`FUNCTIONS`] that this text names.
    pub(super) fn using(self, names: &str) -> Self {
        Self {
            functions: FUNCTIONS.into_iter().filter(|(name, _)| names.contains(name)).collect(),
            ..self
        }
    }
}

impl Expected for Formula {
    fn judge(&self, answer: &str) -> Feedback {
        let text = match reading::tidy(answer) {
            Ok(text) => text,
            Err(message) => return Feedback::unread(message),
        };
        for (variables, wanted) in &self.cases {
            let fault = match arithmetic::value(&text, variables, &self.functions) {
                Err(arithmetic::Fault::Unread(message)) => return Feedback::unread(message),
                Err(arithmetic::Fault::Undefined(reason)) => reason.into(),
                Ok(found) if !found.is_integer() => format!(
                    "gives {}, which is not a whole number. To round down, write floor(…)",
                    abridged(found.to_string())
                ),
                Ok(found) => match found.numer() {
                    found if found == wanted => continue,
                    found => {
                        format!("gives {}, which is {}", found.to_inline_text(), too(found, wanted))
                    }
                },
            };
            let at = Vec::from_iter(variables.iter().map(|(letter, n)| format!("{letter} = {n}")));
            return Feedback::wrong(format!("At {} your formula {fault}.", at.join(" and ")));
        }
        Feedback::right()
    }
}
