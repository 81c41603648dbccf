//! Products, identities and findings.

use super::abridge::first_items;
use super::layout::{View, stack};
use super::markup::{escape, lines};
use super::rules::message;
use super::show::{Show, show_as};
use super::table::table;
use crate::math::identities::catalogue::Identity;
use crate::math::identities::finding::Finding;
use crate::math::identities::period::Period;
use crate::math::identities::product::Product;
use crate::math::identities::space::Space;
use crate::words::with_commas;

/// Sets `1/(q, q^4; q^5)_∞` as mathematics.
fn pochhammer(text: &str) -> String {
    let mut pieces = text.split('^');
    let mut html = escape(pieces.next().unwrap_or_default());
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
        html += &format!("<sup>{}</sup>{}", &piece[..piece.len() - rest.len()], escape(rest));
    }
    let html = html.replace("_∞", "<sub>∞</sub>").replace('q', "<i>q</i>").replace(" - ", " − ");
    format!("<span class=\"fe-math\">{html}</span>")
}

show_as!([] Period, |period| period.to_string());
show_as!([] Space, |space| format!("a space of {} rules", with_commas(space.size().into())));

show_as!([] Product, |product| {
    let (shown, remark) = first_items(product.exponents());
    // Pieces as long as the period put equal exponents under one another.
    let length = product.period().map_or(1, |period| period.length());
    let width = if length > 20 { 10 } else { length * (12 / length).max(1) };
    let headings = ["m".into()].into_iter().chain((1..=width.min(shown.len())).map(|m| format!("+{m}")));
    let row = |(index, chunk): (usize, &[_])| {
        let cells = (0..width.min(shown.len())).map(|i| chunk.get(i).map_or_else(|| View::of(&""), View::of));
        [View::of(&(index * width))].into_iter().chain(cells).collect::<Vec<_>>()
    };
    let caption = format!("the exponent of each m {}", remark.unwrap_or_default());
    let exponents = table(headings, shown.chunks(width).enumerate().map(row)).caption(caption.trim_end());
    let text = product.to_string();
    let line = |line: &str| match line.strip_prefix("As a product: ") {
        Some(formula) => format!("As a product: {}", pochhammer(formula)),
        None => message(line.into()).to_inline_html(),
    };
    stack((exponents, View::block(text.clone(), lines(text.lines().map(line)))))
});

impl Show for Identity {
    fn to_text(&self) -> String {
        format!(
            "{}\n  sum:     {}\n  product: {}\n{}",
            self.name(),
            self.sum_side(),
            self.product_side(),
            self.status()
        )
    }

    fn to_html(&self) -> String {
        let side =
            |name: &str, rule: crate::Rule| format!("{name} side: {}", rule.to_inline_html());
        let title = format!("<b>{}</b>", escape(self.name()));
        lines([
            title,
            side("Sum", self.sum_side()),
            side("Product", self.product_side()),
            escape(self.status()),
        ])
    }

    fn to_inline_text(&self) -> String {
        self.name().into()
    }
}

impl Show for Finding {
    fn to_text(&self) -> String {
        self.to_string()
    }

    fn to_html(&self) -> String {
        let others = self.rules()[1..].iter().map(|rule| format!("also {}", rule.to_inline_html()));
        lines([self.to_inline_html()].into_iter().chain(others))
    }

    fn to_inline_text(&self) -> String {
        format!("{}: {} against {}", self.title(), self.rule(), self.product_side())
    }

    fn to_inline_html(&self) -> String {
        let product = match self.product().to_rule() {
            Some(rule) => rule.to_inline_html(),
            None => pochhammer(&self.product_side()),
        };
        format!(
            "<b>{}:</b> {} against {product}",
            escape(self.title()),
            self.rule().to_inline_html()
        )
    }
}
