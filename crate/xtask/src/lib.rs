//! What only a maintainer runs. Nothing depends on this package.

pub mod archive;
mod browser;
mod command;
mod compiler;
mod generated;
mod npm;
pub mod race;
pub mod refresh;
pub mod rehearse;
pub mod released;
pub mod runner;
mod skip;
pub mod verify;
