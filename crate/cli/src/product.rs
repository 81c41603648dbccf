//! `ferrers product`: Euler's algorithm.

use std::io::Write;
use std::path::PathBuf;

use anstream::eprintln;
use anyhow::{Result, ensure};
use clap::{ArgGroup, Args};
use ferrers::BigInt;
use ferrers_search::terms::{bfile, typed};

use crate::counting::{read_rule, rule_text};
use crate::number::whole;
use crate::progress::with_spinner;
use crate::tables::Format;

/// Without `--to`, a long list of terms is cut here.
const USUAL_ORDER: usize = 1000;
/// How far beyond `--to` a rule's first partition is looked for.
const FIRST_BY: usize = 200;

/// How many terms are 0 before any is not.
fn zeros(terms: &[BigInt]) -> usize {
    terms.iter().take_while(|term| **term == BigInt::ZERO).count()
}

/// Print the exponents a_m for which a series is the product of (1 - q^m)^(-a_m)
#[derive(Args)]
#[command(
    group = ArgGroup::new("series").required(true),
    after_help = "Examples:\n  ferrers product \"gap >= 2\" --to 30\n  ferrers product --terms 1,1,1,2,2,3,4,5,6,8,10,12"
)]
pub struct Product {
    /// A rule, whose counts make the series
    #[arg(group = "series", requires = "to", allow_hyphen_values = true, value_parser = rule_text)]
    rule: Option<String>,
    /// The coefficients, from the constant term, between commas or spaces
    #[arg(long, value_name = "LIST", group = "series", allow_hyphen_values = true)]
    terms: Option<String>,
    /// An OEIS b-file of the coefficients
    #[arg(long, value_name = "FILE", group = "series")]
    bfile: Option<PathBuf>,
    /// The last m [default: as far as the terms go, up to 1000]
    #[arg(long, value_name = "N", value_parser = whole, allow_negative_numbers = true)]
    to: Option<u64>,
    /// How to write the table
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

impl Product {
    pub fn run(self, out: &mut impl Write) -> Result<()> {
        ensure!(self.to.is_none_or(|to| to <= 10_000), "--to is too large: the limit is 10,000");
        let mut terms = match (&self.rule, &self.terms, &self.bfile) {
            (_, Some(list), _) => typed(list)?,
            (_, _, Some(path)) => bfile(path)?,
            (rule, ..) => {
                let rule = read_rule(rule.as_deref().unwrap_or_default())?;
                let to = self.to.unwrap_or(0) as usize;
                // The exponents begin after the first count that is not 0.
                with_spinner("Counting", || {
                    let counts = rule.try_table(to)?;
                    match zeros(&counts) {
                        0 => Ok(counts),
                        all if all > to => {
                            rule.try_table(to + zeros(&rule.try_table(to + FIRST_BY)?))
                        }
                        some => rule.try_table(to + some),
                    }
                })?
            }
        };
        let first = zeros(&terms);
        ensure!(
            first < terms.len().max(1),
            "every term to {} is 0, so there is no product",
            first.max(1) - 1
        );
        ensure!(terms.len() >= first + 2, "there are too few terms: the first exponent needs two");
        let known = terms.len() - 1 - first;
        let order = self.to.map_or(known.min(USUAL_ORDER), |to| to as usize);
        ensure!(
            order <= known,
            "there are too few terms for --to {order}: they reach only to {known}"
        );
        if self.to.is_none() && order < known {
            eprintln!("note: only the terms to {order} are used; --to asks for more");
        }
        terms.truncate(first + order + 1);
        let product = with_spinner("Factoring", || ferrers::Product::try_of(&terms))?;
        self.format.write(out, ["m", "exponent"], (1..).zip(product.exponents()))?;
        out.flush()?;
        eprintln!("{product}");
        Ok(())
    }
}
