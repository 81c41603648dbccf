//! A teacher's folder, for tests of sheets and marking. Every student here is made up.

use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use ferrers_coursework::{Dealt, Existing, Marked, Marking, grade, make_sheets};
use serde_json::{Value, json};
use tempfile::TempDir;

pub const ROSTER: &str = "id,name\ns1,Student One\ns2,Student Two\ns3,Student Three\n";

/// Every student has the same three questions, whose answers are known.
pub const FIXED: &str = "title = 'Quiz'\nseed = 1
[[question]]\nkind = 'count'\nrule = ''\nn = 22\npoints = 2
[[question]]\nkind = 'list'\nrule = 'distinct'\nn = 7\npoints = 5
[[question]]\nkind = 'proof'\nprompt = 'Prove it.'\npoints = 3\n";

pub fn zipped(files: &[(&str, String)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// These rows as the least that Excel and LibreOffice would save. What can be a number is one.
pub fn workbooks(rows: &[&[&str]]) -> [(&'static str, Vec<u8>); 2] {
    let table =
        |row: &str, number: &str, text: &str| {
            let cell = |content: &&str| {
                if content.parse::<u64>().is_ok() { number } else { text }.replace('@', content)
            };
            String::from_iter(rows.iter().map(|cells| {
                format!("<{row}>{}</{row}>", String::from_iter(cells.iter().map(cell)))
            }))
        };
    let excel = table("row", "<c><v>@</v></c>", "<c t='inlineStr'><is><t>@</t></is></c>");
    let relation = |kind: &str, target: &str| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(
            "<Relationships><Relationship Id='r' Type='{kind}' Target='{target}'/></Relationships>"
        )
    };
    let xlsx = zipped(&[
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            "<workbook><sheets><sheet name='A' sheetId='1' r:id='r'/></sheets></workbook>".into(),
        ),
        ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/a.xml")),
        ("xl/worksheets/a.xml", format!("<worksheet><sheetData>{excel}</sheetData></worksheet>")),
    ]);
    let open = table(
        "table:table-row",
        "<table:table-cell office:value-type='float' office:value='@'/>",
        "<table:table-cell office:value-type='string'><text:p>@</text:p></table:table-cell>",
    );
    let ods = zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet".into()),
        ("META-INF/manifest.xml", "<manifest:manifest/>".into()),
        (
            "content.xml",
            format!(
                "<office:document-content><table:table table:name='A'>{open}</table:table></office:document-content>"
            ),
        ),
    ]);
    [("a.xlsx", xlsx), ("a.ods", ods)]
}

pub fn shipped(name: &str) -> String {
    fs::read_to_string(
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../../notebooks/sheets").join(name),
    )
    .unwrap()
}

/// The whole message of what must be a refusal.
#[track_caller]
pub fn refusal<T>(result: anyhow::Result<T>) -> String {
    format!("{:#}", result.err().expect("it should have been refused"))
}

pub struct School(TempDir);

impl School {
    pub fn new(sheet: &str, roster: impl AsRef<[u8]>) -> Self {
        let school = Self(tempfile::tempdir().unwrap());
        school.write("sheet.toml", sheet);
        school.write("class.csv", roster);
        school
    }

    /// With the sheets already made in `out`.
    pub fn set(sheet: &str, roster: impl AsRef<[u8]>) -> Self {
        let school = Self::new(sheet, roster);
        school.hand_out(Existing::Keep).unwrap();
        school
    }

    pub fn hand_out(&self, existing: Existing) -> anyhow::Result<Dealt> {
        let [sheet, roster, out] = ["sheet.toml", "class.csv", "out"].map(|name| self.path(name));
        make_sheets(&sheet, Some(&roster), &[], &out, existing, None)
    }

    /// For the first time, with no marks given by hand.
    pub fn grade(&self, submissions: &str, gradebook: &str) -> Marked {
        self.grade_as(submissions, gradebook, Marking::default()).unwrap()
    }

    pub fn grade_as(
        &self,
        submissions: &str,
        gradebook: &str,
        how: Marking,
    ) -> anyhow::Result<Marked> {
        grade(&self.path("out"), &self.path(submissions), &self.path(gradebook), &how)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn students(&self) -> Vec<Value> {
        self.read("out/teacher/key.json").parse::<Value>().unwrap()["students"]
            .as_array()
            .unwrap()
            .clone()
    }

    pub fn questions(&self, id: &str) -> Vec<ferrers::Question> {
        let student = self.students().into_iter().find(|student| student["id"] == id).unwrap();
        student["questions"]
            .as_array()
            .unwrap()
            .iter()
            .map(|line| ferrers::question(line.as_str().unwrap()))
            .collect()
    }

    /// A student's notebook with the model answers typed in, and its cells run.
    pub fn solved(&self, id: &str) -> Value {
        let mut text = self.read(&format!("out/students/{id}/sheet.ipynb"));
        for (number, question) in (1..).zip(self.questions(id)) {
            let answer = question.model_answer().unwrap_or_default();
            text = text.replace(
                &format!("answer({number}, \\\"\\\")"),
                &format!("answer({number}, \\\"{answer}\\\")"),
            );
        }
        let mut notebook: Value = text.parse().unwrap();
        notebook["cells"][1]["execution_count"] = json!(1);
        notebook
    }

    /// Hands in what a student's sheet.html would save.
    pub fn save(&self, id: &str, answers: Value) {
        let notebook: Value = self.read(&format!("out/students/{id}/sheet.ipynb")).parse().unwrap();
        let file = json!({"ferrers": notebook["metadata"]["ferrers"], "answers": answers});
        self.write(&format!("in/{id}-answers.json"), file.to_string());
    }

    /// The last column of a gradebook.
    pub fn totals(&self, name: &str) -> Vec<String> {
        self.read(name)
            .lines()
            .skip(1)
            .map(|line| line.rsplit(',').next().unwrap().into())
            .collect()
    }
}
