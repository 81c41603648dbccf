//! All the builtins, numbered in order of name.

use std::sync::LazyLock;

use crate::builtin::{Registered, Table};
use crate::code::Type;
use crate::value::Value;

static ALL: LazyLock<Vec<Registered>> = LazyLock::new(|| {
    let mut table = Table::default();
    crate::standard::add(&mut table);
    crate::library::add(&mut table);
    table.0.sort_by(|a, b| a.name.cmp(&b.name));
    table.0
});

/// Every builtin, at the index that is its number.
pub fn all_builtins() -> &'static [Registered] {
    &ALL
}

/// The number of the builtin with a name such as `Vec::push`, if there is one.
pub fn builtin_named(name: &str) -> Option<u32> {
    ALL.binary_search_by(|builtin| builtin.name.as_str().cmp(name)).ok().map(|index| index as u32)
}

/// The value of a constant with a name such as `i32::MAX`.
pub fn constant(name: &str) -> Option<Value> {
    ALL[builtin_named(name)? as usize].call(&mut [], &Type::Other).ok()
}
