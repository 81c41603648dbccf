//! Deciding whose work something is, from every clue that comes with it.

use std::collections::{BTreeSet, HashMap};

use crate::names::{folded, shortened, words};
use crate::sheets::key::Key;
use crate::sheets::roster::whole;

/// Students, by their places in the key.
type Students = BTreeSet<usize>;

/// One thing that says whose work this is.
pub struct Clue {
    /// As in "the id `0041200`".
    said: String,
    /// Those whom it could mean.
    fits: Students,
    /// If it is a name, its words.
    name: Vec<String>,
}

impl Clue {
    pub fn fits_anyone(&self) -> bool {
        !self.fits.is_empty()
    }
}

/// The student, and anything odd about how they were found.
pub struct Owner {
    pub student: usize,
    pub doubt: Option<String>,
}

/// Every way in which the students of a class may be named.
pub struct Directory<'a> {
    key: &'a Key,
    exact: HashMap<String, Students>,
    loose: HashMap<String, Students>,
    names: HashMap<String, Students>,
}

/// Forgets case, punctuation, and the leading zeros that spreadsheets drop.
fn loosely(id: &str) -> String {
    folded(whole(id)).trim_start_matches('0').into()
}

/// Each order in which a name may be given, with its words run together as Canvas has them.
fn spellings(name: &str) -> Vec<String> {
    let spelt_out = name.to_lowercase().replace('ä', "ae").replace('ö', "oe").replace('ü', "ue");
    let turns = |words: Vec<String>| {
        (0..words.len()).map(move |at| [&words[at..], &words[..at]].concat().concat())
    };
    turns(words(name)).chain(turns(words(&spelt_out))).collect()
}

impl<'a> Directory<'a> {
    pub fn of(key: &'a Key) -> Self {
        let [mut exact, mut loose, mut names] = [(); 3].map(|()| HashMap::<_, Students>::new());
        for (index, student) in key.students.iter().map(|handout| &handout.student).enumerate() {
            let add = |to: &mut HashMap<String, Students>, text: String| {
                if !text.is_empty() {
                    to.entry(text).or_default().insert(index);
                }
            };
            let user = student.address().split('@').next().unwrap_or_default().to_owned();
            for id in [
                &student.id,
                &student.folder(),
                &student.sis_user_id,
                &student.login,
                &student.email,
            ] {
                add(&mut exact, id.to_lowercase());
                add(&mut loose, loosely(id));
            }
            add(&mut loose, loosely(&user));
            for spelling in spellings(&student.name) {
                add(&mut names, spelling);
            }
        }
        Self { key, exact, loose, names }
    }

    /// The student with just this id, as a notebook records it.
    pub fn with_id(&self, id: &str) -> Option<usize> {
        let id = id.to_lowercase();
        let mut candidates = self.exact.get(&id)?.iter().copied();
        candidates.find(|&index| self.key.students[index].student.id.to_lowercase() == id)
    }

    /// An id, a login or an address. People also type their names there.
    pub fn id(&self, what: &str, text: &str) -> Clue {
        let found =
            self.exact.get(&whole(text).to_lowercase()).or_else(|| self.loose.get(&loosely(text)));
        let fits = found.or_else(|| self.names.get(&folded(text))).cloned().unwrap_or_default();
        Clue { said: format!("{what} `{}`", shortened(text)), fits, name: Vec::new() }
    }

    /// A name, or an id in its place.
    pub fn name(&self, what: &str, text: &str) -> Clue {
        let clue = self.id(what, text);
        let fits = self.names.get(&folded(text)).cloned().unwrap_or(clue.fits);
        Clue { fits, name: words(text), ..clue }
    }

    /// What a notebook says of itself.
    pub fn of_sheet(&self, student: usize) -> Clue {
        Clue { said: "the sheet itself".into(), fits: [student].into(), name: Vec::new() }
    }

    /// The one student whom all the clues fit, or the reason that there is none.
    pub fn owner(&self, clues: &[Clue]) -> Result<Owner, String> {
        let (known, unknown): (Vec<&Clue>, Vec<&Clue>) =
            clues.iter().partition(|clue| clue.fits_anyone());
        let listed = |clues: &[&Clue]| {
            Vec::from_iter(clues.iter().map(|clue| clue.said.as_str())).join(" and ")
        };
        let Some(first) = known.first() else {
            return Err(match unknown[..] {
                [] => "nothing says whose it is".into(),
                _ => format!("nobody in this class has {}", listed(&unknown)),
            });
        };
        let fits_all = |student: &usize| known.iter().all(|clue| clue.fits.contains(student));
        let all = Vec::from_iter(first.fits.iter().copied().filter(fits_all));
        let &[student] = &all[..] else {
            let says = |clue: &&Clue| {
                let labels = clue.fits.iter().take(3).map(|&student| self.label(student));
                format!("{} means {}", clue.said, Vec::from_iter(labels).join(" or "))
            };
            return Err(Vec::from_iter(known.iter().map(says)).join(", but "));
        };
        // A nickname or a slip is nearly the name. An outsider who mistypes an id has another.
        let enrolled = &self.key.students[student].student;
        let is_nameless = enrolled.name == enrolled.id;
        let name_words = words(&enrolled.name);
        let is_stranger = |clue: &&&Clue| {
            !clue.name.is_empty()
                && !is_nameless
                && !clue.name.iter().any(|word| name_words.contains(word))
        };
        if let Some(stranger) = unknown.iter().find(is_stranger) {
            return Err(format!(
                "{} means {}, but it has {}",
                listed(&known),
                self.label(student),
                stranger.said
            ));
        }
        let unknown =
            Vec::from_iter(unknown.into_iter().filter(|clue| clue.name.is_empty() || !is_nameless));
        let doubt = (!unknown.is_empty()).then(|| {
            format!("was placed by {}, though nobody has {}", listed(&known), listed(&unknown))
        });
        Ok(Owner { student, doubt })
    }

    pub fn label(&self, student: usize) -> String {
        self.key.students[student].student.label()
    }

    /// What a file's path says, and for one from Canvas the number that orders the attempts.
    pub fn in_path(&self, path: &str) -> (Vec<Clue>, Option<u64>) {
        let stem = match path.rsplit_once('.') {
            Some((stem, extension)) if !extension.contains('/') => stem,
            _ => path,
        };
        let (mut clues, mut upload) = (Vec::new(), None);
        for piece in stem.split('/') {
            let fields = Vec::from_iter(piece.split('_').filter(|field| *field != "LATE"));
            let is_number = |field: &str| field.parse::<u64>().is_ok();
            if let Some(at) =
                fields.iter().position(|field| *field == "assignsubmission").filter(|at| *at >= 2)
            {
                // Moodle: `Full Name_123_assignsubmission_file`. The number is not the student's,
                // and with anonymous marking there is no name.
                let clue = self.name("the folder's name", &fields[..at - 1].join(" "));
                let is_anonymous = fields[0] == "Participant";
                if !is_anonymous {
                    clues.push(clue);
                }
                continue;
            }
            if let [name, user, file, _, ..] = fields[..]
                && is_number(user)
                && is_number(file)
                && name.chars().all(|c| c.is_lowercase() || c == '-')
            {
                // Canvas: `lastfirst_4101_456_sheet`. The first number is Canvas's own.
                let by_number = self.key.is_canvas().then(|| self.id("the file's number", user));
                let named = [self.name("the file's name", name)].into_iter().chain(by_number);
                let named = Vec::from_iter(named.filter(Clue::fits_anyone));
                upload = file.parse().ok();
                if !named.is_empty() {
                    clues.extend(named);
                    continue;
                }
            }
            // Up to three words in a row may be a name. A short number may be a week or a copy.
            let parts = Vec::from_iter(
                piece.split(['_', ' ', '-', '(', ')']).filter(|part| !part.is_empty()),
            );
            let runs = (1..=3).flat_map(|length| parts.windows(length).map(|run| run.join(" ")));
            let runs = runs.filter(|run| {
                upload.is_none()
                    && (run.len() >= 4 || !run.chars().all(|c| c.is_ascii_digit() || c == ' '))
            });
            let whole = self.name("the path's", piece);
            match whole.fits_anyone() {
                true => clues.push(whole),
                false => clues.extend(
                    runs.map(|run| self.name("the path's", &run)).filter(Clue::fits_anyone),
                ),
            }
        }
        (clues, upload)
    }
}
