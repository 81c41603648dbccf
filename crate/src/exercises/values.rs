//! What a teacher's own wording of a question needs from it.

use super::passage::Passage;
use super::question::{Question, Task};
use super::wording::{condition, recurrence};
use crate::math::rule::Rule;
use crate::math::rule::clause::Clause;
use crate::math::rule::numbers::Test;
use crate::words::joined;

fn of_rule(rule: &Rule) -> Vec<(&'static str, String)> {
    let parts = match rule.clauses() {
        [Clause::Parts(Test::In(set))] if set.listed().is_some() => {
            let list = joined(&set.members, ", ");
            Some(match list.rsplit_once(", ") {
                Some((others, last)) => format!("{others} and {last}"),
                None => list,
            })
        }
        _ => None,
    };
    [("rule", condition(rule))].into_iter().chain(parts.map(|list| ("parts", list))).collect()
}

impl Question {
    /// The name and the text of each value that its first sentence states.
    ///
    /// ```
    /// let values = ferrers::question("count | 30 | parts in {1,5,10}").values();
    /// assert_eq!(values[0], ("n", "30".to_string()));
    /// assert_eq!(values[2], ("parts", "1, 5 and 10".to_string()));
    /// ```
    pub fn values(&self) -> Vec<(&'static str, String)> {
        match &self.0 {
            Task::Count(n, rule) | Task::List(n, rule) => {
                [vec![("n", n.to_string())], of_rule(rule)].concat()
            }
            Task::Which(rule, _) | Task::Match(rule, _) | Task::Code(rule) => of_rule(rule),
            Task::Fill(gaps) => of_rule(&gaps.rule),
            Task::Table(grid, _) => vec![
                ("function", grid.function.letter().into()),
                ("recurrence", recurrence(grid.function)),
            ],
            Task::Bijection(map, steps) => {
                vec![("partition", steps[0].to_string()), ("map", map.title().into())]
            }
            Task::Differ([first, second], _) => {
                vec![("first", condition(first)), ("second", condition(second))]
            }
            Task::Guess(..) | Task::Proof(_) | Task::Own { .. } => Vec::new(),
        }
    }

    /// What stands under its first sentence: the choices, a table or a formula, or nothing.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert!(question("which | odd | 5+3, 4+4").figure().to_text().ends_with("4+4"));
    /// ```
    pub fn figure(&self) -> Passage {
        Passage(self.prompt().0.split_off(1))
    }
}
