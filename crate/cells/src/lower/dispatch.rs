//! Finding what a call comes to: a function of the user's, a builtin, or one instruction.

use ferrers_machine::builtin_named;
use ferrers_machine::code::{
    Arithmetic, Constant, Int, Op, Operand, Place, Relation, Slot, Step, Tag, Type, Unary,
};
use hir_def::{
    AssocItemId, CallableDefId, FunctionId, HasModule, ItemContainerId, Lookup, TraitId,
};
use hir_ty::next_solver::{GenericArg, GenericArgs, Ty, TyKind};
use rustc_type_ir::inherent::IntoKind;

use super::operators::ARITHMETIC;
use super::state::{Lower, Unit};
use crate::problem::Result;

const RELATIONS: [(&str, Relation); 6] = [
    ("eq", Relation::Eq),
    ("ne", Relation::Ne),
    ("lt", Relation::Lt),
    ("le", Relation::Le),
    ("gt", Relation::Gt),
    ("ge", Relation::Ge),
];

/// A call whose types are all known.
struct Call<'db> {
    types: GenericArgs<'db>,
    operands: Vec<Operand>,
    result: Ty<'db>,
    to: Option<Slot>,
}

impl<'db> Unit<'_, 'db> {
    /// The part of a builtin's name before `::`.
    pub fn owner(&self, item: AssocItemId, types: GenericArgs<'db>) -> String {
        let container = match item {
            AssocItemId::FunctionId(own) => own.lookup(self.db).container,
            AssocItemId::ConstId(own) => own.lookup(self.db).container,
            AssocItemId::TypeAliasId(own) => own.lookup(self.db).container,
        };
        match container {
            ItemContainerId::TraitId(own) => hir::Trait::from(own).name(self.db).as_str().into(),
            ItemContainerId::ImplId(own) => {
                self.head(self.filled(self.db.impl_self_ty(own).skip_binder(), types))
            }
            _ if self.crate_name(container) == "ferrers" => "ferrers".into(),
            _ => {
                let path = hir::Module::from(container.module(self.db)).path_to_root(self.db);
                let names: Vec<_> = path
                    .iter()
                    .rev()
                    .filter_map(|own| Some(own.name(self.db)?.as_str().to_owned()))
                    .collect();
                let is_number = |name: &&String| builtin_named(&format!("{name}::MAX")).is_some();
                names.iter().find(is_number).or(names.first()).cloned().unwrap_or_default()
            }
        }
    }
}

impl<'db> Lower<'_, '_, 'db> {
    pub fn builtin(
        &mut self,
        name: &str,
        operands: Vec<Operand>,
        result: Ty<'db>,
        to: Option<Slot>,
    ) -> Result<Operand> {
        let Some(index) = builtin_named(name) else { return self.unsupported(format!("`{name}`")) };
        let ty = match self.arguments {
            Some(_) => self.unit.sketch(self.concrete(result), 0),
            None => Type::Other,
        };
        Ok(self.compute(to, |to| Op::Builtin(to, index, operands, Box::new(ty))))
    }

    pub fn invoke(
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
                return self.link(
                    id,
                    Call {
                        types: self.concrete(types),
                        operands,
                        result: self.concrete(result),
                        to,
                    },
                );
            }
            CallableDefId::StructId(own) => own.into(),
            CallableDefId::EnumVariantId(own) => own.into(),
        };
        let tag = self.tag(result, variant)?;
        Ok(self.compute(to, |to| Op::Record(to, tag, operands)))
    }

    fn link(&mut self, id: FunctionId, call: Call<'db>) -> Result<Operand> {
        let (name, owner) = (self.unit.function_name(id), self.unit.owner(id.into(), call.types));
        let types: Vec<Ty<'db>> = call.types.types().collect();
        types.iter().for_each(|&own| self.unit.add_shapes(own));
        let container = id.lookup(self.db).container;
        if let ItemContainerId::TraitId(own) = container
            && own.krate(self.db) == self.unit.krate
            && matches!(types[0].kind(), TyKind::Dynamic(..))
        {
            return self.dispatch(own, id, call);
        }
        let is_trait = matches!(container, ItemContainerId::TraitId(_));
        let may_be_own = id.krate(self.db) == self.unit.krate
            || (is_trait && types.iter().any(|&own| self.has_own_type(own)));
        if may_be_own
            && let Some((found, types)) = self.unit.implementation(id, call.types)
            && found.krate(self.db) == self.unit.krate
        {
            let index = self.unit.instance(found.into(), types);
            return Ok(self.compute(call.to, |to| Op::Call(to, index, call.operands)));
        }
        let heads: Vec<String> =
            types.iter().map(|&own| self.unit.head(own.strip_references())).collect();
        let first = call.operands.first().copied();
        match (owner.as_str(), name.as_str(), &types[..]) {
            ("Into", _, &[from, into]) => {
                return self.redirect(["convert", "From", "from"], &[into, from], call);
            }
            ("TryInto", _, &[from, into]) => {
                return self.redirect(["convert", "TryFrom", "try_from"], &[into, from], call);
            }
            ("str", "parse", &[into]) => {
                return self.redirect(["str", "FromStr", "from_str"], &[into], call);
            }
            ("mem", "size_of", &[ty]) if super::types::is_scalar(ty) => {
                let bytes: u32 = match self.unit.sketch(ty, 0) {
                    Type::Int(int) => int.bits() / 8,
                    Type::Bool => 1,
                    Type::F64 => 8,
                    _ => 4,
                };
                return Ok(self.constant(Constant::Int(Int::Usize, bytes.into())));
            }
            ("Ord" | "cmp", "min" | "max", &[ty]) if super::types::int_of(ty).is_some() => {
                let op = if name == "min" { Arithmetic::Min } else { Arithmetic::Max };
                return Ok(self.compute(call.to, |to| {
                    Op::Binary(to, op, call.operands[0], call.operands[1])
                }));
            }
            ("Vec" | "slice", "len", _) if let Some(Operand::Copy(slot)) = first => {
                let place = Place { slot, through: false, steps: Vec::new() };
                return Ok(self.compute(call.to, |to| Op::Length(to, place)));
            }
            ("FromResidual", ..) => return self.residual(types[0], types[1], call),
            ("From", _, &[into, from])
                if self.unit.bare(into) == self.unit.bare(from) && (heads[0] != "Option")
                    || matches!(self.unit.bare(into).kind(), TyKind::Dynamic(..)) =>
            {
                return self.copy(call);
            }
            ("TryFrom", _, [_, from]) if from.is_ref() => {
                return self.builtin(
                    "TryFrom::try_from_reference",
                    call.operands,
                    call.result,
                    call.to,
                );
            }
            (
                "Clone" | "ToOwned" | "Box" | "Rc" | "hint",
                "clone" | "to_owned" | "new" | "must_use",
                _,
            )
            | ("vec", "from_array", _) => return self.copy(call),
            ("IntoIterator", ..) if heads[0].starts_with("Range") => return self.copy(call),
            ("PartialEq" | "PartialOrd", ..)
                if let Some(&(_, relation)) = RELATIONS.iter().find(|own| own.0 == name) =>
            {
                return Ok(self.compute(call.to, |to| {
                    Op::Compare(to, relation, call.operands[0], call.operands[1])
                }));
            }
            _ => {}
        }
        if let (true, Some(first)) =
            (is_trait && types.iter().all(|&own| self.is_arithmetic(own)), first)
        {
            let operator = ARITHMETIC
                .iter()
                .find(|own| own.2 == name.trim_end_matches("_assign"))
                .map(|own| own.1);
            match (name.as_str(), operator) {
                ("neg", _) => {
                    return Ok(self.compute(call.to, |to| Op::Unary(to, Unary::Neg, first)));
                }
                ("not", _) => {
                    return Ok(self.compute(call.to, |to| Op::Unary(to, Unary::Not, first)));
                }
                (_, Some(op)) if name.ends_with("_assign") => {
                    let slot = self.frame.slot();
                    self.emit(Op::Set(slot, first));
                    self.emit(Op::Update(
                        Place { slot, through: true, steps: Vec::new() },
                        op,
                        call.operands[1],
                    ));
                    return Ok(self.nothing().operand);
                }
                (_, Some(op)) => {
                    return Ok(
                        self.compute(call.to, |to| Op::Binary(to, op, first, call.operands[1]))
                    );
                }
                _ => {}
            }
        }
        // A method of a trait may have a builtin for both its types, or for the first, or for all.
        let mut names = vec![format!("{owner}::{name}")];
        if is_trait
            && !matches!(
                owner.as_str(),
                "Iterator" | "ExactSizeIterator" | "DoubleEndedIterator" | "Ord" | "Clone"
            )
        {
            names.splice(
                ..0,
                [format!("{}::{name}", heads.join(",")), format!("{}::{name}", heads[0])],
            );
        }
        let found = names
            .iter()
            .find(|own| builtin_named(own).is_some())
            .unwrap_or(&names[names.len() - 1]);
        self.builtin(found, call.operands, call.result, call.to)
    }

    fn has_own_type(&self, ty: Ty<'db>) -> bool {
        super::types::parts(ty)
            .any(|own| own.as_adt().is_some_and(|own| own.0.krate(self.db) == self.unit.krate))
    }

    /// For a function whose result is its argument, to the machine.
    fn copy(&mut self, call: Call<'db>) -> Result<Operand> {
        Ok(self.compute(call.to, |to| Op::Set(to, call.operands[0])))
    }

    /// For a function that only calls a method of another trait.
    fn redirect(
        &mut self,
        [module, name, method]: [&str; 3],
        types: &[Ty<'db>],
        call: Call<'db>,
    ) -> Result<Operand> {
        let id = self
            .unit
            .trait_at(&["core", module, name])
            .and_then(|own| self.unit.method_of(own, method));
        let types = GenericArgs::new_from_iter(
            self.unit.interner,
            types.iter().copied().map(GenericArg::from),
        );
        match id {
            Some(id) => self.link(id, Call { types, ..call }),
            None => self.unsupported(format!("`{name}`")),
        }
    }

    /// The early result of `?`, whose error is converted with `From`.
    fn residual(&mut self, into: Ty<'db>, from: Ty<'db>, call: Call<'db>) -> Result<Operand> {
        let error = |ty: Ty<'db>| ty.as_adt().and_then(|own| own.1.types().nth(1));
        let (Some(into), Some(from)) = (error(into), error(from)) else { return self.copy(call) };
        let slot = self.frame.slot();
        self.emit(Op::Set(slot, call.operands[0]));
        let old = self.compute(None, |to| {
            Op::Read(to, Place { slot, through: false, steps: vec![Step::Field(0)] })
        });
        let inner = Call { operands: vec![old], result: into, to: None, ..call };
        let new = self.redirect(["convert", "From", "from"], &[into, from], inner)?;
        Ok(self.compute(call.to, |to| Op::Record(to, Tag::ERR, vec![new])))
    }

    /// The structs and enums that have a trait of the user's.
    fn implementors(&self, id: TraitId) -> Vec<Ty<'db>> {
        let all = hir::Impl::all_for_trait(self.db, id.into()).into_iter();
        let mut blocks: Vec<hir_def::ImplId> = all.filter_map(|own| own.try_into().ok()).collect();
        // Those inside a function are not listed with the crate's.
        let own = self
            .unit
            .context
            .root
            .descendants()
            .filter_map(<syntax::ast::Impl as syntax::AstNode>::cast);
        let own = own
            .filter_map(|own| self.unit.context.sema.to_def(&own))
            .filter(|own| own.trait_(self.db) == Some(id.into()));
        blocks.extend(own.filter_map(|own| hir_def::ImplId::try_from(own).ok()));
        let mut types: Vec<Ty<'db>> = Vec::new();
        for ty in blocks.into_iter().map(|own| self.db.impl_self_ty(own).skip_binder()) {
            if ty.as_adt().is_some_and(|own| own.1.is_empty())
                && self.has_own_type(ty)
                && !types.contains(&ty)
            {
                types.push(ty);
            }
        }
        types
    }

    /// A call through `dyn Trait`, which asks the value which type it is.
    fn dispatch(&mut self, owner: TraitId, method: FunctionId, call: Call<'db>) -> Result<Operand> {
        let (to, end) = (call.to.unwrap_or_else(|| self.frame.slot()), self.frame.label());
        let (Operand::Copy(this) | Operand::Take(this)) =
            self.compute(None, |to| Op::Set(to, call.operands[0]))
        else {
            return self.unsupported("this call");
        };
        let shape = self.frame.slot();
        self.builtin("cell::shape", vec![Operand::Copy(this)], call.result, Some(shape))?;
        for ty in self.implementors(owner) {
            let (next, number) = (self.frame.label(), self.unit.shape(ty).unwrap_or_default());
            let number = self.constant(Constant::Int(Int::U16, number.into()));
            self.emit(Op::Unless(Relation::Eq, Operand::Copy(shape), number, next as u32));
            let types = GenericArgs::new_from_iter(
                self.unit.interner,
                [ty.into()].into_iter().chain(call.types.iter().skip(1)),
            );
            let operands = [&[Operand::Take(this)], &call.operands[1..]].concat();
            self.link(method, Call { types, operands, result: call.result, to: Some(to) })?;
            self.jump(end);
            self.frame.land(next);
        }
        self.builtin("cell::unreachable", Vec::new(), call.result, Some(to))?;
        self.frame.land(end);
        Ok(Operand::Take(to))
    }

    /// A value needs no change to become a `dyn Trait`, but [`Self::dispatch`] must know its type.
    pub fn check_unsizing(&self, from: Ty<'db>, into: Ty<'db>) -> Result<()> {
        let (from, into) = (self.unit.bare(self.concrete(from)), self.unit.bare(into));
        match into
            .dyn_trait()
            .filter(|own| own.krate(self.db) == self.unit.krate && self.arguments.is_some())
        {
            Some(own) if from.dyn_trait().is_none() && !self.implementors(own).contains(&from) => {
                self.unsupported(format!(
                    "`{}` as a `{}`",
                    self.unit.name(from),
                    self.unit.name(into)
                ))
            }
            _ => Ok(()),
        }
    }
}
