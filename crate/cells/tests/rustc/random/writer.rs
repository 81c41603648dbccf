//! The state of a program being written: its random numbers, its scope and its text.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::scalar::{FLOATS, INTEGERS, Scalar};

/// What a name stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// A scalar that may be assigned: a variable, a tuple's field, or `(*reference)`.
    Place(Scalar),
    Value(Scalar),
    /// An array of four.
    Array(Scalar),
    /// A vector, which is never left empty.
    Vector(Scalar),
    Optional(Scalar),
    Big,
    /// `fn(T, &mut T) -> T`.
    Function(Scalar),
    /// `Fn(T) -> T`, and `Copy`.
    Closure(Scalar),
    Label,
}

pub struct Writer {
    rng: ChaCha8Rng,
    /// The few types that this program mostly uses, so that its variables meet. The first is an
    /// integer.
    pub palette: Vec<Scalar>,
    pub scope: Vec<(String, Shape)>,
    /// Whether an expression may assign to a variable here.
    pub may_assign: bool,
    reckless: bool,
    names: usize,
    indent: usize,
    pub text: String,
}

impl Writer {
    pub fn new(seed: u64, index: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        key[8..16].copy_from_slice(&index.to_le_bytes());
        let mut writer = Self {
            rng: ChaCha8Rng::from_seed(key),
            palette: Vec::new(),
            scope: Vec::new(),
            may_assign: true,
            reckless: false,
            names: 0,
            indent: 0,
            text: String::new(),
        };
        writer.reckless = writer.chance(30);
        writer.palette = vec![writer.pick(&INTEGERS), writer.pick(&INTEGERS), writer.pick(&FLOATS)];
        writer
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.rng.random_range(0..bound as u32) as usize
    }

    pub fn bits(&mut self) -> u128 {
        self.rng.random()
    }

    pub fn chance(&mut self, per_cent: usize) -> bool {
        self.below(100) < per_cent
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// Whether to leave out the guard that keeps an operation from panicking.
    pub fn dares(&mut self) -> bool {
        self.reckless && self.chance(25)
    }

    pub fn any_integer(&mut self) -> Scalar {
        let index = self.below(2);
        if self.chance(85) { self.palette[index] } else { self.pick(&INTEGERS) }
    }

    pub fn any_number(&mut self) -> Scalar {
        match self.below(20) {
            0 => self.pick(&FLOATS),
            1..=4 => self.palette[2],
            _ => self.any_integer(),
        }
    }

    pub fn any_scalar(&mut self) -> Scalar {
        if self.chance(10) { Scalar::Bool } else { self.any_number() }
    }

    pub fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// One of the names in scope whose shape is wanted.
    pub fn find(&mut self, wanted: impl Fn(Shape) -> bool) -> Option<(String, Shape)> {
        let found: Vec<_> = self.scope.iter().filter(|(_, it)| wanted(*it)).cloned().collect();
        (!found.is_empty()).then(|| self.pick(&found))
    }

    pub fn named(&mut self, shape: Shape) -> Option<String> {
        self.find(|it| it == shape).map(|(name, _)| name)
    }

    /// Writes something with one more name in scope.
    pub fn with<T>(&mut self, name: &str, shape: Shape, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        self.scope.push((name.to_owned(), shape));
        let written = write(self);
        self.scope.truncate(outer);
        written
    }

    /// Writes something that assigns to no variable.
    pub fn reading<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.may_assign, false);
        let written = write(self);
        self.may_assign = before;
        written
    }

    /// Adds a line, indented according to the braces at its ends.
    pub fn line(&mut self, line: impl AsRef<str>) {
        let line = line.as_ref();
        self.indent -= usize::from(line.starts_with('}'));
        self.text += &format!("{}{line}\n", "    ".repeat(self.indent));
        self.indent += usize::from(line.ends_with('{'));
    }
}
