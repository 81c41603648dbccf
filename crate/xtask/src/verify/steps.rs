//! The steps of `cargo verify`.

use std::cell::OnceCell;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use ferrers_classroom::Classroom;
use ferrers_classroom::python::Environment;
use ferrers_process::{cargo, run, rustup};
use ferrers_publish::chapter::Chapter;
use ferrers_publish::project::Project;
use ferrers_publish::{lite, notebook, release};

use crate::browser::Driver;
use crate::command::Ferrers;
use crate::npm::Npm;
use crate::skip::skip;
use crate::{generated, released, runner};

pub struct Step {
    pub name: &'static str,
    pub checks: &'static str,
    pub run: fn(&Checkout) -> Result<()>,
}

const fn step(name: &'static str, checks: &'static str, run: fn(&Checkout) -> Result<()>) -> Step {
    Step { name, checks, run }
}

/// The quickest come first.
pub const STEPS: [Step; 16] = [
    step("format", "the layout of the Rust, by rustfmt", format),
    step("generated", "that no committed module or bundle is stale", |checkout| {
        generated::check(checkout.project)
    }),
    step("scripts", "the JavaScript, by Biome and TypeScript", scripts),
    step("clippy", "the Rust, by Clippy", |checkout| clippy(checkout, &[])),
    step("windows", "the same, for Windows", windows),
    step("docs", "the library's documentation, by rustdoc", docs),
    step("python", "the Python, by ruff and mypy", python),
    step("tests", "the tests of every package", tests),
    step("book", "the book's build, its links and its modules", |checkout| {
        checkout.is_live().map(drop)
    }),
    step("pages", "every page, in Chromium", pages),
    step("panels", "the panels and the exercises' boxes, in Chromium", |checkout| {
        checkout.drive_live(&["panels.test.js", "exercises.test.js", "building.test.js"])
    }),
    step("cells", "the editor, and every cell of the book, in Chromium", |checkout| {
        checkout.drive_live(&["cells.test.js", "book-cells.test.js"])
    }),
    step("sheets", "a student's sheet and the printed ones, in Chromium", sheets),
    step("lite", "the notebooks in JupyterLite, in Chromium", jupyter_lite),
    step("released", "all that the releases promised", |checkout| {
        released::check(checkout.project, checkout.is_live()?)
    }),
    step("notebooks", "every notebook in evcxr, against its committed outputs", notebooks),
];

/// Clippy needs no linker, so any machine can check this.
const WINDOWS: &str = "x86_64-pc-windows-gnu";

const CHECKERS: Environment = Environment {
    name: "checkers",
    contents: "ruff and mypy",
    requirements: include_str!("../../requirements-checks.txt"),
};

const PYTHON_FOLDERS: [&str; 6] = [
    "crate/classroom/python",
    "crate/classroom/tests",
    "crate/xtask/bench",
    "crate/xtask/rehearsal",
    "crate/coursework/templates",
    "notebooks/hub",
];

/// What the steps share. The book is built once, by the first step that needs it.
pub struct Checkout<'a> {
    project: &'a Project,
    is_live: OnceCell<bool>,
}

impl<'a> Checkout<'a> {
    pub fn new(project: &'a Project) -> Self {
        Self { project, is_live: OnceCell::new() }
    }

    fn run(&self, name: &str, command: &mut Command) -> Result<()> {
        run(command.current_dir(&self.project.root), name)
    }

    /// Whether the built book has its panels and its engine.
    fn is_live(&self) -> Result<bool> {
        if let Some(&is_live) = self.is_live.get() {
            return Ok(is_live);
        }
        let is_live = release::book(self.project)?;
        Ok(*self.is_live.get_or_init(|| is_live))
    }

    /// There is none if `what` is skipped.
    fn driver(&self, what: &str) -> Result<Option<Driver<'a>>> {
        self.is_live()?;
        let driver = Driver::find(self.project)?;
        if driver.is_none() {
            skip(what, Driver::NEEDS)?;
        }
        Ok(driver)
    }

    fn drive_live(&self, scripts: &[&str]) -> Result<()> {
        let what = "the panels and cells";
        if !self.is_live()? {
            return skip(what, "the wasm32 target");
        }
        let Some(driver) = self.driver(what)? else { return Ok(()) };
        scripts.iter().try_for_each(|script| driver.run(script, &[]))
    }
}

fn format(checkout: &Checkout) -> Result<()> {
    checkout.run("rustfmt", cargo().args(["fmt", "--all", "--check"]))
}

fn scripts(checkout: &Checkout) -> Result<()> {
    match Npm::install(checkout.project)? {
        Some(npm) => npm.run("lint"),
        None => skip("the scripts", Npm::NEEDS),
    }
}

fn clippy(checkout: &Checkout, target: &[&str]) -> Result<()> {
    let mut clippy = cargo();
    clippy.args(["clippy", "--locked", "--workspace", "--all-targets"]).args(target);
    checkout.run("Clippy", clippy.args(["--", "-D", "warnings"]))
}

fn windows(checkout: &Checkout) -> Result<()> {
    match rustup::add_target(WINDOWS) {
        true => clippy(checkout, &["--target", WINDOWS]),
        false => skip("the code for Windows", &format!("the target {WINDOWS}")),
    }
}

fn docs(checkout: &Checkout) -> Result<()> {
    let mut doc = cargo();
    doc.args(["doc", "--locked", "--no-deps", "-p", "ferrers"]);
    checkout.run("rustdoc", doc.env("RUSTDOCFLAGS", "-D warnings"))
}

fn python(checkout: &Checkout) -> Result<()> {
    let (checkers, jupyter) = (CHECKERS.install()?, ferrers_classroom::python::JUPYTER.install()?);
    let tool = |name: &str| {
        let mut command = Command::new(&checkers);
        command.args(["-m", name]).env("RUFF_CACHE_DIR", "target/ruff");
        command
    };
    checkout.run("ruff format", tool("ruff").args(["format", "--check"]).args(PYTHON_FOLDERS))?;
    checkout.run("ruff", tool("ruff").arg("check").args(PYTHON_FOLDERS))?;
    let mypy = || {
        let mut mypy = tool("mypy");
        mypy.args(["--cache-dir", "target/mypy", "--python-executable"]).arg(&jupyter);
        mypy
    };
    checkout.run("mypy", mypy().args(PYTHON_FOLDERS))?;
    checkout
        .run("mypy, for Windows", mypy().args(["--platform", "win32", "crate/classroom/python"]))
}

fn tests(checkout: &Checkout) -> Result<()> {
    // Some tests run the kernel, and would otherwise build it in silence.
    Classroom::set_up(checkout.project)?;
    // Apart, since Windows cannot replace this program while it runs, as new features or
    // another profile would.
    checkout.run(
        "the tests",
        cargo().args(["test", "--locked", "--workspace", "--exclude", "xtask"]),
    )?;
    checkout.run(
        "the tests of xtask",
        cargo().args(["test", "--locked", "--package", "xtask", "--profile=dev"]),
    )
}

fn pages(checkout: &Checkout) -> Result<()> {
    let Some(driver) = checkout.driver("the pages")? else { return Ok(()) };
    driver.run("pages.test.js", &[])
}

fn sheets(checkout: &Checkout) -> Result<()> {
    let Some(driver) = Driver::find(checkout.project)? else {
        return skip("the sheets", Driver::NEEDS);
    };
    driver.run("sheet.test.js", &[Ferrers::build(checkout.project)?.path()])
}

fn jupyter_lite(checkout: &Checkout) -> Result<()> {
    let what = "the notebooks in the browser";
    let Some(driver) = checkout.driver(what)? else { return Ok(()) };
    if !lite::is_added(checkout.project) {
        return skip(what, "Python and the wasm32 target");
    }
    driver.run("lite.test.js", &[])?;
    driver.run("lite-work.test.js", &[Ferrers::build(checkout.project)?.path()])?;
    driver.run("lite-offline.test.js", &[])
}

fn notebooks(checkout: &Checkout) -> Result<()> {
    let (project, classroom) = (checkout.project, Classroom::set_up(checkout.project)?);
    let mut chapters = project.chapters()?;
    chapters.retain(Chapter::has_notebook);
    let passes = |chapter: &Chapter| {
        let (name, start) = (&chapter.name, Instant::now());
        let result = notebook::committed_outputs(project, chapter)
            .and_then(|committed| runner::check(&classroom, chapter, &committed));
        match &result {
            Ok(()) => eprintln!("ok      {name} ({:.0?})", start.elapsed()),
            Err(error) => eprintln!("FAILED  {name}\n{error:#}"),
        }
        result.is_ok()
    };
    let passed = runner::side_by_side(&chapters, passes);
    let failed = chapters.len() - passed;
    println!("notebooks: {passed} passed, {failed} failed");
    ensure!(failed == 0, "not every notebook passed");
    Ok(())
}
