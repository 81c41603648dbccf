//! What a heading means, in the main European languages.

use crate::names::{folded, words};

/// What a table is for, which decides how boldly its headings are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    ClassList,
    /// Answers or marks, by question.
    Work,
}

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Id,
    /// Canvas's name for the school's own id.
    SisId,
    User,
    SisLogin,
    Email,
    Name,
    First,
    Last,
    Section,
    Time,
    Question(usize),
    Comment(usize),
}

/// Headings, folded. Where several columns have one role, the first that is filled in counts.
const HEADINGS: [(Role, &str); 10] = [
    (
        Role::Id,
        "id idnumber studentid studentnumber studentno userid candidatenumber registrationnumber \
         rollnumber idnummer matrikelnummer matrikelnr matrikel numerodidentification \
         numeroetudiant numerodetudiant netudiant identifiant matricule numerodeid identificador \
         matricula numerodematricula dni nia matricola codiceidentificativo numerodeidentificacao \
         numerodealuno studentnummer leerlingnummer studienummer numerid numerindeksu nrindeksu \
         numeralbumu nralbumu",
    ),
    (Role::SisId, "sisuserid sisid"),
    (
        Role::User,
        "username login anmeldename benutzername nomdutilisateur nombredeusuario usuario nomeutente \
         nomedeutilizador nomedeusuario gebruikersnaam nazwauzytkownika anvandarnamn",
    ),
    (Role::SisLogin, "sisloginid"),
    (
        Role::Email,
        "emailaddress email mail emailadresse adresseemail adressemail courriel adressedecourriel \
         correo correoelectronico direcciondecorreo direcciondecorreoelectronico indirizzoemail \
         postaelettronica enderecodeemail emailadres adresemail epost epostadress",
    ),
    (
        Role::Name,
        "student name fullname studentname names vollstandigername nom nomcomplet etudiant eleve \
         nomprenom nometprenom nombre nombrecompleto alumno estudiante nombreyapellidos \
         apellidosynombre nome nomecompleto studente cognomeenome nomeecognome aluno naam \
         volledigenaam imieinazwisko nazwiskoiimie namn navn",
    ),
    (
        Role::First,
        "firstname givenname forename first vorname prenom nombres primeironome nomeproprio \
         voornaam imie fornamn fornavn",
    ),
    (
        Role::Last,
        "lastname surname familyname last nachname familienname nomdefamille apellidos apellido \
         cognome sobrenome apelido achternaam nazwisko efternamn etternavn efternavn",
    ),
    (Role::Section, "section"),
    (
        Role::Time,
        "completiontime completed submitted timestamp zeitstempel beendet fertigstellungszeit \
         horodateur termine heuredefin marcatemporal finalizado horadefinalizacion \
         informazionicronologiche completato carimbodedatahora tijdstempel voltooid \
         sygnaturaczasowa tidsstampel attempt date",
    ),
];

/// Words that come before a question's number. Moodle has a column of each sort, of which the first
/// holds the answer.
const ANSWER_WORDS: &str =
    "response answer antwort reponse respuesta risposta resposta antwoord odpowiedz svar";
const QUESTION_WORDS: &str = "q question problem exercise frage aufgabe exercice pregunta ejercicio \
    domanda esercizio pergunta questao vraag opgave pytanie zadanie fraga uppgift";
/// Words after the number, in a column that is not the answer.
const BESIDE: &str = "score feedback points grade mark marks";

/// The role of a heading with its rank among those of that role, and whether it is sure enough to
/// show that its row has the headings.
pub(super) fn role_of(heading: &str, purpose: Purpose) -> Option<((Role, usize), bool)> {
    let whole = folded(heading);
    let known = HEADINGS.iter().find_map(|&(role, names)| {
        Some((role, names.split_whitespace().position(|name| name == whole)?))
    });
    match (known, purpose) {
        (Some((Role::Time, _)), Purpose::ClassList) | (None, Purpose::ClassList) => None,
        (Some(known), _) => Some((known, known.0 < Role::Section)),
        (None, Purpose::Work) => {
            let is_worded = heading.starts_with(char::is_alphabetic);
            let asked = || Some(((asked_of_student(heading)?, usize::MAX), false));
            question(heading).map(|ranked| (ranked, is_worded)).or_else(asked)
        }
    }
}

/// `Q6 (one letter)`, `Question 1`, `Antwort 2`, `3`, or `4. Find the conjugate`.
fn question(heading: &str) -> Option<(Role, usize)> {
    let (before, rest) = heading.split_at(heading.find(|c: char| c.is_ascii_digit())?);
    let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let (number, word) = (rest[..rest.len() - after.len()].parse().ok()?, folded(before));
    let is_among = |list: &str, word: &str| list.split_whitespace().any(|listed| listed == word);
    let rank = match word.as_str() {
        word if is_among(ANSWER_WORDS, word) => 0,
        word if is_among(QUESTION_WORDS, word) => 1,
        "" if number <= 100 && (after.is_empty() || after.starts_with(['.', ')', ':'])) => 2,
        _ => return None,
    };
    let last = words(after).pop().unwrap_or_default();
    match after.trim_end() {
        _ if folded(after) == "comment" => Some((Role::Comment(number), 0)),
        // `Q3b` and `Q1.2` are parts of a question of someone else's.
        _ if after.trim_start_matches('.').starts_with(char::is_alphanumeric) => None,
        text if is_among(BESIDE, &last) && (text.ends_with(']') || folded(text) == last) => None,
        _ => Some((Role::Question(number), rank)),
    }
}

/// A form's own wording, such as `What is your student ID?`. A wrong guess is only one more clue.
fn asked_of_student(heading: &str) -> Option<Role> {
    let words = words(heading);
    let has = |list: &str| list.split(' ').any(|wanted| words.iter().any(|word| word == wanted));
    match () {
        _ if !has("your student") => None,
        _ if has("email mail") => Some(Role::Email),
        _ if has("id") || has("student") && has("number") => Some(Role::Id),
        _ if has("first given") && has("name") && !has("last") => Some(Role::First),
        _ if has("surname") || has("last family") && has("name") && !has("first") => {
            Some(Role::Last)
        }
        _ => has("name").then_some(Role::Name),
    }
}
