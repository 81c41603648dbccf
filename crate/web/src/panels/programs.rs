//! The two BASIC programs, a step at a time.

use ferrers::prelude::*;

use crate::controls::{Control, Settings, Widget};
use crate::panel::{Drawn, Panel, stepped};

pub const PROGRAM_1: Panel = Panel {
    controls: &[
        Control("n", "N", Widget::Number, "11"),
        Control("step", "step", Widget::Stepper, "2"),
    ],
    draw: |settings| program(settings, &program_1_steps(settings.number("n")?)),
};

pub const TABLE_PROGRAM: Panel = Panel {
    controls: &[
        Control("n", "N", Widget::Number, "10"),
        Control("step", "step", Widget::Stepper, "6"),
    ],
    draw: |settings| program(settings, &table_program_steps(settings.number("n")?)),
};

/// One step of either BASIC program.
fn program(settings: &Settings, steps: &[ProgramStep]) -> Drawn {
    let step = settings.step(steps.len())?;
    let now = &steps[step - 1];
    let words = match now.line() {
        215 => "The sum starts at 0, with a plus sign.",
        250 | 280 => "An earlier value is added in, with its sign.",
        240 | 270 => "F is more than N, so there are no more terms.",
        320 => "The cell to the left and a cell above are added.",
        350 => "Past the diagonal, the row is constant.",
        _ => "The row is printed.",
    };
    stepped(step, steps.len(), stack((now, words)))
}
