//! What `println!`, `panic!`, `assert_eq!` and the rest expand to, and the cell's own last steps.

use std::rc::Rc;

use ferrers::Show;

use crate::builtin::{Table, builtins};
use crate::code::Tag;
use crate::convert::Give;
use crate::fault::{Result, panicked, type_mismatch};
use crate::format::{Style, fill, text};
use crate::host::{Output, emit};
use crate::place::{edit, load};
use crate::value::Value;

/// A `Formatter` is a list: the placeholder's flags, and then texts, and arguments that are to
/// take those flags.
fn write(out: &Value, piece: Value) -> Result<Value> {
    edit(out, |out| {
        match (out, piece) {
            (Value::Str(text), Value::Str(more)) => Rc::make_mut(text).push_str(&more),
            (pieces, piece) => pieces.list_mut()?.push(piece),
        }
        Ok(Ok::<(), ()>(()).give())
    })
}

fn flag(out: &Value, index: usize) -> Result<Value> {
    let Some([Value::List(flags), ..]) = out.items() else { return Err(type_mismatch()) };
    flags.get(index).cloned().ok_or_else(type_mismatch)
}

pub fn add(table: &mut Table) {
    macro_rules! styles {
        ($($name:literal $Style:ident)*) => {
            builtins! { table, "Argument";
                $($name(value: Value) => (Style::$Style as usize, value);)*
            }
        };
    }
    styles!("new_display" Display "new_debug" Debug);
    styles!("new_lower_exp" LowerExp "new_upper_exp" UpperExp);
    styles!("new_binary" Binary "new_octal" Octal "new_lower_hex" LowerHex "new_upper_hex" UpperHex);
    builtins! { table, "Argument";
        "from_usize"(count: u64) => match u16::try_from(count) {
            Ok(count) => count,
            _ => return Err(panicked("Formatting argument out of range")),
        };
    }
    // `Arguments` is the finished text.
    builtins! { table, "Arguments";
        "from_str"(text: Value) => text;
        "new"(template: Vec<u8>, arguments: &[Value]) => fill(&template, arguments)?;
    }
    builtins! { table, "Formatter Write";
        "write_fmt write_str write_char"(out: Value, piece: Value) => {
            write(&out, text(&piece, Style::Display)?.give())?
        };
        "pad"(out: Value, piece: Value) => write(&out, (Style::Display as usize, piece).give())?;
    }
    builtins! { table, "Formatter";
        "width"(out: Value) => flag(&out, 0)?;
        "precision"(out: Value) => flag(&out, 1)?;
        "alternate"(out: Value) => flag(&out, 2)?;
        "sign_plus"(out: Value) => flag(&out, 3)?;
    }
    builtins! { table, "Display";
        "fmt"(value: Value, out: Value) => write(&out, (Style::Display as usize, value).give())?;
    }
    builtins! { table, "Debug";
        "fmt"(value: Value, out: Value) => write(&out, (Style::Debug as usize, value).give())?;
    }
    builtins! { table, "fmt"; "format"(text: Value) => text; }
    builtins! { table, "hint"; "black_box"(value: Value) => value; }
    builtins! { table, "io";
        "_print"(text: String) => emit(Output::Out(text))?;
        "_eprint"(text: String) => emit(Output::Err(text))?;
    }
    builtins! { table, "panicking";
        "panic panic_fmt panic_display"(message: Value) => {
            Err::<(), _>(panicked(text(&message, Style::Display)?))?
        };
        "assert_failed"(is_ne: Value, left: Value, right: Value, message: Option<String>) => {
            let op =
                if is_ne.parts().is_some_and(|(tag, _)| tag.variant == 1) { "!=" } else { "==" };
            let message = message.map(|message| format!(": {message}")).unwrap_or_default();
            let (left, right) = (text(&left, Style::Debug)?, text(&right, Style::Debug)?);
            let sides = format!("  left: {left}\n right: {right}");
            Err::<(), _>(panicked(format!("assertion `left {op} right` failed{message}\n{sides}")))?
        };
    }
    builtins! { table, "Try";
        "branch"(value: Value) => match value.parts().ok_or_else(type_mismatch)? {
            (Tag::SOME | Tag::OK, inner) => Value::record(Tag::CONTINUE, inner.iter().cloned()),
            (Tag::NONE | Tag::ERR, _) => Value::record(Tag::BREAK, [value]),
            _ => return Err(type_mismatch()),
        };
    }
    builtins! { table, "cell";
        "show"(value: Value) => {
            let value = if value.is_pointer() { load(&value)? } else { value };
            emit(Output::Value { text: value.to_text(), html: Some(value.to_html()) })?
        };
        "debug"(value: Value) => {
            emit(Output::Value { text: text(&value, Style::Debug)?, html: None })?
        };
        "unreachable"() => Err::<(), _>(type_mismatch())?;
        // The number of a record's shape, by which a call through `dyn Trait` finds its method.
        "shape"(value: Value) => {
            let value = if value.is_pointer() { load(&value)? } else { value };
            value.parts().ok_or_else(type_mismatch)?.0.shape.give()
        };
    }
}
