//! Every way of computing p(n), against the plain recurrence and so against one another.

use num_bigint::BigInt;

use super::recurrence::Engine;
use super::{SERIES_FROM, digits, p, rademacher, remainders};
use crate::math::pentagonal::Offsets;

const ENGINES: [Engine; 4] = [
    Engine { vector: false, threads: 1 },
    Engine { vector: true, threads: 1 },
    Engine { vector: false, threads: 2 },
    Engine { vector: true, threads: 5 },
];

fn plain(last: usize) -> Vec<BigInt> {
    let mut p = vec![BigInt::from(1)];
    for n in 1..=last {
        let offsets = (1..).flat_map(|k| [k * (3 * k - 1) / 2, k * (3 * k + 1) / 2]);
        let mut sum = BigInt::ZERO;
        for (i, offset) in offsets.take_while(|&offset| offset <= n).enumerate() {
            if i % 4 < 2 { sum += &p[n - offset] } else { sum -= &p[n - offset] }
        }
        p.push(sum);
    }
    p
}

#[test]
fn portable_vector_and_threaded_tables_are_all_right() {
    let expected = plain(12_000);
    for engine in ENGINES {
        for last in
            [0, 1, 31, 32, 33, 127, 128, 196, 197, 198, 1023, 1024, 1025, 3999, 4000, 8192, 12_000]
        {
            assert!(digits::table(&[(0, 1)], last, engine) == expected[..=last], "to {last}");
        }
        for modulus in [1, 2, 1_000_000_007, 1 << 50, (1 << 50) + 1, u64::MAX] {
            let found = remainders::table(12_000, modulus, engine).into_iter().map(BigInt::from);
            assert!(found.eq(expected.iter().map(|value| value % modulus)), "mod {modulus}");
        }
    }
}

#[test]
fn newtons_method_gives_the_recurrences_remainders() {
    let p = plain(9001);
    // Over Euler's product, 1 + 2x^4000 + 3x^9000 is this.
    let expected = |n: usize| {
        let terms = [(0, 1), (4000, 2), (9000, 3)].into_iter().filter(|term| term.0 <= n);
        terms.map(|(power, coefficient)| &p[n - power] * coefficient).sum::<BigInt>()
    };
    for last in [1, 2, 3, 500, 7999, 8000, 9001] {
        for modulus in [1, 2, 7, 1_000_000_007, 1 << 63, u64::MAX] {
            let mut series = vec![0; 9002];
            [series[0], series[4000], series[9000]] =
                [1, 2, 3].map(|coefficient| coefficient % modulus);
            let offsets = Offsets::up_to(last);
            let found =
                remainders::by_halves(&series[..=last], last, &offsets, modulus, ENGINES[1]);
            let found = found.into_iter().map(BigInt::from);
            assert!(
                found.eq((0..=last).map(|n| expected(n) % modulus)),
                "to {last}, mod {modulus}"
            );
        }
    }
}

#[test]
fn the_series_agrees_with_the_recurrence_up_to_20000() {
    for (n, expected) in plain(20_000).iter().enumerate().skip(2) {
        assert_eq!(rademacher::exact(n as u64), *expected, "p({n})");
        assert!(n > 2 * SERIES_FROM || p(n) == *expected, "p({n})");
    }
}
