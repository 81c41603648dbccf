//! Class lists as teachers save them. Every student here is made up.

use ferrers_coursework::{Existing, make_sheets};

use crate::school::{School, refusal, workbooks};

const SHEET: &str = "title = 'T'\nseed = 1\n[[question]]\nkind = 'table'\n";

fn read(roster: impl AsRef<[u8]>) -> Vec<String> {
    let students = School::set(SHEET, roster).students();
    students
        .iter()
        .map(|student| {
            format!("{}: {}", student["id"].as_str().unwrap(), student["name"].as_str().unwrap())
        })
        .collect()
}

#[test]
fn every_form_gives_the_same_class() {
    let plain = "id,name\n007,Zoë Sample\n12,Ann Example\n";
    let utf16 = |order: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let forms: [Vec<u8>; 20] = [
        format!("\u{feff}{}", plain.replace('\n', "\r\n")).into(),
        utf16(u16::to_le_bytes, &format!("\u{feff}{}", plain.replace(',', "\t"))),
        utf16(u16::to_be_bytes, plain),
        encoding_rs::WINDOWS_1252.encode(plain).0.into(),
        plain.replace('\n', "\r").replace('ë', "e\u{308}").into(),
        "sep=;\nClass list, autumn;\n;\n NAME ; Id \n\nZoë  Sample;=\"007\"\n;\n\"Ann Example\";12.0;\n".into(),
        "id,last_name,first_name,email\n007,Sample,Zoë,z@example.org\n12,Example,Ann,\n".into(),
        "\"First name\",\"Last name\",\"ID number\",Institution,\"Email address\"\nZoë,Sample,007,,z@example.org\nAnn,Example,12,,a@example.org\n".into(),
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (1)\n,,,,,Manual Posting\n    Points Possible,,,,,10\nZoë Sample,007,u7,z,A,\nAnn Example,12,u12,a,A,\n\"Student, Test\",99,,x,A,\n".into(),
        "Student ID|Full Name\n'007|Zoë Sample\nStudent ID|Full Name\n12|Ann Example".into(),
        "Vorname,Nachname,ID-Nummer,Institution,E-Mail-Adresse\nZoë,Sample,007,,z@example.org\nAnn,Example,12,,\n".into(),
        "Name;Vorname;Matrikelnummer\nSample;Zoë;007\nExample;Ann;12\n".into(),
        "Nom;Prénom;N° étudiant\nSample;Zoë;007\nExample;Ann;12\n".into(),
        "ID,Apellidos,Nombre\n007,Sample,Zoë\n12,Example,Ann\n".into(),
        "Matricola,Cognome,Nome\n007,Sample,Zoë\n12,Example,Ann\n".into(),
        "007,Zoë Sample,z@example.org\n12,Ann Example,a@example.org\n".into(),
        "Zoë\tSample\t007\nAnn\tExample\t12\n".into(),
        "Algebra,,\n,,\nStudent ID,Name,Email\n007,Zoë Sample,\n12,Ann Example,\nTotal: 2 students,,\n".into(),
        "Last Name,First Name,ID,HW1\nDate,,,1 Oct\nPoints,,,10\nSample,Zoë,007,9\nExample,Ann,12,\nTotal,2,,\n".into(),
        plain.into(),
    ];
    for form in forms {
        assert_eq!(
            read(&form),
            ["007: Zoë Sample", "12: Ann Example"],
            "{}",
            String::from_utf8_lossy(&form)
        );
    }
    assert_eq!(
        read("Zoë Sample\n\n\"Example, Ann\"\nSample, Bo\n"),
        ["zoë-sample: Zoë Sample", "example-ann: Example, Ann", "sample-bo: Sample, Bo"]
    );
}

#[test]
fn a_title_or_a_number_is_no_part_of_a_list_of_names() {
    for list in [
        "Algebra II\n\n1. Zoë Sample\n2) Ann Example\n",
        "MATH 310\nZoë Sample\nAnn Example\n",
        "Class list\n- Zoë Sample\n- Ann Example\nTotal: 2\n",
    ] {
        assert_eq!(read(list), ["zoë-sample: Zoë Sample", "ann-example: Ann Example"], "{list}");
    }
}

#[test]
fn a_workbook_is_read() {
    for (name, bytes) in workbooks(&[&["Autumn"], &["Name", "ID"], &["Ann Example", "41200"]]) {
        assert_eq!(read(bytes), ["41200: Ann Example"], "{name}");
    }
}

#[test]
fn the_teacher_is_told_what_was_read_and_can_name_the_columns() {
    let school = School::new(SHEET, "Code,Name,Tutor\nx1,Ann Example,T\n,Total,\n");
    let deal = |columns: &[&str]| {
        let columns = Vec::from_iter(columns.iter().map(|column| column.parse().unwrap()));
        let [sheet, roster, out] = ["sheet.toml", "class.csv", "out"].map(|name| school.path(name));
        make_sheets(&sheet, Some(&roster), &columns, &out, Existing::Replace, None)
            .unwrap()
            .notes
            .join("\n")
    };
    let notes = deal(&[]);
    assert!(notes.contains("read name. Not used: `Code`, `Tutor`."), "{notes}");
    assert!(notes.contains("line 3 was not taken for a student: `Total`"), "{notes}");
    assert!(deal(&["id=code"]).contains("read id from `Code`, name. Not used: `Tutor`."));
    assert_eq!(school.students()[0]["id"], "x1");
}

#[test]
fn an_ambiguous_roster_is_refused_with_its_line() {
    let cases = [
        ("id,name\na,A\n\nA,B\n", "line 4: the id `A` is already on line 2"),
        ("Ann Example\nann example\n", "line 2: the id `ann-example`"),
        ("id,name\n,Ann\n", "line 2: Ann has no id"),
        ("id,name\n1.23E+11,Ann\n", "line 2: a spreadsheet has rounded"),
        ("1,Ann,5\n2,Bo,6\n", "line 1: there are several columns"),
        ("name,id\nExample, Ann,1\n", "line 2: it has more cells"),
        ("id,name\n1,\"Ann\n2,Bo\n", "line 2: a quotation mark is never closed"),
        ("id,name\n", "has no students"),
        ("PK\u{3}\u{4}", "it is damaged"),
        (&"x".repeat(20_000_001), "the limit is 20 MB"),
    ];
    for (roster, words) in cases {
        let school = School::new(SHEET, roster);
        let message = refusal(school.hand_out(Existing::Keep));
        assert!(message.contains(words) && !school.path("out").exists(), "{message}");
    }
}

#[test]
fn an_id_never_leads_outside_the_folder() {
    let school = School::set(SHEET, "id,name\n../../up,A\n..,B\n/abs,C\nCON,D\na\\b,E\n%2E%2E,F\n");
    let entries = |name: &str| std::fs::read_dir(school.path(name)).unwrap().count();
    assert_eq!(
        [entries(""), entries("out"), entries("out/students"), entries("out/teacher/solutions")],
        [3, 2, 6, 6]
    );
    assert!(school.path("out/students/%43ON").is_dir());
}
