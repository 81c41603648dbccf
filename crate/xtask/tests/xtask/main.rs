//! The maintainers' checks, and what needs several packages together.

mod exercises;
#[path = "../../../publish/tests/publish/failure.rs"]
mod failure;
mod imports;
mod runner;
mod workspace;
