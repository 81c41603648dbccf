//! `ferrers run`: Rust, with no compiler.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anstream::eprintln;
use anyhow::Result;
use clap::Args;
use ferrers_cells::{Kind, Output, SECONDS, Script, Session};

/// Run Rust statements, or a notebook's cells, at once and with no compiler
#[derive(Args)]
#[command(
    after_help = "The library's prelude is already imported. The status is 1 for a panic or a \
                        limit,\n2 for an error in the code, and 3 for what is not supported here.\n\n\
                        Examples:\n  ferrers run -e \"(1..=10).map(p).sum::<BigInt>()\"\n  \
                        ferrers run -e \"gallery(partitions(4))\""
)]
pub struct Run {
    /// A .rs file of statements, which is one cell, or an .ipynb
    #[arg(required_unless_present = "code")]
    file: Option<PathBuf>,
    /// Run this text
    #[arg(short = 'e', value_name = "CODE", conflicts_with = "file", allow_hyphen_values = true)]
    code: Option<String>,
    /// How long one cell may run
    #[arg(long, default_value_t = SECONDS, value_parser = clap::value_parser!(u64).range(1..))]
    seconds: u64,
}

impl Run {
    pub fn run(self, out: &mut impl Write) -> Result<ExitCode> {
        let cells = match &self.file {
            Some(path) => Script::read(path)?,
            None => vec![Script { code: self.code.unwrap_or_default(), may_fail: false }],
        };
        let mut session = Session::with_seconds(self.seconds);
        for (number, cell) in (1..).zip(&cells) {
            let mut written = Ok(());
            let result = session.stream(&cell.code, |output| {
                let text = match output {
                    Output::Out(text) => text,
                    Output::Err(text) => return drop(std::io::stderr().write_all(text.as_bytes())),
                    Output::Value { text, html: None } if text == "()" => return,
                    Output::Value { text, .. } => text + "\n",
                };
                if written.is_ok() {
                    written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
                }
            });
            written?;
            let Err(problem) = result else { continue };
            if cells.len() > 1 {
                eprintln!(
                    "In cell {number}{}:",
                    if cell.may_fail { ", which is meant to fail" } else { "" }
                );
            }
            eprintln!("{}", problem.report(&cell.code));
            match problem.kind {
                Kind::Panic | Kind::Error if cell.may_fail => {}
                Kind::Panic | Kind::Limit => return Ok(ExitCode::from(1)),
                Kind::Error => return Ok(ExitCode::from(2)),
                Kind::Unsupported => return Ok(ExitCode::from(3)),
            }
        }
        if matches!(&cells[..], [only] if only.never_calls_main()) {
            eprintln!(
                "note: `main` was defined, and not run. To run it, end with the line `main();`"
            );
        }
        Ok(ExitCode::SUCCESS)
    }
}
