//! From a class list to sheets, and from hand-ins to a gradebook.

mod marking;
mod output;
mod rows;
mod sheets;

pub use marking::{Marked, grade};
pub use sheets::{Dealt, Existing, make_sheets};
