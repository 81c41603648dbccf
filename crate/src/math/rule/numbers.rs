//! What a clause may ask of a number: to be within a bound, or in a set.

use std::collections::BTreeSet;

use crate::whole::Whole;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    Exactly,
    AtLeast,
    OtherThan,
    /// At least this, which is less than the value, and at most the value.
    From(i64),
}

/// A bound in a [`Rule`](crate::Rule): [`at_most`](crate::at_most), [`exactly`](crate::exactly),
/// [`at_least`](crate::at_least) or [`other_than`](crate::other_than) some number, or
/// [`between`](crate::between) two.
///
/// ```
/// use ferrers::prelude::*;
/// let few: Amount = at_most(3);
/// assert_eq!(Rule::any().parts(few).length(few), rule("parts <= 3, length <= 3"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Amount {
    pub(crate) relation: Relation,
    pub(crate) value: i64,
}

impl Relation {
    pub(crate) fn to(self, value: impl Whole) -> Amount {
        Amount { relation: self, value: value.widen() as i64 }
    }
}

impl Amount {
    /// `least` must not be above `most`.
    pub(crate) fn spanning(least: i64, most: i64) -> Self {
        if least == most { Relation::Exactly } else { Relation::From(least) }.to(most)
    }

    pub(crate) fn least(self) -> Option<i64> {
        match self.relation {
            Relation::AtMost | Relation::OtherThan => None,
            Relation::Exactly | Relation::AtLeast => Some(self.value),
            Relation::From(least) => Some(least),
        }
    }

    pub(crate) fn most(self) -> Option<i64> {
        (!matches!(self.relation, Relation::AtLeast | Relation::OtherThan)).then_some(self.value)
    }

    pub(crate) fn admits(self, number: impl Whole) -> bool {
        let number = number.widen() as i64;
        match self.relation {
            Relation::AtMost => number <= self.value,
            Relation::Exactly => number == self.value,
            Relation::AtLeast => number >= self.value,
            Relation::OtherThan => number != self.value,
            Relation::From(least) => (least..=self.value).contains(&number),
        }
    }
}

/// The part of a set that goes on for ever.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tail {
    Steps {
        first: i64,
        step: i64,
    },
    Primes,
    Squares,
    Cubes,
    Triangular,
    /// Of a base from 2 up.
    Powers(i64),
}

impl Tail {
    fn has(self, number: i64) -> bool {
        match self {
            Self::Steps { first, step } => number >= first && (number - first) % step == 0,
            _ if number < 0 => false,
            Self::Primes => number > 1 && (2..=number.isqrt()).all(|factor| number % factor != 0),
            Self::Squares => number.isqrt().pow(2) == number,
            Self::Cubes => ((number as f64).cbrt().round() as i64).pow(3) == number,
            Self::Triangular => Self::Squares.has(8 * number + 1),
            Self::Powers(_) => self.members().find(|&power| power >= number) == Some(number),
        }
    }

    /// In order.
    fn members(self) -> Box<dyn Iterator<Item = i64>> {
        match self {
            Self::Steps { first, step } => Box::new((0..).map(move |index| first + index * step)),
            Self::Primes => Box::new((2..).filter(move |&number| self.has(number))),
            Self::Squares => Box::new((0..).map(|root| root * root)),
            Self::Cubes => Box::new((0..).map(|root| root * root * root)),
            Self::Triangular => Box::new((0..).map(|side| side * (side + 1) / 2)),
            Self::Powers(base) => {
                Box::new(std::iter::successors(Some(1_i64), move |power| power.checked_mul(base)))
            }
        }
    }
}

/// `in {…}`, `not in {…}`, or either after `mod M`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Set {
    pub(crate) modulus: Option<i64>,
    pub(crate) negated: bool,
    /// Reduced by the modulus, if there is one.
    pub(crate) members: BTreeSet<i64>,
    /// Beyond the members. There is none with a modulus, and only steps have members before them.
    pub(crate) tail: Option<Tail>,
}

impl Set {
    pub(crate) fn of(members: impl IntoIterator<Item = i64>) -> Self {
        Self { members: members.into_iter().collect(), ..Self::default() }
    }

    pub(crate) fn residues(modulus: i64, members: impl IntoIterator<Item = i64>) -> Self {
        let reduced = members.into_iter().map(|member| member.rem_euclid(modulus));
        Self { modulus: Some(modulus), ..Self::of(reduced) }
    }

    pub(crate) fn endless(tail: Tail) -> Self {
        Self { tail: Some(tail), ..Self::default() }
    }

    pub(crate) fn complement(self) -> Self {
        Self { negated: !self.negated, ..self }
    }

    pub(crate) fn has(&self, number: impl Whole) -> bool {
        let number = number.widen() as i64;
        let reduced = self.modulus.map_or(number, |modulus| number.rem_euclid(modulus));
        (self.members.contains(&reduced) || self.tail.is_some_and(|tail| tail.has(number)))
            != self.negated
    }

    /// Its members, if it is no more than a list of them.
    pub(crate) fn listed(&self) -> Option<&BTreeSet<i64>> {
        (self.modulus.is_none() && self.tail.is_none() && !self.negated).then_some(&self.members)
    }

    /// Its members in order, unless it has a modulus or is negated.
    pub(crate) fn in_order(&self) -> Option<impl Iterator<Item = i64>> {
        let all = self.members.iter().copied().chain(self.tail.into_iter().flat_map(Tail::members));
        (self.modulus.is_none() && !self.negated).then_some(all)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    Within(Amount),
    In(Set),
}

impl From<Amount> for Test {
    fn from(amount: Amount) -> Self {
        Self::Within(amount)
    }
}

impl From<Set> for Test {
    fn from(set: Set) -> Self {
        Self::In(set)
    }
}

impl Test {
    pub(crate) fn admits(&self, number: impl Whole) -> bool {
        match self {
            Self::Within(amount) => amount.admits(number),
            Self::In(set) => set.has(number),
        }
    }

    /// The value, if this is a bound with that relation.
    pub(crate) fn bound(&self, relation: Relation) -> Option<i64> {
        match self {
            Self::Within(amount) if amount.relation == relation => Some(amount.value),
            _ => None,
        }
    }

    /// Nothing below this passes.
    pub(crate) fn least(&self) -> Option<i64> {
        match self {
            Self::Within(amount) => amount.least(),
            Self::In(set) => set.in_order()?.next(),
        }
    }

    /// Nothing above this passes.
    pub(crate) fn most(&self) -> Option<i64> {
        match self {
            Self::Within(amount) => amount.most(),
            Self::In(set) => Some(set.listed()?.last().copied().unwrap_or(0)),
        }
    }

    pub(crate) fn modulus(&self) -> Option<i64> {
        match self {
            Self::Within(_) => None,
            Self::In(set) => set.modulus,
        }
    }

    /// The numbers that fare otherwise than the one before them, in order, if they are finitely many.
    pub(crate) fn changes(&self) -> Option<Vec<i64>> {
        let named = match self {
            Self::Within(amount) => amount.least().into_iter().chain([amount.value]).collect(),
            Self::In(set) if set.modulus.is_some() || set.tail.is_some() => return None,
            Self::In(set) => set.members.clone(),
        };
        let near = BTreeSet::from_iter(named.into_iter().flat_map(|number| [number, number + 1]));
        let is_change = |&number: &i64| self.admits(number) != self.admits(number - 1);
        Some(near.into_iter().filter(is_change).collect())
    }

    /// From which number it repeats, and with what period, if it ever does.
    pub(crate) fn pattern(&self) -> Option<(i64, i64)> {
        match self {
            Self::In(Set { modulus: Some(modulus), .. }) => Some((0, *modulus)),
            Self::In(Set { tail: Some(Tail::Steps { first, step }), .. }) => Some((*first, *step)),
            _ => Some((self.changes()?.pop().unwrap_or(0), 1)),
        }
    }
}
