//! `VecDeque` and `BinaryHeap`.

use super::gathering::default;
use crate::builtin::{Table, builtins};
use crate::convert::Arg;
use crate::fault::Result;
use crate::iteration::{Callee, Iter, listed};
use crate::place::{child, edit, lend, span};
use crate::value::{Key, Value};

type Deque = std::collections::VecDeque<Value>;
type Heap = std::collections::BinaryHeap<Value>;

/// A pointer to the item whose position is found from the length, if there is one.
fn item(pointer: &Value, position: impl FnOnce(usize) -> usize) -> Result<Option<Value>> {
    let length = edit(pointer, |items| Ok(<&Deque>::from_value(items)?.len()))?;
    let position = position(length);
    Ok((position < length).then(|| child(pointer, Key::At(position))))
}

pub fn add(table: &mut Table) {
    builtins! { table, "VecDeque BinaryHeap";
        "new with_capacity"() [to] => default(to)?;
        "iter iter_mut"(items: Iter) => items.0;
    }
    builtins! { table, "VecDeque";
        "len"(items: &Deque) => items.len();
        "is_empty"(items: &Deque) => items.is_empty();
        "front"(items: &Deque) => items.front();
        "back"(items: &Deque) => items.back();
        "get"(items: &Deque, position: usize) => items.get(position);
        "contains"(items: &Deque, wanted: Value) => items.contains(&wanted);
        "front_mut"(pointer: Value) => item(&pointer, |_| 0)?;
        "back_mut"(pointer: Value) => item(&pointer, |length| length.wrapping_sub(1))?;
        "get_mut"(pointer: Value, position: usize) => item(&pointer, |_| position)?;
        "push_back"(&mut items: Deque, item: Value) => items.push_back(item);
        "push_front"(&mut items: Deque, item: Value) => items.push_front(item);
        "pop_back"(&mut items: Deque) => items.pop_back();
        "pop_front"(&mut items: Deque) => items.pop_front();
        "insert"(&mut items: Deque, position: usize, item: Value) => items.insert(position, item);
        "remove"(&mut items: Deque, position: usize) => items.remove(position);
        "swap"(&mut items: Deque, a: usize, b: usize) => items.swap(a, b);
        "clear"(&mut items: Deque) => items.clear();
        "truncate"(&mut items: Deque, length: usize) => items.truncate(length);
        "rotate_left"(&mut items: Deque, places: usize) => items.rotate_left(places);
        "rotate_right"(&mut items: Deque, places: usize) => items.rotate_right(places);
        "drain"(&mut items: Deque, range: Value) => listed(items.drain(span(&range, items.len())?));
        "retain"(pointer: Value, f: Callee) => {
            lend(&pointer, |items| {
                <&mut Deque>::from_value(items).map(|items| items.retain(|item| f.test(item)))
            })??
        };
    }
    builtins! { table, "BinaryHeap";
        "len"(items: &Heap) => items.len();
        "is_empty"(items: &Heap) => items.is_empty();
        "peek"(items: &Heap) => items.peek();
        "into_vec"(items: &Heap) => items.as_slice();
        "into_sorted_vec"(items: &Heap) => items.clone().into_sorted_vec();
        "push"(&mut items: Heap, item: Value) => items.push(item);
        "pop"(&mut items: Heap) => items.pop();
        "clear"(&mut items: Heap) => items.clear();
    }
}
