//! `format!` and its kin. Rust's own formatter does the work, on the real type of each value.

use std::cell::Cell;
use std::fmt::{self, Write};

use crate::callback::{call_function, shape_of, with_pointer};
use crate::code::Tag;
use crate::convert::{Give, owned};
use crate::fault::{Fault, Result, type_mismatch, unsupported};
use crate::host::{defer, halt, room_for};
use crate::integer::as_real;
use crate::place::load;
use crate::value::Value;

/// Which trait a placeholder asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Display,
    Debug,
    LowerExp,
    UpperExp,
    Binary,
    Octal,
    LowerHex,
    UpperHex,
}

impl Style {
    pub const ALL: [Self; 8] = [
        Self::Display,
        Self::Debug,
        Self::LowerExp,
        Self::UpperExp,
        Self::Binary,
        Self::Octal,
        Self::LowerHex,
        Self::UpperHex,
    ];
}

pub fn text(value: &Value, style: Style) -> Result<String> {
    let mut out = Bounded(String::new());
    write!(out, "{}", Styled(value, style)).map_err(|_| type_mismatch())?;
    Ok(out.0)
}

/// Lists share their items, so a small one can have an enormous text.
struct Bounded(String);

impl Write for Bounded {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        room_for((self.0.len() + text.len()) as u64, 4).map_err(refuse)?;
        self.0.push_str(text);
        if halt().is_raised() { Err(fmt::Error) } else { Ok(()) }
    }
}

fn refuse(fault: Box<Fault>) -> fmt::Error {
    defer(fault);
    fmt::Error
}

/// The flags of a plain `{}`: a space to fill with, and no alignment.
const DEFAULT_FLAGS: u32 = 0x6000_0020;

/// Fills in a template in the compiler's encoding, which `core::fmt::Arguments` describes. Each
/// argument is a pair of a [`Style`]'s index and a value, or else is a width or a precision.
pub fn fill(mut template: &[u8], arguments: &[Value]) -> Result<String> {
    fn cut<'a>(rest: &mut &'a [u8], length: usize) -> Result<&'a [u8]> {
        rest.split_off(..length).ok_or_else(type_mismatch)
    }
    fn number(rest: &mut &[u8], length: usize) -> Result<usize> {
        Ok(cut(rest, length)?.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte)))
    }
    let (mut out, mut position) = (Bounded(String::new()), 0);
    loop {
        let first = number(&mut template, 1)?;
        if first == 0 {
            return Ok(out.0);
        }
        if first <= 0x80 {
            let length = if first == 0x80 { number(&mut template, 2)? } else { first };
            out.0 += &String::from_utf8_lossy(cut(&mut template, length)?);
            continue;
        }
        // A placeholder, whose first byte says which of its fields follow.
        let has = |bit: u8| first >> bit & 1 == 1;
        let flags = if has(0) { number(&mut template, 4)? as u32 } else { DEFAULT_FLAGS };
        let mut count = |is_present: bool, is_argument: bool| {
            if !is_present {
                return Ok(0);
            }
            let field = number(&mut template, 2)?;
            if !is_argument {
                return Ok(field);
            }
            owned::<usize>(arguments.get(field).ok_or_else(type_mismatch)?.clone())
        };
        let (width, precision) = (count(has(1), has(4))?, count(has(2), has(5))?);
        if has(3) {
            position = number(&mut template, 2)?;
        }
        let argument = arguments.get(position).ok_or_else(type_mismatch)?.clone();
        let (style, value): (usize, Value) = owned(argument)?;
        position += 1;
        write_placeholder(&mut out, Styled(&value, Style::ALL[style]), flags, width, precision)?;
    }
}

thread_local! {
    /// What `{:x?}` asks for.
    static DEBUG_OF_INTEGERS: Cell<Style> = const { Cell::new(Style::Debug) };
    /// Whether the placeholder has a width. If not, the real formatter is given a width of 0.
    static HAS_WIDTH: Cell<bool> = const { Cell::new(false) };
}

/// Stands for the fill while the text is made, since a format's fill cannot be a variable.
const FILL: char = '\u{10ffff}';

fn write_placeholder(
    out: &mut Bounded,
    value: Styled,
    flags: u32,
    width: usize,
    digits: usize,
) -> Result<()> {
    let has = |bit: u8| flags >> bit & 1 == 1;
    let outer_debug = DEBUG_OF_INTEGERS.replace(if has(25) {
        Style::LowerHex
    } else if has(26) {
        Style::UpperHex
    } else {
        Style::Debug
    });
    let outer_has_width = HAS_WIDTH.replace(has(27));
    /// Makes every format that the choices allow, and uses the one that the flags choose.
    macro_rules! choose {
        ($($chosen:literal)*; $test:expr => $yes:literal else $no:literal, $($rest:tt)*) => {
            if $test { choose!($($chosen)* $yes; $($rest)*) } else { choose!($($chosen)* $no; $($rest)*) }
        };
        ($($chosen:literal)*; flags) => {
            choose!($($chosen)*; has(21) => "+" else "", has(23) => "#" else "", has(24) => "0" else "",)
        };
        ($($chosen:literal)*;) => {
            match has(28) {
                true => write!(out, concat!("{0:", $($chosen,)* "1$.2$}"), value, width, digits),
                false => write!(out, concat!("{0:", $($chosen,)* "1$}"), value, width),
            }
        };
    }
    let start = out.0.len();
    let written = match flags >> 29 & 3 {
        0 => choose!("\u{10ffff}<"; flags),
        1 => choose!("\u{10ffff}>"; flags),
        2 => choose!("\u{10ffff}^"; flags),
        _ => choose!(""; flags),
    };
    DEBUG_OF_INTEGERS.set(outer_debug);
    HAS_WIDTH.set(outer_has_width);
    if width > 0 {
        let fill = char::from_u32(flags & 0x1f_ffff).unwrap_or(' ');
        let filled = out.0.split_off(start).replace(FILL, fill.encode_utf8(&mut [0; 4]));
        out.0 += &filled;
    }
    written.map_err(|_| type_mismatch())
}

#[derive(Clone, Copy)]
struct Styled<'a>(&'a Value, Style);

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Styled(self, Style::Debug), f)
    }
}

impl fmt::Display for Styled<'_> {
    #[allow(clippy::unnecessary_cast, reason = "the cast is needed for all types but one")]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(value, mut style) = *self;
        if style == Style::Debug && value.as_int().is_some() {
            style = DEBUG_OF_INTEGERS.get();
        }
        macro_rules! with {
            ($real:expr; $($Trait:ident)*) => {
                match style {
                    Style::Display => fmt::Display::fmt($real, f),
                    Style::Debug => fmt::Debug::fmt($real, f),
                    $(Style::$Trait => fmt::$Trait::fmt($real, f),)*
                    #[allow(unreachable_patterns)]
                    _ => Err(fmt::Error),
                }
            };
        }
        match value {
            Value::Bool(truth) => with!(truth;),
            Value::Char(letter) => with!(letter;),
            Value::Str(text) => with!(text.as_str();),
            Value::F32(float) => with!(float; LowerExp UpperExp),
            Value::F64(float) => with!(float; LowerExp UpperExp),
            Value::Big(big) => with!(&**big; Binary Octal LowerHex UpperHex),
            Value::Int(..) | Value::Wide(..) => {
                let (int, bits) = value.as_int().ok_or(fmt::Error)?;
                as_real!(int, T => with!(&(bits as T); LowerExp UpperExp Binary Octal LowerHex UpperHex))
            }
            Value::List(_) | Value::Part(_) => {
                fmt::Debug::fmt(value.items().unwrap_or_default(), f)
            }
            Value::Deque(items) => fmt::Debug::fmt(items, f),
            Value::Heap(items) => fmt::Debug::fmt(items, f),
            Value::Map(map) if map.is_set => {
                f.debug_set().entries(map.iter().map(|(key, _)| key)).finish()
            }
            Value::Map(map) => f.debug_map().entries(map.iter()).finish(),
            Value::Bare(_) | Value::Record(..) => record(value, style, f),
            Value::Native(native) if style == Style::Display => {
                native.display().ok_or(fmt::Error)?.fmt(f)
            }
            Value::Native(native) => native.debug().ok_or(fmt::Error)?.fmt(f),
            Value::Slot(_) | Value::Pointer(_) => {
                fmt::Display::fmt(&Styled(&load(value).map_err(refuse)?, style), f)
            }
            // Only `to_uppercase` and its kin have this form.
            Value::Iterator(letters) if style == Style::Display => {
                (**letters).clone().try_for_each(|letter| write!(f, "{}", Styled(&letter, style)))
            }
            Value::Iterator(_) => {
                Err(refuse(unsupported("showing an iterator that is not collected")))
            }
            Value::Gone | Value::Closure(_) => Err(fmt::Error),
        }
    }
}

fn record(value: &Value, style: Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (tag, fields) = value.parts().ok_or(fmt::Error)?;
    let (name, names): (&str, &[String]) = match (shape_of(tag), tag) {
        (Some(shape), _) => {
            let method = if style == Style::Display { shape.display } else { shape.debug };
            if let Some(method) = method {
                return call_users_fmt(method, value, f);
            }
            let variant = &shape.variants[usize::from(tag.variant)];
            (&variant.name, &variant.fields)
        }
        (_, Tag::TUPLE) if fields.is_empty() => return f.pad("()"),
        (_, Tag::TUPLE) => ("", &[]),
        (_, Tag::NONE) => ("None", &[]),
        (_, Tag::SOME) => ("Some", &[]),
        (_, Tag::OK) => ("Ok", &[]),
        (_, Tag::ERR) => ("Err", &[]),
        (_, Tag::LESS) => ("Less", &[]),
        (_, Tag::EQUAL) => ("Equal", &[]),
        (_, Tag::GREATER) => ("Greater", &[]),
        (_, Tag::CONTINUE) => ("Continue", &[]),
        (_, Tag::BREAK) => ("Break", &[]),
        (_, Tag::REVERSE) => ("Reverse", &[]),
        _ => {
            return match (tag, fields) {
                (Tag::RANGE, [start, end]) => fmt::Debug::fmt(&(start..end), f),
                (Tag::INCLUSIVE, [start, end]) => fmt::Debug::fmt(&(start..=end), f),
                (Tag::FROM, [start]) => fmt::Debug::fmt(&(start..), f),
                (Tag::TO, [end]) => fmt::Debug::fmt(&(..end), f),
                (Tag::TO_INCLUSIVE, [end]) => fmt::Debug::fmt(&(..=end), f),
                (Tag::FULL, _) => f.write_str(".."),
                _ => Err(fmt::Error),
            };
        }
    };
    if names.is_empty() {
        let mut out = f.debug_tuple(name);
        for field in fields {
            out.field(field);
        }
        out.finish()
    } else {
        let mut out = f.debug_struct(name);
        for (field_name, field) in names.iter().zip(fields) {
            out.field(field_name, field);
        }
        out.finish()
    }
}

/// Runs a `fmt` method of the user's, which adds pieces to a list, and then writes those.
fn call_users_fmt(method: u32, value: &Value, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let width = f.width().filter(|_| HAS_WIDTH.get());
    let flags = [width.give(), f.precision().give(), f.alternate().give(), f.sign_plus().give()];
    let mut pieces = Value::list(vec![flags.give()]);
    with_pointer(&mut pieces, |out| call_function(method, [value.clone(), out])).map_err(refuse)?;
    for piece in pieces.items().unwrap_or_default().iter().skip(1) {
        if let Value::Str(text) = piece {
            f.write_str(text)?;
        } else {
            let (style, argument): (usize, Value) = owned(piece.clone()).map_err(refuse)?;
            fmt::Display::fmt(&Styled(&argument, Style::ALL[style]), f)?;
        }
    }
    Ok(())
}
