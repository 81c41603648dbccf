//! No answer is lost, and none earns 0 unread. Every student here is made up.

use ferrers_coursework::Marking;
use serde_json::{Value, json};

use crate::school::{FIXED, ROSTER, School, refusal, workbooks};

const LIST: &str = "7, 6+1, 5+2, 4+3, 4+2+1";

/// The first student's marks, with `…` for one that waits, and the problems.
fn marks(school: &School, submissions: &str, columns: &[&str]) -> (String, String) {
    let columns = columns.iter().map(|column| column.parse().unwrap()).collect();
    let how = Marking { columns, overwrite: true, ..Marking::default() };
    let problems = school.grade_as(submissions, "g.csv", how).unwrap().problems.join("\n");
    let scores = school.read("g-feedback/scores.csv");
    let row = csv::Reader::from_reader(scores.as_bytes()).records().next().unwrap().unwrap();
    let earned = row.iter().skip(2).step_by(2).map(|mark| if mark.is_empty() { "…" } else { mark });
    (Vec::from_iter(earned).join(" "), problems)
}

#[test]
fn a_question_s_column_is_found_under_any_usual_heading() {
    let school = School::set(FIXED, ROSTER);
    for headings in [
        "Q1 (a number),Q2: the list,x",
        "Question 1 (2 points),Question 2 (5 points),x",
        "1. How many?,2) List them,x",
        "Frage 1,Réponse 2,Question 2",
        "Response 1,Response 2,Right answer 1",
        "Q1,Q2,Q1 [Score]",
    ] {
        school.write("a.csv", format!("id,{headings}\ns1,1002,\"{LIST}\",other\n"));
        assert_eq!(marks(&school, "a.csv", &[]), ("2 5 …".into(), String::new()), "{headings}");
        assert!(school.read("g-feedback/report.txt").contains("Not used: `"), "{headings}");
    }
}

#[test]
fn a_column_that_is_not_understood_is_reported_and_can_be_named() {
    let school = School::set(FIXED, ROSTER);
    school.write("a.csv", format!("id,Q1,List them\ns1,1002,\"{LIST}\"\n"));
    let (earned, problems) = marks(&school, "a.csv", &[]);
    assert!(
        earned == "2 … …"
            && problems.contains("no column for question 2")
            && problems.contains("`List them`"),
        "{problems}"
    );
    for column in ["Q2=list them", "q2=C"] {
        assert_eq!(marks(&school, "a.csv", &[column]), ("2 5 …".into(), String::new()));
    }
    let columns = vec!["Q2=Nothing".parse().unwrap()];
    let refused =
        refusal(school.grade_as("a.csv", "h.csv", Marking { columns, ..Marking::default() }));
    assert!(
        refused.contains("has no column `Nothing`. It has `id`, `Q1`, `List them`"),
        "{refused}"
    );
}

#[test]
fn a_workbook_of_answers_is_read() {
    let school = School::set(FIXED, ROSTER);
    for (name, bytes) in workbooks(&[&["id", "Q1", "Q2"], &["s1", "1002", LIST]]) {
        school.write(name, bytes);
        assert_eq!(marks(&school, name, &[]).0, "2 5 …", "{name}");
    }
}

#[test]
fn an_answer_that_cannot_be_read_waits_for_the_teacher() {
    let school = School::set(FIXED, ROSTER);
    school.write("a.csv", "id,Q1,Q2\ns1,about <b>1000,\ns2,1000,7\n");
    let (earned, problems) = marks(&school, "a.csv", &[]);
    assert!(earned == "… 0 …" && problems.lines().count() == 1, "{problems}");
    assert!(problems.starts_with("Student One (s1): the answer to question 1 waits for you"));
    let page = school.read("g-feedback/proofs.html");
    assert!(page.contains("about &lt;b&gt;1000") && page.contains("A right answer: 1002"));
    assert!(school.read("g-feedback/marks.csv").contains("Q1,Q1 comment,Q3"));
}

#[test]
fn an_answer_is_found_wherever_in_the_notebook_it_was_put() {
    let printed = |text: &str| json!([{"output_type": "stream", "name": "stdout", "text": text}]);
    let line = printed("Answer 1 is recorded as: 1002\n");
    type Edit<'a> = &'a dyn Fn(&mut Vec<Value>);
    let cases: [(Edit, &str); 9] = [
        (
            &|cells| {
                (cells[3]["source"], cells[3]["outputs"]) =
                    (json!("answer(1, p(22));"), line.clone())
            },
            "2 5 …",
        ),
        // evcxr has shown the line under the next cell.
        (
            &|cells| {
                (cells[3]["source"], cells[5]["outputs"]) =
                    (json!("answer(1, p(22));"), line.clone())
            },
            "2 5 …",
        ),
        (&|cells| cells[3]["source"] = json!("answer(1, p(22));"), "… 5 …"),
        (&|cells| cells[3]["source"] = json!("answer(1, '1002');"), "2 5 …"),
        (&|cells| cells[5]["source"] = json!(format!("answer(2, {LIST});")), "2 5 …"),
        (&|cells| cells[3]["source"] = json!("answer(1, \"\"); // 1002"), "… 5 …"),
        (&|cells| cells[3]["source"] = json!("1002"), "… 5 …"),
        (
            &|cells| {
                cells[3]["source"] = json!("answer(1, \"\");");
                cells.insert(4, json!({"cell_type": "markdown", "source": "It is 1002."}));
            },
            "… 5 …",
        ),
        (&|cells| cells[3]["source"] = json!("answer(1, \"\");"), "0 5 …"),
    ];
    let school = School::set(FIXED, ROSTER);
    for (index, (edit, wanted)) in cases.into_iter().enumerate() {
        let mut notebook = school.solved("s1");
        edit(notebook["cells"].as_array_mut().unwrap());
        school.write("in/sheet.ipynb", notebook.to_string());
        let (earned, problems) = marks(&school, "in", &[]);
        assert!(
            earned == wanted && problems.is_empty() != wanted.starts_with('…'),
            "{index}: {earned} {problems}"
        );
    }
}
