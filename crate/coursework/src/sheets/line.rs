//! Saying where in a sheet file a mistake is.

use std::ops::Range;

/// Names the line on which a span of the file begins.
pub type Line<'a> = &'a dyn Fn(Range<usize>) -> String;
