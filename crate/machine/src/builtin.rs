//! How a compiled function is offered to cells.

use std::panic::Location;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::code::Type;
use crate::fault::Result;
use crate::value::Value;

/// It takes the arguments, and the type of the result.
pub type Builtin = fn(&mut [Value], &'static Type) -> Result<Value>;

/// A builtin under one of its names.
pub struct Registered {
    /// `Owner::function`, where the owner is a trait, a type or a module.
    pub name: String,
    /// The outermost macro call that added it. All the owners of one definition share this.
    pub added_at: &'static Location<'static>,
    builtin: Builtin,
    was_called: AtomicBool,
}

impl Registered {
    #[inline(always)]
    pub(crate) fn call(&self, arguments: &mut [Value], to: &'static Type) -> Result<Value> {
        self.was_called.store(true, Ordering::Relaxed);
        (self.builtin)(arguments, to)
    }

    /// Whether any thread has called it since this was last asked. By this the tests find the
    /// builtins that they do not run.
    pub fn take_was_called(&self) -> bool {
        self.was_called.swap(false, Ordering::Relaxed)
    }
}

/// The builtins that have been added so far.
#[derive(Default)]
pub struct Table(pub Vec<Registered>);

impl Table {
    /// `owners` and `names` are each separated by spaces, and every pair of them is added.
    #[track_caller]
    pub fn add(&mut self, owners: &str, names: &str, builtin: Builtin) {
        for owner in owners.split(' ') {
            for name in names.split(' ') {
                self.0.push(Registered {
                    name: format!("{owner}::{name}"),
                    added_at: Location::caller(),
                    builtin,
                    was_called: AtomicBool::new(false),
                });
            }
        }
    }
}

/// Adds builtins, each written as `"name"(arguments) => result;`.
///
/// The arguments' types say how they are read. `[to]` after them names the type of the result.
/// `&mut self: T` first is a receiver that is changed in place, by a body that calls no closure.
macro_rules! builtins {
    ($table:expr, $owners:expr; $($names:literal $arguments:tt $([$to:ident])? => $body:expr;)*) => {$(
        #[allow(unused_mut, unused_variables, unreachable_code, clippy::unit_arg)]
        $table.add($owners, $names, |arguments, to| {
            $(let $to = to;)?
            let mut rest = arguments.iter_mut();
            $crate::builtin::builtins!(@ rest $arguments $body)
        });
    )*};
    (@ $rest:ident (&mut $this:ident: $This:ty $(, $name:ident: $Type:ty)*) $body:expr) => {{
        let pointer = &*$rest.next().ok_or_else($crate::fault::type_mismatch)?;
        $(let mut $name: $Type = $crate::builtin::argument($rest.next())?;)*
        $crate::place::edit(pointer, |target| {
            let $this: &mut $This = $crate::convert::Arg::from_value(target)?;
            Ok($crate::convert::Give::give($body))
        })
    }};
    (@ $rest:ident ($($name:ident: $Type:ty),*) $body:expr) => {{
        $(let mut $name: $Type = $crate::builtin::argument($rest.next())?;)*
        Ok($crate::convert::Give::give($body))
    }};
}
pub(crate) use builtins;

/// Adds methods that just call the real one, grouped by the types of their further arguments.
macro_rules! real {
    ($table:expr, $owner:expr, $T:ty, $give:expr; $($arguments:tt: $($method:ident)*;)*) => {
        $($($crate::builtin::real!(@ $table, $owner, $T, $give, $method, $arguments);)*)*
    };
    (@ $table:expr, $owner:expr, $T:ty, $give:expr, $method:ident, ($($name:ident: $Type:ty),*)) => {
        $table.add($owner, stringify!($method), |arguments, _| {
            let mut rest = arguments.iter_mut();
            let this: $T = $crate::builtin::argument(rest.next())?;
            $(let $name: $Type = $crate::builtin::argument(rest.next())?;)*
            Ok($give(this.$method($($name),*)))
        })
    };
}
pub(crate) use real;

#[inline]
pub fn argument<'a, T: crate::convert::Arg<'a>>(value: Option<&'a mut Value>) -> Result<T> {
    T::from_value(value.ok_or_else(crate::fault::type_mismatch)?)
}
