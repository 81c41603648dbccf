//! What a `Vec` has beyond a slice.

use super::gathering::repeated;
use crate::builtin::{Table, builtins};
use crate::callback::with_pointer;
use crate::convert::Give;
use crate::fault::Result;
use crate::host::room_for;
use crate::iteration::{Callee, Iter, listed};
use crate::place::{lend, span};
use crate::value::Value;

type List = Vec<Value>;

/// Changes a `Vec` by work that may call closures.
fn with_list<T>(pointer: &Value, work: impl FnOnce(&mut List) -> T) -> Result<T> {
    lend(pointer, |list| list.list_mut().map(work))?
}

pub fn add(table: &mut Table) {
    builtins! { table, "vec"; "from_elem"(item: Value, count: u64) => repeated(item, count)?; }
    builtins! { table, "Vec";
        "new"() => List::new();
        "with_capacity"(count: u64) => room_for(count, 1).map(|_| List::new())?;
        "reserve"(&mut items: List, more: u64) => room_for(more, 1).map(drop)?;
        "shrink_to_fit"(&mut items: List) => items.shrink_to_fit();
        "push"(&mut items: List, item: Value) => items.push(item);
        "pop"(&mut items: List) => items.pop();
        "insert"(&mut items: List, position: usize, item: Value) => items.insert(position, item);
        "remove"(&mut items: List, position: usize) => items.remove(position);
        "swap_remove"(&mut items: List, position: usize) => items.swap_remove(position);
        "clear"(&mut items: List) => items.clear();
        "truncate"(&mut items: List, length: usize) => items.truncate(length);
        "resize"(&mut items: List, length: u64, item: Value) => {
            items.resize(room_for(length, size_of::<Value>())?, item)
        };
        "extend_from_slice"(&mut items: List, more: &[Value]) => items.extend_from_slice(more);
        "extend_from_within"(&mut items: List, range: Value) => {
            items.extend_from_within(span(&range, items.len())?)
        };
        "split_off"(&mut items: List, position: usize) => items.split_off(position);
        "drain"(&mut items: List, range: Value) => listed(items.drain(span(&range, items.len())?));
        "dedup"(pointer: Value) => with_list(&pointer, List::dedup)?;
        "append"(pointer: Value, other: Value) => {
            let more = with_list(&other, std::mem::take)?;
            with_list(&pointer, |items| items.extend(more))?
        };
        "splice"(pointer: Value, range: Value, new: Iter) => {
            with_list(&pointer, |items| {
                span(&range, items.len()).map(|range| listed(items.splice(range, new)))
            })??
        };
        "retain"(pointer: Value, f: Callee) => {
            with_list(&pointer, |items| items.retain(|item| f.test(item)))?
        };
        "retain_mut"(pointer: Value, f: Callee) => {
            with_list(&pointer, |items| {
                items.retain_mut(|item| with_pointer(item, |item| f.test(&item)))
            })?
        };
        "dedup_by_key"(pointer: Value, f: Callee) => {
            with_list(&pointer, |items| {
                items.dedup_by_key(|item| with_pointer(item, |item| f.call([item])))
            })?
        };
        "dedup_by"(pointer: Value, f: Callee) => with_list(&pointer, |items| {
            items.dedup_by(|a, b| {
                with_pointer(a, |a| with_pointer(b, |b| f.call([a, b]) == true.give()))
            })
        })?;
    }
}
