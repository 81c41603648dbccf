//! What runs an iterator.

use std::cmp::Ordering;

use super::gathering::{collect, total};
use crate::builtin::{Table, builtins};
use crate::code::{Arithmetic, Tag, Type};
use crate::convert::{Give, owned};
use crate::fault::{Result, type_mismatch};
use crate::iteration::{Callee, Iter};
use crate::order::compare;
use crate::place::lend;
use crate::value::Value;

/// Works on the iterator that a pointer points to.
fn through<T>(pointer: &Value, work: impl FnOnce(&mut Iter) -> T) -> Result<T> {
    lend(pointer, |value| {
        let mut items = Iter(std::mem::take(value));
        let result = work(&mut items);
        *value = items.0;
        result
    })
}

fn collect_pair(to: &Type, (a, b): (Vec<Value>, Vec<Value>)) -> Result<(Value, Value)> {
    match to {
        Type::Record(_, both) if let [first, second] = &both[..] => {
            Ok((collect(first, &mut a.into_iter())?, collect(second, &mut b.into_iter())?))
        }
        _ => Err(type_mismatch()),
    }
}

fn try_fold(
    items: &mut Iter,
    to: &Type,
    first: Value,
    mut step: impl FnMut(Value, Value) -> Value,
) -> Value {
    let mut so_far = first;
    for item in items {
        let result = step(so_far, item);
        match result.parts() {
            Some((Tag::SOME | Tag::OK | Tag::CONTINUE, [inner])) => so_far = inner.clone(),
            _ => return result,
        }
    }
    // Stable Rust allows only these and `ControlFlow`.
    let success = match to {
        Type::Option(_) => Tag::SOME,
        Type::Result(_) => Tag::OK,
        _ => Tag::CONTINUE,
    };
    Value::record(success, [so_far])
}

pub fn add(table: &mut Table) {
    builtins! { table, "Iterator";
        "next"(items: Value) => through(&items, Iter::next)?;
        "nth"(items: Value, skipped: usize) => through(&items, |items| items.nth(skipped))?;
        "any"(items: Value, f: Callee) => {
            through(&items, |items| items.any(|item| f.call([item]) == true.give()))?
        };
        "all"(items: Value, f: Callee) => {
            through(&items, |items| items.all(|item| f.call([item]) == true.give()))?
        };
        "find"(items: Value, f: Callee) => {
            through(&items, |items| items.find(|item| f.test(item)))?
        };
        "find_map"(items: Value, f: Callee) => {
            through(&items, |items| items.find_map(|item| f.option([item])))?
        };
        "position"(items: Value, f: Callee) => {
            through(&items, |items| items.position(|item| f.test(&item)))?
        };
        "rposition"(items: Value, f: Callee) => {
            through(&items, |items| items.rposition(|item| f.test(&item)))?
        };
        "try_fold"(items: Value, first: Value, f: Callee) [to] => {
            through(&items, |items| {
                try_fold(items, to, first, |so_far, item| f.call([so_far, item]))
            })?
        };
        "try_for_each"(items: Value, f: Callee) [to] => {
            through(&items, |items| try_fold(items, to, Value::UNIT, |_, item| f.call([item])))?
        };
        "size_hint"(items: Value) => Iter(items).size_hint();
        "count"(items: Iter) => {
            Value::Int(crate::code::Int::Usize, items.fold(0, |count, _| count + 1))
        };
        "last"(items: Iter) => items.fold(None, |_, item| Some(item));
        "for_each"(items: Iter, f: Callee) => items.for_each(|item| drop(f.call([item])));
        "fold"(items: Iter, first: Value, f: Callee) => {
            items.fold(first, |so_far, item| f.call([so_far, item]))
        };
        "reduce"(items: Iter, f: Callee) => items.reduce(|so_far, item| f.call([so_far, item]));
        "sum"(items: Iter) [to] => total(Arithmetic::Add, to, &mut items)?;
        "product"(items: Iter) [to] => total(Arithmetic::Mul, to, &mut items)?;
        "collect"(items: Iter) [to] => collect(to, &mut items)?;
        "partition"(items: Iter, f: Callee) [to] => {
            collect_pair(to, items.partition(|item| f.test(item)))?
        };
        "unzip"(items: Iter) [to] => {
            collect_pair(to, items.map(owned::<(Value, Value)>).collect::<Result<_>>()?)?
        };
        "max"(items: Iter) => items.max();
        "min"(items: Iter) => items.min();
        "max_by"(items: Iter, f: Callee) => items.max_by(|a, b| f.order(a, b));
        "min_by"(items: Iter, f: Callee) => items.min_by(|a, b| f.order(a, b));
        "max_by_key"(items: Iter, f: Callee) => items.max_by_key(|item| f.call([item.clone()]));
        "min_by_key"(items: Iter, f: Callee) => items.min_by_key(|item| f.call([item.clone()]));
        "eq"(items: Iter, others: Iter) => items.eq(others);
        "ne"(items: Iter, others: Iter) => items.ne(others);
        "cmp"(items: Iter, others: Iter) => items.cmp(others);
        "is_sorted"(items: Iter) => {
            items.is_sorted_by(|a, b| compare(a, b).is_some_and(Ordering::is_le))
        };
    }
    builtins! { table, "FromIterator"; "from_iter"(items: Iter) [to] => collect(to, &mut items)?; }
    builtins! { table, "ExactSizeIterator"; "len"(items: Value) => Iter(items).len(); }
    builtins! { table, "DoubleEndedIterator";
        "next_back"(items: Value) => through(&items, Iter::next_back)?;
        "nth_back"(items: Value, skipped: usize) => {
            through(&items, |items| items.nth_back(skipped))?
        };
        "rfind"(items: Value, f: Callee) => {
            through(&items, |items| items.rfind(|item| f.test(item)))?
        };
        "rfold"(items: Iter, first: Value, f: Callee) => {
            items.rfold(first, |so_far, item| f.call([so_far, item]))
        };
    }
}
