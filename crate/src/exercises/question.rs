//! The kinds of question, and what each holds.

use num_bigint::BigInt;

use super::form::{Form, Shape};
use super::gaps::Gaps;
use super::names::named;
use crate::error::{OrRefuse, Result};
use crate::limits::Limit;
use crate::math::bijection::Bijection;
use crate::math::grid::Grid;
use crate::math::partition::Partition;
use crate::math::rule::Rule;

pub(super) const COUNTED: Limit = Limit::new("n in a question", 1000);
pub(super) const LISTED: Limit = Limit::new("the length of the list that a question asks for", 60);
/// A student's function is tried on every n up to this.
pub(super) const TRIED_TO: usize = 25;

/// Two rules in a question must differ by this n.
pub(super) const DIFFER_BY: usize = 30;

named! {
    /// What a question asks the student to do. It parses from, and prints as, the word given.
    ///
    /// ```
    /// use ferrers::exercises::Kind;
    /// assert_eq!("match".parse(), Ok(Kind::Match));
    /// assert_eq!(ferrers::question("list | 9 | odd").kind(), Kind::List);
    /// ```
    #[non_exhaustive]
    pub enum Kind, "kind of question" {
        /// `count`: count a rule's partitions of n.
        Count = "count",
        /// `list`: list them.
        List = "list",
        /// `which`: say which of some partitions a rule allows.
        Which = "which",
        /// `table`: fill in a table from its recurrence.
        Table = "table",
        /// `match`: choose a rule's generating function.
        Match = "match",
        /// `bijection`: apply conjugation or another bijection.
        Bijection = "bijection",
        /// `differ`: find the first n at which a false identity fails.
        Differ = "differ",
        /// `guess`: find a rule behind a sequence.
        Guess = "guess",
        /// `code`: write a Rust function.
        Code = "code",
        /// `proof`: write a proof, for the teacher to mark.
        Proof = "proof",
        /// `fill`: fill in the blanks of a rule's generating function.
        Fill = "fill",
        /// `own`: a question that the teacher has invented.
        Own = "own",
    }
}

named! {
    pub(super) enum Map, "bijection" {
        Conjugate = "conjugate",
        Franklin = "franklin",
        Merge = "merge",
        Split = "split",
        Glaisher = "glaisher",
        GlaisherBack = "glaisher-back",
        Sylvester = "sylvester",
        SylvesterBack = "sylvester-back",
    }
}

impl Map {
    /// Every stage from the partition to its image, if the map applies to it.
    pub(super) fn steps(self, from: &Partition) -> Option<Vec<Partition>> {
        let forward = |bijection: Bijection| {
            bijection.domain().allows(from).then(|| bijection.forward(from).steps().to_vec())
        };
        let backward = |bijection: Bijection| {
            bijection.image().allows(from).then(|| bijection.backward(from).steps().to_vec())
        };
        match self {
            Self::Conjugate => Some(vec![from.clone(), from.conjugate()]),
            Self::Franklin if from.is_distinct() => Some(vec![from.clone(), from.franklin()?]),
            Self::Franklin => None,
            Self::Merge => forward(Bijection::euler()),
            Self::Split => backward(Bijection::euler()),
            Self::Glaisher => forward(Bijection::glaisher(3)),
            Self::GlaisherBack => backward(Bijection::glaisher(3)),
            Self::Sylvester => forward(Bijection::sylvester()),
            Self::SylvesterBack => backward(Bijection::sylvester()),
        }
    }

    /// As in "Apply … to 4+2".
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Conjugate => "conjugation",
            Self::Franklin => "Franklin’s move",
            Self::Merge => "the merging of equal pairs",
            Self::Split => "the halving of even parts",
            Self::Glaisher => "Glaisher’s map for d = 3",
            Self::GlaisherBack => "the inverse of Glaisher’s map for d = 3",
            Self::Sylvester => "Sylvester’s map",
            Self::SylvesterBack => "the inverse of Sylvester’s map",
        }
    }
}

/// A question's data. All of it is valid: `line.rs` and `recipe.rs` see to that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Count(usize, Rule),
    List(usize, Rule),
    Which(Rule, Vec<Partition>),
    /// The blanks are `(m, n)`, in reading order.
    Table(Grid, Vec<(i64, i64)>),
    Match(Rule, Vec<String>),
    /// The stages, from the given partition to the answer.
    Bijection(Map, Vec<Partition>),
    /// The two rules, and their first difference.
    Differ([Rule; 2], usize),
    /// The counts from n = 0, and a rule that gives them if the teacher's copy is at hand.
    Guess(Vec<BigInt>, Option<Rule>),
    Code(Rule),
    Proof(String),
    Fill(Gaps),
    /// The right answer is there if the teacher's copy is at hand.
    Own {
        shape: Shape,
        right: Option<String>,
        prompt: String,
    },
}

/// One question, with its wording, hints, check and worked solution.
///
/// It prints as a line of fields between bars, and parses back from that line:
///
/// | line | asks for |
/// | --- | --- |
/// | `count \| 9 \| distinct` | the number of such partitions of 9 |
/// | `list \| 9 \| distinct` | the partitions themselves |
/// | `which \| odd \| 5+3, 4+4` | those that the rule allows |
/// | `table \| p \| 6 9 \| 3 8, 4 9` | p(3, 8) and p(4, 9), in a table to m = 6 and n = 9 |
/// | `match \| odd \| …; …` | the rule's generating function, among these |
/// | `bijection \| conjugate \| 4+2+1` | the image; also `franklin`, `merge`, `split`, `glaisher`, `glaisher-back`, `sylvester`, `sylvester-back` |
/// | `differ \| distinct \| gap >= 2` | the first n at which the counts differ |
/// | `guess \| 1, 1, 1, 2, 2` | a rule with these counts; a third field may give one |
/// | `code \| distinct` | a function that counts such partitions of n |
/// | `proof \| Prove that …` | a proof |
/// | `fill \| odd \| 6, 8` | the exponents in the generating function, and the coefficients of x⁶ and x⁸ |
/// | `own \| number \| 3432 \| Find …` | an answer of that [`Form`], whose text, here 42, is given in hexadecimal |
///
/// ```
/// use ferrers::prelude::*;
/// let asked: Question = "count | 7 | DISTINCT".parse().unwrap();
/// assert_eq!(asked.to_string(), "count | 7 | distinct");
/// assert_eq!(asked.model_answer().unwrap(), "5");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question(pub(super) Task);

/// The [`Question`] that this line stands for. `line.parse()` returns the error instead.
///
/// ```
/// assert!(ferrers::question("count | 7 | distinct").check(5).is_right());
/// ```
///
/// # Panics
/// If the line is not a question.
#[track_caller]
pub fn question(line: impl AsRef<str>) -> Question {
    line.as_ref().parse().or_refuse()
}

impl Question {
    /// What it asks the student to do.
    pub fn kind(&self) -> Kind {
        match self.0 {
            Task::Count(..) => Kind::Count,
            Task::List(..) => Kind::List,
            Task::Which(..) => Kind::Which,
            Task::Table(..) => Kind::Table,
            Task::Match(..) => Kind::Match,
            Task::Bijection(..) => Kind::Bijection,
            Task::Differ(..) => Kind::Differ,
            Task::Guess(..) => Kind::Guess,
            Task::Code(..) => Kind::Code,
            Task::Proof(..) => Kind::Proof,
            Task::Fill(..) => Kind::Fill,
            Task::Own { .. } => Kind::Own,
        }
    }

    /// The form of its answer, unless that is a choice, a function or a proof.
    pub fn form(&self) -> Option<Form> {
        Some(match &self.0 {
            Task::Count(..) | Task::Differ(..) => Form(Shape::Number, None),
            Task::List(n, _) => Form(Shape::Partitions, Some(*n)),
            Task::Table(_, blanks) => Form(Shape::Entries, Some(blanks.len())),
            Task::Fill(gaps) => Form(Shape::Entries, Some(gaps.answers().len())),
            Task::Bijection(_, steps) => Form(Shape::Partition, Some(steps[0].size())),
            Task::Guess(..) => Form(Shape::Rule, None),
            Task::Own { shape, .. } => Form(*shape, None),
            Task::Which(..) | Task::Match(..) | Task::Code(_) | Task::Proof(_) => return None,
        })
    }

    /// The same question, with nothing in its line that its wording does not show.
    ///
    /// ```
    /// let question = ferrers::question("guess | 1, 0, 1, 0, 2 | even");
    /// assert_eq!(question.without_answer().to_string(), "guess | 1, 0, 1, 0, 2");
    /// ```
    #[must_use]
    pub fn without_answer(&self) -> Self {
        match &self.0 {
            Task::Guess(counts, _) => Self(Task::Guess(counts.clone(), None)),
            Task::Own { shape, prompt, .. } => {
                Self(Task::Own { shape: *shape, right: None, prompt: prompt.clone() })
            }
            _ => self.clone(),
        }
    }
}
