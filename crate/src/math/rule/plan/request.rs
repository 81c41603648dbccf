//! Which counts are wanted.

#[derive(Clone, Copy)]
pub(in crate::math::rule) struct Request {
    pub(in crate::math::rule) n: u64,
    /// Whether the counts for all that comes before n are wanted too.
    pub(in crate::math::rule) is_table: bool,
    pub(in crate::math::rule) modulus: Option<u64>,
}

impl Request {
    /// The first n whose count is wanted.
    pub(super) fn first(self) -> u64 {
        if self.is_table { 0 } else { self.n }
    }
}
