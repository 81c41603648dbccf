//! What stands at JupyterLite's address, before and after it is added.

use ferrers_publish::parts::Schedule;
use ferrers_publish::{engine, links, lite, release, site};

use crate::scratch::Scratch;

const PAGE: &str = "book/site/lite/lab/index.html";

#[test]
fn the_link_leads_to_a_notice_until_the_app_is_there() {
    let scratch = Scratch::new("# Only\n\n```rust\n1\n```\n");
    let project = &scratch.project;
    site::build(project).unwrap();
    let link = "href=\"lite/lab/index.html?path=01-only.ipynb\">Open as a notebook";
    assert!(scratch.read("book/site/01-only.html").contains(link));
    assert!(scratch.read(PAGE).contains("cannot open notebooks"));
    std::fs::remove_file(project.root.join("crate/web/engine.wasm")).unwrap();
    Schedule::post(project).unwrap();
    assert!(scratch.read(PAGE).contains("on their way"));
    links::check(&project.site()).unwrap();

    assert!(!lite::add(project).unwrap(), "it has no engine yet");
    assert!(scratch.read(PAGE).contains("cannot open notebooks"));
    scratch.write("crate/web/engine.wasm", "An engine.");
    assert!(engine::add(project, |_| {}).unwrap() && !lite::is_added(project));
    assert!(lite::add(project).unwrap());
    Schedule::post(project).unwrap();
    assert!(lite::is_added(project));
    let notebook = scratch.read("book/site/lite/files/01-only.ipynb");
    assert_eq!(notebook, scratch.read("notebooks/01-only.ipynb"));
}

#[test]
fn the_service_worker_changes_just_when_a_file_that_it_keeps_does() {
    let scratch = Scratch::new("# Only\n");
    let worker = || {
        release::book(&scratch.project).unwrap();
        scratch.read("book/site/lite/service-worker.js")
    };
    let first = worker();
    assert_eq!(worker(), first);
    scratch.write("crate/web/scripts/cells/runner.js", "// Another release's.");
    assert_ne!(worker(), first);
}
