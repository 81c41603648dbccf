//! Running programs in the evaluator.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;

use ferrers_cells::{Kind, Session};
use ferrers_machine::{Registered, all_builtins};

use crate::outcome::{Ending, Outcome};

/// What the evaluator made of a program.
pub struct Answer {
    pub outcome: Outcome,
    pub builtins_called: Vec<&'static Registered>,
}

/// The machine notes its calls for the whole process, so one program runs at a time.
static TURN: Mutex<()> = Mutex::new(());

/// Runs each program as a first cell. One that crashes the evaluator does not hide the rest.
pub fn answers<'a>(programs: impl Iterator<Item = &'a str>) -> Vec<Answer> {
    let (mut session, mut answers) = (Session::new(), Vec::new());
    for code in programs {
        let _turn = TURN.lock().unwrap();
        let attempt = catch_unwind(AssertUnwindSafe(|| run(&mut session, code)));
        let outcome = attempt.unwrap_or_else(|_| {
            session = Session::new();
            let ending = Ending::Stopped("the evaluator itself panicked".to_owned());
            Outcome { stdout: String::new(), ending }
        });
        let called = all_builtins().iter().filter(|builtin| builtin.take_was_called());
        answers.push(Answer { outcome, builtins_called: called.collect() });
    }
    answers
}

fn run(session: &mut Session, code: &str) -> Outcome {
    session.restart();
    let ran = session.run(code);
    let line = |place: std::ops::Range<usize>| code[..place.start].matches('\n').count() + 1;
    let ending = ran.problem.map_or(Ending::Finished, |problem| match problem.kind {
        Kind::Panic => Ending::Panic(problem.message),
        Kind::Limit => Ending::Stopped(problem.message),
        Kind::Unsupported => Ending::Unsupported(problem.message),
        Kind::Error => Ending::Error {
            message: problem.message,
            lines: Vec::from_iter(problem.place.map(line)),
        },
    });
    Outcome { stdout: ran.stdout, ending }
}
