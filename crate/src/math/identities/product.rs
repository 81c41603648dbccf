//! Euler's algorithm: from a series to the exponents of its product, and back.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::period::Period;
use crate::error::{Error, OrRefuse, Result};
use crate::limits::{PRODUCT_BITS, PRODUCT_ORDER};
use crate::math::rule::Rule;
use crate::math::series::Series;
use crate::math::series::recurrence::solve;
use crate::watch::{Tool, note};

/// The product of (1 − q^m)^(−a_m) for m from 1 to some order, which is at most 10,000.
///
/// Every series of integers that starts with 1 is such a product, in exactly one way. Any other is its
/// [first term](Self::first_term) times such a series, if its first coefficient divides the rest. Both
/// directions take about order²/2 multiplications.
///
/// ```
/// use ferrers::prelude::*;
/// let product = Product::of(&rule("gap >= 2").series(30));
/// assert_eq!(product.exponents()[..5], [1, 0, 0, 1, 0].map(big));
/// assert_eq!(product.to_rule(), Some(rule("parts mod 5 in {1,4}")));
/// assert_eq!(product.to_pochhammer().unwrap(), "1/(q, q^4; q^5)_∞");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Product {
    exponents: Vec<BigInt>,
    /// The coefficient and the power by which the product is multiplied.
    first_term: (BigInt, usize),
}

impl Product {
    /// The product with the exponents a₁, a₂, ….
    ///
    /// # Panics
    /// If there are more than 10,000.
    #[track_caller]
    pub fn new(exponents: impl IntoIterator<Item = impl Into<BigInt>>) -> Self {
        note(Tool::Series);
        let exponents = PRODUCT_ORDER.collect(exponents.into_iter().map(Into::into)).or_refuse();
        Self { exponents, first_term: (1.into(), 0) }
    }

    /// The product that equals a series, as far as the series is known.
    ///
    /// # Panics
    /// If the series is 0, its first coefficient does not divide the rest, it has over 10,000 more, or
    /// the exponents grow past 20,000 bits.
    #[track_caller]
    pub fn of(series: &Series) -> Self {
        Self::try_of(series.coefficients()).or_refuse()
    }

    /// As [`of`](Self::of), from the coefficients b₀, b₁, …, but returns the error.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!(Product::try_of(&p_table(4)), Ok(Product::new([1, 1, 1, 1])));
    /// assert!(Product::try_of(&[big(2), big(1)]).is_err());
    /// ```
    pub fn try_of(coefficients: &[BigInt]) -> Result<Self> {
        note(Tool::Series);
        let power = coefficients.iter().take_while(|coefficient| coefficient.is_zero()).count();
        let Some(lead) = coefficients.get(power) else {
            return Err(Error::invalid("the series has no term but 0, and so is not a product"));
        };
        PRODUCT_ORDER.allow(coefficients.len() - 1 - power)?;
        let is_indivisible = |&coefficient: &&BigInt| !(coefficient % lead).is_zero();
        if let Some(odd) = coefficients.iter().find(is_indivisible) {
            return Err(Error::invalid(format!(
                "the series is not a product with whole exponents: its first coefficient, {lead}, does \
                 not divide {odd}"
            )));
        }
        let b = Vec::from_iter(coefficients[power..].iter().map(|coefficient| coefficient / lead));
        // With c(n) the sum of d·a(d) over the divisors of n, n·b(n) = Σ c(j)·b(n − j).
        let (mut divisors, mut exponents) = (vec![BigInt::ZERO; b.len()], Vec::new());
        solve(&b, 0, |n, known| {
            let c = &b[n] * n - known;
            PRODUCT_BITS.allow_so_far(c.bits())?;
            if n > 0 {
                let share = &c - &divisors[n];
                divisors.iter_mut().step_by(n).skip(1).for_each(|sum| *sum += &share);
                exponents.push(share / n);
            }
            Ok(c)
        })?;
        Ok(Self { exponents, first_term: (lead.clone(), power) })
    }

    /// The coefficient and the power of the series' first term, which multiplies the product.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let product = Product::of(&rule("length = 2").series(6));
    /// assert_eq!((product.first_term(), product.exponents()), ((big(1), 2), &[1, 1, 0, 0].map(big)[..]));
    /// ```
    pub fn first_term(&self) -> (BigInt, usize) {
        self.first_term.clone()
    }

    /// The first term, unless it is 1.
    fn factor(&self) -> Option<String> {
        let (lead, power) = &self.first_term;
        let lead = match lead.to_string() {
            one if *power > 0 && lead.magnitude().is_one() => one.replace('1', ""),
            other => other,
        };
        let term = match power {
            0 => lead,
            1 => lead + "q",
            _ => format!("{lead}q^{power}"),
        };
        (term != "1").then_some(term)
    }

    /// The exponents, starting with a₁.
    pub fn exponents(&self) -> &[BigInt] {
        &self.exponents
    }

    /// The product multiplied out, with its first term, as far as it is known.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!(Product::new([-1; 20]).series(), euler_product(20));
    /// ```
    ///
    /// # Panics
    /// If the coefficients grow past 20,000 bits.
    #[track_caller]
    pub fn series(&self) -> Series {
        let ((lead, power), order) = (&self.first_term, self.exponents.len());
        let product = Series::from_exponents(self.exponents.iter().cloned(), order);
        let scaled = product.coefficients().iter().map(|coefficient| coefficient * lead);
        Series::new(std::iter::repeat_n(BigInt::ZERO, *power).chain(scaled), order + power)
    }

    /// The pattern in the exponents, if there are enough of them to show one.
    pub fn period(&self) -> Option<Period> {
        Period::of(&self.exponents)
    }

    /// A rule that restricts each size of part separately and has this generating function, if the
    /// pattern gives one. It looks for parts that are free, or used at most 1, 2 or 3 times.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let mirrored = Rule::any().such_that("mirrored", |x| x.conjugate() == *x);
    /// assert_eq!(Product::of(&mirrored.series(24)).to_rule(), Some(rule("distinct, odd")));
    /// ```
    pub fn to_rule(&self) -> Option<Rule> {
        let limited = |d: usize| {
            // A part m that is used fewer than d times gives (1 − q^dm)/(1 − q^m).
            let mut allowed = self.exponents.clone();
            for m in 1..=allowed.len() / d {
                let exponent = allowed[m - 1].clone();
                allowed[d * m - 1] += exponent;
            }
            let repeats =
                if d == 2 { Rule::any().distinct() } else { Rule::any().repeats_at_most(d - 1) };
            Some(repeats.and(&sizes_rule(&allowed)?))
        };
        let rule = sizes_rule(&self.exponents).or_else(|| (2..=4).find_map(limited));
        rule.filter(|_| self.factor().is_none())
    }

    /// The pattern in q-Pochhammer notation, where (a; q)_∞ = (1 − a)(1 − aq)(1 − aq²)⋯ and
    /// (a, b; q)_∞ = (a; q)_∞ (b; q)_∞.
    pub fn to_pochhammer(&self) -> Option<String> {
        let period = self.period()?;
        let q = |m: usize| if m == 1 { "q".into() } else { format!("q^{m}") };
        let side = |sign: i32| {
            let with = |power: BigInt, factor: String| match power * sign {
                power if power <= BigInt::ZERO => None,
                power if power.is_one() => Some(factor),
                power => Some(format!("{factor}^{power}")),
            };
            let single =
                |m: usize| with(&self.exponents[m - 1] - period.at(m), format!("(1 - {})", q(m)));
            let mut powers = period.exponents().to_vec();
            powers.sort();
            powers.dedup();
            let symbol = |power: BigInt| {
                let bases: Vec<String> =
                    (1..=period.length()).filter(|&m| *period.at(m) == power).map(q).collect();
                with(power, format!("({}; {})_∞", bases.join(", "), q(period.length())))
            };
            (1..period.start())
                .filter_map(single)
                .chain(powers.into_iter().filter_map(symbol))
                .collect::<Vec<_>>()
        };
        let above = Vec::from_iter(self.factor().into_iter().chain(side(-1))).join(" ");
        let above = if above.is_empty() { "1".into() } else { above };
        Some(match &side(1)[..] {
            [] => above,
            [only] => format!("{above}/{only}"),
            several => format!("{above}/({})", several.join(" ")),
        })
    }
}

/// The rule that allows the sizes whose entry is 1, if the rest are 0 and there is a pattern.
fn sizes_rule(allowed: &[BigInt]) -> Option<Rule> {
    let is_bit = |entry: &BigInt| entry.is_zero() || entry.is_one();
    let period = Period::of(allowed).filter(|_| allowed.iter().all(is_bit))?;
    let early = |entry: fn(&BigInt) -> bool| -> Vec<usize> {
        (1..period.start()).filter(|&m| entry(&allowed[m - 1]) && !entry(period.at(m))).collect()
    };
    let (extra, missing, modulus) =
        (early(BigInt::is_one), early(BigInt::is_zero), period.length());
    let (inside, outside): (Vec<usize>, Vec<usize>) =
        (0..modulus).partition(|&rest| period.at(modulus + rest).is_one());
    let rule = match inside[..] {
        [] => return Some(Rule::any().parts_in(extra)),
        _ if !extra.is_empty() => return None,
        _ if outside.is_empty() => Rule::any(),
        [1] if modulus == 2 => Rule::any().odd(),
        [0] if modulus == 2 => Rule::any().even(),
        _ if outside.len() < inside.len() => Rule::any().parts_mod_not_in(modulus, outside),
        _ => Rule::any().parts_mod_in(modulus, inside),
    };
    Some(if missing.is_empty() { rule } else { rule.parts_not_in(missing) })
}

/// What the exponents show, in a few lines.
impl fmt::Display for Product {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.exponents.len();
        if let Some(term) = self.factor() {
            writeln!(f, "The series is {term} times the product with these exponents.")?;
        }
        match self.period() {
            Some(period) => write!(f, "{period}")?,
            None if count <= Period::LEAST_EVIDENCE => {
                return write!(f, "There are too few terms to tell whether the exponents repeat.");
            }
            None => write!(
                f,
                "These {count} exponents show no period. One above {} would need more terms.",
                (count / 2).min(count - Period::LEAST_EVIDENCE)
            )?,
        }
        self.to_pochhammer().iter().try_for_each(|text| write!(f, "\nAs a product: {text}"))?;
        self.to_rule().iter().try_for_each(|rule| write!(f, "\nAs a rule: `{}`", rule.name()))
    }
}
