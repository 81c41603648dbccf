//! The library's traits for a value of the machine's, by way of the real type that it stands for.

use ferrers::exercises::{Answer, Expected};
use ferrers::{BigInt, Error, Feedback, Partition, Plottable, Row, Show};

use crate::code::Tag;
use crate::convert::owned;
use crate::fault::{Result, type_mismatch};
use crate::host::escape;
use crate::marshal::native;
use crate::value::Value;

fn or_escape<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|fault| escape(fault))
}

/// What the type that rust-analyzer found promises to be there.
fn promised<T>(found: Option<T>) -> T {
    or_escape(found.ok_or_else(type_mismatch))
}

fn shown(value: &Value, render: fn(&dyn Show) -> String) -> String {
    macro_rules! tuples {
        ($fields:ident; $last:ident) => { escape(type_mismatch()) };
        ($fields:ident; $first:ident $($rest:ident)+) => {
            match $fields {
                [$first, $($rest),+] => render(&($first, $($rest),+)),
                _ => tuples!($fields; $($rest)+),
            }
        };
    }
    match value {
        Value::Bool(truth) => render(truth),
        Value::Char(letter) => render(letter),
        Value::F32(float) => render(float),
        Value::F64(float) => render(float),
        Value::Str(text) => render(&**text),
        Value::Native(native) => render(promised(native.show())),
        Value::List(_) | Value::Part(_) => render(&promised(value.items())),
        Value::Bare(_) | Value::Record(..) => match promised(value.parts()) {
            (Tag::NONE | Tag::SOME, inner) => render(&inner.first()),
            (Tag::OK, [inner]) => render(&Ok::<_, Error>(inner)),
            (Tag::ERR, [error]) => {
                render(&Err::<bool, _>(or_escape(native::<Error>(error)).clone()))
            }
            (_, fields) => tuples!(fields; a b c d e f g h i j k l),
        },
        integer => render(&*or_escape(integer.to_big())),
    }
}

impl Show for Value {
    fn to_text(&self) -> String {
        shown(self, |value| value.to_text())
    }

    fn to_html(&self) -> String {
        shown(self, |value| value.to_html())
    }

    fn to_inline_text(&self) -> String {
        shown(self, |value| value.to_inline_text())
    }

    fn to_inline_html(&self) -> String {
        shown(self, |value| value.to_inline_html())
    }
}

impl Row for Value {
    fn entries(&self) -> Vec<&dyn Show> {
        let entries = self.items().or(self.parts().map(|(_, fields)| fields));
        promised(entries).iter().map(|entry| entry as &dyn Show).collect()
    }
}

fn plotted(value: &Value, position: fn(&dyn Plottable) -> f64) -> f64 {
    match (value, value.as_int()) {
        (Value::F32(float), _) => position(float),
        (Value::F64(float), _) => position(float),
        (Value::Big(big), _) => position(&**big),
        (Value::Native(native), _) => position(promised(native.plottable())),
        (_, Some((int, bits))) if int.is_signed() => position(&(bits as i128)),
        (_, int) => position(&promised(int).1),
    }
}

impl Plottable for Value {
    fn linear_position(&self) -> f64 {
        plotted(self, |value| value.linear_position())
    }

    fn log_position(&self) -> f64 {
        plotted(self, |value| value.log_position())
    }
}

impl Answer for Value {
    fn to_answer(&self) -> String {
        match self {
            Self::Bool(truth) => truth.to_answer(),
            Self::Char(letter) => letter.to_answer(),
            Self::F32(float) => float.to_answer(),
            Self::F64(float) => float.to_answer(),
            Self::Str(text) => text.to_answer(),
            Self::Native(native) => promised(native.answer()).to_answer(),
            Self::List(_) | Self::Part(_) => promised(self.items()).to_answer(),
            integer => or_escape(integer.to_big()).to_answer(),
        }
    }
}

impl Expected for Value {
    fn judge(&self, answer: &str) -> Feedback {
        match (self, self.items()) {
            (Self::Bool(truth), _) => truth.judge(answer),
            (Self::F64(float), _) => float.judge(answer),
            (Self::Native(native), _) => promised(native.expected()).judge(answer),
            (_, Some([Self::Native(_), ..])) => {
                or_escape(owned::<Vec<Partition>>(self.clone())).judge(answer)
            }
            (_, Some(_)) => or_escape(owned::<Vec<BigInt>>(self.clone())).judge(answer),
            (integer, _) => or_escape(integer.to_big()).judge(answer),
        }
    }
}
