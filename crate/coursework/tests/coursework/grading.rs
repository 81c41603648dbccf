//! Marking.

use ferrers_coursework::Marking;
use serde_json::json;

use crate::school::{FIXED, ROSTER, School, refusal, shipped};

#[test]
fn on_every_shipped_sheet_the_solutions_pass_and_the_blanks_fail() {
    let sheets = [
        ("starter.toml", "12"),
        ("proofs.toml", "18"),
        ("restricted.toml", "23"),
        ("practice.toml", "8"),
        ("first-steps.toml", "11"),
        ("laboratory.toml", "9"),
    ];
    for (name, without_code_or_proof) in sheets {
        let school = School::set(&shipped(name), shipped("made-up-class.csv"));
        for id in ["s01", "s02", "s03", "s04"] {
            school.write(&format!("in/{id}/sheet.ipynb"), school.solved(id).to_string());
        }
        assert_eq!(school.grade("in", "solved.csv").problems.concat(), "");
        assert_eq!(school.totals("solved.csv"), [without_code_or_proof; 4], "{name}");
        let blank = school.grade("out/students", "blank.csv").problems;
        assert!(
            blank.len() == 4
                && blank.iter().all(|problem| problem.contains("has no answers in it"))
        );
        assert_eq!(school.totals("blank.csv"), ["0"; 4], "{name}");
    }
}

#[test]
fn bad_submissions_are_reported_by_name_and_stop_nothing() {
    let ids =
        ["good", "absent", "corrupt", "renamed", "twice", "differing", "unrun", "old", "copier"];
    let school = School::set(FIXED, format!("id\n{}", ids.join("\n")));
    let hand_in =
        |path: &str, id: &str| school.write(&format!("in/{path}"), school.solved(id).to_string());
    hand_in("good/sheet.ipynb", "good");
    hand_in("good/.ipynb_checkpoints/sheet-checkpoint.ipynb", "good");
    school.write("in/corrupt/sheet.ipynb", &school.solved("corrupt").to_string()[..300]);
    hand_in("final version.ipynb", "renamed");
    hand_in("twice/sheet.ipynb", "twice");
    hand_in("x_twice_1_sheet.ipynb", "twice");
    hand_in("differing/sheet.ipynb", "differing");
    school.write(
        "in/differing/copy.ipynb",
        school.solved("differing").to_string().replace("1002", "7"),
    );
    school.write(
        "in/unrun/sheet.ipynb",
        school.solved("unrun").to_string().replace("count\":1", "count\":null"),
    );
    let mut old = school.solved("old");
    old["metadata"]["ferrers"]["sheet"] = json!("0");
    old["metadata"]["ferrers"]["questions"] = json!([["0"], ["0"], ["0"]]);
    school.write("in/old/sheet.ipynb", old.to_string());
    hand_in("copier/sheet.ipynb", "good");

    let problems = school.grade("in", "g.csv").problems.join("\n");
    let reports = [
        "corrupt: corrupt/sheet.ipynb was not marked: it is corrupt",
        "differing: there are several attempts",
        "from another assignment",
        "copier/sheet.ipynb was not marked: the path's `copier` means copier, but the sheet itself",
    ];
    assert_eq!(problems.lines().count(), reports.len(), "{problems}");
    let report = school.read("g-feedback/report.txt");
    assert!(
        reports.iter().all(|words| problems.contains(words) && report.contains(words)),
        "{problems}"
    );
    assert!(report.contains("No mark: absent; corrupt; differing; old; copier."), "{report}");
    assert_eq!(school.totals("g.csv"), ["7", "", "", "7", "7", "", "7", "", ""]);
}

#[test]
fn a_computed_answer_is_read_from_the_output_and_never_run() {
    let school = School::set(FIXED, ROSTER);
    for (id, printed) in [("s1", "Answer 1 is recorded as: 1002\n"), ("s2", "")] {
        let mut notebook = school.solved(id);
        notebook["cells"][3]["source"] = json!("std::fs::write(\"ran\", \"\");\nanswer(1, p(22));");
        notebook["cells"][3]["outputs"] =
            json!([{"output_type": "stream", "name": "stdout", "text": [printed]}]);
        school.write(&format!("in/{id}.ipynb"), notebook.to_string());
    }
    let problems = school.grade("in", "g.csv").problems.join("\n");
    assert!(
        problems.contains(
            "(s2): the answer to question 1 waits for you, since it is code that was not"
        ),
        "{problems}"
    );
    assert!(school.totals("g.csv") == ["7", "5", ""] && !school.path("ran").exists());
}

#[test]
fn typed_answers_become_a_gradebook_feedback_and_a_ranking() {
    let roster = "Student,ID,SIS User ID,SIS Login ID,Section\n\"One, Student\",01,u1,one,A\nStudent Two,02,u2,two,B\n";
    let school = School::set(FIXED, roster);
    let answers = "Answers\nID;Question 1;q2;3\n1;1,002;7, 1+6, [5,2], 4+3, 1+2+4;\"It is\nso.\"\n2;1002;7, 6+1, 4+3, 4+2+1\n9;1\n";
    school.write("answers.csv", answers);
    let marked = school.grade("answers.csv", "g.csv");
    let (problems, summary) = (marked.problems.join("\n"), marked.summary);
    assert!(
        problems.contains("line 6 was not marked: nobody in this class has the id `9`")
            && summary.contains("Proofs not yet in the totals: 2"),
        "{problems}"
    );
    assert!(summary.find("list").unwrap() < summary.find("count").unwrap());
    assert_eq!(
        school.read("g.csv"),
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz\n\"One, Student\",01,u1,one,A,7\nStudent Two,02,u2,two,B,6\n"
    );
    assert!(
        school
            .read("g-feedback/students/02.html")
            .contains("One is missing; its largest part is 5.")
    );

    let marks =
        school.read("g-feedback/marks.csv").replacen("Student\",,", "Student\",\"2,5\",Nearly.", 1);
    school.write("g-feedback/marks.csv", &marks);
    let again = |gradebook: &str, overwrite| {
        let marks = vec![school.path("g-feedback/marks.csv")];
        school.grade_as(
            "answers.csv",
            gradebook,
            Marking { marks, overwrite, ..Marking::default() },
        )
    };
    assert!(
        refusal(again("g.csv", false)).contains("Use --force")
            && school.totals("g.csv") == ["7", "6"]
    );
    again("g.csv", true).unwrap();
    assert!(school.totals("g.csv") == ["9.5", "6"] && school.read("g-feedback/marks.csv") == marks);
    assert!(school.read("g-feedback/students/01.html").contains("Nearly."));

    school.write("g-feedback/marks.csv", marks.replace("2,5", "4"));
    assert!(
        refusal(again("g.csv", true))
            .contains("line 2: the mark for question 3 must be from 0 to 3")
    );
    assert!(refusal(again("answers.csv", true)).contains("one of the inputs"));
}

#[test]
#[cfg(unix)]
fn keys_and_marks_are_closed_to_other_users() {
    use std::os::unix::fs::PermissionsExt;
    let school = School::set(&shipped("restricted.toml"), ROSTER);
    school.grade("out/students", "g.csv");
    for path in ["out/teacher", "g.csv", "g-feedback"] {
        assert_eq!(school.path(path).metadata().unwrap().permissions().mode() & 0o77, 0, "{path}");
    }
}
