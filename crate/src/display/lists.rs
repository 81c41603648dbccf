//! Values that hold other values: lists, tuples, options, and results with their errors.

use super::abridge::FirstItems;
use super::layout::{Row, View, in_a_row};
use super::markup::{escape, lines, note};
use super::show::{Show, show_as};
use crate::error::Error;
use crate::math::listing::Partitions;

/// Items between commas or, if they are sentences, one to a line.
pub(super) fn list(items: impl IntoIterator<Item = impl Show>) -> View {
    with_separators(FirstItems::of(items, inline))
}

fn inline(value: &dyn Show) -> (String, String) {
    (value.to_inline_text(), value.to_inline_html())
}

fn with_separators(FirstItems { mut texts, mut htmls, remark }: FirstItems) -> View {
    if texts.is_empty() {
        return View::inline("(none)".into(), note("(none)"));
    }
    let are_sentences = texts.iter().any(|text| text.contains(' ') && !text.starts_with('('));
    if let Some(remark) = remark {
        texts.push(format!("… {remark}"));
        htmls.push(format!("… {}", note(&remark)));
    }
    if are_sentences {
        return View::inline(texts.join("\n"), lines(htmls));
    }
    let html = format!(
        "<span class=\"fe-item\">{}</span>",
        htmls.join(",</span> <span class=\"fe-item\">")
    );
    View::inline(texts.join(", "), html)
}

show_as!([T: Show] [T], |items| list(items));
show_as!([T: Show] Vec<T>, |items| list(items));
show_as!([T: Show, const N: usize] [T; N], |items| list(items));
show_as!([] Partitions, |partitions| list(partitions.clone()));
show_as!([] Error, |error| {
    let html = format!("<span class=\"fe-code fe-text\">{}</span>", escape(&error.to_string()));
    View::inline(error.to_string(), html)
});
show_as!([T: Show] Option<T>, |option| option.as_ref().map_or_else(|| View::of(&"none"), View::of));
show_as!([T: Show] Result<T, Error>, |result| result.as_ref().map_or_else(View::of, View::of));

/// Small values in parentheses; pictures and tables side by side.
fn tuple(entries: &[&dyn Show]) -> View {
    if entries.iter().any(|entry| entry.to_inline_text().contains('\n')) {
        return in_a_row(entries);
    }
    let join = |form: fn(&dyn Show) -> String| {
        format!("({})", entries.iter().map(|&entry| form(entry)).collect::<Vec<_>>().join(", "))
    };
    View::inline(join(|entry| entry.to_inline_text()), join(|entry| entry.to_inline_html()))
}

macro_rules! tuples {
    ($last:ident) => {};
    ($first:ident $($rest:ident)+) => {
        impl<$first: Show, $($rest: Show),+> Row for ($first, $($rest),+) {
            #[expect(non_snake_case, reason = "the type names double as variables")]
            fn entries(&self) -> Vec<&dyn Show> {
                let ($first, $($rest),+) = self;
                vec![$first, $($rest),+]
            }
        }
        show_as!([$first: Show, $($rest: Show),+] ($first, $($rest),+), |row| tuple(&row.entries()));
        tuples!($($rest)+);
    };
}
tuples!(A B C D E F G H I J K L);
