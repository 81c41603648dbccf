//! Which column holds what: by its heading, by its contents, or as the teacher says.

use std::str::FromStr;

use anyhow::{Context, Error, Result, bail};

use super::Row;
use super::headings::{Purpose, Role, role_of};
use crate::names::folded;

/// What a flag may call each role, besides `Q1`, `Q2` and so on.
const ROLES: [(&str, Role); 10] = [
    ("id", Role::Id),
    ("sis-id", Role::SisId),
    ("login", Role::User),
    ("sis-login", Role::SisLogin),
    ("email", Role::Email),
    ("name", Role::Name),
    ("first", Role::First),
    ("last", Role::Last),
    ("section", Role::Section),
    ("time", Role::Time),
];

/// A column that the teacher has named, as in `id=Candidate`, `Q3=F` or `ignore=ID`.
#[derive(Clone)]
pub struct Chosen {
    role: Option<Role>,
    /// Its heading, or its letter.
    column: String,
}

impl FromStr for Chosen {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (word, column) =
            text.split_once('=').context("write it as WHAT=HEADING, as in id=Candidate")?;
        let word = word.trim().to_lowercase();
        let question =
            word.strip_prefix('q').and_then(|number| number.parse().ok()).map(Role::Question);
        let named = ROLES.iter().find(|(name, _)| *name == word).map(|&(_, role)| role);
        let role = named.or(question);
        if role.is_none() && word != "ignore" {
            let names = ROLES.map(|(name, _)| name).join(", ");
            bail!("a column may be {names}, ignore, or Q1, Q2 and so on");
        }
        Ok(Self { role, column: column.trim().into() })
    }
}

impl Chosen {
    pub(super) fn names(&self, heading: &str) -> bool {
        !folded(heading).is_empty() && folded(heading) == folded(&self.column)
    }
}

struct Column {
    /// Empty if the table has none.
    heading: String,
    /// With its rank among the columns of that role.
    role: Option<(Role, usize)>,
    is_chosen: bool,
}

pub struct Columns(Vec<Column>);

/// `A`, `B`, … `AA`, as a spreadsheet has them.
fn letter(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letter(index / 26 - 1)) }
}

impl Columns {
    fn of(columns: impl IntoIterator<Item = (String, Option<(Role, usize)>)>) -> Self {
        Self(
            columns
                .into_iter()
                .map(|(heading, role)| Column { heading, role, is_chosen: false })
                .collect(),
        )
    }

    pub(super) fn of_bare_list() -> Self {
        Self::of([(String::new(), Some((Role::Name, 0)))])
    }

    pub(super) fn headed(headings: &[String], purpose: Purpose) -> Self {
        let role = |heading: &String| role_of(heading, purpose).map(|(ranked, _)| ranked);
        let mut columns = Self::of(headings.iter().map(|heading| (heading.clone(), role(heading))));
        // `Name` beside `Vorname` is the last name, and `Nombre` beside `Apellidos` the first.
        let half = match [Role::First, Role::Last].map(|role| columns.has(role)) {
            [true, false] => Role::Last,
            [false, true] => Role::First,
            _ => Role::Name,
        };
        for column in &mut columns.0 {
            if ["name", "nom", "nombre", "nome", "naam"].contains(&folded(&column.heading).as_str())
            {
                column.role = Some((half, 0));
            }
        }
        // Microsoft Forms numbers its responses, under the heading `ID`.
        if purpose == Purpose::Work
            && columns.0.len() > 2
            && matches!(columns.0[2].role, Some((Role::Time, _)))
            && columns.0[1].role.is_none()
        {
            columns.drop_bare_id();
        }
        columns.drop_outranked_questions();
        columns
    }

    /// Of the columns for one question, keeps only those of the best rank.
    fn drop_outranked_questions(&mut self) {
        let ranked = Vec::from_iter(self.0.iter().filter_map(|column| column.role));
        for column in &mut self.0 {
            if let Some((role @ Role::Question(_), rank)) = column.role
                && ranked.iter().any(|&(other, other_rank)| other == role && other_rank < rank)
            {
                column.role = None;
            }
        }
    }

    /// For rows with no headings, if one column is plainly of ids or addresses, and others of names.
    pub(super) fn guessed(rows: &[Row]) -> Option<Self> {
        let is_address =
            |cell: &str| cell.contains('@') && !cell.contains([' ', ',', ';', '\t', '|']);
        let has_digit = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
        let is_id = |cell: &str| {
            has_digit(cell) && cell.chars().all(|c| c.is_alphanumeric() || "-_/".contains(c))
        };
        let is_name = |cell: &str| cell.contains(char::is_alphabetic) && !has_digit(cell);
        let role = |index: usize| {
            let cells = || rows.iter().map(move |row| row.get(index));
            if cells().all(is_address) {
                Some(Role::Email)
            } else if cells().all(is_id) {
                Some(Role::Id)
            } else if cells().all(is_name) {
                Some(Role::Name)
            } else {
                None
            }
        };
        let mut roles = Vec::from_iter((0..rows.first()?.cells.len()).map(role));
        let count = |wanted: Role| roles.iter().filter(|role| **role == Some(wanted)).count();
        let (ids, addresses, names) = (count(Role::Id), count(Role::Email), count(Role::Name));
        if ids > 1
            || addresses > 1
            || names > 2
            || ids + addresses == 0
            || ids + addresses + names < 2
        {
            return None;
        }
        if names == 2 {
            let name_roles = roles.iter_mut().filter(|role| **role == Some(Role::Name));
            for (role, half) in name_roles.zip([Role::First, Role::Last]) {
                *role = Some(half);
            }
        }
        Some(Self::of(roles.into_iter().map(|role| (String::new(), role.map(|role| (role, 0))))))
    }

    /// What the teacher says replaces what was guessed, for that column and for that role.
    pub(super) fn choose(&mut self, file: &str, chosen: &[Chosen]) -> Result<()> {
        for choice in chosen {
            let by_letter =
                || (0..702).find(|&index| letter(index).eq_ignore_ascii_case(&choice.column));
            let is_headed = self.0.iter().any(|column| !column.heading.is_empty());
            let index = self.0.iter().position(|column| choice.names(&column.heading));
            let Some(index) =
                index.or_else(|| by_letter().filter(|&index| !is_headed || index < self.0.len()))
            else {
                let all = Vec::from_iter((0..self.0.len()).map(|index| self.label(index)));
                bail!("{file} has no column `{}`. It has {}", choice.column, all.join(", "));
            };
            self.0.resize_with(self.0.len().max(index + 1), || Column {
                heading: String::new(),
                role: None,
                is_chosen: false,
            });
            for other in self.0.iter_mut().filter(|other| !other.is_chosen) {
                let is_replaced = |role| {
                    Some(role) == choice.role
                        || role == Role::Name
                            && matches!(choice.role, Some(Role::First | Role::Last))
                };
                other.role = other.role.filter(|old| !is_replaced(old.0));
            }
            (self.0[index].role, self.0[index].is_chosen) =
                (choice.role.map(|role| (role, 0)), true);
        }
        Ok(())
    }

    /// Whether it has Canvas's columns, in which `ID` is Canvas's own number.
    pub fn are_canvas(&self) -> bool {
        let headed = |name: &str| self.0.iter().any(|column| folded(&column.heading) == name);
        let is_bare_id = |column: &Column| {
            folded(&column.heading) == "id" && matches!(column.role, Some((Role::Id, _)))
        };
        let has_others = self.has(Role::SisId)
            || self.has(Role::SisLogin)
            || headed("student") && headed("section");
        self.0.iter().any(is_bare_id) && has_others
    }

    /// Stops using a column that is headed just `ID`, unless the teacher has chosen it.
    pub fn drop_bare_id(&mut self) {
        for column in &mut self.0 {
            if folded(&column.heading) == "id" && !column.is_chosen {
                column.role = None;
            }
        }
    }

    /// The columns that have this role, the best first.
    pub fn with(&self, role: Role) -> Vec<usize> {
        let rank = |index: &usize| self.0[*index].role.filter(|&(held, _)| held == role);
        let mut found = Vec::from_iter((0..self.0.len()).filter(|index| rank(index).is_some()));
        found.sort_by_key(rank);
        found
    }

    pub fn has(&self, role: Role) -> bool {
        !self.with(role).is_empty()
    }

    pub fn roles(&self) -> impl Iterator<Item = (usize, Role)> {
        self.0.iter().enumerate().filter_map(|(index, column)| Some((index, column.role?.0)))
    }

    pub(super) fn name_students(&self) -> bool {
        self.roles().any(|(_, role)| role < Role::Section)
    }

    /// The first cell that is filled in, among the columns of these roles, with single spaces.
    pub fn first(&self, row: &Row, roles: &[Role]) -> String {
        let mut cells = roles.iter().flat_map(|&role| self.with(role)).map(|index| row.get(index));
        Vec::from_iter(cells.find(|cell| !cell.is_empty()).unwrap_or_default().split_whitespace())
            .join(" ")
    }

    /// The row's whole name, from one column or from two.
    pub fn name(&self, row: &Row) -> String {
        match [Role::Name, Role::First, Role::Last].map(|role| self.first(row, &[role])) {
            [name, ..] if !name.is_empty() => name,
            // The column that seemed to be half of the name has all of it.
            [_, part, whole] | [_, whole, part]
                if whole.contains(' ') && whole.split([' ', ',']).any(|word| word == part) =>
            {
                whole
            }
            [_, first, last] => format!("{first} {last}").trim().into(),
        }
    }

    pub fn label(&self, index: usize) -> String {
        match self.0.get(index).map_or("", |column| column.heading.as_str()) {
            "" => format!("column {}", letter(index)),
            heading => format!("`{}`", crate::names::shortened(heading)),
        }
    }

    pub(super) fn used(&self) -> String {
        let say = |(index, role): (usize, Role)| {
            let word = match role {
                Role::Question(number) => format!("Q{number}"),
                Role::Comment(_) => return None,
                _ => ROLES.iter().find(|&&(_, named)| named == role)?.0.into(),
            };
            let is_plain = folded(&self.0[index].heading) == folded(&word);
            Some(if is_plain { word } else { format!("{word} from {}", self.label(index)) })
        };
        format!("read {}", Vec::from_iter(self.roles().filter_map(say)).join(", "))
    }

    /// Those that have something in them, and no role.
    pub fn unused(&self, rows: &[Row]) -> Vec<String> {
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let is_unused = |&index: &usize| {
            self.0.get(index).is_none_or(|column| column.role.is_none())
                && rows.iter().any(|row| !row.get(index).is_empty())
        };
        (0..width).filter(is_unused).map(|index| self.label(index)).collect()
    }
}
