//! What the lowering of one cell, and of one function in it, has to hand.

use std::collections::{HashMap, VecDeque};

use ferrers_machine::Program;
use ferrers_machine::code::{Constant, Function, Operand, Tag};
use hir_def::expr_store::{Body, BodySourceMap};
use hir_def::hir::{ExprId, ExprOrPatId};
use hir_def::resolver::Resolver;
use hir_def::{DefWithBodyId, GenericDefId};
use hir_ty::InferenceResult;
use hir_ty::db::HirDatabase;
use hir_ty::next_solver::{DbInterner, GenericArgs, ParamEnv, Ty};
use rustc_type_ir::inherent::GenericArgs as _;

use super::frame::Frame;
use crate::borrowck::facts::{Span, Var};
use crate::diagnostics::Context;
use crate::problem::{Problem, Result};
use crate::scope::Variable;

/// The program as it grows.
pub struct Unit<'a, 'db> {
    pub context: &'a Context<'db>,
    pub db: &'db dyn HirDatabase,
    pub krate: base_db::Crate,
    pub interner: DbInterner<'db>,
    pub program: Program,
    pub shapes: &'a mut HashMap<String, u16>,
    instances: HashMap<(DefWithBodyId, GenericArgs<'db>), u32>,
    /// Functions that have a number, and no code yet.
    pub worklist: VecDeque<(DefWithBodyId, GenericArgs<'db>, u32)>,
    pub left: Vec<(String, Variable)>,
}

/// A value that has been worked out.
#[derive(Clone, Copy)]
pub struct Val {
    pub operand: Operand,
    /// What holds its loans, if its type can have any.
    pub holder: Option<Var>,
}

impl From<Operand> for Val {
    fn from(operand: Operand) -> Self {
        Self { operand, holder: None }
    }
}

/// The lowering of one function, with the closures in it.
pub struct Lower<'u, 'a, 'db> {
    pub unit: &'u mut Unit<'a, 'db>,
    pub db: &'db dyn HirDatabase,
    pub owner: DefWithBodyId,
    pub body: &'db Body,
    pub map: &'db BodySourceMap,
    pub infer: &'db InferenceResult<'db>,
    pub resolver: Resolver<'db>,
    pub env: ParamEnv<'db>,
    /// Its type arguments. Without them it is generic, and is lowered only to be checked.
    pub arguments: Option<GenericArgs<'db>>,
    /// The function or closure that is being written.
    pub frame: Frame<'db>,
    /// The part of the cell that is being lowered.
    pub span: Span,
}

/// A generic function that calls itself with ever larger types would have no end of them.
const MOST_FUNCTIONS: usize = 5000;

impl<'a, 'db> Unit<'a, 'db> {
    pub fn new(context: &'a Context<'db>, shapes: &'a mut HashMap<String, u16>) -> Self {
        let (db, krate) = (context.db, context.module.krate(context.db).into());
        let (program, instances, worklist, left) = Default::default();
        let interner = DbInterner::new_with(db, krate);
        Self { context, db, krate, interner, program, shapes, instances, worklist, left }
    }

    pub fn identity_arguments(&self, item: GenericDefId) -> GenericArgs<'db> {
        GenericArgs::identity_for_item(self.interner, item.into())
    }

    /// The number of a function or constant with these type arguments.
    pub fn instance(&mut self, id: DefWithBodyId, arguments: GenericArgs<'db>) -> u32 {
        if let Some(&index) = self.instances.get(&(id, arguments)) {
            return index;
        }
        let index = self.add(Function::default());
        self.instances.insert((id, arguments), index);
        self.worklist.push_back((id, arguments, index));
        index
    }

    pub fn add(&mut self, function: Function) -> u32 {
        self.program.functions.push(function);
        self.program.functions.len() as u32 - 1
    }

    pub fn check_size(&self) -> Result<()> {
        match self.program.functions.len() > MOST_FUNCTIONS {
            true => {
                Err(Problem::unsupported(format!("more than {MOST_FUNCTIONS} functions"), None))
            }
            false => Ok(()),
        }
    }
}

impl<'db> Lower<'_, '_, 'db> {
    pub fn constant(&mut self, constant: Constant) -> Operand {
        self.unit.program.constants.push(constant);
        Operand::Constant(self.unit.program.constants.len() as u32 - 1)
    }

    pub fn unit_value(&mut self) -> Val {
        self.constant(Constant::Bare(Tag::TUPLE)).into()
    }

    pub fn ty(&self, expr: ExprId) -> Ty<'db> {
        self.infer.expr_ty(expr)
    }

    pub fn adjusted_ty(&self, expr: ExprId) -> Ty<'db> {
        self.infer.type_of_expr_with_adjust(expr).unwrap_or(self.ty(expr))
    }

    pub fn span_of(&self, node: impl Into<ExprOrPatId>) -> Span {
        let node = node.into();
        let source = self.map.expr_or_pat_syntax(node).ok();
        let range = source.map(|source| source.map(|pointer| pointer.text_range()));
        let in_format = || {
            let found = self.map.format_args_implicit_capture(node.as_expr()?)?;
            let (text, inside) = found.value;
            let start = self.unit.context.place(found.with_value(text.text_range()))?.start;
            Some(start + usize::from(inside.start())..start + usize::from(inside.end()))
        };
        range
            .and_then(|range| self.unit.context.place(range))
            .or_else(in_format)
            .or(self.span.clone())
    }

    /// Does the work with errors and instructions placed at this node.
    pub fn at<T>(&mut self, node: impl Into<ExprOrPatId>, work: impl FnOnce(&mut Self) -> T) -> T {
        let span = self.span_of(node);
        let outer = std::mem::replace(&mut self.span, span);
        let result = work(self);
        self.span = outer;
        result
    }

    pub fn error<T>(&self, message: impl Into<String>) -> Result<T> {
        Err(Problem::error(message, self.span.clone()))
    }

    pub fn unsupported<T>(&self, what: impl Into<String>) -> Result<T> {
        Err(Problem::unsupported(what, self.span.clone()))
    }
}
