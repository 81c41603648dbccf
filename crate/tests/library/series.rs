//! Series arithmetic, on seeded random series.

use ferrers::prelude::*;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use crate::brute;

fn random(rng: &mut ChaCha8Rng) -> Vec<i64> {
    (0..rng.random_range(1..12)).map(|_| rng.random_range(-4..=4)).collect()
}

fn series(coefficients: &[i64]) -> Series {
    Series::new(coefficients.iter().copied(), coefficients.len() - 1)
}

#[test]
fn arithmetic_agrees_with_the_school_method() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..500 {
        let (a, mut b) = (random(&mut rng), random(&mut rng));
        b[0] = if rng.random() { 1 } else { -1 };
        let each = |f: &dyn Fn(usize) -> i64| {
            series(&(0..a.len().min(b.len())).map(f).collect::<Vec<_>>())
        };
        let (left, right) = (series(&a), series(&b));
        assert_eq!(&left + &right, each(&|n| a[n] + b[n]));
        assert_eq!(&left - &right, each(&|n| a[n] - b[n]));
        assert_eq!(&left * &right, each(&|n| (0..=n).map(|i| a[i] * b[n - i]).sum()));
        assert_eq!(&left / &right * &right, each(&|n| a[n]));
        assert_eq!(left.pow(3), &left * &left * &left);
        assert_eq!(right.pow(-2) * &right * &right, right.pow(0));
        assert_eq!(-&left + 3 * &left, left.clone() * 4 / 2);
        assert_eq!(Series::sum([left.clone(), right.clone()], 50), left + right);
    }
}

#[test]
fn named_series_agree_with_their_products() {
    for order in [0, 1, 2, 60] {
        let x = Series::x(order);
        let product = Series::product((1..=order).map(|k| 1 - x.pow(k)), order);
        assert_eq!(euler_product(order), product);
        assert_eq!(partition_series(order), product.inverse());
    }
    assert_eq!(partition_series(30).truncate(18).coefficient(18), brute::count(18, |_| true));
}

#[test]
fn edges_print_properly() {
    let x = Series::x(2);
    assert_eq!((&x - &x).to_string(), "0 + O(x^3)");
    assert_eq!((-1 - 2 * &x).to_string(), "-1 - 2x + O(x^3)");
    assert_eq!(Series::x(0).to_string(), "0 + O(x)");
    assert_eq!(x.pow(u64::MAX), Series::new([0], 2));
}

#[test]
fn symbols_and_gaussian_binomials_count_what_they_should() {
    let x = Series::x(14);
    let counted = |keep: &dyn Fn(&[usize]) -> bool| {
        Series::new((0..=14).map(|n| crate::brute::count(n, keep)), 14)
    };
    for (rows, width) in [(0, 3), (3, 4), (5, 2), (20, 20)] {
        let fits = |parts: &[usize]| parts.len() <= rows && parts.iter().all(|&part| part <= width);
        assert_eq!(Series::gaussian(rows + width, rows, 14), counted(&fits));
    }
    assert_eq!(Series::gaussian(3, 4, 14), Series::new([0], 14));
    let few_odd = |parts: &[usize]| parts.iter().all(|part| [1, 3, 5].contains(part));
    assert_eq!(1 / Series::pochhammer(&x, &x.pow(2), 3), counted(&few_odd));
    assert_eq!(Series::pochhammer_infinite(&-&x, &x), counted(&crate::brute::distinct));
    assert_eq!(
        Series::pochhammer(&Series::new([3], 14), &Series::new([2], 14), 2).coefficient(0),
        big(10)
    );

    // An overpartition may mark the first of each size.
    let marked = |parts: &Vec<usize>| 1 << parts.chunk_by(|a, b| a == b).count();
    let over = (0..=14).map(|n| crate::brute::all(n).iter().map(marked).sum::<u64>());
    assert_eq!(Series::from_exponents([2, 1].into_iter().cycle(), 14), Series::new(over, 14));
}

#[test]
fn ramanujans_identity_for_every_fifth_count() {
    let euler = euler_product(60);
    assert_eq!(partition_series(304).every(5, 4), 5 * euler.at_power(5).pow(5) / euler.pow(6));
}

#[test]
fn a_series_that_does_not_start_with_1_is_a_term_times_a_product() {
    let series = -3 * Series::x(42).pow(2) * partition_series(42);
    let product = Product::of(&series);
    assert_eq!((product.exponents(), product.series()), (&[1; 40].map(big)[..], series));
    assert_eq!(
        (product.to_pochhammer().unwrap().as_str(), product.to_rule()),
        ("-3q^2/(q; q)_∞", None)
    );
}

#[test]
fn long_dense_series_multiply_and_divide_as_short_ones_do() {
    for order in [31, 32, 33, 64, 65, 127, 128, 700] {
        let wavy = |n: usize, base: i64| big(base).pow(n as u32 % 90) * (n as i64 % 7 - 3) + 2;
        let [a, b] = [-3, 5].map(|base| Vec::from_iter((0..=order).map(|n| wavy(n, base))));
        let sum = |n: usize| (0..=n).map(|j| &a[j] * &b[n - j]).sum::<BigInt>();
        let product = Series::new((0..=order).map(sum), order);
        let [a, b] = [a.clone(), b.clone()].map(|coefficients| Series::new(coefficients, order));
        assert!(&a * &b == product && &product / &b == a, "to x^{order}");
    }
    // From FLINT 3.6: the plane partitions of 1000, and the partitions of 30000 into primes.
    let (plane, modulus) = (Series::from_exponents(1.., 1000), (1_u64 << 61) - 1);
    assert_eq!(plane.coefficient(1000) % modulus, big(1_104_126_279_211_290_194_u64));
    assert!(Product::of(&plane) == Product::new(1..=1000));
    assert_eq!(rule("prime parts").count(30_000) % modulus, big(1_338_778_211_155_495_197_u64));
}
