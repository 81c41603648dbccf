//! Marking a student's function in the evaluator, where it can reach no file, network or program.

use std::collections::{BTreeSet, HashMap};

use ferrers::{Question, Rule};
use ferrers_cells::{Kind, Problem, Session};

use super::code::{NEXT_CELL, callable, words};
use crate::sheets::notebook::function_name;

/// How long a function may take over all its inputs. Counting by listing takes a hundredth of that.
const SECONDS: u64 = 5;

/// What came of trying a function.
#[derive(Clone)]
pub enum Verdict {
    Right,
    /// With the reason.
    Wrong(String),
    /// It earns nothing, although its counts were never compared: the reason, and the end of a
    /// sentence for the teacher.
    Refused(String, &'static str),
    /// The end of a sentence that says why the evaluator cannot tell.
    Unknown(String),
}

/// Tries each different function once. The evaluator is started only if there is one.
#[derive(Default)]
pub struct Examiner {
    session: Option<Session>,
    verdicts: HashMap<(String, String), Verdict>,
}

impl Examiner {
    pub fn verdict(&mut self, question: &Question, number: usize, answer: &str) -> Verdict {
        let Some(code) = callable(answer, number) else {
            return Verdict::Unknown(format!("has no function {}", function_name(number)));
        };
        let session = self.session.get_or_insert_with(|| Session::with_seconds(SECONDS));
        let found = self.verdicts.entry((question.to_string(), code));
        found.or_insert_with_key(|(line, code)| tried(session, line, number, code)).clone()
    }
}

fn unknown(problem: &Problem) -> Verdict {
    let message = problem.message.lines().next().unwrap_or_default().trim_end_matches('.');
    Verdict::Unknown(match problem.kind {
        Kind::Unsupported => format!("needs the real compiler, for {message}"),
        Kind::Limit => format!("was stopped: {}", message.split(". ").next().unwrap_or(message)),
        Kind::Panic => format!("has a line outside the function that panics: {message}"),
        Kind::Error => format!("has a function that cannot be tried on a number: {message}"),
    })
}

fn tried(session: &mut Session, line: &str, number: usize, code: &str) -> Verdict {
    session.restart();
    let is_alone = !code.contains(NEXT_CELL);
    for cell in code.split(NEXT_CELL) {
        match session.run(cell).problem {
            Some(problem) if problem.kind == Kind::Error && is_alone => {
                let reason = format!("Your function did not compile.\n{}", problem.report(cell));
                return Verdict::Refused(reason, "does not compile");
            }
            // The student's notebook may have had something that these cells lack.
            Some(problem) if problem.kind == Kind::Error => {
                return Verdict::Unknown("is spread over cells that do not compile alone".into());
            }
            Some(problem) => return unknown(&problem),
            None => {}
        }
    }
    // These paths mean the library's, whatever the student has defined.
    let ran = session.run(&format!(
        "::ferrers::Question::check_own_function(&::ferrers::question({line:?}), |n| {}(n as _))",
        function_name(number)
    ));
    if let Some(problem) = ran.problem {
        return unknown(&problem);
    }
    let said = ran.value.map(|shown| shown.text).unwrap_or_default();
    match said.strip_prefix("✗ Not yet. ") {
        Some(reason) if reason.contains("calls on the library’s") => {
            Verdict::Refused(reason.into(), "leaves the counting to the library")
        }
        Some(reason) => Verdict::Wrong(reason.into()),
        None if said != "✓ Right." => Verdict::Unknown("could not be tried".into()),
        None if spells_out_counts(line, code) => {
            Verdict::Unknown("is right, but seems to hold a table of the counts".into())
        }
        None => Verdict::Right,
    }
}

/// Whether most of the counts from 10 up stand in the code, outside its tests.
fn spells_out_counts(line: &str, code: &str) -> bool {
    let rule = line.split_once('|').and_then(|(_, rule)| rule.parse::<Rule>().ok());
    let counts = rule.and_then(|rule| rule.try_table(25).ok()).unwrap_or_default();
    let counts =
        BTreeSet::from_iter(counts.iter().map(ToString::to_string).filter(|count| count.len() > 1));
    let lines = code.lines().filter(|line| !line.contains("assert"));
    let written = BTreeSet::from_iter(lines.flat_map(words));
    let found = counts.iter().filter(|count| written.contains(count.as_str())).count();
    found >= 4 && 3 * found >= 2 * counts.len()
}
