//! The options of `sheet` and `grade`, and what they print. Every student here is made up.

use crate::command;
use crate::folder::Folder;

/// 22 has 1002 partitions.
const SHEET: &str = "title = 'Quiz'\nseed = 1\n[[question]]\nkind = 'count'\nrule = ''\nn = 22\n";

#[test]
fn sheet_replaces_files_only_when_told_to() {
    let folder = Folder::with("sheet.toml", SHEET);
    assert!(folder.run("sheet sheet.toml --out sample").out.starts_with("1 sheet in sample/"));
    let deal =
        |flag: &str| folder.run(&format!("sheet sheet.toml --roster class.csv --out out {flag}"));
    folder.write("class.csv", "id\ns1\n");
    assert_eq!(deal("").status, 0);

    let notebook = "out/students/s1/sheet.ipynb";
    let is_kept = || std::fs::read(folder.path(notebook)).unwrap() == b"my work";
    folder.write(notebook, "my work");
    folder.write("class.csv", "id\ns1\ns2\n");
    let refused = deal("");
    assert!(refused.status == 2 && refused.err.contains("--add") && is_kept(), "{refused:?}");
    let added = deal("--add");
    assert!(added.out.starts_with("2 sheets") && is_kept(), "{added:?}");
    assert!(added.err.contains("the same sheet (different sheets: 1)"), "{added:?}");
    assert!(deal("--force").status == 0 && !is_kept());
}

#[test]
fn grade_warns_sums_up_and_takes_marks_given_by_hand() {
    let folder = Folder::with("sheet.toml", SHEET);
    folder.write("class.csv", "id\ns1\ns2\n");
    folder.run("sheet sheet.toml --roster class.csv --out out");
    folder.write("answers.csv", "id,Q1\ns1,1002\ns2,many\n");
    let ran = folder.run("grade out answers.csv --out g.csv");
    assert!(ran.status == 0 && ran.out.starts_with("2 of 2 students marked."), "{ran:?}");
    assert!(ran.err.starts_with("warning: s2: the answer to question 1"), "{ran:?}");

    folder.write("marks.csv", "id,Q1\ns2,0.5\n");
    let again = "grade out answers.csv --out g.csv --marks marks.csv";
    assert_eq!([again, &format!("{again} --force")].map(|line| folder.run(line).status), [2, 0]);
    let gradebook = std::fs::read_to_string(folder.path("g.csv")).unwrap();
    let totals: Vec<_> = gradebook.lines().filter_map(|line| line.rsplit(',').next()).collect();
    assert_eq!(totals, ["Quiz", "1", "0.5"]);
}

#[test]
fn add_refuses_sheets_that_an_interrupted_run_has_replaced() {
    let folder = Folder::with("sheet.toml", SHEET);
    folder.write("other.toml", SHEET.replace("22", "23"));
    folder.write("class.csv", "id\ns1\n");
    folder.write("later.csv", "id\ns1\ns2\n");
    folder.run("sheet other.toml --roster class.csv --out other");
    for name in ["sheet.ipynb", "sheet.html"] {
        folder.run("sheet sheet.toml --roster class.csv --out out --force");
        let path = |out: &str| folder.path(&format!("{out}/students/s1/{name}"));
        std::fs::copy(path("other"), path("out")).unwrap();
        let ran = folder.run("sheet sheet.toml --roster later.csv --out out --add");
        assert!(ran.status == 2 && ran.err.contains(&format!("{name} has other")), "{ran:?}");
        assert!(!folder.path("out/students/s2").exists());
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = Folder::with("sheet.toml", SHEET);
    folder.write("class.csv", "id\ns1\n");
    folder.write("answers.csv", "id,Q1\ns1,many\n");
    for (line, status) in [
        ("sheet sheet.toml --roster class.csv --out out", 0),
        ("grade out answers.csv --out g.csv", 0),
        ("grade absent answers.csv --out g.csv", 2),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = command(line);
        command.current_dir(folder.path("")).stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(status), "{line}");
    }
    assert!(folder.path("g.csv").exists());
}
