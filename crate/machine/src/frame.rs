//! The frame of the function that is running: its slots, and the places that start from them.

use std::mem::take;

use smallvec::SmallVec;

use crate::code::{Function, Operand, Place, Slot, Step};
use crate::fault::{Result, type_mismatch};
use crate::host::guarded;
use crate::place::{self, part_mut};
use crate::value::{Key, Loaded, Value};
use crate::view::View;

#[derive(Clone, Copy)]
pub struct Frame {
    pub program: &'static Loaded,
    pub function: &'static Function,
    pub base: usize,
    /// The index of the next instruction.
    pub next: usize,
}

pub struct Machine<'a> {
    pub stack: &'a mut Vec<Value>,
    pub frame: Frame,
}

impl Machine<'_> {
    #[inline(always)]
    pub fn peek(&self, operand: Operand) -> &Value {
        match operand {
            Operand::Copy(slot) | Operand::Take(slot) => {
                &self.stack[self.frame.base + slot as usize]
            }
            Operand::Constant(index) => &self.frame.program.constants[index as usize],
        }
    }

    #[inline(always)]
    pub fn get(&mut self, operand: Operand) -> Value {
        match (operand, self.peek(operand)) {
            (_, &Value::Int(int, number)) => Value::Int(int, number),
            (Operand::Take(slot), _) => take(&mut self.stack[self.frame.base + slot as usize]),
            (_, value) => value.clone(),
        }
    }

    pub fn all(&mut self, operands: &[Operand]) -> Vec<Value> {
        operands.iter().map(|&operand| self.get(operand)).collect()
    }

    #[inline(always)]
    pub fn set(&mut self, slot: Slot, value: Value) {
        self.stack[self.frame.base + slot as usize].set(value);
    }

    #[inline(always)]
    pub fn view(&self) -> View<'_> {
        View { stack: self.stack, base: self.frame.base, constants: &self.frame.program.constants }
    }

    #[inline(always)]
    pub fn value_at(&mut self, place: &Place) -> Result<Value> {
        match self.view().find(place) {
            Some(value) => Ok(value.clone()),
            None => self.read(place),
        }
    }

    #[inline(never)]
    pub fn read(&mut self, place: &Place) -> Result<Value> {
        let root = self.peek(Operand::Copy(place.slot));
        let mut value = if place.through { place::read(self.stack, root)? } else { root.clone() };
        for &step in &place.steps {
            value = match step {
                Step::Field(position) => {
                    let fields = match value.parts() {
                        Some((_, fields)) => fields,
                        None => value.items().ok_or_else(type_mismatch)?,
                    };
                    fields.get(position as usize).ok_or_else(type_mismatch)?.clone()
                }
                Step::Index(index) => guarded(|| place::element(&value, self.peek(index)))?,
            };
        }
        Ok(value)
    }

    #[inline(always)]
    pub fn place_mut(&mut self, place: &Place) -> Result<&mut Value> {
        let (Some(root), Some(_)) = (self.view().root(place), self.view().find(place)) else {
            let pointer = self.pointer(place)?;
            return place::target(self.stack, &pointer);
        };
        match place.steps[..] {
            [] => Ok(&mut self.stack[root]),
            [step] => {
                let position = self.view().position(step).unwrap_or_default();
                part_mut(&mut self.stack[root], position).ok_or_else(type_mismatch)
            }
            _ => {
                let positions: SmallVec<[usize; 4]> =
                    place.steps.iter().filter_map(|&step| self.view().position(step)).collect();
                positions
                    .into_iter()
                    .try_fold(&mut self.stack[root], part_mut)
                    .ok_or_else(type_mismatch)
            }
        }
    }

    #[inline(never)]
    pub fn pointer(&self, place: &Place) -> Result<Value> {
        let root = match place.through {
            true => self.peek(Operand::Copy(place.slot)).clone(),
            false => Value::Slot((self.frame.base + place.slot as usize) as u32),
        };
        place.steps.iter().try_fold(root, |pointer, &step| match step {
            Step::Field(position) => Ok(place::child(&pointer, Key::At(position as usize))),
            Step::Index(index) => {
                guarded(|| place::point_into(self.stack, &pointer, self.peek(index)))
            }
        })
    }
}
