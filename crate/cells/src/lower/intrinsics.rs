//! The standard functions that lowering knows for itself. Most come to one instruction.

use ferrers_machine::code::{
    Arithmetic, Constant, Int, Op, Operand, Place, Relation, Step, Tag, Type, Unary,
};
use hir_ty::next_solver::{GenericArg, GenericArgs, Ty, TyKind};
use rustc_type_ir::inherent::IntoKind;

use super::dispatch::{Call, Callee};
use super::operators::ARITHMETIC;
use super::state::Lower;
use super::types::{int_of, is_scalar};
use crate::problem::Result;

/// The comparison that a method of `PartialEq` or `PartialOrd` makes.
fn relation_named(method: &str) -> Option<Relation> {
    Some(match method {
        "eq" => Relation::Eq,
        "ne" => Relation::Ne,
        "lt" => Relation::Lt,
        "le" => Relation::Le,
        "gt" => Relation::Gt,
        "ge" => Relation::Ge,
        _ => return None,
    })
}

/// The operator of a method such as `add` or `add_assign`.
fn arithmetic_named(method: &str) -> Option<Arithmetic> {
    let stem = method.trim_end_matches("_assign");
    ARITHMETIC.iter().find(|&&(.., name)| name == stem).map(|&(_, op, _)| op)
}

impl<'db> Lower<'_, '_, 'db> {
    /// Emits the call and gives its result, if the callee is one of these.
    pub fn intrinsic(&mut self, callee: &Callee<'db>, call: &Call<'db>) -> Result<Option<Operand>> {
        let Callee { owner, name, types, heads, .. } = callee;
        let operands = &call.operands;
        Ok(Some(match (owner.as_str(), name.as_str(), &types[..]) {
            ("Into", _, &[from, into]) => {
                self.forward(["convert", "From", "from"], &[into, from], call)?
            }
            ("TryInto", _, &[from, into]) => {
                self.forward(["convert", "TryFrom", "try_from"], &[into, from], call)?
            }
            ("str", "parse", &[into]) => {
                self.forward(["str", "FromStr", "from_str"], &[into], call)?
            }
            ("mem", "size_of", &[ty]) if is_scalar(ty) => self.size_of_scalar(ty),
            ("Ord" | "cmp", "min" | "max", &[ty]) if int_of(ty).is_some() => {
                let op = if name == "min" { Arithmetic::Min } else { Arithmetic::Max };
                self.compute(call.to, |to| Op::Binary(to, op, operands[0], operands[1]))
            }
            ("Vec" | "slice", "len", _) if let Some(&Operand::Copy(slot)) = operands.first() => {
                let place = Place { slot, through: false, steps: Vec::new() };
                self.compute(call.to, |to| Op::Length(to, place))
            }
            ("FromResidual", ..) => self.residual(types[0], types[1], call)?,
            ("From", _, &[into, from]) if self.is_identity_conversion(into, from) => {
                self.identity(call)
            }
            ("TryFrom", _, [_, from]) if from.is_ref() => {
                self.builtin("TryFrom::try_from_reference", operands.clone(), call.result, call.to)?
            }
            (
                "Clone" | "ToOwned" | "Box" | "Rc" | "hint",
                "clone" | "to_owned" | "new" | "must_use",
                _,
            )
            | ("vec", "from_array", _) => self.identity(call),
            ("IntoIterator", ..) if heads[0].starts_with("Range") => self.identity(call),
            ("PartialEq" | "PartialOrd", ..) if let Some(relation) = relation_named(name) => {
                self.compute(call.to, |to| Op::Compare(to, relation, operands[0], operands[1]))
            }
            _ => return Ok(None),
        }))
    }

    /// Emits the call and gives its result, if the callee is the method of an operator's trait,
    /// and the machine's own arithmetic serves for its types.
    pub fn operator_method(&mut self, callee: &Callee<'db>, call: &Call<'db>) -> Option<Operand> {
        if !callee.is_trait_method || !callee.types.iter().all(|&ty| self.is_arithmetic(ty)) {
            return None;
        }
        let first = *call.operands.first()?;
        Some(match (callee.name.as_str(), arithmetic_named(&callee.name)) {
            ("neg", _) => self.compute(call.to, |to| Op::Unary(to, Unary::Neg, first)),
            ("not", _) => self.compute(call.to, |to| Op::Unary(to, Unary::Not, first)),
            (name, Some(op)) if name.ends_with("_assign") => {
                let slot = self.frame.new_slot();
                self.emit(Op::Set(slot, first));
                let place = Place { slot, through: true, steps: Vec::new() };
                self.emit(Op::Update(place, op, call.operands[1]));
                self.unit_value().operand
            }
            (_, Some(op)) => {
                self.compute(call.to, |to| Op::Binary(to, op, first, call.operands[1]))
            }
            (_, None) => return None,
        })
    }

    fn size_of_scalar(&mut self, ty: Ty<'db>) -> Operand {
        let bytes: u32 = match self.unit.machine_type(ty, 0) {
            Type::Int(int) => int.bits() / 8,
            Type::Bool => 1,
            Type::F64 => 8,
            _ => 4,
        };
        self.constant(Constant::Int(Int::Usize, bytes.into()))
    }

    /// Whether `From` leaves the value as it is, to the machine.
    fn is_identity_conversion(&self, into: Ty<'db>, from: Ty<'db>) -> bool {
        let is_option = self.unit.head(into.strip_references()) == "Option";
        let (into, from) = (self.unit.peel_pointers(into), self.unit.peel_pointers(from));
        (into == from && !is_option) || matches!(into.kind(), TyKind::Dynamic(..))
    }

    /// For a function whose result is its argument, to the machine.
    fn identity(&mut self, call: &Call<'db>) -> Operand {
        self.compute(call.to, |to| Op::Set(to, call.operands[0]))
    }

    /// For a function that only calls a method of another trait.
    fn forward(
        &mut self,
        [module, name, method]: [&str; 3],
        types: &[Ty<'db>],
        call: &Call<'db>,
    ) -> Result<Operand> {
        let trait_id = self.unit.trait_at(&["core", module, name]);
        let Some(id) = trait_id.and_then(|trait_id| self.unit.method_of(trait_id, method)) else {
            return self.unsupported(format!("`{name}`"));
        };
        let types = GenericArgs::new_from_iter(
            self.unit.interner,
            types.iter().copied().map(GenericArg::from),
        );
        self.resolve_call(id, Call { types, ..call.clone() })
    }

    /// The early result of `?`, whose error is converted with `From`.
    fn residual(&mut self, into: Ty<'db>, from: Ty<'db>, call: &Call<'db>) -> Result<Operand> {
        let error = |ty: Ty<'db>| ty.as_adt().and_then(|(_, arguments)| arguments.types().nth(1));
        let (Some(into), Some(from)) = (error(into), error(from)) else {
            return Ok(self.identity(call));
        };
        let slot = self.frame.new_slot();
        self.emit(Op::Set(slot, call.operands[0]));
        let old = self.compute(None, |to| {
            Op::Read(to, Place { slot, through: false, steps: vec![Step::Field(0)] })
        });
        let conversion = Call { types: call.types, operands: vec![old], result: into, to: None };
        let new = self.forward(["convert", "From", "from"], &[into, from], &conversion)?;
        Ok(self.compute(call.to, |to| Op::Record(to, Tag::ERR, vec![new])))
    }
}
