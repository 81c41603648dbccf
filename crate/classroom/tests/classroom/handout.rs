//! A student's folder, through repeated starts and upgrades.

use ferrers_classroom::handout::hand_out;

use crate::failure::fails;
use crate::scratch::Scratch;

const OURS: &str = "notebooks/01-only.ipynb";
const THEIRS: &str = "élève un/01-only.ipynb";
const NEWER: &str = "élève un/newer/01-only.ipynb";

/// Hands out this edition of the chapter. Returns how many files were written.
fn start(scratch: &Scratch, edition: &str) -> usize {
    scratch.write(OURS, edition);
    hand_out(&scratch.project, &scratch.project.root.join("élève un")).unwrap().len()
}

#[test]
fn an_untouched_notebook_follows_the_book() {
    let scratch = Scratch::new("# Only\n");
    assert_eq!([start(&scratch, "first"), start(&scratch, "first")], [2, 0]);
    assert_eq!(start(&scratch, "second"), 1);
    assert_eq!(scratch.read(THEIRS), "second");
}

#[test]
fn an_edit_survives_every_start_and_upgrade() {
    let scratch = Scratch::new("# Only\n");
    start(&scratch, "first");
    scratch.write(THEIRS, "my work");
    assert_eq!(start(&scratch, "first"), 0);
    assert_eq!([start(&scratch, "second"), start(&scratch, "second")], [1, 0]);
    assert_eq!(scratch.read(NEWER), "second");
    start(&scratch, "third");
    assert_eq!(scratch.read(NEWER), "third");

    scratch.write(NEWER, "more work");
    start(&scratch, "fourth");
    assert_eq!([scratch.read(THEIRS), scratch.read(NEWER)], ["my work", "more work"]);
    assert_eq!(scratch.read("élève un/newer/newer/01-only.ipynb"), "fourth");
}

#[test]
fn with_no_usable_record_nothing_is_replaced() {
    for record in [None, Some("{ damaged"), Some(r#"{"format": 99, "given": {}}"#)] {
        let scratch = Scratch::new("# Only\n");
        scratch.write(THEIRS, "first");
        record.inspect(|text| scratch.write("élève un/.ferrers-notebooks.json", text));
        start(&scratch, "second");
        assert_eq!([scratch.read(THEIRS), scratch.read(NEWER)], ["first", "second"]);
    }
}

#[test]
fn a_deleted_notebook_comes_back() {
    let scratch = Scratch::new("# Only\n");
    start(&scratch, "first");
    std::fs::remove_file(scratch.project.root.join(THEIRS)).unwrap();
    assert_eq!((start(&scratch, "first"), scratch.read(THEIRS)), (1, "first".into()));
}

#[test]
fn a_file_is_no_folder() {
    let scratch = Scratch::new("# Only\n");
    fails(hand_out(&scratch.project, &scratch.project.root.join(OURS)), &["is a file"]);
}
