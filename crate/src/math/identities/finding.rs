//! What a search reports of one product.

use std::fmt;

use super::catalogue::Identity;
use super::product::Product;
use crate::math::rule::Rule;

/// A periodic product, and the rules whose counts agree with it as far as they were checked.
///
/// ```
/// use ferrers::prelude::*;
/// let finding = &Space::new().always("gap >= 2").search()[0];
/// assert_eq!((finding.rule(), finding.checked_to()), (rule("gap >= 2"), 200));
/// assert_eq!(finding.exponents(), [1, 0, 0, 1, 0]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    rules: Vec<Rule>,
    exponents: Vec<i64>,
    checked_to: usize,
    identities: Vec<Identity>,
}

impl Finding {
    /// The `rules` must be shortest first, and there must be at least one.
    pub(super) fn new(rules: Vec<Rule>, exponents: Vec<i64>, checked_to: usize) -> Self {
        Self { identities: Identity::with_product(&exponents), rules, exponents, checked_to }
    }

    /// The shortest rule with this series.
    pub fn rule(&self) -> Rule {
        self.rules[0].clone()
    }

    /// All the rules with this series, shortest first. Of rules that allow the very same
    /// partitions up to n = 40, only the shortest is kept.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The exponents a₁ to a_period.
    pub fn exponents(&self) -> &[i64] {
        &self.exponents
    }

    /// The product, as far as it was checked.
    pub fn product(&self) -> Product {
        Product::new(self.exponents.iter().copied().cycle().take(self.checked_to))
    }

    /// The n up to which every one of the rules agrees with the product.
    pub fn checked_to(&self) -> usize {
        self.checked_to
    }

    /// The catalogued identity with the same product. `None` means "not in this catalogue", and
    /// does not mean new.
    pub fn known_as(&self) -> Option<&Identity> {
        self.identities.first()
    }

    /// Every catalogued identity with the same product, starting with [`known_as`](Self::known_as).
    pub fn identities(&self) -> &[Identity] {
        &self.identities
    }

    pub(crate) fn title(&self) -> &str {
        self.known_as().map_or("not in this catalogue", Identity::name)
    }

    /// The product as a rule, or else in q-Pochhammer notation.
    pub(crate) fn product_side(&self) -> String {
        let product = self.product();
        product
            .to_rule()
            .map(|rule| rule.name())
            .or_else(|| product.to_pochhammer())
            .unwrap_or_default()
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} (period {}, checked to {})",
            self.title(),
            self.exponents.len(),
            self.checked_to
        )?;
        for identity in self.identities.iter().skip(1) {
            write!(f, "\n  same as: {}", identity.name())?;
        }
        write!(f, "\n  product: {}\n  sum:     {}", self.product_side(), self.rules[0])?;
        self.rules[1..].iter().try_for_each(|rule| write!(f, "\n  also:    {rule}"))
    }
}
