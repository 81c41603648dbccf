//! Equality, order and hashing, as Rust's own types and the derives have them.

use std::any::Any;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use crate::callback::{call_function, discriminant, shape_of};
use crate::code::{Relation, Tag};
use crate::convert::owned;
use crate::fault::type_mismatch;
use crate::host::{defer, or_defer};
use crate::place::load;
use crate::value::Value;

/// Whether the first value stands in this relation to the second.
pub fn holds(relation: Relation, a: &Value, b: &Value) -> bool {
    match relation {
        Relation::Eq => a == b,
        Relation::Ne => a != b,
        Relation::Lt => compare(a, b).is_some_and(Ordering::is_lt),
        Relation::Le => compare(a, b).is_some_and(Ordering::is_le),
        Relation::Gt => compare(a, b).is_some_and(Ordering::is_gt),
        Relation::Ge => compare(a, b).is_some_and(Ordering::is_ge),
    }
}

/// `partial_cmp`.
pub fn compare(a: &Value, b: &Value) -> Option<Ordering> {
    use Value::*;
    match (a, b) {
        (Int(_, a), Int(_, b)) => a.partial_cmp(b),
        (Bool(a), Bool(b)) => a.partial_cmp(b),
        (Char(a), Char(b)) => a.partial_cmp(b),
        (F32(a), F32(b)) => a.partial_cmp(b),
        (F64(a), F64(b)) => a.partial_cmp(b),
        (Big(a), Big(b)) => a.partial_cmp(b),
        (Str(a), Str(b)) => a.partial_cmp(b),
        (Int(..) | Wide(..), Int(..) | Wide(..)) => match (a.as_int()?, b.as_int()?) {
            ((int, a), (_, b)) if int.is_signed() => (a as i128).partial_cmp(&(b as i128)),
            ((_, a), (_, b)) => a.partial_cmp(&b),
        },
        (Bare(_) | Record(..), Bare(_) | Record(..)) => match (a.parts()?, b.parts()?) {
            ((tag, _), _)
                if let Some(method) = shape_of(tag).and_then(|shape| shape.partial_cmp) =>
            {
                or_defer(call_function(method, [a.clone(), b.clone()]).and_then(owned))
            }
            ((Tag::REVERSE, a), (_, b)) => lexicographic(b, a),
            ((a_tag, a), (b_tag, b)) if a_tag.variant == b_tag.variant => lexicographic(a, b),
            ((a_tag, _), (b_tag, _)) if shape_of(a_tag).is_some() => {
                compare(&or_defer(discriminant(a_tag)), &or_defer(discriminant(b_tag)))
            }
            ((a_tag, _), (b_tag, _)) => a_tag.variant.partial_cmp(&b_tag.variant),
        },
        (List(_) | Part(_), List(_) | Part(_)) => lexicographic(a.items()?, b.items()?),
        (Deque(a), Deque(b)) => lexicographic(&**a, &**b),
        (Deque(a), List(_) | Part(_)) => lexicographic(&**a, b.items()?),
        (Map(a), Map(b)) => {
            lexicographic(a.iter().flat_map(<[_; 2]>::from), b.iter().flat_map(<[_; 2]>::from))
        }
        (Native(a), Native(b)) => a.order(&***b as &dyn Any),
        (Slot(_) | Pointer(_), _) => compare(&or_defer(load(a)), b),
        (_, Slot(_) | Pointer(_)) => compare(a, &or_defer(load(b))),
        _ => {
            defer(type_mismatch());
            Some(Ordering::Equal)
        }
    }
}

fn lexicographic<'a>(
    a: impl IntoIterator<Item = &'a Value>,
    b: impl IntoIterator<Item = &'a Value>,
) -> Option<Ordering> {
    let (mut a, mut b) = (a.into_iter(), b.into_iter());
    loop {
        match (a.next(), b.next()) {
            (Some(a), Some(b)) => match compare(a, b) {
                Some(Ordering::Equal) => {}
                decided => return decided,
            },
            (a, b) => return a.is_some().partial_cmp(&b.is_some()),
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        use Value::*;
        match (self, other) {
            (Int(_, a), Int(_, b)) => a == b,
            (Bare(tag) | Record(tag, _), _)
                if let Some(method) = shape_of(*tag).and_then(|shape| shape.eq) =>
            {
                or_defer(call_function(method, [self.clone(), other.clone()]).and_then(owned))
            }
            (Bare(_) | Record(..), Bare(_) | Record(..)) => self.parts() == other.parts(),
            (List(_) | Part(_), List(_) | Part(_)) => self.items() == other.items(),
            (Deque(a), Deque(b)) => a.iter().eq(b.iter()),
            (Map(a), Map(b)) => {
                a.len() == b.len() && a.iter().all(|(key, value)| b.get(key) == Some(value))
            }
            (Native(a), Native(b)) => {
                or_defer(a.equals(&***b as &dyn Any).ok_or_else(type_mismatch))
            }
            (Slot(_) | Pointer(_), _) => or_defer(load(self)) == *other,
            (_, Slot(_) | Pointer(_)) => *self == or_defer(load(other)),
            _ => compare(self, other) == Some(Ordering::Equal),
        }
    }
}

// Rust has checked that only values with a total order reach what needs these.
impl Eq for Value {}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Value {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Int(_, a), Self::Int(_, b)) => a.cmp(b),
            _ => compare(self, other).unwrap_or(Ordering::Equal),
        }
    }
}

impl Hash for Value {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        match self {
            Self::Bool(truth) => truth.hash(hasher),
            Self::Char(letter) => letter.hash(hasher),
            Self::Int(_, small) => small.hash(hasher),
            Self::Wide(_, bits) => bits.hash(hasher),
            Self::Big(big) => big.hash(hasher),
            Self::Str(text) => text.hash(hasher),
            Self::Bare(tag) => tag.variant.hash(hasher),
            Self::Record(_, fields) => Self::hash_slice(fields, hasher),
            Self::List(_) | Self::Part(_) => self.items().hash(hasher),
            Self::Deque(items) => items.hash(hasher),
            Self::Map(map) => map.iter().for_each(|entry| entry.hash(hasher)),
            Self::Native(native) => native.hash_into(hasher),
            _ => defer(type_mismatch()),
        }
    }
}
