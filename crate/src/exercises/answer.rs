//! A student's answer, whether typed or computed.

use num_bigint::BigInt;

use crate::math::listing::Partitions;
use crate::math::partition::Partition;
use crate::math::rule::Rule;
use crate::math::rule::listing::Listing;
use crate::whole::Whole;

/// No answer is read beyond this many items.
pub(super) const MOST_ITEMS: usize = 5000;

/// Something that can be given as an answer: text, a number, a partition, a rule, or a list.
///
/// ```
/// use ferrers::prelude::*;
/// use ferrers::exercises::Answer;
/// assert_eq!(partitions(3).to_answer(), "3, 2+1, 1+1+1");
/// assert_eq!(rule("even").list(3).to_answer(), "none");
/// ```
pub trait Answer {
    /// The answer as a student might have typed it.
    fn to_answer(&self) -> String;

    /// For an interpreter, which cannot unwind in a browser, to say that a function panicked.
    #[doc(hidden)]
    fn unless_it_panicked(&self) -> Option<String> {
        Some(self.to_answer())
    }
}

macro_rules! as_printed {
    ($($Type:ty),*) => {$(
        impl Answer for $Type {
            fn to_answer(&self) -> String {
                self.to_string()
            }
        }
    )*};
}
as_printed!(str, String, char, bool, BigInt, Partition, Rule);
as_printed!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64);

impl<T: Answer + ?Sized> Answer for &T {
    fn to_answer(&self) -> String {
        (*self).to_answer()
    }
}

/// Not generic, so that no cell has to compile it.
fn listed(next: &mut dyn FnMut() -> Option<String>) -> String {
    let items: Vec<String> = std::iter::from_fn(next).take(MOST_ITEMS + 1).collect();
    if items.is_empty() { "none".into() } else { items.join(", ") }
}

macro_rules! as_list {
    ($([$($generics:tt)*] $Type:ty, |$list:ident| $items:expr;)*) => {$(
        impl<$($generics)*> Answer for $Type {
            fn to_answer(&self) -> String {
                let $list = self;
                let mut items = $items;
                listed(&mut || Some(items.next()?.to_answer()))
            }
        }
    )*};
}
as_list! {
    [T: Answer] [T], |list| list.iter();
    [T: Answer] Vec<T>, |list| list.iter();
    [T: Answer, const N: usize] [T; N], |list| list.iter();
    [] Partitions, |list| list.clone();
    [] Listing, |list| list.clone();
}

const RECORD: (&str, &str) = ("Answer ", " is recorded as: ");

/// Records the answer to a numbered question of a sheet, and returns it as text.
///
/// It prints a line, which is saved with the notebook, and which `ferrers grade` reads.
///
/// ```
/// use ferrers::prelude::*;
/// // It prints "Answer 3 is recorded as: 15".
/// assert_eq!(answer(3, p(7)), "15");
/// ```
pub fn answer(number: impl Whole, value: impl Answer) -> String {
    let text = value.to_answer();
    println!(
        "{}{}{}{}",
        RECORD.0,
        number.widen(),
        RECORD.1,
        text.lines().collect::<Vec<_>>().join("; ")
    );
    text
}

/// The numbers and answers that [`answer`] printed in a cell's output.
///
/// ```
/// let found = ferrers::exercises::recorded_answers("Answer 3 is recorded as: 4+2+1\n");
/// assert_eq!(found, [(3, "4+2+1".to_string())]);
/// ```
pub fn recorded_answers(output: &str) -> Vec<(usize, String)> {
    let record = |line: &str| {
        let (number, text) = line.strip_prefix(RECORD.0)?.split_once(RECORD.1)?;
        Some((number.parse().ok()?, text.into()))
    };
    output.lines().filter_map(record).collect()
}
