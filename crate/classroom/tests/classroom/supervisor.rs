//! The kernel's launcher and supervisor, against the real kernel.

use ferrers_classroom::Classroom;
use ferrers_publish::chapter::Chapter;
use ferrers_publish::notebook::Output;
use ferrers_publish::project::Project;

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
    let classroom = Classroom::set_up(&Project::find().unwrap()).unwrap();
    let outputs = classroom.execute(chapter.cells()).unwrap();
    for ((code, wanted), outputs) in cases.iter().zip(&outputs) {
        let text: String = outputs.iter().map(Output::text).collect();
        assert!(text.contains(wanted), "{code} gave {text}");
        assert!(code.contains("again") || !text.contains("again\n"), "{code} got a flood's lines");
    }
    assert_eq!(outputs.last().unwrap().iter().map(Output::text).collect::<String>(), "42\n");
}
