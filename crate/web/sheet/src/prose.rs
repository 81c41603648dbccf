//! People's own words, in which formulas are typeset and everything else stays text.

use std::ops::Range;
use std::sync::LazyLock;

use katex::{KatexContext, Settings};

static KATEX: LazyLock<KatexContext> = LazyLock::new(KatexContext::default);

/// In bytes. With [`DEEPEST`], it keeps a formula within any stack.
const LONGEST: usize = 1500;
const DEEPEST: usize = 12;
const MOST_FORMULAS: usize = 500;

/// What opens a formula and what closes it, and whether it stands on a line of its own.
const DELIMITERS: [(&str, &str, bool); 4] =
    [("$$", "$$", true), ("$", "$", false), ("\\(", "\\)", false), ("\\[", "\\]", true)];
/// These need no delimiters, and LaTeX allows them none.
const ENVIRONMENTS: [&str; 6] = ["align", "align*", "equation", "equation*", "gather", "gather*"];
/// Commands that KaTeX knows, and that define, link, load or hide something.
const REFUSED: &str = "def gdef edef xdef let futurelet global long newcommand renewcommand \
    providecommand expandafter noexpand href url includegraphics htmlClass htmlId htmlStyle htmlData \
    verb char message errmessage show";

/// A formula that KaTeX has accepted, and so can do nothing else in LaTeX or in a page.
pub struct Formula<'a> {
    /// Without its delimiters.
    pub tex: &'a str,
    /// Whether it stands on a line of its own.
    pub is_display: bool,
    html: String,
}

impl Formula<'_> {
    /// For the body of a document that uses amsmath and amssymb.
    pub fn latex(&self) -> String {
        match self.is_display {
            true if environment(self.tex).is_some() => self.tex.into(),
            true => format!("\\[{}\\]", self.tex),
            false => format!("${}$", self.tex),
        }
    }
}

enum Piece<'a> {
    Text(String),
    Formula(Formula<'a>),
}

/// Text in which LaTeX may stand between `$…$`, `$$…$$`, `\(…\)` or `\[…\]`.
pub struct Prose<'a> {
    pieces: Vec<Piece<'a>>,
    /// Why each formula that was left as text could not be typeset.
    pub faults: Vec<String>,
}

impl<'a> Prose<'a> {
    /// Finds and typesets the formulas.
    pub fn new(text: &'a str) -> Self {
        let (mut pieces, mut faults, mut done) = (Vec::new(), Vec::new(), 0);
        let words = |text: &str| Piece::Text(text.replace("\\$", "$"));
        for (place, tex, is_display) in found(text).take(MOST_FORMULAS) {
            match typeset(tex, is_display) {
                Ok(html) => {
                    // A displayed formula breaks the line itself.
                    let breaks: &[char] = if is_display { &['\n', '\r', ' '] } else { &[] };
                    pieces.push(words(
                        text[done.min(place.start)..place.start].trim_end_matches(breaks),
                    ));
                    pieces.push(Piece::Formula(Formula { tex: tex.trim(), is_display, html }));
                    done = text.len() - text[place.end..].trim_start_matches(breaks).len();
                }
                Err(why) => faults.push(format!("`{}`: {why}", &text[place])),
            }
        }
        pieces.push(words(&text[done..]));
        Self { pieces, faults }
    }

    /// Each stretch of words and each formula, set in its own way.
    pub fn set(
        &self,
        set_words: impl Fn(&str) -> String,
        set_formula: impl Fn(&Formula) -> String,
    ) -> String {
        let piece = |piece: &Piece| match piece {
            Piece::Text(text) => set_words(text),
            Piece::Formula(formula) => set_formula(formula),
        };
        self.pieces.iter().map(piece).collect()
    }

    /// It needs KaTeX's styles if it has the class `katex`.
    pub fn html(&self) -> String {
        self.set(escape, |formula| formula.html.clone())
    }
}

/// Text as HTML, with its line breaks.
pub fn escape(text: &str) -> String {
    let signs = [
        ("&", "&amp;"),
        ("<", "&lt;"),
        (">", "&gt;"),
        ("\"", "&quot;"),
        ("\r", ""),
        ("\n", "<br>"),
    ];
    signs.into_iter().fold(text.into(), |text: String, (sign, entity)| text.replace(sign, entity))
}

/// Where the formulas stand, with their delimiters, whether or not they can be typeset.
pub fn formula_places(text: &str) -> Vec<Range<usize>> {
    found(text).map(|(place, ..)| place).collect()
}

fn environment(text: &str) -> Option<&str> {
    let name = text.strip_prefix("\\begin{")?;
    ENVIRONMENTS
        .into_iter()
        .find(|known| name.strip_prefix(known).is_some_and(|rest| rest.starts_with('}')))
}

fn found(text: &str) -> impl Iterator<Item = (Range<usize>, &str, bool)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at + text[at..].find(['$', '\\'])?;
            let rest = &text[start..];
            let near = &rest[..rest.floor_char_boundary(LONGEST)];
            if let Some((length, tex, is_display)) = opening(near) {
                at = start + length;
                return Some((start..at, tex, is_display));
            }
            at = start + 1 + usize::from(rest.starts_with("\\$") || rest.starts_with("\\\\"));
        }
    })
}

/// The formula with which this text begins: its whole length, its LaTeX, and whether it is displayed.
fn opening(text: &str) -> Option<(usize, &str, bool)> {
    if let Some(name) = environment(text) {
        let close = format!("\\end{{{name}}}");
        let length = text.find(&close)? + close.len();
        return Some((length, &text[..length], true));
    }
    let (open, close, is_display) =
        DELIMITERS.into_iter().find(|(open, ..)| text.starts_with(*open))?;
    let inner = &text[open.len()..];
    let is_closing = |&at: &usize| open.starts_with('\\') || !inner[..at].ends_with('\\');
    let end = inner.match_indices(close).map(|(at, _)| at).find(is_closing)?;
    let tex = &inner[..end];
    // In "from $5 to $10" the dollars are money.
    let is_padded = tex.trim() != tex && !tex.contains(['\\', '^', '_', '=']);
    let is_money = open == "$"
        && (is_padded
            && (tex.trim().contains(' ') && !tex.contains(['+', '<', '>'])
                || !tex.starts_with(' '))
            || inner[tex.len() + 1..].starts_with(|c: char| c.is_ascii_digit()));
    let is_formula = !is_money && !tex.trim().is_empty() && !tex.contains("\n\n");
    is_formula.then_some((open.len() + tex.len() + close.len(), tex, is_display))
}

fn typeset(tex: &str, is_display: bool) -> Result<String, String> {
    for after_backslash in tex.split('\\').skip(1) {
        let command =
            after_backslash.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        if REFUSED.split_whitespace().any(|name| name == command) {
            return Err(format!("\\{command} is not allowed"));
        }
    }
    // What follows a comment's sign would go unchecked, and LaTeX spells letters with `^^`.
    let unescaped = tex.replace("\\\\", "").replace("\\%", "").replace("\\$", "");
    if unescaped.contains(['%', '$']) || tex.contains("^^") {
        return Err("write \\% for a per cent sign, and \\$ for a dollar".into());
    }
    let nested = unescaped.replace("\\left", "{").replace("\\right", "}");
    let mut depth = 0_usize;
    for character in nested.chars() {
        match character {
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > DEEPEST {
            return Err("its brackets are nested too deeply".into());
        }
    }
    let settings = Settings::builder().display_mode(is_display).max_size(10.0).build();
    katex::render_to_string(&KATEX, tex, &settings).map_err(|error| error.kind.to_string())
}
