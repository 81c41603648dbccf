//! A generating function in a form that can be expanded quickly.
//!
//! It is mostly expanded modulo one word at a time. An exact count is put together from enough such
//! remainders, each found on its own core and within its cache.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use super::fraction::{Fraction, fractions};
use super::operator::{DIVISION, Factors, Operator, Step};
use super::periodic::Theta;
use super::request::Request;
use crate::limits::{RULE_BYTES, TABLE};
use crate::math::count::{ONE_WORD, most_bits, over_euler_product};
use crate::math::pentagonal::Offsets;
use crate::math::series::recurrence::multiplied_out;
use crate::parallel;

enum Way {
    /// Operators applied to the series with these terms.
    Series(Vec<(usize, i64)>, Vec<Operator>),
    /// The series with these terms over Euler's product, which has a faster way when it is exact.
    Euler(Vec<(usize, i64)>),
    Halving(Vec<Fraction>),
    /// One exact product with many factors, by its logarithmic derivative and long multiplication.
    Logarithm(Factors),
}

pub(super) struct Formula {
    way: Way,
    request: Request,
    /// Every modulus is at most this.
    word: u64,
    /// How many moduli are needed.
    lanes: usize,
    /// For one modulus: the additions, and the words held.
    cost: (f64, f64),
}

/// A word in a long product costs about this many additions.
const LONG_PRODUCT: f64 = 100.0;
/// Below this much work, starting a thread costs more than it saves.
const THREADS_FROM: f64 = 1e6;

/// The product of two series with few terms, unless that is long work or might overflow.
fn sparse_product(a: &[(usize, i64)], b: &[(usize, i64)], n: usize) -> Option<Vec<(usize, i64)>> {
    let weight: u64 = a.iter().map(|term| term.1.unsigned_abs()).sum();
    if weight * b.len() as u64 > 20_000_000 {
        return None;
    }
    let mut product = vec![0; n + 1];
    for &(i, a) in a {
        b.iter().take_while(|term| i + term.0 <= n).for_each(|&(j, b)| product[i + j] += a * b);
    }
    Some(product.into_iter().enumerate().filter(|term| term.1 != 0).collect())
}

impl Formula {
    /// `choices` numbers up to n must be enough to fix a partition.
    fn of(way: Way, choices: u64, request: Request) -> Self {
        let (n, mut word) = (request.n, u64::MAX);
        let cost = match &way {
            Way::Series(_, operators) => {
                if operators.iter().any(|operator| matches!(operator, Operator::Over(..))) {
                    word = ONE_WORD;
                }
                let work: f64 = operators.iter().map(|operator| operator.work(n)).sum();
                (work + n as f64, 3.0 * n as f64)
            }
            Way::Euler(_) => (DIVISION * (n as f64).powf(1.5), 0.0),
            // For each doubling of n, half of the counts go into products of three times their length.
            Way::Logarithm(_) => (LONG_PRODUCT * n as f64 * (n as f64 + 2.0).log2(), 0.0),
            Way::Halving(fractions) => {
                let (mut additions, mut words) = (0.0, 0.0_f64);
                for (work, longest) in fractions.iter().map(Fraction::cost) {
                    additions += work;
                    words = words.max(2.0 * longest);
                }
                (additions, words)
            }
        };
        let lanes = match request.modulus {
            Some(_) => 1,
            None => most_bits(n, choices) as usize / (word - 1).ilog2() as usize + 1,
        };
        Self { way, request, word, lanes, cost }
    }

    /// Just one sum.
    pub(super) fn sum(steps: Vec<Step>, choices: u64, request: Request) -> Self {
        let halving = (!request.is_table).then(|| fractions(&steps, request.n)).flatten();
        let logarithm = match &steps[..] {
            [Step { shift: 0, is_negative: false, factors }] if request.modulus.is_none() => {
                Some(Way::Logarithm(factors.clone()))
            }
            _ => None,
        };
        let series = Way::Series(vec![(0, 1)], vec![Operator::Sum(steps, 1)]);
        let ways = halving.map(Way::Halving).into_iter().chain([series]).chain(logarithm);
        let formulas = ways.map(|way| Self::of(way, choices, request));
        let fits = |formula: &Self| {
            !matches!(formula.way, Way::Logarithm(_)) || formula.bytes() < RULE_BYTES.most() as f64
        };
        formulas
            .filter(fits)
            .min_by(|a, b| a.work().total_cmp(&b.work()))
            .expect("the series is one")
    }

    /// The series with these terms, times the thetas, and then worked on by the other operators.
    pub(super) fn new(
        mut seed: Vec<(usize, i64)>,
        thetas: &[Theta],
        mut operators: Vec<Operator>,
        request: Request,
    ) -> Self {
        let n = request.n;
        for theta in thetas {
            let (terms, mut times) = (theta.terms(n), theta.power.unsigned_abs());
            if theta.power < 0 {
                let signed = |sign: i64| {
                    terms[1..].iter().filter(move |term| term.1 == sign).map(|&(power, _)| power)
                };
                let offsets =
                    Offsets { added: signed(-1).collect(), subtracted: signed(1).collect() };
                operators.insert(0, Operator::Over(offsets, times));
            } else if terms.len() > 1 {
                while times > 0
                    && let Some(product) = sparse_product(&seed, &terms, n as usize)
                {
                    (seed, times) = (product, times - 1);
                }
                let step = |&(power, sign): &(usize, i64)| Step {
                    shift: power as u64,
                    is_negative: sign < 0,
                    factors: Vec::new(),
                };
                if times > 0 {
                    operators.push(Operator::Sum(terms.iter().map(step).collect(), times));
                }
            }
        }
        let is_euler = operators.len() == 1 && thetas.contains(&Theta::euler(1, -1));
        match is_euler && request.modulus.is_none() && n <= TABLE.most() {
            true => Self::of(Way::Euler(seed), n, request),
            false => Self::of(Way::Series(seed, operators), n, request),
        }
    }

    /// In additions of words.
    pub(super) fn work(&self) -> f64 {
        // Putting a count together takes about as many multiplications as this.
        let joining = (self.request.n - self.request.first() + 1) as f64 * (self.lanes - 1) as f64;
        (self.cost.0 + joining) * self.lanes as f64
    }

    pub(super) fn bytes(&self) -> f64 {
        if let Way::Logarithm(_) = self.way {
            // All the counts are held, and the longest product takes twenty times as much, or its limit.
            let counts = self.request.n as f64 * (8.0 * self.lanes as f64 + 100.0);
            return counts + (20.0 * counts).min(4e8);
        }
        let kept = (self.request.n - self.request.first() + 1) as f64 * self.lanes as f64;
        // An exact table is held both as remainders and as counts.
        let copies = if matches!(self.way, Way::Euler(_)) { 1.0 } else { 2.0 };
        8.0 * (copies * kept + self.cost.1 * self.lanes.min(2) as f64)
    }

    pub(super) fn remainders(&self, modulus: u64) -> Vec<u64> {
        let (seed, operators) = match &self.way {
            Way::Series(seed, operators) => (seed, operators),
            Way::Halving(fractions) => {
                let add = |total, fraction: &Fraction| fraction.add_to(total, modulus);
                return vec![fractions.iter().fold(0, add)];
            }
            Way::Euler(_) | Way::Logarithm(_) => {
                unreachable!("these are chosen only when there is no modulus")
            }
        };
        let (first, mut series) =
            (self.request.first() as usize, vec![0; self.request.n as usize + 1]);
        for &(power, coefficient) in seed {
            series[power] = i128::from(coefficient).rem_euclid(modulus.into()) as u64;
        }
        for (index, operator) in (1..).zip(operators) {
            series =
                operator.apply(series, if index == operators.len() { first } else { 0 }, modulus);
        }
        if first > 0 { series.split_off(first) } else { series }
    }

    pub(super) fn exact(&self) -> Vec<BigInt> {
        let (first, n) = (self.request.first() as usize, self.request.n as usize);
        match &self.way {
            Way::Euler(seed) => over_euler_product(seed, n).split_off(first),
            Way::Logarithm(factors) => {
                let mut exponents = vec![BigInt::ZERO; n + 1];
                for &(k, exponent) in factors.iter().filter(|factor| factor.0 <= n as u64) {
                    exponents[k as usize] += exponent;
                }
                multiplied_out(&exponents, |_| Ok(())).expect("none is refused").split_off(first)
            }
            _ => self.joined(),
        }
    }

    /// The counts, from their remainders.
    fn joined(&self) -> Vec<BigInt> {
        let (mut moduli, mut product) = (Vec::new(), BigUint::one());
        for candidate in (1..=self.word).rev() {
            let rest = (&product % candidate).iter_u64_digits().next().unwrap_or(0);
            if rest.gcd(&candidate) == 1 {
                moduli.push(candidate);
                product *= candidate;
            }
            if moduli.len() == self.lanes {
                break;
            }
        }
        let threads = if self.work() < THREADS_FROM { 1 } else { parallel::cores() };
        // Each thread holds its own series, and the limit on memory counts two.
        let threads = if self.cost.1 > 1e7 { threads.min(2) } else { threads };
        let lanes = parallel::map(threads, &moduli, |&modulus| self.remainders(modulus));

        // The number that leaves 1 for this modulus, and 0 for the others.
        let unit = |&modulus: &u64| {
            let others = &product / modulus;
            let inverse =
                (&others % modulus).modinv(&modulus.into()).expect("the moduli are coprime");
            others * inverse
        };
        let units = Vec::from_iter(moduli.iter().map(unit));
        let count = |index: usize| {
            let sum: BigUint =
                units.iter().zip(&lanes).map(|(unit, lane)| unit * lane[index]).sum();
            BigInt::from(sum % &product)
        };
        let length = lanes[0].len();
        let stretches = (0..length).step_by(4096).map(|start| start..length.min(start + 4096));
        let counts =
            parallel::map(threads, stretches, |stretch| Vec::from_iter(stretch.map(count)));
        counts.into_iter().flatten().collect()
    }
}
