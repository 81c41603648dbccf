//! The book's own exercises, checked by name, so that no cell has to show an answer.

mod arithmetic;
mod counted;
mod formula;
mod key;
#[rustfmt::skip]
mod keys;
mod trial;

pub use counted::Counted;
pub use trial::Input;

use super::answer::Answer;
use super::feedback::Feedback;
use super::reading;
use crate::error::{Error, OrRefuse};
use key::Key;
use trial::Trial;

/// One answer that the book asks for. It knows what is right, and does not say.
#[derive(Clone, Copy, Debug)]
pub struct Exercise {
    name: &'static str,
    key: fn() -> Key,
}

/// The exercise of the book that has this number. If it asks for several answers, each has a
/// letter too, as in `"7.1b"`.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(exercise("4.2").check("100").message(), "100 is too small.");
/// ```
///
/// # Panics
/// If the book has no check of that name.
#[track_caller]
pub fn exercise(name: &str) -> Exercise {
    let found = keys::KEYS.iter().find(|(key_name, _)| *key_name == name);
    found.map(|&(name, key)| Exercise { name, key }).ok_or_else(|| unknown(name)).or_refuse()
}

fn unknown(name: &str) -> Error {
    let names = keys::KEYS.iter().map(|&(key_name, _)| key_name);
    let parts: Vec<_> =
        names.filter(|key_name| key_name.trim_end_matches(char::is_alphabetic) == name).collect();
    Error::invalid(match parts[..] {
        [] => format!("the book has no check for an exercise called {}", reading::quoted(name)),
        _ => format!("exercise {name} has several answers, so name one of {}", parts.join(", ")),
    })
}

impl Exercise {
    /// Says whether an answer is right and, if not, what is wrong with it. The answer may be a
    /// value, or text as people type it. An empty text is no attempt, and is not called wrong.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!(exercise("2.2").check("").to_string(), "No answer yet.");
    /// assert!(!exercise("2.2").check(partition([5, 3, 3, 2])).is_right());
    /// ```
    pub fn check(&self, answer: impl Answer) -> Feedback {
        self.check_text(&answer.to_answer())
    }

    fn check_text(&self, answer: &str) -> Feedback {
        let feedback = match (self.key)() {
            Key::Answer(_) if answer.trim().is_empty() => Feedback::unanswered(),
            Key::Answer(expected) => expected.judge(answer),
            Key::Function(_) => Feedback::unmarked("This exercise asks for a function."),
        };
        feedback.about(self.name)
    }

    /// Tries your function on inputs of the exercise's choosing, and names the first at which it is
    /// wrong. It fails a function that leaves the work to the library.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let feedback = exercise("13.1a").check_function(|input| p_set([5, 8, 11], input.n()));
    /// assert!(feedback.message().starts_with("Your function calls on the library’s counts."));
    /// ```
    pub fn check_function<A: Answer>(&self, function: impl Fn(Input) -> A) -> Feedback {
        self.put_on_trial(&|input| function(input).unless_it_panicked())
    }

    fn put_on_trial(&self, function: &dyn Fn(Input) -> Option<String>) -> Feedback {
        let feedback = match (self.key)() {
            Key::Function(run) => {
                run(&mut Trial::of(function)).map_or_else(Feedback::wrong, |()| Feedback::right())
            }
            Key::Answer(_) => Feedback::unmarked("This exercise does not ask for a function."),
        };
        feedback.about(self.name)
    }
}
