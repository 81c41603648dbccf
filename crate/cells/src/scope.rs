//! What earlier cells have left, and the one file that is made of that and a new cell.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::cell::{Cell, Item};
use crate::lexical::words;

/// The function that holds the cell's statements.
pub const MAIN: &str = "__cell";
/// Stands for showing the last value.
pub const SHOW: &str = "__show";
/// Stands for handing the variables on to later cells.
pub const KEEP: &str = "__keep";

/// In a cell, `?` stops at any error that can be shown.
const STOPPED: &str = "struct __Stopped;
impl<T: ::std::fmt::Display> ::std::convert::From<T> for __Stopped {
    fn from(error: T) -> Self { ::std::panic!(\"{}\", error) }
}\n";

/// A variable that a cell has declared, changed or used up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Variable {
    Kept {
        ty: String,
        is_mut: bool,
    },
    Moved,
    /// It holds a closure, an iterator or a reference, which evcxr cannot keep either.
    Fleeting,
    /// The cell that declares it has an error.
    Unmade,
    /// Its value went when a cell was stopped.
    Lost,
}

/// The items and variables that cells have left. One cell's own are a scope too.
#[derive(Clone, Default)]
pub struct Scope {
    pub items: Vec<Item>,
    pub variables: BTreeMap<String, Variable>,
}

/// The text that rust-analyzer is given.
pub struct Source {
    pub text: String,
    /// Each piece of the cell: where it starts in the text, and its place in the cell.
    pieces: Vec<(usize, Range<usize>)>,
    /// The variables that are the parameters of [`MAIN`].
    pub inputs: Vec<String>,
}

impl Scope {
    /// Adds what a later cell has left. A type that is defined again takes its values with it.
    pub fn absorb(&mut self, later: &Self) {
        for item in &later.items {
            let is_new_type = item.is_type && !self.items.iter().any(|old| old.text == item.text);
            if item.is_type {
                self.items.retain(|old| !(old.is_impl && old.names.contains(&item.key)));
            }
            self.items.retain(|old| old.key != item.key);
            self.variables.retain(|_, old| match old {
                Variable::Kept { ty, .. } => !(is_new_type && words(ty).contains(&item.key)),
                _ => true,
            });
        }
        self.items.extend(later.items.iter().cloned());
        self.variables.extend(later.variables.clone());
    }

    pub fn source(&self, cell: &Cell) -> Source {
        let mut scope = self.clone();
        scope.absorb(&Self { items: cell.items.clone(), ..Self::default() });
        let earlier = &scope.items[..scope.items.len() - cell.items.len()];
        let mut source = Source { text: String::new(), pieces: Vec::new(), inputs: Vec::new() };
        source.text += "use ferrers::prelude::*;\n";
        source.text += &format!("fn {SHOW}<T: ?Sized>(_: &T) {{}}\nfn {KEEP}() {{}}\n");
        source.text.extend(earlier.iter().flat_map(|item| [&item.text, "\n"]));
        cell.items.iter().for_each(|item| source.copy(cell, &item.place));

        let mut parameters = String::new();
        for (name, variable) in &scope.variables {
            if let Variable::Kept { ty, is_mut } = variable
                && cell.free_words.contains(name)
            {
                parameters += &format!("{}r#{name}: {ty}, ", if *is_mut { "mut " } else { "" });
                source.inputs.push(name.clone());
            }
        }
        let (result, success) = match cell.has_question_mark {
            true => ("-> ::std::result::Result<(), __Stopped>", "::std::result::Result::Ok(())"),
            false => ("", ""),
        };
        source.text += if cell.has_question_mark { STOPPED } else { "" };
        source.text += &format!("fn {MAIN}({parameters}) {result} {{\n");
        cell.statements.iter().for_each(|statement| source.copy(cell, statement));
        if let Some(last) = &cell.last {
            source.text += &format!("{SHOW}(&(");
            source.copy(cell, last);
            source.text += "));\n";
        }
        source.text += &format!("{KEEP}();\n{success}}}\n");
        source
    }
}

impl Source {
    fn copy(&mut self, cell: &Cell, place: &Range<usize>) {
        self.pieces.push((self.text.len(), place.clone()));
        self.text += &cell.code[place.clone()];
        self.text.push('\n');
    }

    /// The bytes of the cell that stand for these of the text, if any do.
    pub fn place(&self, range: syntax::TextRange) -> Option<Range<usize>> {
        let (start, end) = (usize::from(range.start()), usize::from(range.end()));
        let mut touched =
            self.pieces.iter().filter(|(at, piece)| start <= at + piece.len() && *at <= end);
        let (at, piece) = touched.next()?;
        // A range over several pieces has no one place, unless it only lies at their seam.
        if touched.next().is_some() && end - start >= 3 {
            return None;
        }
        Some(piece.start + start.saturating_sub(*at)..piece.start + (end - at).min(piece.len()))
    }
}
