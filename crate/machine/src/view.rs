//! The fast path to an operand or a place, which gives up on anything unusual.

use crate::code::{Operand, Place, Step};
use crate::value::Value;

/// The stack, and where the running frame starts in it.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub stack: &'a [Value],
    pub base: usize,
    pub constants: &'a [Value],
}

impl<'a> View<'a> {
    #[inline(always)]
    pub fn peek(self, operand: Operand) -> Option<&'a Value> {
        match operand {
            Operand::Copy(slot) | Operand::Take(slot) => self.stack.get(self.base + slot as usize),
            Operand::Constant(index) => self.constants.get(index as usize),
        }
    }

    /// The slot at which a place's steps start, if that is all there is to its pointer.
    #[inline(always)]
    pub fn root(self, place: &Place) -> Option<usize> {
        let slot = self.base + place.slot as usize;
        match *self.stack.get(slot)? {
            _ if !place.through => Some(slot),
            Value::Slot(target) => Some(target as usize),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn position(self, step: Step) -> Option<usize> {
        match step {
            Step::Field(position) => Some(position as usize),
            Step::Index(index) => match *self.peek(index)? {
                Value::Int(_, position) => usize::try_from(position).ok(),
                _ => None,
            },
        }
    }

    #[inline(always)]
    pub fn find(self, place: &Place) -> Option<&'a Value> {
        let mut value = self.stack.get(self.root(place)?)?;
        for &step in &place.steps {
            value = match value {
                Value::Record(_, fields) => fields.get(self.position(step)?)?,
                _ => value.items()?.get(self.position(step)?)?,
            };
        }
        Some(value)
    }
}
