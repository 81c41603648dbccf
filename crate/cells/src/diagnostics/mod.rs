//! Finding what is wrong with a cell's names and types, and saying it once, for a beginner.

mod formats;
mod paths;
mod spelling;
pub mod syntax;
mod typing;

use std::ops::Range;

use ::syntax::{AstNode, SyntaxNode, TextRange, ast};
use hir::{InFile, Semantics};

use crate::database::{Database, FILE};
use crate::problem::{Problem, Result};
use crate::scope::{Scope, Source};

/// A cell as rust-analyzer sees it.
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
    fn expanded_nodes(&self) -> Vec<SyntaxNode> {
        let (mut nodes, mut next) = (self.nodes().collect::<Vec<_>>(), 0);
        while let Some(node) = nodes.get(next).filter(|_| next < MOST_NODES) {
            let call = ast::MacroCall::cast(node.clone());
            let expansion = call.and_then(|call| self.sema.expand_macro_call(&call));
            nodes.extend(expansion.into_iter().flat_map(|own| own.value.descendants()));
            next += 1;
        }
        nodes
    }

    pub fn type_name(&self, ty: &hir::Type<'db>) -> String {
        let target = self.module.krate(self.db).to_display_target(self.db);
        typing::plain(&hir::HirDisplay::display(ty, self.db, target).to_string())
    }
}

/// A macro that expands for ever is reported by rust-analyzer, and need not be followed.
const MOST_NODES: usize = 500_000;

/// Fails with the one problem that is most likely the cause of the rest.
pub fn check(context: &Context) -> Result<()> {
    let nodes = context.expanded_nodes();
    paths::check_supported(context, &nodes)?;
    let mut found = Vec::new();
    context.module.diagnostics(context.db, &mut found, false);
    let mut problems: Vec<(bool, Problem)> =
        found.iter().filter_map(|own| typing::reword(context, own)).collect();
    let more = paths::unknown(context, &nodes).into_iter().chain(formats::check(context, &nodes));
    problems.extend(more.map(|problem| (true, problem)));
    // An unknown name makes other things look wrong. Otherwise, the innermost and earliest is best.
    let rank = |(is_cause, own): &(bool, Problem)| {
        (!is_cause, own.place.as_ref().map_or(usize::MAX, |own| own.end))
    };
    problems.into_iter().min_by_key(rank).map_or(Ok(()), |(_, problem)| Err(problem))
}

pub use typing::{mixed, plain};
