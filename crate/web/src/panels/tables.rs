//! Panels of rows and columns.

use ferrers::prelude::*;

use crate::controls::{Control, Settings, Widget};
use crate::panel::{Drawn, Panel};

pub const TABLE: Panel = Panel {
    controls: &[
        Control(
            "of",
            "table",
            Widget::Menu(&[("p", "p(m, n)"), ("D", "D(m, n)"), ("h", "h(m, n)")]),
            "p",
        ),
        Control("m", "m", Widget::Number, "6"),
        Control("n", "n", Widget::Number, "10"),
        Control("hide", "let me fill it in", Widget::Checkbox, ""),
        Control("answer", "the cell is", Widget::Answer, ""),
    ],
    draw: two_way,
};

fn two_way(settings: &Settings) -> Drawn {
    let (letter, m, n) = (settings.text("of"), settings.number("m")?, settings.number("n")?);
    let (max_m, max_n) = (m.max(11), n.max(11));
    let view = if settings.is_on("hide") {
        let asked = question(format!("table | {letter} | {max_m} {max_n} | {m} {n}"));
        let feedback = settings.is_on("answer").then(|| asked.check(settings.text("answer")));
        feedback.map(|feedback| feedback.to_html()).unwrap_or_default() + &asked.to_html()
    } else {
        let grid = match letter {
            "D" => D_table(max_m, max_n),
            "h" => h_table(max_m, max_n),
            _ => p_mn_table(max_m, max_n),
        };
        grid.explain(m, n).to_html()
    };
    // The page lets a click on a cell set these two controls.
    Ok(format!("<div data-column=\"m\" data-row=\"n\">{view}</div>"))
}

pub const REMAINDERS: Panel = Panel {
    controls: &[
        Control("modulus", "modulus", Widget::Number, "5"),
        Control("width", "width", Widget::Slider(2, 30), "5"),
        Control("last", "last n", Widget::Number, "49"),
    ],
    draw: |settings| {
        let modulus = settings.number("modulus")?;
        Ok(remainder_grid(
            p_table_mod(settings.number("last")?, modulus),
            modulus,
            settings.number("width")?,
        )
        .to_html())
    },
};
