//! Expressions of any scalar type. Each can stand as an operand or a receiver as it is.

use super::scalar::{Scalar, USIZE};
use super::writer::{Shape, Writer};

impl Writer {
    /// An expression that is not a constant, and whose type is plain without its context.
    pub fn expression(&mut self, ty: Scalar, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.variable(ty) };
        let general = if self.chance(40) { self.general(ty, depth) } else { None };
        general.unwrap_or_else(|| match ty {
            Scalar::Integer { bits, .. } => self.integer(ty, bits, depth),
            Scalar::Float(_) => self.float(ty, depth),
            Scalar::Bool => self.condition(depth),
        })
    }

    /// An expression or a literal, for a place whose type is known.
    pub fn operand(&mut self, ty: Scalar, depth: usize) -> String {
        if self.chance(35) { self.literal(ty) } else { self.expression(ty, depth) }
    }

    /// An array or a vector of `ty`.
    pub fn list(&mut self, ty: Scalar) -> Option<String> {
        self.find(|it| it == Shape::Array(ty) || it == Shape::Vector(ty)).map(|(name, _)| name)
    }

    pub fn index(&mut self, list: &str) -> String {
        let index = self.variable(USIZE);
        if self.dares() { format!("{index} % 6") } else { format!("{index} % {list}.len()") }
    }

    fn variable(&mut self, ty: Scalar) -> String {
        if let Some((name, _)) = self.find(|it| it == Shape::Place(ty) || it == Shape::Value(ty)) {
            return name;
        }
        let whole = |it| matches!(it, Shape::Place(ty) | Shape::Value(ty) if ty.is_integer());
        let (name, _) = self.find(whole).expect("every scope has an integer");
        if ty == Scalar::Bool { format!("({name} % 2 == 0)") } else { format!("({name} as {ty})") }
    }

    /// The forms that every type has. Some need a name that may not be in scope.
    fn general(&mut self, ty: Scalar, depth: usize) -> Option<String> {
        let value = self.expression(ty, depth);
        Some(match self.below(10) {
            0 => {
                let test = self.expression(Scalar::Bool, depth);
                format!("(if {test} {{ {value} }} else {{ {} }})", self.operand(ty, depth))
            }
            1 => {
                let (of, name) = (self.any_integer(), self.fresh("m"));
                let subject = self.expression(of, depth);
                let bound = self.with(&name, Shape::Value(of), |w| w.operand(ty, depth));
                let (range, rest) = (self.literal(ty), self.operand(ty, 0));
                format!(
                    "(match {subject} % 9 {{ 0 | 7 => {value}, 1..=3 => {range}, \
                     {name} if {name} % 2 == 0 => {bound}, _ => {rest} }})"
                )
            }
            2 | 3 => format!("note({}, {value})", self.below(100)),
            4 if self.may_assign => format!("({{ {} {value} }})", self.assignment(depth)?),
            5 if self.may_assign => {
                let function = self.named(Shape::Function(ty))?;
                format!("{function}({value}, &mut {})", self.named(Shape::Place(ty))?)
            }
            6 => format!("{}({value})", self.named(Shape::Closure(ty))?),
            7 => {
                let list = self.list(ty)?;
                format!("{list}[{}]", self.index(&list))
            }
            8 => {
                let option = self.option(ty, depth);
                if self.dares() {
                    format!("{option}.unwrap()")
                } else {
                    format!("{option}.unwrap_or({value})")
                }
            }
            _ => self.reading(|w| w.reduction(ty, depth)),
        })
    }

    /// An expression of type `Option<ty>`.
    pub fn option(&mut self, ty: Scalar, depth: usize) -> String {
        let value = self.expression(ty, depth);
        match (self.below(6), self.named(Shape::Optional(ty)), self.list(ty)) {
            (0, Some(name), _) => name,
            (1, Some(name), _) => format!("{name}.xor(Some({value}))"),
            (2, _, Some(list)) => format!("{list}.get({}).copied()", self.below(6)),
            (3, ..) if ty.is_integer() => {
                let from = self.any_integer();
                format!("{ty}::try_from({}).ok()", self.expression(from, depth))
            }
            (0..=4, ..) if ty.is_integer() => {
                let method = self.pick(&["add", "sub", "mul", "div", "rem", "rem_euclid"]);
                format!("{value}.checked_{method}({})", self.operand(ty, depth))
            }
            _ => format!("{}.then_some({value})", self.expression(Scalar::Bool, depth)),
        }
    }

    /// Only what IEEE 754 fixes to the last bit, on every machine.
    fn float(&mut self, ty: Scalar, depth: usize) -> String {
        let a = self.expression(ty, depth);
        match self.below(8) {
            0 | 1 => {
                let from = self.any_number();
                format!("({} as {ty})", self.expression(from, depth))
            }
            2 => {
                let methods = ["abs", "floor", "ceil", "round", "trunc", "fract", "abs().sqrt"];
                format!("{a}.{}()", self.pick(&methods))
            }
            3 => format!("(-{a})"),
            _ => {
                let operator = self.pick(&["+", "-", "*", "/", "%"]);
                format!("({a} {operator} {})", self.operand(ty, depth))
            }
        }
    }

    fn condition(&mut self, depth: usize) -> String {
        let ty = self.any_number();
        match self.below(8) {
            0 => format!("(!{})", self.expression(Scalar::Bool, depth)),
            1..=3 => {
                let a = self.expression(Scalar::Bool, depth);
                let b = self.expression(Scalar::Bool, depth);
                let operator = self.pick(&["&&", "||", "&&", "||", "&", "|", "^"]);
                format!("({a} {operator} note({}, {b}))", self.below(100))
            }
            4 => format!("{}.is_some()", self.option(ty, depth)),
            _ => {
                let operator = self.pick(&["==", "!=", "<", "<=", ">", ">="]);
                format!("({} {operator} {})", self.expression(ty, depth), self.operand(ty, depth))
            }
        }
    }
}
