//! Writing a question as one line of text, and reading it back.

use std::fmt;
use std::str::FromStr;

use super::gaps::{Gaps, LAST_POWER};
use super::names::function_named;
use super::question::{COUNTED, DIFFER_BY, Kind, LISTED, Map, Question, Task};
use super::{generating_function, own, reading};
use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::math::grid::Grid;
use crate::math::partition::Partition;
use crate::math::rule::Rule;
use crate::words::joined;

const CHOICES: Limit = Limit::new("the number of choices or blanks in a question", 26);
const SMALL: Limit = Limit::new("a table or partition in a question", 60);

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} | ", self.kind())?;
        match &self.0 {
            Task::Count(n, rule) | Task::List(n, rule) => write!(f, "{n} | {rule}"),
            Task::Which(rule, partitions) => write!(f, "{rule} | {}", joined(partitions, ", ")),
            Task::Table(grid, blanks) => {
                let blanks: Vec<String> = blanks.iter().map(|(m, n)| format!("{m} {n}")).collect();
                write!(
                    f,
                    "{} | {} {} | {}",
                    grid.function.letter(),
                    grid.max_m(),
                    grid.max_n(),
                    blanks.join(", ")
                )
            }
            Task::Match(rule, choices) => write!(f, "{rule} | {}", choices.join("; ")),
            Task::Bijection(map, steps) => write!(f, "{map} | {}", steps[0]),
            Task::Differ([first, second], _) => write!(f, "{first} | {second}"),
            Task::Guess(counts, None) => f.write_str(&joined(counts, ", ")),
            Task::Guess(counts, Some(rule)) => write!(f, "{} | {rule}", joined(counts, ", ")),
            Task::Code(rule) => write!(f, "{rule}"),
            Task::Proof(claim) => f.write_str(claim),
            Task::Fill(gaps) => write!(f, "{} | {}", gaps.rule, joined(&gaps.powers, ", ")),
            Task::Own { shape, right, prompt } => {
                write!(f, "{shape} | {} | {prompt}", own::sealed(right.as_deref().unwrap_or("")))
            }
        }
    }
}

impl FromStr for Question {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let bad = |why: &str| {
            Error::invalid(format!("{} is not a question: {why}", reading::quoted(line)))
        };
        let (kind, rest) =
            line.split_once('|').ok_or_else(|| bad("it needs fields between bars"))?;
        let numbers = |text: &str| reading::numbers(text).map_err(|why| bad(&why));
        let sizes = |text: &str, limit: Limit| -> Result<Vec<usize>> {
            numbers(text)?
                .iter()
                .map(|number| limit.index(i128::try_from(number).unwrap_or(i128::MAX)))
                .collect()
        };
        let size =
            |text: &str| sizes(text, COUNTED)?.first().copied().ok_or_else(|| bad("it needs an n"));
        let fields: Vec<&str> = rest.split('|').map(str::trim).collect();
        Ok(Self(match (kind.parse()?, &fields[..]) {
            (Kind::Count, [n, rule]) => {
                let (n, rule): (_, Rule) = (size(n)?, rule.parse()?);
                rule.try_count(n)?;
                Task::Count(n, rule)
            }
            (Kind::List, [n, rule]) => {
                let (n, rule): (_, Rule) = (size(n)?, rule.parse()?);
                LISTED.allow_big(&rule.try_count(n)?)?;
                Task::List(n, rule)
            }
            (Kind::Which, [rule, list]) => Task::Which(
                rule.parse()?,
                CHOICES.collect(reading::partitions(list, None).map_err(|why| bad(&why))?)?,
            ),
            (Kind::Table, [letter, corner, blanks]) => {
                let [max_m @ (1..), max_n] = sizes(corner, SMALL)?[..] else {
                    return Err(bad("it needs the last m and n"));
                };
                let inside = |cell: &[usize]| match *cell {
                    [m @ (1..), n] if m <= max_m && n <= max_n => Ok((m as i64, n as i64)),
                    _ => Err(bad("a blank lies outside the table")),
                };
                let blanks = CHOICES.collect(sizes(blanks, SMALL)?.chunks(2).map(inside))?;
                Task::Table(
                    Grid::fill(function_named(letter)?, max_m, max_n),
                    blanks.into_iter().collect::<Result<_>>()?,
                )
            }
            (Kind::Match, [rule, choices]) => {
                let choices =
                    CHOICES.collect(choices.split(';').map(|choice| choice.trim().to_owned()))?;
                let rule = rule.parse()?;
                if !choices.contains(&generating_function::of(&rule)?) {
                    return Err(bad("no choice is right"));
                }
                Task::Match(rule, choices)
            }
            (Kind::Bijection, [map, from]) => {
                let (map, from): (Map, Partition) = (map.parse()?, from.parse()?);
                COUNTED.allow(from.size())?;
                Task::Bijection(map, map.steps(&from).ok_or_else(|| bad("the map does not apply"))?)
            }
            (Kind::Differ, [first, second]) => {
                let rules: [Rule; 2] = [first.parse()?, second.parse()?];
                let n = rules[0].try_compare(&rules[1], DIFFER_BY)?.first_difference();
                Task::Differ(rules, n.ok_or_else(|| bad("the counts agree up to 30"))?)
            }
            (Kind::Guess, [counts, rule @ ..]) if rule.len() < 2 => {
                let counts =
                    Some(SMALL.collect(numbers(counts)?)?).filter(|counts| !counts.is_empty());
                Task::Guess(
                    counts.ok_or_else(|| bad("it needs counts"))?,
                    rule.first().map(|rule| rule.parse()).transpose()?,
                )
            }
            (Kind::Code, [rule]) => Task::Code(rule.parse()?),
            (Kind::Proof, _) => Task::Proof(rest.trim().into()),
            (Kind::Fill, [rule, powers]) => {
                let powers = sizes(powers, Limit::new("a power in a `fill`", LAST_POWER as u64))?;
                if powers.is_empty() || !powers.is_sorted_by(|a, b| a < b) {
                    return Err(bad("it needs powers that increase"));
                }
                Task::Fill(Gaps::new(rule.parse()?, powers)?)
            }
            (Kind::Own, [shape, right, _, ..]) => {
                let shape = shape.parse()?;
                let right = own::unsealed(right).ok_or_else(|| bad("its answer is damaged"))?;
                let right = Some(right).filter(|answer| !answer.is_empty());
                if let Some(right) = &right {
                    own::judge(shape, right, right).map(drop).map_err(Error::invalid)?;
                }
                let prompt = rest.splitn(3, '|').last().unwrap_or_default().trim().into();
                Task::Own { shape, right, prompt }
            }
            _ => return Err(bad("it has the wrong number of fields")),
        }))
    }
}
