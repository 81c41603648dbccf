//! Euler's generating function and recurrence, a step at a time.

use ferrers::prelude::*;

use crate::controls::{Control, Settings, Widget};
use crate::panel::{Drawn, Panel, stepped};

pub const FACTORS: Panel = Panel {
    controls: &[
        Control("order", "as far as the power", Widget::Number, "5"),
        Control("step", "factor", Widget::Stepper, "5"),
    ],
    draw: factors,
};

fn factors(settings: &Settings) -> Drawn {
    let order = Series::one(settings.number("order")?).order();
    let k = settings.step(order)?;
    let before = Rule::any().parts(at_most(k - 1)).series(order);
    let factor = Series::geometric(k, order);
    let after = &before * &factor;
    let rows = (("so far", before), (format!("factor {k}"), factor), ("their product", after));
    let lines = stack((beside(rows.0), beside(rows.1), beside(rows.2)));
    stepped(
        k,
        order.max(1),
        stack((lines, format!("No later factor can change a power up to {k}."))),
    )
}

pub const RECURRENCE: Panel = Panel {
    controls: &[
        Control("n", "n", Widget::Number, "11"),
        Control("step", "term", Widget::Stepper, "4"),
    ],
    draw: recurrence,
};

fn recurrence(settings: &Settings) -> Drawn {
    let n = settings.number("n")?;
    let (values, offsets) = (p_table(n), pentagonals_up_to(n));
    if offsets.is_empty() {
        return Ok("p(0) = 1 is where the recurrence starts.".to_html());
    }
    let (step, mut total, mut rows) = (settings.step(offsets.len())?, big(0), Vec::new());
    for (index, &offset) in offsets[..step].iter().enumerate() {
        let (earlier, adds) = (n as usize - offset as usize, index % 4 < 2);
        total += if adds { values[earlier].clone() } else { -&values[earlier] };
        let term = format!("{}\u{a0}p({earlier})", if adds { '+' } else { '−' });
        rows.push((offset, marked_if(index + 1 == step, term), &values[earlier], total.clone()));
    }
    let words = match offsets.get(step) {
        Some(next) => format!("The next term reaches back {next}."),
        None => {
            format!("The next term would reach below 0, so p({n}) = {}.", total.to_inline_text())
        }
    };
    stepped(step, offsets.len(), stack((table(["back", "term", "value", "total"], rows), words)))
}
