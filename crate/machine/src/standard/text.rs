//! `str`, `String` and `char`.

use super::gathering::default;
use crate::builtin::{Table, builtins, real};
use crate::convert::{Give, owned};
use crate::host::room_for;
use crate::iteration::{Callee, listed};
use crate::marshal::impl_native;
use crate::place::{load, replace, span};
use crate::value::Value;

impl_native! {
    std::char::ParseCharError: Clone Debug Display PartialEq;
    std::string::FromUtf8Error: Clone Debug Display PartialEq;
    std::str::Utf8Error: Clone Debug Display PartialEq;
}

/// Evaluates the body with a real pattern: text, or a test for one character.
macro_rules! with_pattern {
    ($pattern:ident => $body:expr) => {
        match $pattern {
            Value::Str(ref text) => {
                let $pattern = text.as_str();
                $body
            }
            other => {
                let $pattern = letter_test(other);
                $body
            }
        }
    };
}

fn letter_test(pattern: Value) -> impl FnMut(char) -> bool {
    let mut pattern = Callee::new(pattern);
    move |letter| match &pattern.closure {
        Value::Char(wanted) => letter == *wanted,
        list if let Some(letters) = list.items() => letters.contains(&letter.give()),
        _ => pattern.test(&letter.give()),
    }
}

pub fn add(table: &mut Table) {
    real! { table, "str String", &str, Give::give;
        (): len is_empty as_bytes is_ascii trim trim_start trim_end to_lowercase to_uppercase
            to_ascii_lowercase to_ascii_uppercase;
        (position: usize): is_char_boundary split_at;
        (other: &str): eq_ignore_ascii_case;
    }
    real! { table, "str", &str, listed;
        (): chars char_indices bytes lines split_whitespace split_ascii_whitespace;
    }
    builtins! { table, "str";
        "contains"(text: &str, pattern: Value) => with_pattern!(pattern => text.contains(pattern));
        "starts_with"(text: &str, pattern: Value) => {
            with_pattern!(pattern => text.starts_with(pattern))
        };
        "ends_with"(text: &str, pattern: Value) => {
            with_pattern!(pattern => text.ends_with(pattern))
        };
        "find"(text: &str, pattern: Value) => with_pattern!(pattern => text.find(pattern));
        "rfind"(text: &str, pattern: Value) => with_pattern!(pattern => text.rfind(pattern));
        "split"(text: &str, pattern: Value) => {
            with_pattern!(pattern => listed(text.split(pattern)))
        };
        "rsplit"(text: &str, pattern: Value) => {
            with_pattern!(pattern => listed(text.rsplit(pattern)))
        };
        "split_terminator"(text: &str, pattern: Value) => {
            with_pattern!(pattern => listed(text.split_terminator(pattern)))
        };
        "split_inclusive"(text: &str, pattern: Value) => {
            with_pattern!(pattern => listed(text.split_inclusive(pattern)))
        };
        "splitn"(text: &str, count: usize, pattern: Value) => {
            with_pattern!(pattern => listed(text.splitn(count, pattern)))
        };
        "rsplitn"(text: &str, count: usize, pattern: Value) => {
            with_pattern!(pattern => listed(text.rsplitn(count, pattern)))
        };
        "split_once"(text: &str, pattern: Value) => {
            with_pattern!(pattern => text.split_once(pattern))
        };
        "rsplit_once"(text: &str, pattern: Value) => {
            with_pattern!(pattern => text.rsplit_once(pattern))
        };
        "matches"(text: &str, pattern: Value) => {
            with_pattern!(pattern => listed(text.matches(pattern)))
        };
        "match_indices"(text: &str, pattern: Value) => {
            with_pattern!(pattern => listed(text.match_indices(pattern)))
        };
        "strip_prefix"(text: &str, pattern: Value) => {
            with_pattern!(pattern => text.strip_prefix(pattern))
        };
        "strip_suffix"(text: &str, pattern: Value) => {
            with_pattern!(pattern => text.strip_suffix(pattern))
        };
        "trim_start_matches"(text: &str, pattern: Value) => {
            with_pattern!(pattern => text.trim_start_matches(pattern))
        };
        "trim_end_matches"(text: &str, pattern: Value) => {
            with_pattern!(pattern => text.trim_end_matches(pattern))
        };
        "trim_matches"(text: &str, pattern: Value) => text.trim_matches(letter_test(pattern));
        "replace"(text: &str, pattern: Value, new: &str) => {
            with_pattern!(pattern => text.replace(pattern, new))
        };
        "replacen"(text: &str, pattern: Value, new: &str, count: usize) => {
            with_pattern!(pattern => text.replacen(pattern, new, count))
        };
        "repeat"(text: &str, times: u64) => text.repeat(room_for(times, text.len())?);
        "get"(text: &str, range: Value) => text.get(span(&range, text.len())?);
        "from_utf8"(bytes: Vec<u8>) => std::str::from_utf8(&bytes).give();
        "make_ascii_uppercase"(&mut text: String) => text.make_ascii_uppercase();
        "make_ascii_lowercase"(&mut text: String) => text.make_ascii_lowercase();
    }
    builtins! { table, "String";
        "new with_capacity"() [to] => default(to)?;
        "as_str as_mut_str into_boxed_str"(text: Value) => text;
        "from_str"(text: Value) => Ok::<_, ()>(text);
        "into_bytes"(text: &str) => text.as_bytes();
        "from_utf8"(bytes: Vec<u8>) => String::from_utf8(bytes);
        "push"(&mut text: String, letter: char) => text.push(letter);
        "push_str"(&mut text: String, more: &str) => text.push_str(more);
        "pop"(&mut text: String) => text.pop();
        "insert"(&mut text: String, position: usize, letter: char) => text.insert(position, letter);
        "insert_str"(&mut text: String, position: usize, more: &str) => {
            text.insert_str(position, more)
        };
        "remove"(&mut text: String, position: usize) => text.remove(position);
        "truncate"(&mut text: String, length: usize) => text.truncate(length);
        "clear"(&mut text: String) => text.clear();
        "split_off"(&mut text: String, position: usize) => text.split_off(position);
        "drain"(&mut text: String, range: Value) => listed(text.drain(span(&range, text.len())?));
        "replace_range"(&mut text: String, range: Value, new: &str) => {
            text.replace_range(span(&range, text.len())?, new)
        };
        "retain"(pointer: Value, f: Callee) => {
            let mut text: String = owned(load(&pointer)?)?;
            text.retain(|letter| f.test(&letter.give()));
            replace(&pointer, text.give())?;
        };
    }
    real! { table, "char", char, Give::give;
        (): is_alphabetic is_alphanumeric is_numeric is_lowercase is_uppercase is_whitespace
            is_control is_ascii is_ascii_digit is_ascii_hexdigit is_ascii_alphabetic
            is_ascii_alphanumeric is_ascii_lowercase is_ascii_uppercase is_ascii_punctuation
            is_ascii_whitespace is_ascii_graphic to_ascii_lowercase to_ascii_uppercase len_utf8;
        (radix: u32): is_digit to_digit;
    }
    real! { table, "char", char, listed; (): to_lowercase to_uppercase; }
    builtins! { table, "char";
        "MAX"() => char::MAX;
        "from_u32"(code: u32) => char::from_u32(code);
        "from_digit"(digit: u32, radix: u32) => char::from_digit(digit, radix);
        "from_str"(text: &str) => text.parse::<char>();
        "eq_ignore_ascii_case"(a: char, b: char) => a.eq_ignore_ascii_case(&b);
    }
}
