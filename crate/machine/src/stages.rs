//! `map` and `filter`, any number of them in a row, as one iterator.
//!
//! Rust's own adaptors would move each item from one to the next, which takes longer than a short
//! closure does. Here an item stays where it is.

use std::any::Any;
use std::rc::Rc;

use crate::host::halt;
use crate::iteration::{Callee, Iter, boxed, step_range};
use crate::value::Value;

#[derive(Clone)]
pub enum Stage {
    Map(Callee),
    Filter(Callee),
}

#[derive(Clone)]
struct Staged {
    source: Iter,
    stages: Vec<Stage>,
}

/// The iterator with one more stage.
pub fn then(mut source: Iter, stage: Stage) -> Value {
    if let Value::Iterator(lazy) = &mut source.0
        && let Some(lazy) = Rc::get_mut(lazy)
        && let Some(staged) = (&mut **lazy as &mut dyn Any).downcast_mut::<Staged>()
    {
        staged.stages.push(stage);
        return source.0;
    }
    boxed(Staged { source, stages: vec![stage] })
}

impl Staged {
    /// Takes an item through the stages, and says whether it passed them all.
    #[inline(always)]
    fn passes(&mut self, item: &mut Value) -> bool {
        for stage in &mut self.stages {
            match stage {
                Stage::Map(f) => f.replace(item),
                Stage::Filter(f) => {
                    if !f.test(item) {
                        return false;
                    }
                }
            }
        }
        true
    }
}

impl Iterator for Staged {
    type Item = Value;

    fn next(&mut self) -> Option<Value> {
        let (halt, mut item) = (halt(), Value::Gone);
        while !halt.is_raised() {
            match step_range(&mut self.source.0) {
                Some((int, number)) => item.set(Value::Int(int, number)),
                None => item.set(self.source.next()?),
            }
            if self.passes(&mut item) {
                return Some(item);
            }
        }
        None
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (least, most) = self.source.size_hint();
        let keeps_all = self.stages.iter().all(|stage| matches!(stage, Stage::Map(_)));
        (if keeps_all { least } else { 0 }, most)
    }
}

impl DoubleEndedIterator for Staged {
    fn next_back(&mut self) -> Option<Value> {
        loop {
            let mut item = self.source.next_back()?;
            if self.passes(&mut item) {
                return Some(item);
            }
        }
    }
}
