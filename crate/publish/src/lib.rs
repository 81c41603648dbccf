//! From a chapter to its notebook, its page and the PDF. Nothing here needs a kernel.

pub mod chapter;
pub mod concordance;
pub mod engine;
pub mod exercises;
mod forecast;
pub mod formulas;
pub mod key;
pub mod links;
pub mod lite;
pub mod notebook;
pub mod page;
pub mod panels;
pub mod parts;
pub mod pdf;
pub mod project;
pub mod release;
pub mod site;
mod slots;
pub mod wasm;
