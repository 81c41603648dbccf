//! What a panel is.

use ferrers::prelude::*;

use crate::controls::{Control, Settings};

/// HTML, or a message for the reader.
pub type Drawn = Result<String, String>;

/// A panel's controls, and the function that draws it from their values.
pub struct Panel {
    pub controls: &'static [Control],
    pub draw: fn(&Settings) -> Drawn,
}

/// One step of several. The page reads the number of steps, to know where its stepper ends.
pub fn stepped(step: usize, last: usize, view: impl Show) -> Drawn {
    Ok(format!(
        "<div data-steps=\"{last}\">{}</div>",
        stack((format!("Step {step} of {last}"), view)).to_html()
    ))
}
