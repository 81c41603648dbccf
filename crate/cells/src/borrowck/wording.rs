//! The errors of ownership, each with a way out.

use super::facts::{About, Access, Span, Use};
use crate::problem::Problem;

/// The name of the hidden variable that holds a `for` loop's iterator.
pub const LOOP: &str = "for";

fn named(about: &About) -> String {
    if about.name.is_empty() { "this value".into() } else { format!("`{}`", about.name) }
}

pub fn not_mut(name: &str) -> String {
    format!(
        "`{name}` cannot be changed, because it is not `mut`. Write `mut {name}` \
             where it is declared."
    )
}

pub fn set_twice(about: &About, span: &Span) -> Problem {
    Problem::error(not_mut(&about.name), span.clone())
}

/// `cause` is the move, unless the variable never had a value.
pub fn empty(about: &About, access: &Access, cause: Option<&Access>, in_loop: bool) -> Problem {
    let name = &about.name;
    let message = match cause {
        None => format!("`{name}` may have no value here. Give it one where it is declared."),
        Some(cause) => {
            let what = if cause.path.steps.is_empty() {
                named(about)
            } else {
                format!("part of {}", named(about))
            };
            let when = if in_loop { "in an earlier turn of the loop" } else { "by an earlier use" };
            format!(
                "{what} has been moved {when}, and so is gone. There, lend it with \
                     `&{name}`, or copy it with `{name}.clone()`."
            )
        }
    };
    Problem::error(message, access.span.clone())
}

pub fn escapes(about: &About, span: &Span) -> Problem {
    let message = format!(
        "this result refers to {}, which ends with the function. Return the value \
             itself, or write `move` before a closure.",
        named(about)
    );
    Problem::error(message, span.clone())
}

pub fn conflict(lent: &About, holder: &About, loan: &Access, cause: &Access) -> Problem {
    let name = named(lent);
    let verb = match cause.how {
        Use::End if lent.name.is_empty() => {
            let message = "this value ends with its statement, but a reference to it is used later. \
                 Give it a `let` of its own first.";
            return Problem::error(message, loan.span.clone());
        }
        Use::End => {
            let message = format!(
                "{name} ends with its block, but a reference to it is used later. \
                     Declare it further out."
            );
            return Problem::error(message, loan.span.clone());
        }
        Use::Read | Use::Borrow => "used",
        Use::BorrowMut | Use::Write => "changed",
        Use::Move => "moved",
    };
    let message = match holder.name.as_str() {
        LOOP => format!(
            "{name} cannot be {verb} inside a loop that runs over it. Loop over its \
                 positions, or over a clone of it."
        ),
        "" => format!(
            "{name} cannot be {verb} here, because it is already lent out in this \
                 statement. Work out one part first, with `let`."
        ),
        holder => format!(
            "{name} cannot be {verb} here, because `{holder}` has borrowed it and is \
                 used later. Finish with `{holder}` first, or give it a clone."
        ),
    };
    Problem::error(message, cause.span.clone())
}
