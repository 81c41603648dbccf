//! The built-in integer types.

use serde::{Deserialize, Serialize};

/// One of them. `Isize` and `Usize` have 64 bits wherever the machine runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[expect(missing_docs, reason = "they are Rust's own names")]
pub enum Int {
    I8,
    I16,
    I32,
    I64,
    I128,
    Isize,
    U8,
    U16,
    U32,
    U64,
    U128,
    Usize,
}

const WIDTHS: [u32; 6] = [8, 16, 32, 64, 128, 64];

/// For each type, the part of its range that an `i64` can hold.
const RANGES: [(i64, i64); 12] = {
    let (mut ranges, mut index) = ([(0, 0); 12], 0);
    while index < 6 {
        let spare = 64_u32.saturating_sub(WIDTHS[index]);
        ranges[index] = (i64::MIN >> spare, i64::MAX >> spare);
        ranges[index + 6] = (0, i64::MAX >> spare.saturating_sub(1));
        index += 1;
    }
    ranges
};

impl Int {
    /// Its width.
    pub fn bits(self) -> u32 {
        WIDTHS[self as usize % 6]
    }

    /// Whether it has negative values.
    pub fn is_signed(self) -> bool {
        (self as usize) < 6
    }

    /// Its greatest value.
    pub fn max(self) -> u128 {
        u128::MAX >> (128 - self.bits() + u32::from(self.is_signed()))
    }

    #[inline(always)]
    pub(crate) fn holds(self, value: i64) -> bool {
        let (least, most) = RANGES[self as usize];
        least <= value && value <= most
    }

    /// What `as` makes of these bits, extended again to 128.
    pub(crate) fn wrap(self, bits: u128) -> u128 {
        let spare = 128 - self.bits();
        match self.is_signed() {
            true => (((bits << spare) as i128) >> spare) as u128,
            false => bits << spare >> spare,
        }
    }
}

/// Evaluates the body with `$T` as the real type that behaves as this [`Int`] does.
macro_rules! as_real {
    ($int:expr, $T:ident => $body:expr) => {
        $crate::integer::as_real!(@ $int, $T, $body, I8 i8 I16 i16 I32 i32 I64 i64 I128 i128
            Isize i64 U8 u8 U16 u16 U32 u32 U64 u64 U128 u128 Usize u64)
    };
    (@ $int:expr, $T:ident, $body:expr, $($Name:ident $real:ty)*) => {
        match $int {
            $($crate::integer::Int::$Name => { type $T = $real; $body })*
        }
    };
}
pub(crate) use as_real;
