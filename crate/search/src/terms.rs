//! Reading the coefficients of a series, from a list or from an OEIS b-file.

use std::path::Path;

use anstream::eprintln;
use anyhow::{Context, Result, ensure};
use ferrers::BigInt;
use ferrers_stored::read_text;

fn integer(text: &str) -> Result<BigInt> {
    let start: String = text.chars().take(30).collect();
    text.replace(['−', '–'], "-")
        .parse()
        .ok()
        .with_context(|| format!("`{start}` is not a whole number"))
}

/// Terms as they are typed or pasted, perhaps in brackets and ending in dots.
pub fn typed(list: &str) -> Result<Vec<BigInt>> {
    let items = list.split(|c: char| c.is_whitespace() || ",;[](){}".contains(c));
    let items: Vec<&str> = items.filter(|item| !item.is_empty()).collect();
    let items = items.strip_suffix(&["..."]).or(items.strip_suffix(&["…"])).unwrap_or(&items);
    let is_group = |item: &&str| item.len() == 3 && item.starts_with('0');
    ensure!(!items.iter().any(is_group), "commas separate the terms, so write 1,000 as 1000");
    items.iter().map(|item| integer(item)).collect()
}

/// The values of a b-file, as a series that starts with its constant term.
pub fn bfile(path: &Path) -> Result<Vec<BigInt>> {
    let (mut first, mut terms) = (None, Vec::new());
    for (number, line) in (1..).zip(read_text(path, 100)?.lines()) {
        let place = || format!("{}, line {number}", path.display());
        let line = line.split('#').next().unwrap_or_default();
        let fields: Vec<&str> = line
            .split(|c: char| c.is_whitespace() || "\u{1a}\u{200b}".contains(c))
            .filter(|field| !field.is_empty())
            .collect();
        if fields.is_empty() {
            continue;
        }
        ensure!(
            fields.len() == 2,
            "{}: a line must be an index and a value, with a space between",
            place()
        );
        let index = integer(fields[0]).with_context(place)?;
        let expected = first.get_or_insert_with(|| index.clone()).clone() + terms.len();
        ensure!(
            index == expected,
            "{}: there is a gap, since index {index} stands where {expected} should",
            place()
        );
        terms.push(integer(fields[1]).with_context(place)?);
    }
    let first = first.with_context(|| format!("{} has no terms", path.display()))?;
    if first == BigInt::ZERO {
        return Ok(terms);
    }
    // From index 1, it may be q times a product, or counts that leave out the empty partition.
    let with_one = [vec![1.into()], terms.clone()].concat();
    let repeats = |terms: &[BigInt]| {
        ferrers::Product::try_of(&terms[..terms.len().min(200)])
            .is_ok_and(|product| product.period().is_some())
    };
    if first == 1.into() && !repeats(&terms) && repeats(&with_one) {
        eprintln!(
            "note: the file starts at index 1, and shows a period only with a constant term 1 put before it, so that was done"
        );
        return Ok(with_one);
    }
    let advice = if first == 1.into() {
        "; if the constant term is missing, add the line `0 1`"
    } else {
        ""
    };
    eprintln!(
        "note: the file starts at index {first}, and its first value is taken as the constant term{advice}"
    );
    Ok(terms)
}
