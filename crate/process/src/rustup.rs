//! Adding what the Rust toolchain lacks.

use std::path::Path;
use std::process::Command;
use std::sync::Mutex;

use crate::run;

/// Asks rustup to add a `component` or a `target`. There may be no rustup or no network, so the
/// caller must look for what it wanted, and say what to do without it.
pub fn add(kind: &str, name: &str) {
    // Two at once can damage a toolchain, and rustup has no lock of its own.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock();
    let _ =
        run(Command::new("rustup").args([kind, "add", name]).stdout(std::io::stderr()), "rustup");
}

/// Whether the `rustc` on the path can compile for this target.
pub fn has_target(target: &str) -> bool {
    let asked =
        Command::new("rustc").args(["--print", "target-libdir", "--target", target]).output();
    asked.is_ok_and(|asked| Path::new(String::from_utf8_lossy(&asked.stdout).trim()).is_dir())
}

/// Asks rustup for the target if it is missing. Returns whether it is there now.
pub fn add_target(target: &str) -> bool {
    has_target(target) || {
        add("target", target);
        has_target(target)
    }
}
