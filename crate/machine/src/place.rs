//! The stack, and finding a place in it by index, field or pointer.

use std::cell::Cell;
use std::mem::take;
use std::ops::Range;
use std::rc::Rc;

use smallvec::SmallVec;

use crate::code::Tag;
use crate::fault::{Fault, Result, panicked, type_mismatch, unsupported};
use crate::value::{Key, Pointer, Value};

thread_local! {
    /// The stack rests here while compiled code runs, which may follow a pointer or call a closure.
    static STACK: Cell<Vec<Value>> = const { Cell::new(Vec::new()) };
}

/// Runs compiled code, with the stack where that can find it.
#[inline(always)]
pub fn outside<T>(stack: &mut Vec<Value>, work: impl FnOnce() -> T) -> T {
    std::mem::forget(STACK.replace(take(stack)));
    let result = work();
    std::mem::forget(std::mem::replace(stack, STACK.take()));
    result
}

/// Gives compiled code the stack, and puts it back even after a panic.
#[inline(always)]
pub fn inside<T>(work: impl FnOnce(&mut Vec<Value>) -> T) -> T {
    struct Held(Vec<Value>);
    impl Drop for Held {
        #[inline(always)]
        fn drop(&mut self) {
            STACK.set(take(&mut self.0));
        }
    }
    work(&mut Held(STACK.take()).0)
}

/// What a pointer points to.
pub fn load(pointer: &Value) -> Result<Value> {
    inside(|stack| read(stack, pointer))
}

/// Changes what a pointer points to. The work must not call a closure or follow a pointer.
#[inline]
pub fn edit<T>(pointer: &Value, work: impl FnOnce(&mut Value) -> Result<T>) -> Result<T> {
    inside(|stack| work(target(stack, pointer)?))
}

/// Puts a value where a pointer points, and returns what was there.
pub fn replace(pointer: &Value, new: Value) -> Result<Value> {
    edit(pointer, |old| Ok(std::mem::replace(old, new)))
}

/// As [`edit`], for a pointer to a list or a slice.
pub fn edit_items<T>(pointer: &Value, work: impl FnOnce(&mut [Value]) -> T) -> Result<T> {
    inside(|stack| {
        let items = whole_target(stack, pointer)?.list_mut()?;
        let range = window(pointer).unwrap_or(0..items.len());
        Ok(work(items.get_mut(range).ok_or_else(type_mismatch)?))
    })
}

/// As [`edit`], for work that may do anything. The value is away from its place meanwhile.
pub fn lend<T>(pointer: &Value, work: impl FnOnce(&mut Value) -> T) -> Result<T> {
    let mut value = edit(pointer, |value| Ok(take(value)))?;
    let result = work(&mut value);
    replace(pointer, value)?;
    Ok(result)
}

/// A pointer to a field, an item or a slice of what a pointer points to.
pub fn narrow(pointer: &Value, index: &Value) -> Result<Value> {
    inside(|stack| point_into(stack, pointer, index))
}

pub fn child(pointer: &Value, key: Key) -> Value {
    let mut longer = expand(pointer);
    longer.path.push(match (key, longer.window.take()) {
        (Key::At(position), Some(window)) => Key::At(window.start + position),
        (key, _) => key,
    });
    Value::Pointer(Rc::new(longer))
}

fn expand(pointer: &Value) -> Pointer {
    match pointer {
        Value::Pointer(pointer) => (**pointer).clone(),
        Value::Slot(slot) => Pointer { slot: *slot, path: SmallVec::new(), window: None },
        _ => Pointer { slot: u32::MAX, path: SmallVec::new(), window: None },
    }
}

fn window(pointer: &Value) -> Option<Range<usize>> {
    match pointer {
        Value::Pointer(pointer) => pointer.window.clone(),
        _ => None,
    }
}

pub fn point_into(stack: &[Value], pointer: &Value, index: &Value) -> Result<Value> {
    let whole = read(stack, pointer)?;
    match element(&whole, index)? {
        Value::Part(part) if index.parts().is_some() => {
            Ok(Value::Pointer(Rc::new(Pointer { window: Some(part.1.clone()), ..expand(pointer) })))
        }
        _ => match index {
            Value::Int(_, position) => Ok(child(pointer, Key::At(*position as usize))),
            _ => Err(unsupported("changing part of a string in place")),
        },
    }
}

pub fn read(stack: &[Value], pointer: &Value) -> Result<Value> {
    let found = match pointer {
        Value::Slot(slot) => stack.get(*slot as usize),
        Value::Pointer(pointer) => {
            let root = stack.get(pointer.slot as usize).ok_or_else(type_mismatch)?;
            pointer.path.iter().try_fold(root, |value, key| match (value, key) {
                (Value::Record(_, fields), Key::At(position)) => fields.get(*position),
                (Value::Deque(items), Key::At(position)) => items.get(*position),
                (_, Key::At(position)) => value.items()?.get(*position),
                (Value::Map(map), Key::Entry(key)) => map.get(key),
                _ => None,
            })
        }
        _ => None,
    };
    let found = found.ok_or_else(type_mismatch)?;
    match window(pointer) {
        Some(range) => found.slice(range),
        None => Ok(found.clone()),
    }
}

#[inline]
pub fn target<'a>(stack: &'a mut [Value], pointer: &Value) -> Result<&'a mut Value> {
    if window(pointer).is_some() { Err(type_mismatch()) } else { whole_target(stack, pointer) }
}

#[inline]
fn whole_target<'a>(stack: &'a mut [Value], pointer: &Value) -> Result<&'a mut Value> {
    let found = match pointer {
        Value::Slot(slot) => stack.get_mut(*slot as usize),
        Value::Pointer(pointer) => {
            let root = stack.get_mut(pointer.slot as usize).ok_or_else(type_mismatch)?;
            pointer.path.iter().try_fold(root, |value, key| match (value, key) {
                (value, Key::At(position)) => part_mut(value, *position),
                (Value::Map(map), Key::Entry(key)) => Rc::make_mut(map).get_mut(key),
                _ => None,
            })
        }
        _ => None,
    };
    found.ok_or_else(type_mismatch)
}

/// A field or an item, to be changed.
#[inline(always)]
pub fn part_mut(value: &mut Value, position: usize) -> Option<&mut Value> {
    match value {
        Value::List(items) => Rc::make_mut(items).get_mut(position),
        Value::Record(_, fields) => Rc::make_mut(fields).get_mut(position),
        Value::Deque(items) => Rc::make_mut(items).get_mut(position),
        _ => value.list_mut().ok()?.get_mut(position),
    }
}

/// `whole[index]`, with Rust's own panics.
pub fn element(whole: &Value, index: &Value) -> Result<Value> {
    let position = || index.as_int().map(|(_, bits)| bits as u64);
    let at = |position: u64| usize::try_from(position).unwrap_or(usize::MAX);
    match (whole, position()) {
        (Value::Map(map), _) => {
            map.get(index).cloned().ok_or_else(|| panicked("no entry found for key"))
        }
        (Value::Deque(items), Some(position)) => {
            items.get(at(position)).cloned().ok_or_else(|| panicked("Out of bounds access"))
        }
        (Value::Str(text), _) => {
            let range = span(index, text.len())?;
            Ok(Value::Str(Rc::new(text[range].into())))
        }
        (_, Some(position)) => {
            let items = whole.items().ok_or_else(type_mismatch)?;
            items.get(at(position)).cloned().ok_or_else(|| out_of_bounds(items.len(), position))
        }
        _ => {
            let items = whole.items().ok_or_else(type_mismatch)?;
            let range = span(index, items.len())?;
            // An inclusive range has its own words for a bad end.
            if let Some((Tag::INCLUSIVE | Tag::TO_INCLUSIVE, _)) = index.parts() {
                let _ = &items[range.start..=range.end - 1];
            }
            whole.slice(range)
        }
    }
}

#[cold]
pub fn out_of_bounds(length: usize, position: u64) -> Box<Fault> {
    panicked(format!("index out of bounds: the len is {length} but the index is {position}"))
}

/// Any kind of range of positions, in something of this length. It may not fit.
pub fn span(range: &Value, length: usize) -> Result<Range<usize>> {
    let (tag, ends) = range.parts().ok_or_else(type_mismatch)?;
    let end = |index: usize, past: u128| {
        let (_, bits) = ends.get(index).and_then(Value::as_int).ok_or_else(type_mismatch)?;
        usize::try_from(bits + past).map_err(|_| unsupported("a range that ends so far away"))
    };
    Ok(match tag {
        Tag::RANGE => end(0, 0)?..end(1, 0)?,
        Tag::INCLUSIVE => end(0, 0)?..end(1, 1)?,
        Tag::FROM => end(0, 0)?..length,
        Tag::TO => 0..end(0, 0)?,
        Tag::TO_INCLUSIVE => 0..end(0, 1)?,
        Tag::FULL => 0..length,
        _ => return Err(type_mismatch()),
    })
}
