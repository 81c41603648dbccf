//! Finding the builtins that no program runs.
//!
//! Each name counts, so `first` does not stand for `first_mut`. But where one definition serves
//! many owners, such as the signed integers, one owner stands for the rest. The generated bindings
//! to the library are left out, since each just calls the function that it is named for.

use std::collections::{BTreeMap, BTreeSet};
use std::panic::Location;

use ferrers_machine::{Registered, all_builtins, builtin_named};

use crate::evaluator::Answer;
use crate::outcome::Ending;

/// The builtins that cannot be compared with rustc.
const EXEMPT: [&str; 4] = [
    // These two show a cell's last value, as rustc never does. `book.rs` holds them to evcxr.
    "cell::show",
    "cell::debug",
    // The real one prints for the kernel, and ours gives a value. `sessions.rs` tests it.
    "Show::evcxr_display",
    // It follows the last arm of a `match` or of a call through `dyn`, and runs only after a bug.
    "cell::unreachable",
];

/// Where a builtin was added, and its name without the owner.
type Family = (&'static Location<'static>, &'static str);

fn family(builtin: &'static Registered) -> Family {
    (builtin.added_at, builtin.name.rsplit_once("::").unwrap().1)
}

/// A line for each family that ran in none of these programs, with its place and its names.
pub fn untested(answers: &[Answer]) -> Vec<String> {
    let mut settled = BTreeSet::new();
    for answer in answers {
        // With any other ending, what the program printed is not compared.
        if matches!(answer.outcome.ending, Ending::Finished | Ending::Panic(_)) {
            settled.extend(answer.builtins_called.iter().copied().map(family));
        }
    }
    for name in EXEMPT {
        let number = builtin_named(name).unwrap_or_else(|| panic!("{name} is no builtin"));
        settled.insert(family(&all_builtins()[number as usize]));
    }

    let mut untested: BTreeMap<Family, Vec<&str>> = BTreeMap::new();
    for builtin in all_builtins() {
        let is_generated = builtin.added_at.file().ends_with("bindings.rs");
        if !is_generated && !settled.contains(&family(builtin)) {
            untested.entry(family(builtin)).or_default().push(&builtin.name);
        }
    }
    untested.iter().map(|((place, _), names)| format!("{place}: {}", names.join(" or "))).collect()
}
