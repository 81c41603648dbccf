//! The library's public names, as rust-analyzer finds them.

use std::collections::BTreeSet;

use hir::{
    Adt, AssocItem, Function, HasSource, HasVisibility, Impl, Module, ModuleDef, ScopeDef,
    Visibility,
};
use serde::Serialize;
use syntax::ast::{self, HasGenericParams};

use crate::database::Database;

/// Something that an editor can offer.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Name {
    /// What is typed.
    pub name: String,
    /// `function`, `method` or `type`. A `function` with an owner follows `Owner::`.
    pub kind: &'static str,
    /// The type or trait that it belongs to, if any.
    pub owner: String,
    /// Its parameters and result.
    pub signature: String,
}

pub fn library(db: &Database) -> hir::Crate {
    let own = db.cell().dependencies(db).into_iter().find(|own| own.name.as_str() == "ferrers");
    own.expect("the cell depends on the library").krate
}

/// Each public item of a module of the library, and of its public modules, with its path.
pub fn public_items(db: &Database, module: Module, path: &str) -> Vec<(String, ModuleDef)> {
    let mut items = Vec::new();
    let mut scope = module.scope(db, Some(db.cell().root_module(db)));
    scope.sort_by(|a, b| a.0.as_str().cmp(b.0.as_str()));
    for (name, item) in scope {
        let path = format!("{path}::{}", name.as_str());
        match item {
            ScopeDef::ModuleDef(item)
                if item.module(db).is_none_or(|own| own.krate(db) != library(db)) => {}
            ScopeDef::ModuleDef(ModuleDef::Module(inner)) => {
                items.extend(public_items(db, inner, &path))
            }
            ScopeDef::ModuleDef(item) => items.push((path, item)),
            _ => {}
        }
    }
    items.sort_by_key(|(path, _)| path.matches("::").count());
    let mut seen = std::collections::HashSet::new();
    items.retain(|(_, item)| seen.insert(*item));
    items
}

/// A type's own public functions.
pub fn methods(db: &Database, adt: Adt) -> Vec<Function> {
    let own = Impl::all_in_crate(db, adt.module(db).krate(db)).into_iter();
    let own = own.filter(|own| own.trait_(db).is_none() && own.self_ty(db).as_adt() == Some(adt));
    let functions = own.flat_map(|own| own.items(db)).filter_map(AssocItem::as_function);
    functions.filter(|own| own.visibility(db) == Visibility::Public).collect()
}

pub fn library_names(db: &Database) -> Vec<Name> {
    let mut names = BTreeSet::new();
    let function = |own: Function, owner: &str| Name {
        name: own.name(db).as_str().into(),
        kind: if own.has_self_param(db) { "method" } else { "function" },
        owner: owner.into(),
        signature: own.source(db).map(|source| signature(&source.value)).unwrap_or_default(),
    };
    for (path, item) in public_items(db, library(db).root_module(db), "ferrers") {
        let name = path.rsplit("::").next().unwrap_or_default();
        let members = match item {
            ModuleDef::Function(own) => {
                names.insert(function(own, ""));
                continue;
            }
            ModuleDef::Adt(adt) => methods(db, adt),
            ModuleDef::Trait(own) => {
                own.items(db).into_iter().filter_map(AssocItem::as_function).collect()
            }
            _ => continue,
        };
        names.insert(Name {
            name: name.into(),
            kind: "type",
            owner: String::new(),
            signature: String::new(),
        });
        let shown =
            members.into_iter().filter(|own| !hir::HasAttrs::attrs(*own, db).is_doc_hidden());
        names.extend(shown.map(|own| function(own, name)));
    }
    names.into_iter().collect()
}

fn signature(function: &ast::Fn) -> String {
    let parameters = function.param_list().into_iter().flat_map(|list| list.params());
    let parameters: Vec<String> = parameters.map(|own| tidy(&own.to_string())).collect();
    let result = function
        .ret_type()
        .and_then(|own| own.ty())
        .map(|own| format!(" -> {}", tidy(&own.to_string())));
    let generics = function.generic_param_list().map(|own| tidy(&own.to_string()));
    format!(
        "{}({}){}",
        generics.unwrap_or_default(),
        parameters.join(", "),
        result.unwrap_or_default()
    )
}

/// Spaces as a person would set them, in the text of a type from the packed signatures.
pub fn tidy(text: &str) -> String {
    let mut tidy = String::new();
    let is_word = |text: &str| text.starts_with(|c: char| c.is_alphanumeric() || "_'".contains(c));
    let mut last = "";
    for (_, place) in crate::lexical::tokens(text) {
        let token = &text[place];
        tidy += if is_word(last) && is_word(token) { " " } else { "" };
        tidy += &match token {
            "," | ";" | ":" => format!("{token} "),
            "=" | "+" => format!(" {token} "),
            _ => token.into(),
        };
        last = token;
    }
    tidy.replace(": : ", "::").replace("->", " -> ").replace("mut ", "")
}
