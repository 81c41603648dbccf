//! The examples in the book and in the help.

use std::path::Path;

use crate::{ferrers, ferrers_in};

/// In a `console` block, each `$ ferrers …` must print what follows it.
#[test]
fn the_books_examples_print_what_they_show() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages =
        std::fs::read_dir(root.join("book/src")).unwrap().map(|entry| entry.unwrap().path());
    let mut examples = 0;
    for page in pages.filter(|path| path.is_file()).chain([root.join("README.md")]) {
        let text = std::fs::read_to_string(&page).unwrap();
        for block in
            text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap())
        {
            for example in block.split("\n$ ").skip(1) {
                let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
                let ran = ferrers_in(&root, line.strip_prefix("ferrers ").expect(line));
                assert_eq!(
                    (ran.out + &ran.err).trim_end(),
                    shown.trim_end(),
                    "{}: {line}",
                    page.display()
                );
                examples += 1;
            }
        }
    }
    assert!(examples >= 10, "only {examples} examples were found");
}

#[test]
fn the_examples_in_the_help_are_accepted() {
    for topic in ["", "run", "count", "table", "list", "compare", "product"] {
        let help = ferrers(&format!("{topic} --help")).out;
        let examples: Vec<_> =
            help.lines().filter_map(|line| line.strip_prefix("  ferrers ")).collect();
        assert!(!examples.is_empty(), "{topic}");
        for example in examples {
            assert!(ferrers(example).status < 2, "{example}");
        }
    }
}
