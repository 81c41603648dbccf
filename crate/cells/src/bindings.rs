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
struct Generics {
    this: String,
    bounds: BTreeMap<String, Vec<ast::TypeBound>>,
}

fn segment(ty: &ast::Type) -> Option<(String, ast::PathSegment)> {
    let ast::Type::PathType(path) = ty else { return None };
    let segment = path.path()?.segment()?;
    Some((tidy(&segment.syntax().first_token()?.to_string()), segment))
}

impl Generics {
    fn bounds(&self, ty: &ast::Type) -> Vec<(String, ast::PathSegment)> {
        let bounds = match ty {
            ast::Type::ImplTraitType(opaque) => {
                opaque.type_bound_list().into_iter().flat_map(|list| list.bounds()).collect()
            }
            _ => self.bounds.get(ty.to_string().trim()).cloned().unwrap_or_default(),
        };
        bounds.iter().filter_map(|bound| segment(&bound.ty()?)).collect()
    }

    fn has_bound(&self, ty: &ast::Type, wanted: &str) -> bool {
        self.bounds(ty).iter().any(|(name, _)| name == wanted)
    }

    /// The type that stands for this one: itself, unless it is generic.
    fn stand_in(&self, ty: &ast::Type) -> String {
        if let ast::Type::TupleType(tuple) = ty {
            let fields: Vec<String> = tuple.fields().map(|field| self.stand_in(&field)).collect();
            return format!("({})", fields.join(", "));
        }
        let Some((name, bound)) = self.bounds(ty).into_iter().find(|(name, _)| name != "Clone")
        else {
            return tidy(&ty.to_string()).replace("Self", &self.this);
        };
        let argument = bound
            .generic_arg_list()
            .and_then(|list| list.syntax().descendants().find_map(ast::Type::cast));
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
        if let Some((_, call)) = bounds.iter().find(|(bound, _)| bound.starts_with("Fn")) {
            let arguments =
                call.parenthesized_arg_list().into_iter().flat_map(|list| list.type_args());
            let (mut typed, mut given) = (Vec::new(), Vec::new());
            for (index, argument_type) in arguments.filter_map(|argument| argument.ty()).enumerate()
            {
                typed.push(format!("x{index}: {}", self.stand_in(&argument_type)));
                given.push(format!("x{index}.give()"));
            }
            let result = match call.ret_type().and_then(|returned| returned.ty()) {
                Some(result_type) if self.has_bound(&result_type, "Answer") => "Attempt".into(),
                Some(result_type) => self.stand_in(&result_type),
                None => "()".into(),
            };
            let holder = if self.has_bound(ty, "Send") { "Kept" } else { "Called" };
            let passed = format!(
                "move |{}| -> {result} {{ {name}.call([{}]) }}",
                typed.join(", "),
                given.join(", ")
            );
            return Parameter { read: format!("{name}: {holder}"), passed };
        }
        let written = self.stand_in(ty);
        match written.strip_prefix("&[").and_then(|rest| rest.strip_suffix(']')) {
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
    let mut generics = Generics { this: this.into(), bounds: BTreeMap::new() };
    if let Some(list) = source.generic_param_list() {
        for parameter in list.syntax().children().filter_map(ast::TypeParam::cast) {
            let name = parameter.name().map(|name| name.to_string()).unwrap_or_default();
            let bounds =
                parameter.type_bound_list().into_iter().flat_map(|written| written.bounds());
            generics.bounds.insert(name, bounds.collect());
        }
    }
    let list = source.param_list().expect("a function has parameters");
    let receiver = list.self_param().map(|receiver| match receiver.kind() {
        ast::SelfParamKind::Owned => format!("this: {this}"),
        ast::SelfParamKind::Ref => format!("this: &{this}"),
        ast::SelfParamKind::MutRef => format!("&mut this: {this}"),
    });
    let (mut read, mut passed) = (Vec::new(), Vec::new());
    if let Some(receiver) = receiver {
        read.push(receiver);
        passed.push("this".to_owned());
    }
    for (index, ty) in list.params().filter_map(|parameter| parameter.ty()).enumerate() {
        let parameter = generics.parameter(&format!("a{index}"), &ty);
        read.push(parameter.read);
        passed.push(parameter.passed);
    }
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
        |trait_: Trait, names: &str| names.split(' ').any(|name| name == trait_.name(db).as_str());
    let mut tables = BTreeMap::<String, BTreeSet<String>>::new();
    let (mut imports, mut natives) = (String::new(), String::new());
    let blocks = Impl::all_in_crate(db, library(db));
    let mut results: Vec<Type> = Vec::new();
    for (_, item) in &items {
        if let ModuleDef::Function(function) = *item {
            results.push(function.ret_type(db));
        }
    }
    for (path, item) in &items {
        let name = path.rsplit("::").next().unwrap_or_default();
        match *item {
            ModuleDef::Function(function) if path != BY_HAND => {
                let line = binding(db, function, "", &path[..path.len() - name.len()]);
                tables.entry("ferrers".into()).or_default().insert(line);
            }
            ModuleDef::Const(_) => {
                let line = format!("{name:?}() => {path};");
                tables.entry("ferrers".into()).or_default().insert(line);
            }
            ModuleDef::Adt(adt) => {
                writeln!(imports, "use {path};").unwrap();
                // A generic type is bound for each form of it that a function returns.
                let is_generic = !hir::GenericDef::from(adt).params(db).is_empty();
                let forms: Vec<Type> = match is_generic {
                    true => results
                        .iter()
                        .filter(|result| result.as_adt() == Some(adt))
                        .cloned()
                        .collect(),
                    false => vec![adt.ty(db)],
                };
                let forms: BTreeMap<String, Type> =
                    forms.into_iter().map(|form| (shown(&form), form)).collect();
                let mut traits = BTreeSet::new();
                for block in &blocks {
                    if block.self_ty(db).as_adt() == Some(adt)
                        && let Some(trait_) = block.trait_(db)
                        && is_among(trait_, HELD)
                    {
                        traits.insert(trait_.name(db).as_str().to_owned());
                    }
                }
                let traits = Vec::from_iter(traits).join(" ");
                for (this, ty) in forms {
                    writeln!(natives, "    {this}: {traits};").unwrap();
                    let lines = tables.entry(this.clone()).or_default();
                    for method in methods(db, adt) {
                        if applies(db, method, &ty) {
                            lines.insert(binding(db, method, &this, &format!("<{this}>::")));
                        }
                    }
                }
            }
            _ => {}
        }
    }
    let is_public = |ty: &Type| {
        let Some(adt) = ty.strip_references().as_adt() else { return true };
        items.iter().any(|(_, item)| *item == ModuleDef::Adt(adt))
    };
    for block in blocks {
        let (Some(reference), ty) = (block.trait_ref(db), block.self_ty(db)) else { continue };
        let (name, other) = (reference.trait_().name(db), reference.get_type_argument(1));
        // By value, an operator does what it does by reference, and must first copy its operands.
        let is_by_value =
            |ty: &Type| ty.as_adt().is_some() && "Add Sub Mul Div Rem Neg".contains(name.as_str());
        let is_spare =
            is_by_value(&ty) || other.as_ref().is_some_and(|operand| operand.as_adt().is_some());
        if !is_among(reference.trait_(), BOUND) || !is_public(&ty) || is_spare {
            continue;
        }
        let heads: Vec<String> = [&ty]
            .into_iter()
            .chain(&other)
            .map(|operand| shown(&operand.strip_references()))
            .collect();
        for function in block.items(db).into_iter().filter_map(AssocItem::as_function) {
            let (this, argument) =
                (shown(&ty), other.as_ref().map(|operand| format!("<{}>", shown(operand))));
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
    for (owner, lines) in tables.iter().filter(|(_, lines)| !lines.is_empty()) {
        let lines: String = lines.iter().map(|line| format!("        {line}\n")).collect();
        write!(text, "    builtins! {{ table, {owner:?};\n{lines}    }}\n").unwrap();
    }
    text + "}\n"
}

/// A method of a generic type may ask that its argument be `Copy`.
fn applies(db: &Database, method: Function, form: &Type) -> bool {
    let block = method
        .source(db)
        .and_then(|source| source.value.syntax().ancestors().find_map(ast::Impl::cast));
    let wants_copy = block
        .and_then(|block| block.generic_param_list())
        .is_some_and(|generics| generics.to_string().contains("Copy"));
    !wants_copy || form.type_arguments().all(|argument| argument.is_copy(db))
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
