//! What makes one iterator from another, or from nothing.

use std::any::Any;
use std::iter::{self, Peekable};
use std::rc::Rc;

use crate::builtin::{Table, builtins};
use crate::callback::with_pointer;
use crate::code::Int;
use crate::convert::Give;
use crate::fault::{Result, type_mismatch};
use crate::host::or_defer;
use crate::iteration::{Callee, Iter, boxed, forward, iterate, lazy, listed};
use crate::place::lend;
use crate::stages::{Stage, then};
use crate::value::Value;

fn inner(items: Value) -> Iter {
    Iter(or_defer(iterate(items).map(|items| items.0)))
}

fn with_peekable<T>(pointer: &Value, work: impl FnOnce(&mut Peekable<Iter>) -> T) -> Result<T> {
    lend(pointer, |value| match value {
        Value::Iterator(lazy) => {
            (&mut **Rc::make_mut(lazy) as &mut dyn Any).downcast_mut().map(work)
        }
        _ => None,
    })?
    .ok_or_else(type_mismatch)
}

pub fn add(table: &mut Table) {
    builtins! { table, "Iterator";
        "by_ref copied cloned"(items: Value) => items;
        "map"(items: Iter, f: Callee) => then(items, Stage::Map(f));
        "filter"(items: Iter, f: Callee) => then(items, Stage::Filter(f));
        "filter_map"(items: Iter, f: Callee) => {
            boxed(items.filter_map(move |item| f.option([item])))
        };
        "flat_map"(items: Iter, f: Callee) => {
            boxed(items.flat_map(move |item| inner(f.call([item]))))
        };
        "flatten"(items: Iter) => boxed(items.flat_map(inner));
        "inspect"(items: Iter, f: Callee) => {
            boxed(items.inspect(move |item| drop(f.call([item.clone()]))))
        };
        "enumerate"(items: Iter) => lazy(items.enumerate());
        "zip"(items: Iter, others: Iter) => lazy(items.zip(others));
        "chain"(items: Iter, others: Iter) => boxed(items.chain(others));
        "rev"(items: Iter) => boxed(items.rev());
        "fuse"(items: Iter) => boxed(items.fuse());
        "peekable"(items: Iter) => boxed(items.peekable());
        "skip"(items: Iter, count: usize) => boxed(items.skip(count));
        "step_by"(items: Iter, step: usize) => boxed(items.step_by(step));
        "take"(items: Iter, count: u64) => {
            boxed(items.take(count.try_into().unwrap_or(usize::MAX)))
        };
        "cycle"(items: Iter) => forward(items.cycle());
        "take_while"(items: Iter, f: Callee) => forward(items.take_while(move |item| f.test(item)));
        "skip_while"(items: Iter, f: Callee) => forward(items.skip_while(move |item| f.test(item)));
        "map_while"(items: Iter, f: Callee) => {
            forward(items.map_while(move |item| f.option([item])))
        };
        "scan"(items: Iter, state: Value, f: Callee) => forward(items.scan(state, move |state, item| {
            with_pointer(state, |pointer| f.option([pointer, item]))
        }));
    }
    builtins! { table, "IntoIterator"; "into_iter"(items: Iter) => items.0; }
    builtins! { table, "Peekable";
        "peek"(items: Value) => with_peekable(&items, |items| items.peek().cloned())?;
        "next_if"(items: Value, f: Callee) => {
            with_peekable(&items, |items| items.next_if(|item| f.test(item)))?
        };
        "next_if_eq"(items: Value, wanted: Value) => {
            with_peekable(&items, |items| items.next_if_eq(&wanted))?
        };
    }
    builtins! { table, "iter";
        "empty"() => listed([(); 0]);
        "once"(item: Value) => listed([item]);
        "repeat"(item: Value) => boxed(iter::repeat(item));
        "repeat_n"(item: Value, count: usize) => boxed(iter::repeat_n(item, count));
        "repeat_with"(f: Callee) => forward(iter::repeat_with(move || f.call([])));
        "from_fn"(f: Callee) => forward(iter::from_fn(move || f.option([])));
        "successors"(first: Option<Value>, f: Callee) => {
            forward(iter::successors(first, move |item| f.option([item.clone()])))
        };
        "zip"(items: Iter, others: Iter) => lazy(items.zip(others));
    }
    builtins! { table, "array";
        "from_fn"(f: Callee) [to] => match to {
            crate::code::Type::Array(_, length) => {
                let indices = 0..crate::host::room_for(*length, size_of::<Value>())? as i64;
                indices
                    .map(|index| f.call([Value::Int(Int::Usize, index)]))
                    .collect::<Vec<_>>()
                    .give()
            }
            _ => return Err(type_mismatch()),
        };
    }
}
