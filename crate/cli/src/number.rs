//! Whole numbers as people type them.

/// Reads `1000`, `1,000`, `1_000`, `1e3`, `2.5e3`, `10^3`, `2*10^3` or `10^9+7`.
pub fn whole(text: &str) -> Result<u64, String> {
    let plain = text.trim().to_lowercase().replace("**", "^").replace("e+", "e").replace('−', "-");
    if plain.starts_with('-') {
        return Err("it cannot be negative".into());
    }
    let value =
        expression(&plain).ok_or("it must be a whole number, such as 1000, 1,000, 1e6 or 10^6")?;
    u64::try_from(value).map_err(|_| "it is too large: no limit here is above 2^64 - 1".into())
}

/// A product of factors. If there is a power among them, a number may be added or taken away.
fn expression(text: &str) -> Option<u128> {
    let sign_at = if text.contains('^') { text.find(['+', '-']) } else { None };
    let (factors, adjustment) = text.split_at(sign_at.unwrap_or(text.len()));
    let mut product = 1_u128;
    for written in factors.split(['*', '×']) {
        product = product.saturating_mul(factor(written)?);
    }
    match adjustment.split_at_checked(1) {
        Some(("+", more)) => Some(product.saturating_add(digits(more)?)),
        Some((_, less)) => product.checked_sub(digits(less)?),
        None => Some(product),
    }
}

fn factor(text: &str) -> Option<u128> {
    let exponent = |text: &str| Some(u32::try_from(digits(text)?).unwrap_or(u32::MAX));
    if let Some((base, power)) = text.split_once('^') {
        return Some(digits(base)?.saturating_pow(exponent(power)?));
    }
    let Some((mantissa, power)) = text.split_once('e') else { return digits(text) };
    let (units, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let shift = exponent(power)?.checked_sub(u32::try_from(decimals.len()).ok()?)?;
    Some(digits(&format!("{units}{decimals}"))?.saturating_mul(10_u128.saturating_pow(shift)))
}

/// Digits, perhaps in groups of three. `1,5` is refused, since it may mean one and a half.
fn digits(text: &str) -> Option<u128> {
    let groups: Vec<&str> = text.trim().split([',', '_', ' ', '\u{a0}', '\u{202f}']).collect();
    let all = groups.concat();
    let well_formed = !groups[0].is_empty() && groups[1..].iter().all(|group| group.len() == 3);
    (well_formed && all.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| all.parse().unwrap_or(u128::MAX))
}
