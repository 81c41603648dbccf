//! `count`, `table`, `list` and `compare`.

use std::io::Write;
use std::process::ExitCode;

use anstream::eprintln;
use anyhow::{Context, Result};
use clap::Args;
use ferrers::Rule;

use crate::number::whole;
use crate::progress::with_spinner;
use crate::tables::Format;

/// The arguments `N [RULE]`.
#[derive(Args)]
struct Question {
    /// The number to partition
    #[arg(value_parser = whole, allow_negative_numbers = true)]
    n: u64,
    /// A rule in quotes; `ferrers --help` lists the clauses
    #[arg(allow_hyphen_values = true, value_parser = rule_text)]
    rule: Option<String>,
}

impl Question {
    fn rule(&self) -> Result<Rule> {
        read_rule(self.rule.as_deref().unwrap_or_default())
    }
}

/// A rule may begin with a minus sign, as `-2 <= rank <= 2` does, but a mistyped option is no rule.
pub fn rule_text(text: &str) -> Result<String, &'static str> {
    let after_sign = text.strip_prefix('-').unwrap_or_default();
    match after_sign.starts_with(|next: char| next == '-' || next.is_alphabetic()) {
        true => Err("there is no such option, and it is not a rule"),
        false => Ok(text.into()),
    }
}

/// The rule, after any note on what it means.
pub fn read_rule(text: &str) -> Result<Rule> {
    let rule: Rule = text.parse()?;
    rule.notes().iter().for_each(|note| eprintln!("note: {note}"));
    Ok(rule)
}

/// Print the number of partitions of N
#[derive(Args)]
#[command(after_help = "Examples:\n  ferrers count 1,000\n  ferrers count 140 \"gap >= 2\"\n  \
                        ferrers count 10^18 \"at most 5 parts\" --mod 1000")]
pub struct Count {
    #[command(flatten)]
    question: Question,
    /// Print the remainder on division by M
    #[arg(long = "mod", value_name = "M", value_parser = whole, allow_negative_numbers = true)]
    modulus: Option<u64>,
}

impl Count {
    pub fn run(self, out: &mut impl Write) -> Result<()> {
        let (n, rule) = (self.question.n, self.question.rule()?);
        let count = with_spinner("Counting", || match self.modulus {
            Some(modulus) => rule.try_count_mod(n, modulus).map(|remainder| remainder.to_string()),
            None => rule.try_count(n).map(|count| ferrers::to_decimal(&count)),
        })?;
        Ok(writeln!(out, "{count}")?)
    }
}

/// Print the number of partitions of each n from 0 to N
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ferrers table 100 --mod 5\n  ferrers table 20 odd --format csv"
)]
pub struct Table {
    #[command(flatten)]
    question: Question,
    /// Print the remainders on division by M
    #[arg(long = "mod", value_name = "M", value_parser = whole, allow_negative_numbers = true)]
    modulus: Option<u64>,
    /// How to write the table
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

impl Table {
    pub fn run(self, out: &mut impl Write) -> Result<()> {
        const HEADINGS: [&str; 2] = ["n", "value"];
        let (n, rule) = (self.question.n, self.question.rule()?);
        if let Some(modulus) = self.modulus {
            let table = with_spinner("Counting", || rule.try_table_mod(n, modulus))?;
            return Ok(self.format.write(out, HEADINGS, table.iter().enumerate())?);
        }
        let table = with_spinner("Counting", || rule.try_table(n))?;
        Ok(self.format.write(out, HEADINGS, table.iter().enumerate())?)
    }
}

/// Print the partitions of N, one to a line, in reverse lexicographic order
#[derive(Args)]
#[command(
    after_help = "Examples:\n  ferrers list 7 distinct\n  ferrers list 1000 \"gap >= 2\" --limit 5"
)]
pub struct List {
    #[command(flatten)]
    question: Question,
    /// Stop after K partitions
    #[arg(long, value_name = "K", value_parser = whole, allow_negative_numbers = true)]
    limit: Option<u64>,
}

impl List {
    pub fn run(self, out: &mut impl Write) -> Result<()> {
        let rule = self.question.rule()?;
        let listing = with_spinner("Preparing the list", || rule.try_list(self.question.n))?;
        for (_, partition) in (0..self.limit.unwrap_or(u64::MAX)).zip(listing) {
            writeln!(out, "{partition}")?;
        }
        Ok(())
    }
}

/// Exit with 0 if two rules have the same counts, or with 1 and the first n where they differ
#[derive(Args)]
#[command(after_help = "Examples:\n  ferrers compare distinct odd --to 1000\n  \
                        ferrers compare \"gap >= 3\" \"parts mod 6 in {1,5}\" --to 50")]
pub struct Compare {
    /// A rule in quotes; "" allows every partition
    #[arg(value_name = "RULE", allow_hyphen_values = true, value_parser = rule_text)]
    first: String,
    /// Another
    #[arg(value_name = "RULE", allow_hyphen_values = true, value_parser = rule_text)]
    second: String,
    /// The last n to compare
    #[arg(long, value_name = "N", value_parser = whole, allow_negative_numbers = true)]
    to: u64,
}

impl Compare {
    pub fn run(self, out: &mut impl Write) -> Result<ExitCode> {
        let first = read_rule(&self.first).context("in the first rule")?;
        let second = read_rule(&self.second).context("in the second rule")?;
        let comparison = with_spinner("Comparing", || first.try_compare(&second, self.to))?;
        writeln!(out, "{comparison}")?;
        Ok(ExitCode::from(u8::from(!comparison.agrees())))
    }
}
