//! Every value that a cell can hold.

use std::any::Any;
use std::collections::{BinaryHeap, VecDeque};
use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigInt;
use smallvec::SmallVec;

use crate::code::{Constant, Tag};
use crate::fault::{Result, type_mismatch};
use crate::integer::Int;
use crate::map::Map;
use crate::native::Native;

pub type Fields = SmallVec<[Value; 2]>;

/// A value. Cloning one is cheap, since what it holds is shared until it is written to.
#[derive(Clone, Default)]
#[expect(missing_docs, reason = "most are named for the type that they hold")]
pub enum Value {
    /// What an empty slot holds.
    #[default]
    Gone,
    Bool(bool),
    Char(char),
    Int(Int, i64),
    F32(f32),
    F64(f64),
    /// A record with no fields.
    Bare(Tag),
    /// A pointer to a whole slot of the stack.
    Slot(u32),
    /// An integer that an `i64` cannot hold, and never one that it can.
    Wide(Int, Rc<u128>),
    Big(Rc<BigInt>),
    Str(Rc<String>),
    /// A `Vec`, an array or a slice.
    List(Rc<Vec<Value>>),
    /// A slice that is part of a list.
    Part(Rc<(Rc<Vec<Value>>, Range<usize>)>),
    /// A tuple, a struct or a variant.
    Record(Tag, Rc<Fields>),
    Deque(Rc<VecDeque<Value>>),
    Heap(Rc<BinaryHeap<Value>>),
    Map(Rc<Map<Value>>),
    Iterator(Rc<Box<dyn Lazy>>),
    Closure(Rc<Closure>),
    Native(Rc<Box<dyn Native>>),
    Pointer(Rc<Pointer>),
}

const _: () = assert!(size_of::<Value>() == 16);

/// A real iterator over values.
pub trait Lazy: Any + DoubleEndedIterator<Item = Value> {
    fn duplicate(&self) -> Box<dyn Lazy>;
}

impl<T: Any + Clone + DoubleEndedIterator<Item = Value>> Lazy for T {
    fn duplicate(&self) -> Box<dyn Lazy> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Lazy> {
    fn clone(&self) -> Self {
        (**self).duplicate()
    }
}

/// A function of some cell's program, and what it has captured.
#[derive(Clone)]
pub struct Closure {
    pub program: &'static Loaded,
    pub function: &'static crate::code::Function,
    pub captured: Vec<Value>,
}

/// A program that is ready to run. It is never freed, since a variable may hold its closures.
pub struct Loaded {
    pub code: crate::code::Program,
    pub constants: Vec<Value>,
    /// For each function that stands for a `const`, its value.
    pub once: Vec<std::cell::OnceCell<Value>>,
}

/// A pointer to part of a slot of the stack.
#[derive(Clone)]
pub struct Pointer {
    pub slot: u32,
    pub path: SmallVec<[Key; 2]>,
    /// If it is to a slice, which items of the list that the path leads to.
    pub window: Option<Range<usize>>,
}

#[derive(Clone)]
pub enum Key {
    /// A field, or an item of a list.
    At(usize),
    Entry(Value),
}

impl Value {
    pub(crate) const UNIT: Self = Self::Bare(Tag::TUPLE);

    /// The integer of this type that `as` would make of these bits.
    pub fn int(int: Int, bits: u128) -> Self {
        let bits = int.wrap(bits);
        match i64::try_from(bits as i128) {
            Ok(small) if int.is_signed() || small >= 0 => Self::Int(int, small),
            _ => Self::Wide(int, Rc::new(bits)),
        }
    }

    /// An integer's type, and its bits extended to 128.
    pub fn as_int(&self) -> Option<(Int, u128)> {
        match self {
            Self::Int(int, small) => Some((*int, i128::from(*small) as u128)),
            Self::Wide(int, bits) => Some((*int, **bits)),
            _ => None,
        }
    }

    /// Any integer as a `BigInt`.
    pub(crate) fn to_big(&self) -> Result<Rc<BigInt>> {
        Ok(match (self, self.as_int()) {
            (Self::Big(big), _) => big.clone(),
            (Self::Bool(truth), _) => Rc::new((*truth).into()),
            (_, Some((int, bits))) if int.is_signed() => Rc::new((bits as i128).into()),
            (_, Some((_, bits))) => Rc::new(bits.into()),
            _ => return Err(type_mismatch()),
        })
    }

    pub(crate) fn record(tag: Tag, fields: impl IntoIterator<Item = Self>) -> Self {
        let fields: Fields = fields.into_iter().collect();
        if fields.is_empty() { Self::Bare(tag) } else { Self::Record(tag, Rc::new(fields)) }
    }

    pub(crate) fn list(items: Vec<Self>) -> Self {
        Self::List(Rc::new(items))
    }

    /// A record's tag and fields.
    #[inline]
    pub(crate) fn parts(&self) -> Option<(Tag, &[Self])> {
        match self {
            Self::Bare(tag) => Some((*tag, &[])),
            Self::Record(tag, fields) => Some((*tag, fields)),
            _ => None,
        }
    }

    /// The items of a list or a slice.
    #[inline]
    pub(crate) fn items(&self) -> Option<&[Self]> {
        match self {
            Self::List(items) => Some(items),
            Self::Part(part) => part.0.get(part.1.clone()),
            _ => None,
        }
    }

    /// A slice of a list or a slice. It panics as Rust does if the range does not fit.
    pub(crate) fn slice(&self, range: Range<usize>) -> Result<Self> {
        let length = self.items().ok_or_else(type_mismatch)?[range.clone()].len();
        let (list, start) = match self {
            Self::List(list) => (list, range.start),
            Self::Part(part) => (&part.0, part.1.start + range.start),
            _ => return Err(type_mismatch()),
        };
        Ok(Self::Part(Rc::new((list.clone(), start..start + length))))
    }

    /// A list, to be changed.
    #[inline]
    pub(crate) fn list_mut(&mut self) -> Result<&mut Vec<Self>> {
        if let Self::Part(_) = self {
            *self = Self::list(self.items().unwrap_or_default().into());
        }
        match self {
            Self::List(items) => Ok(Rc::make_mut(items)),
            _ => Err(type_mismatch()),
        }
    }

    /// Whether dropping it does nothing.
    #[inline(always)]
    pub(crate) fn is_plain(&self) -> bool {
        use Value::*;
        matches!(self, Gone | Bool(_) | Char(_) | Int(..) | F32(_) | F64(_) | Bare(_) | Slot(_))
    }

    /// Assigns, without the call to `drop` that a number does not need.
    #[inline(always)]
    pub(crate) fn set(&mut self, new: Self) {
        match self.is_plain() {
            true => std::mem::forget(std::mem::replace(self, new)),
            false => *self = new,
        }
    }

    /// Clones, without the call that a number does not need.
    #[inline(always)]
    pub(crate) fn duplicate(&self) -> Self {
        match *self {
            Self::Int(int, number) => Self::Int(int, number),
            _ => self.clone(),
        }
    }

    pub(crate) fn is_pointer(&self) -> bool {
        matches!(self, Self::Slot(_) | Self::Pointer(_))
    }
}

impl From<&Constant> for Value {
    fn from(constant: &Constant) -> Self {
        match constant {
            Constant::Bare(tag) => Self::Bare(*tag),
            Constant::Bool(truth) => Self::Bool(*truth),
            Constant::Char(letter) => Self::Char(*letter),
            Constant::Int(int, bits) => Self::int(*int, *bits),
            Constant::F32(bits) => Self::F32(f32::from_bits(*bits)),
            Constant::F64(bits) => Self::F64(f64::from_bits(*bits)),
            Constant::Str(text) => Self::Str(Rc::new(text.clone())),
            Constant::Bytes(bytes) => {
                Self::list(bytes.iter().map(|&byte| Self::Int(Int::U8, byte.into())).collect())
            }
        }
    }
}

impl Value {
    /// The value as a constant of a program, if it is a number, a character or a truth.
    pub fn to_constant(&self) -> Option<Constant> {
        Some(match *self {
            Self::Bool(truth) => Constant::Bool(truth),
            Self::Char(letter) => Constant::Char(letter),
            Self::F32(float) => Constant::F32(float.to_bits()),
            Self::F64(float) => Constant::F64(float.to_bits()),
            _ => self.as_int().map(|(int, bits)| Constant::Int(int, bits))?,
        })
    }
}
