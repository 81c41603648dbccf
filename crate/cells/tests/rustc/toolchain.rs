//! A rustc command that can link the library.

use std::collections::BTreeSet;
use std::env;
use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;
use sha2::{Digest, Sha256};

const FLAGS: [&str; 5] = [
    "--edition=2024",
    "--error-format=json",
    "-Coverflow-checks=on",
    "-Cdebuginfo=0",
    "-Awarnings",
];

struct Library {
    rlib: PathBuf,
    /// Where its dependencies are.
    folders: BTreeSet<PathBuf>,
}

static LIBRARY: LazyLock<Library> = LazyLock::new(build_library);

/// A hash, still open, of everything but the program that a verdict depends on.
pub static FINGERPRINT: LazyLock<Sha256> = LazyLock::new(|| {
    let version = output(tool("RUSTC", "rustc").arg("-vV"));
    let rlib = fs::read(&LIBRARY.rlib).unwrap();
    Sha256::new().chain_update(version).chain_update(FLAGS.join(" ")).chain_update(rlib)
});

pub fn rustc() -> Command {
    let mut command = tool("RUSTC", "rustc");
    command.args(FLAGS).arg("--extern").arg(format!("ferrers={}", LIBRARY.rlib.display()));
    for folder in &LIBRARY.folders {
        command.arg(format!("-Ldependency={}", folder.display()));
    }
    command
}

/// Asks Cargo, since the target folder may hold many stale builds of the library.
fn build_library() -> Library {
    let arguments = ["build", "--offline", "--message-format=json", "--package=ferrers", "--lib"];
    let messages = output(tool("CARGO", "cargo").args(arguments));
    let (mut rlib, mut folders) = (None, BTreeSet::new());
    for message in messages.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok()) {
        for file in message["filenames"].as_array().into_iter().flatten() {
            let file = PathBuf::from(file.as_str().unwrap());
            folders.extend(file.parent().map(PathBuf::from));
            if message["target"]["name"] == "ferrers" && file.extension() == Some("rlib".as_ref()) {
                rlib = Some(file);
            }
        }
    }
    Library { rlib: rlib.expect("Cargo names the library's rlib"), folders }
}

/// Runs in the package's folder, where rustup chooses the toolchain that built this test.
fn tool(variable: &str, default: &str) -> Command {
    let mut command = Command::new(env::var_os(variable).unwrap_or(OsString::from(default)));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
