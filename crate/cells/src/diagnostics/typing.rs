//! rust-analyzer's complaints, in words that a beginner can act on.

use hir::{AnyDiagnostic, InFile, Type};
use syntax::{AstNode, AstPtr, SyntaxNode, SyntaxNodePtr, ast};

use super::{Context, paths, spelling};
use crate::problem::Problem;

/// A type's name without the arguments that nobody writes.
pub fn plain(name: &str) -> String {
    let idle = [
        (", Global", ""),
        (", RandomState", ""),
        ("'static ", ""),
        ("'_ ", ""),
        ("{unknown}", "_"),
    ];
    idle.iter().fold(name.into(), |name, (old, new)| name.replace(old, new))
}

fn at<N: AstNode>(pointer: &InFile<AstPtr<N>>) -> InFile<SyntaxNodePtr> {
    pointer.map(|own| own.syntax_node_ptr())
}

fn node(context: &Context, pointer: InFile<SyntaxNodePtr>) -> SyntaxNode {
    pointer.value.to_node(&context.sema.parse_or_expand(pointer.file_id))
}

fn count(number: usize, what: &str) -> String {
    format!("{number} {what}{}", if number == 1 { "" } else { "s" })
}

/// The problem, and whether it is of a kind that causes others. Nothing, for a matter of style.
pub fn reword<'db>(context: &Context<'db>, found: &AnyDiagnostic<'db>) -> Option<(bool, Problem)> {
    use AnyDiagnostic::*;
    if let Some(problem) = unknown(context, found) {
        return Some((true, problem));
    }
    let (db, name) = (context.db, |ty: &Type<'db>| context.type_name(ty));
    let (pointer, message): (_, String) = match found {
        TypeMismatch(own) => return mismatch(context, own).map(|problem| (false, problem)),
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
                "a value of type `{}` is not a function. To multiply, write `*`; for an item of a list, `[ ]`.",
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
        TypeMustBeKnown(own) => (
            at(&own.at_point),
            "Rust cannot tell the type of this. Write it out, as in `let list: Vec<i64> = …`."
                .into(),
        ),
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
            return Some((
                false,
                Problem::unsupported(
                    "an `unsafe` function",
                    context.place_of(&node(context, at(&own.node))),
                ),
            ));
        }
        MacroError(own) if own.error => {
            return Some((
                true,
                Problem::error(
                    format!("this does not fit the macro: {}.", own.message),
                    context.place(own.range),
                ),
            ));
        }
        MacroExpansionParseError(own) => {
            return Some((
                true,
                Problem::error(
                    "Rust cannot read what is inside this macro. Is a comma missing?",
                    context.place(own.range),
                ),
            ));
        }
        // The lowering refuses whatever else inference has complained of.
        _ => return None,
    };
    Some((false, placed(context, message, &node(context, pointer))))
}

const FOREIGN: &str = "a cell can add to only its own types and traits. Write a plain function.";

/// An error in an earlier cell's function is the work of something that this cell has redefined.
fn placed(context: &Context, message: String, node: &SyntaxNode) -> Problem {
    let place = context.place_of(node);
    let function =
        context.sema.ancestors_with_macros(node.clone()).filter_map(ast::Fn::cast).last();
    match function
        .and_then(|own| ast::HasName::name(&own))
        .filter(|own| place.is_none() && !own.text().starts_with("__"))
    {
        Some(name) => Problem::error(
            format!(
                "`{name}`, from an earlier cell, no longer fits what is defined here: {message}"
            ),
            None,
        ),
        None => Problem::error(message, place),
    }
}

fn unknown<'db>(context: &Context<'db>, found: &AnyDiagnostic<'db>) -> Option<Problem> {
    use AnyDiagnostic::*;
    let by_path = |pointer| {
        let path = node(context, pointer).descendants().find_map(ast::Path::cast)?;
        Some(paths::unknown_path(context, &path))
    };
    // The name after the dot.
    let member = |pointer, message| {
        let whole = node(context, pointer);
        Some(placed(
            context,
            message,
            &whole.children().find(|own| ast::NameRef::can_cast(own.kind())).unwrap_or(whole),
        ))
    };
    match found {
        UnresolvedIdent(own) => {
            let (pointer, inside) = own.node.value;
            let pointer = own.node.with_value(pointer.syntax_node_ptr());
            let Some(inside) = inside else { return by_path(pointer) };
            // It is named inside a format string.
            let text = node(context, pointer);
            let name = text.to_string().get(std::ops::Range::<usize>::from(inside))?.to_owned();
            let whole = context.place_of(&text);
            let place = whole.map(|own| {
                own.start + usize::from(inside.start())..own.start + usize::from(inside.end())
            });
            Some(Problem::error(paths::unknown_name(context, &name, &text), place))
        }
        UnresolvedAssocItem(own) => by_path(at(&own.expr_or_pat)),
        UnresolvedImport(own) => by_path(at(&own.decl)),
        UnresolvedMacroCall(own) => {
            let name = format!("{}!", own.path.segments().last()?.as_str());
            let suggestion = spelling::suggest(&name, spelling::in_scope(context, &context.root));
            Some(Problem::error(
                format!("there is no macro called `{name}`.{suggestion}"),
                context.place(own.range),
            ))
        }
        UnresolvedMethodCall(own) if !own.receiver.is_unknown() => {
            let (ty, name) = (context.type_name(&own.receiver), own.name.as_str());
            let methods = spelling::methods(context, &own.receiver, &node(context, at(&own.expr)));
            let advice = match name {
                _ if own.field_with_same_name.is_some() => {
                    " It is a field, so leave out the `()`.".into()
                }
                _ if ty.contains("{integer}") || ty.contains("{float}") => {
                    let message = format!(
                        "Rust must know which type of number this is before `.{name}`. Give it one, as in `2_i64`, `2.0_f64` or `|n: i64|`."
                    );
                    return member(at(&own.expr), message);
                }
                "map" | "filter" | "sum" | "product" | "rev" | "enumerate" | "zip" | "all"
                | "any" | "count" | "fold"
                    if methods.iter().any(|own| own == "iter") =>
                {
                    " Put `.iter()` before it.".into()
                }
                _ if ty.starts_with("Option<") || ty.starts_with("Result<") => {
                    " Take out the value first, with `.unwrap()` or `match`.".into()
                }
                "clone" => " Put `#[derive(Clone)]` above the type.".into(),
                _ => spelling::suggest(name, methods),
            };
            member(at(&own.expr), format!("`{ty}` has no method called `{name}`.{advice}"))
        }
        UnresolvedField(own) if !own.receiver.is_unknown() => {
            let (ty, name) = (context.type_name(&own.receiver), own.name.as_str());
            let fields = own.receiver.strip_references().fields(context.db);
            let advice = match own.method_with_same_name_exists {
                true => format!(" It is a method, so write `{name}()`."),
                false => spelling::suggest(
                    name,
                    fields.iter().map(|own| own.0.name(context.db).as_str().to_owned()),
                ),
            };
            member(at(&own.expr), format!("`{ty}` has no field called `{name}`.{advice}"))
        }
        _ => None,
    }
}

fn is_number(ty: &str) -> bool {
    ty.starts_with(['i', 'u', 'f']) && (ty[1..].parse::<u8>().is_ok() || &ty[1..] == "size")
}

fn mismatch<'db>(context: &Context<'db>, found: &hir::TypeMismatch<'db>) -> Option<Problem> {
    let (wanted, got) = (context.type_name(&found.expected), context.type_name(&found.actual));
    let mut node = node(context, at(&found.expr_or_pat));
    while let Some(inner) = ast::BlockExpr::cast(node.clone()).and_then(|own| own.tail_expr()) {
        node = inner.syntax().clone();
    }
    let is_literal = ast::Literal::can_cast(node.kind());
    let advice = match (wanted.as_str(), got.as_str()) {
        ("bool", "()") if node.to_string().contains('=') => "To compare, write `==`.".into(),
        (_, "()") if ast::IfExpr::can_cast(node.kind()) => "An `if` needs an `else` to have a value.".into(),
        (_, "()") => "`()` means no value at all. A block's value is its last line, with no semicolon.".into(),
        ("()", _) => "If the value is not wanted, add a semicolon. A function that returns one needs `->` and its type.".into(),
        ("f64" | "f32", _) if is_literal && !got.starts_with(['f', '&']) => format!("Write `{node}.0`."),
        (_, "f64" | "f32" | "{float}") if is_literal && is_number(&wanted) => format!("`{wanted}` holds only whole numbers."),
        ("BigInt", _) if is_number(&got) || got == "{integer}" => "Write `big(…)` round it.".into(),
        (_, "BigInt") if is_number(&wanted) => format!("Keep it as a `BigInt`, or write `{wanted}::try_from(…).unwrap()`."),
        ("String", "&str") => "Add `.to_string()`.".into(),
        ("bool", _) if is_number(&got) => "Compare it with something, as in `n != 0`.".into(),
        _ if is_number(&wanted) && is_number(&got) => format!("Convert it with `as {wanted}`."),
        _ if wanted == format!("&mut {got}") => "Put `&mut` before it.".into(),
        _ if wanted == format!("&{got}") || (wanted == "&str" && got == "String") => "Put `&` before it.".into(),
        _ if got.strip_prefix('&').is_some_and(|own| own.trim_start_matches("mut ") == wanted) => match is_number(&wanted) {
            true => "Put `*` before it.".into(),
            false => "Add `.clone()`.".into(),
        },
        _ if got.starts_with("Option<") || got.starts_with("Result<") => "Take out the value first, with `.unwrap()` or `match`.".into(),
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
    let argument = |index| reference.get_type_argument(index).map(|own| context.type_name(&own));
    let (ty, other) = (argument(0).unwrap_or_default(), argument(1).unwrap_or_default());
    match reference.trait_().name(context.db).as_str() {
        "Display" => format!("`{ty}` cannot be printed with `{{}}`. Try `{{:?}}`."),
        "Ord" | "Eq" | "Hash" if ty.starts_with('f') && is_number(&ty) => {
            format!("`{ty}` cannot be sorted or be a key, since it may be NaN. To sort, use `.sort_by(|a, b| a.total_cmp(b))`.")
        }
        "PartialEq" | "PartialOrd" if ty != other => format!("`{ty}` cannot be compared with `{other}`. Give both sides one type, with `as`, `*` or `big(…)`."),
        name @ ("Debug" | "Clone" | "Copy" | "PartialEq" | "Eq" | "PartialOrd" | "Ord" | "Hash" | "Default") => {
            format!("`{ty}` is not `{name}`, which is needed here. For a type of your own, add `{name}` to its `#[derive(…)]`.")
        }
        "Iterator" | "IntoIterator" => format!("`{ty}` is not something to loop over. A range is written `1..=n`."),
        "Step" => format!("a range cannot count in `{ty}`. Count in whole numbers of a built-in type, and convert each."),
        "SliceIndex" => format!("a position must be a `usize`, and this is `{ty}`. Convert it with `as usize`; a string needs `.chars().nth(…)`."),
        "Sum" | "Product" => format!("items of type `{other}` cannot make a total of type `{ty}`. Convert each one, with `.map(…)`."),
        "FromIterator" => format!("items of type `{other}` cannot be collected into `{ty}`. If they are references, add `.cloned()`."),
        "Whole" => format!("this must be a whole number of a built-in type, such as `i64`, and it is `{ty}`."),
        "Show" => format!("the library cannot show a value of type `{ty}`. An iterator must be collected first."),
        "Row" => format!("a row must be a tuple of two or more values, an array or a `Vec`, and this is `{ty}`."),
        "FromResidual" | "Try" => "`?` needs an `Option` in a function that returns one, or a `Result` in one that returns a `Result`.".into(),
        "From" => format!("`{other}` cannot be turned into `{ty}` like this."),
        "Add" | "Sub" | "Mul" | "Div" | "Rem" | "AddAssign" | "SubAssign" | "MulAssign" | "DivAssign" | "RemAssign" => mixed(&ty, &other),
        name => format!("this needs a type that has the trait `{name}`, and `{ty}` does not."),
    }
}

pub fn mixed(left: &str, right: &str) -> String {
    let advice = match is_number(left.trim_start_matches('&')) {
        true if left.starts_with('f') || right.starts_with(['f', '{']) => {
            " Give both one type, with `as f64`, or by writing `2.0` for `2`."
        }
        true => " Give both one type, with `as`.",
        false if left.starts_with("&mut") => " Put `*` before the first.",
        false => "",
    };
    format!("this operator cannot combine `{left}` with `{right}`.{advice}")
}
