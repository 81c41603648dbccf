//! Integer arithmetic. Operands are cut down so that even an `i8` holds the result, unless the
//! program dares otherwise.

use super::scalar::{Scalar, U32};
use super::writer::Writer;

impl Writer {
    pub fn integer(&mut self, ty: Scalar, bits: u32, depth: usize) -> String {
        let a = self.expression(ty, depth);
        match self.below(14) {
            0..=2 => {
                let (operator, b) = (self.pick(&["+", "-", "*"]), self.expression(ty, depth));
                match operator {
                    _ if self.dares() => format!("({a} {operator} {b})"),
                    "*" => format!("({a} % 11 * ({b} % 11) + 3)"),
                    _ => format!("(40 + {a} % 40 {operator} {b} % 40)"),
                }
            }
            3 => format!("({a} {} {})", self.pick(&["/", "%"]), self.divisor(ty, depth)),
            4 => {
                let method = self.pick(&["rem_euclid", "div_euclid"]);
                format!("{a}.{method}({})", self.divisor(ty, depth))
            }
            5 => format!("({a} {} {})", self.pick(&["&", "|", "^"]), self.operand(ty, depth)),
            6 => format!("({a} {} {})", self.pick(&["<<", ">>"]), self.shift(bits, depth)),
            7 | 8 => {
                let family = self.pick(&["wrapping", "saturating"]);
                let method = self.pick(&["add", "sub", "mul"]);
                format!("{a}.{family}_{method}({})", self.operand(ty, depth))
            }
            9 => {
                let methods = ["wrapping_shl", "wrapping_shr", "rotate_left", "wrapping_pow"];
                let daring = self.dares();
                let method = if daring { "pow" } else { self.pick(&methods) };
                format!("{a}.{method}({} % 140)", self.expression(U32, depth))
            }
            10 => format!("{a}.{}({})", self.pick(&["min", "max"]), self.operand(ty, depth)),
            11 => self.unary(ty, &a),
            _ => {
                let from = self.any_scalar();
                format!("({} as {ty})", self.expression(from, depth))
            }
        }
    }

    pub fn divisor(&mut self, ty: Scalar, depth: usize) -> String {
        if self.dares() {
            format!("({} % 3)", self.expression(ty, depth))
        } else if self.chance(50) {
            format!("({} % 9 + 10)", self.expression(ty, depth))
        } else {
            let sign = if ty.is_signed_integer() && self.chance(30) { "-" } else { "" };
            format!("{sign}{}", 2 + self.below(30))
        }
    }

    /// How far to shift a number of `bits` bits. It may be of any integer type.
    pub fn shift(&mut self, bits: u32, depth: usize) -> String {
        let ty = self.any_integer();
        let amount = self.expression(ty, depth);
        if self.dares() { amount } else { format!("({amount} & {})", bits - 1) }
    }

    fn unary(&mut self, ty: Scalar, a: &str) -> String {
        match (self.below(6), ty.is_signed_integer()) {
            (0, true) if self.dares() => format!("(-{a})"),
            (0, true) => format!("(-({a} / 2))"),
            (1, true) => {
                format!("{a}.{}()", self.pick(&["signum", "wrapping_abs", "saturating_neg"]))
            }
            (0 | 1, false) => format!("{a}.isqrt()"),
            (2, _) => format!("(!{a})"),
            (3, _) => {
                format!("{a}.{}()", self.pick(&["wrapping_neg", "swap_bytes", "reverse_bits"]))
            }
            _ => {
                let method = self.pick(&["count_ones", "leading_zeros", "trailing_zeros"]);
                format!("({a}.{method}() as {ty})")
            }
        }
    }
}
