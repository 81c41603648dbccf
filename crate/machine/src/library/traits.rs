//! The library's traits for a value of the machine's, by way of the real type that it stands for.

use ferrers::exercises::{Answer, Expected};
use ferrers::{BigInt, Error, Feedback, Partition, Plottable, Row, Show};

use crate::code::Tag;
use crate::convert::owned;
use crate::fault::{Result, type_mismatch};
use crate::host::escape;
use crate::marshal::native;
use crate::value::Value;

fn sure<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|fault| escape(fault))
}

fn has<T>(form: Option<T>) -> T {
    sure(form.ok_or_else(type_mismatch))
}

fn shown(value: &Value, form: fn(&dyn Show) -> String) -> String {
    macro_rules! tuples {
        ($fields:ident; $last:ident) => { escape(type_mismatch()) };
        ($fields:ident; $first:ident $($rest:ident)+) => {
            match $fields {
                [$first, $($rest),+] => form(&($first, $($rest),+)),
                _ => tuples!($fields; $($rest)+),
            }
        };
    }
    match value {
        Value::Bool(truth) => form(truth),
        Value::Char(letter) => form(letter),
        Value::F32(float) => form(float),
        Value::F64(float) => form(float),
        Value::Str(text) => form(&**text),
        Value::Native(native) => form(has(native.show())),
        Value::List(_) | Value::Part(_) => form(&has(value.items())),
        Value::Bare(_) | Value::Record(..) => match has(value.parts()) {
            (Tag::NONE | Tag::SOME, inner) => form(&inner.first()),
            (Tag::OK, [inner]) => form(&Ok::<_, Error>(inner)),
            (Tag::ERR, [error]) => form(&Err::<bool, _>(sure(native::<Error>(error)).clone())),
            (_, fields) => tuples!(fields; a b c d e f g h i j k l),
        },
        integer => form(&*sure(integer.to_big())),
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
        has(entries).iter().map(|entry| entry as &dyn Show).collect()
    }
}

fn plotted(value: &Value, position: fn(&dyn Plottable) -> f64) -> f64 {
    match (value, value.as_int()) {
        (Value::F32(float), _) => position(float),
        (Value::F64(float), _) => position(float),
        (Value::Big(big), _) => position(&**big),
        (Value::Native(native), _) => position(has(native.plottable())),
        (_, Some((int, bits))) if int.is_signed() => position(&(bits as i128)),
        (_, int) => position(&has(int).1),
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
            Self::Native(native) => has(native.answer()).to_answer(),
            Self::List(_) | Self::Part(_) => has(self.items()).to_answer(),
            integer => sure(integer.to_big()).to_answer(),
        }
    }
}

impl Expected for Value {
    fn judge(&self, answer: &str) -> Feedback {
        match (self, self.items()) {
            (Self::Bool(truth), _) => truth.judge(answer),
            (Self::F64(float), _) => float.judge(answer),
            (Self::Native(native), _) => has(native.expected()).judge(answer),
            (_, Some([Self::Native(_), ..])) => {
                sure(owned::<Vec<Partition>>(self.clone())).judge(answer)
            }
            (_, Some(_)) => sure(owned::<Vec<BigInt>>(self.clone())).judge(answer),
            (integer, _) => sure(integer.to_big()).judge(answer),
        }
    }
}
