//! Reading a saved notebook or file of answers: whose it is, which sheet it is, and what it answers.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use ferrers::Show;
use ferrers::exercises::Kind;
use ferrers_stored::{check_format, decode};
use serde_json::Value;

use super::attempts::When;
use super::cells::{has_text, response};
use super::class::{Class, Response, Submission};
use super::identity::Clue;
use crate::names::shortened;
use crate::sheets::notebook::inert;
use crate::sheets::typeset::Placed;

const CHANGED: &str = "is to a question that has since been changed";

/// How a question that the student saw compares with the key's.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Likeness {
    Same,
    /// It has the same values, in other words of the teacher's.
    Reworded,
    Changed,
}

/// The student whom a file names. `ours` is our own record in it.
fn named(place: &str, ours: &Value, cells: &[Value], class: &Class) -> Result<Option<usize>> {
    let Some(id) = ours["student"].as_str() else {
        // Some editors drop the record, but the heading has the name too.
        return Ok((0..class.key.students.len()).find(|&student| {
            let heading = format!("<p>{}</p>", class.directory.label(student).to_inline_html());
            has_text(&cells[..cells.len().min(1)], &heading)
        }));
    };
    let format = ours["format"].as_u64().and_then(|format| format.try_into().ok());
    check_format(format.unwrap_or(0), Path::new(place))?;
    let stranger = || format!("it is the sheet of `{}`, who is not in this class", shortened(id));
    class.directory.with_id(id).with_context(stranger).map(Some)
}

/// `prints` are the key's for this question.
fn likeness(placed: &Placed, prints: &[String], ours: &Value, cells: &[Value]) -> Likeness {
    let (theirs, variant) = (&ours["questions"][placed.number - 1], &placed.variant);
    // A notebook with no such record has the question's words.
    let shows = |html: &str| theirs.is_null() && has_text(cells, &inert(html));
    match () {
        _ if theirs[0] == prints[0] => Likeness::Same,
        _ if prints.get(1).is_some_and(|print| theirs[1] == *print) => Likeness::Reworded,
        _ if shows(&variant.prompt_notebook) || shows(&variant.question.prompt().to_html()) => {
            Likeness::Same
        }
        _ => Likeness::Changed,
    }
}

/// `clues` are those of the file's path.
pub fn read(
    place: &str,
    bytes: &[u8],
    mut clues: Vec<Clue>,
    when: When,
    class: &mut Class,
) -> Result<()> {
    let file: Value = serde_json::from_str(&decode(place, bytes)?)
        .context("it is corrupt, or is neither a notebook nor a file of answers")?;
    let (ours, cells) = match (file["cells"].as_array(), file["answers"].is_object()) {
        (Some(cells), _) => (&file["metadata"]["ferrers"], &cells[..]),
        (None, true) => (&file["ferrers"], &[][..]),
        _ => bail!("it is neither a notebook nor a file of answers"),
    };
    let named_student = named(place, ours, cells, class)?;
    clues.extend(named_student.map(|student| class.directory.of_sheet(student)));
    let Some(student) = class.owner(place, &clues) else { return Ok(()) };

    let (key, label) = (class.key, class.directory.label(student));
    let handout = &key.students[student];
    let questions = class.typeset.questions(handout, &key.points)?;
    let is_homemade = ours.is_null() && named_student.is_none();
    let is_same = is_homemade || ours["sheet"] == handout.fingerprint();
    let compared = questions.iter().zip(handout.prints(&key.title)).map(|(placed, prints)| {
        let likeness =
            if is_same { Likeness::Same } else { likeness(placed, &prints, ours, cells) };
        (placed.number, placed.variant.question.kind(), likeness)
    });
    let compared = Vec::from_iter(compared);
    let checked = || compared.iter().filter(|(_, kind, _)| *kind != Kind::Proof);
    let changed = checked().filter(|(_, _, likeness)| *likeness == Likeness::Changed).count();
    ensure!(2 * changed <= checked().count(), "it is a sheet of {label} from another assignment");

    let mut answers = BTreeMap::new();
    for &(number, kind, likeness) in &compared {
        let found = match &file["answers"][number.to_string()] {
            Value::Null => response(cells, number, kind),
            Value::String(text) => Some(Response::plain(text)),
            edited => Some(Response::plain(edited.to_string())),
        };
        let judged = |found: Response| match likeness {
            Likeness::Changed if kind != Kind::Proof => Response::doubtful(found.text, CHANGED),
            _ => Response { is_reworded: likeness == Likeness::Reworded, ..found },
        };
        answers.extend(found.map(|found| (number, judged(found))));
    }
    if is_homemade {
        ensure!(!answers.is_empty(), "it is not one of the sheets, and records no answers");
        class
            .notes
            .push(format!("{label}: {place} is not the sheet itself, and was placed by its path"));
    } else if compared.iter().any(|(_, _, likeness)| *likeness != Likeness::Same) {
        class.notes.push(format!("{label}: {place} is from an earlier wording of the sheet"));
    }
    let when = when.or_saved_at(file["saved"].as_u64());
    class.submissions[student].push(Submission { place: place.into(), when, answers });
    Ok(())
}
