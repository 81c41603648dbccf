//! How each question is put, and its hints.

use super::generating_function;
use super::passage::{Block, Passage};
use super::question::{Map, Question, TRIED_TO, Task};
use super::reading::letter_of;
use crate::display::show_as;
use crate::math::grid::{Function, Grid};
use crate::math::rule::Rule;
use crate::math::rule::clause::{Clause, Measure, Parity};
use crate::math::rule::numbers::{Relation, Test};
use crate::words::joined;

/// "in which no part repeats", or words for the empty rule.
pub(super) fn in_which(rule: &Rule) -> String {
    if *rule == Rule::any() {
        return "with no restriction".into();
    }
    format!("in which {}", condition(rule))
}

/// "no part repeats".
pub(super) fn condition(rule: &Rule) -> String {
    let sentence = rule.to_english();
    format!("{}{}", sentence[..1].to_lowercase(), &sentence[1..sentence.len() - 1])
}

/// The count's name in "A Table of the Partition Function", if it has one.
fn paper_name(rule: &Rule, n: usize) -> Option<String> {
    use Relation::{AtMost, Exactly};
    let (letter, m) = match rule.clauses() {
        [Clause::Distinct(None)] => ('q', None),
        [Clause::Parity(parity)] => (if *parity == Parity::Odd { 'o' } else { 'e' }, None),
        [Clause::Parts(Test::Within(m))] if m.relation == AtMost => {
            ('p', Some(m.value.to_string()))
        }
        [Clause::Measure(Measure::Length, m)] => ('q', Some(m.bound(AtMost)?.to_string())),
        [Clause::Distinct(None), Clause::Measure(Measure::Length, m)] => {
            ('d', Some(m.bound(Exactly)?.to_string()))
        }
        [Clause::Distinct(None), Clause::Parts(m)] => ('D', Some(m.bound(AtMost)?.to_string())),
        [Clause::Least(m)] => ('h', Some(m.bound(Exactly)?.to_string())),
        [Clause::Parts(Test::In(set))] if set.listed().is_some() => {
            ('p', Some(format!("{{{}}}", joined(&set.members, ", "))))
        }
        _ => return None,
    };
    Some(format!("{letter}({}{n})", m.map(|m| m + ", ").unwrap_or_default()))
}

pub(super) fn recurrence(function: Function) -> String {
    let (first, second) = match function {
        Function::PartsAtMost | Function::LengthAtMost => ("m − 1, n", "m, n − m"),
        Function::DistinctOfLength => ("m − 1, n − m", "m, n − m"),
        Function::DistinctAtMost => ("m − 1, n", "m − 1, n − m"),
        Function::LeastPart => ("m − 1, n − 1", "m − 1, n − m"),
    };
    let (f, sign) = (function.letter(), if function.subtracts() { '−' } else { '+' });
    format!("{f}(m, n) = {f}({first}) {sign} {f}({second})")
}

/// Where to find the two cells from which the recurrence makes this one.
pub(super) fn feeders_in_words(grid: &Grid, (m, n): (i64, i64)) -> Option<String> {
    let [(a, b), (c, d)] = grid.feeders(m, n)?;
    Some(format!("column {a}, row {b}, and column {c}, row {d}"))
}

/// The grid, with `blank(index, value)` highlighted in each blank.
pub(super) fn grid_with(
    grid: &Grid,
    blanks: &[(i64, i64)],
    blank: impl Fn(usize, String) -> String,
) -> Block {
    let columns = || 1..=grid.max_m() as i64;
    let cell = |at| match blanks.iter().position(|&blank_at| blank_at == at) {
        Some(index) => format!("[{}]", blank(index, grid.at(at).to_string())),
        None => grid.at(at).to_string(),
    };
    let row =
        |n: i64| [format!("n = {n}")].into_iter().chain(columns().map(|m| cell((m, n)))).collect();
    let headings = ["m =".into()].into_iter().chain(columns().map(|m| m.to_string()));
    Block::Table(headings.collect(), (0..=grid.max_n() as i64).map(row).collect())
}

show_as!([] Question, |question| question.prompt());

impl Question {
    /// The question as the student reads it.
    pub fn prompt(&self) -> Passage {
        let say = Block::Sentence;
        Passage(match &self.0 {
            Task::Count(n, rule) => {
                let name = paper_name(rule, *n).map(|name| format!("{name}, ")).unwrap_or_default();
                vec![say(format!("Find {name}the number of partitions of {n} {}.", in_which(rule)))]
            }
            Task::List(n, rule) => {
                let name = paper_name(rule, *n)
                    .map(|name| format!(" These are the ones that {name} counts."));
                vec![say(format!(
                    "List the partitions of {n} {}.{}",
                    in_which(rule),
                    name.unwrap_or_default()
                ))]
            }
            Task::Which(rule, _) => vec![
                say(format!(
                    "Which of these are partitions {}? Give all their letters.",
                    in_which(rule)
                )),
                Block::Choices(self.choices()),
            ],
            Task::Table(grid, blanks) => vec![
                say(format!(
                    "This is a table of {}(m, n). Use {} to find the lettered entries, and give them in order.",
                    grid.function.letter(),
                    recurrence(grid.function)
                )),
                grid_with(grid, blanks, |index, _| letter_of(index).into()),
            ],
            Task::Match(rule, _) => vec![
                say(format!(
                    "Which is the generating function of the partitions {}?",
                    in_which(rule)
                )),
                Block::Choices(self.choices()),
            ],
            Task::Bijection(map, steps) => vec![say(match map {
                Map::Conjugate => format!("Find the conjugate of {}.", steps[0]),
                Map::Franklin => format!("Apply Franklin’s move to {}.", steps[0]),
                Map::Merge => format!(
                    "Start with {}. Add two equal parts together, and go on doing so until no part repeats. What do you get?",
                    steps[0]
                ),
                Map::Split => format!(
                    "Start with {}. Cut an even part into two halves, and go on doing so until every part is odd. What do you get?",
                    steps[0]
                ),
                Map::Glaisher => format!(
                    "Apply Glaisher’s map to {}: add three equal parts together, and go on doing so until no part appears three times.",
                    steps[0]
                ),
                Map::GlaisherBack => format!(
                    "Undo Glaisher’s map on {}: cut a multiple of 3 into three equal parts, and go on doing so until there is none.",
                    steps[0]
                ),
                Map::Sylvester => format!(
                    "Apply Sylvester’s map to {}: centre the rows of its diagram, and cut it into hooks that turn right and left by turns. The first goes up the middle and turns right.",
                    steps[0]
                ),
                Map::SylvesterBack => format!(
                    "Which partition into odd parts does Sylvester’s map take to {}?",
                    steps[0]
                ),
            })],
            Task::Differ([first, second], _) => vec![say(format!(
                "It is claimed that every n has as many partitions {} as it has partitions {}. Find the first n for which the claim is false.",
                in_which(first),
                in_which(second)
            ))],
            Task::Guess(counts, _) => {
                let headings =
                    ["n".into()].into_iter().chain((0..counts.len()).map(|n| n.to_string()));
                let row =
                    ["count".into()].into_iter().chain(counts.iter().map(ToString::to_string));
                vec![
                    say("Find a rule that allows this many partitions of each n, and write it in the rule language. Any rule with these counts is right.".into()),
                    Block::Table(headings.collect(), vec![row.collect()]),
                ]
            }
            Task::Code(rule) => vec![say(format!(
                "Write a Rust function that returns the number of partitions of n {}. It will be tried on every n from 0 to {}.",
                in_which(rule),
                TRIED_TO
            ))],
            Task::Fill(gaps) => vec![
                say(format!(
                    "This is the generating function of the partitions {}. Find the lettered numbers, and give them in order.{}",
                    in_which(&gaps.rule),
                    if gaps.exponents() > 1 {
                        " The exponents increase from each factor to the next."
                    } else {
                        ""
                    }
                )),
                Block::Formula(gaps.lines(false)),
            ],
            Task::Proof(prompt) | Task::Own { prompt, .. } => vec![Block::Verbatim(prompt.clone())],
        })
    }

    /// The choices of a `which` or `match` question, in the order of their letters.
    pub fn choices(&self) -> Vec<String> {
        match &self.0 {
            Task::Which(_, partitions) => partitions.iter().map(ToString::to_string).collect(),
            Task::Match(_, choices) => choices.clone(),
            _ => Vec::new(),
        }
    }

    /// Words for the form that an answer takes, or `None` for a function or a proof.
    ///
    /// ```
    /// assert_eq!(ferrers::question("count | 9 | odd").answer_form(), Some("a whole number"));
    /// ```
    pub fn answer_form(&self) -> Option<&'static str> {
        match self.0 {
            Task::Which(..) => Some("letters with commas between them"),
            Task::Match(..) => Some("one letter"),
            _ => self.form().map(|form| form.0.words()),
        }
    }

    /// Hints, from the gentlest to the strongest, to be read one at a time.
    ///
    /// ```
    /// let hints = ferrers::question("list | 8 | odd").hints();
    /// assert_eq!(hints[1], "In that order, the first is 7+1.");
    /// ```
    pub fn hints(&self) -> Vec<String> {
        match &self.0 {
            Task::Count(n, rule) | Task::List(n, rule) => {
                let mut hints = vec!["Work in order: start with the largest first part that is allowed, and lower it step by step.".into()];
                let start: Vec<_> = rule.list(*n).take(3).collect();
                hints.extend(start.first().map(|first| format!("In that order, the first is {first}.")));
                hints.extend(start.get(2).map(|_| format!("The second is {}.", start[1])));
                hints
            }
            Task::Which(rule, partitions) => vec![
                "Take one condition at a time, and strike out each partition that breaks it.".into(),
                format!("The number that qualify is {}.", partitions.iter().filter(|partition| rule.allows(partition)).count()),
            ],
            Task::Table(grid, blanks) => {
                let first = blanks.first().and_then(|&at| feeders_in_words(grid, at));
                let feeders = first.map(|cells| format!("The first entry comes from {cells}."));
                ["Fill in the letters in order, since a later one may need an earlier one.".into()].into_iter().chain(feeders).collect()
            }
            Task::Match(_, choices) if choices.iter().any(|choice| generating_function::is_product(choice)) => vec![
                "Each size of part has a factor of its own. Which sizes are allowed?".into(),
                "A part k that may be used freely gives 1/(1 − xᵏ). One that may be used only once gives 1 + xᵏ.".into(),
            ],
            Task::Match(..) => vec![
                "The coefficient of xⁿ is the number of such partitions of n.".into(),
                "Find the first power at which the choices disagree, and list the partitions of that number.".into(),
            ],
            Task::Bijection(map, steps) => vec![
                match map {
                    Map::Conjugate => "Draw the Ferrers diagram, and read down its columns.",
                    Map::Franklin => "Compare the least part with the slope. If it is no longer, lay it along the slope; otherwise make the slope a new least part.",
                    Map::Merge => "A merged part may equal another, and then those two merge as well.",
                    Map::Split => "The halves may themselves be even.",
                    Map::Glaisher => "A merged part may make up a new three, and then those merge as well.",
                    Map::GlaisherBack => "The thirds may themselves be multiples of 3.",
                    Map::Sylvester => "The second hook goes up the column to the left of the middle, and turns left along the top row.",
                    Map::SylvesterBack => "Build the diagram from the inside: the least part is the innermost hook, and the hooks in odd places turn right.",
                }.into(),
                format!("The result has {} parts.", steps[steps.len() - 1].length()),
            ],
            Task::Differ(_, 0) => vec![
                "Begin at n = 0, whose only partition is the empty one.".into(),
                "Does each rule allow a partition with no parts?".into(),
            ],
            Task::Differ(_, n) => vec![
                "List both kinds for n = 1, 2, 3 and so on. The lists may differ while their lengths agree.".into(),
                format!("The claim is still true at n = {}.", n.saturating_sub(2)),
            ],
            Task::Guess(..) => vec![
                "The first count after n = 0 that is not 0 tells you the smallest part allowed.".into(),
                "Go up through n. Count what the parts that you have so far can make. If that is one short, n itself is a part; if it is too many, some repeat is forbidden.".into(),
            ],
            Task::Code(_) => vec![
                "partitions(n) lists every partition, and .parts() gives the parts of one, largest first.".into(),
                "Write a test for one partition, and use it with .filter(…).count(). Think what should happen at n = 0.".into(),
            ],
            Task::Fill(gaps) => {
                let exponents = (gaps.exponents() > 0)
                    .then(|| "Each size of part that is allowed has a factor, and is its exponent.".into());
                exponents.into_iter().chain(["The coefficient of xⁿ is the number of such partitions of n, so list them.".into()]).collect()
            }
            Task::Proof(_) | Task::Own { .. } => Vec::new(),
        }
    }
}
