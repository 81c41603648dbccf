//! A teacher's own words and own questions. Every student here is made up.

use ferrers::{Show, partition};
use ferrers_coursework::Existing::{AddTo, Keep, Replace};
use ferrers_coursework::new_sheet;
use serde_json::json;

use crate::school::{ROSTER, School, refusal};

fn sheet(entry: &str) -> String {
    format!("title = 'T'\nseed = 'zebra'\n[[question]]\n{entry}\n")
}

fn class(size: usize) -> String {
    String::from_iter(
        ["id\n".into()].into_iter().chain((1..=size).map(|number| format!("s{number}\n"))),
    )
}

#[test]
fn a_prompt_gets_each_student_s_values_in_every_file() {
    let entry = "kind = 'count'\nrule = 'parts in {1,5,10}'\nn = [20, 60]\n\
                 prompt = 'Change {n} cents into {parts}, as in {{a}} or $x^{n} + y^{k}$.'\n\
                 solution = 'There are {answer} ways.'";
    let school = School::set(&sheet(entry), ROSTER);
    for id in ["s1", "s2", "s3"] {
        let n: usize = school.questions(id)[0].values()[0].1.parse().unwrap();
        let ways: usize = (0..=n / 10).map(|dimes| (n - 10 * dimes) / 5 + 1).sum();
        let personal = ["sheet.html", "sheet.ipynb"].map(|name| format!("students/{id}/{name}"));
        let all = ["sheets.html", "sheets.tex", "moodle.xml"].map(|name| format!("teacher/{name}"));
        for file in personal.iter().chain(&all) {
            let text = school.read(&format!("out/{file}"));
            assert!(text.contains(&format!("Change {n} cents into 1, 5 and 10, as in")), "{file}");
            assert!(text.contains(&format!("x^{{{n}}} + y^{{k}}")), "{file}");
            assert!(!text.contains("the number of partitions"), "{file}");
        }
        let solutions = school.read(&format!("out/teacher/solutions/{id}.html"));
        assert!(
            solutions.contains(&format!("There are {ways} ways.")) && solutions.contains("{a}")
        );
    }
}

#[test]
fn an_invented_question_is_drawn_for_each_student_and_marked() {
    let entry = "kind = 'own'\ndraw.n = [20, 30]\ndraw.x = { partition = 'n', rule = 'odd' }\n\
                 draw.twice = '2 * n'\nprompt = '{x} {n} {twice}'\nanswer = 'x.durfee()'";
    let school = School::set(&sheet(entry), class(60));
    let (mut answers, mut sizes) = ("id,Q1\n".to_owned(), Vec::new());
    for number in 1..=60 {
        let prompt = school.questions(&format!("s{number}"))[0].prompt().to_text();
        let numbers =
            Vec::from_iter(prompt.split(['+', ' ']).map(|word| word.parse::<usize>().unwrap()));
        let [ref parts @ .., n, twice] = numbers[..] else { panic!("{prompt}") };
        assert!(parts.iter().all(|part| part % 2 == 1) && parts.iter().sum::<usize>() == n);
        assert_eq!(twice, 2 * n);
        let side = (1..).zip(parts).filter(|(row, part)| *part >= row).count();
        answers += &format!("s{number},{}\n", side + number % 2);
        sizes.push(n);
    }
    assert_eq!((sizes.iter().min(), sizes.iter().max()), (Some(&20), Some(&30)));
    school.write("a.csv", answers);
    assert_eq!(school.grade("a.csv", "g.csv").problems.concat(), "");
    assert_eq!(school.totals("g.csv"), ["0", "1"].repeat(30));

    let before = school.questions("s60");
    school.write("class.csv", "id\nlate\ns60\n");
    school.hand_out(AddTo).unwrap();
    school.hand_out(Replace).unwrap();
    assert_eq!(school.questions("s60"), before);
}

#[test]
fn an_invented_answer_is_read_by_its_type() {
    let cases = [
        ("p(22)", "1,002", "1001"),
        ("-7", "−7", "7"),
        ("2.0_f64.sqrt()", "1.41", "1.5"),
        ("p(4) > p(3)", "Yes", "no"),
        ("partition([3, 1]).conjugate()", "(1, 1, 2)", "2+2"),
        ("rule(\"odd\").list(4)", "1^4; 1+3", "4"),
        ("vec![1, 2, 3]", "1 2 3", "4, 5, 6"),
        ("rule(\"odd\")", "parts mod 2 in {1}", "even"),
    ];
    let entry =
        |case: &(&str, &str, &str)| format!("kind = 'own'\nprompt = 'P'\nanswer = '{}'", case.0);
    let school = School::set(&sheet(&cases.each_ref().map(entry).join("\n[[question]]\n")), ROSTER);
    let [right, wrong] =
        [cases.map(|case| case.1), cases.map(|case| case.2)].map(|answers| answers.join("\t"));
    let headings = String::from_iter((1..=cases.len()).map(|number| format!("\tQ{number}")));
    school.write("a.tsv", format!("id{headings}\ns1\t{right}\ns2\t{wrong}\n"));
    assert_eq!(school.grade("a.tsv", "g.csv").problems.concat(), "");
    assert_eq!(school.totals("g.csv"), ["8", "0", ""]);
}

#[test]
fn a_graded_sheet_holds_no_invented_answer() {
    let entry = "kind = 'own'\nprompt = 'P'\ndraw.n = 100\nanswer = 'p(n)'\nsolution = 'By Euler.'";
    let files = |entry: &str| {
        let school = School::set(&sheet(entry), ROSTER);
        ["html", "ipynb"]
            .map(|extension| school.read(&format!("out/students/s1/sheet.{extension}")))
    };
    assert!(files(entry) == files(&entry.replace("100", "7").replace("Euler", "hand")));
    assert!(files(entry).iter().all(|file| !file.contains("zebra")));
}

#[test]
fn a_mistake_in_a_teacher_s_own_question_is_explained() {
    let invented = |rest: &str| format!("kind = 'own'\nprompt = '{{n}}'\ndraw.n = [1, 9]\n{rest}");
    let cases = [
        (invented("answer = 'm + 1'"), "line 7, with n = "),
        (invented("answer = 'partitons(n).count()'"), "partitions"),
        (invented("answer = 'if n == 5 { panic!(\"no\") } else { n }'"), "with n = 5:"),
        (invented("answer = 'Some(n)'"), "this gives `Option<usize>`"),
        (invented("draw.k = [1, 9]\nanswer = 'n + k'"), "two students would read the same words"),
        (invented("draw.k = [9, 1]\nanswer = 'n'"), "line 7: the smaller number must come first"),
        (
            invented("draw.x = { partition = 3, rule = 'even' }\nanswer = 'n'"),
            "allows no partition",
        ),
        (invented("draw.x = { amng = [1] }\nanswer = 'n'"), "expected [least, greatest]"),
        (invented("answer = 'std::fs::read_to_string(\"x\").unwrap()'"), "line 7"),
        (invented(""), "needs a `prompt`, and an `answer`"),
        ("kind = 'count'\nanswer = '1'".into(), "only an `own` question takes `answer`"),
        ("kind = 'count'\nrule = 'odd'\nprompt = 'Change n cents.'".into(), "Write {n} where"),
        ("kind = 'count'\nn = 9\nprompt = 'Split {n}.'".into(), "Write {rule} where"),
        (
            "kind = 'count'\nrule = 'odd'\nn = 9\nprompt = '{answer}'".into(),
            "which are: {n}, {rule}",
        ),
        ("kind = 'proof'\nprompt = \"$\\frac12$\"".into(), "between single quotes"),
        (
            "kind = 'proof'\nprompt = 'P'\nsolutions = ['A', 'B']".into(),
            "2 solutions and 1 prompts",
        ),
    ];
    for (entry, words) in cases {
        let school = School::new(&sheet(&entry), class(30));
        let message = refusal(school.hand_out(Keep));
        assert!(message.contains(words) && !school.path("out").exists(), "{entry}: {message}");
    }
}

#[test]
fn a_reworded_invention_keeps_right_answers_and_leaves_wrong_ones_to_the_teacher() {
    let entry = "kind = 'own'\ndraw.n = [5, 5]\nprompt = 'Find p({n}).'\nanswer = 'p(n)'";
    let school = School::set(&sheet(entry), ROSTER);
    school.save("s1", json!({"1": "7"}));
    school.save("s2", json!({"1": "8"}));
    school.write("sheet.toml", sheet(&entry.replace("Find", "Give")));
    school.hand_out(Replace).unwrap();
    let problems = school.grade("in", "g.csv").problems;
    assert!(problems.len() == 1 && problems[0].contains("(s2): the answer to question 1 waits"));
    assert_eq!(school.totals("g.csv")[0], "1");

    school.write("sheet.toml", sheet(&entry.replace("[5, 5]", "[6, 6]")));
    school.hand_out(Replace).unwrap();
    assert_eq!(
        school.grade("in", "h.csv").problems.concat().matches("another assignment").count(),
        2
    );
}

#[test]
fn latex_is_typeset_in_every_file_and_a_bad_formula_stays_text() {
    let entry = r"kind = 'proof'
        prompts = ['Pay $5 or $10 for $a<b$, \(c_1\), $\input{x}$ and $$\frac12$$']
        solution = 'Use $q^2$.'";
    let school = School::new(&sheet(entry), ROSTER);
    let notes = school.hand_out(Keep).unwrap().notes.concat();
    assert!(notes.contains(r"in question 1, a formula is left as text. `$\input{x}$`"), "{notes}");
    school.save("s1", json!({"1": "So <i>it</i> is $z^3$."}));
    school.grade("in", "g.csv");
    let pages = [
        ("out/students/s1/sheet.html", 3),
        ("out/teacher/solutions/s1.html", 4),
        ("out/teacher/key.html", 4),
        ("g-feedback/proofs.html", 5),
        ("g-feedback/students/s1.html", 4),
    ];
    for (name, formulas) in pages {
        let page = school.read(name);
        assert_eq!(page.matches("<span class=\"katex\">").count(), formulas, "{name}");
        assert!(page.contains("Pay $5 or $10") && page.contains("data:font/woff2"), "{name}");
        assert!(!page.contains("<i>it"), "{name}");
    }
    let latex = school.read("out/teacher/key.tex");
    assert!(
        latex.contains(r"Pay \$5 or \$10 for $a<b$, $c_1$, \$\textbackslash{}input"),
        "{latex}"
    );
    assert!(latex.contains(r"\[\frac12\]") && latex.contains("Use $q^2$."), "{latex}");
    assert!(school.read("out/teacher/moodle.xml").contains(r"\(c_1\)"));
    assert_eq!(school.read("out/students/s1/sheet.ipynb").matches("mathjax_process").count(), 3);
}

#[test]
fn the_new_maps_and_a_generating_function_are_dealt_and_marked() {
    let entries = [
        "kind = 'fill'\nrule = 'odd'",
        "kind = 'bijection'\nmap = 'glaisher'",
        "kind = 'bijection'\nmap = 'sylvester'",
    ];
    let school = School::set(&sheet(&entries.join("\n[[question]]\n")), ROSTER);
    let questions = school.questions("s1");
    let line = questions[0].to_string();
    // Euler's table of the partitions into odd parts, A000009.
    let count = |n: &str| [1, 1, 1, 2, 2, 3, 4, 5, 6, 8, 10][n.trim().parse::<usize>().unwrap()];
    let counts = line.rsplit('|').next().unwrap().split(',').map(|n| format!(", {}", count(n)));
    let given =
        |index: usize| questions[index].values()[0].1.parse::<ferrers::Partition>().unwrap();
    let mut parts = given(1).parts().to_vec();
    while let Some(at) = parts.windows(3).position(|run| run[0] == run[2]) {
        parts.splice(at..at + 3, [3 * parts[at]]);
        parts.sort_unstable();
    }
    // Each pair of hooks takes a column from either side of the middle, and the top row.
    let (mut rows, mut hooks) = (given(2).parts().to_vec(), Vec::new());
    while !rows.is_empty() {
        hooks.push(rows.len() + rows[0] / 2);
        rows.retain(|row| *row > 1);
        hooks.extend(rows.first().map(|top| rows.len() + top / 2 - 1));
        rows = rows.iter().skip(1).map(|row| row - 2).collect();
    }
    let answers = json!({
        "1": format!("1, 3, 5, 7{}", String::from_iter(counts)),
        "2": partition(parts).to_string(),
        "3": partition(hooks).to_string(),
    });
    school.save("s1", answers);
    assert_eq!(school.grade("in", "g.csv").problems.concat(), "");
    assert_eq!(school.totals("g.csv")[0], "3");
}

#[test]
fn a_new_sheet_has_its_own_seed_works_as_it_is_and_replaces_nothing() {
    let school = School::new("mine", ROSTER);
    assert!(refusal(new_sheet(&school.path("sheet.toml"), "starter")).contains("exists already"));
    assert!(refusal(new_sheet(&school.path("a.toml"), "nope")).contains("starter, first-steps"));
    ["a.toml", "b.toml"].iter().for_each(|name| new_sheet(&school.path(name), "starter").unwrap());
    assert!(school.read("a.toml") != school.read("b.toml") && school.read("sheet.toml") == "mine");

    let (text, optional) = (school.read("a.toml"), "# [[question]]");
    let (start, end) = text.split_at(text.find(optional).unwrap());
    school.write("sheet.toml", start.to_owned() + &end.replace("# ", ""));
    assert!(!school.hand_out(Keep).unwrap().notes.concat().contains("seed"));
    assert_eq!(school.questions("s1").len(), 7);
}
