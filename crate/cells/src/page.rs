//! Running any one cell of a page, after just those above it that it needs.
//!
//! The work is in two halves, which pass only plain data. So a browser can keep them in two
//! workers, and stop a cell without losing the seconds that the compiler took to start.

use std::collections::{BTreeSet, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use ferrers_machine::Output;
use serde::{Deserialize, Serialize};

use crate::cell::Cell;
use crate::compiler::{Compiled, Compiler};
use crate::lexical;
use crate::problem::{Problem, Result};
use crate::runner::{self, Variables};
use crate::scope::{Scope, Variable};

/// One cell to run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Step {
    /// Its place among the cells.
    pub index: usize,
    /// Stands for its code and that of all that it needs. While it holds, so do the cell's outputs.
    pub key: u64,
    /// For each variable that it takes, the key of the step that left it.
    sources: Vec<(String, u64)>,
    compiled: Result<Compiled>,
}

struct Parsed {
    cell: Cell,
    /// Why the cell is only a guess.
    problem: Option<Problem>,
}

impl Parsed {
    fn of(code: &str) -> Self {
        match Cell::parse(code) {
            Ok(cell) => Self { cell, problem: None },
            Err(problem) => Self { cell: Cell::guess(code), problem: Some(problem) },
        }
    }
}

/// The half that chooses and compiles cells.
#[derive(Default)]
pub struct Planner {
    /// What it compiles with.
    pub compiler: Compiler,
    parsed: HashMap<String, Rc<Parsed>>,
    /// By key: the step, and what it adds to the scope.
    compiled: HashMap<u64, (Step, Scope)>,
}

impl Planner {
    fn parse(&mut self, cells: &[String]) -> Vec<Rc<Parsed>> {
        let mut old = std::mem::take(&mut self.parsed);
        for code in cells {
            let parse = || old.remove(code).unwrap_or_else(|| Rc::new(Parsed::of(code)));
            self.parsed.entry(code.clone()).or_insert_with(parse);
        }
        cells.iter().map(|code| self.parsed[code].clone()).collect()
    }

    /// For each cell, the earlier ones that it needs, in order.
    pub fn needs(&mut self, cells: &[String]) -> Vec<Vec<usize>> {
        let mut all = Vec::new();
        let parsed = self.parse(cells);
        for index in 0..cells.len() {
            all.push(needs(&parsed[..=index], &all));
        }
        all
    }

    /// The steps that end with this cell.
    pub fn plan(&mut self, cells: &[String], target: usize) -> Vec<Step> {
        let (needs, parsed) = (self.needs(cells), self.parse(cells));
        let key = |index: usize| {
            let mut hasher = DefaultHasher::new();
            for &needed in needs[index].iter().chain([&index]) {
                cells[needed].hash(&mut hasher);
            }
            hasher.finish()
        };
        let keys: Vec<u64> = (0..cells.len()).map(key).collect();
        self.compiled.retain(|key, _| keys.contains(key));
        let Some(above) = needs.get(target) else { return Vec::new() };
        let mut steps = Vec::new();
        for &index in above.iter().chain([&target]) {
            if !self.compiled.contains_key(&keys[index]) {
                let earlier: Vec<u64> = needs[index].iter().map(|&needed| keys[needed]).collect();
                let made = self.compile(keys[index], &parsed[index], &earlier);
                self.compiled.insert(keys[index], made);
            }
            steps.push(Step { index, ..self.compiled[&keys[index]].0.clone() });
        }
        steps
    }

    fn compile(&mut self, key: u64, parsed: &Parsed, earlier: &[u64]) -> (Step, Scope) {
        let (mut scope, mut sources) = (Scope::default(), HashMap::new());
        for key in earlier {
            let left = &self.compiled[key].1;
            scope.absorb(left);
            sources.extend(left.variables.keys().map(|name| (name.clone(), *key)));
        }
        let Parsed { cell, problem } = parsed;
        let outcome = match problem {
            Some(problem) => Err(problem.clone()),
            None => self.compiler.compile(&scope, cell),
        };
        let (compiled, left) = match outcome {
            Ok((compiled, left)) => (Ok(compiled), left),
            // Its variables must not be mistaken for earlier ones of the same names.
            Err(problem) => {
                let declared = cell.variables.iter().map(|(name, _)| name);
                let names = declared.chain(cell.items.iter().map(|item| &item.key));
                let variables = names.map(|name| (name.clone(), Variable::Unmade)).collect();
                (Err(problem), Scope { variables, items: Vec::new() })
            }
        };
        (Step { index: 0, key, sources: sources.into_iter().collect(), compiled }, left)
    }
}

/// What the last of these cells needs, judging by names alone. `known` has it for the others.
fn needs(cells: &[Rc<Parsed>], known: &[Vec<usize>]) -> Vec<usize> {
    let Some((target, earlier)) = cells.split_last() else { return Vec::new() };
    let target = &target.cell;
    let mut needed = BTreeSet::new();
    // Functions are compiled afresh with each cell, so what they name is wanted at its latest.
    let mut words = target.free_words.clone();
    loop {
        let count = words.len();
        let (mut items, mut variables) = (words.clone(), target.free_words.clone());
        items.retain(|name| target.items.iter().all(|item| item.key != *name));
        let mut users: Vec<(usize, &Cell)> = Vec::new();
        for (index, cell) in earlier.iter().enumerate().rev() {
            let cell = &cell.cell;
            for item in &cell.items {
                let is_wanted = match item.is_impl || item.names.is_empty() {
                    true => !item.is_prelude(),
                    false => items.remove(&item.key),
                };
                if is_wanted {
                    words.extend(lexical::words(&item.text));
                    needed.insert(index);
                }
            }
            for (name, is_mut) in cell.variables.iter().rev() {
                if variables.remove(name) {
                    needed.insert(index);
                    // Any cell since that has named a `mut` variable may have changed it.
                    for (later, user) in &users {
                        if *is_mut && user.free_words.contains(name) {
                            needed.insert(*later);
                        }
                    }
                }
            }
            users.push((index, cell));
        }
        if words.len() == count {
            break;
        }
    }
    let further: Vec<usize> = needed.iter().flat_map(|&index| known[index].clone()).collect();
    needed.extend(further);
    needed.into_iter().collect()
}

/// The half that runs steps, and keeps their variables.
#[derive(Default)]
pub struct Stepper {
    /// By the cell's place: its key, and the variables that it left.
    left: HashMap<usize, (u64, Variables)>,
}

impl Stepper {
    /// Runs a step. Those before it in its plan must have been tried.
    pub fn run(&mut self, step: Step, sink: impl FnMut(Output) + 'static) -> Result<()> {
        self.left.remove(&step.index);
        let find = |name: &str| {
            let (_, source) = step.sources.iter().find(|(variable, _)| variable == name)?;
            let (_, variables) = self.left.values().find(|(key, _)| key == source)?;
            variables.get(name).cloned()
        };
        let variables = runner::run(step.compiled?, find, sink)?;
        self.left.insert(step.index, (step.key, variables));
        Ok(())
    }
}
