//! Making a value of a given type: by default, from items, or as their total.

use std::collections::{BinaryHeap, VecDeque};
use std::rc::Rc;

use num_bigint::BigInt;

use crate::arithmetic::{small, update};
use crate::code::{Arithmetic, Tag, Type};
use crate::convert::{Give, owned};
use crate::fault::{Result, type_mismatch, unsupported};
use crate::host::room_for;
use crate::map::Map;
use crate::value::Value;

type Items<'a> = &'a mut dyn Iterator<Item = Value>;

pub fn default(ty: &Type) -> Result<Value> {
    Ok(match ty {
        Type::Int(int) => Value::Int(*int, 0),
        Type::F32 => 0_f32.give(),
        Type::F64 => 0_f64.give(),
        Type::Bool => false.give(),
        Type::Char => '\0'.give(),
        Type::Str => "".give(),
        Type::Big => BigInt::ZERO.give(),
        Type::List => Value::list(Vec::new()),
        Type::Array(item, length) => repeated(default(item)?, *length)?,
        Type::Deque => VecDeque::new().give(),
        Type::Heap => BinaryHeap::new().give(),
        Type::Map { sorted, is_set } => Map::new(*sorted, *is_set).give(),
        Type::Option(_) => Value::Bare(Tag::NONE),
        Type::Record(tag, fields) => {
            Value::record(*tag, fields.iter().map(default).collect::<Result<Vec<_>>>()?)
        }
        Type::Result(_) | Type::Other => return Err(unsupported("making a value of this type")),
    })
}

pub fn repeated(item: Value, count: u64) -> Result<Value> {
    Ok(Value::list(vec![item; room_for(count, size_of::<Value>())?]))
}

pub fn collect(ty: &Type, items: Items) -> Result<Value> {
    if let Type::Option(inner) | Type::Result(inner) = ty {
        return short_circuit(ty, items, |items| collect(inner, items));
    }
    let mut whole = default(ty)?;
    match (ty, &mut whole) {
        // This arranges a heap differently from pushing its items in turn.
        (Type::Heap, Value::Heap(heap)) => *heap = Rc::new(items.collect()),
        _ => extend(&mut whole, items)?,
    }
    Ok(whole)
}

pub fn extend(whole: &mut Value, items: Items) -> Result<()> {
    // An endless iterator promises the most items possible, and is left to the other limits.
    let promised = items.size_hint().0;
    if promised < usize::MAX && matches!(whole, Value::List(_) | Value::Deque(_) | Value::Heap(_)) {
        room_for(promised as u64, size_of::<Value>())?;
    }
    let items = std::iter::from_fn(|| items.next());
    match whole {
        Value::List(_) | Value::Part(_) => whole.list_mut()?.extend(items),
        Value::Deque(deque) => Rc::make_mut(deque).extend(items),
        Value::Heap(heap) => Rc::make_mut(heap).extend(items),
        _ => {
            for item in items {
                match (&mut *whole, item) {
                    (Value::Str(text), Value::Char(letter)) => Rc::make_mut(text).push(letter),
                    (Value::Str(text), Value::Str(more)) => Rc::make_mut(text).push_str(&more),
                    (Value::Map(map), item) => {
                        let (key, value) =
                            if map.is_set { (item, Value::UNIT) } else { owned(item)? };
                        Rc::make_mut(map).insert(key, value);
                    }
                    (Value::Record(Tag::TUPLE, wholes), Value::Record(_, parts)) => {
                        for (whole, part) in Rc::make_mut(wholes).iter_mut().zip(parts.iter()) {
                            extend(whole, &mut std::iter::once(part.clone()))?;
                        }
                    }
                    (Value::Bare(Tag::TUPLE), _) => {}
                    _ => return Err(type_mismatch()),
                }
            }
        }
    }
    Ok(())
}

/// `sum` or `product`.
pub fn total(op: Arithmetic, ty: &Type, items: Items) -> Result<Value> {
    let is_sum = op == Arithmetic::Add;
    let mut total = match ty {
        Type::Option(inner) | Type::Result(inner) => {
            return short_circuit(ty, items, |items| total(op, inner, items));
        }
        Type::Int(int) => Value::Int(*int, (!is_sum).into()),
        Type::Big => BigInt::from(!is_sum).give(),
        Type::F32 => Value::F32(if is_sum { -0.0 } else { 1.0 }),
        Type::F64 => Value::F64(if is_sum { -0.0 } else { 1.0 }),
        _ => return Err(unsupported("a sum or product of this type")),
    };
    for item in items {
        match (&mut total, &item) {
            (Value::Int(int, a), Value::Int(_, b)) if let Some(c) = small(op, *int, *a, *b) => {
                *a = c
            }
            _ => update(op, &mut total, &item)?,
        }
    }
    Ok(total)
}

/// Works on what is inside the items, up to the first `None` or `Err`, which is then the result.
fn short_circuit(
    ty: &Type,
    items: Items,
    work: impl FnOnce(Items) -> Result<Value>,
) -> Result<Value> {
    let mut failure = None;
    let inside = |item: Value| match item.parts() {
        Some((Tag::SOME | Tag::OK, [inner])) => Some(inner.clone()),
        _ => {
            failure = Some(item);
            None
        }
    };
    let whole = work(&mut items.map_while(inside))?;
    let success = if matches!(ty, Type::Option(_)) { Tag::SOME } else { Tag::OK };
    Ok(failure.unwrap_or_else(|| Value::record(success, [whole])))
}
