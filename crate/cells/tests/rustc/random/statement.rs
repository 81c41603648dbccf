//! Statements, and the whole cell.

use super::scalar::Scalar;
use super::writer::{Shape, Writer};

/// Shows when, and whether, an operand is evaluated.
const NOTE: [&str; 4] = [
    "fn note<T: std::fmt::Debug>(tag: u8, value: T) -> T {",
    r#"print!("<{tag}: {value:?}> ");"#,
    "value",
    "}",
];

impl Writer {
    pub fn cell(mut self) -> String {
        for line in NOTE {
            self.line(line);
        }
        for _ in 0..self.below(3) {
            self.function();
        }
        for ty in self.palette.clone() {
            let value = self.literal(ty);
            self.declare(&ty.to_string(), &value, Shape::Place(ty));
        }
        for _ in 0..3 {
            self.declaration();
        }
        for _ in 0..4 + self.below(5) {
            self.statement(2);
        }
        let state: String = (self.scope.iter())
            .filter(|(name, shape)| {
                !name.contains('.') && !matches!(shape, Shape::Function(_) | Shape::Closure(_))
            })
            .map(|(name, _)| format!(" {{{name}:?}}"))
            .collect();
        self.line(format!(r#"println!("end:{state}");"#));
        self.text
    }

    /// An assignment to a scalar, usually a compound one.
    pub fn assignment(&mut self, depth: usize) -> Option<String> {
        let (place, Shape::Place(ty)) = self.find(|it| matches!(it, Shape::Place(_)))? else {
            return None;
        };
        Some(self.assign(&place, ty, depth))
    }

    fn assign(&mut self, place: &str, ty: Scalar, depth: usize) -> String {
        let (operator, value) = match (ty, self.below(6)) {
            (_, 0 | 1) => ("", self.operand(ty, depth)),
            (Scalar::Float(_), _) => (self.pick(&["+", "-", "*", "/"]), self.operand(ty, depth)),
            (Scalar::Integer { .. }, _) if self.dares() => {
                (self.pick(&["+", "-", "*"]), self.operand(ty, depth))
            }
            (Scalar::Integer { .. }, 2) => (self.pick(&["/", "%"]), self.divisor(ty, depth)),
            (Scalar::Integer { bits, .. }, 3) => {
                (self.pick(&["<<", ">>"]), self.shift(bits, depth))
            }
            (Scalar::Integer { .. }, 4) => {
                let step = self.reading(|w| w.expression(ty, depth));
                return format!("{place} /= 2; {place} += {step} % 50;");
            }
            _ => (self.pick(&["^", "^", "|", "&"]), self.operand(ty, depth)),
        };
        format!("{place} {operator}= {value};")
    }

    fn function(&mut self) {
        let (ty, name) = (self.any_integer(), self.fresh("function"));
        let outer = self.scope.len();
        self.line(format!("fn {name}(given: {ty}, target: &mut {ty}) -> {ty} {{"));
        self.scope.push(("given".to_owned(), Shape::Value(ty)));
        self.scope.push(("(*target)".to_owned(), Shape::Place(ty)));
        let change = self.assign("*target", ty, 1);
        self.line(change);
        let (test, early) = (self.expression(Scalar::Bool, 1), self.operand(ty, 1));
        self.line(format!("if {test} {{ return {early}; }}"));
        self.statement(0);
        let result = self.expression(ty, 2);
        self.line(result);
        self.line("}");
        self.scope.truncate(outer);
        self.scope.push((name, Shape::Function(ty)));
    }

    fn statement(&mut self, nesting: usize) {
        match self.below(if nesting == 0 { 8 } else { 12 }) {
            0 | 1 => self.declaration(),
            2 | 3 => {
                let assignment = self.assignment(2).expect("every scope has a place");
                self.line(assignment);
            }
            4 | 5 => self.update(),
            6 | 7 => self.print(),
            8 => self.branch(nesting - 1),
            _ => self.repeat(nesting - 1),
        }
    }

    fn block(&mut self, nesting: usize) {
        let outer = self.scope.len();
        for _ in 0..1 + self.below(2) {
            self.statement(nesting);
            if let Some(label) = self.named(Shape::Label).filter(|_| self.chance(40)) {
                let (test, jump) =
                    (self.expression(Scalar::Bool, 1), self.pick(&["break", "continue"]));
                self.line(format!("if {test} {{ {jump} {label}; }}"));
            }
        }
        self.scope.truncate(outer);
    }

    /// Declares and prints a variable. An empty `annotation` leaves its type to be inferred.
    fn bind(&mut self, annotation: &str, value: &str) -> String {
        let (name, colon) = (self.fresh("v"), if annotation.is_empty() { "" } else { ": " });
        self.line(format!("let mut {name}{colon}{annotation} = {value};"));
        self.line(format!(r#"println!("{name} = {{{name}:?}}");"#));
        name
    }

    fn declare(&mut self, annotation: &str, value: &str, shape: Shape) {
        let name = self.bind(annotation, value);
        self.scope.push((name, shape));
    }

    fn declaration(&mut self) {
        let ty = self.any_number();
        let (annotation, value, shape) = match self.below(9) {
            0 => {
                let items: Vec<_> = (0..4).map(|_| self.operand(ty, 1)).collect();
                (format!("[{ty}; 4]"), format!("[{}]", items.join(", ")), Shape::Array(ty))
            }
            1 | 2 => {
                let (chain, last) = self.reading(|w| (w.chain(ty, 1), w.operand(ty, 0)));
                (
                    format!("Vec<{ty}>"),
                    format!("{chain}.chain([{last}]).collect()"),
                    Shape::Vector(ty),
                )
            }
            3 => (String::new(), self.option(ty, 1), Shape::Optional(ty)),
            4 => {
                let from = self.any_integer();
                (String::new(), format!("big({})", self.expression(from, 1)), Shape::Big)
            }
            5 => return self.tuple(ty),
            6 => return self.closure(ty),
            _ => (String::new(), self.expression(ty, 3), Shape::Place(ty)),
        };
        self.declare(&annotation, &value, shape);
    }

    fn tuple(&mut self, first: Scalar) {
        let second = self.any_scalar();
        let value = format!("({}, {})", self.operand(first, 2), self.operand(second, 2));
        let name = self.bind(&format!("({first}, {second})"), &value);
        self.scope.push((format!("{name}.0"), Shape::Place(first)));
        self.scope.push((format!("{name}.1"), Shape::Place(second)));
    }

    fn closure(&mut self, ty: Scalar) {
        let (name, argument) = (self.fresh("closure"), self.fresh("k"));
        let outer = self.scope.clone();
        self.scope.retain(|(name, shape)| {
            !name.contains('*') && !matches!(shape, Shape::Vector(_) | Shape::Big)
        });
        // A closure that changes its own copies is called at once, and then forgotten.
        let change = if self.chance(40) { self.assignment(1) } else { None };
        let body = self.reading(|w| w.with(&argument, Shape::Value(ty), |w| w.expression(ty, 2)));
        self.scope = outer;
        if let Some(change) = change {
            self.line(format!("let mut {name} = move |{argument}: {ty}| {{ {change} {body} }};"));
            let (a, b) = (self.literal(ty), self.literal(ty));
            self.line(format!(r#"println!("{{:?}}", [{name}({a}), {name}({b}), {name}({a})]);"#));
        } else {
            self.line(format!("let {name} = move |{argument}: {ty}| {body};"));
            self.scope.push((name, Shape::Closure(ty)));
        }
    }

    /// Changes a list, an `Option` or a `BigInt`.
    fn update(&mut self) {
        let found = self.find(|it| {
            matches!(it, Shape::Array(_) | Shape::Vector(_) | Shape::Optional(_) | Shape::Big)
        });
        let Some((name, shape)) = found else { return self.print() };
        let change = match (shape, self.below(6)) {
            (Shape::Vector(ty), 0 | 1) => format!("{name}.push({});", self.operand(ty, 2)),
            (Shape::Vector(_), 2) => format!("if {name}.len() > 1 {{ note(0, {name}.pop()); }}"),
            (Shape::Array(ty) | Shape::Vector(ty), 3) if ty.is_integer() => {
                format!("{name}.{};", self.pick(&["sort()", "reverse()", "rotate_left(1)"]))
            }
            (Shape::Array(ty) | Shape::Vector(ty), _) => {
                let (at, index) = (self.fresh("at"), self.index(&name));
                self.line(format!("let {at} = {index};"));
                self.assign(&format!("{name}[{at}]"), ty, 1)
            }
            (Shape::Optional(_), 0) => format!("note(0, {name}.take());"),
            (Shape::Optional(ty), _) => format!("{name} = {};", self.option(ty, 1)),
            (_, choice) => self.reading(|w| w.big_update(&name, choice)),
        };
        self.line(change);
        let specification = if shape == Shape::Big { self.specification(None) } else { "?".into() };
        self.line(format!(r#"println!("{name} is now {{{name}:{specification}}}");"#));
    }

    /// No step more than adds a few words to the number's length.
    fn big_update(&mut self, name: &str, choice: usize) -> String {
        let (ty, other) = (self.any_integer(), self.named(Shape::Big).unwrap());
        let small = self.expression(ty, 1);
        match choice {
            0 | 1 => format!("{name} {}= {small};", self.pick(&["+", "-", "*"])),
            2 => format!("{name} = &{name} * {small} - &{other};"),
            3 => format!("{name} = -&{other} + big({small}).pow(3);"),
            4 => format!("{name} = (&{name} * &{other} + 1) % big(10).pow(45);"),
            _ => format!("{name} {}= big({small}).pow(2) + 2;", self.pick(&["/", "%"])),
        }
    }

    fn print(&mut self) {
        let (mut template, mut arguments) = (String::new(), String::new());
        for _ in 0..1 + self.below(3) {
            let ty = self.any_scalar();
            template += &format!("[{{:{}}}]", self.specification(Some(ty)));
            arguments += &format!(", {}", self.reading(|w| w.expression(ty, 2)));
        }
        self.line(format!(r#"println!("{template}"{arguments});"#));
    }

    fn branch(&mut self, nesting: usize) {
        if self.chance(60) {
            let test = self.expression(Scalar::Bool, 2);
            self.line(format!("if {test} {{"));
            self.block(nesting);
        } else {
            let (ty, name) = (self.any_number(), self.fresh("some"));
            let option = self.option(ty, 1);
            self.line(format!("if let Some({name}) = {option} {{"));
            self.with(&name, Shape::Value(ty), |w| w.block(nesting));
        }
        self.line("} else {");
        self.block(nesting);
        self.line("}");
    }

    /// A labelled loop of at most five trips, whose counter the body cannot change.
    fn repeat(&mut self, nesting: usize) {
        let (label, counter) = (self.fresh("'l"), self.fresh("n"));
        let (ty, trips) = (self.any_integer(), 1 + self.below(4));
        match self.below(4) {
            0 => self.line(format!("{label}: for {counter} in 0..{trips}_{ty} {{")),
            1 => self.line(format!("{label}: for {counter} in (0..={trips}_{ty}).rev() {{")),
            2 => {
                self.line(format!("let mut {counter}: {ty} = 0;"));
                self.line(format!("{label}: while {counter} < {trips} {{"));
                self.line(format!("{counter} += 1;"));
            }
            _ => {
                self.line(format!("let mut {counter}: {ty} = {trips};"));
                self.line(format!("{label}: loop {{"));
                self.line(format!("if {counter} == 0 {{ break; }}"));
                self.line(format!("{counter} -= 1;"));
            }
        }
        self.with(&label, Shape::Label, |w| {
            w.with(&counter, Shape::Value(ty), |w| w.block(nesting))
        });
        self.line("}");
    }
}
