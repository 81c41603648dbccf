//! A cell's text, taken apart as evcxr does: items, statements, and a last value.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_lexer::TokenKind;
use syntax::ast::{self, HasName};
use syntax::{AstNode, Edition, SyntaxNode, TextRange, WalkEvent};

use crate::lexical::{self, words};
use crate::problem::{Problem, Result};
use crate::syntax_errors;

const OPENING: &str = "fn cell() {";

/// A cell that is at least well formed.
#[derive(Default)]
pub struct Cell {
    /// Its text, in which evcxr's commands are blank.
    pub code: String,
    pub items: Vec<Item>,
    pub statements: Vec<Range<usize>>,
    /// An expression at the end, with no semicolon.
    pub last: Option<Range<usize>>,
    /// The variables that it leaves, and whether each is `mut`.
    pub variables: Vec<(String, bool)>,
    /// The words in it that could name something from an earlier cell.
    pub free_words: BTreeSet<String>,
    pub has_question_mark: bool,
}

/// A function, a type, an import or the like, which later cells see too.
#[derive(Clone)]
pub struct Item {
    /// A later item with the same key takes its place.
    pub key: String,
    /// The names that it defines. An `impl` has those in its heading.
    pub names: Vec<String>,
    pub is_type: bool,
    pub is_impl: bool,
    pub place: Range<usize>,
    pub text: String,
}

fn place(range: TextRange) -> Range<usize> {
    let offset = |at: syntax::TextSize| usize::from(at).saturating_sub(OPENING.len());
    offset(range.start())..offset(range.end())
}

impl Cell {
    /// For a cell that cannot be parsed: only the names that it seems to define, as variables.
    pub fn guess(code: &str) -> Self {
        let tokens: Vec<&str> = lexical::tokens(code).map(|(_, place)| &code[place]).collect();
        let defines =
            |word: &str| matches!(word, "let" | "mut" | "fn" | "struct" | "enum" | "const");
        let names = tokens.windows(2).filter(|pair| defines(pair[0]));
        Self { variables: names.map(|pair| (pair[1].into(), false)).collect(), ..Self::default() }
    }

    pub fn parse(code: &str) -> Result<Self> {
        let code = without_commands(code)?;
        lexical::check(&code)?;
        let parsed = ast::SourceFile::parse(&format!("{OPENING}{code}\n}}"), Edition::Edition2024);
        let root = parsed.syntax_node();
        check_depth(&root)?;
        if let Some(error) = parsed.errors().iter().min_by_key(|error| error.range().start()) {
            return Err(syntax_errors::reword(&code, &error.to_string(), place(error.range())));
        }
        let in_cell = |range: Range<usize>| range.start - OPENING.len()..range.end - OPENING.len();
        syntax_errors::check(&root)
            .map_err(|problem| Problem { place: problem.place.map(in_cell), ..problem })?;
        let list = root.descendants().find_map(ast::StmtList::cast);
        let (mut items, mut statements, mut variables) = (Vec::new(), Vec::new(), Vec::new());
        for statement in list.iter().flat_map(ast::StmtList::statements) {
            match &statement {
                ast::Stmt::Item(item) => items.push(Item::of(item)),
                _ => statements.push(place(statement.syntax().text_range())),
            }
            if let ast::Stmt::LetStmt(binding) = statement
                && let Some(pattern) = binding.pat()
            {
                for variable in pattern.syntax().descendants().filter_map(ast::IdentPat::cast) {
                    let Some(name) = variable.name() else { continue };
                    variables.push((name.text().to_string(), variable.mut_token().is_some()));
                }
            }
        }
        let last =
            list.and_then(|list| list.tail_expr()).map(|tail| place(tail.syntax().text_range()));
        let has_question_mark = lexical::tokens(&code).any(|(kind, _)| kind == TokenKind::Question);
        let free_words = free_words(&root);
        Ok(Self { free_words, code, items, statements, last, variables, has_question_mark })
    }
}

fn free_words(root: &SyntaxNode) -> BTreeSet<String> {
    let mut free = BTreeSet::new();
    for token in root.descendants_with_tokens().filter_map(|element| element.into_token()) {
        let is_member = token.prev_token().is_some_and(|previous| previous.kind() == syntax::T![.])
            && token.parent().is_some_and(|parent| ast::NameRef::can_cast(parent.kind()));
        let is_declared = token.parent().is_some_and(|parent| ast::Name::can_cast(parent.kind()));
        // A pattern may name a constant, which by custom is in capitals.
        if is_member || (is_declared && !token.text().starts_with(char::is_uppercase)) {
            continue;
        }
        let is_bound = |word: &String| {
            // An item sees no variable from outside itself.
            let inside = token.parent_ancestors().take_while(|ancestor| {
                !ast::Item::can_cast(ancestor.kind()) || ast::MacroCall::can_cast(ancestor.kind())
            });
            inside.into_iter().any(|node| binds(&node, word))
        };
        free.extend(words(token.text()).into_iter().filter(|word| !is_bound(word)));
    }
    free
}

/// Whether the word is a variable throughout this node, by what stands just before it.
fn binds(node: &SyntaxNode, word: &str) -> bool {
    if word.starts_with(char::is_uppercase) {
        return false;
    }
    let is_loop_body =
        node.parent().and_then(ast::ForExpr::cast).is_some() && node.next_sibling().is_none();
    let is_word = |variable: ast::IdentPat| variable.name().is_some_and(|name| name.text() == word);
    for sibling in std::iter::successors(node.prev_sibling(), SyntaxNode::prev_sibling) {
        let patterns = match ast::LetStmt::cast(sibling.clone()) {
            Some(binding) if let Some(pattern) = binding.pat() => pattern.syntax().clone(),
            None if ast::ParamList::can_cast(sibling.kind()) => sibling,
            None if is_loop_body && ast::Pat::can_cast(sibling.kind()) => sibling,
            _ => continue,
        };
        if patterns.descendants().filter_map(ast::IdentPat::cast).any(is_word) {
            return true;
        }
    }
    false
}

impl Item {
    /// Every cell has it anyway.
    pub fn is_prelude(&self) -> bool {
        self.text == "use ferrers::prelude::*;"
    }

    fn of(item: &ast::Item) -> Self {
        let (node, text) = (item.syntax(), item.syntax().to_string());
        let name = ast::AnyHasName::cast(node.clone()).and_then(|named| named.name());
        let (key, names) = match (item, name) {
            (_, Some(name)) => (name.text().to_string(), vec![name.text().to_string()]),
            (ast::Item::Impl(block), _) => {
                let heading = [block.trait_(), block.self_ty()]
                    .map(|ty| ty.map(|ty| ty.to_string()).unwrap_or_default());
                let members =
                    block.assoc_item_list().into_iter().flat_map(|list| list.assoc_items());
                let members = members
                    .filter_map(|member| ast::AnyHasName::cast(member.syntax().clone())?.name());
                let members: Vec<String> = members.map(|name| name.to_string()).collect();
                (
                    format!("{heading:?} {members:?}"),
                    words(&heading.join(" ")).into_iter().collect(),
                )
            }
            _ => (text.clone(), Vec::new()),
        };
        let is_type =
            matches!(item, ast::Item::Struct(_) | ast::Item::Enum(_) | ast::Item::Trait(_));
        let is_impl = matches!(item, ast::Item::Impl(_));
        Self { key, names, is_type, is_impl, place: place(node.text_range()), text }
    }
}

/// evcxr reads the lines at the top that begin with a colon. `:opt` has no bearing here.
fn without_commands(code: &str) -> Result<String> {
    let mut kept = String::new();
    for line in code.split_inclusive('\n') {
        let text = line.trim();
        if !text.starts_with(':') || text.starts_with("::") {
            if !text.is_empty() && !text.starts_with("//") {
                break;
            }
            kept += line;
            continue;
        }
        let command = text.split_whitespace().next().unwrap_or_default();
        if command != ":opt" {
            let start = kept.len() + line.len() - line.trim_start().len();
            return Err(Problem::unsupported(
                format!("the command `{command}`"),
                Some(start..start + command.len()),
            ));
        }
        kept.extend(line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }
    Ok(kept.clone() + &code[kept.len()..])
}

fn check_depth(root: &SyntaxNode) -> Result<()> {
    let mut depth = 0;
    for event in root.preorder() {
        match event {
            WalkEvent::Enter(node) if depth > lexical::DEEPEST => {
                return Err(lexical::too_deep(place(node.text_range())));
            }
            WalkEvent::Enter(_) => depth += 1,
            WalkEvent::Leave(_) => depth -= 1,
        }
    }
    Ok(())
}
