//! One function or closure as it is written: its instructions, slots, variables and facts.

use std::collections::{BTreeSet, HashMap};

use ferrers_machine::code::{Function, Op, Slot};
use hir_def::hir::{BindingId, LabelId};
use hir_ty::next_solver::Ty;

use crate::borrowck::facts::{About, Fact, Label, Span, Var};
use crate::const_prop::Hints;
use crate::scope::Variable;

#[derive(Default)]
pub struct Frame<'db> {
    pub function: Function,
    pub facts: Vec<Fact>,
    pub hints: Hints,
    pub about: Vec<About>,
    /// For each variable, its slot and its type.
    pub vars: Vec<(Slot, Ty<'db>)>,
    /// The types that accesses refer to.
    pub types: Vec<Ty<'db>>,
    pub bindings: HashMap<BindingId, Var>,
    /// The variables from outside a closure, in the order of its captures.
    pub captured: Vec<(BindingId, Var)>,
    /// The variables that are declared without a value, and so may be given one though not `mut`.
    pub deferred: BTreeSet<Var>,
    /// The variables of the blocks that are open, and the unnamed ones that end with the statement.
    pub locals: Vec<Var>,
    pub temporaries: Vec<Var>,
    pub exits: Vec<Exit>,
    /// In the cell's own function, the variables that it hands on.
    pub kept: Vec<(Var, Variable)>,
    /// The next free slot, and the lowest that may ever be free again.
    next: Slot,
    floor: Slot,
    labels: Vec<u32>,
}

/// A loop or a labelled block.
#[derive(Clone, Copy)]
pub struct Exit {
    pub label: Option<LabelId>,
    /// Where `continue` goes. A block has none.
    pub again: Option<Label>,
    pub end: Label,
    pub result: Joint,
}

/// Where each branch of an expression puts its value.
#[derive(Clone, Copy)]
pub struct Joint {
    /// None, if the value is `()`.
    pub slot: Option<Slot>,
    pub holder: Option<Var>,
}

impl<'db> Frame<'db> {
    pub fn slot(&mut self) -> Slot {
        self.next += 1;
        self.function.slots = self.function.slots.max(self.next);
        self.next - 1
    }

    /// A slot that nothing else has used, or will.
    pub fn lasting_slot(&mut self) -> Slot {
        self.next = self.function.slots;
        let slot = self.slot();
        self.pin(slot);
        slot
    }

    /// Keeps a slot from being used again, because a pointer to it may outlast its statement.
    pub fn pin(&mut self, slot: Slot) {
        self.floor = self.floor.max(slot + 1);
    }

    pub fn mark(&self) -> Slot {
        self.next
    }

    pub fn free_from(&mut self, mark: Slot) {
        self.next = mark.max(self.floor);
    }

    pub fn var(&mut self, about: About, slot: Slot, ty: Ty<'db>) -> Var {
        self.about.push(about);
        self.vars.push((slot, ty));
        self.vars.len() - 1
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(0);
        self.labels.len() - 1
    }

    pub fn land(&mut self, label: Label) {
        self.labels[label] = self.function.code.len() as u32;
        self.facts.push(Fact::Label(label));
    }

    /// Adds an instruction. Until [`Self::finish`], the target of a jump is a label.
    pub fn emit(&mut self, op: Op, span: &Span) {
        self.facts.extend(op.target().map(|label| Fact::Branch(label as Label)));
        self.facts.extend(matches!(op, Op::Jump(_) | Op::Return(_)).then_some(Fact::Stop));
        self.function.code.push(op);
        self.function.places.push(span.clone().map(|own| own.start as u32..own.end as u32));
    }

    pub fn finish(&mut self) -> Function {
        let mut function = std::mem::take(&mut self.function);
        function
            .code
            .iter_mut()
            .filter_map(Op::target_mut)
            .for_each(|at| *at = self.labels[*at as usize]);
        function
    }
}
