//! Making sheets.

use ferrers_coursework::Existing::{AddTo, Keep, Replace};

use crate::school::{ROSTER, School, refusal, shipped};

/// Sheets that have been handed out must come out the same for ever. `frozen.txt` records what
/// format 1 deals; it guards against change, and other tests check that the questions are right.
#[test]
fn variants_never_change() {
    let school = School::set(include_str!("frozen.toml"), ROSTER);
    let lines: Vec<String> = ["s1", "s2", "s3"]
        .iter()
        .flat_map(|id| school.questions(id))
        .map(|question| question.to_string())
        .collect();
    assert_eq!(lines, include_str!("frozen.txt").lines().collect::<Vec<_>>());
}

#[test]
fn a_graded_sheet_holds_no_answer_and_no_seed() {
    let sheet = "title = 'T'\nseed = 'zebra'\n[[question]]\nkind = 'count'\nrule = ''\nn = 100\n\
                 [[question]]\nkind = 'guess'\nrule = 'parts mod 5 in {1,4}'\n";
    let school = School::set(sheet, ROSTER);
    for file in
        ["sheet.ipynb", "sheet.html"].map(|name| school.read(&format!("out/students/s1/{name}")))
    {
        assert!(file.contains("partitions of 100"));
        assert!(
            ["zebra", "190569292", "mod 5", "division by 5", "Hint"]
                .iter()
                .all(|secret| !file.contains(secret))
        );
    }
    for file in ["key.html", "solutions/s1.html", "key.tex", "moodle.xml"] {
        assert!(school.read(&format!("out/teacher/{file}")).contains("190569292"), "{file}");
    }
}

#[test]
fn a_late_student_changes_nobodys_sheet_and_no_work_is_lost() {
    let school = School::set(&shipped("restricted.toml"), ROSTER);
    let before = ["s1", "s2", "s3"].map(|id| school.questions(id));
    assert!(before[0] != before[1] && before[1] != before[2]);
    school.hand_out(Keep).expect("the same files are no conflict");

    school.write("out/students/s2/sheet.ipynb", "my work");
    school.write("class.csv", "id,name\ns0,Late\ns3,Student Three\ns2,Student Two\n");
    let refused = refusal(school.hand_out(Keep));
    assert!(refused.contains("--add") && !school.path("out/students/s0").exists());
    school.hand_out(AddTo).unwrap();
    assert_eq!(["s1", "s2", "s3"].map(|id| school.questions(id)), before);
    assert!(
        school.read("out/students/s2/sheet.ipynb") == "my work"
            && school.path("out/students/s0").exists()
    );

    school.write("sheet.toml", shipped("restricted.toml").replace("change this", "another"));
    assert!(refusal(school.hand_out(AddTo)).contains("would change the questions of Student One"));
    school.hand_out(Replace).unwrap();
    assert_ne!(school.questions("s2"), before[1]);
}

#[test]
fn a_mistake_in_the_sheet_file_gets_its_line() {
    let cases = [
        ("kind = 'cuont'", "line 4: there is no kind of question"),
        ("kind = 'count'\nrule = 'distnct'", "line 5: found `distnct`; did you mean"),
        ("kind = 'count'\npionts = 2", "line 5"),
        ("kind = 'count'\npoints = -1", "line 5: points must be"),
        ("kind = 'count'\ndifficulty = 'brutal'", "line 5: there is no difficulty"),
        ("kind = 'count'\nfamily = 'nope'", "line 3: there is no family"),
        ("kind = 'count'\nrule = 'odd, even'", "line 3: no `count` question can be made"),
        ("kind = 'count'\nn = 1000000", "the limit is 1,000"),
        ("kind = 'list'\nrule = 'odd'\nn = 90", "the limit is 60"),
        ("kind = 'count'\nmap = 'merge'", "only a `bijection` question"),
        ("kind = 'proof'", "it needs a prompt"),
        ("kind = “count”", "straight quotes"),
    ];
    for (entry, words) in cases {
        let school =
            School::new(&format!("title = 'T'\nseed = 1\n[[question]]\n{entry}\n"), ROSTER);
        let message = refusal(school.hand_out(Keep));
        assert!(message.contains(words), "{entry}: {message}");
    }
    let later = School::new(&shipped("practice.toml").replace("format = 1", "format = 2"), ROSTER);
    assert!(refusal(later.hand_out(Keep)).contains("is in format 2"));
}

#[test]
fn users_text_stays_text() {
    let nasty = r"=<b>&$ \input{a} %";
    let sheet = format!(
        "title = '{nasty}'\nseed = 1\ninstructions = '{nasty}'\n[[question]]\nkind = 'proof'\nprompt = '{nasty}'\n"
    );
    let school = School::set(&sheet, format!("id,name\ns1,{nasty}\n"));
    school.write("answers.csv", format!("id,Q1\ns1,{nasty}\n"));
    school.grade("answers.csv", "g.csv");
    let pages = [
        "out/students/s1/sheet.html",
        "out/students/s1/sheet.ipynb",
        "out/teacher/key.html",
        "g-feedback/proofs.html",
        "g-feedback/students/s1.html",
    ];
    for page in pages.map(|name| school.read(name)) {
        assert!(page.contains("&lt;b&gt;") && !page.contains("<b>&"));
    }
    assert!(!school.read("out/students/s1/sheet.ipynb").contains('$'));
    for page in ["sheets.tex", "key.tex"].map(|name| school.read(&format!("out/teacher/{name}"))) {
        assert!(page.contains(r"\&\$ \textbackslash{}input\{a\} \%") && !page.contains(r"\input"));
    }
    roxmltree::Document::parse(&school.read("out/teacher/moodle.xml")).unwrap();
    assert_eq!(school.read("g.csv").matches(&format!("'{nasty}")).count(), 2);
}

#[test]
fn moodle_gets_a_category_for_each_question_and_marks_that_add_up() {
    let text = School::set(&shipped("practice.toml"), ROSTER).read("out/teacher/moodle.xml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let of_type =
        |kind| document.descendants().filter(move |node| node.attribute("type") == Some(kind));
    assert_eq!(of_type("category").count(), 10);
    assert!(
        ["shortanswer", "multichoice", "gapselect", "essay"]
            .into_iter()
            .all(|kind| of_type(kind).count() >= 3)
    );
    let child = |node: roxmltree::Node, name: &str| {
        let found = node.descendants().find(|node| node.has_tag_name(name)).unwrap();
        String::from_iter(
            found.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()),
        )
    };
    let table = "title = 'T'\nseed = 1\n[[question]]\nkind = 'table'\npoints = 2.5";
    let school = School::set(table, "id\ns1");
    let text = school.read("out/teacher/moodle.xml");
    let gaps = roxmltree::Document::parse(&text).unwrap();
    let options =
        Vec::from_iter(gaps.descendants().filter(|node| node.has_tag_name("selectoption")));
    let wording = child(gaps.root(), "questiontext");
    let places = wording.split("[[").skip(1).map(|gap| gap.split(']').next().unwrap());
    let right = places.map(|place| child(options[place.parse::<usize>().unwrap() - 1], "text"));
    assert!(school.questions("s1")[0].check(Vec::from_iter(right)).is_right());
    assert_eq!(child(gaps.root(), "defaultgrade"), "2.5");
    for question in of_type("multichoice") {
        let fractions =
            question.children().filter_map(|node| node.attribute("fraction")?.parse::<f64>().ok());
        assert!((fractions.filter(|&fraction| fraction > 0.0).sum::<f64>() - 100.0).abs() < 0.001);
    }
}
