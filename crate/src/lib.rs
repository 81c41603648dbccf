//! Integer partitions, exactly: the companion to the book *Ferrers*.
//!
//! ```
//! use ferrers::prelude::*;
//!
//! assert_eq!(p(100), big(190_569_292));
//! assert_eq!(partitions(4).to_text(), "4, 3+1, 2+2, 2+1+1, 1+1+1+1");
//!
//! let x = Series::x(7);
//! let euler = Series::product((1..=7).map(|k| 1 - x.pow(k)), 7);
//! assert_eq!(euler.to_string(), "1 - x - x^2 + x^5 + x^7 + O(x^8)");
//! ```
//!
//! # Conventions
//!
//! - Counts are [`BigInt`]s, which are signed, so that recurrences may subtract.
//! - Arguments may be of any built-in integer type ([`Whole`]).
//! - There is one partition of 0, the empty one, and none of a negative number.
//! - A request outside a function's stated limit is refused. The function panics with the text of
//!   an [`Error`], which a notebook prints under the cell. Functions whose names begin with `try_`
//!   return that error instead.
//! - Results implement [`Show`], which gives them a notebook form and a plain-text form.

mod display;
mod error;
pub mod exercises;
mod limits;
mod math;
mod parallel;
mod watch;
mod whole;
mod words;

pub use error::Error;
pub use num_bigint;
pub use prelude::*;
pub use {display::Plottable, display::Row, display::STYLESHEET, whole::Whole};

/// Everything that the book uses: `use ferrers::prelude::*;`.
pub mod prelude {
    pub use crate::display::{
        Chart, Diagram, GridView, Show, Table, View, beside, binary, captioned, chart, diagram,
        gallery, marked_if, pentagon, remainder_grid, stack, table,
    };
    pub use crate::exercises::{
        Counted, Feedback, Question, answer, check, check_function, exercise, question,
    };
    pub use crate::math::asymptotic::{Estimate, hardy_ramanujan, stirling};
    pub use crate::math::bignum::print::to_decimal;
    pub use crate::math::bijection::{Bijection, Trace};
    pub use crate::math::classes::{Classes, classes};
    pub use crate::math::congruence::{Congruence, CongruenceFinder};
    pub use crate::math::count::rademacher::{Decimal, Rademacher};
    pub use crate::math::count::{p, p_table, p_table_mod, try_p, try_p_table, try_p_table_mod};
    pub use crate::math::factorial::factorial;
    pub use crate::math::grid::{D_table, Grid, d_table, h_table, p_mn_table, q_mn_table};
    pub use crate::math::identities::catalogue::{Identity, catalogue};
    pub use crate::math::identities::finding::Finding;
    pub use crate::math::identities::period::Period;
    pub use crate::math::identities::product::Product;
    pub use crate::math::identities::search::{Search, SearchOptions};
    pub use crate::math::identities::space::Space;
    pub use crate::math::integer::{big, digits, log10, ratio};
    pub use crate::math::listing::{Partitions, partitions, visit_partitions};
    pub use crate::math::partition::{Partition, partition};
    pub use crate::math::pentagonal::{pentagonal, pentagonal_index, pentagonals_up_to};
    pub use crate::math::programs::{
        Printout, ProgramStep, program_1, program_1_exact, program_1_steps, table_program,
        table_program_exact, table_program_steps,
    };
    pub use crate::math::restricted::{
        D, d, e, e_table, h, o, o_table, p_mn, p_set, p_set_table, q, q_mn, q_table,
    };
    pub use crate::math::rule::breach::Breach;
    pub use crate::math::rule::comparison::Comparison;
    pub use crate::math::rule::listing::Listing;
    pub use crate::math::rule::numbering::Numbering;
    pub use crate::math::rule::numbers::Amount;
    pub use crate::math::rule::{Rule, at_least, at_most, between, exactly, other_than, rule};
    pub use crate::math::series::{Series, euler_product, partition_series};
    pub use num_bigint::BigInt;
}
