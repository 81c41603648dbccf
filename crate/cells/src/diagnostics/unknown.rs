//! Unknown variables, functions, methods and fields.

use hir::AnyDiagnostic;
use syntax::{AstNode, ast};

use super::context::{Context, at, node, placed};
use super::{paths, spelling};
use crate::lexical::is_number;
use crate::problem::Problem;

pub fn reword<'db>(context: &Context<'db>, found: &AnyDiagnostic<'db>) -> Option<Problem> {
    use AnyDiagnostic::*;
    let by_path = |pointer| {
        let path = node(context, pointer).descendants().find_map(ast::Path::cast)?;
        Some(paths::unknown_path(context, &path))
    };
    // The name after the dot.
    let member = |pointer, message| {
        let whole = node(context, pointer);
        let name = whole.children().find(|child| ast::NameRef::can_cast(child.kind()));
        Some(placed(context, message, &name.unwrap_or(whole)))
    };
    match found {
        UnresolvedIdent(ident) => {
            let (pointer, inside) = ident.node.value;
            let pointer = ident.node.with_value(pointer.syntax_node_ptr());
            let Some(inside) = inside else { return by_path(pointer) };
            // It is named inside a format string.
            let text = node(context, pointer);
            let name = text.to_string().get(std::ops::Range::<usize>::from(inside))?.to_owned();
            let whole = context.place_of(&text);
            let place = whole.map(|string| {
                string.start + usize::from(inside.start())..string.start + usize::from(inside.end())
            });
            Some(Problem::error(paths::unknown_name(context, &name, &text), place))
        }
        UnresolvedAssocItem(item) => by_path(at(&item.expr_or_pat)),
        UnresolvedImport(import) => by_path(at(&import.decl)),
        UnresolvedMacroCall(call) => {
            let name = format!("{}!", call.path.segments().last()?.as_str());
            let suggestion = spelling::suggest(&name, spelling::in_scope(context, &context.root));
            Some(Problem::error(
                format!("there is no macro called `{name}`.{suggestion}"),
                context.place(call.range),
            ))
        }
        UnresolvedMethodCall(call) if !call.receiver.is_unknown() => {
            let (ty, name) = (context.type_name(&call.receiver), call.name.as_str());
            let methods =
                spelling::methods(context, &call.receiver, &node(context, at(&call.expr)));
            let advice = match name {
                _ if call.field_with_same_name.is_some() => {
                    " It is a field, so leave out the `()`.".into()
                }
                // The number was given its usual type only after the method had been looked for.
                _ if is_number(ty.trim_start_matches('&'))
                    && methods.iter().any(|method| method == name) =>
                {
                    let message = format!(
                        "Rust must know which type of number this is before `.{name}`. \
                             Give it one, as in `2_i64`, `2.0_f64` or `|n: i64|`."
                    );
                    return member(at(&call.expr), message);
                }
                "map" | "filter" | "sum" | "product" | "rev" | "enumerate" | "zip" | "all"
                | "any" | "count" | "fold"
                    if methods.iter().any(|method| method == "iter") =>
                {
                    " Put `.iter()` before it.".into()
                }
                _ if ty.starts_with("Option<") || ty.starts_with("Result<") => {
                    " Take out the value first, with `.unwrap()` or `match`.".into()
                }
                "clone" => " Put `#[derive(Clone)]` above the type.".into(),
                _ => spelling::suggest(name, methods),
            };
            member(at(&call.expr), format!("`{ty}` has no method called `{name}`.{advice}"))
        }
        UnresolvedField(access) if !access.receiver.is_unknown() => {
            let (ty, name) = (context.type_name(&access.receiver), access.name.as_str());
            let fields = access.receiver.strip_references().fields(context.db);
            let advice = match access.method_with_same_name_exists {
                true => format!(" It is a method, so write `{name}()`."),
                false => spelling::suggest(
                    name,
                    fields.iter().map(|(field, _)| field.name(context.db).as_str().to_owned()),
                ),
            };
            member(at(&access.expr), format!("`{ty}` has no field called `{name}`.{advice}"))
        }
        _ => None,
    }
}
