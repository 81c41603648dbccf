//! Arithmetic and indexing that are sure to panic, which rustc refuses to compile.
//!
//! Like rustc, this follows a variable that is set once and never borrowed, and follows any other
//! only as far as the next branch, call or checked operation.

use std::collections::{HashMap, HashSet};

use ferrers_machine::code::{Arithmetic, Constant, Function, Op, Operand, Relation, Slot, Step};
use ferrers_machine::{Value, binary, cast, holds, unary};

use crate::problem::{Problem, Result};

/// What the instructions do not tell.
#[derive(Default)]
pub struct Hints {
    /// The instructions that set a variable, and which variable.
    pub settings: HashMap<usize, usize>,
    /// The variables that are borrowed anywhere.
    pub borrowed: HashSet<usize>,
    /// The instructions whose first step indexes an array, and its length.
    pub lengths: HashMap<usize, u128>,
}

struct Walk<'a> {
    constants: &'a [Constant],
    /// By slot: the value, and whether it holds beyond the present run of instructions.
    known: HashMap<Slot, (Value, bool)>,
}

pub fn check(function: &Function, constants: &[Constant], hints: &Hints) -> Result<()> {
    let code = &function.code;
    let joins: HashSet<usize> = code.iter().filter_map(Op::target).map(|at| at as usize).collect();
    let mut walk = Walk { constants, known: HashMap::new() };
    let (mut reached, mut is_live) = (HashSet::new(), true);
    for (at, op) in code.iter().enumerate() {
        is_live |= reached.contains(&at);
        if !is_live {
            continue;
        }
        if joins.contains(&at) {
            walk.forget();
        }
        let place =
            function.places[at].clone().map(|range| range.start as usize..range.end as usize);
        let outcome = walk.step(op, hints.lengths.get(&at).copied());
        let outcome = outcome
            .map_err(|panic| Problem::error(format!("this is sure to panic: {panic}."), place))?;
        let truth = match *op {
            Op::Unless(relation, a, b, _) => walk.compare(relation, a, b),
            _ => None,
        };
        if !matches!(op, Op::Set(..) | Op::Cast(..) | Op::Compare(..)) {
            walk.forget();
        }
        if let Some(slot) = written(op) {
            let variable = hints.settings.get(&at);
            let lasts = variable.is_some_and(|variable| {
                hints.settings.values().filter(|other| *other == variable).count() == 1
            });
            let is_borrowed = variable.is_some_and(|variable| hints.borrowed.contains(variable));
            // A temporary that is set just before a jump or a join is one branch's result.
            let is_branch =
                joins.contains(&(at + 1)) || matches!(code.get(at + 1), Some(Op::Jump(_)));
            match outcome {
                Some(value) if !is_borrowed && (lasts || !is_branch) => {
                    walk.known.insert(slot, (value, lasts || variable.is_none()))
                }
                _ => walk.known.remove(&slot),
            };
        }
        if truth != Some(true)
            && let Some(target) = op.target()
        {
            reached.insert(target as usize);
        }
        is_live = !matches!(op, Op::Jump(_) | Op::Return(_)) && truth != Some(false);
    }
    Ok(())
}

/// The slot that an instruction sets.
fn written(op: &Op) -> Option<Slot> {
    use Op::*;
    match *op {
        Set(to, ..)
        | Clear(to)
        | Binary(to, ..)
        | Unary(to, ..)
        | Compare(to, ..)
        | Cast(to, ..)
        | Read(to, ..)
        | Borrow(to, ..)
        | Record(to, ..)
        | List(to, ..)
        | Closure(to, ..)
        | Call(to, ..)
        | Once(to, ..)
        | CallValue(to, ..)
        | Builtin(to, ..)
        | Next(to, ..)
        | Count { to, .. }
        | Length(to, ..) => Some(to),
        Write(..) | Update(..) | Return(..) | Jump(..) | Unless(..) | UnlessVariant(..) => None,
    }
}

impl Walk<'_> {
    fn forget(&mut self) {
        self.known.retain(|_, (_, lasts)| *lasts);
    }

    fn value(&self, operand: Operand) -> Option<Value> {
        let value = match operand {
            Operand::Constant(index) => Value::from(&self.constants[index as usize]),
            Operand::Copy(slot) | Operand::Take(slot) => self.known.get(&slot)?.0.clone(),
        };
        value.to_constant().map(|_| value)
    }

    fn compare(&self, relation: Relation, a: Operand, b: Operand) -> Option<bool> {
        Some(holds(relation, &self.value(a)?, &self.value(b)?))
    }

    /// The instruction's result if that is known, or the message of its certain panic.
    fn step(&self, op: &Op, length: Option<u128>) -> std::result::Result<Option<Value>, String> {
        let result = match *op {
            Op::Set(_, from) => return Ok(self.value(from)),
            Op::Compare(_, relation, a, b) => {
                return Ok(self.compare(relation, a, b).map(Value::Bool));
            }
            Op::Cast(_, from, ref to) => {
                return Ok(self.value(from).and_then(|operand| cast(&operand, to).ok()));
            }
            Op::Unary(_, op, a) => self.value(a).map(|a| unary(op, a)),
            Op::Binary(_, op, a, b) => match (self.value(a), self.value(b)) {
                (Some(a), Some(b)) => Some(binary(op, a, &b)),
                // For these, the length is the width of the built-in integer on the left.
                (None, Some(b)) if let (Some(width), Some((_, bits))) = (length, b.as_int()) => {
                    match op {
                        Arithmetic::Div | Arithmetic::Rem if bits == 0 => {
                            Some(binary(op, b.clone(), &b))
                        }
                        Arithmetic::Shl | Arithmetic::Shr if bits >= width => {
                            return Err(format!("it shifts a number of {width} bits too far"));
                        }
                        _ => None,
                    }
                }
                _ => None,
            },
            Op::Read(_, ref place) | Op::Write(ref place, _) | Op::Update(ref place, ..) => {
                if let (Some(length), [Step::Index(index)]) = (length, &place.steps[..])
                    && let Some((_, index)) =
                        self.value(*index).and_then(|position| position.as_int())
                    && index >= length
                {
                    return Err(format!("the array has {length} items, and the index is {index}"));
                }
                None
            }
            _ => None,
        };
        result.transpose().map_err(|fault| fault.message)
    }
}
