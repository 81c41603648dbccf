//! All the builtins, numbered in order of name.

use std::sync::LazyLock;

use crate::builtin::{Builtin, Table};
use crate::code::Type;
use crate::value::Value;

static ALL: LazyLock<Vec<(String, Builtin)>> = LazyLock::new(|| {
    let mut table = Table::default();
    crate::standard::add(&mut table);
    crate::library::add(&mut table);
    table.0.sort_by(|a, b| a.0.cmp(&b.0));
    table.0
});

pub fn all() -> Vec<Builtin> {
    ALL.iter().map(|entry| entry.1).collect()
}

/// The number of the builtin with a name such as `Vec::push`, if there is one.
pub fn builtin_named(name: &str) -> Option<u32> {
    ALL.binary_search_by(|entry| entry.0.as_str().cmp(name)).ok().map(|index| index as u32)
}

/// The name of every builtin, in order.
pub fn builtin_names() -> impl Iterator<Item = &'static str> {
    ALL.iter().map(|entry| entry.0.as_str())
}

/// The value of a constant with a name such as `i32::MAX`.
pub fn constant(name: &str) -> Option<Value> {
    ALL[builtin_named(name)? as usize].1(&mut [], &Type::Other).ok()
}
