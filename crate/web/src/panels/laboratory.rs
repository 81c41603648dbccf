//! Everything about one rule, beside a second.

use ferrers::prelude::*;

use crate::controls::{Control, Settings, Widget};
use crate::panel::{Drawn, Panel};

pub const LABORATORY: Panel = Panel {
    controls: &[
        Control("rule", "rule", Widget::Text, "distinct"),
        Control("other", "compare with", Widget::Text, "odd"),
        Control("n", "list for n =", Widget::Number, "7"),
        Control("last", "count up to", Widget::Number, "40"),
    ],
    draw: laboratory,
};

fn laboratory(settings: &Settings) -> Drawn {
    let (main_rule, n, last) =
        (rule(settings.text("rule")), settings.number("n")?, settings.number("last")?);
    let series = main_rule.series(last);
    let counts = || series.coefficients().iter().enumerate();
    let mut plot = chart("n", "partitions").dots("the rule", counts());
    let mut comparison = String::new();
    if settings.is_on("other") {
        let other = rule(settings.text("other"));
        plot = plot.line("the other", other.table(last).into_iter().enumerate());
        comparison = main_rule.compare(&other, last).to_html();
    }
    let listed = stack((
        format!("For n = {n} it allows {}:", main_rule.count(n).to_inline_text()),
        main_rule.list(n),
    ));
    let product = Product::try_of(series.coefficients());
    let view = stack((&main_rule, listed, table(["n", "count"], counts()).across(), plot, product));
    Ok(format!("<div class=\"fe-stack\"><div>{comparison}</div>{}</div>", view.to_html()))
}
