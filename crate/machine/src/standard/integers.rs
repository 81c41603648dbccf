//! The methods and constants of the built-in integers.

use crate::arithmetic::overflow;
use crate::builtin::{Table, builtins, real};
use crate::code::Int;
use crate::convert::Give;
use crate::fault::{Result, panicked};
use crate::marshal::impl_native;
use crate::value::Value;

impl_native! {
    std::num::ParseIntError: Clone Debug Display PartialEq;
    std::num::TryFromIntError: Clone Debug Display PartialEq;
}

/// `isize` and `usize` are worked on as `i64` and `u64`. This gives a result its own type back.
fn as_size<const IS_SIZE: bool>(result: impl Give) -> Value {
    let result = result.give();
    match (&result, result.as_int()) {
        _ if !IS_SIZE => result,
        (_, Some((Int::I64, bits))) => Value::int(Int::Isize, bits),
        (_, Some((Int::U64, bits))) => Value::int(Int::Usize, bits),
        (Value::Record(tag, fields), _) => Value::record(*tag, fields.iter().map(as_size::<true>)),
        _ => result,
    }
}

fn or_overflow<T>(result: Option<T>, verb: &str) -> Result<T> {
    result.ok_or_else(|| overflow(verb))
}

macro_rules! integers {
    ($table:ident, $signed:ident; $($owner:literal $T:ty, $Other:ty, $is_size:literal;)*) => {$(
        real! { $table, $owner, $T, as_size::<$is_size>;
            (): count_ones count_zeros leading_zeros trailing_zeros leading_ones trailing_ones
                swap_bytes reverse_bits isqrt ilog2 ilog10 checked_ilog2 checked_ilog10 checked_neg
                wrapping_neg overflowing_neg to_be_bytes to_le_bytes;
            (other: $T): checked_add checked_sub checked_mul checked_div checked_rem
                checked_div_euclid checked_rem_euclid wrapping_add wrapping_sub wrapping_mul
                wrapping_div wrapping_rem saturating_add saturating_sub saturating_mul
                saturating_div overflowing_add overflowing_sub overflowing_mul overflowing_div
                div_euclid rem_euclid abs_diff midpoint ilog checked_ilog;
            (count: u32): checked_pow wrapping_pow saturating_pow overflowing_pow checked_shl
                checked_shr wrapping_shl wrapping_shr overflowing_shl overflowing_shr rotate_left
                rotate_right;
        }
        builtins! { $table, $owner;
            "MIN min_value"() => as_size::<$is_size>(<$T>::MIN);
            "MAX max_value"() => as_size::<$is_size>(<$T>::MAX);
            "BITS"() => <$T>::BITS;
            "pow"(base: $T, exponent: u32) => {
                as_size::<$is_size>(or_overflow(base.checked_pow(exponent), "multiply")?)
            };
            "from_str_radix"(text: &str, radix: u32) => {
                as_size::<$is_size>(<$T>::from_str_radix(text, radix))
            };
            "from_str"(text: &str) => as_size::<$is_size>(text.parse::<$T>());
        }
        integers!(@ $signed $table, $owner, $T, $Other, $is_size);
    )*};
    (@ signed $table:ident, $owner:literal, $T:ty, $Other:ty, $is_size:literal) => {
        real! { $table, $owner, $T, as_size::<$is_size>;
            (): signum is_positive is_negative unsigned_abs checked_abs wrapping_abs saturating_abs
                saturating_neg checked_isqrt cast_unsigned;
            (other: $Other): checked_add_unsigned checked_sub_unsigned;
        }
        builtins! { $table, $owner;
            "abs"(number: $T) => as_size::<$is_size>(or_overflow(number.checked_abs(), "negate")?);
        }
    };
    (@ unsigned $table:ident, $owner:literal, $T:ty, $Other:ty, $is_size:literal) => {
        real! { $table, $owner, $T, as_size::<$is_size>;
            (): is_power_of_two checked_next_power_of_two cast_signed;
            (other: $T): div_ceil is_multiple_of checked_next_multiple_of;
            (other: $Other): checked_add_signed wrapping_add_signed saturating_add_signed;
        }
        builtins! { $table, $owner;
            "next_power_of_two"(number: $T) => {
                as_size::<$is_size>(or_overflow(number.checked_next_power_of_two(), "add")?)
            };
            "next_multiple_of"(number: $T, of: $T) => match of {
                0 => {
                    return Err(panicked(
                        "attempt to calculate the remainder with a divisor of zero",
                    ));
                }
                _ => as_size::<$is_size>(or_overflow(number.checked_next_multiple_of(of), "add")?),
            };
        }
    };
}

pub fn add(table: &mut Table) {
    integers! { table, signed;
        "i8" i8, u8, false;
        "i16" i16, u16, false;
        "i32" i32, u32, false;
        "i64" i64, u64, false;
        "i128" i128, u128, false;
        "isize" i64, u64, true;
    }
    integers! { table, unsigned;
        "u8" u8, i8, false;
        "u16" u16, i16, false;
        "u32" u32, i32, false;
        "u64" u64, i64, false;
        "u128" u128, i128, false;
        "usize" u64, i64, true;
    }
    real! { table, "u8", u8, Give::give;
        (): is_ascii is_ascii_digit is_ascii_alphabetic is_ascii_alphanumeric is_ascii_lowercase
            is_ascii_uppercase is_ascii_punctuation is_ascii_whitespace to_ascii_lowercase
            to_ascii_uppercase;
    }
}
