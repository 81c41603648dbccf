//! The nearest name to one that is misspelt.

use hir::{PathResolution, ScopeDef, Type};
use syntax::{AstNode, SyntaxNode, ast};

use super::context::Context;

/// Names from other languages, and Rust's for the same thing.
const TRANSLATIONS: [(&str, &str); 16] = [
    ("True", "true"),
    ("False", "false"),
    ("int", "i64"),
    ("long", "i64"),
    ("float", "f64"),
    ("double", "f64"),
    ("boolean", "bool"),
    ("null", "None"),
    ("print", "println!"),
    ("println", "println!"),
    ("format", "format!"),
    ("vec", "vec!"),
    ("length", "len"),
    ("size", "len"),
    ("len", "length"),
    ("pow", "powi"),
];

const PRIMITIVES: &str =
    "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 bool char str true false";

/// A sentence to add to the error, or nothing.
pub fn suggest(wrong: &str, names: impl IntoIterator<Item = String>) -> String {
    let names: Vec<String> =
        names.into_iter().filter(|name| name != wrong && !name.starts_with("__")).collect();
    let translated = TRANSLATIONS
        .iter()
        .find(|&&(foreign, rust)| foreign == wrong && names.iter().any(|name| name == rust));
    let distance = |name: &str| {
        let folded = strsim::osa_distance(&wrong.to_lowercase(), &name.to_lowercase());
        (folded, strsim::osa_distance(wrong, name), name.len().abs_diff(wrong.len()))
    };
    let nearest = names
        .iter()
        .min_by_key(|name| distance(name))
        .filter(|name| 3 * distance(name).0 <= wrong.len().max(2));
    let found = translated.map(|&(_, rust)| rust).or(nearest.map(String::as_str));
    found.map(|name| format!(" Did you mean `{name}`?")).unwrap_or_default()
}

/// The names that can be used at a node. A macro's has its `!`.
pub fn in_scope(context: &Context, node: &SyntaxNode) -> Vec<String> {
    let mut names = Vec::new();
    if let Some(scope) = context.sema.scope(node) {
        scope.process_all_names(&mut |name, item| names.push(spelt(&name, &item)));
    }
    names.extend(context.scope.variables.keys().cloned());
    names.extend(PRIMITIVES.split(' ').map(String::from));
    names
}

fn spelt(name: &hir::Name, item: &ScopeDef) -> String {
    let is_macro = matches!(item, ScopeDef::ModuleDef(hir::ModuleDef::Macro(_)));
    format!("{}{}", name.as_str(), if is_macro { "!" } else { "" })
}

pub fn methods<'db>(
    context: &Context<'db>,
    receiver: &Type<'db>,
    node: &SyntaxNode,
) -> Vec<String> {
    let mut names = Vec::new();
    if let Some(scope) = context.sema.scope(node) {
        receiver.iterate_method_candidates(context.db, &scope, None, |method| {
            names.push(method.name(context.db).as_str().to_owned());
            None::<()>
        });
    }
    names
}

/// The names that may follow this path and `::`.
pub fn members(context: &Context, qualifier: &ast::Path) -> Vec<String> {
    let (db, mut names) = (context.db, Vec::new());
    let ty = match context.sema.resolve_path(qualifier) {
        Some(PathResolution::Def(hir::ModuleDef::Module(module))) => {
            return module
                .scope(db, Some(context.module))
                .iter()
                .map(|(name, item)| spelt(name, item))
                .collect();
        }
        Some(PathResolution::Def(hir::ModuleDef::Adt(adt))) => {
            let variants = adt.as_enum().into_iter().flat_map(|enum_| enum_.variants(db));
            names.extend(variants.map(|variant| variant.name(db).as_str().to_owned()));
            adt.ty(db)
        }
        Some(PathResolution::Def(hir::ModuleDef::BuiltinType(builtin))) => builtin.ty(db),
        Some(PathResolution::SelfType(block)) => block.self_ty(db),
        _ => return names,
    };
    if let Some(scope) = context.sema.scope(qualifier.syntax()) {
        ty.iterate_path_candidates(db, &scope, &scope.visible_traits().0, None, |item| {
            names.extend(item.name(db).map(|name| name.as_str().to_owned()));
            None::<()>
        });
    }
    names
}
