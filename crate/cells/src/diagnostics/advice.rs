//! Sentences about types that do not fit, made from their names alone.

use crate::lexical::is_number;

pub const UNKNOWN_TYPE: &str =
    "Rust cannot tell the type of this. Write it out, as in `let list: Vec<i64> = …`.";

/// A type's name without the arguments that nobody writes.
pub fn plain(name: &str) -> String {
    let idle = [
        (", Global", ""),
        (", RandomState", ""),
        ("'static ", ""),
        ("'_ ", ""),
        ("{unknown}", "_"),
    ];
    idle.iter().fold(name.into(), |name, (old, new)| name.replace(old, new))
}

/// A trait that `ty` lacks. `other` is the trait's own argument, if it has one.
pub fn unimplemented(name: &str, ty: &str, other: &str) -> String {
    match name {
        "Display" => format!("`{ty}` cannot be printed with `{{}}`. Try `{{:?}}`."),
        "Ord" | "Eq" | "Hash" if ty.starts_with('f') && is_number(ty) => {
            format!(
                "`{ty}` cannot be sorted or be a key, since it may be NaN. To sort, use \
                 `.sort_by(|a, b| a.total_cmp(b))`."
            )
        }
        "PartialEq" | "PartialOrd" if ty != other => format!(
            "`{ty}` cannot be compared with `{other}`. Give both sides one type, with \
             `as`, `*` or `big(…)`."
        ),
        name @ ("Debug" | "Clone" | "Copy" | "PartialEq" | "Eq" | "PartialOrd" | "Ord" | "Hash"
        | "Default") => {
            format!(
                "`{ty}` is not `{name}`, which is needed here. For a type of your own, add \
                 `{name}` to its `#[derive(…)]`."
            )
        }
        "Iterator" | "IntoIterator" => {
            format!("`{ty}` is not something to loop over. A range is written `1..=n`.")
        }
        "Step" => format!(
            "a range cannot count in `{ty}`. Count in whole numbers of a built-in type, \
             and convert each."
        ),
        "SliceIndex" => format!(
            "a position must be a `usize`, and this is `{ty}`. Convert it with `as \
             usize`; a string needs `.chars().nth(…)`."
        ),
        "Sum" | "Product" => format!(
            "items of type `{other}` cannot make a total of type `{ty}`. Convert each \
             one, with `.map(…)`."
        ),
        "FromIterator" => format!(
            "items of type `{other}` cannot be collected into `{ty}`. If they are \
             references, add `.cloned()`."
        ),
        "Whole" => format!(
            "this must be a whole number of a built-in type, such as `i64`, and it is \
             `{ty}`."
        ),
        "Show" => format!(
            "the library cannot show a value of type `{ty}`. An iterator must be \
             collected first."
        ),
        "Row" => format!(
            "a row must be a tuple of two or more values, an array or a `Vec`, and this \
             is `{ty}`."
        ),
        "FromResidual" | "Try" => {
            "`?` needs an `Option` in a function that returns one, or a `Result` in one \
             that returns a `Result`."
                .into()
        }
        "From" => format!("`{other}` cannot be turned into `{ty}` like this."),
        "Add" | "Sub" | "Mul" | "Div" | "Rem" | "AddAssign" | "SubAssign" | "MulAssign"
        | "DivAssign" | "RemAssign" => mixed(ty, other),
        name => format!("this needs a type that has the trait `{name}`, and `{ty}` does not."),
    }
}

pub fn mixed(left: &str, right: &str) -> String {
    let advice = match is_number(left.trim_start_matches('&')) {
        true if left.starts_with('f') || right.starts_with(['f', '{']) => {
            " Give both one type, with `as f64`, or by writing `2.0` for `2`."
        }
        true => " Give both one type, with `as`.",
        false if left.starts_with("&mut") => " Put `*` before the first.",
        false => "",
    };
    format!("this operator cannot combine `{left}` with `{right}`.{advice}")
}
