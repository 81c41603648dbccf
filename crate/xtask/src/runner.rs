//! Running a chapter in the real kernel, and judging how its cells ended.

use std::sync::Mutex;

use anyhow::{Result, ensure};
use ferrers_classroom::Classroom;
use ferrers_publish::chapter::{Cell, Chapter, Ending, Role};
use ferrers_publish::notebook::{Output, Outputs};

/// Each kernel holds most of a gigabyte while it runs.
const MOST_KERNELS: usize = 4;

/// Does the work for each chapter, several at a time. Returns for how many it succeeded.
pub fn side_by_side(chapters: &[Chapter], succeeds: impl Fn(&Chapter) -> bool + Sync) -> usize {
    let waiting = Mutex::new(chapters.iter());
    let next = || waiting.lock().ok()?.next();
    let kernels = std::thread::available_parallelism().map_or(1, usize::from).min(MOST_KERNELS);
    std::thread::scope(|scope| {
        let work = || std::iter::from_fn(next).filter(|chapter| succeeds(chapter)).count();
        let workers: Vec<_> = (0..kernels).map(|_| scope.spawn(work)).collect();
        workers.into_iter().map(|worker| worker.join().unwrap_or(0)).sum()
    })
}

/// Runs every cell in a fresh kernel. Fails, naming each, if any does not end as it should.
///
/// A cell that waits for the reader's attempt is given no outputs.
pub fn run(classroom: &Classroom, chapter: &Chapter) -> Result<Outputs> {
    let mut outputs = classroom.execute(chapter.cells())?;
    let fault = |(cell, outputs): (&Cell, &Vec<Output>)| {
        let what = match ending(outputs) {
            Ending::Success if cell.role != Role::Shown && !cell.is_unsolved(&text(outputs)) => {
                "must not pass its check until the reader has changed it"
            }
            ending if ending == cell.ending => return None,
            Ending::Success => "was meant to fail, but it ran",
            Ending::Panic => "panicked or wrote to standard error",
            Ending::CompileError => "was rejected by the compiler or the kernel",
        };
        Some(format!("{}.md:{}: the cell {what}:\n{}", chapter.name, cell.line, text(outputs)))
    };
    let faults: Vec<String> = chapter.cells().zip(&outputs).filter_map(fault).collect();
    ensure!(faults.is_empty(), "{}", faults.join("\n\n"));
    for (cell, cell_outputs) in chapter.cells().zip(&mut outputs) {
        if cell.role != Role::Shown {
            cell_outputs.clear();
        }
    }
    Ok(outputs)
}

/// Runs the chapter, and fails if any output differs from the `committed` one.
pub fn check(classroom: &Classroom, chapter: &Chapter, committed: &Outputs) -> Result<()> {
    let fresh = run(classroom, chapter)?;
    for ((cell, fresh), committed) in chapter.cells().zip(&fresh).zip(committed) {
        // The wording of a compile error belongs to the compiler, and changes with it.
        if cell.varies
            || fresh == committed
            || [cell.ending, ending(committed)] == [Ending::CompileError; 2]
        {
            continue;
        }
        let difference = match (text(committed), text(fresh)) {
            (old, new) if old == new => "Its text is the same, and its HTML differs.".into(),
            (old, new) => format!("Committed:\n{old}\nNow:\n{new}"),
        };
        let (name, line) = (&chapter.name, cell.line);
        anyhow::bail!(
            "{name}.md:{line}: the output is stale; run `cargo refresh --rerun {name}`\n{difference}"
        );
    }
    Ok(())
}

/// The kernel's reply says `ok` after a panic, so it is the outputs that tell.
fn ending(outputs: &[Output]) -> Ending {
    let is_stderr =
        |output: &Output| matches!(output, Output::Stream { name, .. } if name == "stderr");
    if outputs.iter().any(|output| matches!(output, Output::Error { .. })) {
        Ending::CompileError
    } else if outputs.iter().any(is_stderr) {
        Ending::Panic
    } else {
        Ending::Success
    }
}

fn text(outputs: &[Output]) -> String {
    outputs.iter().map(Output::text).collect::<Vec<_>>().join("\n")
}
