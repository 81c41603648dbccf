//! How a compiled function is offered to cells.

use crate::code::Type;
use crate::fault::Result;
use crate::value::Value;

/// It takes the arguments, and the type of the result.
pub type Builtin = fn(&mut [Value], &'static Type) -> Result<Value>;

/// Builtins by name. A name is `Owner::function`, where the owner is a trait, a type or a module.
#[derive(Default)]
pub struct Table(pub Vec<(String, Builtin)>);

impl Table {
    /// `owners` and `names` are each separated by spaces, and every pair of them is added.
    pub fn add(&mut self, owners: &str, names: &str, builtin: Builtin) {
        for owner in owners.split(' ') {
            self.0.extend(names.split(' ').map(|name| (format!("{owner}::{name}"), builtin)));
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
