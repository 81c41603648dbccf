//! The way from compiled code back into the cell that is running.

use std::cell::Cell;
use std::mem::take;
use std::rc::Rc;

use crate::code::{Int, STANDARD_SHAPES, Shape, Tag};
use crate::fault::{Result, type_mismatch};
use crate::place::inside;
use crate::value::{Closure, Loaded, Value};

/// Calls a closure whose arguments are on the stack from an index.
type Enter = fn(&mut Vec<Value>, &mut Value, usize) -> Result<Value>;

thread_local! {
    /// The cell that is running. Its shapes describe every record, whichever cell made it.
    static CELL: Cell<Option<&'static Loaded>> = const { Cell::new(None) };
    static ENTER: Cell<Enter> = const { Cell::new(|_, _, _| Err(type_mismatch())) };
}

pub fn begin(cell: &'static Loaded, enter: Enter) {
    CELL.set(Some(cell));
    ENTER.set(enter);
}

pub fn running() -> Option<&'static Loaded> {
    CELL.get()
}

/// The struct or enum of the user's that a record belongs to.
#[inline]
pub fn shape_of(tag: Tag) -> Option<&'static Shape> {
    if usize::from(tag.shape) < STANDARD_SHAPES.len() {
        return None;
    }
    CELL.get()?.code.shapes.iter().find(|shape| shape.number == tag.shape)
}

/// Calls a function of the cell that is running.
pub fn call_function(index: u32, arguments: impl IntoIterator<Item = Value>) -> Result<Value> {
    let program = CELL.get().ok_or_else(type_mismatch)?;
    let function = &program.code.functions[index as usize];
    call(&mut Value::Closure(Rc::new(Closure { program, function, captured: vec![] })), arguments)
}

/// Calls a closure, or a pointer to one, from compiled code.
#[inline]
pub fn call(callee: &mut Value, arguments: impl IntoIterator<Item = Value>) -> Result<Value> {
    inside(|stack| {
        let base = stack.len();
        stack.extend(arguments);
        let result = ENTER.get()(stack, callee, base);
        stack.truncate(base);
        result
    })
}

/// Gives the work a pointer to a value that is in no slot.
pub fn with_pointer<T>(value: &mut Value, work: impl FnOnce(Value) -> T) -> T {
    let slot = inside(|stack| {
        stack.push(take(value));
        stack.len() - 1
    });
    let result = work(Value::Slot(slot as u32));
    *value = inside(|stack| stack.drain(slot.min(stack.len())..).next().unwrap_or_default());
    result
}

/// The number that `as` makes of a variant.
pub fn discriminant(tag: Tag) -> Result<Value> {
    let number = match shape_of(tag) {
        Some(shape) => shape.variants[usize::from(tag.variant)].discriminant,
        None if tag.shape == Tag::EQUAL.shape => i128::from(tag.variant) - 1,
        None => return Err(type_mismatch()),
    };
    Ok(Value::int(Int::I128, number as u128))
}
