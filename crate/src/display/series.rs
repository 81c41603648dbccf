//! Series, set as mathematics.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::abridge::first_items;
use super::layout::View;
use super::markup::note;
use super::show::{Show, show_as};
use super::superscripts::superscript;
use crate::math::series::Series;

show_as!([] Series, |series| typeset(series));

/// x^n as text and as HTML.
fn power(n: usize) -> (String, String) {
    match n {
        0 => (String::new(), String::new()),
        1 => ("x".into(), "<i>x</i>".into()),
        _ => (format!("x{}", superscript(n as i64)), format!("<i>x</i><sup>{n}</sup>")),
    }
}

fn term(first: bool, n: usize, coefficient: &BigInt) -> (String, String) {
    let sign = match (first, coefficient.is_negative()) {
        (true, false) => "",
        (true, true) => "−",
        (false, false) => "+ ",
        (false, true) => "− ",
    };
    let size = coefficient.abs();
    let (text, html) = power(n);
    if n > 0 && size.is_one() {
        return (format!("{sign}{text}"), format!("{sign}{html}"));
    }
    let (size_text, size_html) = (size.to_inline_text(), size.to_inline_html());
    (format!("{sign}{size_text}{text}"), format!("{sign}{size_html}{html}"))
}

fn typeset(series: &Series) -> View {
    let terms: Vec<_> = series.terms().collect();
    let (shown, remark) = first_items(&terms);
    let mut terms: Vec<_> = (0..).zip(shown).map(|(i, &(n, c))| term(i == 0, n, c)).collect();
    if terms.is_empty() {
        terms.push(("0".into(), "0".into()));
    }
    if remark.is_some() {
        terms.push(("+ ⋯".into(), "+ ⋯".into()));
    }
    let (text, html) = power(series.order() + 1);
    terms.push((format!("+ O({text})"), format!("+ <i>O</i>({html})")));
    terms.extend(remark.map(|remark| (remark.clone(), note(&remark))));

    let (texts, htmls): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
    let htmls: Vec<_> =
        htmls.iter().map(|html| format!("<span class=\"fe-item\">{html}</span>")).collect();
    View::inline(texts.join(" "), format!("<span class=\"fe-math\">{}</span>", htmls.join(" ")))
}
