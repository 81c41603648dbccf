//! Between the machine's values and real Rust ones, so that real functions can be called.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, VecDeque};
use std::mem::take;
use std::rc::Rc;

use num_bigint::BigInt;

use crate::code::Tag;
use crate::fault::{Result, type_mismatch, unsupported};
use crate::integer::Int;
use crate::map::Map;
use crate::value::Value;

/// What an argument can be read as. It may use the argument up.
pub trait Arg<'a>: Sized {
    fn from_value(value: &'a mut Value) -> Result<Self>;
}

/// An [`Arg`] that borrows nothing.
pub trait Owned: for<'a> Arg<'a> {}
impl<T: for<'a> Arg<'a>> Owned for T {}

pub fn owned<T: Owned>(mut value: Value) -> Result<T> {
    T::from_value(&mut value)
}

/// What a result can be.
pub trait Give {
    fn give(self) -> Value;
}

macro_rules! args {
    ($($Type:ty: $pattern:pat => $result:expr;)*) => {$(
        impl<'a> Arg<'a> for $Type {
            #[inline]
            fn from_value(value: &'a mut Value) -> Result<Self> {
                match value {
                    $pattern => Ok($result),
                    _ => Err(type_mismatch()),
                }
            }
        }
    )*};
}

args! {
    bool: Value::Bool(truth) => *truth;
    char: Value::Char(letter) => *letter;
    f32: Value::F32(float) => *float;
    f64: Value::F64(float) => *float;
    &'a str: Value::Str(text) => text.as_str();
    String: Value::Str(text) => Rc::unwrap_or_clone(take(text));
    &'a BigInt: Value::Big(big) => &**big;
    &'a Map<Value>: Value::Map(map) => &**map;
    &'a VecDeque<Value>: Value::Deque(items) => &**items;
    &'a BinaryHeap<Value>: Value::Heap(items) => &**items;
    &'a mut String: Value::Str(text) => Rc::make_mut(text);
    &'a mut BigInt: Value::Big(big) => Rc::make_mut(big);
    &'a mut Map<Value>: Value::Map(map) => Rc::make_mut(map);
    &'a mut VecDeque<Value>: Value::Deque(items) => Rc::make_mut(items);
    &'a mut BinaryHeap<Value>: Value::Heap(items) => Rc::make_mut(items);
    Ordering: Value::Bare(tag) => tag.variant.cmp(&Tag::EQUAL.variant);
    (): Value::Bare(_) => ();
}

macro_rules! gives {
    ($($Type:ty: $name:ident => $result:expr;)*) => {$(
        impl Give for $Type {
            #[inline]
            fn give(self) -> Value {
                let $name = self;
                $result
            }
        }
    )*};
}

gives! {
    Value: value => value;
    (): _unit => Value::UNIT;
    bool: truth => Value::Bool(truth);
    char: letter => Value::Char(letter);
    f32: float => Value::F32(float);
    f64: float => Value::F64(float);
    String: text => Value::Str(Rc::new(text));
    &str: text => text.to_owned().give();
    BigInt: big => Value::Big(Rc::new(big));
    Map<Value>: map => Value::Map(Rc::new(map));
    VecDeque<Value>: items => Value::Deque(Rc::new(items));
    BinaryHeap<Value>: items => Value::Heap(Rc::new(items));
    Ordering: order => Value::Bare(Tag::of(Tag::EQUAL.shape, (order as i8 + 1) as u16));
    std::convert::Infallible: never => match never {};
}

macro_rules! integers {
    ($($real:ty: $Int:ident)*) => {$(
        impl Arg<'_> for $real {
            #[inline]
            fn from_value(value: &mut Value) -> Result<Self> {
                let (int, bits) = value.as_int().ok_or_else(type_mismatch)?;
                // The library's `impl Whole` is an `i128` here, and takes the nearest one.
                let nearest = if int.is_signed() { bits } else { bits.min(<$real>::MAX as u128) };
                let fits = nearest == bits || Int::$Int == Int::I128;
                if fits { Ok(nearest as $real) } else { Err(unsupported("a size so large")) }
            }
        }
        gives! { $real: number => match i64::try_from(number) {
            Ok(small) => Value::Int(Int::$Int, small),
            _ => Value::int(Int::$Int, number as u128),
        }; }
    )*};
}

#[allow(irrefutable_let_patterns, clippy::unnecessary_cast, reason = "one text serves every type")]
const _: () = {
    integers!(i8: I8 i16: I16 i32: I32 i64: I64 i128: I128 isize: Isize);
    integers!(u8: U8 u16: U16 u32: U32 u64: U64 u128: U128 usize: Usize);
};

impl Arg<'_> for Value {
    #[inline]
    fn from_value(value: &mut Value) -> Result<Self> {
        Ok(take(value))
    }
}

impl Arg<'_> for BigInt {
    fn from_value(value: &mut Value) -> Result<Self> {
        let big = take(value).to_big()?;
        Ok(Rc::unwrap_or_clone(big))
    }
}

impl<'a> Arg<'a> for &'a [Value] {
    #[inline]
    fn from_value(value: &'a mut Value) -> Result<Self> {
        value.items().ok_or_else(type_mismatch)
    }
}

impl<'a> Arg<'a> for &'a mut Vec<Value> {
    #[inline]
    fn from_value(value: &'a mut Value) -> Result<Self> {
        value.list_mut()
    }
}

impl<T: Owned> Arg<'_> for Vec<T> {
    fn from_value(value: &mut Value) -> Result<Self> {
        value.list_mut()?.iter_mut().map(T::from_value).collect()
    }
}

/// A record's tag and fields, which are taken from it if nothing else shares them.
fn open(value: &mut Value) -> Result<(Tag, &mut [Value])> {
    match value {
        Value::Bare(tag) => Ok((*tag, &mut [])),
        Value::Record(tag, fields) => Ok((*tag, Rc::make_mut(fields).as_mut_slice())),
        _ => Err(type_mismatch()),
    }
}

impl<T: Owned> Arg<'_> for Option<T> {
    fn from_value(value: &mut Value) -> Result<Self> {
        open(value)?.1.first_mut().map(T::from_value).transpose()
    }
}

impl Arg<'_> for std::result::Result<Value, Value> {
    fn from_value(value: &mut Value) -> Result<Self> {
        match open(value)? {
            (Tag::OK, [inner]) => Ok(Ok(take(inner))),
            (Tag::ERR, [inner]) => Ok(Err(take(inner))),
            _ => Err(type_mismatch()),
        }
    }
}

impl<A: Owned, B: Owned> Arg<'_> for (A, B) {
    fn from_value(value: &mut Value) -> Result<Self> {
        match open(value)?.1 {
            [a, b] => Ok((A::from_value(a)?, B::from_value(b)?)),
            _ => Err(type_mismatch()),
        }
    }
}

impl<T: Give + Clone> Give for &T {
    #[inline]
    fn give(self) -> Value {
        self.clone().give()
    }
}

impl<T: Give> Give for Vec<T> {
    fn give(self) -> Value {
        Value::list(self.into_iter().map(T::give).collect())
    }
}

impl<T: Give + Clone> Give for &[T] {
    fn give(self) -> Value {
        self.to_vec().give()
    }
}

impl<T: Give, const N: usize> Give for [T; N] {
    fn give(self) -> Value {
        Vec::from(self).give()
    }
}

impl<T: Give> Give for Option<T> {
    #[inline]
    fn give(self) -> Value {
        self.map_or(Value::Bare(Tag::NONE), |inner| Value::record(Tag::SOME, [inner.give()]))
    }
}

impl<T: Give, E: Give> Give for std::result::Result<T, E> {
    fn give(self) -> Value {
        match self {
            Ok(inner) => Value::record(Tag::OK, [inner.give()]),
            Err(inner) => Value::record(Tag::ERR, [inner.give()]),
        }
    }
}

impl<A: Give, B: Give> Give for (A, B) {
    #[inline]
    fn give(self) -> Value {
        Value::record(Tag::TUPLE, [self.0.give(), self.1.give()])
    }
}
