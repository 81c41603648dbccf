//! The traits that many types share, and the free functions of `cmp` and `mem`.

use std::ops::Bound;

use super::gathering::{collect, default, extend};
use super::maps::bounds;
use crate::arithmetic::cast;
use crate::builtin::{Table, builtins};
use crate::code::{Relation, Tag, Type};
use crate::convert::{Give, owned};
use crate::fault::{Result, type_mismatch, unsupported};
use crate::format::{Style, text};
use crate::integer::as_real;
use crate::iteration::{Callee, Iter, iterate};
use crate::order::{compare, holds};
use crate::place::{lend, replace};
use crate::value::Value;

fn convert(from: Value, to: &Type) -> Result<Value> {
    match (&from, to) {
        (_, Type::Int(_) | Type::F32 | Type::F64 | Type::Char) => cast(&from, to),
        (_, Type::Big) => from.to_big().map(Value::Big),
        (Value::Char(letter), Type::Str) => Ok(letter.to_string().give()),
        (Value::Str(text), Type::List) => Ok(text.as_bytes().give()),
        (Value::Str(_), Type::Str) | (Value::Bool(_), Type::Bool) => Ok(from),
        (_, Type::List | Type::Deque | Type::Heap | Type::Map { .. }) => {
            collect(to, &mut iterate(from)?)
        }
        (Value::Record(Tag::TUPLE, fields), Type::Array(..)) => Ok(fields[..].give()),
        (Value::List(items), Type::Record(Tag::TUPLE, _)) => {
            Ok(Value::record(Tag::TUPLE, items.to_vec()))
        }
        (_, Type::Option(_)) => Ok(Some(from).give()),
        _ => Err(unsupported("this conversion")),
    }
}

/// `try_from`, into a built-in integer. `keeps` is whether the error of a `BigInt` carries it.
fn narrow(from: &Value, to: &Type, keeps: bool) -> Result<Value> {
    let Type::Result(inner) = to else { return Err(type_mismatch()) };
    let Type::Int(int) = **inner else { return Err(unsupported("this conversion")) };
    let big = &*from.to_big()?;
    #[allow(clippy::unnecessary_cast, reason = "it is needed for all types but one")]
    let narrowed =
        as_real!(int, T => T::try_from(big).map(|number| Value::int(int, number as u128)));
    Ok(match (narrowed, from) {
        (Ok(number), _) => Ok::<_, ()>(number).give(),
        (Err(_), Value::Big(_)) if keeps => u8::try_from(big.clone()).give(),
        (Err(error), Value::Big(_)) => Err::<(), _>(error).give(),
        (Err(_), _) => u8::try_from(-1).give(),
    })
}

fn within(range: &Value, item: &Value) -> Result<bool> {
    let (start, end) = bounds(range)?;
    let fits = |bound, open, closed| match bound {
        Bound::Included(edge) => holds(closed, item, edge),
        Bound::Excluded(edge) => holds(open, item, edge),
        Bound::Unbounded => true,
    };
    Ok(fits(start, Relation::Gt, Relation::Ge) && fits(end, Relation::Lt, Relation::Le))
}

pub fn add(table: &mut Table) {
    builtins! { table, "convert"; "identity"(value: Value) => value; }
    builtins! { table, "Default"; "default"() [to] => default(to)?; }
    builtins! { table, "ToString"; "to_string"(value: Value) => text(&value, Style::Display)?; }
    builtins! { table, "From"; "from"(value: Value) [to] => convert(value, to)?; }
    builtins! { table, "TryFrom";
        "try_from"(value: Value) [to] => narrow(&value, to, true)?;
        "try_from_reference"(value: Value) [to] => narrow(&value, to, false)?;
    }
    builtins! { table, "Extend";
        "extend"(pointer: Value, items: Iter) => {
            lend(&pointer, |whole| extend(whole, &mut items))??
        };
    }
    builtins! { table, "PartialOrd"; "partial_cmp"(a: Value, b: Value) => compare(&a, &b); }
    builtins! { table, "Ord cmp";
        "cmp"(a: Value, b: Value) => a.cmp(&b);
        "max"(a: Value, b: Value) => a.max(b);
        "min"(a: Value, b: Value) => a.min(b);
        "max_by_key"(a: Value, b: Value, f: Callee) => {
            std::cmp::max_by_key(a, b, |candidate| f.call([candidate.clone()]))
        };
        "min_by_key"(a: Value, b: Value, f: Callee) => {
            std::cmp::min_by_key(a, b, |candidate| f.call([candidate.clone()]))
        };
        "clamp"(value: Value, least: Value, most: Value) => match value {
            Value::Int(..) | Value::Wide(..) | Value::Char(_) if least > most => {
                panic!("min > max. min = {least:?}, max = {most:?}")
            }
            _ => value.clamp(least, most),
        };
    }
    builtins! { table, "mem";
        "drop"(value: Value) => drop(value);
        "replace"(pointer: Value, new: Value) => replace(&pointer, new)?;
        "take"(pointer: Value) [to] => replace(&pointer, default(to)?)?;
        "swap"(a: Value, b: Value) => {
            let old_a = replace(&a, Value::Gone)?;
            let old_b = replace(&b, old_a)?;
            replace(&a, old_b)?;
        };
    }
    builtins! { table, "Range RangeInclusive RangeFrom RangeTo RangeToInclusive";
        "contains"(range: Value, item: Value) => within(&range, &item)?;
    }
    builtins! { table, "Range";
        "is_empty"(range: (Value, Value)) => !holds(Relation::Lt, &range.0, &range.1);
    }
    builtins! { table, "RangeInclusive";
        "new"(start: Value, end: Value) => Value::record(Tag::INCLUSIVE, [start, end]);
        "is_empty"(range: (Value, Value)) => !holds(Relation::Le, &range.0, &range.1);
        "start"(range: Value) => owned::<(Value, Value)>(range)?.0;
        "end"(range: Value) => owned::<(Value, Value)>(range)?.1;
    }
}
