//! Carrying out instructions.

use std::cell::Cell;
use std::mem::{ManuallyDrop, take};
use std::ops::Range;
use std::rc::Rc;

use crate::builtin::Registered;
use crate::callback::{self, call_function, discriminant};
use crate::code::*;
use crate::convert::Give;
use crate::fault::{Fault, Result, type_mismatch};
use crate::frame::{Frame, Machine};
use crate::host::{self, Output, guarded, limits};
use crate::order::holds;
use crate::place::{self, inside, outside};
use crate::value::{Closure, Loaded, Value};
use crate::{arithmetic, fast_path};

/// How many calls from compiled code share one real stack. In Chromium a worker's first stack holds
/// about 400 of the plainest, and a long chain of adaptors takes more room.
const CALLS_PER_STACK: usize = 64;

thread_local! {
    /// Calls that have not returned, and how many of them came from compiled code.
    static DEPTH: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
    static BUILTINS: Cell<&'static [Registered]> = const { Cell::new(&[]) };
}

/// [`crate::run`]. The builtins are passed in, because they call back into this file.
pub fn start(
    code: Program,
    inputs: Vec<Value>,
    builtins: &'static [Registered],
    sink: impl FnMut(Output) + 'static,
) -> Result<Vec<Value>> {
    let constants = code.constants.iter().map(Value::from).collect();
    let once = code.functions.iter().map(|_| Default::default()).collect();
    let program: &'static Loaded = Box::leak(Box::new(Loaded { code, constants, once }));
    BUILTINS.set(builtins);
    host::begin(Box::new(sink));
    callback::begin(program, enter);
    DEPTH.set((0, 0));
    inside(|stack| *stack = Vec::new());
    let left = guarded(|| call_function(0, inputs));
    inside(|stack| *stack = Vec::new());
    Ok(left?.parts().ok_or_else(type_mismatch)?.1.into())
}

/// Calls a closure whose arguments are on the stack from `base`.
fn enter(stack: &mut Vec<Value>, callee: &mut Value, base: usize) -> Result<Value> {
    let Value::Closure(closure) = callee else {
        let mut inner = take(place::target(stack, callee)?);
        let result = enter(stack, &mut inner, base);
        *place::target(stack, callee)? = inner;
        return result;
    };
    let (depth, nested) = DEPTH.get();
    if nested >= limits::NESTED_CALLS {
        return Err(Box::new(Fault::depth()));
    }
    let (program, function) = (closure.program, closure.function);
    grow(stack, base, function);
    for (index, &(slot, capture)) in function.captures.iter().enumerate() {
        stack[base + slot as usize] = match capture {
            Capture::Copied => closure.captured[index].clone(),
            Capture::Lent => take(place::target(stack, &closure.captured[index])?),
            Capture::Owned => take(&mut Rc::make_mut(closure).captured[index]),
        };
    }
    DEPTH.set((depth + 1, nested + 1));
    let mut machine = Machine { stack, frame: Frame { program, function, base, next: 0 } };
    let result = match (nested + 1) % CALLS_PER_STACK {
        0 => host::on_new_stack(|| machine.run()),
        _ => machine.run(),
    };
    DEPTH.set((depth, nested));
    for (index, &(slot, capture)) in function.captures.iter().enumerate() {
        let mut value = || stack.get_mut(base + slot as usize).map(take).unwrap_or_default();
        match capture {
            Capture::Copied => {}
            Capture::Lent => *place::target(stack, &closure.captured[index])? = value(),
            Capture::Owned => Rc::make_mut(closure).captured[index] = value(),
        }
    }
    result
}

#[inline(always)]
fn grow(stack: &mut Vec<Value>, base: usize, function: &Function) {
    let more = (base + function.slots as usize).saturating_sub(stack.len());
    stack.extend((0..more).map(|_| Value::Gone));
}

impl Machine<'_> {
    /// Runs the frame's function until it returns. Its own calls take none of the real stack.
    #[inline]
    fn run(&mut self) -> Result<Value> {
        let mut callers = Vec::new();
        self.steps(&mut callers).map_err(|mut fault| {
            if fault.place.is_none() {
                fault.place = self.place_in_cell(&callers);
            }
            fault
        })
    }

    /// The bytes of the running cell that the innermost frame from that cell has reached.
    #[cold]
    fn place_in_cell(&self, callers: &[(Frame, Slot)]) -> Option<Range<u32>> {
        let cell = callback::running()?;
        let outer_frames = callers.iter().rev().map(|(frame, _)| frame);
        for frame in std::iter::once(&self.frame).chain(outer_frames) {
            if std::ptr::eq(cell, frame.program)
                && let Some(place) = &frame.function.places[frame.next.max(1) - 1]
            {
                return Some(place.clone());
            }
        }
        None
    }

    fn steps(&mut self, callers: &mut Vec<(Frame, Slot)>) -> Result<Value> {
        let halt = host::halt();
        loop {
            let Frame { program, function, base, next } = self.frame;
            let next =
                fast_path::run(self.stack, base, &function.code, &program.constants, next, halt);
            let op = &function.code[next];
            self.frame.next = next + 1;
            match *op {
                Op::Set(to, from) => {
                    let value = self.get(from);
                    self.set(to, value);
                }
                Op::Binary(to, op, a, b) => self.binary(to, op, a, b)?,
                Op::Compare(to, relation, a, b) => {
                    let truth = self.holds(relation, a, b)?;
                    self.set(to, Value::Bool(truth));
                }
                Op::Unless(relation, a, b, target) => {
                    if !self.holds(relation, a, b)? {
                        self.frame.next = target as usize;
                    }
                }
                Op::Jump(target) => {
                    host::check()?;
                    self.frame.next = target as usize;
                }
                Op::Read(to, ref place) => {
                    let value = self.value_at(place)?;
                    self.set(to, value);
                }
                Op::Write(ref place, from) => {
                    let value = self.get(from);
                    *self.place_mut(place)? = value;
                }
                Op::Update(ref place, op, by) => {
                    let by = self.get(by);
                    arithmetic::update(op, self.place_mut(place)?, &by)?;
                }
                Op::Next(to, iterator, end) => self.next(to, base + iterator as usize, end)?,
                Op::Call(to, index, ref arguments) => {
                    let function = &program.code.functions[index as usize];
                    self.push(callers, to, program, function, arguments)?;
                    if halt.is_raised() {
                        host::check()?;
                    }
                }
                Op::CallValue(to, callee, ref arguments) => {
                    self.call_value(callers, to, callee, arguments)?;
                }
                Op::Return(result) => {
                    let value = self.get(result);
                    let Some((caller, to)) = callers.pop() else { return Ok(value) };
                    match self.stack[base..].iter().all(Value::is_plain) {
                        true => self.stack.drain(base..).for_each(std::mem::forget),
                        false => self.stack.truncate(base),
                    }
                    DEPTH.with(|depth| depth.update(|(all, nested)| (all - 1, nested)));
                    self.frame = caller;
                    self.set(to, value);
                }
                _ => self.other(op)?,
            }
        }
    }

    /// The instructions that gain nothing by standing in the loop itself.
    #[inline(never)]
    fn other(&mut self, op: &'static Op) -> Result<()> {
        let program = self.frame.program;
        let (to, value) = match *op {
            Op::Unary(to, op, a) => (to, arithmetic::unary(op, self.get(a))?),
            Op::Cast(to, a, ref ty) => match *self.peek(a) {
                Value::Bare(tag) => (to, arithmetic::cast(&discriminant(tag)?, ty)?),
                ref value => (to, arithmetic::cast(value, ty)?),
            },
            Op::Borrow(to, ref place) => (to, self.pointer(place)?),
            Op::Record(to, tag, ref fields) => {
                (to, Value::record(tag, fields.iter().map(|&field| self.get(field))))
            }
            Op::List(to, ref items) => (to, Value::list(self.all(items))),
            Op::Closure(to, index, ref captured) => {
                let (function, captured) =
                    (&program.code.functions[index as usize], self.all(captured));
                (to, Value::Closure(Rc::new(Closure { program, function, captured })))
            }
            Op::Once(to, index) => {
                let once = &program.once[index as usize];
                if once.get().is_none() {
                    let function = &program.code.functions[index as usize];
                    let closure = Closure { program, function, captured: Vec::new() };
                    let base = self.stack.len();
                    let value = enter(self.stack, &mut Value::Closure(Rc::new(closure)), base)?;
                    self.stack.truncate(base);
                    once.get_or_init(|| value);
                }
                (to, once.get().cloned().unwrap_or_default())
            }
            Op::Builtin(to, index, ref operands, ref ty) => {
                let builtin = &BUILTINS.get()[index as usize];
                // Most of these are unused or plain, and dropping each would take a call.
                let mut arguments = ManuallyDrop::new([const { Value::Gone }; 6]);
                let arguments = arguments.get_mut(..operands.len()).ok_or_else(type_mismatch)?;
                for (argument, &operand) in arguments.iter_mut().zip(operands) {
                    std::mem::forget(std::mem::replace(argument, self.get(operand)));
                }
                let result = outside(self.stack, || guarded(|| builtin.call(arguments, ty)));
                arguments.iter_mut().for_each(|argument| argument.set(Value::Gone));
                (to, result?)
            }
            Op::Length(to, ref place) => {
                (to, self.value_at(place)?.items().ok_or_else(type_mismatch)?.len().give())
            }
            Op::Count { to, counter, is_inclusive, exit } => {
                let [number, end] =
                    [counter, counter + 1].map(|slot| self.get(Operand::Copy(slot)));
                if number > end || (number == end && !is_inclusive) {
                    self.frame.next = exit as usize;
                    return Ok(());
                }
                // There may be no number after the end, so the range is made empty another way.
                let (one, zero) = (Value::Int(Int::U8, 1), Value::Int(Int::U8, 0));
                if number == end {
                    self.set(counter, one);
                    self.set(counter + 1, zero);
                } else {
                    self.set(counter, arithmetic::binary(Arithmetic::Add, number.clone(), &one)?);
                }
                (to, number)
            }
            Op::UnlessVariant(ref place, variant, target) => {
                let tag =
                    |value: &Value| value.parts().map(|(tag, _)| tag).ok_or_else(type_mismatch);
                let tag = match self.view().find(place) {
                    Some(value) => tag(value)?,
                    None => tag(&self.read(place)?)?,
                };
                if tag.variant != variant {
                    self.frame.next = target as usize;
                }
                return Ok(());
            }
            _ => return Err(type_mismatch()),
        };
        self.set(to, value);
        Ok(())
    }

    #[inline(never)]
    fn binary(&mut self, to: Slot, op: Arithmetic, a: Operand, b: Operand) -> Result<()> {
        let (b, a) = (self.get(b), self.get(a));
        let value = arithmetic::binary(op, a, &b)?;
        self.set(to, value);
        Ok(())
    }

    #[inline(never)]
    fn holds(&mut self, relation: Relation, a: Operand, b: Operand) -> Result<bool> {
        let (b, a) = (self.get(b), self.get(a));
        let truth = outside(self.stack, || holds(relation, &a, &b));
        host::check().map(|()| truth)
    }

    #[inline(never)]
    fn next(&mut self, to: Slot, slot: usize, end: Target) -> Result<()> {
        let mut iterator = take(&mut self.stack[slot]);
        let next = || guarded(|| Ok(crate::iteration::next(&mut iterator)));
        match outside(self.stack, next)? {
            Some(item) => {
                self.stack[slot] = iterator;
                self.set(to, item);
            }
            None => self.frame.next = end as usize,
        }
        Ok(())
    }

    /// Begins a call, which the loop carries on with.
    #[inline(always)]
    fn push(
        &mut self,
        callers: &mut Vec<(Frame, Slot)>,
        to: Slot,
        program: &'static Loaded,
        function: &'static Function,
        arguments: &[Operand],
    ) -> Result<()> {
        let (depth, nested) = DEPTH.get();
        if depth >= limits::CALLS {
            return Err(Box::new(Fault::depth()));
        }
        DEPTH.set((depth + 1, nested));
        let base = self.stack.len();
        for &argument in arguments {
            let value = self.get(argument);
            self.stack.push(value);
        }
        grow(self.stack, base, function);
        callers.push((self.frame, to));
        self.frame = Frame { program, function, base, next: 0 };
        Ok(())
    }

    #[inline(never)]
    fn call_value(
        &mut self,
        callers: &mut Vec<(Frame, Slot)>,
        to: Slot,
        callee: Operand,
        arguments: &[Operand],
    ) -> Result<()> {
        host::check()?;
        let mut callee = self.get(callee);
        if let Value::Closure(closure) = &callee
            && closure.function.captures.iter().all(|&(_, capture)| capture == Capture::Copied)
        {
            self.push(callers, to, closure.program, closure.function, arguments)?;
            for (&(slot, _), value) in closure.function.captures.iter().zip(&closure.captured) {
                self.set(slot, value.clone());
            }
            return Ok(());
        }
        let (base, arguments) = (self.stack.len(), self.all(arguments));
        self.stack.extend(arguments);
        let result = enter(self.stack, &mut callee, base);
        self.stack.truncate(base);
        self.set(to, result?);
        Ok(())
    }
}
