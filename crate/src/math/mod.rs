//! The mathematics. Nothing here does I/O or knows of HTML.

mod abacus;
pub(crate) mod asymptotic;
pub(crate) mod bignum;
pub(crate) mod bijection;
pub(crate) mod classes;
pub(crate) mod congruence;
pub(crate) mod count;
pub(crate) mod factorial;
mod franklin;
pub(crate) mod grid;
pub(crate) mod identities;
pub(crate) mod integer;
pub(crate) mod listing;
mod modular;
pub(crate) mod partition;
mod passes;
pub(crate) mod pentagonal;
pub(crate) mod programs;
pub(crate) mod restricted;
pub(crate) mod rng;
pub(crate) mod rule;
pub(crate) mod series;
mod shape;
