//! Partitions, and lists of them.
//!
//! `10,2` may be one partition or two, and `2^3` may be three twos or one eight. So each way of
//! reading the text is tried, and the size that the partitions should have decides among them.

use super::words::{bare, is_nothing};
use super::{Read, quoted, tidy, within_limit};
use crate::math::partition::Partition;

/// The most copies of a part that an exponent may stand for.
const MOST_COPIES: usize = 1000;
const RAISED: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789"];
/// What may stand between two partitions. The first is the usual reading, in which only a plus
/// sign or a bracket joins parts. Each later one leaves more signs to join them.
const BETWEEN: [&str; 4] = [";=|/&, ", ";=|/&,", ";=|/& ", ";=|/&"];

/// `4+2+1`, `[1, 2, 4]`, `4 2 1`, `1^4 2^2 8`, `421` or `7 = 4+2+1`, which should be of this size.
pub(in crate::exercises) fn partition(text: &str, size: Option<usize>) -> Read<Partition> {
    let whole = bare(text)?;
    // After working such as `3+1 → 2+1+1`, the result is last. A lone number there is its size.
    let sides = Vec::from_iter(whole.split(['=', ':', '→']).map(str::trim));
    let is_sum = |side: &&&str| {
        side.starts_with(|c: char| !c.is_alphabetic()) && side.parse::<u64>().is_err()
    };
    let side = match sides.iter().rfind(is_sum) {
        Some(side) if !whole.contains('→') => side,
        _ => sides[sides.len() - 1],
    };
    one(side, size).map_err(|doubt| doubt.about(&tidy(text).unwrap_or_default()))
}

enum Doubt {
    Unreadable,
    TwoReadings(Partition, Partition),
}

impl Doubt {
    fn about(self, text: &str) -> String {
        match self {
            Self::Unreadable => format!("{} is not a partition such as 4+2+1.", quoted(text)),
            Self::TwoReadings(first, second) => {
                let [first, second] = [first, second].map(|reading| quoted(&reading.to_string()));
                format!("{} could mean {first} or {second}. Write it out as a sum.", quoted(text))
            }
        }
    }
}

fn one(text: &str, size: Option<usize>) -> Result<Partition, Doubt> {
    let is_right_size = |partition: &Partition| Some(partition.size()) == size;
    if let Ok(plain) = text.parse::<Partition>() {
        let digits = text.chars().map(|c| c.to_digit(10)).collect::<Option<Vec<_>>>();
        let run = digits.and_then(|digits| Partition::try_new(digits).ok()).filter(is_right_size);
        return Ok(run.unwrap_or(plain));
    }
    let terms = terms(text).ok_or(Doubt::Unreadable)?;
    let read = |times_first: bool| {
        let copies = terms.iter().map(|&(first, sign, second)| match sign {
            '×' if times_first => (second, first),
            _ => (first, second),
        });
        let copies: Vec<_> = copies.collect();
        let mut copies_left = MOST_COPIES;
        for &(_, count) in &copies {
            copies_left = copies_left.checked_sub(count)?;
        }
        Partition::try_new(copies.into_iter().flat_map(|(part, count)| vec![part; count])).ok()
    };
    match (read(true), read(false)) {
        (Some(first), Some(second)) if first != second => Err(Doubt::TwoReadings(first, second)),
        // The exponents may have been meant as powers.
        (Some(only), _) if size.is_none() || is_right_size(&only) || !text.contains('^') => {
            Ok(only)
        }
        _ => Err(Doubt::Unreadable),
    }
}

/// Each part with its sign and its second number: `2^3`, `2×3`, or `2` as `2^1`.
fn terms(text: &str) -> Option<Vec<(usize, char, usize)>> {
    let (mut plain, mut is_raised) = (String::new(), false);
    for c in text.chars() {
        let lowered = RAISED[0].chars().zip(RAISED[1].chars()).find(|&(raised, _)| raised == c);
        let was_raised = is_raised;
        is_raised = lowered.is_some();
        match (lowered, was_raised) {
            (Some((_, digit)), true) => plain.push(digit),
            (Some((_, digit)), false) => plain.extend(['^', digit]),
            (None, true) => plain.extend([' ', c]),
            (None, false) if "x*·⋅".contains(c) => plain.push('×'),
            (None, false) => plain.push(c),
        }
    }
    // Between powers, a product's sign only separates.
    let plain = if plain.contains('^') { plain.replace(['×', '·'], " ") } else { plain };
    let plain = Vec::from_iter(plain.split('×').map(str::trim))
        .join("×")
        .replace("^{", "^")
        .replace("^(", "^");
    if plain.split('+').any(|piece| piece.trim().is_empty()) {
        return None;
    }
    let term = |word: &str| match word.find(['^', '×']) {
        Some(at) => {
            let sign = word[at..].chars().next()?;
            Some((word[..at].parse().ok()?, sign, word[at + sign.len_utf8()..].parse().ok()?))
        }
        None => Some((word.parse().ok()?, '^', 1)),
    };
    let words = plain.split(|c: char| "+, ()[]{}<>⟨⟩".contains(c)).filter(|word| !word.is_empty());
    words.map(term).collect::<Option<Vec<_>>>().filter(|terms| !terms.is_empty())
}

/// Partitions that should each be of this size, however they and their parts are set apart.
pub(in crate::exercises) fn partitions(text: &str, size: Option<usize>) -> Read<Vec<Partition>> {
    let text = bare(text)?.replace(" and ", "&").replace(",&", "&");
    if is_nothing(&text) || text == "0" {
        return Ok(Vec::new());
    }
    let text = without_labels(&text, size);
    let read = |between: &str| -> Read<Vec<Partition>> {
        let items = within_limit(items(&text, between))?;
        items.iter().map(|item| one(item, size).map_err(|doubt| doubt.about(item))).collect()
    };
    let Some(size) = size else { return read(BETWEEN[0]) };
    let usual = read(BETWEEN[0]);
    let mut readings = Vec::from_iter(BETWEEN.into_iter().filter_map(|between| read(between).ok()));
    readings.extend(usual.as_ref().ok().and_then(|parts| run_together(parts, size)));
    let fitting =
        |list: &[Partition]| list.iter().filter(|partition| partition.size() == size).count();
    let score =
        |list: &Vec<Partition>| (fitting(list) == list.len(), fitting(list), -(list.len() as i64));
    let Some(best) = readings.iter().max_by_key(|reading| score(reading)) else { return usual };
    let is_plain = text.contains(['+', '(', '[']) || readings.iter().all(|reading| reading == best);
    let is_sole = readings.iter().all(|reading| reading == best || score(reading) < score(best));
    match usual {
        _ if is_sole && 2 * fitting(best) > best.len() => Ok(best.clone()),
        Ok(usual) if !is_plain || fitting(&usual) < fitting(best) => Err(format!(
            "It is not clear where each partition of {} ends. Write them as in 3+1, 2+2.",
            quoted(&text)
        )),
        usual => usual,
    }
}

/// Single numbers, taken as parts for as long as they fall short of the size, if that comes out.
fn run_together(numbers: &[Partition], size: usize) -> Option<Vec<Partition>> {
    let (mut list, mut parts) = (Vec::new(), Vec::new());
    for number in numbers {
        let &[part] = number.parts() else { return None };
        parts.push(part);
        if parts.iter().sum::<usize>() == size {
            list.push(Partition::try_new(std::mem::take(&mut parts)).ok()?);
        }
    }
    parts.is_empty().then_some(list)
}

/// Without a bullet, a number such as `3.`, or `12 =`, before each line, or a total after the last.
fn without_labels(text: &str, size: Option<usize>) -> String {
    let text = match text.rsplit_once('(') {
        // Idle words have left only the number of `(8 in total)`, and a space.
        Some((list, total))
            if total.trim_start_matches(|c: char| c.is_ascii_digit()).trim() == ")"
                && total.contains(' ')
                && list.contains('+') =>
        {
            list
        }
        _ => text,
    };
    let size = size.map(|size| size.to_string());
    let is_numbered = |line: &str, number: usize| {
        [".", ")"].iter().any(|mark| line.starts_with(&format!("{number}{mark}")))
    };
    let lines = Vec::from_iter(text.split(';').map(str::trim).filter(|line| !line.is_empty()));
    let all_numbered = lines.iter().zip(1..).all(|(line, number)| is_numbered(line, number));
    let plain = |line: &&str| {
        let line = if all_numbered {
            line.split_once(['.', ')']).map_or(*line, |(_, rest)| rest)
        } else {
            line
        };
        let pieces = line.trim_start_matches(['-', '*', '•', ' ']).split(',');
        let unequated =
            pieces.map(|piece| match Vec::from_iter(piece.split('=').map(str::trim))[..] {
                // In a longer chain, the size is itself one of the partitions.
                [left, sum] | [sum, left]
                    if Some(left) == size.as_deref() && text.matches('=').count() > 1 =>
                {
                    sum
                }
                _ => piece,
            });
        Vec::from_iter(unequated).join(",")
    };
    Vec::from_iter(lines.iter().map(plain)).join(";")
}

/// The pieces between these signs. A sum is one piece, and so is what stands in brackets.
fn items(text: &str, between: &str) -> Vec<String> {
    let depth = |c: char| i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
    let mut levels = text.chars().scan(0, |level, c| {
        *level += depth(c);
        Some(*level)
    });
    // Brackets round the whole belong to the list if they hold brackets or sums.
    let wrapped = text.starts_with(['(', '[', '{'])
        && levels.position(|level| level == 0) == Some(text.chars().count() - 1);
    let inner = if wrapped { &text[1..text.len() - 1] } else { text };
    let text = if inner.contains(['(', '[', '{', '+', ';']) { inner } else { text };

    let (mut items, mut level, mut apart, mut is_exponent) = (Vec::<String>::new(), 0, true, false);
    for c in text.chars() {
        if level <= 0 && (between.contains(c) || apart && ", ".contains(c)) {
            apart = true;
            continue;
        }
        let joins = |c: char| "+×^".contains(c);
        match items.last_mut() {
            Some(item) if !apart || joins(c) || item.ends_with(joins) => item.push(c),
            _ => items.push(c.into()),
        }
        if level <= 0 && depth(c) > 0 {
            is_exponent =
                items.last().is_some_and(|item| item.ends_with("^{") || item.ends_with("^("));
        }
        level += depth(c);
        apart = level <= 0 && depth(c) < 0 && !is_exponent;
    }
    items.iter().map(|item| item.trim_matches([' ', ',']).into()).collect()
}
