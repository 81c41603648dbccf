//! Writes the machine's bindings from the library's signatures, and fails if they are stale.
//!
//! After a change to the library's API: `UPDATE_EXPECT=1 cargo test -p ferrers-cells --lib`.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use hir::{AssocItem, Function, HasSource, HirDisplay, Impl, ModuleDef, Trait, Type};
use syntax::AstNode;
use syntax::ast::{self, HasGenericArgs, HasGenericParams, HasName, HasTypeBounds};

use crate::compiler::Compiler;
use crate::database::Database;
use crate::names::{library, methods, public_items, tidy};

/// It prints, so it is written by hand.
const BY_HAND: &str = "ferrers::answer";
/// The traits that the machine asks of a value that it holds.
const HELD: &str =
    "Clone Debug Display PartialEq PartialOrd Hash Iterator Show Plottable Answer Expected";
/// The traits whose methods are bound for each type.
const BOUND: &str = "Add Sub Mul Div Rem Neg AddAssign SubAssign MulAssign DivAssign RemAssign \
     Default From FromStr";

/// How one parameter is read, and then passed.
struct Parameter {
    read: String,
    passed: String,
}

/// What is in force for one function: its `Self`, and the bounds of its type parameters.
struct Setting {
    this: String,
    bounds: BTreeMap<String, Vec<ast::TypeBound>>,
}

fn segment(ty: &ast::Type) -> Option<(String, ast::PathSegment)> {
    let ast::Type::PathType(path) = ty else { return None };
    let segment = path.path()?.segment()?;
    Some((tidy(&segment.syntax().first_token()?.to_string()), segment))
}

impl Setting {
    fn bounds(&self, ty: &ast::Type) -> Vec<(String, ast::PathSegment)> {
        let bounds = match ty {
            ast::Type::ImplTraitType(own) => {
                own.type_bound_list().into_iter().flat_map(|own| own.bounds()).collect()
            }
            _ => self.bounds.get(ty.to_string().trim()).cloned().unwrap_or_default(),
        };
        bounds.iter().filter_map(|own| segment(&own.ty()?)).collect()
    }

    /// The type that stands for this one: itself, unless it is generic.
    fn stand_in(&self, ty: &ast::Type) -> String {
        if let ast::Type::TupleType(own) = ty {
            return format!(
                "({})",
                own.fields().map(|own| self.stand_in(&own)).collect::<Vec<_>>().join(", ")
            );
        }
        let Some((name, bound)) = self.bounds(ty).into_iter().find(|own| own.0 != "Clone") else {
            return tidy(&ty.to_string()).replace("Self", &self.this);
        };
        let argument = bound
            .generic_arg_list()
            .and_then(|own| own.syntax().descendants().find_map(ast::Type::cast));
        match (name.as_str(), argument) {
            ("Whole", _) => "i128".into(),
            ("AsRef", _) => "String".into(),
            ("ToString", _) => "Printed".into(),
            ("Into", Some(into)) => self.stand_in(&into),
            ("IntoIterator", Some(item)) => format!("Items<{}>", self.stand_in(&item)),
            ("Show" | "Row" | "Plottable" | "Answer" | "Expected", _) => "Value".into(),
            _ => panic!("no type of the machine's can stand for `{ty}`; add one to `stand_ins.rs`"),
        }
    }

    fn parameter(&self, name: &str, ty: &ast::Type) -> Parameter {
        let bounds = self.bounds(ty);
        if let Some((_, call)) = bounds.iter().find(|own| own.0.starts_with("Fn")) {
            let types = call
                .parenthesized_arg_list()
                .into_iter()
                .flat_map(|own| own.type_args())
                .filter_map(|own| own.ty());
            let (typed, given): (Vec<_>, Vec<_>) = (0..)
                .zip(types)
                .map(|(index, own)| {
                    (format!("x{index}: {}", self.stand_in(&own)), format!("x{index}.give()"))
                })
                .unzip();
            let result = match call.ret_type().and_then(|own| own.ty()) {
                Some(own) if self.bounds(&own).iter().any(|own| own.0 == "Answer") => {
                    "Attempt".into()
                }
                own => own.map_or("()".into(), |own| self.stand_in(&own)),
            };
            let holder = if bounds.iter().any(|own| own.0 == "Send") { "Kept" } else { "Called" };
            let passed = format!(
                "move |{}| -> {result} {{ {name}.call([{}]) }}",
                typed.join(", "),
                given.join(", ")
            );
            return Parameter { read: format!("{name}: {holder}"), passed };
        }
        let written = self.stand_in(ty);
        match written.strip_prefix("&[").and_then(|own| own.strip_suffix(']')) {
            Some(item) => {
                Parameter { read: format!("{name}: Vec<{item}>"), passed: format!("&{name}") }
            }
            None => Parameter { read: format!("{name}: {written}"), passed: name.into() },
        }
    }
}

/// One line for `builtins!`.
fn binding(db: &Database, function: Function, this: &str, callee: &str) -> String {
    let source = function.source(db).expect("a function of the library has its source").value;
    let generics = source
        .generic_param_list()
        .into_iter()
        .flat_map(|own| own.syntax().children().filter_map(ast::TypeParam::cast));
    let bounds = generics.map(|own| {
        let bounds = own.type_bound_list().into_iter().flat_map(|own| own.bounds());
        (own.name().map(|own| own.to_string()).unwrap_or_default(), bounds.collect())
    });
    let setting = Setting { this: this.into(), bounds: bounds.collect() };
    let list = source.param_list().expect("a function has parameters");
    let receiver = list.self_param().map(|own| match own.kind() {
        ast::SelfParamKind::Owned => format!("this: {this}"),
        ast::SelfParamKind::Ref => format!("this: &{this}"),
        ast::SelfParamKind::MutRef => format!("&mut this: {this}"),
    });
    let receiver = receiver.map(|read| Parameter { read, passed: "this".into() });
    let others = (0..)
        .zip(list.params().filter_map(|own| own.ty()))
        .map(|(index, ty)| setting.parameter(&format!("a{index}"), &ty));
    let (read, passed): (Vec<_>, Vec<_>) =
        receiver.into_iter().chain(others).map(|own| (own.read, own.passed)).unzip();
    let name = function.name(db);
    format!(
        "{:?}({}) => {callee}{}({});",
        name.as_str(),
        read.join(", "),
        name.as_str(),
        passed.join(", ")
    )
}

fn generate(db: &Database) -> String {
    let target = library(db).to_display_target(db);
    let shown = |ty: &Type| crate::diagnostics::advice::plain(&ty.display(db, target).to_string());
    let items = public_items(db, library(db).root_module(db), "ferrers");
    let is_among =
        |own: Trait, names: &str| names.split(' ').any(|name| name == own.name(db).as_str());
    let mut tables = BTreeMap::<String, BTreeSet<String>>::new();
    let (mut imports, mut natives) = (String::new(), String::new());
    let blocks = Impl::all_in_crate(db, library(db));
    let functions = items
        .iter()
        .filter_map(|own| if let ModuleDef::Function(own) = own.1 { Some(own) } else { None });
    let results: Vec<Type> = functions.map(|own| own.ret_type(db)).collect();
    for (path, item) in &items {
        let name = path.rsplit("::").next().unwrap_or_default();
        match *item {
            ModuleDef::Function(own) if path != BY_HAND => {
                tables.entry("ferrers".into()).or_default().insert(binding(
                    db,
                    own,
                    "",
                    &path[..path.len() - name.len()],
                ));
            }
            ModuleDef::Const(_) => drop(
                tables
                    .entry("ferrers".into())
                    .or_default()
                    .insert(format!("{name:?}() => {path};")),
            ),
            ModuleDef::Adt(adt) => {
                writeln!(imports, "use {path};").unwrap();
                // A generic type is bound for each form of it that a function returns.
                let is_generic = !hir::GenericDef::from(adt).params(db).is_empty();
                let forms = results.iter().filter(|own| own.as_adt() == Some(adt)).cloned();
                let forms: BTreeMap<String, Type> =
                    if is_generic { forms.collect() } else { vec![adt.ty(db)] }
                        .into_iter()
                        .map(|own| (shown(&own), own))
                        .collect();
                for (this, ty) in forms {
                    let traits = blocks
                        .iter()
                        .filter(|own| own.self_ty(db).as_adt() == Some(adt))
                        .filter_map(|own| own.trait_(db));
                    let traits: BTreeSet<_> = traits
                        .filter(|own| is_among(*own, HELD))
                        .map(|own| own.name(db).as_str().to_owned())
                        .collect();
                    writeln!(natives, "    {this}: {};", Vec::from_iter(traits).join(" ")).unwrap();
                    let own = methods(db, adt).into_iter().filter(|own| applies(db, *own, &ty));
                    tables
                        .entry(this.clone())
                        .or_default()
                        .extend(own.map(|own| binding(db, own, &this, &format!("<{this}>::"))));
                }
            }
            _ => {}
        }
    }
    let is_public = |ty: &Type| {
        ty.strip_references()
            .as_adt()
            .is_none_or(|own| items.iter().any(|item| item.1 == ModuleDef::Adt(own)))
    };
    for block in blocks {
        let (Some(reference), ty) = (block.trait_ref(db), block.self_ty(db)) else { continue };
        let (name, other) = (reference.trait_().name(db), reference.get_type_argument(1));
        // By value, an operator does what it does by reference, and must first copy its operands.
        let is_by_value =
            |ty: &Type| ty.as_adt().is_some() && "Add Sub Mul Div Rem Neg".contains(name.as_str());
        let is_spare = is_by_value(&ty) || other.as_ref().is_some_and(|own| own.as_adt().is_some());
        if !is_among(reference.trait_(), BOUND) || !is_public(&ty) || is_spare {
            continue;
        }
        let heads: Vec<String> =
            [&ty].into_iter().chain(&other).map(|own| shown(&own.strip_references())).collect();
        for function in block.items(db).into_iter().filter_map(AssocItem::as_function) {
            let (this, argument) =
                (shown(&ty), other.as_ref().map(|own| format!("<{}>", shown(own))));
            let callee = format!("<{this} as {}{}>::", name.as_str(), argument.unwrap_or_default());
            let line = match function.source(db) {
                Some(_) if name.as_str() != "Default" => binding(db, function, &this, &callee),
                _ => format!("\"default\"() => {callee}default();"),
            };
            tables.entry(heads.join(",")).or_default().insert(line);
        }
    }
    let mut text = format!(
        "{HEADING}{imports}\nimpl_native! {{\n{natives}}}\n\npub fn add(table: &mut \
             builtin::Table) {{\n"
    );
    for (owner, lines) in tables.iter().filter(|own| !own.1.is_empty()) {
        let lines: String = lines.iter().map(|line| format!("        {line}\n")).collect();
        write!(text, "    builtins! {{ table, {owner:?};\n{lines}    }}\n").unwrap();
    }
    text + "}\n"
}

/// A method of a generic type may ask that its argument be `Copy`.
fn applies(db: &Database, method: Function, form: &Type) -> bool {
    let block =
        method.source(db).and_then(|own| own.value.syntax().ancestors().find_map(ast::Impl::cast));
    let wants_copy = block
        .and_then(|own| own.generic_param_list())
        .is_some_and(|own| own.to_string().contains("Copy"));
    !wants_copy || form.type_arguments().all(|own| own.is_copy(db))
}

const HEADING: &str = "//! Generated from the library's signatures, by `bindings.rs` in `ferrers-cells`. Do not edit it.
#![allow(clippy::all, reason = \"it is generated\")]

use std::ops::*;
use std::str::FromStr;

use ferrers::BigInt;

use super::stand_ins::*;
use crate::builtin::{self, builtins};
use crate::convert::Give;
use crate::marshal::impl_native;
use crate::value::Value;

";

#[test]
fn the_bindings_are_those_of_the_librarys_signatures() {
    let compiler = Compiler::default();
    let text = hir::attach_db(compiler.database(), || generate(compiler.database()));
    expect_test::expect_file!["../../machine/src/library/bindings.rs"].assert_eq(&text);
}
