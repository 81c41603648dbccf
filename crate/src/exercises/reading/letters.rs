//! Answers that name lettered choices, or fill lettered blanks.

use num_bigint::BigInt;

use super::number::{items, numeral};
use super::partition::partitions;
use super::words::{bare, is_nothing};
use super::{Read, quoted, tidy};
use crate::math::partition::Partition;

pub(in crate::exercises) fn letter_of(index: usize) -> char {
    char::from(b'a' + index as u8)
}

fn index_of(letter: char, count: usize) -> Option<usize> {
    (0..count).find(|&index| letter_of(index) == letter)
}

/// The one choice that is named by its letter, as `b` or `option (B)`, or is copied out, or both.
pub(in crate::exercises) fn choice(text: &str, choices: &[String]) -> Read<usize> {
    let squeezed =
        |text: &str| Some(tidy(text).ok()?.to_lowercase().replace([' ', '(', ')', '.', ':'], ""));
    let (whole, typed) = (squeezed(text), squeezed(&bare(text)?));
    let names = |&index: &usize| {
        let (letter, written) = (letter_of(index), squeezed(&choices[index]).unwrap_or_default());
        let forms = [letter.to_string(), format!("{letter}{written}"), written];
        [&whole, &typed].into_iter().flatten().any(|answer| forms.contains(answer))
    };
    match Vec::from_iter((0..choices.len()).filter(names))[..] {
        [only] => Ok(only),
        _ => Err(format!("{} is not the letter of one choice.", quoted(&tidy(text)?))),
    }
}

/// The positions of the choices that are named, by letter or in full, or as `all except b`.
pub(in crate::exercises) fn choices(text: &str, choices: &[Partition]) -> Read<Vec<usize>> {
    let (said, text) = (tidy(text)?.to_lowercase(), bare(text)?);
    let says_all = said.split(|c: char| !c.is_alphabetic()).any(|word| word == "all");
    let excepted = ["except", "but"].into_iter().find_map(|word| text.strip_prefix(word));
    match excepted.or(text.is_empty().then_some("")) {
        Some(others) if says_all => {
            let others = named(others.trim(), choices)?;
            Ok((0..choices.len()).filter(|index| !others.contains(index)).collect())
        }
        _ if is_nothing(&text) => Ok(Vec::new()),
        _ if text.is_empty() => Err(format!("{} is not one of the choices.", quoted(&said))),
        _ => named(&text, choices),
    }
}

fn named(text: &str, choices: &[Partition]) -> Read<Vec<usize>> {
    let stray = |item: &str| format!("{} is not one of the choices.", quoted(item));
    let (mut lettered, mut written) = (Vec::new(), Vec::new());
    // Letters may be run together, as in `acd`.
    for word in text.split(|c: char| !c.is_alphabetic()).filter(|word| *word != "and") {
        let indices = word.chars().map(|letter| index_of(letter, choices.len()));
        lettered.extend(indices.collect::<Option<Vec<_>>>().ok_or_else(|| stray(word))?);
    }
    if !text.contains(|c: char| c.is_ascii_digit()) {
        let is_plain = text.chars().all(|c| c.is_alphabetic() || "()[]{},;.&+/ '\"".contains(c));
        return if is_plain { Ok(lettered) } else { Err(stray(text)) };
    }
    let mut sums = text.replace(" and ", ";");
    for letter in (0..choices.len()).map(letter_of) {
        for label in [
            format!("({letter})"),
            format!("{letter})"),
            format!("{letter}."),
            format!("{letter}:"),
            letter.into(),
        ] {
            sums = sums.replace(&label, ";");
        }
    }
    for partition in partitions(&sums, choices.first().map(Partition::size))? {
        let Some(index) = choices.iter().position(|choice| *choice == partition) else {
            return Err(stray(&partition.to_string()));
        };
        written.push(index);
    }
    // In `b) 7+3`, the letter and the sum must agree.
    if text.contains(')')
        && !lettered.is_empty()
        && written.iter().any(|index| !lettered.contains(index))
    {
        return Err(format!("The letters and the sums in {} do not agree.", quoted(text)));
    }
    Ok([lettered, written].concat())
}

/// The number in each of these blanks, if it is filled: `3, ?, 15`, or `a = 3, (c) 15`.
pub(in crate::exercises) fn entries(text: &str, blanks: usize) -> Read<Vec<Option<BigInt>>> {
    let text = bare(text)?.replace(" and ", ",");
    let value =
        |item: &str| match item.trim_matches([' ', ',', ';', '.', '|', '(', '[', ']', '{', '}']) {
            "" | "?" | "-" | "—" | "_" | "x" | "blank" => Ok(None),
            item => numeral(item)
                .map(Some)
                .ok_or_else(|| format!("{} is not a whole number.", quoted(item))),
        };
    let label = |(at, c): (usize, char)| {
        let is_alone = !text[..at].ends_with(char::is_alphanumeric)
            && !text[at + c.len_utf8()..].starts_with(char::is_alphabetic);
        Some((at, index_of(c, blanks).filter(|_| is_alone)?))
    };
    let labels = Vec::from_iter(text.char_indices().filter_map(label));
    let Some(&(start, _)) = labels.first() else {
        // Two commas together leave a blank between them.
        let entries =
            text.split(',').map(|entry| if entry.trim().is_empty() { "?" } else { entry });
        let text = Vec::from_iter(entries).join(",");
        let found = items(&text);
        if found.len() != blanks {
            let numbers = if found.len() == 1 { "number" } else { "numbers" };
            return Err(format!(
                "There are {blanks} letters, and you have {} {numbers}.",
                found.len()
            ));
        }
        return found.into_iter().map(value).collect();
    };
    if text[..start].contains(char::is_alphanumeric) {
        return Err(format!("{} has a number with no letter.", quoted(&text)));
    }
    let (mut filled, ends) = (vec![None; blanks], labels.iter().skip(1).map(|&(at, _)| at));
    for (&(at, index), end) in labels.iter().zip(ends.chain([text.len()])) {
        let item = text[at + 1..end].trim_start_matches([')', ']', '.', ':', '=', '→', ' ']);
        // No entry is negative, so this is a dash.
        let found = value(item.trim_start_matches(['-', ' ']))?;
        if filled[index].is_some() && filled[index] != found {
            return Err(format!("There are two numbers for {}.", letter_of(index)));
        }
        filled[index] = found;
    }
    Ok(filled)
}
