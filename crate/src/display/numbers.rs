//! Numbers: whole, huge, floating, estimated, and in binary.

use num_bigint::{BigInt, BigUint};

use super::layout::View;
use super::markup::note;
use super::show::{Show, show_as};
use crate::error::OrRefuse;
use crate::limits::{self, SHOWN_ITEMS};
use crate::math::asymptotic::Estimate;
use crate::math::bignum::print::to_decimal;
use crate::math::count::rademacher::Decimal;
use crate::whole::Whole;

/// Digits shown of a number that stands alone, and of one in a list or table.
const ALONE: usize = 120;
const INLINE: usize = 48;

/// The number, or its two ends and a remark on its length.
fn abridge(text: String, room: usize) -> (String, Option<String>) {
    let digits = text.trim_start_matches('-').len();
    if digits <= room {
        return (text, None);
    }
    let end = room / 4;
    let ends = format!("{}…{}", &text[..text.len() - digits + end], &text[text.len() - end..]);
    (ends, Some(format!("(abridged: {digits} digits)")))
}

fn text((number, remark): (String, Option<String>)) -> String {
    remark.map_or(number.clone(), |remark| format!("{number} {remark}"))
}

fn html((number, remark): (String, Option<String>)) -> String {
    let number = number.replace('-', "−");
    remark.map_or(number.clone(), |remark| format!("{number} {}", note(&remark)))
}

impl Show for BigInt {
    fn to_text(&self) -> String {
        text(abridge(to_decimal(self), ALONE))
    }

    fn to_html(&self) -> String {
        format!("<div class=\"fe-value\">{}</div>", html(abridge(to_decimal(self), ALONE)))
    }

    fn to_inline_text(&self) -> String {
        text(abridge(to_decimal(self), INLINE))
    }

    fn to_inline_html(&self) -> String {
        html(abridge(to_decimal(self), INLINE))
    }
}

macro_rules! integers {
    ($($integer:ty)*) => {$( show_as!([] $integer, |value| BigInt::from(*value)); )*};
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
show_as!([] BigUint, |value| BigInt::from(value.clone()));

macro_rules! floats {
    ($($float:ty)*) => {$(
        /// A whole number is written with its exact digits, so that rounding errors can be seen.
        impl Show for $float {
            fn to_text(&self) -> String {
                match self.abs() {
                    size if size < 1e30 && size.fract() == 0.0 => format!("{self:.0}"),
                    1e-6..1e30 => self.to_string(),
                    _ => format!("{self:e}"),
                }
            }

            fn to_inline_html(&self) -> String {
                self.to_text().replace('-', "−")
            }
        }
    )*};
}
floats!(f32 f64);

show_as!([] Decimal, |value| {
    let full = value.to_string();
    let (whole, fraction) = full.split_at(full.len() - 4);
    let (whole, remark) = abridge(whole.into(), INLINE);
    let parts = (whole + fraction, remark);
    View::inline(text(parts.clone()), html(parts))
});

impl Show for Estimate {
    fn to_text(&self) -> String {
        match self.scientific() {
            (_, power @ 0..6) => format!("{:.*}", 5 - power as usize, self.to_f64()),
            _ => self.to_string(),
        }
    }

    fn to_inline_html(&self) -> String {
        match self.scientific() {
            (_, ..6) => self.to_text().replace('-', "−"),
            (digits, power) => format!("{digits}&#8239;×&#8239;10<sup>{power}</sup>"),
        }
    }
}

/// A number in binary, with the bits after the first `kept` marked: those that a floating-point
/// type has no room for. An `f64` keeps 53 and an `f32` keeps 24.
///
/// ```
/// use ferrers::prelude::*;
/// assert_eq!(binary(&big(45), 4).to_text(), "1011[01]");
/// ```
///
/// # Panics
/// If `kept` is negative, or the number has more than 200,000 bits.
#[track_caller]
pub fn binary(value: &BigInt, kept: impl Whole) -> View {
    SHOWN_ITEMS.allow(value.bits()).or_refuse();
    let kept = limits::at_least("the number of bits kept", 0, kept).or_refuse();
    let bits = format!("{value:b}");
    let sign = usize::from(bits.starts_with('-'));
    let (head, tail) = bits.split_at(kept.saturating_add(sign).min(bits.len()));
    let (text, html) = match tail {
        "" => (head.into(), head.into()),
        _ => (format!("{head}[{tail}]"), format!("{head}<span class=\"fe-mark\">{tail}</span>")),
    };
    View::inline(text, format!("<span class=\"fe-bits\">{html}</span>"))
}
