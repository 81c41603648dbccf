//! `HashMap`, `BTreeMap`, `HashSet` and `BTreeSet`.

use std::ops::Bound;

use super::gathering::default;
use crate::builtin::{Table, builtins};
use crate::code::Tag;
use crate::convert::{Arg, Give};
use crate::fault::{Result, panicked, type_mismatch};
use crate::iteration::{Callee, Iter, iterate, listed};
use crate::map::Entries;
use crate::place::{child, edit, load};
use crate::value::{Key, Value};

type Map = crate::map::Map<Value>;

fn with_map<T>(pointer: &Value, work: impl FnOnce(&mut Map) -> T) -> Result<T> {
    edit(pointer, |map| Ok(work(<&mut Map>::from_value(map)?)))
}

fn keys(map: &Map) -> impl DoubleEndedIterator<Item = &Value> {
    map.iter().map(|(key, _)| key)
}

/// An entry as its map gives it out: the key alone, in a set.
fn item_of(map: &Map, (key, value): (&Value, &Value)) -> Value {
    if map.is_set { key.clone() } else { (key, value).give() }
}

fn pop(map: &mut Map, last: bool) -> Option<Value> {
    let entry = if last { map.iter().next_back() } else { map.iter().next() }?;
    let (key, item) = (entry.0.clone(), item_of(map, entry));
    map.remove(&key);
    Some(item)
}

/// The members of two sets that are wanted, given whether each set has them.
fn members(a: &Map, b: &Map, wanted: fn(bool, bool) -> bool) -> Vec<Value> {
    let of_a = keys(a).filter(|key| wanted(true, b.get(key).is_some()));
    let only_of_b = keys(b).filter(|key| a.get(key).is_none() && wanted(false, true));
    let mut members: Vec<Value> = of_a.chain(only_of_b).cloned().collect();
    if a.is_sorted() {
        members.sort();
    }
    members
}

fn combined(a: &Map, b: &Map, wanted: fn(bool, bool) -> bool) -> Map {
    let mut set = Map::new(a.is_sorted(), true);
    for key in members(a, b, wanted) {
        set.insert(key, Value::UNIT);
    }
    set
}

/// An `Entry` is a pointer to the map, and a key. This gives a pointer to its value.
fn occupy(entry: (Value, Value), make: impl FnOnce() -> Result<Value>) -> Result<Value> {
    let (map, key) = entry;
    if with_map(&map, |map| map.get(&key).is_none())? {
        let value = make()?;
        with_map(&map, |map| map.insert(key.clone(), value))?;
    }
    Ok(child(&map, Key::Entry(key)))
}

pub fn bounds(range: &Value) -> Result<(Bound<&Value>, Bound<&Value>)> {
    use Bound::*;
    Ok(match range.parts().ok_or_else(type_mismatch)? {
        (Tag::RANGE, [start, end]) => (Included(start), Excluded(end)),
        (Tag::INCLUSIVE, [start, end]) => (Included(start), Included(end)),
        (Tag::FROM, [start]) => (Included(start), Unbounded),
        (Tag::TO, [end]) => (Unbounded, Excluded(end)),
        (Tag::TO_INCLUSIVE, [end]) => (Unbounded, Included(end)),
        (Tag::FULL, _) => (Unbounded, Unbounded),
        _ => return Err(type_mismatch()),
    })
}

pub fn add(table: &mut Table) {
    builtins! { table, "HashMap BTreeMap HashSet BTreeSet";
        "new with_capacity"() [to] => default(to)?;
        "len"(map: &Map) => map.len();
        "is_empty"(map: &Map) => map.len() == 0;
        "iter iter_mut"(items: Iter) => items.0;
        "contains contains_key"(map: &Map, key: Value) => map.get(&key).is_some();
        "clear"(&mut map: Map) => *map = Map::new(map.is_sorted(), map.is_set);
        "drain"(&mut map: Map) => {
            iterate(std::mem::replace(map, Map::new(false, map.is_set)).give())?.0
        };
        "first first_key_value"(map: &Map) => map.iter().next().map(|entry| item_of(map, entry));
        "last last_key_value"(map: &Map) => map.iter().next_back().map(|entry| item_of(map, entry));
        "pop_first"(&mut map: Map) => pop(map, false);
        "pop_last"(&mut map: Map) => pop(map, true);
        "range"(map: &Map, range: Value) => {
            let Entries::Sorted(sorted) = &map.entries else { return Err(type_mismatch()) };
            // The real map that holds a set would name itself in the message.
            if map.is_set
                && !sorted.is_empty()
                && let Some((_, [start, end])) = range.parts()
                && start > end
            {
                return Err(panicked("range start is greater than range end in BTreeSet"));
            }
            listed(sorted.range::<Value, _>(bounds(&range)?).map(|entry| item_of(map, entry)))
        };
        "retain"(pointer: Value, f: Callee) => {
            let (all, is_set) =
                with_map(&pointer, |map| (keys(map).cloned().collect::<Vec<_>>(), map.is_set))?;
            for key in all {
                let kept = match is_set {
                    true => f.call([key.clone()]),
                    false => f.call([key.clone(), child(&pointer, Key::Entry(key.clone()))]),
                };
                if let Value::Bool(false) = kept {
                    with_map(&pointer, |map| map.remove(&key))?;
                }
            }
        };
    }
    builtins! { table, "HashMap BTreeMap";
        "get"(map: &Map, key: Value) => map.get(&key);
        "get_key_value"(map: &Map, key: Value) => map.get_key_value(&key);
        "get_mut"(pointer: Value, key: Value) => {
            with_map(&pointer, |map| map.get(&key).is_some())?
                .then(|| child(&pointer, Key::Entry(key)))
        };
        "insert"(&mut map: Map, key: Value, value: Value) => map.insert(key, value);
        "remove"(&mut map: Map, key: Value) => map.remove(&key);
        "entry"(pointer: Value, key: Value) => Value::record(Tag::ENTRY, [pointer, key]);
        "keys into_keys"(map: &Map) => listed(keys(map));
        "values into_values"(map: &Map) => listed(map.iter().map(|(_, value)| value));
        "values_mut"(pointer: Value) => {
            let mut map = load(&pointer)?;
            listed(
                keys(<&Map>::from_value(&mut map)?)
                    .map(|key| child(&pointer, Key::Entry(key.clone()))),
            )
        };
    }
    builtins! { table, "Entry";
        "or_insert"(entry: (Value, Value), value: Value) => occupy(entry, || Ok(value))?;
        "or_insert_with"(entry: (Value, Value), f: Callee) => occupy(entry, || Ok(f.call([])))?;
        "or_default"(entry: (Value, Value)) [to] => occupy(entry, || default(to))?;
        "and_modify"(entry: (Value, Value), f: Callee) => {
            if with_map(&entry.0, |map| map.get(&entry.1).is_some())? {
                f.call([child(&entry.0, Key::Entry(entry.1.clone()))]);
            }
            Value::record(Tag::ENTRY, <[Value; 2]>::from(entry))
        };
    }
    builtins! { table, "HashSet BTreeSet";
        "insert"(&mut set: Map, member: Value) => set.insert(member, Value::UNIT).is_none();
        "remove"(&mut set: Map, member: Value) => set.remove(&member).is_some();
        "get"(set: &Map, member: Value) => set.get_key_value(&member).map(|(key, _)| key);
        "take"(&mut set: Map, member: Value) => set.remove_entry(&member).map(|(key, _)| key);
        "union"(a: &Map, b: &Map) => listed(members(a, b, |a, b| a || b));
        "intersection"(a: &Map, b: &Map) => listed(members(a, b, |a, b| a && b));
        "difference"(a: &Map, b: &Map) => listed(members(a, b, |a, b| a && !b));
        "symmetric_difference"(a: &Map, b: &Map) => listed(members(a, b, |a, b| a != b));
        "bitor"(a: &Map, b: &Map) => combined(a, b, |a, b| a || b);
        "bitand"(a: &Map, b: &Map) => combined(a, b, |a, b| a && b);
        "sub"(a: &Map, b: &Map) => combined(a, b, |a, b| a && !b);
        "bitxor"(a: &Map, b: &Map) => combined(a, b, |a, b| a != b);
        "is_subset"(a: &Map, b: &Map) => keys(a).all(|key| b.get(key).is_some());
        "is_superset"(a: &Map, b: &Map) => keys(b).all(|key| a.get(key).is_some());
        "is_disjoint"(a: &Map, b: &Map) => keys(a).all(|key| b.get(key).is_none());
    }
}
