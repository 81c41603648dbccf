//! A rule as a sum and difference of rules that only forbid, since formulas are for those.

use crate::math::rule::clause::{Clause, Measure};
use crate::math::rule::numbers::{Amount, Relation, Set, Test};

/// Rules whose counts add up to those of the whole. A flag that is set means subtraction.
type Pieces = Vec<(bool, Vec<Clause>)>;

/// Splits the first clause that can be split.
pub(super) fn split(clauses: &[Clause]) -> Option<Pieces> {
    let (index, pieces) =
        clauses.iter().enumerate().find_map(|(at, clause)| Some((at, pieces(clause)?)))?;
    let whole = |piece: Vec<Clause>| [&clauses[..index], &piece, &clauses[index + 1..]].concat();
    Some(pieces.into_iter().map(|(is_negative, piece)| (is_negative, whole(piece))).collect())
}

fn all_but(clauses: Vec<Clause>) -> Option<Pieces> {
    Some(vec![(false, Vec::new()), (true, clauses)])
}

fn pieces(clause: &Clause) -> Option<Pieces> {
    match clause {
        Clause::Not(rule) => all_but(rule.clone()),
        Clause::Either(rules) => {
            let others = match &rules[1..] {
                [only] => only.clone(),
                several => vec![Clause::Either(several.to_vec())],
            };
            let both = [&rules[0][..], &others].concat();
            Some(vec![(false, rules[0].clone()), (false, others), (true, both)])
        }
        Clause::Without(banned) if banned.runs().count() > 1 => {
            let present = |run: &[usize]| {
                Clause::CountOf(Set::of([run[0] as i64]), Relation::AtLeast.to(run.len()).into())
            };
            all_but(banned.runs().map(present).collect())
        }
        Clause::Measure(Measure::Length, Test::Within(amount)) => {
            by_upper_bounds(*amount, 0, &|test| Clause::Measure(Measure::Length, test))
        }
        Clause::CountOf(set, Test::Within(amount)) => {
            by_upper_bounds(*amount, 0, &|test| Clause::CountOf(set.clone(), test))
        }
        Clause::Largest(Test::Within(amount)) => by_upper_bounds(*amount, 1, &Clause::Largest),
        Clause::Least(Test::Within(amount)) => {
            let from = |least: i64| vec![Clause::Least(Relation::AtLeast.to(least).into())];
            match amount.relation {
                Relation::AtLeast => None,
                Relation::OtherThan => {
                    all_but(vec![Clause::Least(Relation::Exactly.to(amount.value).into())])
                }
                _ => Some(vec![
                    (false, from(amount.least().unwrap_or(0))),
                    (true, from(amount.value + 1)),
                ]),
            }
        }
        _ => None,
    }
}

/// A bound as a difference of upper bounds. Unless it only forbids, it also asks for `floor` or more.
fn by_upper_bounds(amount: Amount, floor: i64, clause: &dyn Fn(Test) -> Clause) -> Option<Pieces> {
    let up_to = |most: i64| clause(Relation::AtMost.to(most).into());
    match amount.relation {
        Relation::AtMost => None,
        Relation::OtherThan => all_but(vec![clause(Relation::Exactly.to(amount.value).into())]),
        _ => {
            let least = amount.least()?.max(floor);
            let below = (least > 0).then(|| (true, vec![up_to(least - 1)]));
            Some(
                [(false, Vec::from_iter(amount.most().map(up_to)))]
                    .into_iter()
                    .chain(below)
                    .collect(),
            )
        }
    }
}
