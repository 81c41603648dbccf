//! Questions about types.

use ferrers_machine::code::Int;
use hir::HirDisplay;
use hir_def::{AdtId, HasModule, TraitId};
use hir_ty::db::HirDatabase;
use hir_ty::next_solver::infer::traits::ObligationCause;
use hir_ty::next_solver::infer::{DbInternerInferExt, InferCtxt};
use hir_ty::next_solver::obligation_ctxt::ObligationCtxt;
use hir_ty::next_solver::{DbInterner, EarlyBinder, GenericArgs, ParamEnv, Ty, TyKind, TypingMode};
use rustc_type_ir::inherent::IntoKind;
use rustc_type_ir::{IntTy, Mutability, TypeFoldable, TypeVisitableExt, UintTy};

use super::state::{Lower, Unit};

pub fn int_of(ty: Ty) -> Option<Int> {
    Some(match ty.kind() {
        TyKind::Int(IntTy::I8) => Int::I8,
        TyKind::Int(IntTy::I16) => Int::I16,
        TyKind::Int(IntTy::I32) => Int::I32,
        TyKind::Int(IntTy::I64) => Int::I64,
        TyKind::Int(IntTy::I128) => Int::I128,
        TyKind::Int(IntTy::Isize) => Int::Isize,
        TyKind::Uint(UintTy::U8) => Int::U8,
        TyKind::Uint(UintTy::U16) => Int::U16,
        TyKind::Uint(UintTy::U32) => Int::U32,
        TyKind::Uint(UintTy::U64) => Int::U64,
        TyKind::Uint(UintTy::U128) => Int::U128,
        TyKind::Uint(UintTy::Usize) => Int::Usize,
        _ => return None,
    })
}

pub fn is_scalar(ty: Ty) -> bool {
    matches!(
        ty.kind(),
        TyKind::Int(_) | TyKind::Uint(_) | TyKind::Float(_) | TyKind::Bool | TyKind::Char
    )
}

/// The type, and every type among its arguments.
pub fn parts<'db>(ty: Ty<'db>) -> impl Iterator<Item = Ty<'db>> {
    ty.walk().filter_map(|argument| argument.ty())
}

pub fn has_mut_ref(ty: Ty) -> bool {
    parts(ty).any(|part| matches!(part.kind(), TyKind::Ref(_, _, Mutability::Mut)))
}

/// Whether a value of this very type may borrow in a way that its arguments do not show.
fn hides_loans(ty: Ty) -> bool {
    match ty.kind() {
        TyKind::Adt(_, arguments) => arguments.regions().next().is_some(),
        TyKind::Closure(..) | TyKind::Alias(..) | TyKind::Dynamic(..) => true,
        _ => false,
    }
}

pub fn may_borrow(ty: Ty) -> bool {
    parts(ty).any(|part| part.is_ref() || hides_loans(part))
}

impl<'db> Unit<'_, 'db> {
    pub fn adt_name(&self, id: AdtId) -> String {
        hir::Adt::from(id).name(self.db).as_str().into()
    }

    pub fn crate_name(&self, item: impl HasModule) -> String {
        hir::Crate::from(item.krate(self.db))
            .display_name(self.db)
            .map(|name| name.to_string())
            .unwrap_or_default()
    }

    /// What a builtin's name begins with, for a method of this type. The user's types have none.
    pub fn head(&self, ty: Ty<'db>) -> String {
        match ty.kind() {
            TyKind::Adt(adt, _) if adt.def_id().krate(self.db) == self.krate => String::new(),
            TyKind::Adt(adt, _) if self.crate_name(adt.def_id()) == "ferrers" => self.name(ty),
            TyKind::Adt(adt, _) => self.adt_name(adt.def_id()),
            TyKind::Slice(_) => "slice".into(),
            TyKind::Array(..) => "array".into(),
            _ => self.name(ty),
        }
    }

    pub fn name(&self, ty: Ty<'db>) -> String {
        let target = hir::DisplayTarget::from_crate(self.db, self.krate);
        crate::diagnostics::advice::plain(&ty.display(self.db, target).to_string())
    }

    /// What the machine sees as the same thing: `T` for `&T`, `Box<T>` and `Rc<T>`.
    pub fn peel_pointers(&self, ty: Ty<'db>) -> Ty<'db> {
        match ty.kind() {
            TyKind::Ref(_, inner, _) => self.peel_pointers(inner),
            TyKind::Adt(_, arguments) if matches!(self.head(ty).as_str(), "Box" | "Rc") => {
                arguments.types().next().map_or(ty, |inner| self.peel_pointers(inner))
            }
            _ => ty,
        }
    }

    fn solver(&self) -> InferCtxt<'db> {
        self.interner.infer_ctxt().build(TypingMode::PostAnalysis)
    }

    /// With associated and opaque types worked out, and lifetimes forgotten.
    pub fn normalize<T: TypeFoldable<DbInterner<'db>> + Copy>(&self, value: T) -> T {
        let mut value = value;
        if value.has_aliases() {
            let (solver, env) = (self.solver(), ParamEnv::empty(self.interner));
            let normal = ObligationCtxt::new(&solver).deeply_normalize(
                &ObligationCause::dummy(),
                env,
                value,
            );
            value = normal.unwrap_or(value);
        }
        let erased = hir_ty::next_solver::Region::new_erased(self.interner);
        rustc_type_ir::fold_regions(self.interner, value, |_, _| erased)
    }

    pub fn instantiate<T: TypeFoldable<DbInterner<'db>> + Copy>(
        &self,
        value: T,
        arguments: GenericArgs<'db>,
    ) -> T {
        let filled = if value.has_param() {
            EarlyBinder::bind(value).instantiate(self.interner, arguments).skip_norm_wip()
        } else {
            value
        };
        self.normalize(filled)
    }

    pub fn implements(&self, ty: Ty<'db>, id: TraitId) -> bool {
        let env = hir_ty::ParamEnvAndCrate {
            param_env: ParamEnv::empty(self.interner),
            krate: self.krate,
        };
        hir_ty::traits::implements_trait_unique(ty, self.db, env, id)
    }

    /// A trait, by its path from the name of a crate.
    pub fn trait_at(&self, path: &[&str]) -> Option<TraitId> {
        let mut found = self.context.module.krate(self.db).dependencies(self.db).into_iter();
        let root = found
            .find(|dependency| dependency.name.as_str() == path[0])?
            .krate
            .root_module(self.db);
        let segments = path[1..].iter().map(|segment| hir::Name::new_root(segment));
        root.resolve_mod_path(self.db, segments)?.find_map(|item| match item.into_module_def() {
            hir::ModuleDef::Trait(definition) => Some(definition.into()),
            _ => None,
        })
    }

    /// Whether a value of the first type could hold a reference into one of the second.
    pub fn can_point_into(&self, holder: Ty<'db>, target: Ty<'db>) -> bool {
        let (holder, target) = (self.normalize(holder), self.normalize(target));
        parts(holder).any(|part| match part.as_reference() {
            Some((referent, ..)) => self.owns(target, referent, 0),
            None => hides_loans(part),
        })
    }

    fn owns(&self, whole: Ty<'db>, part: Ty<'db>, depth: usize) -> bool {
        let within = |inner| depth < 6 && self.owns(inner, part, depth + 1);
        let is_slice_of = |item| part.as_slice() == Some(item);
        whole == part
            || matches!(part.kind(), TyKind::Dynamic(..))
            || match whole.kind() {
                TyKind::Array(item, _) | TyKind::Slice(item) => is_slice_of(item) || within(item),
                TyKind::Tuple(fields) => fields.iter().any(within),
                TyKind::Ref(_, inner, Mutability::Mut) => within(inner),
                TyKind::Adt(adt, arguments) if adt.def_id().krate(self.db) == self.krate => self
                    .variants(adt.def_id())
                    .into_iter()
                    .flat_map(|variant| self.field_types(variant, arguments))
                    .any(within),
                TyKind::Adt(..) if hides_loans(whole) => false,
                TyKind::Adt(_, arguments) if arguments.is_empty() => {
                    part.is_str() || self.head(whole) != "String"
                }
                TyKind::Adt(_, arguments) => {
                    arguments.types().any(|argument| is_slice_of(argument) || within(argument))
                }
                _ => false,
            }
    }

    pub fn variants(&self, adt: AdtId) -> Vec<hir_def::VariantId> {
        match hir::Adt::from(adt) {
            hir::Adt::Struct(structure) => vec![hir_def::StructId::from(structure).into()],
            hir::Adt::Enum(enumeration) => enumeration
                .variants(self.db)
                .into_iter()
                .map(|variant| hir_def::EnumVariantId::from(variant).into())
                .collect(),
            hir::Adt::Union(_) => Vec::new(),
        }
    }

    pub fn field_types(
        &self,
        variant: hir_def::VariantId,
        arguments: GenericArgs<'db>,
    ) -> Vec<Ty<'db>> {
        let fields = HirDatabase::field_types(self.db, variant).values();
        fields.map(|field| self.instantiate(field.ty().skip_binder(), arguments)).collect()
    }
}

impl<'db> Lower<'_, '_, 'db> {
    /// With this function's type arguments filled in.
    pub fn monomorphize<T: TypeFoldable<DbInterner<'db>> + Copy>(&self, value: T) -> T {
        self.arguments.map_or(value, |arguments| self.unit.instantiate(value, arguments))
    }

    /// As the function's own bounds have it, so a `T` that happens to be `i32` still moves.
    pub fn is_copy(&self, ty: Ty<'db>) -> bool {
        match ty.kind() {
            TyKind::Ref(_, _, mutability) => mutability == Mutability::Not,
            _ if is_scalar(ty) || ty.is_unit() || ty.is_never() => true,
            _ => {
                let solver = self.unit.interner.infer_ctxt().build(TypingMode::non_body_analysis());
                solver.type_is_copy_modulo_regions(self.env, ty)
            }
        }
    }
}
