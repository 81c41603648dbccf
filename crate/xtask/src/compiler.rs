//! The one Rust compiler from which everything that is committed is made.

use std::path::PathBuf;
use std::process::Command;

use ferrers_process::run;

/// rustdoc's JSON and the standard library's signatures change with the compiler.
pub const RUST: &str = "1.95.0";

/// That compiler's folder. If it is not the usual one, rustup is asked for it.
pub fn sysroot() -> Option<PathBuf> {
    let pinned = || sysroot_if_pinned(&["rustup", "run", RUST, "rustc"]);
    if let Some(found) = sysroot_if_pinned(&["rustc"]).or_else(pinned) {
        return Some(found);
    }
    let install = ["toolchain", "install", RUST, "--profile=minimal", "--no-self-update"];
    run(Command::new("rustup").args(install), "rustup").ok()?;
    pinned()
}

/// `rustc` is the words that run a compiler.
fn sysroot_if_pinned(rustc: &[&str]) -> Option<PathBuf> {
    let ask = |question: &str| {
        let answer = Command::new(rustc[0]).args(&rustc[1..]).arg(question).output().ok()?;
        String::from_utf8(answer.stdout).ok()
    };
    if !ask("--version")?.starts_with(&format!("rustc {RUST} ")) {
        return None;
    }
    Some(ask("--print=sysroot")?.trim().into())
}

/// The source of its standard library, for which rustup is asked if need be.
pub fn library_source() -> Option<PathBuf> {
    let sysroot = sysroot()?;
    let source = sysroot.join("lib/rustlib/src/rust/library");
    if !source.join("core").is_dir() {
        let mut rustup = Command::new("rustup");
        rustup.args(["component", "add", "rust-src", "--toolchain"]).arg(sysroot.file_name()?);
        run(&mut rustup, "rustup").ok()?;
    }
    Some(source)
}
