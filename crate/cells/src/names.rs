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
    let mut dependencies = db.cell().dependencies(db).into_iter();
    let library = dependencies.find(|dependency| dependency.name.as_str() == "ferrers");
    library.expect("the cell depends on the library").krate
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
                if item.module(db).is_none_or(|home| home.krate(db) != library(db)) => {}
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
    let mut methods = Vec::new();
    for block in Impl::all_in_crate(db, adt.module(db).krate(db)) {
        if block.trait_(db).is_none() && block.self_ty(db).as_adt() == Some(adt) {
            methods.extend(block.items(db).into_iter().filter_map(AssocItem::as_function));
        }
    }
    methods.retain(|method| method.visibility(db) == Visibility::Public);
    methods
}

pub fn library_names(db: &Database) -> Vec<Name> {
    let mut names = BTreeSet::new();
    let entry = |function: Function, owner: &str| Name {
        name: function.name(db).as_str().into(),
        kind: if function.has_self_param(db) { "method" } else { "function" },
        owner: owner.into(),
        signature: function.source(db).map(|source| signature(&source.value)).unwrap_or_default(),
    };
    for (path, item) in public_items(db, library(db).root_module(db), "ferrers") {
        let name = path.rsplit("::").next().unwrap_or_default();
        let members = match item {
            ModuleDef::Function(function) => {
                names.insert(entry(function, ""));
                continue;
            }
            ModuleDef::Adt(adt) => methods(db, adt),
            ModuleDef::Trait(trait_) => {
                trait_.items(db).into_iter().filter_map(AssocItem::as_function).collect()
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
            members.into_iter().filter(|member| !hir::HasAttrs::attrs(*member, db).is_doc_hidden());
        names.extend(shown.map(|member| entry(member, name)));
    }
    names.into_iter().collect()
}

fn signature(function: &ast::Fn) -> String {
    let parameters = function.param_list().into_iter().flat_map(|list| list.params());
    let parameters: Vec<String> =
        parameters.map(|parameter| tidy(&parameter.to_string())).collect();
    let result = function
        .ret_type()
        .and_then(|returned| returned.ty())
        .map(|ty| format!(" -> {}", tidy(&ty.to_string())));
    let generics = function.generic_param_list().map(|list| tidy(&list.to_string()));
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
