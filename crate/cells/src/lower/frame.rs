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
    pub breakable_scopes: Vec<BreakableScope>,
    /// In the cell's own function, the variables that it hands on.
    pub kept: Vec<(Var, Variable)>,
    /// The next free slot, and the lowest that may ever be free again.
    next: Slot,
    floor: Slot,
    labels: Vec<u32>,
}

/// A loop or a labelled block.
#[derive(Clone, Copy)]
pub struct BreakableScope {
    pub label: Option<LabelId>,
    /// A block has none.
    pub continue_label: Option<Label>,
    pub break_label: Label,
    pub result: Destination,
}

/// Where each branch of an expression puts its value.
#[derive(Clone, Copy)]
pub struct Destination {
    /// None, if the value is `()`.
    pub slot: Option<Slot>,
    pub holder: Option<Var>,
}

impl<'db> Frame<'db> {
    pub fn new_slot(&mut self) -> Slot {
        self.next += 1;
        self.function.slots = self.function.slots.max(self.next);
        self.next - 1
    }

    /// A slot that nothing else has used, or will.
    pub fn lasting_slot(&mut self) -> Slot {
        self.next = self.function.slots;
        let slot = self.new_slot();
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

    pub fn new_var(&mut self, about: About, slot: Slot, ty: Ty<'db>) -> Var {
        self.about.push(about);
        self.vars.push((slot, ty));
        self.vars.len() - 1
    }

    pub fn new_label(&mut self) -> Label {
        self.labels.push(0);
        self.labels.len() - 1
    }

    pub fn bind_label(&mut self, label: Label) {
        self.labels[label] = self.function.code.len() as u32;
        self.facts.push(Fact::Label(label));
    }

    /// Adds an instruction. Until [`Self::finish`], the target of a jump is a label.
    pub fn emit(&mut self, op: Op, span: &Span) {
        if let Some(label) = op.target() {
            self.facts.push(Fact::Branch(label as Label));
        }
        if matches!(op, Op::Jump(_) | Op::Return(_)) {
            self.facts.push(Fact::Stop);
        }
        self.function.code.push(op);
        self.function.places.push(span.clone().map(|range| range.start as u32..range.end as u32));
    }

    pub fn finish(&mut self) -> Function {
        let mut function = std::mem::take(&mut self.function);
        for target in function.code.iter_mut().filter_map(Op::target_mut) {
            *target = self.labels[*target as usize];
        }
        function
    }
}
