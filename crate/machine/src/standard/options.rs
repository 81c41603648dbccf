//! `Option`, `Result`, `Ordering` and `bool`.

use std::cmp::Ordering;

use super::gathering::default;
use crate::builtin::{Table, builtins, real};
use crate::code::Tag;
use crate::convert::{Give, owned};
use crate::fault::{Result, panicked, type_mismatch};
use crate::format::{Style, text};
use crate::iteration::{Callee, Iter};
use crate::marshal::impl_native;
use crate::place::{child, load, replace};
use crate::value::{Key, Value};

impl_native! { std::str::ParseBoolError: Clone Debug Display PartialEq; }

type Maybe = Option<Value>;
type Either = std::result::Result<Value, Value>;

fn unwrap_failed(message: &str, cause: &Value) -> Result<Value> {
    Err(panicked(format!("{message}: {}", text(cause, Style::Debug)?)))
}

fn fill(pointer: &Value, make: impl FnOnce() -> Value) -> Result<Value> {
    if let Value::Bare(Tag::NONE) = load(pointer)? {
        replace(pointer, Some(make()).give())?;
    }
    Ok(child(pointer, Key::At(0)))
}

/// The variant that a pointer points to, with a pointer in place of what it holds.
fn as_mut(pointer: &Value) -> Result<Value> {
    Ok(match load(pointer)? {
        Value::Record(tag, _) => Value::record(tag, [child(pointer, Key::At(0))]),
        none => none,
    })
}

pub fn add(table: &mut Table) {
    builtins! { table, "Option Result";
        "as_ref"(value: Value) => value;
        // A `&T` is already the value, but a `&mut T` must be followed.
        "as_deref copied cloned"(value: Value) => match value.parts() {
            Some((tag @ (Tag::SOME | Tag::OK), [inner])) if inner.is_pointer() => {
                Value::record(tag, [load(inner)?])
            }
            _ => value,
        };
        "iter iter_mut"(items: Iter) => items.0;
        "is_some is_ok"(value: Value) => matches!(value, Value::Record(Tag::SOME | Tag::OK, _));
        "is_none is_err"(value: Value) => !matches!(value, Value::Record(Tag::SOME | Tag::OK, _));
        "as_mut"(pointer: Value) => as_mut(&pointer)?;
        "as_deref_mut"(pointer: Value) => {
            let value = load(&pointer)?;
            match value.parts() {
                Some((Tag::SOME | Tag::OK, [inner])) if inner.is_pointer() => value,
                _ => as_mut(&pointer)?,
            }
        };
        "flatten"(value: Value) => match value.parts().ok_or_else(type_mismatch)? {
            (Tag::SOME | Tag::OK, [inner]) => inner.clone(),
            _ => value,
        };
    }
    builtins! { table, "Option";
        "unwrap"(value: Maybe) => {
            value.ok_or_else(|| panicked("called `Option::unwrap()` on a `None` value"))?
        };
        "expect"(value: Maybe, message: &str) => value.ok_or_else(|| panicked(message))?;
        "unwrap_or"(value: Maybe, other: Value) => value.unwrap_or(other);
        "unwrap_or_else"(value: Maybe, f: Callee) => value.unwrap_or_else(|| f.call([]));
        "unwrap_or_default"(value: Maybe) [to] => value.map_or_else(|| default(to), Ok)?;
        "map"(value: Maybe, f: Callee) => value.map(|inner| f.call([inner]));
        "map_or"(value: Maybe, other: Value, f: Callee) => {
            value.map_or(other, |inner| f.call([inner]))
        };
        "map_or_else"(value: Maybe, other: Callee, f: Callee) => {
            value.map_or_else(|| other.call([]), |inner| f.call([inner]))
        };
        "inspect"(value: Maybe, f: Callee) => value.inspect(|inner| drop(f.call([inner.clone()])));
        "is_some_and"(value: Maybe, f: Callee) => value.is_some_and(|inner| f.test(&inner));
        "is_none_or"(value: Maybe, f: Callee) => value.is_none_or(|inner| f.test(&inner));
        "filter"(value: Maybe, f: Callee) => value.filter(|inner| f.test(inner));
        "and"(value: Maybe, other: Maybe) => value.and(other);
        "and_then"(value: Maybe, f: Callee) => value.and_then(|inner| f.option([inner]));
        "or"(value: Maybe, other: Maybe) => value.or(other);
        "or_else"(value: Maybe, f: Callee) => value.or_else(|| f.option([]));
        "xor"(value: Maybe, other: Maybe) => value.xor(other);
        "zip"(value: Maybe, other: Maybe) => value.zip(other);
        "unzip"(value: Option<(Value, Value)>) => value.unzip();
        "ok_or"(value: Maybe, error: Value) => value.ok_or(error);
        "ok_or_else"(value: Maybe, f: Callee) => value.ok_or_else(|| f.call([]));
        "transpose"(value: Option<Either>) => value.transpose();
        "take"(pointer: Value) => replace(&pointer, Value::Bare(Tag::NONE))?;
        "replace"(pointer: Value, new: Value) => replace(&pointer, Some(new).give())?;
        "insert"(pointer: Value, new: Value) => {
            replace(&pointer, Some(new).give())?;
            child(&pointer, Key::At(0))
        };
        "get_or_insert"(pointer: Value, new: Value) => fill(&pointer, || new)?;
        "get_or_insert_with"(pointer: Value, f: Callee) => fill(&pointer, || f.call([]))?;
    }
    builtins! { table, "Result";
        "unwrap"(value: Either) => {
            let message = "called `Result::unwrap()` on an `Err` value";
            value.or_else(|error| unwrap_failed(message, &error))?
        };
        "expect"(value: Either, message: &str) => {
            value.or_else(|error| unwrap_failed(message, &error))?
        };
        "unwrap_err"(value: Either) => match value {
            Ok(inner) => unwrap_failed("called `Result::unwrap_err()` on an `Ok` value", &inner)?,
            Err(error) => error,
        };
        "expect_err"(value: Either, message: &str) => match value {
            Ok(inner) => unwrap_failed(message, &inner)?,
            Err(error) => error,
        };
        "unwrap_or"(value: Either, other: Value) => value.unwrap_or(other);
        "unwrap_or_else"(value: Either, f: Callee) => value.unwrap_or_else(|error| f.call([error]));
        "unwrap_or_default"(value: Either) [to] => value.or_else(|_| default(to))?;
        "ok"(value: Either) => value.ok();
        "err"(value: Either) => value.err();
        "map"(value: Either, f: Callee) => value.map(|inner| f.call([inner]));
        "map_err"(value: Either, f: Callee) => value.map_err(|error| f.call([error]));
        "map_or"(value: Either, other: Value, f: Callee) => {
            value.map_or(other, |inner| f.call([inner]))
        };
        "map_or_else"(value: Either, other: Callee, f: Callee) => {
            value.map_or_else(|error| other.call([error]), |inner| f.call([inner]))
        };
        "inspect"(value: Either, f: Callee) => value.inspect(|inner| drop(f.call([inner.clone()])));
        "inspect_err"(value: Either, f: Callee) => {
            value.inspect_err(|error| drop(f.call([error.clone()])))
        };
        "is_ok_and"(value: Either, f: Callee) => value.is_ok_and(|inner| f.test(&inner));
        "is_err_and"(value: Either, f: Callee) => value.is_err_and(|error| f.test(&error));
        "and"(value: Either, other: Either) => value.and(other);
        "and_then"(value: Either, f: Callee) => match value {
            Ok(inner) => f.call([inner]),
            failure => failure.give(),
        };
        "or"(value: Either, other: Either) => value.or(other);
        "or_else"(value: Either, f: Callee) => match value {
            Err(error) => f.call([error]),
            success => success.give(),
        };
        "transpose"(value: Either) => match value {
            Ok(inner) => owned::<Maybe>(inner)?.map(Ok),
            Err(error) => Some(Err(error)),
        };
    }
    real! { table, "Ordering", Ordering, Give::give;
        (): reverse is_eq is_ne is_lt is_le is_gt is_ge;
        (other: Ordering): then;
    }
    builtins! { table, "Ordering";
        "then_with"(first: Ordering, f: Callee) => {
            if first.is_eq() { f.call([]) } else { first.give() }
        };
    }
    builtins! { table, "bool";
        "then"(truth: bool, f: Callee) => truth.then(|| f.call([]));
        "then_some"(truth: bool, value: Value) => truth.then_some(value);
        "from_str"(text: &str) => text.parse::<bool>();
    }
}
