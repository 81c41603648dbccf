//! The value of a formula, typed as it would be written: `k(2k − 1)`, `2^(n-1)`, `⌊n/2⌋ + 1`.
//!
//! Division is exact. `mod`, and a product with no sign, bind as `×` does.

use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::Zero;

use crate::exercises::reading::quoted;

/// In characters. It also bounds the depth of brackets.
const LONGEST: usize = 200;
const MOST_BITS: u64 = 4000;
const LARGEST_ARGUMENT: i64 = 200;

const RAISED: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵐᵏ", "0123456789+-nmk"];
/// Each sign, and what it stands for.
const SPELLINGS: &str = "**→^ ×→* ·→* ⋅→* ÷→/ %→mod ½→(1/2) ⌊→floor( ⌋→) ⌈→ceil( ⌉→) \
    {→( }→) [→( ]→) p_mn→p q_mn→q $→";

/// How it is written, as `p(m, n)`, and its value.
pub(super) type Function = (&'static str, fn(&[i64]) -> BigInt);

pub(super) enum Fault {
    /// A sentence for the reader.
    Unread(String),
    /// What the formula does at these values, as in "divides by 0".
    Undefined(&'static str),
}

type Value = Result<Ratio<BigInt>, Fault>;

const TOO_LARGE: Fault = Fault::Undefined("makes a number that is far too large");

/// Anything before an `=`, such as `f(n)`, is passed over.
pub(super) fn value(text: &str, variables: &[(char, i64)], functions: &[Function]) -> Value {
    if text.chars().count() > LONGEST {
        return Err(Fault::Unread(format!("A formula may have at most {LONGEST} characters.")));
    }
    let text = plain(text.rsplit('=').next().unwrap_or_default());
    let mut reader = Reader { text: &text, rest: &text, variables, functions };
    let value = reader.sum()?;
    if reader.peek().is_some() { Err(reader.stuck()) } else { Ok(value) }
}

/// One spelling for each sign, and a `^` for what is raised.
fn plain(text: &str) -> String {
    let lowered = |c: &char| {
        let mut pairs = RAISED[0].chars().zip(RAISED[1].chars());
        pairs.find(|(raised, _)| raised == c).map(|(_, lowered)| lowered)
    };
    let letters = Vec::from_iter(text.chars());
    let runs = letters.chunk_by(|a, b| lowered(a).is_some() == lowered(b).is_some());
    let written = |run: &[char]| match run.iter().map(lowered).collect::<Option<String>>() {
        Some(exponent) => format!("^({exponent})"),
        None => run.iter().collect(),
    };
    let spellings = SPELLINGS.split(' ').filter_map(|pair| pair.split_once('→'));
    spellings.fold(runs.map(written).collect(), |text: String, (old, new)| text.replace(old, new))
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    variables: &'a [(char, i64)],
    functions: &'a [Function],
}

impl Reader<'_> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self, sign: &str) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn stuck(&mut self) -> Fault {
        Fault::Unread(match self.peek() {
            None => "The formula stops too soon. Is a bracket still open?".into(),
            Some(_) => format!("The formula cannot be read from {} on.", quoted(self.rest)),
        })
    }

    fn sum(&mut self) -> Value {
        let mut total = self.product()?;
        loop {
            total = bounded(match () {
                _ if self.take("+") => total + self.product()?,
                _ if self.take("-") => total - self.product()?,
                _ => return Ok(total),
            })?;
        }
    }

    fn product(&mut self) -> Value {
        let mut total = self.power()?;
        loop {
            let is_factor = self.peek().is_some_and(|c| c.is_alphabetic() || c == '(');
            total = bounded(match () {
                _ if self.take("/") => total / divisor(self.power()?)?,
                _ if self.take("mod") => {
                    let modulus = divisor(self.power()?)?;
                    total.clone() - (total / modulus.clone()).floor() * modulus
                }
                _ if is_factor || self.take("*") => total * self.power()?,
                _ => return Ok(total),
            })?;
        }
    }

    fn power(&mut self) -> Value {
        if self.take("-") {
            return Ok(-self.power()?);
        }
        let base = self.atom()?;
        if !self.take("^") {
            return Ok(base);
        }
        let exponent = whole(self.power()?, "has an exponent that is not a whole number")?;
        let times = u32::try_from(exponent.unsigned_abs()).or(Err(TOO_LARGE))?;
        if (bits(&base) - 1) * u64::from(times) > MOST_BITS {
            return Err(TOO_LARGE);
        }
        let base = if exponent < 0 { divisor(base)?.recip() } else { base };
        Ok(Ratio::new_raw(base.numer().pow(times), base.denom().pow(times)))
    }

    fn atom(&mut self) -> Value {
        match self.peek() {
            _ if self.take("floor") => Ok(self.bracket()?.floor()),
            _ if self.take("ceiling") || self.take("ceil") => Ok(-(-self.bracket()?).floor()),
            Some('0'..='9') => self.number(),
            Some(letter) if letter.is_alphabetic() => self.named(letter),
            _ => self.bracket(),
        }
    }

    fn bracket(&mut self) -> Value {
        let inner = if self.take("(") { self.sum()? } else { return Err(self.stuck()) };
        if self.take(")") { Ok(inner) } else { Err(self.stuck()) }
    }

    fn number(&mut self) -> Value {
        let rest = self.rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let text = &self.rest[..self.rest.len() - rest.len()];
        let (units, decimals) = text.split_once('.').unwrap_or((text, ""));
        let digits = format!("{units}{decimals}").parse().map_err(|_| self.stuck())?;
        self.rest = rest;
        Ok(Ratio::new(digits, BigInt::from(10).pow(decimals.len() as u32)))
    }

    fn named(&mut self, letter: char) -> Value {
        let word = self.word();
        self.rest = &self.rest[letter.len_utf8()..];
        let variable = self.variables.iter().find(|(name, _)| name.eq_ignore_ascii_case(&letter));
        if let Some(&(_, value)) = variable {
            return Ok(BigInt::from(value).into());
        }
        if !self.functions.iter().any(|(name, _)| name.starts_with(letter)) || !self.take("(") {
            return Err(self.not_allowed(&word));
        }
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.take(",") {
            arguments.push(whole(self.sum()?, "gives a fraction to a function")?);
        }
        if !self.take(")") {
            return Err(self.stuck());
        }
        let fits =
            |name: &str| name.starts_with(letter) && name.split(',').count() == arguments.len();
        match (self.functions.iter().find(|(name, _)| fits(name)), &arguments[..]) {
            (None, _) => {
                Err(self
                    .not_allowed(&format!("{letter}({})", vec!["…"; arguments.len()].join(", "))))
            }
            (_, [..0, _]) => {
                Err(Fault::Undefined("has a function whose first argument is negative"))
            }
            _ if arguments.iter().any(|&argument| argument > LARGEST_ARGUMENT) => Err(TOO_LARGE),
            (Some((_, function)), _) => Ok(function(&arguments).into()),
        }
    }

    /// The whole of the word that is being read, since `nk` is a product and `number` is not.
    fn word(&self) -> String {
        let is_inside = |c: char| c.is_alphabetic() || c == '_';
        let start =
            self.text[..self.text.len() - self.rest.len()].trim_end_matches(is_inside).len();
        self.text[start..].chars().take_while(|&c| is_inside(c)).collect()
    }

    fn not_allowed(&self, what: &str) -> Fault {
        let letters = self.variables.iter().map(|(letter, _)| letter.to_string());
        let functions = self.functions.iter().map(|(name, _)| name.to_string());
        let names = Vec::from_iter(letters.chain(functions));
        Fault::Unread(format!(
            "This formula cannot have {}. It may use {}, numbers, + − * / ^, mod and floor(…).",
            quoted(what),
            names.join(", ")
        ))
    }
}

fn bits(value: &Ratio<BigInt>) -> u64 {
    value.numer().bits().max(value.denom().bits())
}

fn bounded(value: Ratio<BigInt>) -> Value {
    if bits(&value) > 2 * MOST_BITS { Err(TOO_LARGE) } else { Ok(value) }
}

fn divisor(value: Ratio<BigInt>) -> Value {
    if value.is_zero() { Err(Fault::Undefined("divides by 0")) } else { Ok(value) }
}

fn whole(value: Ratio<BigInt>, otherwise: &'static str) -> Result<i64, Fault> {
    match value.is_integer() {
        true => i64::try_from(value.numer()).or(Err(TOO_LARGE)),
        false => Err(Fault::Undefined(otherwise)),
    }
}
