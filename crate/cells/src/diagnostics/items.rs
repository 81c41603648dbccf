//! Mistakes in the declaration of a struct, an enum or a function, which rust-analyzer passes over.

use hir::{Adt, Field, Impl, Type};
use syntax::ast::{self, HasName};
use syntax::{AstNode, SyntaxNode};

use super::context::Context;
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
    ast::RefType::cast(node.clone()).filter(|own| own.lifetime().is_none())?;
    let is_call = |own: &SyntaxNode| {
        ast::FnPtrType::can_cast(own.kind())
            || ast::PathSegment::cast(own.clone())
                .is_some_and(|own| own.parenthesized_arg_list().is_some())
    };
    let mut around =
        node.ancestors().take_while(|own| !is_call(own) && !ast::Expr::can_cast(own.kind()));
    let message = around.find_map(|own| {
        if ast::RecordField::can_cast(own.kind()) || ast::TupleField::can_cast(own.kind()) {
            return Some(
                "a reference in a struct needs a lifetime. It is simpler to own the value: \
                 `String` for `&str`, `Vec<T>` for `&[T]`.",
            );
        }
        let list = ast::Fn::cast(ast::RetType::cast(own)?.syntax().parent()?)?.param_list()?;
        let given = list
            .syntax()
            .descendants()
            .filter_map(ast::RefType::cast)
            .filter(|own| !own.syntax().ancestors().any(|own| is_call(&own)));
        let lifetimes: Vec<_> =
            given.map(|own| own.lifetime().map(|own| own.to_string())).collect();
        let is_clear = match &lifetimes[..] {
            [] => list.to_string().contains('\''),
            [first, rest @ ..] => rest.iter().all(|own| own.is_some() && own == first),
        };
        (list.self_param().is_none() && !is_clear).then_some(
            "Rust cannot tell what this reference borrows from. Return an owned value, \
                 or give it and its source a lifetime: `&'a`.",
        )
    })?;
    Some((message.into(), node.clone()))
}

fn fields(context: &Context, adt: Adt) -> Vec<Field> {
    match adt {
        Adt::Struct(own) => own.fields(context.db),
        Adt::Enum(own) => {
            own.variants(context.db).iter().flat_map(|own| own.fields(context.db)).collect()
        }
        Adt::Union(own) => own.fields(context.db),
    }
}

fn definition(context: &Context, written: &ast::Adt) -> Option<(String, SyntaxNode)> {
    let (db, adt, name) = (context.db, context.sema.to_def(written)?, written.name()?);
    let types: Vec<Type> = fields(context, adt).iter().map(|own| own.ty(db)).collect();
    let fault = |message: String| Some((message, name.syntax().clone()));
    if types.iter().any(|own| holds(context, own, adt, 0)) {
        return fault(format!(
            "`{name}` holds a `{name}`, and so would have no end. Put the inner one in a `Box`."
        ));
    }
    let attributes =
        written.syntax().children().filter_map(ast::Attr::cast).map(|own| own.to_string());
    let derived =
        crate::cell::words(&attributes.filter(|own| own.contains("derive")).collect::<String>());
    let blocks = Impl::all_for_type(db, adt.ty(db));
    let traits: Vec<_> = blocks.iter().filter_map(|own| own.trait_(db)).collect();
    let named = |name: &str| traits.iter().copied().find(|own| own.name(db).as_str() == name);
    // For one inside a function, rust-analyzer may not list them all.
    let is_listed = adt.module(db) == context.module;
    for (wanted, companions) in DERIVES.into_iter().filter(|own| derived.contains(own.0)) {
        if let Some(absent) = companions.iter().find(|own| is_listed && named(own).is_none()) {
            return fault(format!("to derive `{wanted}`, `{name}` must derive `{absent}` too."));
        }
        let Some(own) = named(wanted).filter(|_| wanted != "Default" || adt.as_enum().is_none())
        else {
            continue;
        };
        let lacks = |ty: &&Type| {
            let others =
                if wanted.starts_with("Partial") { vec![(*ty).clone()] } else { Vec::new() };
            !ty.contains_unknown()
                && ty.generic_params(db).is_empty()
                && !ty.impls_trait(db, own, &others)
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
        Some(own) if own == wanted => return true,
        Some(own) if own.module(db).krate(db) == context.module.krate(db) => {
            fields(context, own).iter().map(|own| own.ty(db)).collect()
        }
        Some(own) if matches!(own.name(db).as_str(), "Option" | "Result") => {
            ty.type_arguments().collect()
        }
        _ => ty.tuple_fields(db).into_iter().chain(ty.as_array(db).map(|own| own.0)).collect(),
    };
    depth < 4 && inner.iter().any(|own| holds(context, own, wanted, depth + 1))
}
