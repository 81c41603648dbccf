//! Every cell and solution of the book gives what evcxr gave.

use std::cell::RefCell;
use std::rc::Rc;

use ferrers_cells::{Kind, Output, Planner, Problem, Ran, Session, Shown, Stepper};
use ferrers_publish::chapter::{Cell, Chapter, Ending, Role};
use ferrers_publish::notebook::{self, Outputs};
use ferrers_publish::project::Project;

/// Every other chapter, from the first or the second, so that two tests share the work.
fn chapters(start: usize) -> Vec<(Chapter, Outputs)> {
    let project = Project::find().unwrap();
    let chapters = project.chapters().unwrap().into_iter().filter(Chapter::has_notebook);
    let with_outputs = |chapter| {
        let outputs = notebook::committed_outputs(&project, &chapter).unwrap();
        (chapter, outputs)
    };
    chapters.skip(start).step_by(2).map(with_outputs).collect()
}

fn difference(cell: &Cell, committed: &[notebook::Output], ran: Ran) -> Option<String> {
    if cell.role != Role::Shown {
        let is_unsolved = ran.value.as_ref().is_some_and(|shown| cell.is_unsolved(&shown.text));
        return (!is_unsolved).then(|| format!("before any attempt, we give {ran:?}"));
    }
    let (mut stdout, mut stderr, mut value) = (String::new(), String::new(), None);
    for output in committed {
        match output {
            notebook::Output::Stream { name, .. } if name == "stdout" => stdout += &output.text(),
            notebook::Output::Stream { .. } => stderr += &output.text(),
            notebook::Output::ExecuteResult { .. } => {
                let body = |html: String| html.split_once("</style>").unwrap().1.to_owned();
                value = Some(Shown { text: output.text(), html: output.html().map(body) });
            }
            notebook::Output::Error { .. } => {}
        }
    }
    let complaint = match (ran.problem, cell.ending) {
        (None, Ending::Success) if cell.varies => return None,
        (Some(Problem { kind: Kind::Error, .. }), Ending::CompileError) => return None,
        (None, _) => ran.stderr,
        (Some(problem @ Problem { kind: Kind::Panic, .. }), _) => {
            ran.stderr + &problem.sentences() + "\n"
        }
        (Some(problem), _) => return Some(problem.report(&cell.code)),
    };
    let framed = |shown: Shown| Shown {
        html: shown.html.map(|html| format!("<div class=\"ferrers\">{html}</div>")),
        ..shown
    };
    let (ours, theirs) = ((ran.stdout, complaint, ran.value.map(framed)), (stdout, stderr, value));
    (ours != theirs).then(|| {
        format!(
            "evcxr gave {:.300}\nwe give    {:.300}",
            format!("{theirs:?}"),
            format!("{ours:?}")
        )
    })
}

/// `run` is given a chapter's cells, and which of them to run.
fn check(start: usize, mut run: impl FnMut(&[String], usize) -> Ran) {
    let (mut faults, mut count) = (Vec::new(), 0);
    for (chapter, outputs) in chapters(start) {
        let codes: Vec<String> = chapter.cells().map(|cell| cell.code.clone()).collect();
        for (index, (cell, committed)) in chapter.cells().zip(&outputs).enumerate() {
            let fault = difference(cell, committed, run(&codes, index));
            faults.extend(fault.map(|fault| format!("{}.md:{}\n{fault}", chapter.name, cell.line)));
            count += 1;
        }
    }
    assert!(count > 250, "only {count} cells were found");
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

/// As `ferrers run` does. These tests are not optimised, and so are given more time.
fn in_order(start: usize) {
    let mut session = Session::with_seconds(300);
    check(start, |codes, index| {
        if index == 0 {
            session.restart();
        }
        session.run(&codes[index])
    });
}

/// As a page does: a cell sees only those that the planner says it needs.
fn after_what_it_needs(start: usize) {
    let (mut planner, mut stepper) = (Planner::default(), Stepper::default());
    check(start, |codes, index| {
        let ran = Rc::new(RefCell::new(Ran::default()));
        let step = planner.plan(codes, index).pop().unwrap();
        let shared = ran.clone();
        let result = stepper.run(step, move |output| match (output, &mut *shared.borrow_mut()) {
            (Output::Out(text), ran) => ran.stdout += &text,
            (Output::Err(text), ran) => ran.stderr += &text,
            (Output::Value { text, html }, ran) => ran.value = Some(Shown { text, html }),
        });
        Ran { problem: result.err(), ..ran.take() }
    });
}

#[test]
fn the_odd_chapters_in_order() {
    in_order(0);
}

#[test]
fn the_even_chapters_in_order() {
    in_order(1);
}

#[test]
fn each_cell_after_only_what_it_needs() {
    let both = || (0..2).for_each(after_what_it_needs);
    std::thread::Builder::new().stack_size(100 << 20).spawn(both).unwrap().join().unwrap();
}
