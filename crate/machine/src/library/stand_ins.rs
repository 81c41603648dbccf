//! What the bindings pass where the library takes any iterator or any closure.

use std::cell::RefCell;
use std::marker::PhantomData;

use ferrers::exercises::Answer;

use crate::callback::call;
use crate::convert::{Arg, Owned, owned};
use crate::fault::{Result, Stop};
use crate::host::{Output, check, emit, escape, halt};
use crate::iteration::Iter;
use crate::value::Value;

/// For `impl IntoIterator<Item = T>`. Items are made only as the library asks for them.
pub struct Items<T>(Iter, PhantomData<T>);

impl<T> Arg<'_> for Items<T> {
    fn from_value(value: &mut Value) -> Result<Self> {
        Ok(Self(Iter::from_value(value)?, PhantomData))
    }
}

impl<T: Owned> Iterator for Items<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let item = self.0.next().filter(|_| !halt().is_raised())?;
        Some(owned(item).unwrap_or_else(|fault| escape(fault)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

/// For `impl ToString`.
pub struct Printed(String);

impl Arg<'_> for Printed {
    fn from_value(value: &mut Value) -> Result<Self> {
        crate::format::text(value, crate::format::Style::Display).map(Self)
    }
}

impl std::fmt::Display for Printed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

thread_local! {
    /// The closures that the library holds. It may keep one for ever, and asks that it be `Send`.
    static HELD: RefCell<Vec<Value>> = const { RefCell::new(Vec::new()) };
}

/// For a closure that the library may keep.
#[derive(Clone, Copy)]
pub struct Kept(usize);

impl Arg<'_> for Kept {
    fn from_value(value: &mut Value) -> Result<Self> {
        HELD.with_borrow_mut(|held| {
            held.push(std::mem::take(value));
            Ok(Self(held.len() - 1))
        })
    }
}

impl Kept {
    pub fn call<R: Reply, const N: usize>(self, arguments: [Value; N]) -> R {
        let closure = HELD.with_borrow(|held| held.get(self.0).cloned()).unwrap_or_default();
        Called(RefCell::new(closure)).call(arguments)
    }
}

/// For a closure that the library calls before it returns.
pub struct Called(RefCell<Value>);

impl Arg<'_> for Called {
    fn from_value(value: &mut Value) -> Result<Self> {
        Ok(Self(RefCell::new(std::mem::take(value))))
    }
}

impl Called {
    pub fn call<R: Reply, const N: usize>(&self, arguments: [Value; N]) -> R {
        R::of(check().and_then(|()| call(&mut self.0.borrow_mut(), arguments)))
    }
}

/// What a closure gives the library.
pub trait Reply {
    fn of(result: Result<Value>) -> Self;
}

impl<T: Owned> Reply for T {
    fn of(result: Result<Value>) -> Self {
        result.and_then(owned).unwrap_or_else(|fault| escape(fault))
    }
}

/// For the result of a function that is being checked, whose panic is part of the verdict.
pub struct Attempt(Result<Value>);

impl Reply for Attempt {
    fn of(result: Result<Value>) -> Self {
        Self(result)
    }
}

impl Answer for Attempt {
    fn to_answer(&self) -> String {
        self.0.clone().unwrap_or_else(|fault| escape(fault)).to_answer()
    }

    fn unless_it_panicked(&self) -> Option<String> {
        match &self.0 {
            Err(fault) if fault.stop == Stop::Panic => {
                let report = Output::Err(format!("The cell panicked: {}\n", fault.message));
                if let Err(fault) = emit(report) {
                    escape(fault);
                }
                None
            }
            _ => Some(self.to_answer()),
        }
    }
}
