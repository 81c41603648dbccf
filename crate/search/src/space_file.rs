//! The TOML file that describes a space.

use std::path::Path;

use anyhow::{Context, Result};
use ferrers::{SearchOptions, Space};
use ferrers_stored::{check_format, place_of, read_toml};
use serde::Deserialize;
use toml::Spanned;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: Option<u32>,
    #[serde(default)]
    always: Vec<Spanned<String>>,
    #[serde(default)]
    maybe: Vec<Spanned<String>>,
    confirm_to: Option<usize>,
    max_period: Option<usize>,
}

/// The space in a file, and how to search it.
pub fn read(path: &Path) -> Result<(Space, SearchOptions)> {
    let (file, text): (File, _) = read_toml(path)?;
    check_format(file.format.unwrap_or(1), path)?;
    let mut space = Space::new();
    for (patterns, optional) in [(file.always, false), (file.maybe, true)] {
        for pattern in patterns {
            space = space
                .try_with(pattern.get_ref(), optional)
                .with_context(|| place_of(path, &text, pattern.span()))?;
        }
    }
    let mut options = SearchOptions::default();
    options.confirm_to = file.confirm_to.unwrap_or(options.confirm_to);
    options.max_period = file.max_period.unwrap_or(options.max_period);
    Ok((space, options))
}
