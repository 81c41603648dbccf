//! Numbers, and lists of them.

use num_bigint::BigInt;

use super::words::{bare, is_nothing};
use super::{Read, quoted, tidy, within_limit};

const UNITS: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen \
    fourteen fifteen sixteen seventeen eighteen nineteen";
const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";

/// `1024`, `1,024`, `1.024`, `1 024`, `1024.0`, `1.024E+03`, `p(4, 7) = 11`, `there are 11 ways`,
/// or `eleven`.
pub(in crate::exercises) fn number(text: &str) -> Read<BigInt> {
    let whole = bare(text)?;
    let sides = Vec::from_iter(whole.split(['=', ':', '→']).map(str::trim));
    let mut values = sides.iter().filter_map(|side| numeral(side));
    let (value, last) = (values.next(), sides[sides.len() - 1]);
    // In `7 = 4+3` the answer is not the 7.
    let ends_well = numeral(last).is_some() || sides.len() == 2 && is_name(last);
    match value.filter(|value| ends_well && values.all(|other| other == *value)) {
        Some(value) => Ok(value),
        None => Err(format!("{} is not a whole number.", quoted(&tidy(text)?))),
    }
}

/// `2.5`, `3e8`, or `x ≈ 2.5`.
pub(in crate::exercises) fn decimal(text: &str) -> Read<f64> {
    let whole = bare(text)?;
    let last = whole.rsplit(['=', '≈']).next().unwrap_or_default().trim();
    match last.parse::<f64>() {
        Ok(found) if found.is_finite() => Ok(found),
        _ => Err(format!("{} is not a number such as 2.5 or 3e8.", quoted(&tidy(text)?))),
    }
}

/// `n`, or `p(4, 7)`.
fn is_name(text: &str) -> bool {
    let (name, arguments) = text.split_once('(').unwrap_or((text, ")"));
    name.chars().count() == 1
        && name.starts_with(char::is_alphabetic)
        && arguments.find(')') == Some(arguments.len().saturating_sub(1))
}

pub(super) fn numeral(text: &str) -> Option<BigInt> {
    let unwrap = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    let text = [('{', '}'), ('(', ')'), ('[', ']')].into_iter().find_map(unwrap).unwrap_or(text);
    let text = text.trim().trim_start_matches('+');
    scientific(text).or_else(|| grouped(text)).or_else(|| spelt(text))
}

fn grouped(text: &str) -> Option<BigInt> {
    let whole = [".0", ".00", ",0", ",00"].into_iter().find_map(|zeros| text.strip_suffix(zeros));
    let groups: Vec<&str> = whole.unwrap_or(text).split([',', '.', ' ', '_', '\'', '’']).collect();
    // `5.000` could be five or five thousand.
    let is_clear = groups[1..].iter().all(|group| group.len() == 3) && !text.ends_with(".000");
    groups.concat().parse().ok().filter(|_| is_clear)
}

/// As a spreadsheet writes it.
fn scientific(text: &str) -> Option<BigInt> {
    let (mantissa, power) = text.split_once(['e', 'E'])?;
    let (units, decimals) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let decimals = decimals.trim_end_matches('0');
    let zeros = usize::from(power.parse::<u8>().ok()?).checked_sub(decimals.len())?;
    format!("{units}{decimals}{}", "0".repeat(zeros)).parse().ok().filter(|_| !units.is_empty())
}

/// In English, below a hundred.
fn spelt(text: &str) -> Option<BigInt> {
    let place =
        |words: &str, word: &str| words.split_whitespace().position(|listed| listed == word);
    let tens = |word: &str| Some(20 + 10 * place(TENS, word)?);
    let value = match text.split_once(['-', ' ']) {
        Some((first, second)) => {
            tens(first)? + place(UNITS, second).filter(|units| (1..10).contains(units))?
        }
        None if is_nothing(text) => 0,
        None => place(UNITS, text).or_else(|| tens(text))?,
    };
    Some(value.into())
}

/// Numbers in order, between commas, semicolons, bars or spaces. Any labels, as in `a = 5, b = 7`,
/// give the order.
pub(in crate::exercises) fn numbers(text: &str) -> Read<Vec<BigInt>> {
    let text = bare(text)?;
    if is_nothing(&text) {
        return Ok(Vec::new());
    }
    let joined = Vec::from_iter(text.split('=').map(str::trim)).join("=");
    let mut items = within_limit(items(&joined))?;
    if items.iter().all(|item| item.get(1..2) == Some("=")) {
        items.sort_by_key(|item| item.chars().next());
    }
    items.into_iter().map(number).collect()
}

pub(super) fn items(text: &str) -> Vec<&str> {
    let items = text.trim_matches(['(', ')', '[', ']', '{', '}']).split([',', ';', '|', ' ', '&']);
    items.filter(|item| !["", "and"].contains(item)).collect()
}
