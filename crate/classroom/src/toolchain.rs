//! The Rust compiler that the kernel will use.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use ferrers_files::copy_tree;
use ferrers_process::rustup;

const OLDEST: &str = env!("CARGO_PKG_RUST_VERSION");

pub(crate) struct Toolchain {
    /// All that `rustc -vV` prints.
    pub version: String,
    pub sysroot: PathBuf,
    /// The folder of the compiled standard library.
    pub libraries: PathBuf,
}

impl Toolchain {
    /// The `rustc` on the path, if it is new enough.
    pub fn find() -> Result<Self> {
        let ask = |arguments: &[&str]| {
            let output = Command::new("rustc").args(arguments).output().ok();
            let output = output.filter(|output| output.status.success()).with_context(|| {
                format!(
                    "notebooks need Rust {OLDEST} or later, but `rustc` does not run.\n\
                     Install it from https://rustup.rs, and then open a new terminal."
                )
            })?;
            anyhow::Ok(String::from_utf8(output.stdout)?.trim().to_owned())
        };
        let version = ask(&["-vV"])?;
        let release = version.split(' ').nth(1).unwrap_or_default();
        let numbers = |text: &str| text.split('.').flat_map(str::parse).collect::<Vec<u32>>();
        ensure!(
            numbers(release) >= numbers(OLDEST),
            "notebooks need Rust {OLDEST} or later, but this is {release}.\nType `rustup update`."
        );
        let sysroot = ask(&["--print", "sysroot"])?.into();
        Ok(Self { version, sysroot, libraries: ask(&["--print", "target-libdir"])?.into() })
    }

    /// Fails if it cannot make a program, which takes the system's linker as well.
    pub fn check_linker(&self) -> Result<()> {
        let folder = tempfile::tempdir()?;
        std::fs::write(folder.path().join("trial.rs"), "fn main() {}")?;
        let output = Command::new("rustc").arg("trial.rs").current_dir(&folder).output()?;
        ensure!(
            output.status.success(),
            "Rust cannot link a program: {}\nInstall a C toolchain: `build-essential` on Debian or \
             Ubuntu, `xcode-select --install` on macOS, or Visual Studio's build tools on Windows.",
            String::from_utf8_lossy(&output.stderr).lines().next().unwrap_or_default()
        );
        Ok(())
    }

    /// The standard library's source, from which evcxr learns the types of variables.
    pub fn source(&self) -> Result<PathBuf> {
        let chosen = std::env::var_os("RUST_SRC_PATH").map(PathBuf::from);
        let installed = self.sysroot.join("lib/rustlib/src/rust/library");
        chosen.into_iter().chain([installed]).find(|dir| dir.join("core").is_dir()).context(
            "the kernel needs the source of Rust's standard library.\n\
             Type `rustup component add rust-src`, or install your system's package `rust-src`.",
        )
    }

    /// Copies as much of that source as a cell needs, first asking rustup for it if need be.
    ///
    /// The whole of it is a workspace, which evcxr cannot read without fetching further crates.
    pub fn copy_source(&self, to: &Path) -> Result<()> {
        if self.source().is_err() {
            // If this fails, the next line says what to do.
            rustup::add("component", "rust-src");
        }
        let from = self.source()?;
        ["core/src", "alloc/src", "std/src"]
            .iter()
            .try_for_each(|part| copy_tree(&from.join(part), &to.join(part)))
    }
}
