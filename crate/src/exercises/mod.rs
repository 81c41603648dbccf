//! Questions, their variants, and checks that say what is wrong.
//!
//! [`check`] and [`check_function`] compare any answer with what it should be. A [`Question`] also
//! knows its wording, hints and worked solution, and a [`Recipe`] makes many equally hard ones.
//! An [`Exercise`] is one of the book's own.
//!
//! ```
//! use ferrers::prelude::*;
//! let feedback = question("list | 8 | even, distinct").check("8, 6+2, 4+2+2");
//! assert!(feedback.to_string().contains("You have 4+2+2, which repeats the part 2."));
//! ```

mod answer;
mod book;
mod expected;
mod families;
mod feedback;
mod form;
mod gaps;
mod generating_function;
mod line;
mod marking;
mod names;
mod own;
mod passage;
mod question;
mod reading;
mod recipe;
mod rust;
mod solution;
mod values;
mod wording;

pub use answer::{Answer, answer, recorded_answers};
pub use book::{Counted, Exercise, Input, exercise};
pub use expected::{Expected, check, check_function};
pub use feedback::Feedback;
pub use form::Form;
pub use passage::Passage;
pub use question::{Kind, Question, question};
pub use recipe::{Difficulty, Recipe, Variants};
