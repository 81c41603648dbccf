//! Checking an answer to a question.

use std::cell::Cell;

use num_bigint::BigInt;

use super::answer::Answer;
use super::expected::{Expected, check_function, judge_rule, judged, too};
use super::feedback::Feedback;
use super::question::{Question, TRIED_TO, Task};
use super::reading::{self, letter_of};
use super::wording::feeders_in_words;
use super::{generating_function, own};
use crate::error::OrRefuse;
use crate::math::partition::Partition;
use crate::math::rule::Rule;
use crate::watch::{Tool, watched};

impl Question {
    /// Says whether an answer is right and, if not, what is wrong with it.
    ///
    /// A list, a set of choices or a table earns a share of the credit: each wrong or missing item
    /// costs one right one. A proof or a function that is not blank is left unmarked.
    ///
    /// ```
    /// let question = ferrers::question("which | odd | 5+3, 4+4, 7+1");
    /// assert!(question.check("a, c").is_right());
    /// assert_eq!(question.check("a").credit(), Some(0.5));
    /// ```
    pub fn check(&self, answer: impl Answer) -> Feedback {
        let answer = &answer.to_answer();
        match &self.0 {
            Task::Count(n, rule) => {
                judged(reading::number(answer), |found| count(&found, *n, rule))
            }
            Task::List(n, rule) => rule.list(*n).judge(answer),
            Task::Which(rule, choices) => {
                judged(reading::choices(answer, choices), |found| which(&found, choices, rule))
            }
            Task::Table(grid, blanks) => {
                let wanted = Vec::from_iter(blanks.iter().map(|&at| grid.at(at).clone()));
                entries(answer, &wanted, &|index| {
                    Some(format!("it comes from {}", feeders_in_words(grid, blanks[index])?))
                })
            }
            Task::Fill(gaps) => entries(answer, &gaps.answers(), &|index| {
                Some(match index.checked_sub(gaps.exponents()) {
                    Some(blank) => format!("it counts the partitions of {}", gaps.powers[blank]),
                    None => "it is a size of part that is allowed".into(),
                })
            }),
            Task::Own { shape, right: Some(right), .. } => {
                own::judge(*shape, right, answer).unwrap_or_else(Feedback::unread)
            }
            Task::Own { .. } => judged(reading::tidy(answer), |_| {
                Feedback::unmarked("Only the teacher has the answer.")
            }),
            Task::Match(rule, choices) => {
                judged(reading::choice(answer, choices), |index| matched(index, choices, rule))
            }
            Task::Bijection(_, steps) => match reading::partition(answer, Some(steps[0].size())) {
                Ok(found)
                    if steps[..steps.len() - 1].contains(&found)
                        && found != steps[steps.len() - 1] =>
                {
                    Feedback::wrong("That is where you start, or a stage on the way. Carry on.")
                }
                _ => steps[steps.len() - 1].judge(answer),
            },
            Task::Differ(rules, n) => {
                judged(reading::number(answer), |found| differ(&found, rules, *n))
            }
            Task::Guess(counts, _) => judge_rule(answer, counts),
            Task::Code(_) => judged(reading::tidy(answer), |_| {
                Feedback::unmarked("A function is marked by running it.")
            }),
            Task::Proof(_) => judged(reading::tidy(answer), |_| {
                Feedback::unmarked("A proof is for the teacher to read.")
            }),
        }
    }

    /// Tries the function written for a `code` question, and names the first n at which it is wrong.
    ///
    /// ```
    /// let feedback = ferrers::question("code | distinct").check_function(|_| 1);
    /// assert!(feedback.message().starts_with("Your function first differs at the input 3"));
    /// ```
    pub fn check_function<A: Answer>(&self, function: impl Fn(usize) -> A) -> Feedback {
        let Task::Code(rule) = &self.0 else {
            return Feedback::wrong("This question does not ask for a function.");
        };
        let counts = rule.table(TRIED_TO);
        check_function(function, |n| &counts[n], 0..=TRIED_TO)
    }

    /// As [`check_function`](Self::check_function), but the function must do the restricting itself.
    /// It may use `partitions`, `p` and series, and not a rule or a restricted count such as `q`.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let question = question("code | distinct");
    /// let by_listing = |n: usize| partitions(n).filter(|x| x.is_distinct()).count();
    /// assert!(question.check_own_function(by_listing).is_right());
    /// assert!(!question.check_own_function(q).is_right());
    /// ```
    pub fn check_own_function<A: Answer>(&self, function: impl Fn(usize) -> A) -> Feedback {
        let is_plain = self.0 == Task::Code(Rule::any());
        let (forbidden, used) =
            (if is_plain { Tool::Counts } else { Tool::Restrictions }, Cell::new(false));
        let feedback = self.check_function(|n| {
            let (value, seen) = watched(|| function(n));
            used.set(used.get() || seen.used(forbidden));
            value
        });
        match used.get() {
            true => Feedback::wrong(format!(
                "Your function calls on the library’s {}. This question asks it to do without them.",
                forbidden.words()
            )),
            false => feedback,
        }
    }
}

/// Recognises the usual slip, which is to forget a condition.
fn count(found: &BigInt, n: usize, rule: &Rule) -> Feedback {
    let wanted = rule.count(n);
    if *found == wanted {
        return Feedback::right();
    }
    let forgotten = (0..rule.clauses().len()).find_map(|index| {
        let (clause, others) = rule.single_out(index);
        (others.try_count(n).ok()? == *found).then(|| clause.to_english())
    });
    let advice = match forgotten {
        Some(condition) => format!("It is the count without this condition: {condition}"),
        None if wanted > 60.into() => {
            "Check that your rule says just what the question does.".into()
        }
        None if *found < wanted => "List them by their largest part, so that none escapes.".into(),
        None => {
            "Check each one against the rule, and look for the same parts in another order.".into()
        }
    };
    Feedback::wrong(format!("{} {advice}", wanted.judge(&found.to_string()).message()))
}

fn which(found: &[usize], choices: &[Partition], rule: &Rule) -> Feedback {
    let (mut faults, mut wanted, mut missed) = (Vec::new(), 0_usize, 0);
    for (index, choice) in choices.iter().enumerate() {
        match (rule.broken_by(choice), found.contains(&index)) {
            (Some(breach), true) => {
                faults.push(format!("You have {choice}, which {}.", breach.reason()))
            }
            (Some(_), false) => {}
            (None, picked) => (wanted, missed) = (wanted + 1, missed + usize::from(!picked)),
        }
    }
    let earned = wanted.saturating_sub(missed + faults.len());
    faults
        .extend((missed > 0).then(|| format!("You have left out {missed} that the rule allows.")));
    Feedback::of_faults(faults, earned, wanted)
}

/// `source` says where the entry with this index comes from.
fn entries(answer: &str, wanted: &[BigInt], source: &dyn Fn(usize) -> Option<String>) -> Feedback {
    let fault = |(index, (value, wanted)): (usize, (&Option<BigInt>, &BigInt))| {
        let Some(value) = value else {
            return Some(format!("Entry {} is missing.", letter_of(index)));
        };
        (value != wanted).then(|| {
            let source = source(index).map(|origin| format!(": {origin}")).unwrap_or_default();
            format!("Entry {} is {}{source}.", letter_of(index), too(value, wanted))
        })
    };
    judged(reading::entries(answer, wanted.len()), |found| {
        let faults = Vec::from_iter(found.iter().zip(wanted).enumerate().filter_map(fault));
        let earned = wanted.len() - faults.len();
        Feedback::of_faults(faults, earned, wanted.len())
    })
}

fn matched(index: usize, choices: &[String], rule: &Rule) -> Feedback {
    let right = generating_function::of(rule).or_refuse();
    let (found, wanted) =
        (generating_function::pieces(&choices[index]), generating_function::pieces(&right));
    let what = if generating_function::is_product(&choices[index]) { "factor" } else { "term" };
    let agreed = found.iter().zip(&wanted).take_while(|(a, b)| a == b).count();
    Feedback::wrong(match found.get(agreed).filter(|&&piece| piece != "⋯") {
        _ if found == wanted => return Feedback::right(),
        Some(piece) => {
            format!("That choice first goes wrong at its {what} {piece}: what should come there?")
        }
        None => format!("That choice has the wrong number of {what}s."),
    })
}

fn differ(found: &BigInt, rules: &[Rule; 2], wanted: usize) -> Feedback {
    match usize::try_from(found) {
        Ok(n) if n == wanted => Feedback::right(),
        Ok(n) if n < wanted => Feedback::wrong(format!(
            "At n = {n} the claim still holds: both counts are {}.",
            rules[0].count(n)
        )),
        Ok(_) => Feedback::wrong("The claim fails before that."),
        Err(_) => wanted.judge(&found.to_string()),
    }
}
