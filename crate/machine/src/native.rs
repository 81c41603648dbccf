//! Values of compiled types, such as the library's, which the machine holds without looking inside.

use std::any::Any;
use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hasher;

use ferrers::exercises::{Answer, Expected};
use ferrers::{Plottable, Show};

/// Each method answers only if the type has the trait that it is named for.
pub trait Native: Any {
    fn duplicate(&self) -> Option<Box<dyn Native>> {
        None
    }
    fn display(&self) -> Option<&dyn Display> {
        None
    }
    fn debug(&self) -> Option<&dyn Debug> {
        None
    }
    fn show(&self) -> Option<&dyn Show> {
        None
    }
    fn plottable(&self) -> Option<&dyn Plottable> {
        None
    }
    fn answer(&self) -> Option<&dyn Answer> {
        None
    }
    fn expected(&self) -> Option<&dyn Expected> {
        None
    }
    fn equals(&self, _other: &dyn Any) -> Option<bool> {
        None
    }
    fn order(&self, _other: &dyn Any) -> Option<Ordering> {
        None
    }
    fn feed(&self, _hasher: &mut dyn Hasher) {}
    /// Every iterator of the library gives partitions.
    fn iterator(&mut self) -> Option<&mut dyn Iterator<Item = ferrers::Partition>> {
        None
    }
}

impl Clone for Box<dyn Native> {
    fn clone(&self) -> Self {
        let refuse = || crate::fault::unsupported("changing this value in a later cell");
        self.duplicate().unwrap_or_else(|| crate::host::escape(refuse()))
    }
}

/// Lets the machine hold these types, each with those of its traits that matter here.
macro_rules! natives {
    ($($Type:ty: $($Trait:ident)*;)*) => {$(
        impl $crate::native::Native for $Type {
            $($crate::native::natives!(@ $Trait);)*
        }
        $crate::convert::native_conversions!($Type);
    )*};
    (@ Clone) => {
        fn duplicate(&self) -> Option<Box<dyn $crate::native::Native>> {
            Some(Box::new(Clone::clone(self)))
        }
    };
    (@ Display) => { $crate::native::natives!(@ display as std::fmt::Display); };
    (@ Debug) => { $crate::native::natives!(@ debug as std::fmt::Debug); };
    (@ Show) => { $crate::native::natives!(@ show as ferrers::Show); };
    (@ Plottable) => { $crate::native::natives!(@ plottable as ferrers::Plottable); };
    (@ Answer) => { $crate::native::natives!(@ answer as ferrers::exercises::Answer); };
    (@ Expected) => { $crate::native::natives!(@ expected as ferrers::exercises::Expected); };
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
        fn feed(&self, mut hasher: &mut dyn std::hash::Hasher) {
            std::hash::Hash::hash(self, &mut hasher);
        }
    };
    (@ Iterator) => {
        fn iterator(&mut self) -> Option<&mut dyn Iterator<Item = ferrers::Partition>> {
            Some(self)
        }
    };
}
pub(crate) use natives;
