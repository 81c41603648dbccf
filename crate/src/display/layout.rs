//! Putting values together. A cell shows one value, so several figures must become one.

use super::abridge::FirstItems;
use super::markup::{figure, label, note};
use super::show::Show;

/// Something already laid out, by [`beside`], [`stack`], [`gallery`] and the like.
///
/// ```
/// use ferrers::prelude::*;
/// let row: View = beside((1, 2));
/// assert_eq!(stack((row, 3)).to_text(), "1   2\n\n3");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct View {
    text: String,
    html: String,
    inline_text: String,
    inline_html: String,
}

impl View {
    pub(crate) fn of(value: &impl Show) -> Self {
        Self {
            text: value.to_text(),
            html: value.to_html(),
            inline_text: value.to_inline_text(),
            inline_html: value.to_inline_html(),
        }
    }

    /// A picture, which looks the same wherever it stands.
    pub(crate) fn block(text: String, html: String) -> Self {
        Self { inline_text: text.clone(), inline_html: html.clone(), text, html }
    }

    /// Something that reads as part of a line.
    pub(crate) fn inline(text: String, html: String) -> Self {
        Self { html: format!("<div class=\"fe-value\">{html}</div>"), ..Self::block(text, html) }
    }
}

impl Show for View {
    fn to_text(&self) -> String {
        self.text.clone()
    }

    fn to_html(&self) -> String {
        self.html.clone()
    }

    fn to_inline_text(&self) -> String {
        self.inline_text.clone()
    }

    fn to_inline_html(&self) -> String {
        self.inline_html.clone()
    }
}

/// Several values: a tuple of 2 to 12 of any types, or an array or `Vec` of one type.
///
/// ```
/// use ferrers::prelude::*;
/// use ferrers::Row;
/// let row = ("p(7)", p(7));
/// assert_eq!(row.entries()[1].to_text(), "15");
/// ```
pub trait Row {
    /// The values, in order.
    fn entries(&self) -> Vec<&dyn Show>;
}

impl<T: Show> Row for Vec<T> {
    fn entries(&self) -> Vec<&dyn Show> {
        self.iter().map(|entry| entry as &dyn Show).collect()
    }
}

impl<T: Show, const N: usize> Row for [T; N] {
    fn entries(&self) -> Vec<&dyn Show> {
        self.iter().map(|entry| entry as &dyn Show).collect()
    }
}

impl<R: Row> Row for &R {
    fn entries(&self) -> Vec<&dyn Show> {
        (*self).entries()
    }
}

/// Values side by side.
///
/// ```
/// use ferrers::prelude::*;
/// let pair = beside((partition([2]), "→", partition([1, 1])));
/// assert_eq!(pair.to_text(), "● ●   →   ●\n2         ●\n          1+1");
/// ```
pub fn beside(values: impl Row) -> View {
    in_a_row(&values.entries())
}

pub(super) fn in_a_row(entries: &[&dyn Show]) -> View {
    let (texts, htmls): (Vec<_>, Vec<_>) = entries.iter().map(|&entry| in_full(entry)).unzip();
    View::block(side_by_side(&texts), group("fe-beside", &htmls))
}

/// Values one above another.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(stack(("p(7) is", p(7))).to_text(), "p(7) is\n\n15");
/// ```
pub fn stack(values: impl Row) -> View {
    in_a_column(&values.entries())
}

fn in_a_column(entries: &[&dyn Show]) -> View {
    let (texts, htmls): (Vec<_>, Vec<_>) = entries.iter().map(|&entry| in_full(entry)).unzip();
    View::block(texts.join("\n\n"), group("fe-stack", &htmls))
}

/// Pictures in rows, as many as fit the page. It shows the first 60, and says if there are more.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(gallery(partitions(2)).to_text(), "● ●   ●\n2     ●\n      1+1");
/// ```
pub fn gallery(pictures: impl IntoIterator<Item = impl Show>) -> View {
    in_rows(FirstItems::of(pictures, in_full))
}

fn in_rows(FirstItems { texts, htmls, remark }: FirstItems) -> View {
    let remark = remark.or_else(|| texts.is_empty().then(|| "(none)".into()));
    let across = (80 / (texts.iter().map(|text| width(text)).max().unwrap_or(0) + 3)).max(1);
    let rows = texts.chunks(across).map(side_by_side).chain(remark.clone());
    let html = group("fe-gallery", &htmls) + &remark.as_deref().map(note).unwrap_or_default();
    View::block(rows.collect::<Vec<_>>().join("\n\n"), html)
}

/// A value with a caption under it.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(captioned("p(7)", p(7)).to_text(), "15\np(7)");
/// ```
pub fn captioned(caption: impl AsRef<str>, value: impl Show) -> View {
    let caption = caption.as_ref();
    View::block(
        format!("{}\n{caption}", value.to_text()),
        figure(&value.to_html(), &label(caption)),
    )
}

/// A value that is highlighted if the condition holds: for tables, lists and galleries.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!([4, 5].map(|n| marked_if(n % 5 == 0, n)).to_text(), "4, [5]");
/// ```
pub fn marked_if(condition: bool, value: impl Show) -> View {
    let view = View::of(&value);
    if condition { marked(view) } else { view }
}

fn marked(view: View) -> View {
    let bracket = |text: &str| match text.rsplit_once('\n') {
        Some((picture, last)) => format!("{picture}\n[{last}]"),
        None => format!("[{text}]"),
    };
    View {
        text: bracket(&view.text),
        html: format!("<div class=\"fe-mark\">{}</div>", view.html),
        inline_text: bracket(&view.inline_text),
        inline_html: format!("<span class=\"fe-mark\">{}</span>", view.inline_html),
    }
}

fn in_full(value: &dyn Show) -> (String, String) {
    (value.to_text(), value.to_html())
}

fn group(class: &str, htmls: &[String]) -> String {
    let items: String = htmls.iter().map(|html| format!("<div>{html}</div>")).collect();
    format!("<div class=\"{class}\">{items}</div>")
}

pub(super) fn width(text: &str) -> usize {
    text.lines().map(|line| line.chars().count()).max().unwrap_or(0)
}

fn side_by_side(texts: &[String]) -> String {
    let blocks: Vec<(usize, Vec<&str>)> =
        texts.iter().map(|text| (width(text), text.lines().collect())).collect();
    let height = blocks.iter().map(|(_, lines)| lines.len()).max().unwrap_or(0);
    let line = |row: usize| {
        let cells = blocks.iter().map(|(width, lines)| {
            let cell = lines.get(row).unwrap_or(&"");
            format!("{cell}{}", " ".repeat(width - cell.chars().count() + 3))
        });
        cells.collect::<String>().trim_end().to_owned()
    };
    (0..height).map(line).collect::<Vec<_>>().join("\n")
}
