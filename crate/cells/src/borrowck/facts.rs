//! What a function does with its variables, in the order of its code. It is all that the check sees.

use std::ops::Range;

/// A variable, or something unnamed that may hold a reference.
pub type Var = usize;
pub type Label = usize;
pub type Span = Option<Range<usize>>;

/// A variable, or a part of one, or something that it points to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    pub root: Var,
    pub steps: Vec<Part>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// Of this variant, this field.
    Field(u16, u32),
    /// Some item of an array or a slice.
    Item,
    /// Anything reached by a method of a collection, which borrows the whole.
    Inside,
    /// What a `&` points to.
    Shared,
    /// What a `&mut` points to.
    Unique,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    Read,
    Borrow,
    BorrowMut,
    Write,
    Move,
    /// The variable goes out of scope.
    End,
}

#[derive(Clone, Debug)]
pub struct Access {
    pub path: Path,
    pub how: Use,
    pub span: Span,
    /// What holds the result, if that may have a reference in it.
    pub into: Option<Var>,
    /// The type at the path, as an index that the lowering understands.
    pub ty: usize,
}

#[derive(Clone, Debug)]
pub enum Fact {
    /// The variable comes into being with no references, and perhaps with no value.
    Begin {
        var: Var,
        is_set: bool,
    },
    Access(Access),
    /// One value is made from another, and holds its loans. `inner` leaves out the outermost.
    Flow {
        from: Var,
        into: Var,
        inner: bool,
    },
    /// An unnamed value is used, for the last time.
    Spend(Var),
    /// The function returns this.
    Escape(Var, Span),
    /// The cell hands on its variables.
    Keep,
    Label(Label),
    Branch(Label),
    /// What follows is reached only through a label.
    Stop,
}

/// What the check needs to know of a variable.
#[derive(Clone, Debug)]
pub struct About {
    /// Empty if it has none.
    pub name: String,
    pub is_mut: bool,
    /// Whether it ends with the function, so that no reference to it may be returned.
    pub is_mortal: bool,
}

impl Path {
    /// Whether changing one could change the other.
    pub fn overlaps(&self, other: &Self) -> bool {
        if self.root != other.root {
            return false;
        }
        for pair in self.steps.iter().zip(&other.steps) {
            match pair {
                (Part::Inside, _) => break,
                (a @ Part::Field(..), b @ Part::Field(..)) if a != b => return false,
                _ => {}
            }
        }
        true
    }

    pub fn contains(&self, other: &Self) -> bool {
        self.root == other.root && other.steps.starts_with(&self.steps)
    }

    /// Whether it follows a reference after this many steps.
    pub fn leaves_after(&self, skipped: usize) -> bool {
        self.steps.iter().skip(skipped).any(|step| matches!(step, Part::Shared | Part::Unique))
    }
}
