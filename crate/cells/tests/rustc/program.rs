//! A program under test.

/// The statements of one cell, which may use the library's prelude.
#[derive(Clone)]
pub struct Program {
    pub topic: String,
    pub name: String,
    /// What its header says that rustc does: `runs`, `panics` or `error`.
    pub expected: Option<String>,
    /// Whether "not supported here" is a right answer too.
    pub may_be_unsupported: bool,
    pub code: String,
}

impl Program {
    pub fn title(&self) -> String {
        format!("{}/{}", self.topic, self.name)
    }
}
