//! Reading a chapter: Markdown with Rust cells and `:::` blocks.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use ferrers_files::{name_of, read_text};

use crate::key::{Key, answer_cell};

/// How the empty cell of an exercise begins.
pub(crate) const ROOM: &str = "// Room for Exercise ";

/// One Markdown source.
#[derive(Debug)]
pub struct Chapter {
    /// The file's name without `.md`, which is also that of its page and its notebook.
    pub name: String,
    /// Its content, in order.
    pub blocks: Vec<Block>,
}

/// A run of prose and cells of one kind.
#[derive(Debug)]
pub struct Block {
    /// What it is.
    pub kind: Kind,
    /// The words after the kind on its `:::` line.
    pub title: String,
    /// For an exercise and its hints and solution, the exercise's number, such as `3.2`.
    pub exercise: String,
    /// Its content, in order.
    pub pieces: Vec<Piece>,
    /// For an exercise, what it checks.
    pub keys: Vec<Key>,
}

/// The kinds of block. All but `Text` are opened by `::: kind`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The running text.
    Text,
    /// Which section of which source the chapter follows.
    Follows,
    /// A definition.
    Definition,
    /// A theorem.
    Theorem,
    /// A proof.
    Proof,
    /// A folded correction to a source.
    Erratum,
    /// Folded cells that only show that two things agree.
    Check,
    /// An aside on the Rust language.
    Rust,
    /// Something to change and run again.
    Try,
    /// What the reader should have seen on trying it, folded.
    Notice,
    /// An exercise, and whether it is `easy`, `medium` or `hard`.
    Exercise(&'static str),
    /// A folded hint.
    Hint,
    /// A folded solution.
    Solution,
    /// A live panel, which the notebook leaves out. Its title is its name and any settings.
    Panel,
    /// Folded notes for the teacher.
    Teacher,
}

/// Prose, or a cell.
#[derive(Debug)]
pub enum Piece {
    /// Markdown, and the line on which it starts.
    Prose(String, usize),
    /// Rust that the kernel runs.
    Cell(Cell),
}

/// A fenced block of Rust that the kernel runs.
#[derive(Debug)]
pub struct Cell {
    /// The code.
    pub code: String,
    /// The line of its opening fence.
    pub line: usize,
    /// The items of the concordance that it runs.
    pub covers: Vec<String>,
    /// How it is meant to end.
    pub ending: Ending,
    /// Whether its output changes from run to run, as a timing does, and so is not compared.
    pub varies: bool,
    /// What the reader does with it.
    pub role: Role,
}

/// What a cell is for. Only the first kind keeps its output, since the others have none worth
/// showing until the reader has made an attempt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is to be read and run.
    Shown,
    /// It has a function for the reader to finish, and checks it.
    Function,
    /// It is generated, to hold an exercise's answers. A page has boxes in its place.
    Answers,
}

impl Kind {
    /// Whether a reader must open it.
    pub fn is_folded(self) -> bool {
        use Kind::{Check, Erratum, Hint, Notice, Solution, Teacher};
        matches!(self, Erratum | Check | Notice | Hint | Solution | Teacher)
    }
}

impl Cell {
    fn new(code: String, line: usize, role: Role) -> Self {
        Self { code, line, covers: Vec::new(), ending: Ending::Success, varies: false, role }
    }

    /// Whether this is what an exercise's cell should show before the reader has changed it.
    pub fn is_unsolved(&self, output: &str) -> bool {
        let verdict = if self.role == Role::Answers { "No answer yet." } else { "✗ Not yet." };
        output.contains(verdict) && !output.contains('✓')
    }
}

/// How a cell's run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// With no complaint.
    Success,
    /// With a panic, or anything else on standard error.
    Panic,
    /// With an error from the compiler or the kernel.
    CompileError,
}

impl Chapter {
    /// Reads and parses a file.
    pub fn load(path: &Path) -> Result<Self> {
        Self::parse(&name_of(path), &read_text(path)?)
    }

    /// Parses a chapter's text. An error gives the file and line.
    pub fn parse(name: &str, text: &str) -> Result<Self> {
        let mut chapter = Self { name: name.into(), blocks: vec![Block::new(Kind::Text, "")] };
        let mut lines = (1..).zip(text.lines());
        while let Some((number, line)) = lines.next() {
            let read = if let Some(directive) = line.strip_prefix(":::") {
                chapter.open(directive.trim())
            } else if line.starts_with("```") {
                chapter.fence(number, line, &mut lines.by_ref().map(|(_, line)| line))
            } else {
                chapter.current().push_prose(number, line);
                Ok(())
            };
            read.with_context(|| format!("{name}.md:{number}"))?;
        }
        ensure!(chapter.current().kind == Kind::Text, "{name}.md: the last block needs its `:::`");
        Ok(chapter)
    }

    /// The number with which the name begins, if it is a numbered chapter.
    pub fn number(&self) -> Option<u32> {
        self.name.split_once('-')?.0.parse().ok()
    }

    /// The blocks in the notebook's order, in which the solutions come last.
    pub fn blocks_as_run(&self) -> impl Iterator<Item = &Block> {
        let those = |solution| {
            self.blocks.iter().filter(move |block| (block.kind == Kind::Solution) == solution)
        };
        those(false).chain(those(true))
    }

    /// The cells in the order in which they run.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.blocks_as_run().flat_map(Block::cells)
    }

    /// Whether the chapter has any cell, and so a notebook.
    pub fn has_notebook(&self) -> bool {
        self.cells().next().is_some()
    }

    /// What its exercises check, in order.
    pub fn keys(&self) -> impl Iterator<Item = &Key> {
        self.blocks.iter().flat_map(|block| &block.keys)
    }

    fn current(&mut self) -> &mut Block {
        self.blocks.last_mut().expect("a chapter starts with a block")
    }

    fn open(&mut self, directive: &str) -> Result<()> {
        let (word, mut title) = directive.split_once(' ').unwrap_or((directive, ""));
        let kind = match word {
            "" => Kind::Text,
            "follows" => Kind::Follows,
            "definition" => Kind::Definition,
            "theorem" => Kind::Theorem,
            "proof" => Kind::Proof,
            "erratum" => Kind::Erratum,
            "rust" => Kind::Rust,
            "check" => Kind::Check,
            "try" => Kind::Try,
            "notice" => Kind::Notice,
            "hint" => Kind::Hint,
            "solution" => Kind::Solution,
            "panel" => Kind::Panel,
            "teacher" => Kind::Teacher,
            "exercise" => {
                let level = ["easy", "medium", "hard"].into_iter().find(|l| title.starts_with(l));
                let level = level.context("an exercise must be `easy`, `medium` or `hard`")?;
                title = &title[level.len()..];
                Kind::Exercise(level)
            }
            _ => bail!("there is no block called `{word}`"),
        };
        let mut block = Block::new(kind, title.trim());
        match (kind, self.current().kind) {
            (Kind::Text, Kind::Text) => bail!("this `:::` has no block to close"),
            (Kind::Exercise(_), _) => {
                let before = self.blocks.iter().filter(|b| matches!(b.kind, Kind::Exercise(_)));
                block.exercise = format!("{}.{}", self.number().unwrap_or(0), before.count() + 1);
            }
            (Kind::Hint | Kind::Solution, Kind::Exercise(_) | Kind::Hint) => {
                block.exercise = self.current().exercise.clone();
            }
            (Kind::Hint | Kind::Solution, _) => bail!("a {word} must follow an exercise or a hint"),
            (Kind::Notice, before) if before != Kind::Try => bail!("a notice must follow a `try`"),
            _ => {}
        }
        self.current().close()?;
        self.blocks.push(block);
        Ok(())
    }

    fn fence<'a>(
        &mut self,
        line: usize,
        opening: &str,
        rest: &mut impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let info = opening.trim_start_matches('`');
        let ticks = &opening[..opening.len() - info.len()];
        let mut body = Vec::new();
        loop {
            match rest.next().context("this code block is never closed")? {
                closing if closing.trim_end() == ticks => break,
                text => body.push(text),
            }
        }
        let (code, block) = (body.join("\n"), self.current());
        let mut words = info.split_whitespace();
        match words.next() {
            Some("rust") => {}
            Some(word @ ("answer" | "trial")) => {
                let label =
                    Some(info[word.len()..].trim().to_owned()).filter(|label| !label.is_empty());
                ensure!(matches!(block.kind, Kind::Exercise(_)), "only an exercise has `{word}`");
                ensure!(
                    label.is_some() == (word == "answer"),
                    "an `answer` has a label, and a `trial` none"
                );
                block.keys.push(Key { name: block.exercise.clone(), label, code, line });
                return Ok(());
            }
            _ => {
                block.push_prose(line, &format!("{opening}\n{code}\n{ticks}"));
                return Ok(());
            }
        }
        ensure!(
            !matches!(
                block.kind,
                Kind::Hint | Kind::Notice | Kind::Teacher | Kind::Follows | Kind::Panel
            ),
            "a cell cannot stand in this kind of block; `rust,ignore` shows code without running it"
        );
        let is_checked =
            matches!(block.kind, Kind::Exercise(_)) && code.contains(".check_function(");
        let mut cell = Cell::new(code, line, if is_checked { Role::Function } else { Role::Shown });
        for word in words {
            match word.split_once('=') {
                Some(("covers", items)) => cell.covers.extend(items.split(',').map(String::from)),
                None if word == "varies" => cell.varies = true,
                Some(("fails", "panic")) => cell.ending = Ending::Panic,
                Some(("fails", "compile")) => cell.ending = Ending::CompileError,
                _ => {
                    bail!(
                        "a cell takes `covers=…`, `varies`, `fails=panic` or `fails=compile`, not `{word}`"
                    )
                }
            }
        }
        block.pieces.push(Piece::Cell(cell));
        Ok(())
    }
}

impl Block {
    fn new(kind: Kind, title: &str) -> Self {
        Self {
            kind,
            title: title.into(),
            exercise: String::new(),
            pieces: Vec::new(),
            keys: Vec::new(),
        }
    }

    /// Gives letters to its keys, if there are several, and adds the cell for their answers.
    fn close(&mut self) -> Result<()> {
        if self.keys.len() > 1 {
            self.keys.iter_mut().zip('a'..).for_each(|(key, letter)| key.name.push(letter));
        }
        for Key { name, .. } in self.keys.iter().filter(|key| key.label.is_none()) {
            let call = format!("exercise({name:?})");
            let is_called = |cell: &Cell| cell.role == Role::Function && cell.code.contains(&call);
            ensure!(self.cells().any(is_called), "a cell must call `{call}.check_function`");
        }
        if let Some(code) = answer_cell(&self.keys) {
            self.pieces.push(Piece::Cell(Cell::new(code, self.keys[0].line, Role::Answers)));
        }
        Ok(())
    }

    fn push_prose(&mut self, line: usize, text: &str) {
        match self.pieces.last_mut() {
            Some(Piece::Prose(prose, _)) => *prose += &format!("\n{text}"),
            _ if text.trim().is_empty() => {}
            _ => self.pieces.push(Piece::Prose(text.into(), line)),
        }
    }

    /// Its cells, in order.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Cell(cell) => Some(cell),
            Piece::Prose(..) => None,
        })
    }

    /// For an exercise that comes with no code, the text of an empty cell to work in.
    pub fn room(&self) -> Option<String> {
        let is_bare = matches!(self.kind, Kind::Exercise(_))
            && self.cells().all(|cell| cell.role == Role::Answers);
        is_bare.then(|| format!("{ROOM}{}\n", self.exercise))
    }

    /// The words that introduce it, on the page and in the notebook alike.
    pub fn heading(&self) -> String {
        let name = match self.kind {
            Kind::Text | Kind::Follows | Kind::Panel => return String::new(),
            Kind::Definition => "Definition".into(),
            Kind::Theorem => "Theorem".into(),
            Kind::Proof => "Proof".into(),
            Kind::Erratum => "Erratum".into(),
            Kind::Rust => "Rust".into(),
            Kind::Check => "Check".into(),
            Kind::Try => "Try it".into(),
            Kind::Notice => "What to notice".into(),
            Kind::Exercise(_) => format!("Exercise {}", self.exercise),
            Kind::Hint => "Hint".into(),
            Kind::Solution => "Solution".into(),
            Kind::Teacher => "Teacher’s notes".into(),
        };
        if self.title.is_empty() { name } else { format!("{name}: {}", self.title) }
    }
}
