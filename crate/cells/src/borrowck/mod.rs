//! Moves, unset variables and borrows, which rust-analyzer does not check.
//!
//! The facts of a function are walked forwards until nothing more can be learnt. A borrow makes a
//! loan, which passes to whatever is made from it. An access that conflicts with a loan spoils its
//! holders, and it is an error only to use one of those afterwards. So a borrow lasts just as long
//! as it is needed, as in rustc. Where it is in doubt whether a loan passes on, it does not.

pub mod facts;
pub mod wording;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use facts::{About, Access, Fact, Part, Path, Use, Var};

use crate::problem::Result;

/// A fact, by its index. A loan is the fact that made it.
type Id = usize;

#[derive(Clone, Default, PartialEq)]
struct State {
    /// The moves, and the beginnings without a value, that may not have been made good.
    empty: BTreeSet<Id>,
    /// The variables that may have been given a value.
    set: BTreeSet<Var>,
    /// Each holder and loan, and whether the holder is itself the reference that was lent.
    holds: BTreeSet<(Var, Id, bool)>,
    /// For each spoiled holder, the loan and the access that broke it.
    spoiled: BTreeMap<Var, (Id, Id)>,
}

pub struct Check<'a> {
    pub facts: &'a [Fact],
    pub vars: &'a [About],
    /// Whether a variable's type has room for a reference into a value of an access's type.
    pub can_hold: &'a dyn Fn(Var, usize) -> bool,
}

impl Check<'_> {
    /// Returns the variables that may be without a value when the cell ends.
    pub fn run(&self) -> Result<BTreeSet<Var>> {
        let (mut at_label, mut gone) = (HashMap::<usize, State>::new(), BTreeSet::new());
        loop {
            let (mut state, mut seen, mut again) = (Some(State::default()), BTreeSet::new(), false);
            for (id, fact) in self.facts.iter().enumerate() {
                match (fact, &mut state) {
                    (Fact::Label(label) | Fact::Branch(label), _) => {
                        if let Some(state) = &state {
                            let is_new = !at_label.contains_key(label);
                            let has_grown = at_label.entry(*label).or_default().merge(state);
                            again |= (is_new || has_grown) && seen.contains(label);
                        }
                        if let Fact::Label(_) = fact {
                            seen.insert(*label);
                            state = at_label.get(label).cloned();
                        }
                    }
                    (Fact::Stop, _) => state = None,
                    (Fact::Keep, Some(state)) => {
                        gone.extend(state.empty.iter().map(|&cause| self.path(cause).root))
                    }
                    (_, Some(state)) => self.apply(state, id)?,
                    (_, None) => {}
                }
            }
            if !again {
                return Ok(gone);
            }
        }
    }

    fn access(&self, id: Id) -> Option<&Access> {
        match &self.facts[id] {
            Fact::Access(access) => Some(access),
            _ => None,
        }
    }

    fn path(&self, id: Id) -> Path {
        match &self.facts[id] {
            Fact::Begin { var, .. } => Path { root: *var, steps: Vec::new() },
            _ => self.access(id).expect("only these two have a path").path.clone(),
        }
    }

    fn apply(&self, state: &mut State, id: Id) -> Result<()> {
        match self.facts[id] {
            Fact::Begin { var, is_set } => {
                state.release(var);
                state.empty.retain(|&cause| self.path(cause).root != var);
                state.set.remove(&var);
                if !is_set {
                    state.empty.insert(id);
                } else if !self.vars[var].name.is_empty() {
                    state.set.insert(var);
                }
            }
            Fact::Access(ref access) => self.touch(state, id, access)?,
            Fact::Flow { from, into, inner } => {
                self.require_sound(state, from)?;
                let loans =
                    state.loans(from).filter(|&(_, is_direct)| !(inner && is_direct)).collect();
                self.lend(state, into, loans);
            }
            Fact::Spend(var) => {
                self.require_sound(state, var)?;
                state.release(var);
            }
            Fact::Escape(var, ref span) => {
                let is_local =
                    |path: &Path| self.vars[path.root].is_mortal && !path.leaves_after(0);
                if let Some(path) = state.loans(var).map(|(loan, _)| self.path(loan)).find(is_local)
                {
                    return Err(wording::escapes(&self.vars[path.root], span));
                }
                self.require_sound(state, var)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn touch(&self, state: &mut State, id: Id, access: &Access) -> Result<()> {
        let Access { path, how, .. } = access;
        let (about, is_whole) = (&self.vars[path.root], path.steps.is_empty());
        let is_fresh_start = *how == Use::End || (*how == Use::Write && is_whole);
        if *how == Use::Write {
            if is_whole && !about.is_mut && !state.set.insert(path.root) {
                return Err(wording::set_twice(about, &access.span));
            }
            state.empty.retain(|&cause| !path.contains(&self.path(cause)));
        }
        if !is_fresh_start {
            if let Some(&cause) = state.empty.iter().find(|&&cause| self.path(cause).overlaps(path))
            {
                return Err(wording::empty(about, access, self.access(cause), cause >= id));
            }
            self.require_sound(state, path.root)?;
        }

        // To overwrite a reference does nothing to what it pointed to, except free it from loans.
        let is_shallow = matches!(how, Use::Write | Use::End);
        let is_beyond =
            |lent: &Path| is_shallow && path.contains(lent) && lent.leaves_after(path.steps.len());
        state.holds.retain(|&(_, loan, _)| !is_beyond(&self.path(loan)));
        for &(holder, loan, _) in &state.holds {
            let Some(lent) = self.access(loan) else { continue };
            if lent.path.overlaps(path)
                && (lent.how == Use::BorrowMut || *how > Use::Borrow)
                && holder != path.root
            {
                state.spoiled.entry(holder).or_insert((loan, id));
            }
        }

        if let Some(into) = access.into {
            let is_borrow = matches!(how, Use::Borrow | Use::BorrowMut);
            let is_behind_reference = path.leaves_after(0);
            let keeps_directness = is_borrow == is_behind_reference;
            // A reference that is copied out from behind another does not depend on that one.
            let is_copied_out = !is_borrow && is_behind_reference;
            let mut loans = Vec::new();
            for (loan, is_direct) in state.loans(path.root) {
                if !(is_copied_out && is_direct) {
                    loans.push((loan, is_direct && keeps_directness));
                }
            }
            if is_borrow && !path.steps.contains(&Part::Shared) {
                loans.push((id, true));
            }
            self.lend(state, into, loans);
        }
        match how {
            Use::Move => drop(state.empty.insert(id)),
            _ if is_fresh_start => state.release(path.root),
            _ => {}
        }
        Ok(())
    }

    fn lend(&self, state: &mut State, into: Var, loans: Vec<(Id, bool)>) {
        for (loan, is_direct) in loans {
            if self.access(loan).is_some_and(|lent| (self.can_hold)(into, lent.ty)) {
                state.holds.insert((into, loan, is_direct));
            }
        }
    }

    fn require_sound(&self, state: &State, var: Var) -> Result<()> {
        if let Some(&(loan, cause)) = state.spoiled.get(&var)
            && let (Some(loan), Some(cause)) = (self.access(loan), self.access(cause))
        {
            let (lent, holder) = (&self.vars[loan.path.root], &self.vars[var]);
            return Err(wording::conflict(lent, holder, loan, cause));
        }
        Ok(())
    }
}

impl State {
    fn loans(&self, var: Var) -> impl Iterator<Item = (Id, bool)> {
        self.holds
            .range((var, 0, false)..(var + 1, 0, false))
            .map(|&(_, loan, is_direct)| (loan, is_direct))
    }

    fn release(&mut self, var: Var) {
        self.holds.retain(|&(holder, ..)| holder != var);
        self.spoiled.remove(&var);
    }

    /// Returns whether anything was new.
    fn merge(&mut self, other: &Self) -> bool {
        let size = |state: &Self| {
            state.empty.len() + state.set.len() + state.holds.len() + state.spoiled.len()
        };
        let before = size(self);
        self.empty.extend(&other.empty);
        self.set.extend(&other.set);
        self.holds.extend(&other.holds);
        self.spoiled.extend(&other.spoiled);
        size(self) > before
    }
}
