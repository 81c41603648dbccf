//! rust-analyzer's complaints, in words that a beginner can act on.

use hir::{AnyDiagnostic, InFile, Type};
use syntax::{AstNode, ast};

use super::advice;
use super::context::{Context, at, node, placed};
use crate::lexical::is_number;
use crate::problem::Problem;

fn count(number: usize, what: &str) -> String {
    format!("{number} {what}{}", if number == 1 { "" } else { "s" })
}

/// Nothing, for a matter of style or an unknown name.
pub fn reword<'db>(context: &Context<'db>, found: &AnyDiagnostic<'db>) -> Option<Problem> {
    use AnyDiagnostic::*;
    let (db, name) = (context.db, |ty: &Type<'db>| context.type_name(ty));
    let (pointer, message): (_, String) = match found {
        TypeMismatch(types) => return mismatch(context, types),
        UnimplementedTrait(bound) => (at(&bound.span), unimplemented(context, bound)),
        MismatchedArgCount(call) => (
            at(&call.call_expr),
            format!(
                "this takes {}, but is given {}.",
                count(call.expected, "argument"),
                call.found
            ),
        ),
        MismatchedTupleStructPatArgCount(pattern) => (
            at(&pattern.expr_or_pat),
            format!("this has {}, and not {}.", count(pattern.expected, "field"), pattern.found),
        ),
        MismatchedArrayPatLen(pattern) => (
            at(&pattern.pat),
            format!(
                "this pattern has {} items, and the array has {}.",
                pattern.found, pattern.expected
            ),
        ),
        MissingMatchArms(missing) => (
            at(&missing.scrutinee_expr),
            format!(
                "this `match` leaves out some cases: {}. Add them, or a last arm `_ => …`.",
                missing.uncovered_patterns
            ),
        ),
        NonExhaustiveLet(binding) => (
            at(&binding.pat),
            format!(
                "this pattern may not fit: {}. Use `if let` or `match`.",
                binding.uncovered_patterns
            ),
        ),
        MissingFields(record) => {
            let names: Vec<_> = record
                .missed_fields
                .iter()
                .map(|(field, _)| format!("`{}`", field.as_str()))
                .collect();
            (
                InFile::new(record.file, record.field_list_parent.syntax_node_ptr()),
                format!("this leaves out {}.", names.join(" and ")),
            )
        }
        NoSuchField(entry) if entry.private.is_some() => {
            (at(&entry.field), "this field is private.".into())
        }
        NoSuchField(entry) => (at(&entry.field), "the struct has no field of this name.".into()),
        DuplicateField(duplicate) => (at(&duplicate.field), "this field is given twice.".into()),
        PrivateField(access) => {
            let field = access.field.name(db);
            (
                at(&access.expr),
                format!(
                    "the field `{0}` is private. There may be a method `{0}()`.",
                    field.as_str()
                ),
            )
        }
        PrivateAssocItem(access) => {
            (at(&access.expr_or_pat), "this is private to the module that defines it.".into())
        }
        ExpectedFunction(callee) => (
            at(&callee.call),
            format!(
                "a value of type `{}` is not a function. To multiply, write `*`; for an \
                     item of a list, `[ ]`.",
                name(&callee.found)
            ),
        ),
        CannotBeDereferenced(operand) => (
            at(&operand.expr),
            format!(
                "`{}` is not a reference, so it takes no `*`. For a power, write `.pow(…)`.",
                name(&operand.found)
            ),
        ),
        CannotIndexInto(indexed) => (
            at(&indexed.expr),
            format!(
                "`{}` cannot be indexed like this. A tuple's parts are `.0`, `.1` and so on.",
                name(&indexed.found)
            ),
        ),
        InvalidCast(cast) => {
            let (from, to) = (name(&cast.expr_ty), name(&cast.cast_ty));
            let advice = match (from.as_str(), to.as_str()) {
                (_, "BigInt") => " Write `big(…)`.".into(),
                ("BigInt" | "&BigInt", _) => {
                    format!(" For a whole number, write `{to}::try_from(…).unwrap()`.")
                }
                (_, "bool") => " Compare it with 0.".into(),
                ("String" | "&str", _) => format!(" Write `.parse::<{to}>().unwrap()`."),
                _ if from.starts_with('&') => " Put `*` before it.".into(),
                _ => String::new(),
            };
            (at(&cast.expr), format!("`as` cannot turn `{from}` into `{to}`.{advice}"))
        }
        TypeMustBeKnown(ambiguity) => (at(&ambiguity.at_point), advice::UNKNOWN_TYPE.into()),
        BreakOutsideOfLoop(jump) if jump.bad_value_break => {
            (at(&jump.expr), "only `loop` can be left with a value.".into())
        }
        BreakOutsideOfLoop(jump) => {
            (at(&jump.expr), "this must be inside a loop, and not in a closure within it.".into())
        }
        UndeclaredLabel(label) => (at(&label.node), "no loop has this label.".into()),
        UnreachableLabel(label) => {
            (at(&label.node), "a closure cannot leave a loop that is outside it.".into())
        }
        InvalidLhsOfAssignment(assignment) => {
            (at(&assignment.lhs), "this cannot be given a value. To compare, write `==`.".into())
        }
        TraitImplMissingAssocItems(block) => {
            let names: Vec<_> =
                block.missing.iter().map(|(member, _)| format!("`{}`", member.as_str())).collect();
            (
                InFile::new(block.file_id, block.impl_.syntax_node_ptr()),
                format!("this `impl` must define {}.", names.join(" and ")),
            )
        }
        TraitImplRedundantAssocItems(block) => (
            InFile::new(block.file_id, block.impl_.syntax_node_ptr()),
            format!("the trait has nothing called `{}`.", block.assoc_item.0.as_str()),
        ),
        IncoherentImpl(block) => {
            (InFile::new(block.file_id, block.impl_.syntax_node_ptr()), FOREIGN.into())
        }
        TraitImplOrphan(block) => {
            (InFile::new(block.file_id, block.impl_.syntax_node_ptr()), FOREIGN.into())
        }
        IncorrectGenericsLen(path) => (
            at(&path.generics_or_segment),
            format!(
                "this takes {} in `< >`, but is given {}.",
                count(path.expected as usize, "argument"),
                path.provided
            ),
        ),
        MissingLifetime(path) => {
            (at(&path.generics_or_segment), "this needs a lifetime, such as `'a`.".into())
        }
        InferVarsNotAllowed(placeholder) => {
            (placeholder.node, "the type must be written out here.".into())
        }
        TypedHole(hole) => (at(&hole.expr), "`_` cannot stand for a value.".into()),
        ExpectedArrayOrSlicePat(pattern) => (
            at(&pattern.pat),
            format!(
                "this pattern needs an array or a slice, and not `{}`. Put `[..]` after it.",
                name(&pattern.found)
            ),
        ),
        MissingUnsafe(operation) => {
            return Some(Problem::unsupported(
                "an `unsafe` function",
                context.place_of(&node(context, at(&operation.node))),
            ));
        }
        MacroError(failure) if failure.error => {
            return Some(Problem::error(
                format!("this does not fit the macro: {}.", failure.message),
                context.place(failure.range),
            ));
        }
        MacroExpansionParseError(failure) => {
            return Some(Problem::error(
                "Rust cannot read what is inside this macro. Is a comma missing?",
                context.place(failure.range),
            ));
        }
        // The lowering refuses whatever else inference has complained of.
        _ => return None,
    };
    Some(placed(context, message, &node(context, pointer)))
}

const FOREIGN: &str = "a cell can add to only its own types and traits. Write a plain function.";

fn mismatch<'db>(context: &Context<'db>, found: &hir::TypeMismatch<'db>) -> Option<Problem> {
    let (wanted, got) = (context.type_name(&found.expected), context.type_name(&found.actual));
    let mut node = node(context, at(&found.expr_or_pat));
    while let Some(inner) = ast::BlockExpr::cast(node.clone()).and_then(|block| block.tail_expr()) {
        node = inner.syntax().clone();
    }
    let is_literal = ast::Literal::can_cast(node.kind());
    let advice = match (wanted.as_str(), got.as_str()) {
        ("bool", "()") if node.to_string().contains('=') => "To compare, write `==`.".into(),
        (_, "()") if ast::IfExpr::can_cast(node.kind()) => {
            "An `if` needs an `else` to have a value.".into()
        }
        (_, "()") => "`()` means no value at all. A block's value is its last line, with no \
             semicolon."
            .into(),
        ("()", _) => "If the value is not wanted, add a semicolon. A function that returns one \
             needs `->` and its type."
            .into(),
        ("f64" | "f32", _) if is_literal && !got.starts_with(['f', '&']) => {
            format!("Write `{node}.0`.")
        }
        (_, "f64" | "f32" | "{float}") if is_literal && is_number(&wanted) => {
            format!("`{wanted}` holds only whole numbers.")
        }
        ("BigInt", _) if is_number(&got) || got == "{integer}" => "Write `big(…)` round it.".into(),
        (_, "BigInt") if is_number(&wanted) => {
            format!("Keep it as a `BigInt`, or write `{wanted}::try_from(…).unwrap()`.")
        }
        ("String", "&str") => "Add `.to_string()`.".into(),
        ("bool", _) if is_number(&got) => "Compare it with something, as in `n != 0`.".into(),
        _ if is_number(&wanted) && is_number(&got) => format!("Convert it with `as {wanted}`."),
        _ if wanted == format!("&mut {got}") => "Put `&mut` before it.".into(),
        _ if wanted == format!("&{got}") || (wanted == "&str" && got == "String") => {
            "Put `&` before it.".into()
        }
        _ if got
            .strip_prefix('&')
            .is_some_and(|referent| referent.trim_start_matches("mut ") == wanted) =>
        {
            match is_number(&wanted) {
                true => "Put `*` before it.".into(),
                false => "Add `.clone()`.".into(),
            }
        }
        _ if got.starts_with("Option<") || got.starts_with("Result<") => {
            "Take out the value first, with `.unwrap()` or `match`.".into()
        }
        _ if wanted == format!("Option<{got}>") => "Write `Some(…)` round it.".into(),
        _ => String::new(),
    };
    let message =
        format!("mismatched types: this is `{got}`, but `{wanted}` is needed here. {advice}");
    let message = message
        .trim_end()
        .replace("`{integer}`", "a whole number")
        .replace("`{float}`", "a decimal");
    Some(placed(context, message, &node))
}

fn unimplemented<'db>(context: &Context<'db>, found: &hir::UnimplementedTrait<'db>) -> String {
    let reference = found.trait_predicate.trait_ref();
    let [ty, other] = [0, 1].map(|index| {
        reference
            .get_type_argument(index)
            .map(|argument| context.type_name(&argument))
            .unwrap_or_default()
    });
    advice::unimplemented(reference.trait_().name(context.db).as_str(), &ty, &other)
}
