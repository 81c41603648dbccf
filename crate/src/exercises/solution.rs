//! Model answers and worked solutions.

use super::answer::Answer;
use super::form::{Form, Shape};
use super::generating_function;
use super::passage::{Block, Passage};
use super::question::{Map, Question, Task};
use super::reading::letter_of;
use super::rust::counting_function;
use super::wording::{grid_with, in_which};
use crate::error::OrRefuse;
use crate::math::partition::Partition;
use crate::math::rule::Rule;
use crate::words::joined;

/// A solution lists and draws the partitions if there are at most this many.
const MOST_DRAWN: usize = 60;

impl Question {
    /// A right answer, as a student would type it; for `code`, a function called `count`. There is
    /// none for a proof, or for a `guess` or an `own` whose line gives no answer.
    ///
    /// ```
    /// let question = ferrers::question("bijection | conjugate | 4+2+1");
    /// assert_eq!(question.model_answer().unwrap(), "3+2+1+1");
    /// ```
    pub fn model_answer(&self) -> Option<String> {
        Some(match &self.0 {
            Task::Count(n, rule) => rule.count(*n).to_answer(),
            Task::List(n, rule) => rule.list(*n).to_answer(),
            Task::Which(rule, choices) => {
                let allowed = (0..choices.len()).filter(|&index| rule.allows(&choices[index]));
                allowed.map(letter_of).collect::<Vec<_>>().to_answer()
            }
            Task::Table(grid, blanks) => {
                blanks.iter().map(|&at| grid.at(at)).collect::<Vec<_>>().to_answer()
            }
            Task::Match(rule, choices) => {
                let right = generating_function::of(rule).or_refuse();
                letter_of(choices.iter().position(|choice| *choice == right)?).into()
            }
            Task::Bijection(_, steps) => steps.last()?.to_answer(),
            Task::Differ(_, n) => n.to_answer(),
            Task::Guess(_, rule) => rule.as_ref()?.to_answer(),
            Task::Code(rule) => counting_function("count", rule),
            Task::Fill(gaps) => gaps.answers().to_answer(),
            Task::Own { shape: Shape::Truth, right, .. } => {
                Form(Shape::Truth, None).read(right.as_ref()?).ok()?
            }
            Task::Own { right, .. } => right.clone()?,
            Task::Proof(_) => return None,
        })
    }

    /// The answer with its working: the lists, the filled table, the diagrams.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let solution = question("differ | distinct | gap >= 2").solution().to_text();
    /// assert!(solution.starts_with("The counts first differ at n = 3."));
    /// assert!(solution.contains("2 in all: 3, 2+1"));
    /// ```
    pub fn solution(&self) -> Passage {
        let (say, answer) = (Block::Sentence, self.model_answer().unwrap_or_default());
        Passage(match &self.0 {
            Task::Count(n, rule) | Task::List(n, rule) => match rule.count(*n) {
                count if count > MOST_DRAWN.into() => {
                    vec![
                        say(format!("There are {count}, too many to list.")),
                        Block::Code(format!("rule(\"{rule}\").count({n})")),
                    ]
                }
                count => vec![
                    say(format!("There are {count}, here in order of their largest parts.")),
                    Block::Diagrams(rule.list(*n).collect()),
                ],
            },
            Task::Which(rule, choices) => {
                let verdict = |choice: &Partition| match rule.broken_by(choice) {
                    Some(breach) => format!("{choice} {}.", breach.reason()),
                    None => format!("{choice} qualifies."),
                };
                vec![
                    Block::Verbatim(format!("The answer is {answer}.")),
                    Block::Choices(choices.iter().map(verdict).collect()),
                ]
            }
            Task::Table(grid, blanks) => {
                let sums = blanks.iter().map(|&(m, n)| grid.explain(m, n).equation());
                vec![Block::Choices(sums.collect()), grid_with(grid, blanks, |_, value| value)]
            }
            Task::Match(rule, _) => {
                let function = generating_function::of(rule).or_refuse();
                let why = match generating_function::is_product(&function) {
                    true => {
                        "Each size that is allowed has a factor, which has one term for each number of times that the size may be used."
                    }
                    false => "Each coefficient is found by listing the partitions of the exponent.",
                };
                vec![
                    Block::Verbatim(format!("The answer is ({answer}), {function}.")),
                    say(why.into()),
                ]
            }
            Task::Bijection(map, steps) => {
                let (least, slope) = (steps[0].least(), steps[0].slope());
                let how = match map {
                    Map::Conjugate => {
                        "The columns of the first diagram are the rows of the second.".into()
                    }
                    Map::Franklin if least <= slope => format!(
                        "The least part, {least}, is no longer than the slope, {slope}, so it is laid along the slope."
                    ),
                    Map::Franklin => format!(
                        "The least part, {least}, is longer than the slope, {slope}, so the slope becomes a new part."
                    ),
                    Map::Merge => "Each round merges all the pairs of equal parts.".into(),
                    Map::Split => "Each round halves all the even parts.".into(),
                    Map::Glaisher => "Each round merges all the threes of equal parts.".into(),
                    Map::GlaisherBack => "Each round cuts up all the multiples of 3.".into(),
                    Map::Sylvester | Map::SylvesterBack => {
                        let is_forward = *map == Map::Sylvester;
                        let odd = steps[usize::from(!is_forward)].clone();
                        return Passage(vec![
                            say(format!(
                                "The answer is {answer}. Each hook is one of the distinct parts."
                            )),
                            Block::Hooks(odd),
                        ]);
                    }
                };
                vec![say(format!("The answer is {answer}. {how}")), Block::Diagrams(steps.clone())]
            }
            Task::Differ(rules, n) => {
                let row = |n: usize| {
                    vec![n.to_string(), counted_list(&rules[0], n), counted_list(&rules[1], n)]
                };
                let headings = ["n", "the first kind", "the second kind"].map(String::from);
                vec![
                    say(format!("The counts first differ at n = {n}.")),
                    Block::Table(headings.into(), (1.min(*n)..=*n).map(row).collect()),
                ]
            }
            Task::Guess(counts, Some(rule)) => {
                let row = |n: usize| vec![n.to_string(), counted_list(rule, n)];
                vec![
                    say(format!(
                        "The counts are those of the partitions {}. One right answer is:",
                        in_which(rule)
                    )),
                    Block::Code(answer),
                    Block::Table(
                        vec!["n".into(), "partitions".into()],
                        (1..counts.len().min(8)).map(row).collect(),
                    ),
                ]
            }
            Task::Guess(_, None) => vec![say("Any rule with these counts is right.".into())],
            Task::Code(rule) => vec![
                Block::Code(answer),
                say(format!("From n = 0 its values are {}, ….", joined(rule.table(10), ", "))),
            ],
            Task::Fill(gaps) => {
                let row = |&n: &usize| vec![n.to_string(), counted_list(&gaps.rule, n)];
                vec![
                    Block::Formula(gaps.lines(true)),
                    Block::Table(
                        vec!["n".into(), "partitions".into()],
                        gaps.powers.iter().map(row).collect(),
                    ),
                ]
            }
            Task::Own { right: Some(_), .. } => {
                vec![Block::Verbatim(format!("The answer is {answer}."))]
            }
            Task::Proof(_) | Task::Own { .. } => Vec::new(),
        })
    }
}

/// `2 in all: 4, 3+1`.
fn counted_list(rule: &Rule, n: usize) -> String {
    match rule.count(n) {
        count if count == 0.into() || count > MOST_DRAWN.into() => format!("{count} in all"),
        count => format!("{count} in all: {}", rule.list(n).to_answer()),
    }
}
