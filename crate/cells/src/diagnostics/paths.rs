//! Names that lead nowhere, or to something that the evaluator does without.

use hir::PathResolution;
use syntax::{AstNode, SyntaxKind, SyntaxNode, ast};

use super::context::Context;
use super::spelling;
use crate::problem::{Problem, Result};
use crate::scope::{MAIN, Variable};

/// What a cell cannot reach from its sandbox, and what else the packed signatures leave out.
const ABSENT: &str = "alloc any arch backtrace cell env ffi fs future io net os panic path pin \
    process ptr sync task thread LinkedList NonZero Saturating Wrapping";
const ABSENT_MACROS: &str = "asm cfg column dbg env file include include_bytes include_str line \
    module_path option_env thread_local";

/// The traits of the standard library that a cell may implement by hand.
const IMPLEMENTABLE: &str = "Add AddAssign BitAnd BitAndAssign BitOr BitOrAssign BitXor BitXorAssign \
    Copy Debug Default Display Div DivAssign Eq Error From FromStr Index IndexMut IntoIterator \
    Iterator Mul MulAssign Neg Not Ord PartialEq PartialOrd Rem RemAssign Shl ShlAssign Shr ShrAssign \
    Sub SubAssign TryFrom";

/// Where the types are that a learner forgets to import.
const HOMES: [(&str, &str); 5] = [
    ("std::collections", "HashMap HashSet BTreeMap BTreeSet VecDeque BinaryHeap"),
    ("std::cmp", "Ordering Reverse"),
    ("std::f64::consts", "PI E"),
    ("std::time", "Instant Duration"),
    ("std", "fmt"),
];

fn is_among(word: &str, words: &str) -> bool {
    words.split_whitespace().any(|listed| listed == word)
}

fn last_name(path: &ast::Path) -> String {
    path.segment()
        .and_then(|segment| segment.name_ref())
        .map(|name| name.to_string())
        .unwrap_or_default()
}

pub fn check_supported(context: &Context, nodes: &[SyntaxNode]) -> Result<()> {
    let db = context.db;
    for node in nodes {
        let refuse = |what: String| Err(Problem::unsupported(what, context.place_of(node)));
        if let Some(path) = ast::Path::cast(node.clone()) {
            let name = last_name(&path);
            let trees =
                node.ancestors().filter_map(ast::UseTree::cast).filter_map(|tree| tree.path());
            let start = trees.last().unwrap_or(path.clone()).first_qualifier_or_self().to_string();
            let is_absent = is_among(
                name.trim_end_matches(|c: char| c.is_ascii_digit() || "UI".contains(c)),
                ABSENT,
            );
            if is_absent && is_among(start.trim_start_matches(':'), "std core") {
                return refuse(format!("`{name}` from the standard library"));
            }
            if node.parent().is_some_and(|parent| parent.kind() == SyntaxKind::MACRO_CALL)
                && is_among(&name, ABSENT_MACROS)
            {
                return refuse(format!("the macro `{name}!`"));
            }
        }
        if let Some(block) = ast::Impl::cast(node.clone())
            && let Some(ast::Type::PathType(written)) = block.trait_()
            && let Some(trait_) =
                context.sema.to_def(&block).and_then(|definition| definition.trait_(db))
            && trait_.module(db).krate(db) != context.module.krate(db)
        {
            let name = trait_.name(db);
            let is_mixed =
                name.as_str().starts_with("Partial") && written.to_string().contains('<');
            if is_mixed || !is_among(name.as_str(), IMPLEMENTABLE) {
                let what = format!("a hand-written `impl {written}`");
                return Err(Problem::unsupported(what, context.place_of(written.syntax())));
            }
        }
    }
    Ok(())
}

/// The unknown names of types and patterns, which rust-analyzer passes over.
pub fn unknown(context: &Context, nodes: &[SyntaxNode]) -> Vec<Problem> {
    use SyntaxKind::*;
    let path_in = |node: &SyntaxNode| node.children().find_map(ast::Path::cast);
    let owner_of = |path: &ast::Path| context.sema.resolve_path(&path.qualifier()?);
    let mut paths = Vec::new();
    for node in nodes {
        if matches!(node.kind(), PATH_TYPE | RECORD_EXPR | RECORD_PAT | TUPLE_STRUCT_PAT | PATH_PAT)
        {
            paths.extend(path_in(node));
        }
    }
    // The owner in `Owner::item` is a type too.
    for node in nodes {
        if node.kind() == PATH_EXPR
            && let Some(owner) = path_in(node).and_then(|path| path.qualifier())
            && context.place_of(owner.syntax()).is_some()
            && !owner.to_string().contains('$')
        {
            paths.push(owner);
        }
    }
    for expression in context.nodes().filter_map(ast::PathExpr::cast) {
        if let Some(path) = expression.path()
            && matches!(owner_of(&path), Some(PathResolution::Def(hir::ModuleDef::Module(_))))
        {
            paths.push(path);
        }
    }
    let is_plain = |path: &ast::Path| {
        !matches!(owner_of(path), Some(PathResolution::TypeParam(_) | PathResolution::SelfType(_)))
            && !path.to_string().starts_with('<')
    };
    paths.retain(|path| context.sema.resolve_path(path).is_none() && is_plain(path));
    paths.iter().map(|path| unknown_path(context, path)).collect()
}

/// The error for the first part of a path that means nothing.
pub fn unknown_path(context: &Context, path: &ast::Path) -> Problem {
    let qualifier = path.qualifier();
    if let Some(qualifier) = &qualifier
        && context.sema.resolve_path(qualifier).is_none()
    {
        return unknown_path(context, qualifier);
    }
    let name = last_name(path);
    let place = path.segment().and_then(|segment| context.place_of(segment.syntax()));
    let message = match qualifier {
        Some(owner) => {
            let suggestion = spelling::suggest(&name, spelling::members(context, &owner));
            format!("`{owner}` has nothing called `{name}`.{suggestion}")
        }
        None => unknown_name(context, &name, path.syntax()),
    };
    Problem::error(message, place)
}

pub fn unknown_name(context: &Context, name: &str, node: &SyntaxNode) -> String {
    let functions = node.ancestors().filter_map(ast::Fn::cast);
    let is_in_function = functions
        .filter_map(|function| ast::HasName::name(&function))
        .any(|function_name| function_name.text() != MAIN);
    let is_declared = |node: SyntaxNode| {
        ast::IdentPat::cast(node)
            .is_some_and(|pattern| pattern.to_string().trim_start_matches("mut ") == name)
    };
    let home = HOMES.iter().find(|(_, names)| is_among(name, names));
    match (context.scope.variables.get(name), home) {
        (Some(Variable::Moved), _) => format!(
            "`{name}` was moved in an earlier cell, and so is gone. There, lend it with `&{name}`."
        ),
        (Some(Variable::Unmade), _) => {
            format!("`{name}` has no value, because the cell above that makes it has an error.")
        }
        (Some(Variable::Lost), _) => {
            format!("`{name}` was lost when a cell was stopped. Run the cell that makes it again.")
        }
        (Some(Variable::Fleeting), _) => format!(
            "`{name}` holds a closure, an iterator or a reference, which cannot outlive \
                 its cell. Make it again here."
        ),
        (Some(_), _) if is_in_function => {
            format!("a function cannot see the variable `{name}`. Pass it in as a parameter.")
        }
        (_, Some((home, _))) => {
            format!("`{name}` must be imported first. Add the line `use {home}::{name};`.")
        }
        _ if context.nodes().any(is_declared) => format!(
            "`{name}` cannot be seen from here. A variable lasts from its `let` to the \
                 end of its block, and a function sees only its own."
        ),
        _ => format!(
            "nothing here is called `{name}`.{}",
            spelling::suggest(name, spelling::in_scope(context, node))
        ),
    }
}
