//! HTML that is kept from mdBook and put into its pages afterwards.
//!
//! Markdown would read the stars and underscores in a formula or an output as emphasis, and the
//! search index would fill with axis labels and three copies of every formula.

use anyhow::{Context, Result};

const OPEN: &str = "<span data-slot=\"";

/// The HTML that is waiting for its places.
#[derive(Default)]
pub struct Slots(Vec<String>);

impl Slots {
    /// Returns the mark to write in place of `html`. The search index sees the `words`.
    pub fn reserve(&mut self, html: String, words: &str) -> String {
        self.0.push(html);
        let plain = |c: char| match c {
            c if c.is_ascii_punctuation() => format!("&#{};", u32::from(c)),
            '\n' => " ".into(),
            c => c.into(),
        };
        format!(
            "{OPEN}{}\">{}</span>",
            self.0.len() - 1,
            words.chars().map(plain).collect::<String>()
        )
    }

    /// Replaces each mark in a page by its HTML.
    pub fn fill(&self, page: &str) -> Result<String> {
        let mut pieces = page.split(OPEN);
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (html, rest) =
                self.split_mark(piece).context("mdBook changed the mark of a formula or output")?;
            filled.extend([html, rest]);
        }
        Ok(filled)
    }

    /// For the text that follows [`OPEN`], the mark's HTML and all that comes after the mark.
    fn split_mark<'a>(&'a self, piece: &'a str) -> Option<(&'a str, &'a str)> {
        let (number, rest) = piece.split_once('"')?;
        let html = self.0.get(number.parse::<usize>().ok()?)?;
        let (_words, rest) = rest.split_once("</span>")?;
        Some((html, rest))
    }
}
