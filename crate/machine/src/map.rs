//! The four maps and sets, as one type.

use std::collections::BTreeMap;
use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// A set is a map whose values are `()`.
#[derive(Clone)]
pub struct Map<V> {
    pub is_set: bool,
    pub entries: Entries<V>,
}

#[derive(Clone)]
pub enum Entries<V> {
    /// Rust promises no order for these. Here it is, until one is removed, the order of arrival.
    Hashed(IndexMap<V, V, FxBuildHasher>),
    Sorted(BTreeMap<V, V>),
}

macro_rules! either {
    ($entries:expr, $map:ident => $body:expr) => {
        match $entries {
            Entries::Hashed($map) => $body,
            Entries::Sorted($map) => $body,
        }
    };
}

impl<V: Hash + Ord> Map<V> {
    pub fn new(sorted: bool, is_set: bool) -> Self {
        let entries = match sorted {
            true => Entries::Sorted(BTreeMap::new()),
            false => Entries::Hashed(IndexMap::default()),
        };
        Self { is_set, entries }
    }

    pub fn is_sorted(&self) -> bool {
        matches!(self.entries, Entries::Sorted(_))
    }

    pub fn len(&self) -> usize {
        either!(&self.entries, map => map.len())
    }

    pub fn get(&self, key: &V) -> Option<&V> {
        either!(&self.entries, map => map.get(key))
    }

    /// The key that is stored may differ from an equal one that is sought.
    pub fn get_key_value(&self, key: &V) -> Option<(&V, &V)> {
        either!(&self.entries, map => map.get_key_value(key))
    }

    pub fn get_mut(&mut self, key: &V) -> Option<&mut V> {
        either!(&mut self.entries, map => map.get_mut(key))
    }

    pub fn insert(&mut self, key: V, value: V) -> Option<V> {
        either!(&mut self.entries, map => map.insert(key, value))
    }

    pub fn remove(&mut self, key: &V) -> Option<V> {
        self.remove_entry(key).map(|(_, value)| value)
    }

    pub fn remove_entry(&mut self, key: &V) -> Option<(V, V)> {
        match &mut self.entries {
            Entries::Hashed(map) => map.swap_remove_entry(key),
            Entries::Sorted(map) => map.remove_entry(key),
        }
    }

    pub fn iter(&self) -> Box<dyn DoubleEndedIterator<Item = (&V, &V)> + '_> {
        either!(&self.entries, map => Box::new(map.iter()))
    }
}
