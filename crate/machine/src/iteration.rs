//! Any iterator of a cell's as a real one, so that Rust's own adaptors can be put on it.

use std::rc::Rc;

use crate::arithmetic::binary;
use crate::callback::{call, call_function, shape_of, with_pointer};
use crate::code::{Arithmetic, Int, Tag};
use crate::convert::{Arg, Give, owned};
use crate::fast_path::Formula;
use crate::fault::{Result, type_mismatch, unsupported};
use crate::host::{defer, halt, or_defer};
use crate::integer::as_real;
use crate::place::{child, lend, load};
use crate::value::{Key, Lazy, Value};

/// A range, an adaptor, an iterator of the library's or the user's, or a pointer to one of those.
///
/// It claims to have both ends and a known length. Rust has checked that only those are used
/// which the true type has.
#[derive(Clone)]
pub struct Iter(pub Value);

/// A real iterator as a value.
pub fn lazy<I>(iterator: I) -> Value
where
    I: DoubleEndedIterator<Item: Give> + Clone + 'static,
{
    boxed(iterator.map(Give::give))
}

/// As [`lazy`], but its type can be recovered, and it skips as quickly as it did.
pub fn boxed(iterator: impl Lazy) -> Value {
    Value::Iterator(Rc::new(Box::new(iterator)))
}

/// As [`lazy`], for one with no other end.
pub fn forward(iterator: impl Iterator<Item = Value> + Clone + 'static) -> Value {
    #[derive(Clone)]
    struct Forward<I>(I);
    impl<I: Iterator> Iterator for Forward<I> {
        type Item = I::Item;
        fn next(&mut self) -> Option<I::Item> {
            self.0.next()
        }
        fn size_hint(&self) -> (usize, Option<usize>) {
            self.0.size_hint()
        }
    }
    impl<I: Iterator> DoubleEndedIterator for Forward<I> {
        fn next_back(&mut self) -> Option<I::Item> {
            defer(type_mismatch());
            None
        }
    }
    boxed(Forward(iterator))
}

/// An iterator over items that are all found at once.
pub fn listed(items: impl IntoIterator<Item: Give>) -> Value {
    boxed(items.into_iter().map(Give::give).collect::<Vec<_>>().into_iter())
}

/// `into_iter`, of a collection, a pointer to one, or an iterator.
pub fn iterate(value: Value) -> Result<Iter> {
    Ok(Iter(match value {
        Value::List(items) if Rc::strong_count(&items) == 1 => {
            boxed(Rc::unwrap_or_clone(items).into_iter())
        }
        Value::List(items) => boxed((0..items.len()).map(move |index| items[index].clone())),
        Value::Part(part) => boxed(part.1.clone().map(move |index| part.0[index].clone())),
        Value::Deque(items) => boxed((0..items.len()).map(move |index| items[index].clone())),
        Value::Heap(items) => listed(items.iter()),
        Value::Map(map) if map.is_set => listed(map.iter().map(|(key, _)| key)),
        Value::Map(map) => listed(map.iter()),
        Value::Bare(Tag::NONE) | Value::Record(Tag::ERR, _) => listed([(); 0]),
        Value::Record(Tag::SOME | Tag::OK, fields) => listed(fields.iter()),
        pointer if pointer.is_pointer() => {
            let length = match load(&pointer)? {
                Value::Map(map) => {
                    let entry =
                        |key: &Value| (key.clone(), child(&pointer, Key::Entry(key.clone())));
                    return Ok(Iter(listed(map.iter().map(|(key, _)| entry(key)))));
                }
                Value::Deque(items) => items.len(),
                Value::Bare(Tag::NONE) | Value::Record(Tag::ERR, _) => 0,
                Value::Record(Tag::SOME | Tag::OK, _) => 1,
                other => match other.items() {
                    Some(items) => items.len(),
                    None => return Ok(Iter(pointer)),
                },
            };
            boxed((0..length).map(move |index| child(&pointer, Key::At(index))))
        }
        iterator => iterator,
    }))
}

#[inline(always)]
fn ends_of(range: &mut Value) -> Option<&mut [Value]> {
    let Value::Record(Tag::RANGE | Tag::INCLUSIVE | Tag::FROM, ends) = range else { return None };
    Some(Rc::get_mut(ends)?.as_mut_slice())
}

/// The next of a range of ordinary integers, unless it is the last. Most loops need no more.
#[inline(always)]
pub fn step_range(range: &mut Value) -> Option<(Int, i64)> {
    match ends_of(range)? {
        [Value::Int(int, start), Value::Int(_, end)] if *start < *end => {
            *start += 1;
            Some((*int, *start - 1))
        }
        [Value::Int(int, start)] if *start < i64::MAX && int.holds(*start + 1) => {
            *start += 1;
            Some((*int, *start - 1))
        }
        _ => None,
    }
}

#[inline]
pub fn next(iterator: &mut Value) -> Option<Value> {
    if halt().is_raised() {
        return None;
    }
    if let Value::Iterator(lazy) = iterator {
        return Rc::make_mut(lazy).next();
    }
    match step_range(iterator) {
        Some((int, number)) => Some(Value::Int(int, number)),
        None => or_defer(next_of_any(iterator)),
    }
}

fn next_of_any(iterator: &mut Value) -> Result<Option<Value>> {
    if let Some((tag, ends)) = iterator.parts() {
        if let Some(next) = shape_of(tag).and_then(|shape| shape.next) {
            return owned(with_pointer(iterator, |pointer| call_function(next, [pointer]))?);
        }
        let (start, one) =
            (ends.first().cloned().ok_or_else(type_mismatch)?, Value::Int(Int::U8, 1));
        let mut ends = ends.to_vec();
        match (tag, &ends[..]) {
            (Tag::RANGE, [start, end]) if start >= end => return Ok(None),
            (Tag::INCLUSIVE, [start, end]) if start > end => return Ok(None),
            // There may be no number after the end, so the range is made empty another way.
            (Tag::INCLUSIVE, [Value::Int(int, _) | Value::Wide(int, _), end]) if start == *end => {
                ends = vec![Value::Int(*int, 1), Value::Int(*int, 0)];
            }
            (_, [Value::Char(_), ..]) => return real(iterator).map(Iterator::next),
            _ => ends[0] = binary(Arithmetic::Add, start.clone(), &one)?,
        }
        match iterator {
            Value::Record(_, fields) => Rc::make_mut(fields).swap_with_slice(&mut ends),
            _ => return Err(type_mismatch()),
        }
        return Ok(Some(start));
    }
    match iterator {
        Value::Native(native) => {
            Ok(Rc::make_mut(native).iterator().ok_or_else(type_mismatch)?.next().map(Give::give))
        }
        pointer => lend(pointer, next),
    }
}

/// The iterator as a real one. A range is replaced by Rust's own.
fn real(iterator: &mut Value) -> Result<&mut Box<dyn Lazy>> {
    /// Converts items without losing the range's way of skipping them.
    #[derive(Clone)]
    struct Typed<R, T>(R, fn(T) -> Value);
    impl<T, R: Iterator<Item = T>> Iterator for Typed<R, T> {
        type Item = Value;
        fn next(&mut self) -> Option<Value> {
            self.0.next().map(self.1)
        }
        fn nth(&mut self, skipped: usize) -> Option<Value> {
            self.0.nth(skipped).map(self.1)
        }
        fn size_hint(&self) -> (usize, Option<usize>) {
            self.0.size_hint()
        }
    }
    impl<T, R: DoubleEndedIterator<Item = T>> DoubleEndedIterator for Typed<R, T> {
        fn next_back(&mut self) -> Option<Value> {
            self.0.next_back().map(self.1)
        }
        fn nth_back(&mut self, skipped: usize) -> Option<Value> {
            self.0.nth_back(skipped).map(self.1)
        }
    }

    if let Some((tag @ (Tag::RANGE | Tag::INCLUSIVE), [start, end])) = iterator.parts() {
        macro_rules! range {
            ($start:expr, $end:expr, $give:expr) => {
                match tag {
                    Tag::RANGE => boxed(Typed($start..$end, $give)),
                    _ => boxed(Typed($start..=$end, $give)),
                }
            };
        }
        *iterator = match (start, end, start.as_int(), end.as_int()) {
            (&Value::Char(start), &Value::Char(end), ..) => range!(start, end, Value::Char),
            (.., Some((Int::Usize, start)), Some((_, end))) => {
                range!(start as u64, end as u64, |number: u64| Value::int(
                    Int::Usize,
                    number.into()
                ))
            }
            (.., Some((Int::Isize, start)), Some((_, end))) => {
                range!(start as i64, end as i64, |number| Value::Int(Int::Isize, number))
            }
            #[allow(clippy::unnecessary_cast, reason = "it is needed for all types but one")]
            (.., Some((int, start)), Some((_, end))) => {
                as_real!(int, T => range!(start as T, end as T, T::give))
            }
            _ => return Err(type_mismatch()),
        };
    }
    match iterator {
        Value::Iterator(lazy) => Ok(Rc::make_mut(lazy)),
        _ => Err(unsupported("this use of an iterator")),
    }
}

impl Iter {
    fn is_real(&self) -> bool {
        matches!(self.0, Value::Iterator(_) | Value::Record(Tag::RANGE | Tag::INCLUSIVE, _))
    }
}

impl Iterator for Iter {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        next(&mut self.0)
    }

    fn nth(&mut self, skipped: usize) -> Option<Value> {
        if let Some([Value::Int(_, start), Value::Int(_, end)]) = ends_of(&mut self.0)
            && let Ok(distance) = i64::try_from(skipped)
            && let Some(later) = start.checked_add(distance)
            && later < *end
        {
            *start = later;
            return self.next();
        }
        if self.is_real() && !halt().is_raised() {
            return or_defer(real(&mut self.0).map(|real| real.nth(skipped)));
        }
        for _ in 0..skipped {
            self.next()?;
        }
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.0 {
            Value::Iterator(lazy) => lazy.size_hint(),
            Value::Record(Tag::FROM, _) => (usize::MAX, None),
            pointer if pointer.is_pointer() => Self(or_defer(load(pointer))).size_hint(),
            range if self.is_real() => {
                or_defer(real(&mut range.clone()).map(|real| real.size_hint()))
            }
            _ => (0, None),
        }
    }
}

impl DoubleEndedIterator for Iter {
    fn next_back(&mut self) -> Option<Value> {
        let back = |value: &mut Value| {
            let is_inclusive = matches!(value, Value::Record(Tag::INCLUSIVE, _));
            if let Some([Value::Int(int, start), Value::Int(_, end)]) = ends_of(value)
                && start < end
            {
                *end -= 1;
                return Ok(Some(Value::Int(*int, *end + i64::from(is_inclusive))));
            }
            real(value).map(|real| real.next_back())
        };
        match &mut self.0 {
            _ if halt().is_raised() => None,
            pointer if pointer.is_pointer() => or_defer(lend(pointer, back).flatten()),
            value => or_defer(back(value)),
        }
    }

    fn nth_back(&mut self, skipped: usize) -> Option<Value> {
        if self.is_real() && !halt().is_raised() {
            return or_defer(real(&mut self.0).map(|real| real.nth_back(skipped)));
        }
        for _ in 0..skipped {
            self.next_back()?;
        }
        self.next_back()
    }
}

impl ExactSizeIterator for Iter {
    fn len(&self) -> usize {
        let (least, most) = self.size_hint();
        if most != Some(least) {
            defer(unsupported("this length"));
            return 0;
        }
        least
    }
}

impl Arg<'_> for Iter {
    fn from_value(value: &mut Value) -> Result<Self> {
        iterate(std::mem::take(value))
    }
}

/// A closure that compiled code can call. After a fault it gives a default, and the fault waits.
#[derive(Clone)]
pub struct Callee {
    pub closure: Value,
    /// The closure on the fast path, for as long as that has been enough.
    formula: Option<Formula>,
}

impl Callee {
    pub fn new(closure: Value) -> Self {
        let formula = match &closure {
            Value::Closure(closure) => Formula::of(closure, halt()),
            _ => None,
        };
        Self { closure, formula }
    }

    #[inline(always)]
    pub fn call<const N: usize>(&mut self, arguments: [Value; N]) -> Value {
        let Some(result) = self.formula.as_mut().and_then(|formula| formula.call(&arguments))
        else {
            return self.call_in_full(arguments);
        };
        if arguments.iter().all(Value::is_plain) {
            std::mem::forget(arguments);
        }
        result.duplicate()
    }

    /// Puts the result in place of the argument.
    #[inline(always)]
    pub fn replace(&mut self, item: &mut Value) {
        match self.formula.as_mut().and_then(|formula| formula.call(std::slice::from_ref(item))) {
            Some(&Value::Int(int, number)) => item.set(Value::Int(int, number)),
            Some(result) => *item = result.clone(),
            None => *item = self.call_in_full([std::mem::take(item)]),
        }
    }

    #[inline(always)]
    pub fn test(&mut self, argument: &Value) -> bool {
        match self.formula.as_mut().and_then(|formula| formula.call(std::slice::from_ref(argument)))
        {
            Some(result) => matches!(result, Value::Bool(true)),
            None => matches!(self.call_in_full([argument.clone()]), Value::Bool(true)),
        }
    }

    #[inline(never)]
    fn call_in_full<const N: usize>(&mut self, arguments: [Value; N]) -> Value {
        self.formula = None;
        match halt().is_raised() {
            true => Value::Gone,
            false => or_defer(call(&mut self.closure, arguments)),
        }
    }

    pub fn option<const N: usize>(&mut self, arguments: [Value; N]) -> Option<Value> {
        or_defer(owned(self.call(arguments)))
    }

    pub fn order(&mut self, a: &Value, b: &Value) -> std::cmp::Ordering {
        owned(self.call([a.clone(), b.clone()])).unwrap_or(std::cmp::Ordering::Equal)
    }
}

impl Arg<'_> for Callee {
    fn from_value(value: &mut Value) -> Result<Self> {
        Ok(Self::new(std::mem::take(value)))
    }
}
