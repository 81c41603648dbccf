//! The planner, which chooses how a rule is counted.
//!
//! The general machine costs n² for each situation, and listing far more. But many rules have a
//! generating function that is known: a product, a box, or a staircase taken away from one. `known`
//! finds those, and a [`Formula`] expands them. Others are sums and differences of such rules, which
//! `split` finds. The cheapest way is taken, and its whole cost is known before it begins.

mod formula;
mod fraction;
mod known;
mod operator;
mod periodic;
mod request;
mod shape;
mod split;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;

use super::clause::Clause;
use super::counting::Graph;
use super::listing::Listing;
use super::outline::Outline;
use crate::error::Result;
use crate::limits::{FILTERED, RULE_BYTES, RULE_SIZE, RULE_WORK, SINGLE};
use crate::math::count::{try_p, try_p_table, try_p_table_mod};
use crate::math::integer::remainder;
use crate::math::passes;
use formula::Formula;
pub(super) use request::Request;

/// How many rules may be looked at, in the search for a sum of known ones.
const MOST_TRIED: usize = 100;
/// So little work that nothing better is looked for.
const TRIFLING: f64 = 1e5;

enum Method {
    /// All partitions.
    Plain,
    Formula(Formula),
    Machine(Graph),
    Listing(Outline),
}

/// Counts to be added, or subtracted if the flag is set.
type Terms = Vec<(bool, Method)>;

pub(super) struct Plan {
    request: Request,
    terms: Terms,
}

impl Method {
    /// In additions of words. The last two are held to their limits when they are chosen.
    fn work(&self, request: Request) -> f64 {
        let n = request.n as f64;
        match self {
            Self::Plain if request.is_table => n.powf(1.5) / 4.0,
            Self::Plain => n.min(1e10),
            Self::Formula(formula) => formula.work(),
            Self::Machine(_) | Self::Listing(_) => 0.0,
        }
    }

    /// The way that serves for any rule.
    fn general(clauses: &[Clause], request: Request) -> Result<Self> {
        let (n, outline) = (RULE_SIZE.index(request.n)?, Outline::of(clauses));
        if outline.filters.is_empty() {
            return Ok(Self::Machine(Graph::explore(&outline.base, n, false, request.modulus)?));
        }
        // A small n is tried first, since that will often show a large one to be hopeless.
        for last in
            [1000, n].into_iter().filter(|&last| last <= n && (request.is_table || last == n))
        {
            let sample = Request { n: last as u64, modulus: None, ..request };
            let listed: BigInt = Plan::new(&outline.base, sample)?.exact()?.iter().sum();
            FILTERED.allow_big(&listed).map_err(|error| error.so_far_if(last < n))?;
        }
        Ok(Self::Listing(outline))
    }

    fn exact(&self, request: Request) -> Result<Vec<BigInt>> {
        let count =
            |outline: &Outline, n: u64| Ok(Listing::new(outline, n as usize)?.count().into());
        match self {
            Self::Plain if request.is_table => try_p_table(request.n),
            Self::Plain => Ok(vec![try_p(request.n)?]),
            Self::Formula(formula) => Ok(formula.exact()),
            Self::Machine(graph) => Ok(graph.table(request.first() as usize)),
            Self::Listing(outline) => {
                (request.first()..=request.n).map(|n| count(outline, n)).collect()
            }
        }
    }

    fn remainders(&self, request: Request, modulus: u64) -> Result<Vec<u64>> {
        match self {
            Self::Plain if request.is_table => try_p_table_mod(request.n, modulus),
            Self::Formula(formula) => Ok(formula.remainders(modulus)),
            _ => Ok(self.exact(request)?.iter().map(|count| remainder(count, modulus)).collect()),
        }
    }
}

fn work_of(terms: &Terms, request: Request) -> f64 {
    terms.iter().map(|term| term.1.work(request)).sum()
}

/// The search for a sum of rules that are easy to count.
struct Search {
    request: Request,
    tries_left: usize,
}

impl Search {
    fn directly(&self, clauses: &[Clause]) -> Option<Terms> {
        let method = match clauses {
            [] => Method::Plain,
            _ => Method::Formula(known::formula(clauses, self.request)?),
        };
        Some(vec![(false, method)])
    }

    /// With `is_desperate`, a rule that has no formula and cannot be split is counted in any way.
    fn terms(&mut self, clauses: &[Clause], is_desperate: bool) -> Option<Terms> {
        self.tries_left = self.tries_left.checked_sub(1)?;
        let (request, direct) = (self.request, self.directly(clauses));
        if direct.as_ref().is_some_and(|terms| work_of(terms, request) < TRIFLING) {
            return direct;
        }
        let Some(pieces) = split::split(clauses) else {
            if direct.is_some() || !is_desperate {
                return direct;
            }
            return Some(vec![(false, Method::general(clauses, request).ok()?)]);
        };
        let mut sum = Terms::new();
        for (is_subtracted, piece) in pieces {
            let Some(terms) = self.terms(&piece, is_desperate) else { return direct };
            for (is_negative, method) in terms {
                sum.push((is_negative != is_subtracted, method));
            }
        }
        direct
            .into_iter()
            .chain([sum])
            .min_by(|a, b| work_of(a, request).total_cmp(&work_of(b, request)))
    }
}

fn check(terms: &Terms, request: Request) -> Result<()> {
    RULE_WORK.allow(work_of(terms, request) as u128)?;
    terms.iter().try_for_each(|term| match &term.1 {
        Method::Formula(formula) => RULE_BYTES.allow(formula.bytes() as u128),
        Method::Plain => SINGLE.allow(request.n),
        _ => Ok(()),
    })
}

impl Plan {
    /// The cheapest way that is within the limits.
    pub(super) fn new(clauses: &[Clause], request: Request) -> Result<Self> {
        let search =
            |is_desperate| Search { request, tries_left: MOST_TRIED }.terms(clauses, is_desperate);
        let refusal = match search(false) {
            Some(terms) => match check(&terms, request) {
                Ok(()) => return Ok(Self { request, terms }),
                Err(error) => Some(error),
            },
            None => None,
        };
        // Splitting an `or` or a `not` may leave far fewer partitions to be listed.
        let is_nest = |clause: &Clause| clause.depth() > 0 && clause.needs_listing();
        let mut every = clauses.iter().flat_map(Clause::all);
        let is_worth = clauses.iter().any(is_nest)
            && !every.any(|clause| matches!(clause, Clause::Closure(_)));
        let pieces = is_worth.then(|| search(true)).flatten();
        let terms = match pieces.filter(|terms| check(terms, request).is_ok()) {
            Some(terms) => terms,
            None => {
                let method = Method::general(clauses, request);
                vec![(false, method.map_err(|error| refusal.unwrap_or(error))?)]
            }
        };
        Ok(Self { request, terms })
    }

    /// Adds up the terms. `merge` adds one count to a total, or subtracts it if the flag is set.
    fn total<T: Clone + Default>(
        &self,
        counts: impl Fn(&Method) -> Result<Vec<T>>,
        merge: impl Fn(&mut T, T, bool),
    ) -> Result<Vec<T>> {
        if let [(false, only)] = &self.terms[..] {
            return counts(only);
        }
        let mut totals = vec![T::default(); (self.request.n - self.request.first()) as usize + 1];
        for (is_negative, method) in &self.terms {
            for (total, count) in totals.iter_mut().zip(counts(method)?) {
                merge(total, count, *is_negative);
            }
        }
        Ok(totals)
    }

    /// The counts that were asked for.
    pub(super) fn exact(&self) -> Result<Vec<BigInt>> {
        let merge = |to: &mut BigInt, count: BigInt, is_negative| {
            *to += if is_negative { -count } else { count }
        };
        self.total(|method| method.exact(self.request), merge)
    }

    pub(super) fn remainders(&self, modulus: u64) -> Result<Vec<u64>> {
        let merge = |to: &mut u64, count, is_negative| {
            *to = passes::combined(*to, count, is_negative, modulus)
        };
        self.total(|method| method.remainders(self.request, modulus), merge)
    }
}
