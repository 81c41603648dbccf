//! A cell as rust-analyzer sees it, and the way back from its nodes to the cell's own text.

use std::ops::Range;

use hir::{InFile, Semantics};
use syntax::{AstNode, AstPtr, SyntaxNode, SyntaxNodePtr, TextRange, ast};

use crate::database::{Database, FILE};
use crate::problem::Problem;
use crate::scope::{Scope, Source};

pub struct Context<'db> {
    pub db: &'db Database,
    pub sema: Semantics<'db, Database>,
    pub root: SyntaxNode,
    pub module: hir::Module,
    pub source: &'db Source,
    pub scope: &'db Scope,
}

impl<'db> Context<'db> {
    pub fn new(db: &'db Database, source: &'db Source, scope: &'db Scope) -> Self {
        let sema = Semantics::new(db);
        let root = sema.parse_guess_edition(FILE).syntax().clone();
        Self { db, sema, root, module: db.cell().root_module(db), source, scope }
    }

    /// Where a range that may be inside a macro stands in the file.
    fn in_file(&self, range: InFile<TextRange>) -> Option<TextRange> {
        let found = range.original_node_file_range_rooted(self.db);
        (found.file_id.file_id(self.db) == FILE).then_some(found.range)
    }

    /// Where it stands in the cell.
    pub fn place(&self, range: InFile<TextRange>) -> Option<Range<usize>> {
        self.source.place(self.in_file(range)?)
    }

    pub fn place_of(&self, node: &SyntaxNode) -> Option<Range<usize>> {
        self.place(InFile::new(self.sema.hir_file_for(node), node.text_range()))
    }

    /// The nodes of the cell itself, and not of earlier ones.
    pub fn nodes(&self) -> impl Iterator<Item = SyntaxNode> {
        self.root.descendants().filter(|node| self.source.place(node.text_range()).is_some())
    }

    /// Those, and the nodes that its macros expand to.
    pub fn expanded_nodes(&self) -> Vec<SyntaxNode> {
        let (mut nodes, mut next) = (self.nodes().collect::<Vec<_>>(), 0);
        while next < MOST_NODES
            && let Some(node) = nodes.get(next)
        {
            if let Some(call) = ast::MacroCall::cast(node.clone())
                && let Some(expansion) = self.sema.expand_macro_call(&call)
            {
                nodes.extend(expansion.value.descendants());
            }
            next += 1;
        }
        nodes
    }

    pub fn type_name(&self, ty: &hir::Type<'db>) -> String {
        let target = self.module.krate(self.db).to_display_target(self.db);
        super::advice::plain(&hir::HirDisplay::display(ty, self.db, target).to_string())
    }
}

/// A macro that expands for ever is reported by rust-analyzer, and need not be followed.
const MOST_NODES: usize = 500_000;

pub fn at<N: AstNode>(pointer: &InFile<AstPtr<N>>) -> InFile<SyntaxNodePtr> {
    pointer.map(|typed| typed.syntax_node_ptr())
}

pub fn node(context: &Context, pointer: InFile<SyntaxNodePtr>) -> SyntaxNode {
    pointer.value.to_node(&context.sema.parse_or_expand(pointer.file_id))
}

/// An error in an earlier cell's function is the work of something that this cell has redefined.
pub fn placed(context: &Context, message: String, node: &SyntaxNode) -> Problem {
    let place = context.place_of(node);
    let function =
        context.sema.ancestors_with_macros(node.clone()).filter_map(ast::Fn::cast).last();
    if place.is_none()
        && let Some(name) = function.and_then(|function| ast::HasName::name(&function))
        && !name.text().starts_with("__")
    {
        let message = format!(
            "`{name}`, from an earlier cell, no longer fits what is defined here: {message}"
        );
        return Problem::error(message, None);
    }
    Problem::error(message, place)
}
