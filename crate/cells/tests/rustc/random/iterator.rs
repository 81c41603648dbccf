//! Iterator chains. Their closures borrow, so they are written while only reading.

use super::scalar::Scalar;
use super::writer::{Shape, Writer};

impl Writer {
    /// A short iterator over `ty`.
    pub fn chain(&mut self, ty: Scalar, depth: usize) -> String {
        let mut item = self.any_integer();
        let mut chain = match self.list(item) {
            Some(list) if self.chance(70) => format!("{list}.iter().copied().take(6)"),
            _ => {
                let (start, dots) = (self.below(3), self.pick(&["..", "..="]));
                format!("({start}{dots}{}_{item})", 2 + self.below(5))
            }
        };
        if self.chance(25) {
            chain += ".rev()";
        }
        for _ in 0..self.below(3) {
            chain += &match self.below(7) {
                0 => format!(".{}({})", self.pick(&["skip", "take", "step_by"]), 1 + self.below(3)),
                1 | 2 => {
                    let method = self.pick(&["filter", "filter", "take_while", "skip_while"]);
                    format!(".{method}({})", self.lambda("&", item, Scalar::Bool, depth))
                }
                3 => format!(".chain([{}])", self.operand(item, 0)),
                4 => format!(".enumerate().map(|(i, x)| x ^ i as {item})"),
                5 => ".zip(1..).map(|(x, k)| x / k)".to_owned(),
                _ => {
                    let from = std::mem::replace(&mut item, self.any_integer());
                    format!(".map({})", self.lambda("", from, item, depth))
                }
            };
        }
        if item != ty || self.chance(50) {
            chain += &format!(".map({})", self.lambda("", item, ty, depth));
        }
        chain
    }

    /// A chain that is consumed to give a `ty`.
    pub fn reduction(&mut self, ty: Scalar, depth: usize) -> String {
        if ty == Scalar::Bool {
            let (item, method) = (self.any_number(), self.pick(&["any", "all"]));
            let chain = self.chain(item, depth);
            return format!("{chain}.{method}({})", self.lambda("", item, ty, depth));
        }
        let (chain, other) = (self.chain(ty, depth), self.operand(ty, 0));
        match self.below(5) {
            0 => format!("({chain}.count() as {ty})"),
            1 => {
                format!("{chain}.{}.unwrap_or({other})", self.pick(&["last()", "next()", "nth(2)"]))
            }
            _ if !ty.is_integer() || self.dares() => {
                format!("{chain}.{}::<{ty}>()", self.pick(&["sum", "product"]))
            }
            2 => format!("{chain}.{}().unwrap_or({other})", self.pick(&["min", "max"])),
            3 => format!("{chain}.map(|x| x % 10).sum::<{ty}>()"),
            _ => format!("{chain}.fold({other}, |a: {ty}, x| a.wrapping_mul(31).wrapping_add(x))"),
        }
    }

    fn lambda(&mut self, pattern: &str, from: Scalar, to: Scalar, depth: usize) -> String {
        let name = self.fresh("k");
        let body = self.with(&name, Shape::Value(from), |w| w.expression(to, depth.max(1)));
        format!("|{pattern}{name}| {body}")
    }
}
