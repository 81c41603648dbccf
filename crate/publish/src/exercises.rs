//! What is made of the exercises' keys: the library's checks, and the page's boxes.

use std::path::PathBuf;

use pulldown_cmark_escape::escape_html;

use crate::key::{Key, boxes};
use crate::project::Project;

/// The file of the library that holds every key.
pub fn keys_path(project: &Project) -> PathBuf {
    project.root.join("crate/src/exercises/book/keys.rs")
}

/// The text of that file.
pub fn keys_file<'a>(keys: impl Iterator<Item = &'a Key>) -> String {
    format!("{}{}];\n", include_str!("keys.rs.txt"), String::from_iter(keys.map(Key::entry)))
}

/// The boxes in which a page's reader answers. The page's script enables them.
pub(crate) fn answer_boxes(keys: &[Key]) -> String {
    let form = |(name, words): (&str, &str)| {
        let mut label = String::new();
        escape_html(&mut label, words).ok();
        format!(include_str!("answer.html"), name = name, label = label)
    };
    boxes(keys).map(form).collect()
}
