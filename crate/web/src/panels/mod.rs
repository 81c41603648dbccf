//! The panels. Each only arranges what the library computes and draws.

mod euler;
mod laboratory;
mod pictures;
mod practice;
mod programs;
mod tables;

use crate::panel::Panel;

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
