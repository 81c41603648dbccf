//! Running programs in the evaluator.

use std::panic::{AssertUnwindSafe, catch_unwind};

use ferrers_cells::{Kind, Session};

use crate::outcome::{Ending, Outcome};

/// Runs each program as a first cell. One that crashes the evaluator does not hide the rest.
pub fn outcomes<'a>(programs: impl Iterator<Item = &'a str>) -> Vec<Outcome> {
    let mut session = None;
    let attempt = |code| {
        let ready = session.get_or_insert_with(Session::new);
        catch_unwind(AssertUnwindSafe(|| run(ready, code))).unwrap_or_else(|_| {
            session = None;
            let ending = Ending::Stopped("the evaluator itself panicked".to_owned());
            Outcome { stdout: String::new(), ending }
        })
    };
    programs.map(attempt).collect()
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
