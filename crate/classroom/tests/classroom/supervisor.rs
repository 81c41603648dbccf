//! The kernel's launcher and supervisor, against the real kernel.

use std::path::PathBuf;
use std::time::UNIX_EPOCH;

use ferrers_classroom::Classroom;
use ferrers_files::files_under;
use ferrers_publish::chapter::Chapter;
use ferrers_publish::notebook::Output;
use ferrers_publish::project::Project;

fn classroom() -> Classroom {
    Classroom::set_up(&Project::find().unwrap()).unwrap()
}

/// Where the launcher, the library and its crates are.
fn kernel_folder(classroom: &Classroom) -> PathBuf {
    let command = classroom.command();
    command.get_envs().find(|(name, _)| *name == "JUPYTER_PATH").unwrap().1.unwrap().into()
}

#[test]
fn a_cell_that_runs_away_is_explained_and_the_notebook_goes_on() {
    let cases = [
        ("fn twice(n: i64) -> i64 { 2 * n }", ""),
        ("for n in 0..3000 { println!(\"{n}\"); };", "2998\n2999\n"),
        ("loop { println!(\"again\"); };", "it printed too much"),
        ("println!(\"{}\", twice(4));", "8"),
        ("fn deep(n: i64) -> i64 { 1 + deep(n + 1) }\ndeep(0)", "calls itself for ever"),
        // As evcxr does on an interrupt.
        #[cfg(unix)]
        (
            "std::process::Command::new(\"sh\").args([\"-c\", \"kill -9 $PPID\"]).status();",
            "was interrupted",
        ),
        ("assert!(twice(1) == 3, \"odd\");", "The cell panicked: odd"),
        ("println!(\"{}\", twice(21));", "42"),
    ];
    let fence = |wanted: &str| if wanted.contains("panicked") { "fails=panic" } else { "" };
    let text = cases.map(|(code, wanted)| format!("```rust {}\n{code}\n```\n", fence(wanted)));
    let chapter = Chapter::parse("trial", &text.concat()).unwrap();
    let outputs = classroom().execute(chapter.cells()).unwrap();
    for ((code, wanted), outputs) in cases.iter().zip(&outputs) {
        let text: String = outputs.iter().map(Output::text).collect();
        assert!(text.contains(wanted), "{code} gave {text}");
        assert!(code.contains("again") || !text.contains("again\n"), "{code} got a flood's lines");
    }
    assert_eq!(outputs.last().unwrap().iter().map(Output::text).collect::<String>(), "42\n");
}

/// The statuses are as Rust's standard library prints them on Windows.
#[test]
fn the_ways_in_which_windows_ends_a_cell_are_put_into_words() {
    let classroom = classroom();
    let cases = [
        ("exit code: 0xc0000409", "The cell crashed."),
        ("exit code: 0xc00000fd", "The cell crashed."),
        ("exit code: 0xc0000005", "The cell crashed."),
        ("exit code: 1", "The cell was interrupted."),
        ("exit code: 12", "The cell ended the program (exit code: 12)."),
    ];
    for (status, words) in cases {
        let mut python = classroom.command();
        python.args(["-B", "-c", "import sys, supervisor; print(supervisor.explain(sys.argv[1]))"]);
        python.arg(format!("Subprocess terminated with status: {status}"));
        let said = python.current_dir(kernel_folder(&classroom)).output().unwrap();
        assert!(said.stdout.starts_with(words.as_bytes()), "{status}: {said:?}");
    }
}

#[test]
fn a_container_has_no_fraction_of_a_second_to_drop_from_the_kernels_sources() {
    let folder = kernel_folder(&classroom());
    let files = ["crates", "library"].map(|part| files_under(&folder.join(part)).unwrap()).concat();
    assert!(files.iter().any(|file| file.ends_with("build.rs")));
    for file in files {
        let time = file.metadata().unwrap().modified().unwrap().duration_since(UNIX_EPOCH).unwrap();
        assert_eq!(time.subsec_nanos(), 0, "{}", file.display());
    }
}

#[test]
#[cfg(unix)]
fn a_kernel_ends_when_its_server_is_killed() {
    let mut server = classroom().command();
    let said = server.args(["-c", include_str!("orphan.py")]).output().unwrap();
    assert!(said.status.success(), "{said:?}");
}
