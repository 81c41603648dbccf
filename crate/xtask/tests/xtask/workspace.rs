//! What keeps the first start short, and the library's package small.

use std::collections::BTreeSet;

use ferrers_process::cargo;
use ferrers_publish::project::Project;

fn lines(arguments: &[&str]) -> BTreeSet<String> {
    let output =
        cargo().args(arguments).current_dir(Project::find().unwrap().root).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap().lines().map(|line| line.replace(" (*)", "")).collect()
}

/// Each crate that a package is built from, with its features.
fn build_of(package: &str) -> BTreeSet<String> {
    lines(&[
        "tree",
        "--locked",
        "--edges=no-dev",
        "--prefix=none",
        "--format={p} {f}",
        "-p",
        package,
    ])
}

#[test]
fn the_cargo_commands_share_one_build_and_none_waits_for_the_ferrers_command() {
    let (start, others) = (build_of("ferrers-classroom"), build_of("xtask"));
    let twice: Vec<_> = start.difference(&others).collect();
    assert!(twice.is_empty(), "xtask gives other features to {twice:#?}");
    assert!(!others.iter().any(|line| line.starts_with("ferrers-cli ")));
    assert!(!start.iter().any(|line| line.starts_with("ferrers-cells ")));
}

#[test]
fn the_librarys_package_holds_the_library_alone() {
    let files = lines(&["package", "--list", "--allow-dirty", "--package", "ferrers"]);
    let folders: BTreeSet<_> =
        files.iter().filter_map(|file| Some(file.split_once(['/', '\\'])?.0)).collect();
    assert_eq!(Vec::from_iter(folders), ["src", "tests"]);
}
