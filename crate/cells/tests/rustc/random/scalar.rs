//! The scalar types and their literals.

use std::fmt;

use super::writer::Writer;

#[derive(Clone, Copy, PartialEq)]
pub enum Scalar {
    Integer { name: &'static str, bits: u32 },
    Float(&'static str),
    Bool,
}

const fn integer(name: &'static str, bits: u32) -> Scalar {
    Scalar::Integer { name, bits }
}

pub const U32: Scalar = integer("u32", 32);
pub const USIZE: Scalar = integer("usize", 64);
pub const FLOATS: [Scalar; 2] = [Scalar::Float("f32"), Scalar::Float("f64")];
pub const INTEGERS: [Scalar; 12] = [
    integer("i8", 8),
    integer("i16", 16),
    integer("i32", 32),
    integer("i64", 64),
    integer("i128", 128),
    integer("isize", 64),
    integer("u8", 8),
    integer("u16", 16),
    U32,
    integer("u64", 64),
    integer("u128", 128),
    USIZE,
];

impl Scalar {
    pub fn is_integer(self) -> bool {
        matches!(self, Self::Integer { .. })
    }

    pub fn is_signed_integer(self) -> bool {
        matches!(self, Self::Integer { name, .. } if name.starts_with('i'))
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Integer { name, .. } | Self::Float(name) => name,
            Self::Bool => "bool",
        })
    }
}

impl Writer {
    /// A constant without a suffix, so that its type must be inferred. Extremes are common.
    pub fn literal(&mut self, ty: Scalar) -> String {
        match ty {
            Scalar::Bool => self.chance(50).to_string(),
            Scalar::Float(_) => match self.below(10) {
                0 => format!("{ty}::{}", self.pick(&["MAX", "EPSILON", "INFINITY", "NAN"])),
                1 | 2 => self.pick(&["0.0", "-0.0", "0.1", "0.5", "2.5", "-1.5", "1e16"]).into(),
                3 => {
                    format!("{}.{}e{}", self.below(10), self.below(99), self.below(60) as i32 - 30)
                }
                _ => format!("{}.{}", self.below(600) as i32 - 200, self.below(1000)),
            },
            Scalar::Integer { bits, .. } => {
                let signed = ty.is_signed_integer();
                let sign = if signed && self.chance(35) { "-" } else { "" };
                let large = self.bits() >> (128 - bits + u32::from(signed));
                match self.below(10) {
                    0 => format!("{ty}::{}", self.pick(&["MIN", "MAX"])),
                    1 => format!("{large:#x}"),
                    2 | 3 => format!("{sign}{}", large >> self.below(bits as usize)),
                    _ => format!("{sign}{}", self.below(20)),
                }
            }
        }
    }
}
