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
    fn hash_into(&self, _hasher: &mut dyn Hasher) {}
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
