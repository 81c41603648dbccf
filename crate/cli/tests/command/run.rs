//! `ferrers run`.

use serde_json::json;

use crate::{ferrers, ferrers_in};

#[test]
fn the_status_tells_how_it_ended() {
    let cases = [
        ("print!(\"a \"); p(5)", 0, "a 7\n", ""),
        ("for n in 1..3 { println!(\"{n}\") }", 0, "1\n2\n", ""),
        ("println!(\"a\"); p_table(2)[3].clone()", 1, "a\n", "the len is 3 but the index is 3"),
        ("println!(\"a\"); 1 + true", 2, "", "Error: "),
        ("println!(\"a\"); std::process::exit(0);", 3, "", "Not supported here: `process`"),
        // This takes the library most of a minute, and nothing inside it can be stopped.
        ("p(1_000_000_000_000_i64)", 1, "", "more than 1 second."),
    ];
    for (code, status, out, err) in cases {
        let ran = ferrers(&format!("run --seconds 1 -e '{code}'"));
        assert_eq!((ran.status, ran.out.as_str()), (status, out), "{code}: {}", ran.err);
        assert!(
            ran.err.contains(err) && ran.err.is_empty() == err.is_empty(),
            "{code}: {}",
            ran.err
        );
    }
}

#[test]
fn files_and_notebooks_run_as_they_are_saved() {
    let folder = tempfile::tempdir().unwrap();
    let cell = |source: &str, tags: &[&str]| json!({"cell_type": "code", "source": [source], "metadata": {"tags": tags}});
    let cells = [
        json!({"cell_type": "markdown", "source": "No code."}),
        cell("let n = 4;", &[]),
        cell("panic!()", &["raises-exception"]),
        cell("p(n)", &[]),
        cell("m", &[]),
        cell("p(5)", &[]),
    ];
    let files = [
        ("a.ipynb", json!({"cells": cells}).to_string(), 2, "5\n", "In cell 4:"),
        ("a.rs", "\u{feff}let text = \"é\r\n\";\r\ntext.len()\r\n".into(), 0, "3\n", ""),
        ("b.rs", "fn main() { println!(\"a\"); }".into(), 0, "", "end with the line `main();`"),
        ("b.ipynb", "p(5)".into(), 2, "", "b.ipynb is not a Jupyter notebook"),
    ];
    for (name, text, status, out, err) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
        let ran = ferrers_in(folder.path(), &format!("run {name}"));
        assert_eq!((ran.status, ran.out.as_str()), (status, out), "{name}: {}", ran.err);
        assert!(ran.err.contains(err), "{name}: {}", ran.err);
    }
}
