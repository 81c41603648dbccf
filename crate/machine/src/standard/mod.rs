//! The part of Rust's standard library, and of `num-bigint`, that cells can call.
//!
//! Wherever it can, a builtin calls the real function, and so has its results and its panics.

mod adaptors;
mod big;
mod consumers;
mod floats;
mod gathering;
mod integers;
mod macros;
mod maps;
mod options;
mod queues;
mod slices;
mod text;
mod time;
mod traits;
mod vectors;

use crate::builtin::Table;

pub fn add(table: &mut Table) {
    let parts = [
        adaptors::add,
        big::add,
        consumers::add,
        floats::add,
        integers::add,
        macros::add,
        maps::add,
        options::add,
        queues::add,
        slices::add,
        text::add,
        time::add,
        traits::add,
        vectors::add,
    ];
    parts.iter().for_each(|add| add(table));
}
