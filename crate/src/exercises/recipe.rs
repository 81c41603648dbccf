//! Making many equally hard variants of a question.
//!
//! Handed-out sheets depend on every number in this file and on the order of every draw. None of
//! it may change.

use std::ops::RangeInclusive;

use num_bigint::BigInt;

use super::families::family;
use super::gaps::{Gaps, LAST_POWER};
use super::generating_function;
use super::names::{function_named, named};
use super::question::{COUNTED, DIFFER_BY, Kind, LISTED, Map, Question, Task};
use crate::error::{Error, Result};
use crate::limits::Limit;
use crate::math::count::{p, p_table};
use crate::math::grid::{Function, Grid};
use crate::math::listing::partitions;
use crate::math::partition::Partition;
use crate::math::rng::SeededRng;
use crate::math::rule::Rule;

const RULES: Limit = Limit::new("the number of rules in one question", 300);
const BY_LISTING: Limit = Limit::new("n for a `which` or `bijection` question", 30);

named! {
    /// How much work a question is by hand.
    ///
    /// ```
    /// use ferrers::exercises::Difficulty;
    /// assert_eq!("hard".parse(), Ok(Difficulty::Hard));
    /// assert_eq!(Difficulty::default().to_string(), "medium");
    /// ```
    #[non_exhaustive]
    #[derive(Default)]
    pub enum Difficulty, "difficulty" {
        /// `easy`
        Easy = "easy",
        /// `medium`
        #[default]
        Medium = "medium",
        /// `hard`
        Hard = "hard",
    }
}

/// What a teacher says of a question. The teacher's guide has the meaning of each field.
///
/// ```
/// use ferrers::exercises::{Kind, Recipe};
/// let mut recipe = Recipe::new(Kind::List);
/// recipe.families = vec!["D".into()];
/// let question = recipe.variants().unwrap().draw(7);
/// assert!(question.check(question.model_answer().unwrap()).is_right());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recipe {
    /// What the student is to do.
    pub kind: Kind,
    /// How much work it is.
    pub difficulty: Difficulty,
    /// The teacher's own rules.
    pub rules: Vec<Rule>,
    /// Named families of rules. With no rules and no families, the kind has its own.
    pub families: Vec<String>,
    /// The sizes to use, in place of those that the difficulty would choose.
    pub n: Option<RangeInclusive<usize>>,
    /// For `table`, the functions' letters; for `bijection`, the maps; for `proof`, the prompts.
    pub choices: Vec<String>,
}

/// All that a [`Recipe`] can become.
///
/// ```
/// use ferrers::prelude::*;
/// use ferrers::exercises::{Kind, Recipe};
/// let mut recipe = Recipe::new(Kind::Count);
/// (recipe.rules, recipe.n) = (vec![rule("odd")], Some(7..=8));
/// let drawn = recipe.variants().unwrap().draw(2026);
/// assert!(["count | 7 | odd", "count | 8 | odd"].map(question).contains(&drawn));
/// ```
#[derive(Clone, Debug)]
pub struct Variants(Vec<Stock>);

/// A question, or the makings of many.
#[derive(Clone, Debug)]
enum Stock {
    Ready(Task),
    /// A rule, some partitions that it allows, and some near misses.
    Which(Rule, Vec<Partition>, Vec<Partition>),
    /// A grid, the cells that are worth leaving blank, and how many to choose.
    Table(Grid, Vec<(i64, i64)>, usize),
    /// A rule, its generating function, and those most like it.
    Match(Rule, String, Vec<String>),
    /// A generating function with every blank that is worth leaving, and how many to choose.
    Fill(Gaps, usize),
}

impl Recipe {
    /// A medium question of this kind, from the kind's own rules.
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            difficulty: Difficulty::Medium,
            rules: Vec::new(),
            families: Vec::new(),
            n: None,
            choices: Vec::new(),
        }
    }

    /// Finds every variant that is neither trivial nor too long, or says why there is none.
    pub fn variants(&self) -> Result<Variants> {
        let uses_rules = !matches!(self.kind, Kind::Table | Kind::Bijection | Kind::Proof);
        let uses_n = matches!(
            self.kind,
            Kind::Count | Kind::List | Kind::Which | Kind::Bijection | Kind::Differ
        );
        let unused = [
            (!uses_rules && self.rules.len() + self.families.len() > 0, "rules or families"),
            (uses_rules && !self.choices.is_empty(), "functions, maps or prompts"),
            (!uses_n && self.n.is_some(), "n"),
        ];
        if let Some((_, what)) = unused.into_iter().find(|pair| pair.0) {
            return Err(Error::invalid(format!("a `{}` question takes no {what}", self.kind)));
        }
        COUNTED.allow(self.n.as_ref().map_or(0, |n| *n.end()))?;
        let (stock, need) = match self.kind {
            Kind::Count | Kind::List => {
                (self.counts()?, "an n up to 40 with a fair number of short partitions")
            }
            Kind::Which => (
                self.near_misses()?,
                "an n with four short partitions that qualify and four that do not",
            ),
            Kind::Table => (self.tables()?, "a table"),
            Kind::Match => (self.matches()?, "three other generating functions to set beside it"),
            Kind::Bijection => (self.bijections()?, "a partition that the map changes enough"),
            Kind::Differ => (
                self.false_identities()?,
                "two rules whose counts agree for a while and then differ",
            ),
            Kind::Guess => {
                (self.sequences()?, "a rule whose counts vary, and are not those of all partitions")
            }
            Kind::Code => (
                self.own_rules()?.into_iter().map(|rule| Stock::Ready(Task::Code(rule))).collect(),
                "a rule",
            ),
            Kind::Proof => (
                self.choices
                    .iter()
                    .map(|claim| Stock::Ready(Task::Proof(claim.trim().into())))
                    .collect(),
                "a prompt",
            ),
            Kind::Fill => (self.gaps()?, "a rule with several partitions of some n up to 10"),
            Kind::Own => (Vec::new(), "a sheet file, in which to say what it asks"),
        };
        if stock.is_empty() {
            let advice = if uses_n { "; try another rule or difficulty, or give `n`" } else { "" };
            return Err(Error::invalid(format!(
                "no `{}` question can be made: it needs {need}{advice}",
                self.kind
            )));
        }
        Ok(Variants(stock))
    }

    fn level<T>(&self, [easy, medium, hard]: [T; 3]) -> T {
        match self.difficulty {
            Difficulty::Easy => easy,
            Difficulty::Medium => medium,
            Difficulty::Hard => hard,
        }
    }

    fn sizes(&self, by_level: [RangeInclusive<usize>; 3]) -> RangeInclusive<usize> {
        self.n.clone().unwrap_or_else(|| self.level(by_level))
    }

    fn own_rules(&self) -> Result<Vec<Rule>> {
        if self.rules.is_empty() && self.families.is_empty() {
            return family(match self.kind {
                Kind::Match => self.level(["p_set", "products", "products"]),
                Kind::Fill => self.level(["p_set", "products", "mixed"]),
                Kind::Guess => self.level(["p_set", "residues", "products"]),
                Kind::Code => self.level(["residues", "pairs", "gaps"]),
                _ => "mixed",
            });
        }
        // A question must be able to travel as text.
        let mut rules = self
            .rules
            .iter()
            .map(|rule| rule.to_string().parse())
            .collect::<Result<Vec<Rule>>>()?;
        for name in &self.families {
            rules.extend(family(name)?);
        }
        RULES.collect(rules)
    }

    fn counts(&self) -> Result<Vec<Stock>> {
        let is_list = self.kind == Kind::List;
        let fair =
            self.level(if is_list { [3..=5, 6..=9, 10..=14] } else { [4..=7, 8..=13, 14..=22] });
        let mut stock = Vec::new();
        for rule in self.own_rules()? {
            let sizes = self.n.clone().unwrap_or(4..=40);
            let counts = rule.try_table(*sizes.end())?;
            let all = p_table(*sizes.end());
            for n in sizes {
                let restricts = rule == Rule::any() || counts[n] < all[n];
                let is_fair = usize::try_from(&counts[n]).is_ok_and(|count| {
                    fair.contains(&count)
                        && restricts
                        && rule.list(n).map(|partition| partition.length()).sum::<usize>()
                            <= 7 * count
                });
                if self.n.is_some() && is_list {
                    LISTED.allow_big(&counts[n])?;
                }
                if self.n.is_some() || is_fair {
                    stock.push(Stock::Ready(if is_list {
                        Task::List(n, rule.clone())
                    } else {
                        Task::Count(n, rule.clone())
                    }));
                }
            }
        }
        Ok(stock)
    }

    fn near_misses(&self) -> Result<Vec<Stock>> {
        let (rules, mut stock) = (self.own_rules()?, Vec::new());
        for n in self.sizes([9..=12, 13..=16, 17..=20]) {
            BY_LISTING.allow(n)?;
            let short: Vec<Partition> =
                partitions(n).filter(|partition| (2..=6).contains(&partition.length())).collect();
            for rule in &rules {
                let breaking = |count: usize| -> Vec<Partition> {
                    let broken = |partition: &Partition| {
                        let clauses = rule.clauses().iter();
                        clauses.filter(|clause| clause.violation(partition).is_some()).count()
                    };
                    short.iter().filter(|partition| broken(partition) == count).cloned().collect()
                };
                let (allowed, missing) = (breaking(0), breaking(1));
                if allowed.len() >= 4 && missing.len() >= 4 {
                    stock.push(Stock::Which(rule.clone(), allowed, missing));
                }
            }
        }
        Ok(stock)
    }

    fn tables(&self) -> Result<Vec<Stock>> {
        let named =
            self.choices.iter().map(|letter| function_named(letter)).collect::<Result<Vec<_>>>()?;
        let table = |function: Function| {
            let (max_m, max_n, blanks) = self.level([(5, 8, 3), (6, 10, 5), (7, 12, 7)]);
            // These two are mostly zeros, so their tables are narrow and long.
            let sparse = matches!(function, Function::DistinctOfLength | Function::LeastPart);
            let grid = if sparse {
                Grid::fill(function, 4, max_n + 3)
            } else {
                Grid::fill(function, max_m + 1, max_n)
            };
            let cells = (4..=grid.max_n() as i64)
                .flat_map(|n| (2..=grid.max_m() as i64).map(move |m| (m, n)));
            let needs_both = |&(m, n): &(i64, i64)| {
                grid.feeders(m, n)
                    .is_some_and(|pair| pair.iter().all(|&at| *grid.at(at) > BigInt::ZERO))
            };
            let cells = cells.filter(needs_both).collect();
            Stock::Table(grid, cells, blanks)
        };
        Ok(if named.is_empty() { vec![Function::PartsAtMost] } else { named }
            .into_iter()
            .map(table)
            .collect())
    }

    fn matches(&self) -> Result<Vec<Stock>> {
        let rules = self.own_rules()?;
        let candidates = [rules.clone(), family("mixed")?, family("p_set")?].concat();
        let mut functions =
            candidates.iter().map(generating_function::of).collect::<Result<Vec<_>>>()?;
        let rights = functions[..rules.len()].to_vec();
        functions.sort();
        functions.dedup();
        let mut stock = Vec::new();
        for (rule, right) in rules.into_iter().zip(rights) {
            let is_product = generating_function::is_product(&right);
            let mut wrong = functions.clone();
            wrong.retain(|function| {
                *function != right && generating_function::is_product(function) == is_product
            });
            let right_pieces = generating_function::pieces(&right);
            let likeness = |function: &String| {
                let pieces = generating_function::pieces(function);
                pieces.iter().filter(|piece| right_pieces.contains(piece)).count()
            };
            wrong.sort_by_cached_key(|function| std::cmp::Reverse(likeness(function)));
            wrong.truncate(self.level([16, 9, 4]));
            if wrong.len() >= 3 {
                stock.push(Stock::Match(rule, right, wrong));
            }
        }
        Ok(stock)
    }

    fn gaps(&self) -> Result<Vec<Stock>> {
        let (powers, blanks) = self.level([(4..=7, 1), (5..=9, 2), (7..=LAST_POWER, 3)]);
        let mut stock = Vec::new();
        for rule in self.own_rules()? {
            let mut gaps = Gaps::new(rule, Vec::new())?;
            gaps.powers = powers.clone().filter(|&n| *gaps.count(n) >= 2.into()).collect();
            // Without a product there are no exponents to find.
            let blanks = blanks + usize::from(gaps.exponents() == 0);
            stock.extend((gaps.powers.len() >= blanks).then_some(Stock::Fill(gaps, blanks)));
        }
        Ok(stock)
    }

    fn bijections(&self) -> Result<Vec<Stock>> {
        let named = self.choices.iter().map(|name| name.parse()).collect::<Result<Vec<Map>>>()?;
        let mut stock = Vec::new();
        for map in if named.is_empty() { vec![Map::Conjugate] } else { named } {
            for n in self.sizes([9..=13, 15..=19, 22..=26]) {
                BY_LISTING.allow(n)?;
                for steps in partitions(n)
                    .filter(|from| (3..=10).contains(&from.length()))
                    .filter_map(|from| map.steps(&from))
                {
                    let (from, to) = (&steps[0], &steps[steps.len() - 1]);
                    let fair = match map {
                        Map::Conjugate => {
                            from != to && from.largest() <= 9 && from.runs().count() >= 3
                        }
                        Map::Franklin => true,
                        Map::Sylvester | Map::SylvesterBack => {
                            from != to && from.length().max(to.length()) <= 7
                        }
                        Map::Merge | Map::Split | Map::Glaisher | Map::GlaisherBack => {
                            from.length().abs_diff(to.length()) >= 2 && to.length() <= 10
                        }
                    };
                    stock.extend(fair.then(|| Stock::Ready(Task::Bijection(map, steps))));
                }
            }
        }
        Ok(stock)
    }

    fn false_identities(&self) -> Result<Vec<Stock>> {
        let (rules, sizes) = (self.own_rules()?, self.sizes([4..=5, 6..=7, 8..=10]));
        let tables =
            rules.iter().map(|rule| rule.try_table(DIFFER_BY)).collect::<Result<Vec<_>>>()?;
        let mut stock = Vec::new();
        for (i, j) in (0..rules.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let Some(n) = (0..=DIFFER_BY).find(|&n| tables[i][n] != tables[j][n]) else { continue };
            // If the lists themselves are equal until then, there is nothing to count.
            let needs_counting =
                || (1..n).any(|below| !rules[i].list(below).eq(rules[j].list(below)));
            let is_short = || tables[i][..=n].iter().sum::<BigInt>() <= 40.into();
            if sizes.contains(&n) && (self.n.is_some() || is_short() && needs_counting()) {
                stock.push(Stock::Ready(Task::Differ([rules[j].clone(), rules[i].clone()], n)));
            }
        }
        Ok(stock)
    }

    fn sequences(&self) -> Result<Vec<Stock>> {
        let mut stock = Vec::new();
        for rule in self.own_rules()? {
            let counts = rule.try_table(14)?;
            if counts[14] < p(14) && counts.iter().any(|count| *count >= 3.into()) {
                stock.push(Stock::Ready(Task::Guess(counts, Some(rule))));
            }
        }
        Ok(stock)
    }
}

impl Variants {
    /// The variant for a seed. It is the same on every platform and in every release.
    pub fn draw(&self, seed: u64) -> Question {
        let mut rng = SeededRng::new(seed);
        Question(match &self.0[rng.below(self.0.len())] {
            Stock::Ready(task) => task.clone(),
            Stock::Which(rule, allowed, missing) => {
                let count = 2 + rng.below(3);
                let chosen = [rng.choose(allowed, count), rng.choose(missing, 6 - count)].concat();
                Task::Which(rule.clone(), rng.choose(&chosen, 6))
            }
            Stock::Table(grid, cells, count) => {
                let mut blanks = rng.choose(cells, *count);
                blanks.sort_by_key(|&(m, n)| (n, m));
                Task::Table(grid.clone(), blanks)
            }
            Stock::Match(rule, right, wrong) => {
                let mut choices = rng.choose(wrong, 3);
                choices.insert(rng.below(4), right.clone());
                Task::Match(rule.clone(), choices)
            }
            Stock::Fill(gaps, count) => {
                let mut gaps = gaps.clone();
                gaps.powers = rng.choose(&gaps.powers, *count);
                gaps.powers.sort_unstable();
                Task::Fill(gaps)
            }
        })
    }
}
