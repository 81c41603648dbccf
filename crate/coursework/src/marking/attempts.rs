//! Putting one student's attempts in order.

/// When something was handed in, as numbers to compare. A date such as 10/1/26 has two readings,
/// with the day first and with the month first, and either may be impossible.
#[derive(Clone, Default)]
pub struct When([Option<Vec<u64>>; 2]);

const MONTHS: [&str; 12] = [
    "jan ene gen",
    "feb fev",
    "mar",
    "apr avr abr",
    "may mai mag mei",
    "jun juin giu",
    "jul juil lug",
    "aug aou ago",
    "sep set",
    "oct okt ott out",
    "nov",
    "dec dez dic",
];

impl When {
    pub fn of(numbers: Vec<u64>) -> Self {
        let known = Some(numbers).filter(|numbers| !numbers.is_empty());
        Self([known.clone(), known])
    }

    /// A file's own record of when it was saved, in seconds, is surer than anything but an upload's number.
    pub fn or_saved_at(self, seconds: Option<u64>) -> Self {
        let is_numbered = self.0[0].as_ref().is_some_and(|numbers| numbers.len() == 1);
        match seconds {
            Some(seconds) if !is_numbered => Self::of(vec![seconds / 60, seconds % 60]),
            _ => self,
        }
    }

    /// `2026/10/01 10:00`, `10/1/26 2:05 PM`, `1 October 2026 10:05`, or an attempt's number.
    pub fn read(text: &str) -> Self {
        let pieces = text.split(|c: char| !c.is_ascii_digit());
        let mut numbers = Vec::from_iter(pieces.filter_map(|piece| piece.parse::<u64>().ok()));
        let words = crate::names::words(&text.replace(|c: char| c.is_ascii_digit(), " "));
        let month_of = |word: &String| {
            let is_named = |starts: &str| starts.split(' ').any(|start| word.starts_with(start));
            MONTHS.into_iter().position(is_named).map(|index| index as u64 + 1)
        };
        // The last, since a weekday such as `mardi` may come first.
        let named = words.iter().rev().find_map(month_of);
        if let Some(month) = named.filter(|_| !numbers.is_empty()) {
            numbers.insert(1, month);
        }
        let has = |word: &str| {
            words.concat().contains(word)
                && words.iter().any(|written| written == word || word.starts_with(written.as_str()))
        };
        if let Some(hour) =
            numbers.get_mut(3).filter(|hour| **hour <= 12 && (has("am") || has("pm")))
        {
            *hour = *hour % 12 + if has("pm") { 12 } else { 0 };
        }
        match numbers[..] {
            [first @ ..=31, second, year, ref time @ ..] => {
                let read = |month: u64, day: u64| {
                    (month <= 12).then(|| [&[year, month, day], time].concat())
                };
                let day_first = read(second, first);
                Self([
                    day_first.clone(),
                    if named.is_some() { day_first } else { read(first, second) },
                ])
            }
            _ => Self::of(numbers),
        }
    }
}

/// Which is the latest, if that is certain.
pub fn latest(times: &[&When]) -> Option<usize> {
    let by_reading = |reading: usize| {
        let all = times.iter().map(|when| when.0[reading].as_ref()).collect::<Option<Vec<_>>>()?;
        let last = all.iter().max()?;
        let winners = Vec::from_iter((0..all.len()).filter(|&index| all[index] == *last));
        // An upload's number, a count of minutes and a date cannot be compared.
        let scale = |numbers: &[u64]| (numbers.len() == 1, numbers.len() == 2 && numbers[0] > 9999);
        let is_alike = all.iter().all(|numbers| scale(numbers) == scale(last));
        let is_certain = winners.len() == 1 && is_alike;
        Some(is_certain.then_some(winners[0]))
    };
    match [0, 1].map(by_reading) {
        [Some(first), Some(second)] => first.filter(|_| first == second),
        [first, second] => first.or(second).flatten(),
    }
}
