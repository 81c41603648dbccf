//! The ways in which a value may be drawn for an invented question.

use anyhow::{Result, ensure};
use ferrers::Rule;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "expected [least, greatest], { among = […] }, { partition = \"n\", rule = \"…\" }, or Rust in quotes"
)]
pub enum Draw {
    Between([i32; 2]),
    Among {
        among: Among,
    },
    Partition {
        partition: Size,
        #[serde(default)]
        rule: String,
    },
    Computed(Size),
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Among {
    Numbers(Vec<i64>),
    Texts(Vec<String>),
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Size {
    Number(i64),
    Rust(String),
}

impl Size {
    fn rust(&self) -> String {
        match self {
            Self::Number(number) => format!("{number}{}", integer_type(*number)),
            Self::Rust(code) => code.clone(),
        }
    }
}

/// The library's sizes are `usize`, so that serves wherever it can.
fn integer_type(least: i64) -> &'static str {
    if least < 0 { "i64" } else { "usize" }
}

impl Draw {
    /// An expression for the value, given a random `u64` in the variable `seed`. What it gives must
    /// never change.
    pub fn rust(&self, seed: &str) -> Result<String> {
        let chosen = |items: Vec<String>| {
            ensure!(!items.is_empty(), "there is nothing to choose among");
            Ok(format!("[{}][({seed} % {}) as usize]", items.join(", "), items.len()))
        };
        match self {
            Self::Between([least, most]) => {
                ensure!(least <= most, "the smaller number must come first");
                let count = i64::from(*most) - i64::from(*least) + 1;
                let rust_type = integer_type((*least).into());
                Ok(format!("{least}{rust_type} + ({seed} % {count}) as {rust_type}"))
            }
            Self::Among { among: Among::Numbers(numbers) } => {
                let rust_type = integer_type(numbers.iter().copied().min().unwrap_or(0));
                chosen(numbers.iter().map(|number| format!("{number}{rust_type}")).collect())
            }
            Self::Among { among: Among::Texts(texts) } => {
                chosen(texts.iter().map(|text| format!("{text:?}")).collect())
            }
            Self::Partition { partition, rule } => {
                drop(rule.parse::<Rule>()?);
                Ok(format!(
                    "ferrers::rule({rule:?}).random({}, {seed})\n\
                     .expect(\"the rule allows no partition of that size\")",
                    partition.rust()
                ))
            }
            Self::Computed(value) => Ok(value.rust()),
        }
    }
}
