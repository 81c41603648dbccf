//! Trying a reader's function. What is said of a fault never includes the right value.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use num_bigint::BigInt;

use super::counted::Counted;
use crate::error::{Error, OrRefuse};
use crate::exercises::answer::Answer;
use crate::exercises::expected::{abridged, too};
use crate::math::partition::Partition;
use crate::watch::{Seen, Tool, watched};

/// Nothing, or what is wrong in whole sentences.
pub(super) type Verdict<T = ()> = Result<T, String>;

/// What [`Exercise::check_function`](super::Exercise::check_function) gives your function. It has
/// only the parts that the exercise's own cell asks of it, and the other methods panic.
#[derive(Clone, Debug)]
pub struct Input {
    list: Option<Vec<u128>>,
    partition: Option<Partition>,
    m: Option<usize>,
    n: Option<usize>,
}

#[track_caller]
fn given<T>(part: Option<T>, what: &str) -> T {
    part.ok_or_else(|| Error::invalid(format!("this exercise's input has no {what}"))).or_refuse()
}

impl Input {
    /// Its number, or the second of two.
    #[track_caller]
    pub fn n(&self) -> usize {
        given(self.n, "number")
    }

    /// The first of two numbers.
    #[track_caller]
    pub fn m(&self) -> usize {
        given(self.m, "second number")
    }

    /// Its partition.
    #[track_caller]
    pub fn partition(&self) -> Partition {
        given(self.partition.clone(), "partition")
    }

    /// Its list.
    #[track_caller]
    pub fn list(&self) -> Vec<BigInt> {
        given(self.list.as_ref(), "list").iter().map(|&number| number.into()).collect()
    }

    /// Its list, as numbers whose additions are counted.
    #[track_caller]
    pub fn counted(&self) -> Vec<Counted> {
        given(self.list.as_ref(), "list").iter().map(|&number| Counted(number)).collect()
    }

    pub(super) fn and(self, n: usize) -> Self {
        Self { m: self.n, n: Some(n), ..self }
    }
}

const NOTHING: Input = Input { list: None, partition: None, m: None, n: None };

pub(super) fn number(n: usize) -> Input {
    NOTHING.and(n)
}

pub(super) fn shape(partition: &Partition) -> Input {
    Input { partition: Some(partition.clone()), ..NOTHING }
}

pub(super) fn list(list: &[u128]) -> Input {
    Input { list: Some(list.into()), ..NOTHING }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            self.list.as_ref().map(|list| format!("[{}]", abridged(list.to_answer()))),
            self.partition.as_ref().map(Partition::to_string),
            self.m.map(|m| m.to_string()),
            self.n.map(|n| n.to_string()),
        ];
        match &Vec::from_iter(parts.into_iter().flatten())[..] {
            [only] => f.write_str(only),
            several => write!(f, "({})", several.join(", ")),
        }
    }
}

pub(super) struct Trial<'a> {
    function: &'a dyn Fn(Input) -> Option<String>,
    forbidden: Vec<Tool>,
    /// The last input, and what the function did with it.
    last: (Input, Seen),
}

impl<'a> Trial<'a> {
    pub(super) fn of(function: &'a dyn Fn(Input) -> Option<String>) -> Self {
        let forbidden = vec![Tool::Bijections, Tool::Lists, Tool::Counts, Tool::Series];
        Self { function, forbidden, last: (NOTHING, Seen::default()) }
    }

    pub(super) fn forbid_conjugates(&mut self) {
        self.forbidden.push(Tool::Conjugates);
    }

    /// What the function gives, as text.
    pub(super) fn ask(&mut self, input: Input) -> Verdict<String> {
        let call = AssertUnwindSafe(|| (self.function)(input.clone()));
        let (found, seen) = watched(|| catch_unwind(call));
        if let Some(tool) = self.forbidden.iter().find(|&&tool| seen.used(tool)) {
            return Err(format!(
                "Your function calls on the library’s {}. This exercise asks it to do without them.",
                tool.words()
            ));
        }
        let found = found.ok().flatten();
        let found = found.ok_or_else(|| format!("Your function panics at the input {input}."))?;
        self.last = (input, seen);
        Ok(found)
    }

    /// The function must give this value.
    pub(super) fn expect(&mut self, input: Input, wanted: impl Answer) -> Verdict {
        let (found, wanted) = (self.ask(input)?, wanted.to_answer());
        match found == wanted {
            true => Ok(()),
            false => Err(self.differs(&difference(&found, &wanted))),
        }
    }

    /// The function must come within 1% of this value.
    pub(super) fn expect_near(&mut self, input: Input, wanted: f64) -> Verdict {
        let found = self.ask(input)?;
        let shown = abridged(found.clone());
        Err(self.differs(&match found.parse::<f64>() {
            Ok(found) if (found / wanted - 1.0).abs() <= 0.01 => return Ok(()),
            Ok(found) if found.is_finite() => {
                format!("it gives {found:.1}, which is {} by more than 1%", too(&found, &wanted))
            }
            _ => format!("it gives {shown}"),
        }))
    }

    /// Given this length, the function must list the numbers below it in some order.
    pub(super) fn ordering(&mut self, length: usize) -> Verdict<Vec<usize>> {
        let found = self.ask(number(length))?;
        let order = Vec::from_iter(found.split(", ").map(|entry| entry.parse().unwrap_or(length)));
        if order.len() == length && (0..length).all(|index| order.contains(&index)) {
            return Ok(order);
        }
        Err(self.differs(&format!("its list must have each number below {length} just once")))
    }

    /// The last call must have made some additions of `Counted` numbers, and no more than these.
    pub(super) fn added_at_most(&self, most: u64) -> Verdict {
        match (&self.last.0, self.last.1.additions) {
            (_, 0) => {
                Err("The values are right, but they must be found by adding `Counted` numbers."
                    .into())
            }
            (input, made) if made > most => Err(format!(
                "The values are right, but at the input {input} your function makes {made} \
                 additions. It may make {most}."
            )),
            _ => Ok(()),
        }
    }

    fn differs(&self, how: &str) -> String {
        format!("Your function is first wrong at the input {}: {how}.", self.last.0)
    }
}

/// How a value, or a list of them, is wrong.
fn difference(found: &str, wanted: &str) -> String {
    let which = |found: &str, wanted: &str| match (found.parse::<BigInt>(), wanted.parse()) {
        (Ok(found), Ok(wanted)) => format!(", which is {}", too(&found, &wanted)),
        _ => String::new(),
    };
    let shown = |text: &str| abridged(text.into());
    let [ours, theirs] = [found, wanted].map(|text| Vec::from_iter(text.split(", ")));
    match (0..).zip(ours.iter().zip(&theirs)).find(|(_, (a, b))| a != b) {
        _ if found == "none" => "its list is empty".into(),
        _ if ours.len() == 1 && theirs.len() == 1 => {
            format!("it gives {}{}", shown(found), which(found, wanted))
        }
        Some((place, (a, b))) => {
            format!("position {place} of its list has {}{}", shown(a), which(a, b))
        }
        None => format!("its list should have length {}, not {}", theirs.len(), ours.len()),
    }
}
