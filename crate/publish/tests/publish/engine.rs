//! What the pages are told of the engine, and of the other parts that are built for them.

use ferrers_publish::parts::{Part, Schedule};
use ferrers_publish::{engine, site};
use serde_json::Value;

use crate::scratch::Scratch;

fn statuses(scratch: &Scratch) -> Value {
    scratch.read("book/site/assets/live/building.json").parse().unwrap()
}

#[test]
fn a_new_engine_has_a_new_address() {
    let scratch = Scratch::new("# Only\n");
    let add = |module: &str| {
        scratch.write("crate/web/engine.wasm", module);
        assert!(engine::add(&scratch.project, |_| {}).unwrap());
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
    assert_eq!(statuses(&scratch), serde_json::json!({}));
    let mut schedule = Schedule::post(&scratch.project).unwrap();
    assert_eq!(statuses(&scratch)["engine"]["state"], "building");
    assert!(!matches!(schedule.build_next(), Some((_, Ok(true))) | None));
    assert_eq!(statuses(&scratch)["engine"]["state"], "failed");
    assert!(engine::path(&scratch.project).is_none());
}

#[test]
fn parts_are_built_in_the_order_of_need_and_each_is_due_after_the_last() {
    let scratch = Scratch::new("# Only\n");
    let modules = ["crate/web/engine.wasm", "crate/web/ferrers.wasm"];
    for module in modules {
        std::fs::remove_file(scratch.project.root.join(module)).unwrap();
    }
    site::build(&scratch.project).unwrap();
    let mut schedule = Schedule::post(&scratch.project).unwrap();
    let due = ["engine", "panels", "lite"].map(|name| statuses(&scratch)[name]["due"].as_u64());
    assert!(due[0].is_some() && due[0] < due[1] && due[1] < due[2], "{due:?}");

    for module in modules {
        scratch.write(module, "It has been built meanwhile.");
    }
    for (part, name) in [(Part::Engine, "engine"), (Part::Panels, "panels"), (Part::Lite, "lite")] {
        assert_eq!(statuses(&scratch)[name]["state"], "building");
        assert!(matches!(schedule.build_next(), Some((built, Ok(true))) if built == part));
        assert_eq!(statuses(&scratch)[name]["state"], "ready");
    }
    assert!(schedule.build_next().is_none());
}
