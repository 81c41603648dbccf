//! How values look, in a notebook and as plain text.
//!
//! A generic function is compiled again in every cell that calls it. So each one here only turns
//! its arguments into plain types, and leaves the work to a function that is compiled once.

mod abridge;
mod bijections;
mod chart;
mod diagram;
mod grid;
mod identities;
mod layout;
mod lists;
mod markup;
mod numbers;
mod pentagon;
mod remainders;
mod results;
mod rules;
mod series;
mod show;
mod superscripts;
mod table;

pub use chart::{Chart, Plottable, chart};
pub use diagram::{Diagram, diagram};
pub use grid::GridView;
pub use layout::{Row, View, beside, captioned, gallery, marked_if, stack};
pub(crate) use markup::{escape, label, lines};
pub use numbers::binary;
pub use pentagon::pentagon;
pub use remainders::remainder_grid;
pub(crate) use show::show_as;
pub use show::{STYLESHEET, Show};
pub(crate) use superscripts::{lowered, raise, superscript};
pub use table::{Table, table};

/// The kernel falls back on `Debug` when a cell's last line uses up a variable, so for these it
/// is the plain-text form.
macro_rules! debug_as_text {
    ($($Type:ty),*) => {$(
        impl std::fmt::Debug for $Type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(&self.to_text())
            }
        }
    )*};
}
debug_as_text!(Chart, Diagram, GridView, Table, View);
