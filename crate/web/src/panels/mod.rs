//! The panels. Each only arranges what the library computes and draws.

mod euler;
mod laboratory;
mod pictures;
mod practice;
mod programs;
mod tables;

use ferrers::prelude::*;

use crate::controls::{Control, Settings};

/// HTML, or a message for the reader.
type Drawn = Result<String, String>;

/// A panel's controls, and the function that draws it from their values.
pub struct Panel {
    pub controls: &'static [Control],
    pub draw: fn(&Settings) -> Drawn,
}

/// The panel that a chapter asks for with `::: panel NAME`.
pub fn named(name: &str) -> Result<Panel, String> {
    Ok(match name {
        "diagrams" => pictures::DIAGRAMS,
        "pentagons" => pictures::PENTAGONS,
        "franklin" => pictures::FRANKLIN,
        "factors" => euler::FACTORS,
        "recurrence" => euler::RECURRENCE,
        "program-1" => programs::PROGRAM_1,
        "table-program" => programs::TABLE_PROGRAM,
        "table" => tables::TABLE,
        "remainders" => tables::REMAINDERS,
        "laboratory" => laboratory::LABORATORY,
        "practice" => practice::PRACTICE,
        _ => return Err(format!("there is no panel called `{name}`")),
    })
}

/// One step of several. The page reads the number of steps, to know where its stepper ends.
fn stepped(step: usize, last: usize, view: impl Show) -> Drawn {
    Ok(format!(
        "<div data-steps=\"{last}\">{}</div>",
        stack((format!("Step {step} of {last}"), view)).to_html()
    ))
}
