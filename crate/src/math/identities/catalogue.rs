//! Named identities.

use crate::error::{Error, OrRefuse};
use crate::limits::Limit;
use crate::math::partition::partition;
use crate::math::rule::{Rule, at_least, at_most, rule};
use crate::whole::Whole;
use crate::words::either;

const PARAMETER: Limit = Limit::new("the parameter of a family of identities", 1_000_000);

const THEOREM: &str = "A theorem.";
const ANNOUNCED: &str = "Conjectured by Kanade and Russell (arXiv:1411.5346). Proofs are reported \
    to have been announced in September 2026; we have not read them.";
const PROVED: &str = "Conjectured by Kanade and Russell (arXiv:1411.5346), and proved by Bringmann, \
    Jennings-Shaffer and Mahlburg (arXiv:1809.06089).";

/// Name, sum side, product side and status.
#[rustfmt::skip]
const NAMED: [[&str; 4]; 13] = [
    ["Euler", "distinct", "odd", THEOREM],
    ["Rogers–Ramanujan 1", "gap >= 2", "parts mod 5 in {1,4}", THEOREM],
    ["Rogers–Ramanujan 2", "gap >= 2, parts >= 2", "parts mod 5 in {2,3}", THEOREM],
    ["Schur", "gap >= 3, gap >= 4 when larger mod 3 in {0}", "parts mod 6 in {1,5}", THEOREM],
    ["Göllnitz–Gordon 1", "gap >= 2, gap >= 3 when larger mod 2 in {0}", "parts mod 8 in {1,4,7}", THEOREM],
    ["Göllnitz–Gordon 2", "gap >= 2, gap >= 3 when larger mod 2 in {0}, parts >= 3", "parts mod 8 in {3,4,5}", THEOREM],
    ["Capparelli 1", "parts >= 2, gap >= 2, sum mod 3 in {0} when gap <= 3", "parts mod 12 in {2,3,9,10}", THEOREM],
    ["Kanade–Russell I1", "gap >= 3 at distance 2, sum mod 3 in {0} when gap <= 1", "parts mod 9 in {1,3,6,8}", ANNOUNCED],
    ["Kanade–Russell I2", "parts >= 2, gap >= 3 at distance 2, sum mod 3 in {0} when gap <= 1", "parts mod 9 in {2,3,6,7}", ANNOUNCED],
    ["Kanade–Russell I3", "parts >= 3, gap >= 3 at distance 2, sum mod 3 in {0} when gap <= 1", "parts mod 9 in {3,4,5,6}", ANNOUNCED],
    ["Kanade–Russell I4", "parts >= 2, gap >= 3 at distance 2, sum mod 3 in {2} when gap <= 1", "parts mod 9 in {2,3,5,8}", ANNOUNCED],
    ["Kanade–Russell I5", "count of {1} <= 1, gap >= 3 at distance 3, sum mod 3 in {1} when gap <= 1 at distance 2", "parts mod 12 in {1,3,4,6,7,10,11}", PROVED],
    ["Kanade–Russell I6", "parts >= 2, count of {2} <= 1, gap >= 3 at distance 3, sum mod 3 in {2} when gap <= 1 at distance 2", "parts mod 12 in {2,3,5,6,7,8,11}", PROVED],
];

/// The same, for those that stand after the families. A place in the catalogue never changes.
#[rustfmt::skip]
const LATER: [[&str; 4]; 3] = [
    ["Capparelli 2", "parts not in {2}, gap >= 2, sum mod 3 in {0} when gap <= 3", "distinct, parts mod 6 not in {2,4}", THEOREM],
    ["Little Göllnitz 1", "gap >= 2, gap >= 3 when larger mod 2 in {1}", "parts mod 8 in {1,5,6}", THEOREM],
    ["Little Göllnitz 2", "gap >= 2, gap >= 3 when larger mod 2 in {1}, parts >= 2", "parts mod 8 in {2,3,7}", THEOREM],
];

/// Two rules that are known, or believed, to allow equally many partitions of every n.
///
/// ```
/// use ferrers::prelude::*;
/// let schur = Identity::named("Schur");
/// assert!(schur.sum_side().compare(&schur.product_side(), 100).agrees());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Identity {
    name: String,
    sum_side: Rule,
    product_side: Rule,
    status: &'static str,
}

/// The named identities, and one member of each of the four families.
///
/// ```
/// use ferrers::prelude::*;
/// let euler = &catalogue()[0];
/// assert_eq!(euler.name(), "Euler");
/// assert_eq!((euler.sum_side(), euler.product_side()), (rule("distinct"), rule("odd")));
/// ```
pub fn catalogue() -> Vec<Identity> {
    let entry = |[name, sum, product, status]: [&'static str; 4]| Identity {
        status,
        ..Identity::theorem(name.into(), rule(sum), rule(product))
    };
    let families = [
        Identity::conjugation(4),
        Identity::glaisher(3),
        Identity::gordon(3, 3),
        Identity::andrews(3, 3),
    ];
    NAMED.map(entry).into_iter().chain(families).chain(LATER.map(entry)).collect()
}

/// k and i, with 1 ≤ i ≤ k.
#[track_caller]
fn parameters(k: impl Whole, i: impl Whole) -> (i64, i64) {
    let (k, i) = (PARAMETER.at_least(1, k).or_refuse(), PARAMETER.at_least(1, i).or_refuse());
    if i > k {
        return Err(Error::invalid(format!("i must be at most k, but i = {i} and k = {k}")))
            .or_refuse();
    }
    (k as i64, i as i64)
}

impl Identity {
    fn theorem(name: String, sum_side: Rule, product_side: Rule) -> Self {
        Self { name, sum_side, product_side, status: THEOREM }
    }

    /// The entry of the [`catalogue`] with this name; `"I1"` to `"I6"` are enough for those. Letter
    /// case, spaces, dashes and the accent make no difference.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!(Identity::named("gollnitz-gordon 1").name(), "Göllnitz–Gordon 1");
    /// assert_eq!(Identity::named("I1").product_side(), rule("parts mod 9 in {1,3,6,8}"));
    /// ```
    ///
    /// # Panics
    /// Unless exactly one entry is meant, with a list of the names.
    #[track_caller]
    pub fn named(name: &str) -> Self {
        let plain = |text: &str| {
            text.to_lowercase().replace('ö', "o").replace(|c: char| !c.is_alphanumeric(), "")
        };
        let is_meant = |identity: &Self| {
            [identity.name.as_str(), identity.name.trim_start_matches("Kanade–Russell")]
                .map(plain)
                .contains(&plain(name))
        };
        match &Vec::from_iter(catalogue().into_iter().filter(|identity| is_meant(identity)))[..] {
            [only] => only.clone(),
            _ => {
                let names =
                    either(catalogue().iter().map(|identity| format!("“{}”", identity.name)));
                Err(Error::invalid(format!("“{name}” is not one identity; choose {names}")))
                    .or_refuse()
            }
        }
    }

    /// At most `m` parts, against parts of at most `m`.
    ///
    /// # Panics
    /// If `m` is negative or above 1,000,000.
    #[track_caller]
    pub fn conjugation(m: impl Whole) -> Self {
        let m = PARAMETER.index(m).or_refuse();
        Self::theorem(
            format!("Conjugation, m = {m}"),
            Rule::any().length(at_most(m)),
            Rule::any().parts(at_most(m)),
        )
    }

    /// Glaisher's theorem: no part used `d` times, against no part divisible by `d`.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// assert_eq!(Identity::glaisher(3).sum_side(), rule("repeats <= 2"));
    /// ```
    ///
    /// # Panics
    /// If `d` is not from 1 to 1,000,000.
    #[track_caller]
    pub fn glaisher(d: impl Whole) -> Self {
        let d = PARAMETER.at_least(1, d).or_refuse();
        Self::theorem(
            format!("Glaisher, d = {d}"),
            Rule::any().repeats_at_most(d - 1),
            Rule::any().parts_mod_not_in(d, [0]),
        )
    }

    /// Gordon's theorem, for 1 ≤ i ≤ k: gaps of 2 at distance k − 1 and fewer than i ones, against
    /// parts other than 0 and ±i modulo 2k + 1.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// // The first Rogers–Ramanujan identity.
    /// assert_eq!(Identity::gordon(2, 2).product_side(), rule("parts mod 5 not in {0,2,3}"));
    /// ```
    ///
    /// # Panics
    /// Unless 1 ≤ i ≤ k ≤ 1,000,000.
    #[track_caller]
    pub fn gordon(k: impl Whole, i: impl Whole) -> Self {
        let (k, i) = parameters(k, i);
        let sum_side = match k {
            // No part differs from itself by 2.
            1 => Rule::any().length(at_most(0)),
            _ => Rule::any().gap_at_distance(at_least(2), k - 1).count_of([1], at_most(i - 1)),
        };
        Self::theorem(
            format!("Gordon, k = {k}, i = {i}"),
            sum_side,
            Rule::any().parts_mod_not_in(2 * k + 1, [0, i, -i]),
        )
    }

    /// Andrews' generalisation of the Göllnitz–Gordon identities, for 1 ≤ i ≤ k. Its product side
    /// has no part congruent to 2 modulo 4, or to 0 or ±(2i − 1) modulo 4k.
    ///
    /// ```
    /// use ferrers::prelude::*;
    /// let first = Identity::andrews(2, 2);
    /// assert_eq!(first.sum_side().list(7).to_text(), "7, 6+1, 5+2");
    /// assert_eq!(first.product_side().list(7).to_text(), "7, 4+1+1+1, 1+1+1+1+1+1+1");
    /// ```
    ///
    /// # Panics
    /// As [`gordon`](Self::gordon).
    #[track_caller]
    pub fn andrews(k: impl Whole, i: impl Whole) -> Self {
        let (k, i) = parameters(k, i);
        let sum_side = match k {
            1 => Rule::any().length(at_most(0)),
            _ => Rule::any()
                .odd_parts_distinct()
                .gap_at_distance(at_least(2), k - 1)
                .gap_when_larger(at_least(3), k - 1, 2, [0])
                .count_of([1, 2], at_most(i - 1)),
        };
        let product_side =
            Rule::any().parts_mod_not_in(4, [2]).parts_mod_not_in(4 * k, [0, 2 * i - 1, 1 - 2 * i]);
        Self::theorem(format!("Andrews’ Göllnitz–Gordon, k = {k}, i = {i}"), sum_side, product_side)
    }

    /// The catalogued identities, in any of the families, whose product has this period of exponents.
    pub(super) fn with_product(period: &[i64]) -> Vec<Self> {
        let length = period.len();
        // The shortest period may be a third of Gordon's 2k + 1, or a quarter of Andrews' 4k.
        let pairs = |last: usize| (2..=last).flat_map(|k| (1..=k).map(move |i| (k, i)));
        let gordons = pairs(3 * length / 2).map(|(k, i)| Self::gordon(k, i));
        let andrews = pairs(length).map(|(k, i)| Self::andrews(k, i));
        let all =
            catalogue().into_iter().chain([Self::glaisher(length)]).chain(gordons).chain(andrews);
        // A size k that may be used just once gives (1 − q^2k)/(1 − q^k).
        let exponent = |identity: &Self, m: usize| {
            let has = |size: usize, times: usize| {
                identity.product_side.allows(&partition(vec![size; times]))
            };
            i64::from(has(m, 1)) - i64::from(m.is_multiple_of(2) && has(m / 2, 1) && !has(m / 2, 2))
        };
        let mut found = Vec::new();
        for identity in all {
            let has_product =
                (1..=8 * length + 24).all(|m| exponent(&identity, m) == period[(m - 1) % length]);
            if has_product && !found.contains(&identity) {
                found.push(identity);
            }
        }
        found
    }

    /// Its name, such as "Rogers–Ramanujan 1".
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The side whose conditions tie the parts to one another.
    pub fn sum_side(&self) -> Rule {
        self.sum_side.clone()
    }

    /// The side that only says which sizes are allowed, and perhaps that none repeats.
    pub fn product_side(&self) -> Rule {
        self.product_side.clone()
    }

    /// What we can confirm of its standing, as of December 2026, in a sentence or two.
    pub fn status(&self) -> &str {
        self.status
    }
}
