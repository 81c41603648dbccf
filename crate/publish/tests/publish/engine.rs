//! What the pages are told of the engine.

use ferrers_publish::{engine, site};

use crate::scratch::Scratch;

const MANIFEST: &str = "book/site/assets/live/cells/engine.json";

#[test]
fn a_new_engine_has_a_new_address() {
    let scratch = Scratch::new("# Only\n");
    let add = |module: &str| {
        scratch.write("crate/web/engine.wasm", module);
        assert!(engine::add(&scratch.project).unwrap());
        engine::path(&scratch.project).unwrap()
    };
    assert_eq!(add("one"), add("one"));
    assert_ne!(add("one"), add("two"));
}

#[test]
fn pages_stop_waiting_for_an_engine_that_cannot_be_built() {
    // It has none of the packages.
    let scratch = Scratch::new("# Only\n");
    std::fs::remove_file(scratch.project.root.join("crate/web/engine.wasm")).unwrap();
    site::build(&scratch.project).unwrap();
    assert!(scratch.read(MANIFEST).contains("absent"));
    engine::promise(&scratch.project).unwrap();
    assert!(scratch.read(MANIFEST).contains("building"));
    assert!(!engine::add(&scratch.project).unwrap_or(false));
    assert!(scratch.read(MANIFEST).contains("absent"));
}
