//! Random well-typed programs.
//!
//! Three habits keep rustc from refusing them:
//!
//! - An expression is never a constant, and a variable is printed, and so borrowed, as soon as it
//!   is declared. The lints on overflow and division by zero can then work out no value.
//! - An expression assigns only to scalars, and not while anything may be borrowed.
//! - A closure that outlives its statement takes copies of scalars, and nothing else.

mod expression;
mod format;
mod integer;
mod iterator;
mod scalar;
mod statement;
mod writer;

use crate::program::Program;
use writer::Writer;

/// The same seed and index give the same program, however many others are asked for.
pub fn program(seed: u64, index: u64) -> Program {
    Program {
        topic: "random".to_owned(),
        name: format!("seed-{seed}-{index:04}"),
        expected: None,
        may_be_unsupported: false,
        code: Writer::new(seed, index).cell(),
    }
}

#[test]
fn a_seed_fixes_the_program() {
    assert_eq!(program(5, 8).code, program(5, 8).code);
    assert_ne!(program(5, 8).code, program(6, 8).code);
    assert_ne!(program(5, 8).code, program(5, 9).code);
}
