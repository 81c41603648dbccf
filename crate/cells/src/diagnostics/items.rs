//! Mistakes in the declaration of a struct, an enum or a function, which rust-analyzer passes over.

use hir::{Adt, Field, Impl, Type};
use syntax::ast::{self, HasName};
use syntax::{AstNode, SyntaxNode};

use super::context::Context;
use crate::lexical::words;
use crate::problem::Problem;

/// Each trait that can be derived, and those that must come with it.
const DERIVES: [(&str, &[&str]); 9] = [
    ("Clone", &[]),
    ("Copy", &["Clone"]),
    ("Debug", &[]),
    ("Default", &[]),
    ("Eq", &["PartialEq"]),
    ("Hash", &[]),
    ("Ord", &["Eq", "PartialOrd"]),
    ("PartialEq", &[]),
    ("PartialOrd", &["PartialEq"]),
];

pub fn check(context: &Context) -> Vec<Problem> {
    let fault = |node: SyntaxNode| {
        let (message, at) =
            lifetime(&node).or_else(|| definition(context, &ast::Adt::cast(node)?))?;
        Some(Problem::error(message, context.place_of(&at)))
    };
    context.nodes().filter_map(fault).collect()
}

/// A reference in a field must name its lifetime, and so must one in a result that could have
/// come from several arguments, or from none.
fn lifetime(node: &SyntaxNode) -> Option<(String, SyntaxNode)> {
    if ast::RefType::cast(node.clone())?.lifetime().is_some() {
        return None;
    }
    for ancestor in node.ancestors() {
        let kind = ancestor.kind();
        if is_callable(&ancestor) || ast::Expr::can_cast(kind) {
            break;
        }
        if ast::RecordField::can_cast(kind) || ast::TupleField::can_cast(kind) {
            let message = "a reference in a struct needs a lifetime. It is simpler to own the \
                 value: `String` for `&str`, `Vec<T>` for `&[T]`.";
            return Some((message.into(), node.clone()));
        }
        if ast::RetType::can_cast(kind)
            && let Some(function) = ancestor.parent().and_then(ast::Fn::cast)
            && let Some(parameters) = function.param_list()
            && !allows_elision(&parameters)
        {
            let message = "Rust cannot tell what this reference borrows from. Return an owned \
                 value, or give it and its source a lifetime: `&'a`.";
            return Some((message.into(), node.clone()));
        }
    }
    None
}

/// Whether it is `fn(…)` or `Fn(…)`, whose references have lifetimes of their own.
fn is_callable(node: &SyntaxNode) -> bool {
    ast::FnPtrType::can_cast(node.kind())
        || ast::PathSegment::cast(node.clone())
            .is_some_and(|segment| segment.parenthesized_arg_list().is_some())
}

/// Whether a function with these parameters may leave out the lifetime of its result.
fn allows_elision(parameters: &ast::ParamList) -> bool {
    if parameters.self_param().is_some() {
        return true;
    }
    let mut lifetimes = Vec::new();
    for reference in parameters.syntax().descendants().filter_map(ast::RefType::cast) {
        if !reference.syntax().ancestors().any(|ancestor| is_callable(&ancestor)) {
            lifetimes.push(reference.lifetime().map(|lifetime| lifetime.to_string()));
        }
    }
    match &lifetimes[..] {
        [] => parameters.to_string().contains('\''),
        [first, rest @ ..] => rest.iter().all(|other| other.is_some() && other == first),
    }
}

fn fields(context: &Context, adt: Adt) -> Vec<Field> {
    match adt {
        Adt::Struct(struct_) => struct_.fields(context.db),
        Adt::Enum(enum_) => enum_
            .variants(context.db)
            .iter()
            .flat_map(|variant| variant.fields(context.db))
            .collect(),
        Adt::Union(union) => union.fields(context.db),
    }
}

fn definition(context: &Context, written: &ast::Adt) -> Option<(String, SyntaxNode)> {
    let (db, adt, name) = (context.db, context.sema.to_def(written)?, written.name()?);
    let types: Vec<Type> = fields(context, adt).iter().map(|field| field.ty(db)).collect();
    let fault = |message: String| Some((message, name.syntax().clone()));
    if types.iter().any(|field_type| holds(context, field_type, adt, 0)) {
        return fault(format!(
            "`{name}` holds a `{name}`, and so would have no end. Put the inner one in a `Box`."
        ));
    }
    let attributes = written
        .syntax()
        .children()
        .filter_map(ast::Attr::cast)
        .map(|attribute| attribute.to_string());
    let derived = words(&attributes.filter(|text| text.contains("derive")).collect::<String>());
    let blocks = Impl::all_for_type(db, adt.ty(db));
    let traits: Vec<_> = blocks.iter().filter_map(|block| block.trait_(db)).collect();
    let named = |name: &str| traits.iter().copied().find(|trait_| trait_.name(db).as_str() == name);
    // For one inside a function, rust-analyzer may not list them all.
    let is_listed = adt.module(db) == context.module;
    for (wanted, companions) in
        DERIVES.into_iter().filter(|&(derivable, _)| derived.contains(derivable))
    {
        if let Some(absent) =
            companions.iter().find(|companion| is_listed && named(companion).is_none())
        {
            return fault(format!("to derive `{wanted}`, `{name}` must derive `{absent}` too."));
        }
        if wanted == "Default" && adt.as_enum().is_some() {
            continue;
        }
        let Some(trait_) = named(wanted) else { continue };
        let lacks = |ty: &&Type| {
            let others =
                if wanted.starts_with("Partial") { vec![(*ty).clone()] } else { Vec::new() };
            !ty.contains_unknown()
                && ty.generic_params(db).is_empty()
                && !ty.impls_trait(db, trait_, &others)
        };
        if let Some(field) = types.iter().find(lacks) {
            return fault(format!(
                "`{name}` cannot derive `{wanted}`, because it holds `{}`, which is not \
                     `{wanted}`.",
                context.type_name(field)
            ));
        }
    }
    None
}

/// Whether a value of the type has one of this struct or enum inside it, behind no pointer.
fn holds<'db>(context: &Context<'db>, ty: &Type<'db>, wanted: Adt, depth: usize) -> bool {
    let db = context.db;
    let inner: Vec<Type> = match ty.as_adt() {
        Some(outer) if outer == wanted => return true,
        Some(outer) if outer.module(db).krate(db) == context.module.krate(db) => {
            fields(context, outer).iter().map(|field| field.ty(db)).collect()
        }
        Some(outer) if matches!(outer.name(db).as_str(), "Option" | "Result") => {
            ty.type_arguments().collect()
        }
        _ => {
            let element = ty.as_array(db).map(|(element, _)| element);
            ty.tuple_fields(db).into_iter().chain(element).collect()
        }
    };
    depth < 4 && inner.iter().any(|inner_type| holds(context, inner_type, wanted, depth + 1))
}
