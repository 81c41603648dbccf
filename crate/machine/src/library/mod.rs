//! Calls into `ferrers`. The bindings are generated from its signatures.

#[rustfmt::skip]
mod bindings;
mod stand_ins;
mod traits;

use ferrers::exercises::{Answer, Expected};
use ferrers::{Plottable, Show};

use crate::builtin::{Table, builtins};
use crate::host::{Output, emit};
use crate::value::Value;

pub fn add(table: &mut Table) {
    bindings::add(table);
    // The methods of its traits, which take any value that has them.
    builtins! { table, "Show";
        "to_text"(value: Value) => value.to_text();
        "to_html"(value: Value) => value.to_html();
        "to_inline_text"(value: Value) => value.to_inline_text();
        "to_inline_html"(value: Value) => value.to_inline_html();
        "evcxr_display"(value: Value) => {
            emit(Output::Value { text: value.to_text(), html: Some(value.to_html()) })?
        };
    }
    builtins! { table, "Plottable";
        "linear_position"(value: Value) => value.linear_position();
        "log_position"(value: Value) => value.log_position();
    }
    builtins! { table, "Answer"; "to_answer"(value: Value) => value.to_answer(); }
    builtins! { table, "Expected"; "judge"(value: Value, answer: &str) => value.judge(answer); }
    // This one prints, and the machine must see what is printed.
    builtins! { table, "ferrers";
        "answer"(number: i128, value: Value) => {
            let text = value.to_answer();
            let line = text.lines().collect::<Vec<_>>().join("; ");
            emit(Output::Out(format!("Answer {number} is recorded as: {line}\n")))?;
            text
        };
    }
}
