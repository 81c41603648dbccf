//! Times one piece of work, and prints the seconds and a digest of the answer. `race.py` runs it,
//! and `peers.py` answers in the same way.

use std::hint::black_box;
use std::time::Instant;

use ferrers::prelude::*;

/// Answers are compared modulo this prime.
const CHECK: u64 = (1 << 61) - 1;

/// Prints the best time of as many runs as fit in a second, and the last run's digest.
fn time<T>(mut work: impl FnMut() -> T, digest: impl Fn(T) -> BigInt) {
    let (began, mut best) = (Instant::now(), f64::INFINITY);
    loop {
        let start = Instant::now();
        let result = black_box(work());
        best = best.min(start.elapsed().as_secs_f64());
        if began.elapsed().as_secs() >= 1 {
            return println!("{best} {}", digest(result) % CHECK);
        }
    }
}

/// Something to do with each partition that does not depend on the order of its parts.
fn glance(parts: &[usize]) -> usize {
    parts.len() + (parts[0] ^ parts[parts.len() - 1])
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [work, n, text] = &arguments[..] else {
        return Err("usage: ferrers-bench WORK N TEXT".into());
    };
    let n: u64 = n.parse()?;
    match work.as_str() {
        "table" => time(|| p_table(n), |table| table.iter().sum()),
        "remainders" => {
            let modulus: u64 = text.parse()?;
            time(|| p_table_mod(n, modulus), |table| table.into_iter().map(big).sum());
        }
        "single" => time(|| p(n), |value| value),
        "single-once" => {
            let (start, value) = (Instant::now(), p(n));
            println!("{} {}", start.elapsed().as_secs_f64(), value % CHECK);
        }
        "decimal" => time(|| to_decimal(&p(n)), |text| text.bytes().map(big).sum()),
        "series-product" | "series-quotient" => {
            let (all, distinct) = (partition_series(n), rule("distinct").series(n));
            let is_product = work == "series-product";
            let find = || if is_product { &distinct * &all } else { &distinct / &all };
            time(find, |series| series.coefficients().iter().map(|term| term * term).sum());
        }
        "rule" => time(|| rule(text).table(n), |table| table[n as usize].clone()),
        "visit" => {
            let visit = || {
                let mut sum = 0;
                visit_partitions(black_box(n), |parts| sum += glance(parts));
                sum
            };
            time(visit, big);
        }
        "visit-peer" => {
            let visit = || {
                let (mut all, mut sum) =
                    (integer_partitions::Partitions::new(black_box(n as usize)), 0);
                while let Some(parts) = all.next() {
                    sum += glance(parts);
                }
                sum
            };
            time(visit, big);
        }
        "search" => time(|| Space::standard().search(), |found| found.len().into()),
        "search-by-listing" => {
            // One rule in every n, listed and filtered up to 20, and then factored.
            let space = Space::standard();
            let try_one = |rule: Rule| {
                let counts =
                    (0..=20).map(|n| partitions(n).filter(|shape| rule.allows(shape)).count());
                Product::of(&Series::new(counts, 20)).period()
            };
            let sample =
                || (0..space.size()).step_by(n as usize).filter_map(|index| space.candidate(index));
            time(|| sample().map(try_one).collect::<Vec<_>>(), |tried| tried.len().into());
        }
        "search-size" => println!("{}", Space::standard().size()),
        "sum-sides" => {
            for identity in catalogue() {
                println!("{}\t{}", identity.name(), identity.sum_side());
            }
        }
        _ => return Err(format!("there is no work called {work}").into()),
    }
    Ok(())
}
