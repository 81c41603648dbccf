//! Showing only the first items of a long list, and saying so.

use super::show::Show;
use crate::words::with_commas;

/// The most items that a list or gallery shows.
const SHOWN: usize = 60;

/// As many of the items as are shown, and a remark if there are more.
pub(super) fn first_items<T>(items: &[T]) -> (&[T], Option<String>) {
    let total = items.len();
    (&items[..total.min(SHOWN)], (total > SHOWN).then(|| abridged((total, Some(total)))))
}

/// `total` is an iterator's hint of its size.
fn abridged(total: (usize, Option<usize>)) -> String {
    match total {
        (least, Some(most)) if least == most => {
            format!("(abridged: the first {SHOWN} of {})", with_commas(most as u128))
        }
        _ => format!("(abridged: the first {SHOWN})"),
    }
}

/// The text and HTML of as many items as are shown, and a remark if there are more.
#[derive(Default)]
pub(super) struct FirstItems {
    pub texts: Vec<String>,
    pub htmls: Vec<String>,
    pub remark: Option<String>,
}

/// Gives a value's text and HTML, in one of their two sizes.
type Forms = fn(&dyn Show) -> (String, String);

impl FirstItems {
    pub fn of(items: impl IntoIterator<Item = impl Show>, forms: Forms) -> Self {
        let (mut first, items) = (Self::default(), items.into_iter());
        let total = items.size_hint();
        for item in items {
            if !first.add(&item, forms, total) {
                break;
            }
        }
        first
    }

    /// Returns whether there was room.
    fn add(&mut self, item: &dyn Show, forms: Forms, total: (usize, Option<usize>)) -> bool {
        if self.texts.len() < SHOWN {
            let (text, html) = forms(item);
            self.texts.push(text);
            self.htmls.push(html);
            return true;
        }
        self.remark = Some(abridged(total));
        false
    }
}
