//! In every package's `src`, the imports between files form no cycle.
//!
//! A file imports another if it names one of its items, in a `use` or in a path, even within a macro.
//! A name that is re-exported belongs to the file that defines it, and neither `mod x;` nor a
//! `pub use` is an import. A parent and its child are two files like any others, so what both need
//! goes in the child or in a third file. Tests are left out, and calls of methods are not seen.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use ferrers_files::{read_text, write_whole};
use ferrers_process::cargo;
use proc_macro2::{TokenStream, TokenTree};
use serde_json::Value;
use syn::parse::{ParseStream, Parser};
use syn::token::Brace;
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, ExprLit, Ident, Item, ItemUse, Lit, UseTree, Visibility};

/// The one exception. The files of this folder are one recursive walk, and count as one file.
const RECURSIVE_WALK: &str = "crate/cells/src/lower";

/// The segments of a path, such as `super::key::Key`.
type Segments = Vec<String>;

/// What one module defines and mentions.
#[derive(Default)]
struct Module {
    file: PathBuf,
    defined: BTreeSet<String>,
    /// The path behind each name that a `use` brings in.
    aliases: BTreeMap<String, Segments>,
    /// What stands before each `::*`.
    globs: BTreeSet<Segments>,
    mentioned: BTreeSet<Segments>,
}

impl Module {
    fn add_use(&mut self, tree: &UseTree, mut path: Segments, is_reexport: bool) {
        let (name, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add_use(&step.tree, path, is_reexport);
            }
            UseTree::Group(group) => {
                for branch in &group.items {
                    self.add_use(branch, path.clone(), is_reexport);
                }
                return;
            }
            UseTree::Glob(_) => {
                self.globs.insert(path);
                return;
            }
            UseTree::Name(leaf) => (&leaf.ident, None),
            UseTree::Rename(leaf) => (&leaf.ident, Some(leaf.rename.to_string())),
        };
        if name != "self" {
            path.push(name.to_string());
        }
        if !is_reexport {
            self.mentioned.insert(path.clone());
        }
        self.aliases.insert(alias.unwrap_or_else(|| path[path.len() - 1].clone()), path);
    }

    /// Finds the paths among a macro's tokens, which `syn` leaves unparsed.
    fn add_tokens(&mut self, stream: TokenStream) {
        use TokenTree::{Group, Ident, Punct};
        let tokens = Vec::from_iter(stream);
        let (mut rest, mut follows_dot) = (&tokens[..], false);
        while let [token, after @ ..] = rest {
            rest = after;
            if let Group(group) = token {
                self.add_tokens(group.stream());
            } else if let Ident(first) = token {
                let mut path = vec![first.to_string()];
                while let [Punct(left), Punct(right), Ident(next), after @ ..] = rest
                    && [left.as_char(), right.as_char()] == [':', ':']
                {
                    path.push(next.to_string());
                    rest = after;
                }
                let is_field_or_method = follows_dot && path.len() == 1;
                if !is_field_or_method {
                    self.mentioned.insert(path);
                }
            }
            follows_dot = matches!(token, Punct(mark) if mark.as_char() == '.');
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.add_use(&item.tree, Vec::new(), !matches!(item.vis, Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.leading_colon.is_none() {
            let segments = path.segments.iter().map(|segment| segment.ident.to_string());
            self.mentioned.insert(segments.collect());
        }
        visit::visit_path(self, path);
    }

    fn visit_token_stream(&mut self, stream: &TokenStream) {
        self.add_tokens(stream.clone());
    }
}

fn attributes_and_name(item: &Item) -> (&[Attribute], Option<&Ident>) {
    match item {
        Item::Const(item) => (&item.attrs, Some(&item.ident)),
        Item::Enum(item) => (&item.attrs, Some(&item.ident)),
        Item::Fn(item) => (&item.attrs, Some(&item.sig.ident)),
        Item::Impl(item) => (&item.attrs, None),
        Item::Macro(item) => (&item.attrs, item.ident.as_ref()),
        Item::Mod(item) => (&item.attrs, Some(&item.ident)),
        Item::Static(item) => (&item.attrs, Some(&item.ident)),
        Item::Struct(item) => (&item.attrs, Some(&item.ident)),
        Item::Trait(item) => (&item.attrs, Some(&item.ident)),
        Item::Type(item) => (&item.attrs, Some(&item.ident)),
        Item::Use(item) => (&item.attrs, None),
        _ => (&[], None),
    }
}

/// `#[test]` or `#[cfg(test)]`.
fn marks_a_test(attribute: &Attribute) -> bool {
    let is_for_tests = || attribute.parse_args::<Ident>().is_ok_and(|option| option == "test");
    attribute.path().is_ident("test") || attribute.path().is_ident("cfg") && is_for_tests()
}

/// The file that `#[path = "…"]` names.
fn chosen_path(attributes: &[Attribute]) -> Option<String> {
    let attribute = attributes.iter().find(|attribute| attribute.path().is_ident("path"))?;
    match &attribute.meta.require_name_value().ok()?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
        _ => None,
    }
}

/// `syn` refuses a little that rustc accepts, such as the pattern `[..0, _]`. Such an item is kept as
/// tokens, up to the end of its body, and is searched as a macro is.
fn parse_items(input: ParseStream) -> syn::Result<Vec<Item>> {
    Attribute::parse_inner(input)?;
    let mut items = Vec::new();
    while !input.is_empty() {
        if input.fork().parse::<Item>().is_ok() {
            items.push(input.parse()?);
            continue;
        }
        let mut tokens: Vec<TokenTree> = Vec::new();
        while !input.peek(Brace) {
            tokens.push(input.parse()?);
        }
        tokens.push(input.parse()?);
        items.push(Item::Verbatim(TokenStream::from_iter(tokens)));
    }
    Ok(items)
}

fn items_in(file: &Path) -> Vec<Item> {
    let items = parse_items.parse_str(&read_text(file).unwrap());
    items.unwrap_or_else(|error| panic!("cannot parse {}: {error}", file.display()))
}

/// What a path leads to.
enum Target {
    Module(Segments),
    /// An item, and the module that defines it.
    ItemIn(Segments),
}

/// A crate's modules, by their paths from its root.
#[derive(Default)]
struct Crate(BTreeMap<Segments, Module>);

/// The names that are being looked up, with their modules, so that no search goes round for ever.
type Pending = Vec<(Segments, String)>;

impl Crate {
    /// Adds the module at `path` and all within it. The files of its children are in `folder`.
    fn add(&mut self, path: Segments, items: &[Item], file: &Path, folder: &Path) {
        let mut module = Module { file: file.into(), ..Module::default() };
        for item in items {
            let (attributes, name) = attributes_and_name(item);
            if attributes.iter().any(marks_a_test) {
                continue;
            }
            let Item::Mod(child) = item else {
                module.defined.extend(name.map(Ident::to_string));
                module.visit_item(item);
                continue;
            };
            let name = child.ident.to_string();
            let (child_folder, child_path) =
                (folder.join(&name), [path.clone(), vec![name]].concat());
            if let Some((_, items)) = &child.content {
                self.add(child_path, items, file, &child_folder);
            } else if child.ident != "tests" {
                let flat = child_folder.with_extension("rs");
                let child_file = match chosen_path(attributes) {
                    Some(chosen) => file.with_file_name(chosen),
                    None if flat.is_file() => flat,
                    None => child_folder.join("mod.rs"),
                };
                self.add(child_path, &items_in(&child_file), &child_file, &child_folder);
            }
        }
        self.0.insert(path, module);
    }

    /// Nothing, if the path is another crate's or a variable's. `goes_on` says that more segments
    /// follow it, which tells a module from a function of the same name.
    fn resolve(
        &self,
        from: &[String],
        path: &[String],
        goes_on: bool,
        pending: &mut Pending,
    ) -> Option<Target> {
        let mut module = from.to_vec();
        for (index, name) in path.iter().enumerate() {
            match self.look_up(&module, name, goes_on || index + 1 < path.len(), pending) {
                Some(Target::Module(inner)) => module = inner,
                Some(item) => return Some(item),
                None if index == 0 || self.0[&module].aliases.contains_key(name) => return None,
                // A macro has defined it.
                None => return Some(Target::ItemIn(module)),
            }
        }
        Some(Target::Module(module))
    }

    fn look_up(
        &self,
        module: &[String],
        name: &str,
        goes_on: bool,
        pending: &mut Pending,
    ) -> Option<Target> {
        let child = [module, &[name.to_owned()]].concat();
        let is_child = self.0.contains_key(&child);
        let is_function_like = name.starts_with(char::is_lowercase);
        match name {
            "crate" => return Some(Target::Module(Vec::new())),
            "self" => return Some(Target::Module(module.to_vec())),
            "super" => return Some(Target::Module(module.split_last()?.1.to_vec())),
            _ if is_child && goes_on => return Some(Target::Module(child)),
            _ if self.0[module].defined.contains(name) && !(goes_on && is_function_like) => {
                return Some(Target::ItemIn(module.to_vec()));
            }
            _ => {}
        }
        let search = (module.to_vec(), name.to_owned());
        if pending.contains(&search) {
            return None;
        }
        pending.push(search);
        let target = match self.0[module].aliases.get(name) {
            Some(path) => self.resolve(module, path, goes_on, pending),
            None if is_child => Some(Target::Module(child)),
            None => self.look_in_globs(module, name, goes_on, pending),
        };
        pending.pop();
        target
    }

    fn look_in_globs(
        &self,
        module: &[String],
        name: &str,
        goes_on: bool,
        pending: &mut Pending,
    ) -> Option<Target> {
        for glob in &self.0[module].globs {
            if let Some(Target::Module(source)) = self.resolve(module, glob, true, pending)
                && let Some(target) = self.look_up(&source, name, goes_on, pending)
            {
                return Some(target);
            }
        }
        None
    }
}

/// For each file, the files that it imports, each with one path by which it does.
type Imports = BTreeMap<String, BTreeMap<String, String>>;

/// The imports of the crate whose first file is `root`. Files are named from `workspace`.
fn imports(workspace: &Path, root: &Path) -> Imports {
    let mut modules = Crate::default();
    modules.add(Vec::new(), &items_in(root), root, root.parent().unwrap());
    let file_of = |module: &Module| match module.file.strip_prefix(workspace).unwrap() {
        file if file.starts_with(RECURSIVE_WALK) => RECURSIVE_WALK.to_owned(),
        file => file.to_string_lossy().replace('\\', "/"),
    };
    let mut imports = Imports::new();
    for (from, module) in &modules.0 {
        let file = file_of(module);
        for path in &module.mentioned {
            let Some(Target::ItemIn(home)) = modules.resolve(from, path, false, &mut Vec::new())
            else {
                continue;
            };
            let imported = file_of(&modules.0[&home]);
            if imported != file {
                imports.entry(file.clone()).or_default().entry(imported).or_insert(path.join("::"));
            }
        }
    }
    imports
}

/// The files of a shortest cycle through `start`, in order.
fn cycle_through<'a>(start: &'a str, imports: &'a Imports) -> Option<Vec<&'a str>> {
    let (mut routes, mut reached) = (VecDeque::from([vec![start]]), BTreeSet::new());
    while let Some(route) = routes.pop_front() {
        let Some(imported) = imports.get(route[route.len() - 1]) else { continue };
        for next in imported.keys() {
            if next == start {
                return Some(route);
            }
            if reached.insert(next) {
                routes.push_back([&route[..], &[next.as_str()]].concat());
            }
        }
    }
    None
}

/// Enough cycles to show every file that is on one, with a line for each import.
fn cycles(imports: &Imports) -> Vec<String> {
    let (mut reports, mut shown) = (Vec::new(), BTreeSet::new());
    for start in imports.keys() {
        if !shown.contains(start.as_str())
            && let Some(cycle) = cycle_through(start, imports)
        {
            let mut report = String::new();
            for (index, &file) in cycle.iter().enumerate() {
                let next = cycle[(index + 1) % cycle.len()];
                report += &format!("{file} takes `{}` from {next}\n", imports[file][next]);
            }
            reports.push(report);
            shown.extend(cycle);
        }
    }
    reports
}

#[test]
fn no_files_of_a_package_import_each_other() {
    let output = cargo().args(["metadata", "--no-deps", "--format-version=1"]).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let path = |value: &Value| PathBuf::from(value.as_str().unwrap());
    let (workspace, mut all) = (path(&metadata["workspace_root"]), Imports::new());
    for package in metadata["packages"].as_array().unwrap() {
        let source = path(&package["manifest_path"]).with_file_name("src");
        for target in package["targets"].as_array().unwrap() {
            let root = path(&target["src_path"]);
            if root.starts_with(&source) {
                all.extend(imports(&workspace, &root));
            }
        }
    }
    assert!(all.contains_key(RECURSIVE_WALK), "{RECURSIVE_WALK} was not read");
    let found = cycles(&all);
    assert!(found.is_empty(), "these files import each other:\n\n{}", found.join("\n"));
}

/// The cycles in a crate of these files, of which the first is its root.
fn cycles_among(files: &[(&str, &str)]) -> Vec<String> {
    let scratch = tempfile::tempdir().unwrap();
    for (name, text) in files {
        write_whole(&scratch.path().join(name), text).unwrap();
    }
    cycles(&imports(scratch.path(), &scratch.path().join(files[0].0)))
}

#[test]
fn each_way_to_name_an_item_closes_a_cycle_and_nothing_else_does() {
    let root =
        "mod a; mod b; pub use a::{A, A as Renamed, a}; pub mod prelude { pub use crate::a::*; }";
    let a = "use crate::b::B; pub struct A(B); pub fn a() {} define!(Generated);";
    let cases = [
        ("use crate::a::A;", true),
        ("use super::{a::{A as _}};", true),
        ("fn f() { use crate::a::A; }", true),
        ("fn f(_: Vec<super::a::A>) {}", true),
        ("use crate::a::{self}; fn f(_: a::A) {}", true),
        ("fn f() { println!(\"{:?}\", (0..crate::a::A::new())); }", true),
        ("macro_rules! m { () => { $crate::a::a() } }", true),
        ("mod inner { use super::super::a::A; }", true),
        ("use crate::a::Generated;", true),
        ("fn f() { if let [..0, _] = crate::a::a() {} } fn g() {}", true),
        ("use crate::A;", true),
        ("use crate::Renamed;", true),
        ("fn f() { crate::a() }", true),
        ("use crate::prelude::*; fn f(_: A) {}", true),
        ("use crate::prelude::*; fn f(b: B) { assert!(b.a()) }", false),
        ("pub use crate::a::A;", false),
        ("use anyhow::anyhow; fn f(_: ::a::A, _: other::a::A) {}", false),
        ("/// See [`crate::a::A`].\nconst PATH: &str = \"crate::a::A\";", false),
        ("#[cfg(test)] mod checks { use crate::a::A; }", false),
        ("#[cfg(not(test))] use crate::a::A;", true),
        ("#[test] fn f() { crate::a::a() }", false),
    ];
    for (code, is_cycle) in cases {
        let b = format!("pub struct B; {code}");
        let found = cycles_among(&[("lib.rs", root), ("a.rs", a), ("b.rs", &b)]);
        assert_eq!(found.len(), usize::from(is_cycle), "{code}: {found:?}");
    }
}

#[test]
fn a_long_cycle_through_a_reexport_names_the_files_that_define_its_items() {
    let found = cycles_among(&[
        ("lib.rs", "mod a; mod b; mod folder;"),
        ("a.rs", "pub struct A(crate::b::B);"),
        ("b.rs", "pub struct B(crate::folder::C);"),
        ("folder/mod.rs", "mod c; pub use self::c::C;"),
        ("folder/c.rs", "pub struct C(Box<crate::a::A>);"),
    ]);
    let report = "a.rs takes `crate::b::B` from b.rs\n\
                  b.rs takes `crate::folder::C` from folder/c.rs\n\
                  folder/c.rs takes `crate::a::A` from a.rs\n";
    assert_eq!(found, [report]);
}

#[test]
fn a_parent_and_its_child_may_not_both_use_the_other() {
    let child = ("child.rs", "use super::Shared; pub fn run() {}");
    let parent = "mod child; pub use child::run; struct Shared;";
    assert!(cycles_among(&[("lib.rs", parent), child]).is_empty());
    let calling = format!("{parent} fn f() {{ child::run() }}");
    assert_eq!(cycles_among(&[("lib.rs", &calling), child]).len(), 1);
}

#[test]
fn the_recursive_walk_may_import_itself_but_not_what_imports_it() {
    let count = |outside: &str| {
        let files = [
            ("crate/cells/src/lib.rs", "mod lower; mod outside;"),
            ("crate/cells/src/lower/mod.rs", "pub mod a; pub mod b;"),
            ("crate/cells/src/lower/a.rs", "use super::b::B; pub struct A;"),
            ("crate/cells/src/lower/b.rs", "use super::a::A; use crate::outside::C; pub struct B;"),
            ("crate/cells/src/outside.rs", outside),
        ];
        cycles_among(&files).len()
    };
    assert_eq!(count("pub struct C;"), 0);
    assert_eq!(count("pub struct C(crate::lower::a::A);"), 1);
}
