//! Describing types to the machine: the shapes of records, and the types of builtins' results.

use either::Either;
use ferrers_machine::code::{STANDARD_SHAPES, Shape, Tag, Type, Variant};
use hir::HasSource;
use hir_def::signatures::FunctionSignature;
use hir_def::{AdtId, AssocItemId, FunctionId, HasModule, Lookup, TraitId, VariantId};
use hir_ty::consteval::try_const_usize;
use hir_ty::next_solver::{GenericArg, GenericArgs, ParamEnv, Ty, TyKind};
use rustc_type_ir::FloatTy;
use rustc_type_ir::inherent::IntoKind;
use syntax::AstNode;

use super::state::{Lower, Unit};
use super::types::{int_of, parts};
use crate::problem::Result;

/// A recursive type is described only this deep.
const DEEPEST: usize = 5;

impl<'db> Unit<'_, 'db> {
    pub fn method_of(&self, id: TraitId, name: &str) -> Option<FunctionId> {
        id.trait_items(self.db).items.iter().find_map(|(item_name, item)| match item {
            AssocItemId::FunctionId(function) if item_name.as_str() == name => Some(*function),
            _ => None,
        })
    }

    /// The function that a method of a trait comes to, unless it is derived.
    pub fn resolve_method(
        &self,
        method: FunctionId,
        arguments: GenericArgs<'db>,
    ) -> Option<(FunctionId, GenericArgs<'db>)> {
        let env = hir_ty::ParamEnvAndCrate {
            param_env: ParamEnv::empty(self.interner),
            krate: self.krate,
        };
        let (Either::Left(found), arguments) = self.db.lookup_impl_method(env, method, arguments)
        else {
            return None;
        };
        let file = found.lookup(self.db).id.file_id;
        let is_derived = matches!(
            file.macro_file().map(|expansion| expansion.kind(self.db)),
            Some(hir::MacroKind::DeriveBuiltIn)
        );
        (!is_derived).then(|| (found, self.normalize(arguments)))
    }

    /// The user's own method of a standard trait, for a type that is all of the trait's arguments.
    fn user_method(
        &self,
        ty: Ty<'db>,
        path: &[&str],
        name: &str,
    ) -> Option<(FunctionId, GenericArgs<'db>)> {
        let method = self.method_of(self.trait_at(path)?, name)?;
        let arguments = self
            .identity_arguments(method.into())
            .iter()
            .map(|parameter| parameter.ty().map_or(parameter, |_| GenericArg::from(ty)));
        let found =
            self.resolve_method(method, GenericArgs::new_from_iter(self.interner, arguments))?;
        (found.0.krate(self.db) == self.krate).then_some(found)
    }

    /// The number of the shape of a struct or an enum, unless the machine cannot look inside it.
    pub fn shape(&mut self, ty: Ty<'db>) -> Option<u16> {
        let (adt, arguments) = ty.as_adt()?;
        if adt.krate(self.db) != self.krate {
            let name = self.adt_name(adt);
            return match name.as_str() {
                // These are only ever compared or shown by name, which the machine knows.
                "AssertKind" => Some(Tag::TUPLE.shape),
                "Entry" => None,
                _ => STANDARD_SHAPES
                    .iter()
                    .position(|standard| *standard == name)
                    .map(|index| index as u16),
            };
        }
        let next = (STANDARD_SHAPES.len() + self.shapes.len()) as u16;
        let number = *self.shapes.entry(self.shape_key(adt, ty)).or_insert(next);
        if self.program.shapes.iter().any(|shape| shape.number == number) {
            return Some(number);
        }
        let mut method = |path: &[&str], name| {
            let (function, arguments) = self.user_method(ty, path, name)?;
            Some(self.instance(function.into(), arguments))
        };
        let shape = Shape {
            number,
            display: method(&["core", "fmt", "Display"], "fmt"),
            debug: method(&["core", "fmt", "Debug"], "fmt"),
            next: method(&["core", "iter", "Iterator"], "next"),
            eq: method(&["core", "cmp", "PartialEq"], "eq"),
            partial_cmp: method(&["core", "cmp", "PartialOrd"], "partial_cmp"),
            variants: self
                .variants(adt)
                .into_iter()
                .map(|variant| self.describe(variant))
                .collect::<Option<_>>()?,
        };
        self.program.shapes.push(shape);
        for variant in self.variants(adt) {
            for field in self.field_types(variant, arguments) {
                self.add_shapes(field);
            }
        }
        Some(number)
    }

    /// Two functions may each have a struct of one name. Only those outside any last between cells.
    fn shape_key(&self, adt: AdtId, ty: Ty<'db>) -> String {
        match hir::Adt::from(adt).module(self.db) == self.context.module {
            true => self.name(ty),
            false => format!("{} {adt:?}", self.name(ty)),
        }
    }

    /// Makes sure that the program describes every record that a value of this type can hold.
    pub fn add_shapes(&mut self, ty: Ty<'db>) {
        if parts(ty).count() < 100 {
            for part in parts(ty) {
                self.shape(part);
            }
        }
    }

    fn describe(&self, variant: VariantId) -> Option<Variant> {
        let (name, discriminant) = match variant {
            VariantId::EnumVariantId(id) => {
                let name = hir::EnumVariant::from(id).name(self.db).as_str().into();
                (name, self.db.const_eval_discriminant(id).ok()?)
            }
            _ => (self.adt_name(variant.adt_id(self.db)), 0),
        };
        let names =
            variant.fields(self.db).fields().values().map(|field| field.name.as_str().to_owned());
        let fields = names.filter(|name| !name.starts_with(|c: char| c.is_ascii_digit())).collect();
        Some(Variant { name, fields, discriminant })
    }

    pub fn machine_type(&mut self, ty: Ty<'db>, depth: usize) -> Type {
        let ty = self.peel_pointers(ty);
        let inner = |unit: &mut Self, part: Ty<'db>| unit.machine_type(part, depth + 1);
        match ty.kind() {
            _ if depth > DEEPEST => Type::Other,
            _ if let Some(int) = int_of(ty) => Type::Int(int),
            TyKind::Float(FloatTy::F32) => Type::F32,
            TyKind::Float(FloatTy::F64) => Type::F64,
            TyKind::Bool => Type::Bool,
            TyKind::Char => Type::Char,
            TyKind::Str => Type::Str,
            TyKind::Slice(_) => Type::List,
            TyKind::Array(item, length) => match try_const_usize(self.db, length) {
                Some(length) => Type::Array(Box::new(inner(self, item)), length as u64),
                None => Type::Other,
            },
            TyKind::Tuple(fields) => {
                Type::Record(Tag::TUPLE, fields.iter().map(|field| inner(self, field)).collect())
            }
            TyKind::Adt(adt, arguments) => match (self.head(ty).as_str(), arguments.types().next())
            {
                ("String", _) => Type::Str,
                ("BigInt", _) => Type::Big,
                ("Vec", _) => Type::List,
                ("VecDeque", _) => Type::Deque,
                ("BinaryHeap", _) => Type::Heap,
                (name @ ("HashMap" | "HashSet" | "BTreeMap" | "BTreeSet"), _) => {
                    Type::Map { sorted: name.starts_with('B'), is_set: name.ends_with("Set") }
                }
                ("Option", Some(payload)) => Type::Option(Box::new(inner(self, payload))),
                ("Result", Some(payload)) => Type::Result(Box::new(inner(self, payload))),
                ("", _)
                    if self
                        .user_method(ty, &["core", "default", "Default"], "default")
                        .is_none() =>
                {
                    let variants = self.variants(adt.def_id());
                    let chosen = variants.iter().position(|variant| self.is_default(*variant));
                    let (Some(shape), Some(chosen)) = (self.shape(ty), chosen) else {
                        return Type::Other;
                    };
                    let fields = self.field_types(variants[chosen], arguments);
                    Type::Record(
                        Tag::of(shape, chosen as u16),
                        fields.into_iter().map(|field| inner(self, field)).collect(),
                    )
                }
                _ => Type::Other,
            },
            _ => Type::Other,
        }
    }

    fn is_default(&self, variant: VariantId) -> bool {
        let VariantId::EnumVariantId(id) = variant else { return true };
        let source = hir::EnumVariant::from(id).source(self.db);
        source.is_some_and(|source| source.value.syntax().to_string().contains("#[default]"))
    }

    pub fn function_name(&self, function: FunctionId) -> String {
        FunctionSignature::of(self.db, function).name.as_str().into()
    }
}

impl<'db> Lower<'_, '_, 'db> {
    /// The tag of a variant of this type.
    pub fn tag(&mut self, ty: Ty<'db>, variant: VariantId) -> Result<Tag> {
        let variants = self.unit.variants(variant.adt_id(self.db));
        let index = variants.iter().position(|sibling| *sibling == variant).unwrap_or(0) as u16;
        let shape = match self.arguments {
            None => Some(0),
            Some(_) => self.unit.shape(self.monomorphize(ty)),
        };
        match shape {
            Some(shape) => Ok(Tag::of(shape, index)),
            None => {
                self.unsupported(format!("looking inside a value of type `{}`", self.unit.name(ty)))
            }
        }
    }
}
