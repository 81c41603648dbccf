//! The `ferrers` command.

mod classroom;
mod counting;
mod coursework;
mod number;
mod product;
mod progress;
mod run;
mod search;
mod tables;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use anstream::eprintln;
use anyhow::Result;
use clap::Parser;

/// A book on integer partitions, its notebooks, and partitions under any rule.
#[derive(Parser)]
#[command(name = "ferrers", version, after_help = include_str!("help.txt"))]
enum Command {
    #[command(flatten)]
    Classroom(classroom::Command),
    Run(run::Run),
    Count(counting::Count),
    Table(counting::Table),
    List(counting::List),
    Compare(counting::Compare),
    Product(product::Product),
    Search(search::Search),
    New(coursework::New),
    Sheet(coursework::Sheet),
    Grade(coursework::Grade),
}

fn run(command: Command) -> Result<ExitCode> {
    let mut out = BufWriter::new(io::stdout());
    let mut status = ExitCode::SUCCESS;
    match command {
        Command::Classroom(command) => status = command.run(&mut out)?,
        Command::Run(run) => status = run.run(&mut out)?,
        Command::Count(count) => count.run(&mut out)?,
        Command::Table(table) => table.run(&mut out)?,
        Command::List(list) => list.run(&mut out)?,
        Command::Compare(compare) => status = compare.run(&mut out)?,
        Command::Product(product) => product.run(&mut out)?,
        Command::Search(search) => search.run(&mut out)?,
        Command::New(new) => new.run(&mut out)?,
        Command::Sheet(sheet) => sheet.run(&mut out)?,
        Command::Grade(grade) => grade.run(&mut out)?,
    }
    out.flush()?;
    Ok(status)
}

fn main() -> ExitCode {
    run(Command::parse()).unwrap_or_else(|error| {
        if error
            .downcast_ref::<io::Error>()
            .is_some_and(|io| io.kind() == io::ErrorKind::BrokenPipe)
        {
            return ExitCode::SUCCESS;
        }
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}
