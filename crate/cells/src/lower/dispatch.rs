//! Finding what a call comes to: a function of the user's, an intrinsic, or a builtin.

use ferrers_machine::code::{Constant, Int, Op, Operand, Relation, Slot};
use hir_def::{CallableDefId, FunctionId, HasModule, ImplId, ItemContainerId, Lookup, TraitId};
use hir_ty::next_solver::{GenericArgs, Ty, TyKind};
use rustc_type_ir::inherent::IntoKind;
use syntax::{AstNode, ast};

use super::state::Lower;
use super::types::parts;
use crate::problem::Result;

/// A call whose types are all known.
#[derive(Clone)]
pub struct Call<'db> {
    pub types: GenericArgs<'db>,
    pub operands: Vec<Operand>,
    pub result: Ty<'db>,
    pub to: Option<Slot>,
}

/// A function that the user did not write, which is known by its name and its types.
pub struct Callee<'db> {
    /// Its trait, type or module.
    pub owner: String,
    pub name: String,
    pub is_trait_method: bool,
    /// Its type arguments. A trait's begin with `Self`.
    pub types: Vec<Ty<'db>>,
    /// The head of each of those, such as `Vec` for `&Vec<u8>`.
    pub heads: Vec<String>,
}

impl<'db> Lower<'_, '_, 'db> {
    /// A call of a function, or of the constructor of a struct or a variant.
    pub fn emit_call(
        &mut self,
        id: CallableDefId,
        types: GenericArgs<'db>,
        operands: Vec<Operand>,
        result: Ty<'db>,
        to: Option<Slot>,
    ) -> Result<Operand> {
        let variant = match id {
            _ if self.arguments.is_none() => return Ok(self.compute(to, Op::Clear)),
            CallableDefId::FunctionId(id) => {
                let (types, result) = (self.monomorphize(types), self.monomorphize(result));
                return self.resolve_call(id, Call { types, operands, result, to });
            }
            CallableDefId::StructId(id) => id.into(),
            CallableDefId::EnumVariantId(id) => id.into(),
        };
        let tag = self.tag(result, variant)?;
        Ok(self.compute(to, |to| Op::Record(to, tag, operands)))
    }

    /// Emits the first kind of call that fits.
    pub fn resolve_call(&mut self, id: FunctionId, call: Call<'db>) -> Result<Operand> {
        for ty in call.types.types() {
            self.unit.add_shapes(ty);
        }
        if let Some(trait_id) = self.virtual_trait(id, call.types) {
            return self.virtual_call(trait_id, id, call);
        }
        if let Some(index) = self.user_instance(id, call.types) {
            return Ok(self.compute(call.to, |to| Op::Call(to, index, call.operands)));
        }
        let callee = self.callee(id, call.types);
        if let Some(result) = self.intrinsic(&callee, &call)? {
            return Ok(result);
        }
        if let Some(result) = self.operator_method(&callee, &call) {
            return Ok(result);
        }
        self.builtin(&callee.builtin_name(), call.operands, call.result, call.to)
    }

    fn trait_of(&self, id: FunctionId) -> Option<TraitId> {
        match id.lookup(self.db).container {
            ItemContainerId::TraitId(trait_id) => Some(trait_id),
            _ => None,
        }
    }

    /// The user's trait, if this is a method of one and is called on a `dyn` value.
    fn virtual_trait(&self, id: FunctionId, types: GenericArgs<'db>) -> Option<TraitId> {
        let (trait_id, self_ty) = (self.trait_of(id)?, types.types().next()?);
        let is_dyn = matches!(self_ty.kind(), TyKind::Dynamic(..));
        (is_dyn && trait_id.krate(self.db) == self.unit.krate).then_some(trait_id)
    }

    /// The number of the user's function that the call comes to, if it comes to one.
    fn user_instance(&mut self, id: FunctionId, types: GenericArgs<'db>) -> Option<u32> {
        let may_be_users = id.krate(self.db) == self.unit.krate
            || (self.trait_of(id).is_some() && types.types().any(|ty| self.has_user_type(ty)));
        if !may_be_users {
            return None;
        }
        let (function, types) = self.unit.resolve_method(id, types)?;
        if function.krate(self.db) != self.unit.krate {
            return None;
        }
        Some(self.unit.instance(function.into(), types))
    }

    fn has_user_type(&self, ty: Ty<'db>) -> bool {
        let mut adts = parts(ty).filter_map(|part| part.as_adt());
        adts.any(|(adt, _)| adt.krate(self.db) == self.unit.krate)
    }

    fn callee(&self, id: FunctionId, types: GenericArgs<'db>) -> Callee<'db> {
        Callee {
            owner: self.unit.owner(id.into(), types),
            name: self.unit.function_name(id),
            is_trait_method: self.trait_of(id).is_some(),
            types: types.types().collect(),
            heads: types.types().map(|ty| self.unit.head(ty.strip_references())).collect(),
        }
    }

    /// The structs and enums that have a trait of the user's.
    fn implementors(&self, id: TraitId) -> Vec<Ty<'db>> {
        let mut blocks = hir::Impl::all_for_trait(self.db, id.into());
        // Those inside a function are not listed with the crate's.
        let context = self.unit.context;
        for node in context.root.descendants().filter_map(ast::Impl::cast) {
            if let Some(block) = context.sema.to_def(&node)
                && block.trait_(self.db) == Some(id.into())
            {
                blocks.push(block);
            }
        }
        let mut types: Vec<Ty<'db>> = Vec::new();
        for block in blocks {
            let Ok(block) = ImplId::try_from(block) else { continue };
            let ty = self.db.impl_self_ty(block).skip_binder();
            if ty.as_adt().is_some_and(|(_, arguments)| arguments.is_empty())
                && self.has_user_type(ty)
                && !types.contains(&ty)
            {
                types.push(ty);
            }
        }
        types
    }

    /// A call through `dyn Trait`, which asks the value which type it is.
    fn virtual_call(
        &mut self,
        trait_id: TraitId,
        method: FunctionId,
        call: Call<'db>,
    ) -> Result<Operand> {
        let (to, end) = (call.to.unwrap_or_else(|| self.frame.new_slot()), self.frame.new_label());
        let (Operand::Copy(this) | Operand::Take(this)) =
            self.compute(None, |to| Op::Set(to, call.operands[0]))
        else {
            return self.unsupported("this call");
        };
        let shape = self.frame.new_slot();
        self.builtin("cell::shape", vec![Operand::Copy(this)], call.result, Some(shape))?;
        for ty in self.implementors(trait_id) {
            let (next, number) = (self.frame.new_label(), self.unit.shape(ty).unwrap_or_default());
            let number = self.constant(Constant::Int(Int::U16, number.into()));
            self.emit(Op::Unless(Relation::Eq, Operand::Copy(shape), number, next as u32));
            let types = GenericArgs::new_from_iter(
                self.unit.interner,
                [ty.into()].into_iter().chain(call.types.iter().skip(1)),
            );
            let operands = [&[Operand::Take(this)], &call.operands[1..]].concat();
            self.resolve_call(method, Call { types, operands, result: call.result, to: Some(to) })?;
            self.jump(end);
            self.frame.bind_label(next);
        }
        self.builtin("cell::unreachable", Vec::new(), call.result, Some(to))?;
        self.frame.bind_label(end);
        Ok(Operand::Take(to))
    }

    /// A value needs no change to become a `dyn Trait`, but [`Self::virtual_call`] must know its type.
    pub fn check_unsizing(&self, from: Ty<'db>, into: Ty<'db>) -> Result<()> {
        let (from, into) =
            (self.unit.peel_pointers(self.monomorphize(from)), self.unit.peel_pointers(into));
        if let Some(trait_id) = into.dyn_trait()
            && trait_id.krate(self.db) == self.unit.krate
            && self.arguments.is_some()
            && from.dyn_trait().is_none()
            && !self.implementors(trait_id).contains(&from)
        {
            let (from, into) = (self.unit.name(from), self.unit.name(into));
            return self.unsupported(format!("`{from}` as a `{into}`"));
        }
        Ok(())
    }
}
