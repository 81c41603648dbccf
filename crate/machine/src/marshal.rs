//! Making a compiled type into one that the machine can hold, pass and return.

use std::any::Any;
use std::mem::take;
use std::rc::Rc;

use crate::fault::{Result, type_mismatch};
use crate::native::Native;
use crate::value::Value;

/// Lets the machine hold these types, each with those of its traits that matter here.
macro_rules! impl_native {
    ($($Type:ty: $($Trait:ident)*;)*) => {$(
        impl $crate::native::Native for $Type {
            $($crate::marshal::impl_native!(@ $Trait);)*
        }
        $crate::marshal::native_conversions!($Type);
    )*};
    (@ Clone) => {
        fn duplicate(&self) -> Option<Box<dyn $crate::native::Native>> {
            Some(Box::new(Clone::clone(self)))
        }
    };
    (@ Display) => { $crate::marshal::impl_native!(@ display as std::fmt::Display); };
    (@ Debug) => { $crate::marshal::impl_native!(@ debug as std::fmt::Debug); };
    (@ Show) => { $crate::marshal::impl_native!(@ show as ferrers::Show); };
    (@ Plottable) => { $crate::marshal::impl_native!(@ plottable as ferrers::Plottable); };
    (@ Answer) => { $crate::marshal::impl_native!(@ answer as ferrers::exercises::Answer); };
    (@ Expected) => { $crate::marshal::impl_native!(@ expected as ferrers::exercises::Expected); };
    (@ $method:ident as $Trait:path) => {
        fn $method(&self) -> Option<&dyn $Trait> {
            Some(self)
        }
    };
    (@ PartialEq) => {
        fn equals(&self, other: &dyn std::any::Any) -> Option<bool> {
            Some(self == other.downcast_ref::<Self>()?)
        }
    };
    (@ PartialOrd) => {
        fn order(&self, other: &dyn std::any::Any) -> Option<std::cmp::Ordering> {
            PartialOrd::partial_cmp(self, other.downcast_ref::<Self>()?)
        }
    };
    (@ Hash) => {
        fn hash_into(&self, mut hasher: &mut dyn std::hash::Hasher) {
            std::hash::Hash::hash(self, &mut hasher);
        }
    };
    (@ Iterator) => {
        fn iterator(&mut self) -> Option<&mut dyn Iterator<Item = ferrers::Partition>> {
            Some(self)
        }
    };
}
pub(crate) use impl_native;

pub fn native<T: Native>(value: &Value) -> Result<&T> {
    match value {
        Value::Native(native) => (&***native as &dyn Any).downcast_ref().ok_or_else(type_mismatch),
        _ => Err(type_mismatch()),
    }
}

pub fn native_mut<T: Native>(value: &mut Value) -> Result<&mut T> {
    match value {
        Value::Native(native) => {
            (&mut **Rc::make_mut(native) as &mut dyn Any).downcast_mut().ok_or_else(type_mismatch)
        }
        _ => Err(type_mismatch()),
    }
}

pub fn native_owned<T: Native>(value: &mut Value) -> Result<T> {
    let Value::Native(native) = take(value) else { return Err(type_mismatch()) };
    let any: Box<dyn Any> = Rc::<Box<dyn Native>>::unwrap_or_clone(native);
    any.downcast().map(|boxed| *boxed).map_err(|_| type_mismatch())
}

macro_rules! native_conversions {
    ($Type:ty) => {
        const _: () = {
            use $crate::convert::{Arg, Give};
            use $crate::fault::Result;
            use $crate::marshal::{native, native_mut, native_owned};
            use $crate::value::Value;
            impl Arg<'_> for $Type {
                fn from_value(value: &mut Value) -> Result<Self> {
                    native_owned(value)
                }
            }
            impl<'a> Arg<'a> for &'a $Type {
                fn from_value(value: &'a mut Value) -> Result<Self> {
                    native(value)
                }
            }
            impl<'a> Arg<'a> for &'a mut $Type {
                fn from_value(value: &'a mut Value) -> Result<Self> {
                    native_mut(value)
                }
            }
            impl Give for $Type {
                fn give(self) -> Value {
                    Value::Native(std::rc::Rc::new(Box::new(self)))
                }
            }
        };
    };
}
pub(crate) use native_conversions;
