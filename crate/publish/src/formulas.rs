//! Typesetting `$…$` and `$$…$$` with KaTeX.

use std::sync::LazyLock;

use anyhow::{Result, bail};
use katex::{KatexContext, Settings};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::chapter::{Chapter, Piece};
use crate::slots::Slots;

static KATEX: LazyLock<KatexContext> = LazyLock::new(KatexContext::default);

/// Fails on the first bad formula in a chapter, giving its line.
pub fn check(chapter: &Chapter) -> Result<()> {
    for piece in chapter.blocks.iter().flat_map(|block| &block.pieces) {
        if let Piece::Prose(prose, line) = piece {
            typeset(prose, (&chapter.name, *line), &mut Slots::default())?;
        }
    }
    Ok(())
}

/// The Markdown with each formula moved to a slot. `origin` is its file's name and first line.
pub(crate) fn typeset(markdown: &str, origin: (&str, usize), slots: &mut Slots) -> Result<String> {
    let place =
        |at: usize| format!("{}.md:{}", origin.0, origin.1 + markdown[..at].matches('\n').count());
    let options = Options::ENABLE_MATH | Options::ENABLE_TABLES;
    let (mut result, mut copied, mut in_code) = (String::new(), 0, false);
    for (event, mut range) in Parser::new_ext(markdown, options).into_offset_iter() {
        let (tex, display) = match event {
            Event::InlineMath(tex) => (tex, false),
            Event::DisplayMath(tex) => (tex, true),
            Event::Start(Tag::CodeBlock(_)) | Event::End(TagEnd::CodeBlock) => {
                in_code = !in_code;
                continue;
            }
            Event::Text(text) if text.contains('$') && !in_code => {
                if text.starts_with('$') && markdown[..range.start].ends_with('\\') {
                    continue;
                }
                bail!("{}: a formula's `$` or brace has no partner", place(range.start))
            }
            _ => continue,
        };
        // Punctuation joins the formula before it, or it could begin the next line.
        let mut source = tex.to_string();
        if let Some(mark) =
            markdown[range.end..].chars().next().filter(|&c| !display && ".,;:?".contains(c))
        {
            source += &format!("\\text{{{mark}}}");
            range.end += 1;
        }
        // Braces keep a short formula on one line. A plus sign is set about twice as wide as a digit.
        if !display && tex.len() + tex.matches('+').count() <= 26 {
            source = format!("{{{source}}}");
        }
        let settings = Settings::builder().display_mode(display).build();
        match katex::render_to_string(&KATEX, &source, &settings) {
            Ok(html) => {
                result += &markdown[copied..range.start];
                result +=
                    &slots.reserve(html, if display || tex.contains('\\') { "…" } else { &tex });
                copied = range.end;
            }
            Err(error) => bail!("{}: bad formula `{tex}`: {error}", place(range.start)),
        }
    }
    Ok(result + &markdown[copied..])
}
