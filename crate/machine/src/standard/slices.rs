//! The methods of slices and arrays, which a `Vec` has too.

use std::cmp::Ordering;
use std::ops::Range;

use crate::builtin::{Table, builtins};
use crate::code::Tag;
use crate::convert::{Give, owned};
use crate::fault::{Result, type_mismatch};
use crate::host::room_for;
use crate::iteration::{Callee, Iter, boxed, listed};
use crate::order::compare;
use crate::place::{child, edit_items, narrow, span};
use crate::value::{Key, Value};

fn length(list: &Value) -> Result<usize> {
    match list.is_pointer() {
        true => edit_items(list, |items| items.len()),
        false => Ok(list.items().ok_or_else(type_mismatch)?.len()),
    }
}

/// An item of a list, or a pointer to it from a pointer to the list. So one builtin serves as
/// both `first` and `first_mut`.
fn item(list: &Value, position: usize) -> Result<Option<Value>> {
    Ok((position < length(list)?).then(|| match list.items() {
        Some(items) => items[position].clone(),
        None => child(list, Key::At(position)),
    }))
}

/// As [`item`], for a slice.
fn part(list: &Value, range: Range<usize>) -> Result<Value> {
    match list.is_pointer() {
        true => narrow(list, &Value::record(Tag::RANGE, [range.start.give(), range.end.give()])),
        false => list.slice(range),
    }
}

/// The slices that a real method cuts from a list as long as this one.
fn pieces(list: &Value, cut: impl FnOnce(&[u8]) -> Vec<&[u8]>) -> Result<Value> {
    let model = vec![0; length(list)?];
    let mut parts = Vec::new();
    for piece in cut(&model) {
        let start = piece.as_ptr().addr() - model.as_ptr().addr();
        parts.push(part(list, start..start + piece.len())?);
    }
    Ok(listed(parts))
}

/// Rearranges a list by work that may call closures.
fn rearrange(pointer: &Value, work: impl FnOnce(&mut [Value])) -> Result<()> {
    let mut items = edit_items(pointer, |items| items.to_vec())?;
    work(&mut items);
    edit_items(pointer, |old| old.swap_with_slice(&mut items))
}

fn joined(lists: &[Value], separator: Option<Value>, is_text: bool) -> Result<Value> {
    if is_text {
        let texts = lists.iter().cloned().map(owned).collect::<Result<Vec<String>>>()?;
        return Ok(texts.join(&separator.map_or(Ok(String::new()), owned)?).give());
    }
    let lists =
        lists.iter().map(Value::items).collect::<Option<Vec<_>>>().ok_or_else(type_mismatch)?;
    // A separator that is a list would be one item of a list of lists, and all of any other.
    match separator {
        Some(separator) if separator.items().is_some() => Err(type_mismatch()),
        Some(separator) => Ok(lists.join(&separator).give()),
        None => Ok(lists.concat().give()),
    }
}

pub fn add(table: &mut Table) {
    use crate::code::Type::Str;
    builtins! { table, "slice array Vec";
        "as_slice as_mut_slice into_vec into_boxed_slice to_vec"(list: Value) => list;
        "len"(items: &[Value]) => items.len();
        "is_empty"(items: &[Value]) => items.is_empty();
    }
    builtins! { table, "array";
        "map"(items: Vec<Value>, f: Callee) => {
            items.into_iter().map(|item| f.call([item])).collect::<Vec<_>>()
        };
    }
    builtins! { table, "slice";
        "iter iter_mut"(items: Iter) => items.0;
        "first first_mut"(list: Value) => item(&list, 0)?;
        "last last_mut"(list: Value) => item(&list, length(&list)?.wrapping_sub(1))?;
        "get get_mut"(list: Value, index: Value) => match index.as_int() {
            Some((_, position)) => item(&list, position.try_into().unwrap_or(usize::MAX))?,
            None => {
                let length = length(&list)?;
                let range = span(&index, length)?;
                let fits = range.start <= range.end && range.end <= length;
                if fits { Some(part(&list, range)?) } else { None }
            }
        };
        "split_first split_first_mut"(list: Value) => match item(&list, 0)? {
            Some(first) => Some((first, part(&list, 1..length(&list)?)?)),
            None => None,
        };
        "split_last split_last_mut"(list: Value) => match length(&list)?.checked_sub(1) {
            Some(last) => item(&list, last)?.zip(Some(part(&list, 0..last)?)),
            None => None,
        };
        "split_at split_at_mut"(list: Value, middle: usize) => {
            let length = length(&list)?;
            let _ = vec![(); length].split_at(middle);
            (part(&list, 0..middle)?, part(&list, middle..length)?)
        };
        "windows"(list: Value, size: usize) => {
            let starts = 0..list.items().ok_or_else(type_mismatch)?.windows(size).len();
            boxed(starts.map(move |start| list.slice(start..start + size).unwrap_or_default()))
        };
        "chunks chunks_mut"(list: Value, size: usize) => {
            pieces(&list, |all| all.chunks(size).collect())?
        };
        "chunks_exact chunks_exact_mut"(list: Value, size: usize) => {
            pieces(&list, |all| all.chunks_exact(size).collect())?
        };
        "rchunks"(list: Value, size: usize) => pieces(&list, |all| all.rchunks(size).collect())?;
        "chunk_by"(items: &[Value], f: Callee) => {
            listed(items.chunk_by(|a, b| f.call([a.clone(), b.clone()]) == true.give()))
        };
        "split"(items: &[Value], f: Callee) => listed(items.split(|item| f.test(item)));
        "contains"(items: &[Value], wanted: Value) => items.contains(&wanted);
        "starts_with"(items: &[Value], start: &[Value]) => items.starts_with(start);
        "ends_with"(items: &[Value], end: &[Value]) => items.ends_with(end);
        "binary_search"(items: &[Value], wanted: Value) => items.binary_search(&wanted);
        "binary_search_by"(items: &[Value], f: Callee) => {
            items.binary_search_by(|item| owned(f.call([item.clone()])).unwrap_or(Ordering::Equal))
        };
        "binary_search_by_key"(items: &[Value], wanted: Value, f: Callee) => {
            items.binary_search_by_key(&wanted, |item| f.call([item.clone()]))
        };
        "partition_point"(items: &[Value], f: Callee) => items.partition_point(|item| f.test(item));
        "is_sorted"(items: &[Value]) => {
            items.is_sorted_by(|a, b| compare(a, b).is_some_and(Ordering::is_le))
        };
        "is_sorted_by"(items: &[Value], f: Callee) => {
            items.is_sorted_by(|a, b| f.call([a.clone(), b.clone()]) == true.give())
        };
        "is_sorted_by_key"(items: &[Value], f: Callee) => {
            items.is_sorted_by_key(|item| f.call([item.clone()]))
        };
        "concat"(lists: &[Value]) [to] => joined(lists, None, matches!(to, Str))?;
        "join"(lists: &[Value], separator: Value) [to] => {
            joined(lists, Some(separator), matches!(to, Str))?
        };
        "repeat"(items: &[Value], times: u64) => {
            let length = room_for(times.saturating_mul(items.len() as u64), size_of::<Value>())?;
            items.iter().cycle().take(length).collect::<Vec<_>>()
        };
        "swap"(pointer: Value, a: usize, b: usize) => {
            edit_items(&pointer, |items| items.swap(a, b))?
        };
        "reverse"(pointer: Value) => edit_items(&pointer, <[Value]>::reverse)?;
        "rotate_left"(pointer: Value, places: usize) => {
            edit_items(&pointer, |items| items.rotate_left(places))?
        };
        "rotate_right"(pointer: Value, places: usize) => {
            edit_items(&pointer, |items| items.rotate_right(places))?
        };
        "fill"(pointer: Value, item: Value) => edit_items(&pointer, |items| items.fill(item))?;
        "clone_from_slice"(pointer: Value, from: &[Value]) => {
            edit_items(&pointer, |items| items.clone_from_slice(from))?
        };
        "copy_from_slice"(pointer: Value, from: &[Value]) => edit_items(&pointer, |items| {
            vec![(); items.len()].copy_from_slice(&vec![(); from.len()]);
            items.clone_from_slice(from);
        })?;
        "sort"(pointer: Value) => rearrange(&pointer, <[Value]>::sort)?;
        "sort_unstable"(pointer: Value) => rearrange(&pointer, <[Value]>::sort_unstable)?;
        "sort_by"(pointer: Value, f: Callee) => {
            rearrange(&pointer, |items| items.sort_by(|a, b| f.order(a, b)))?
        };
        "sort_unstable_by"(pointer: Value, f: Callee) => {
            rearrange(&pointer, |items| items.sort_unstable_by(|a, b| f.order(a, b)))?
        };
        "sort_by_key"(pointer: Value, f: Callee) => {
            rearrange(&pointer, |items| {
                items.sort_by_key(|item| f.call([item.clone()]))
            })?
        };
        "sort_unstable_by_key"(pointer: Value, f: Callee) => {
            rearrange(&pointer, |items| {
                items.sort_unstable_by_key(|item| f.call([item.clone()]))
            })?
        };
        "sort_by_cached_key"(pointer: Value, f: Callee) => {
            rearrange(&pointer, |items| items.sort_by_cached_key(|item| f.call([item.clone()])))?
        };
    }
}
