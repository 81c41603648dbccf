//! Panels of dots.

use ferrers::prelude::*;

use crate::controls::{Control, Settings, Widget};
use crate::panel::{Drawn, Panel, stepped};

pub const DIAGRAMS: Panel = Panel {
    controls: &[
        Control("n", "n", Widget::Number, "5"),
        Control("conjugate", "with conjugates", Widget::Checkbox, ""),
    ],
    draw: diagrams,
};

fn diagrams(settings: &Settings) -> Drawn {
    let n = settings.number("n")?;
    let pair = |shape: Partition| {
        beside((diagram(&shape).mark_row(1), "↔", diagram(&shape.conjugate()).mark_column(1)))
    };
    let pictures = if settings.is_on("conjugate") {
        gallery(partitions(n).map(pair))
    } else {
        gallery(partitions(n))
    };
    Ok(stack((format!("p({n}) = {}", p(n).to_inline_text()), pictures)).to_html())
}

pub const PENTAGONS: Panel = Panel {
    controls: &[Control("k", "dots on a side", Widget::Slider(1, 14), "4")],
    draw: |settings| Ok(pentagon(settings.number("k")?).to_html()),
};

pub const FRANKLIN: Panel = Panel {
    controls: &[
        Control("parts", "distinct parts", Widget::Text, "6+5+4+2"),
        Control("step", "step", Widget::Stepper, "1"),
    ],
    draw: franklin,
};

fn franklin(settings: &Settings) -> Drawn {
    let start: Partition =
        settings.text("parts").parse().map_err(|error: ferrers::Error| error.to_string())?;
    let stages: Vec<Partition> =
        std::iter::successors(Some(start), Partition::franklin).take(3).collect();
    let step = settings.step(stages.len())?;
    let picture = |stage: &Partition| {
        let (base, rows) = (stage.least(), stage.length());
        diagram(stage)
            .mark_row(rows)
            .mark_slope()
            .mark(|row, column| stage.slope() == rows && (row, column) == (rows, base))
    };
    let (now, shown) = (&stages[step - 1], stages[..step].iter().map(picture));
    let what = match now.franklin() {
        _ if step == 3 => "The second move has undone the first.",
        None => "It is stuck: neither move can be made.",
        Some(next) if next.length() < now.length() => "So the base goes up.",
        Some(_) => "So the slope comes down.",
    };
    let words = format!("The base has {} and the slope has {}. {what}", now.least(), now.slope());
    stepped(step, stages.len(), stack((gallery(shown), words)))
}
