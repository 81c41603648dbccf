//! Operators and casts. Overflow panics, as it does in a notebook.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::code::{Arithmetic, Type, Unary};
use crate::fault::{Result, Stop, fault, panicked, type_mismatch};
use crate::host::limits;
use crate::integer::{Int, as_real};
use crate::value::Value;

/// The result, if it is an ordinary one that an `i64` can hold.
#[inline(always)]
pub fn small(op: Arithmetic, int: Int, a: i64, b: i64) -> Option<i64> {
    use Arithmetic::*;
    let result = match op {
        Add => a.checked_add(b)?,
        Sub => a.checked_sub(b)?,
        Mul => a.checked_mul(b)?,
        // Dividing in 32 bits is several times as fast on many processors.
        Div | Rem if b > 0 && (a | b) >> 32 == 0 => {
            let (a, b) = (a as u32, b as u32);
            i64::from(if op == Div { a / b } else { a % b })
        }
        Div if b > 0 => a / b,
        Rem if b > 0 => a % b,
        Min => a.min(b),
        Max => a.max(b),
        And => a & b,
        Or => a | b,
        Xor => a ^ b,
        Shr if (0..i64::from(int.bits().min(64))).contains(&b) => a >> b,
        _ => return None,
    };
    int.holds(result).then_some(result)
}

/// `a op b`.
pub fn binary(op: Arithmetic, mut a: Value, b: &Value) -> Result<Value> {
    update(op, &mut a, b)?;
    Ok(a)
}

/// `a op= b`.
pub fn update(op: Arithmetic, a: &mut Value, b: &Value) -> Result<()> {
    use Arithmetic::*;
    macro_rules! floats {
        ($a:ident, $b:ident) => {
            match op {
                Add => *$a += $b,
                Sub => *$a -= $b,
                Mul => *$a *= $b,
                Div => *$a /= $b,
                _ => *$a %= $b,
            }
        };
    }
    match (&mut *a, b) {
        (Value::Int(int, a), Value::Int(_, b)) if let Some(result) = small(op, *int, *a, *b) => {
            *a = result;
        }
        (Value::F64(a), Value::F64(b)) => floats!(a, b),
        (Value::F32(a), Value::F32(b)) => floats!(a, b),
        (Value::Big(a), _) => big(op, a, b)?,
        (_, Value::Big(_)) => *a = binary(op, Value::Big(a.to_big()?), b)?,
        (Value::Bool(a), Value::Bool(b)) => match op {
            And => *a &= b,
            Or => *a |= b,
            _ => *a ^= b,
        },
        (Value::Str(a), Value::Str(b)) => Rc::make_mut(a).push_str(b),
        _ => {
            let ((int, x), (_, y)) = a.as_int().zip(b.as_int()).ok_or_else(type_mismatch)?;
            *a = Value::int(int, wide(op, int, x, y)?);
        }
    }
    Ok(())
}

#[allow(clippy::unnecessary_cast, reason = "the cast is needed for all types but one")]
fn wide(op: Arithmetic, int: Int, a: u128, b: u128) -> Result<u128> {
    use Arithmetic::*;
    let distance = u32::try_from(b).unwrap_or(u32::MAX);
    let result = as_real!(int, T => {
        let (a, b) = (a as T, b as T);
        let result = match op {
            Add => a.checked_add(b),
            Sub => a.checked_sub(b),
            Mul => a.checked_mul(b),
            Div => a.checked_div(b),
            Rem => a.checked_rem(b),
            Min => Some(a.min(b)),
            Max => Some(a.max(b)),
            And => Some(a & b),
            Or => Some(a | b),
            Xor => Some(a ^ b),
            Shl => a.checked_shl(distance),
            Shr => a.checked_shr(distance),
        };
        result.map(|result| result as u128)
    });
    result.ok_or_else(|| match op {
        Div if b == 0 => panicked("attempt to divide by zero"),
        Rem if b == 0 => panicked("attempt to calculate the remainder with a divisor of zero"),
        Div => overflow("divide"),
        Rem => overflow("calculate the remainder"),
        Add => overflow("add"),
        Sub => overflow("subtract"),
        Mul => overflow("multiply"),
        Shl => overflow("shift left"),
        _ => overflow("shift right"),
    })
}

pub fn overflow(verb: &str) -> Box<crate::Fault> {
    panicked(format!("attempt to {verb} with overflow"))
}

/// Refuses a `BigInt` so long that nothing could stop the work on it in time.
pub fn room_for_bits(bits: u64) -> Result<()> {
    let most = limits::BITS * 3 / 10_000_000;
    let message = || format!("it makes a number of more than {most} million digits.");
    if bits > limits::BITS { Err(fault(Stop::Limit, message())) } else { Ok(()) }
}

fn big(op: Arithmetic, a: &mut Rc<BigInt>, b: &Value) -> Result<()> {
    use Arithmetic::*;
    match (op, b) {
        (Add, Value::Int(_, b)) => *Rc::make_mut(a) += *b,
        (Sub, Value::Int(_, b)) => *Rc::make_mut(a) -= *b,
        (Mul, Value::Int(_, b)) => *Rc::make_mut(a) *= *b,
        _ => {
            let b = &*b.to_big()?;
            let distance = || b.to_u64().unwrap_or(u64::MAX);
            match op {
                Add => *Rc::make_mut(a) += b,
                Sub => *Rc::make_mut(a) -= b,
                Mul => {
                    room_for_bits(a.bits() + b.bits())?;
                    *a = Rc::new(&**a * b);
                }
                Div | Rem if b.is_zero() => return Err(panicked("attempt to divide by zero")),
                Div => *a = Rc::new(&**a / b),
                Rem => *a = Rc::new(&**a % b),
                And => *Rc::make_mut(a) &= b,
                Or => *Rc::make_mut(a) |= b,
                Xor => *Rc::make_mut(a) ^= b,
                Shl if b.is_negative() => {
                    return Err(panicked("attempt to shift left with negative"));
                }
                Shr if b.is_negative() => {
                    return Err(panicked("attempt to shift right with negative"));
                }
                Shl => {
                    room_for_bits(a.bits().saturating_add(distance()))?;
                    *Rc::make_mut(a) <<= distance();
                }
                Shr => *Rc::make_mut(a) >>= distance(),
                Min | Max => return Err(type_mismatch()),
            }
        }
    }
    Ok(())
}

/// `-a` or `!a`.
pub fn unary(op: Unary, a: Value) -> Result<Value> {
    Ok(match (op, a) {
        (Unary::Not, Value::Bool(truth)) => Value::Bool(!truth),
        (Unary::Neg, Value::F32(float)) => Value::F32(-float),
        (Unary::Neg, Value::F64(float)) => Value::F64(-float),
        (Unary::Neg, Value::Big(big)) => Value::Big(Rc::new(-Rc::unwrap_or_clone(big))),
        (Unary::Not, Value::Big(big)) => Value::Big(Rc::new(!Rc::unwrap_or_clone(big))),
        (op, a) => match (op, a.as_int().ok_or_else(type_mismatch)?) {
            (Unary::Not, (int, bits)) => Value::int(int, !bits),
            (Unary::Neg, (int, _)) => {
                binary(Arithmetic::Sub, Value::Int(int, 0), &a).map_err(|_| overflow("negate"))?
            }
        },
    })
}

/// `value as to`.
#[allow(clippy::unnecessary_cast, reason = "the cast is needed for all types but one")]
pub fn cast(value: &Value, to: &Type) -> Result<Value> {
    macro_rules! from {
        ($number:expr) => {
            match *to {
                Type::Int(int) => Value::int(int, as_real!(int, T => $number as T as u128)),
                Type::F32 => Value::F32($number as f32),
                Type::F64 => Value::F64($number as f64),
                Type::Char => Value::Char($number as u8 as char),
                _ => return Err(type_mismatch()),
            }
        };
    }
    Ok(match (value, to) {
        (Value::Bool(_), Type::Bool) | (Value::Char(_), Type::Char) => value.clone(),
        (&Value::Int(_, small), &Type::Int(int)) if int.holds(small) => Value::Int(int, small),
        (&Value::Int(_, small), _) => from!(small),
        (&Value::Bool(truth), _) => from!(i64::from(truth)),
        (&Value::Char(letter), _) => from!(u32::from(letter)),
        (&Value::F32(float), _) => from!(f64::from(float)),
        (&Value::F64(float), _) => from!(float),
        (Value::Wide(int, bits), _) if int.is_signed() => from!(**bits as i128),
        (Value::Wide(_, bits), _) => from!(**bits),
        _ => return Err(type_mismatch()),
    })
}
