//! The instructions on small numbers, which are most of any loop, in a loop of their own.
//!
//! Nothing here can fail. At anything unusual it stops, and leaves that to the interpreter.

use std::rc::Rc;

use crate::arithmetic::small;
use crate::code::{Arithmetic, Capture, Function, Int, Op, Operand, Place, Relation, Slot, Type};
use crate::host::Halt;
use crate::value::{Closure, Value};
use crate::view::View;

/// As a [`View`], but it can be written to.
struct Slots<'a> {
    stack: &'a mut [Value],
    base: usize,
    constants: &'a [Value],
}

/// Runs from the instruction `next`, and returns the first that it cannot do.
pub fn run(
    stack: &mut [Value],
    base: usize,
    code: &[Op],
    constants: &[Value],
    mut next: usize,
    halt: Halt,
) -> usize {
    let mut slots = Slots { stack, base, constants };
    while let Some(after) = code.get(next).and_then(|op| slots.step(op, next + 1, halt)) {
        next = after;
    }
    next
}

impl Slots<'_> {
    /// The instruction that comes next, if this one has been done.
    #[inline(always)]
    fn step(&mut self, op: &Op, next: usize, halt: Halt) -> Option<usize> {
        match *op {
            Op::Set(to, from) => self.copy(to, |slots| slots.view().peek(from))?,
            Op::Clear(slot) => self.set(slot, Value::Gone)?,
            Op::Read(to, ref place) => self.copy(to, |slots| slots.view().find(place))?,
            Op::Binary(to, op, a, b) => match (self.view().peek(a)?, self.view().peek(b)?) {
                (&Value::Int(int, a), &Value::Int(_, b)) => {
                    self.set_int(to, int, small(op, int, a, b)?)?
                }
                (&Value::F64(a), &Value::F64(b)) => self.set(to, Value::F64(float(op, a, b)?))?,
                _ => return None,
            },
            Op::Compare(to, relation, a, b) => {
                self.set(to, Value::Bool(self.holds(relation, a, b)?))?
            }
            Op::Unless(relation, a, b, target) => {
                return Some(if self.holds(relation, a, b)? { next } else { target as usize });
            }
            Op::Jump(target) => return (!halt.is_raised()).then_some(target as usize),
            Op::Count { to, counter, is_inclusive, exit } => {
                let [Value::Int(int, number), Value::Int(_, end), ..] =
                    self.stack.get_mut(self.base + counter as usize..)?
                else {
                    return None;
                };
                if *number > *end || (*number == *end && !is_inclusive) {
                    return Some(exit as usize);
                }
                let (int, old) = (*int, *number);
                *number = old.checked_add(1)?;
                self.set_int(to, int, old)?;
            }
            Op::Cast(to, from, ref ty) => match (self.view().peek(from)?, &**ty) {
                (&Value::Int(_, number), &Type::Int(int)) if int.holds(number) => {
                    self.set_int(to, int, number)?
                }
                (&Value::Int(_, number), Type::F64) => self.set(to, Value::F64(number as f64))?,
                _ => return None,
            },
            Op::Length(to, ref place) => {
                self.set_int(to, Int::Usize, self.view().find(place)?.items()?.len() as i64)?
            }
            Op::Write(ref place, from) => match *self.view().peek(from)? {
                Value::Int(_, new) => *self.int_mut(place)?.1 = new,
                Value::Bool(new) => match self.find_mut(place)? {
                    Value::Bool(old) => *old = new,
                    _ => return None,
                },
                _ => return None,
            },
            Op::Update(ref place, op, by) => {
                let Value::Int(_, by) = *self.view().peek(by)? else { return None };
                let (int, number) = self.int_mut(place)?;
                *number = small(op, int, *number, by)?;
            }
            _ => return None,
        }
        Some(next)
    }

    #[inline(always)]
    fn view(&self) -> View<'_> {
        View { stack: self.stack, base: self.base, constants: self.constants }
    }

    #[inline(always)]
    fn copy(&mut self, to: Slot, from: impl FnOnce(&Self) -> Option<&Value>) -> Option<()> {
        match *from(self)? {
            Value::Int(int, number) => self.set_int(to, int, number),
            Value::Bool(truth) => self.set(to, Value::Bool(truth)),
            Value::F64(number) => self.set(to, Value::F64(number)),
            _ => None,
        }
    }

    #[inline(always)]
    fn set(&mut self, slot: Slot, value: Value) -> Option<()> {
        self.stack.get_mut(self.base + slot as usize).map(|slot| slot.set(value))
    }

    #[inline(always)]
    fn set_int(&mut self, slot: Slot, int: Int, number: i64) -> Option<()> {
        self.set(slot, Value::Int(int, number))
    }

    #[inline(always)]
    fn holds(&self, relation: Relation, a: Operand, b: Operand) -> Option<bool> {
        let (a, b) = match (self.view().peek(a)?, self.view().peek(b)?) {
            (&Value::Int(_, a), &Value::Int(_, b)) => (a, b),
            (&Value::Bool(a), &Value::Bool(b)) => (a.into(), b.into()),
            _ => return None,
        };
        // One bit each for less, equal and greater.
        let wanted = [0b010, 0b101, 0b001, 0b011, 0b100, 0b110][relation as usize];
        Some(wanted >> (a.cmp(&b) as i8 + 1) & 1 == 1)
    }

    #[inline(always)]
    fn find_mut(&mut self, place: &Place) -> Option<&mut Value> {
        fn part(whole: &mut Value, position: usize) -> Option<&mut Value> {
            match whole {
                Value::List(items) => Rc::get_mut(items)?.get_mut(position),
                Value::Record(_, fields) => Rc::get_mut(fields)?.get_mut(position),
                _ => None,
            }
        }
        let root = self.view().root(place)?;
        match place.steps[..] {
            [] => self.stack.get_mut(root),
            [a] => {
                let a = self.view().position(a)?;
                part(self.stack.get_mut(root)?, a)
            }
            [a, b] => {
                let (a, b) = (self.view().position(a)?, self.view().position(b)?);
                part(part(self.stack.get_mut(root)?, a)?, b)
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn int_mut(&mut self, place: &Place) -> Option<(Int, &mut i64)> {
        match self.find_mut(place)? {
            Value::Int(int, number) => Some((*int, number)),
            _ => None,
        }
    }
}

#[inline(always)]
fn float(op: Arithmetic, a: f64, b: f64) -> Option<f64> {
    Some(match op {
        Arithmetic::Add => a + b,
        Arithmetic::Sub => a - b,
        Arithmetic::Mul => a * b,
        Arithmetic::Div => a / b,
        _ => return None,
    })
}

/// A closure that only calculates, with a frame of its own, so that a call needs no setting up.
#[derive(Clone)]
pub struct Formula {
    function: &'static Function,
    constants: &'static [Value],
    frame: Vec<Value>,
    halt: Halt,
}

impl Formula {
    /// It must change nothing outside its frame, since a call that cannot finish here starts again.
    pub fn of(closure: &Closure, halt: Halt) -> Option<Self> {
        let Closure { program, function, captured } = closure;
        let is_harmless = |op: &Op| match op {
            Op::Read(_, place) | Op::Length(_, place) => !place.through,
            Op::Clear(slot) => {
                function.captures.iter().all(|(captured_slot, _)| captured_slot != slot)
            }
            Op::Write(..) | Op::Update(..) => false,
            _ => true,
        };
        let is_copied = function.captures.iter().all(|&(_, capture)| capture == Capture::Copied);
        if !is_copied || !function.code.iter().all(is_harmless) {
            return None;
        }
        let mut frame = vec![Value::Gone; function.slots as usize];
        for (&(slot, _), value) in function.captures.iter().zip(captured) {
            frame[slot as usize] = value.clone();
        }
        Some(Self { function, constants: &program.constants, frame, halt })
    }

    #[inline(always)]
    pub fn call(&mut self, arguments: &[Value]) -> Option<&Value> {
        for (slot, argument) in self.frame.iter_mut().zip(arguments) {
            match *argument {
                Value::Int(int, number) => slot.set(Value::Int(int, number)),
                _ => *slot = argument.clone(),
            }
        }
        let code = &self.function.code;
        match code[run(&mut self.frame, 0, code, self.constants, 0, self.halt)] {
            Op::Return(Operand::Copy(slot) | Operand::Take(slot)) => self.frame.get(slot as usize),
            Op::Return(Operand::Constant(index)) => self.constants.get(index as usize),
            _ => None,
        }
    }
}
