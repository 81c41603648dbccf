//! rust-analyzer's complaints, in words that a beginner can act on.

use hir::{AnyDiagnostic, InFile, Type};
use syntax::{AstNode, ast};

use super::advice::{self, is_number};
use super::context::{Context, at, node, placed};
use crate::problem::Problem;

fn count(number: usize, what: &str) -> String {
    format!("{number} {what}{}", if number == 1 { "" } else { "s" })
}

/// Nothing, for a matter of style or an unknown name.
pub fn reword<'db>(context: &Context<'db>, found: &AnyDiagnostic<'db>) -> Option<Problem> {
    use AnyDiagnostic::*;
    let (db, name) = (context.db, |ty: &Type<'db>| context.type_name(ty));
    let (pointer, message): (_, String) = match found {
        TypeMismatch(own) => return mismatch(context, own),
        UnimplementedTrait(own) => (at(&own.span), unimplemented(context, own)),
        MismatchedArgCount(own) => (
            at(&own.call_expr),
            format!("this takes {}, but is given {}.", count(own.expected, "argument"), own.found),
        ),
        MismatchedTupleStructPatArgCount(own) => (
            at(&own.expr_or_pat),
            format!("this has {}, and not {}.", count(own.expected, "field"), own.found),
        ),
        MismatchedArrayPatLen(own) => (
            at(&own.pat),
            format!("this pattern has {} items, and the array has {}.", own.found, own.expected),
        ),
        MissingMatchArms(own) => (
            at(&own.scrutinee_expr),
            format!(
                "this `match` leaves out some cases: {}. Add them, or a last arm `_ => …`.",
                own.uncovered_patterns
            ),
        ),
        NonExhaustiveLet(own) => (
            at(&own.pat),
            format!(
                "this pattern may not fit: {}. Use `if let` or `match`.",
                own.uncovered_patterns
            ),
        ),
        MissingFields(own) => {
            let names: Vec<_> =
                own.missed_fields.iter().map(|own| format!("`{}`", own.0.as_str())).collect();
            (
                InFile::new(own.file, own.field_list_parent.syntax_node_ptr()),
                format!("this leaves out {}.", names.join(" and ")),
            )
        }
        NoSuchField(own) if own.private.is_some() => {
            (at(&own.field), "this field is private.".into())
        }
        NoSuchField(own) => (at(&own.field), "the struct has no field of this name.".into()),
        DuplicateField(own) => (at(&own.field), "this field is given twice.".into()),
        PrivateField(own) => {
            let field = own.field.name(db);
            (
                at(&own.expr),
                format!(
                    "the field `{0}` is private. There may be a method `{0}()`.",
                    field.as_str()
                ),
            )
        }
        PrivateAssocItem(own) => {
            (at(&own.expr_or_pat), "this is private to the module that defines it.".into())
        }
        ExpectedFunction(own) => (
            at(&own.call),
            format!(
                "a value of type `{}` is not a function. To multiply, write `*`; for an \
                     item of a list, `[ ]`.",
                name(&own.found)
            ),
        ),
        CannotBeDereferenced(own) => (
            at(&own.expr),
            format!(
                "`{}` is not a reference, so it takes no `*`. For a power, write `.pow(…)`.",
                name(&own.found)
            ),
        ),
        CannotIndexInto(own) => (
            at(&own.expr),
            format!(
                "`{}` cannot be indexed like this. A tuple's parts are `.0`, `.1` and so on.",
                name(&own.found)
            ),
        ),
        InvalidCast(own) => {
            let (from, to) = (name(&own.expr_ty), name(&own.cast_ty));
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
            (at(&own.expr), format!("`as` cannot turn `{from}` into `{to}`.{advice}"))
        }
        TypeMustBeKnown(own) => (at(&own.at_point), advice::UNKNOWN_TYPE.into()),
        BreakOutsideOfLoop(own) if own.bad_value_break => {
            (at(&own.expr), "only `loop` can be left with a value.".into())
        }
        BreakOutsideOfLoop(own) => {
            (at(&own.expr), "this must be inside a loop, and not in a closure within it.".into())
        }
        UndeclaredLabel(own) => (at(&own.node), "no loop has this label.".into()),
        UnreachableLabel(own) => {
            (at(&own.node), "a closure cannot leave a loop that is outside it.".into())
        }
        InvalidLhsOfAssignment(own) => {
            (at(&own.lhs), "this cannot be given a value. To compare, write `==`.".into())
        }
        TraitImplMissingAssocItems(own) => {
            let names: Vec<_> =
                own.missing.iter().map(|own| format!("`{}`", own.0.as_str())).collect();
            (
                InFile::new(own.file_id, own.impl_.syntax_node_ptr()),
                format!("this `impl` must define {}.", names.join(" and ")),
            )
        }
        TraitImplRedundantAssocItems(own) => (
            InFile::new(own.file_id, own.impl_.syntax_node_ptr()),
            format!("the trait has nothing called `{}`.", own.assoc_item.0.as_str()),
        ),
        IncoherentImpl(own) => {
            (InFile::new(own.file_id, own.impl_.syntax_node_ptr()), FOREIGN.into())
        }
        TraitImplOrphan(own) => {
            (InFile::new(own.file_id, own.impl_.syntax_node_ptr()), FOREIGN.into())
        }
        IncorrectGenericsLen(own) => (
            at(&own.generics_or_segment),
            format!(
                "this takes {} in `< >`, but is given {}.",
                count(own.expected as usize, "argument"),
                own.provided
            ),
        ),
        MissingLifetime(own) => {
            (at(&own.generics_or_segment), "this needs a lifetime, such as `'a`.".into())
        }
        InferVarsNotAllowed(own) => (own.node, "the type must be written out here.".into()),
        TypedHole(own) => (at(&own.expr), "`_` cannot stand for a value.".into()),
        ExpectedArrayOrSlicePat(own) => (
            at(&own.pat),
            format!(
                "this pattern needs an array or a slice, and not `{}`. Put `[..]` after it.",
                name(&own.found)
            ),
        ),
        MissingUnsafe(own) => {
            return Some(Problem::unsupported(
                "an `unsafe` function",
                context.place_of(&node(context, at(&own.node))),
            ));
        }
        MacroError(own) if own.error => {
            return Some(Problem::error(
                format!("this does not fit the macro: {}.", own.message),
                context.place(own.range),
            ));
        }
        MacroExpansionParseError(own) => {
            return Some(Problem::error(
                "Rust cannot read what is inside this macro. Is a comma missing?",
                context.place(own.range),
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
    while let Some(inner) = ast::BlockExpr::cast(node.clone()).and_then(|own| own.tail_expr()) {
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
        _ if got.strip_prefix('&').is_some_and(|own| own.trim_start_matches("mut ") == wanted) => {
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
    Some(placed(
        context,
        message
            .trim_end()
            .replace("`{integer}`", "a whole number")
            .replace("`{float}`", "a decimal"),
        &node,
    ))
}

fn unimplemented<'db>(context: &Context<'db>, found: &hir::UnimplementedTrait<'db>) -> String {
    let reference = found.trait_predicate.trait_ref();
    let [ty, other] = [0, 1].map(|index| {
        reference.get_type_argument(index).map(|own| context.type_name(&own)).unwrap_or_default()
    });
    advice::unimplemented(reference.trait_().name(context.db).as_str(), &ty, &other)
}
