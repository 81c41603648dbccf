//! Listing, conjugation, rank, crank and Franklin's move.

use ferrers::prelude::*;

use crate::brute;

#[test]
fn listing_agrees_with_brute_force() {
    for n in -1..=20 {
        let listed: Vec<Vec<usize>> =
            partitions(n).map(|partition| partition.parts().to_vec()).collect();
        assert_eq!(listed, brute::all(n));
    }
    assert_eq!(partitions(10_000_000).nth(2), Some(partition([2, 9_999_998])));
}

#[test]
fn statistics_agree_with_their_definitions() {
    for parts in (0..=14).flat_map(brute::all) {
        let partition = partition(parts.iter().rev());
        let largest = parts.iter().copied().max().unwrap_or(0);
        let above = |bound: usize| parts.iter().filter(|&&part| part > bound).count();
        assert_eq!(partition.conjugate().parts(), (0..largest).map(above).collect::<Vec<_>>());
        assert_eq!(partition.rank(), largest as i64 - parts.len() as i64);
        let ones = parts.len() - above(1);
        assert_eq!(
            partition.crank(),
            if ones == 0 { largest as i64 } else { above(ones) as i64 - ones as i64 }
        );
        assert_eq!(partition.is_distinct(), brute::distinct(&parts));
        assert_eq!(partition.least(), parts.iter().copied().min().unwrap_or(0));
    }
    assert_eq!(Partition::default().to_string(), "()");
}

#[test]
fn franklin_pairs_off_all_but_the_pentagonal_partitions() {
    for n in 0..=40 {
        let mut stuck = 0;
        for partition in partitions(n).filter(Partition::is_distinct) {
            let Some(partner) = partition.franklin() else {
                stuck += 1;
                continue;
            };
            assert_eq!((partner.size(), partner.length().abs_diff(partition.length())), (n, 1));
            assert_eq!(partner.franklin(), Some(partition));
        }
        assert_eq!(stuck, usize::from([0, 1, 2, 5, 7, 12, 15, 22, 26, 35, 40].contains(&n)));
    }
}

#[test]
fn rank_explains_5_and_7_and_crank_explains_11_too() {
    for (n, modulus) in [(4, 5), (9, 5), (24, 5), (5, 7), (12, 7), (19, 7), (6, 11), (17, 11)] {
        let each = brute::all(n).len() / modulus;
        assert_eq!(classes(partitions(n), modulus, Partition::crank).sizes(), vec![each; modulus]);
        assert_eq!(classes(partitions(n), modulus, Partition::rank).are_equal(), modulus != 11);
    }
    assert_eq!(classes(partitions(4), 5, Partition::rank).class(-1), [partition([2, 1, 1])]);
}

#[test]
fn visiting_agrees_with_brute_force() {
    for n in -1..=24 {
        let mut visited = Vec::new();
        visit_partitions(n, |parts| visited.push(parts.to_vec()));
        visited.sort_by(|a, b| b.cmp(a));
        assert_eq!(visited, brute::all(n));
    }
}

#[test]
fn shapes_obey_their_theorems() {
    for n in 0..=10 {
        // The hook length formula counts tableaux, and the squares of those counts add up to n!.
        let tableaux = |partition: Partition| {
            factorial(n) / partition.hook_lengths().concat().into_iter().product::<usize>()
        };
        assert_eq!(
            partitions(n).map(|partition| tableaux(partition).pow(2)).sum::<BigInt>(),
            factorial(n)
        );
        for partition in partitions(n) {
            let (arms, legs) = partition.frobenius();
            let side = (0..=n)
                .rfind(|&k| partition.parts().iter().filter(|&&part| part >= k).count() >= k);
            assert_eq!([Some(partition.durfee()), Some(arms.len())], [side; 2]);
            assert_eq!(arms.iter().chain(&legs).sum::<usize>() + arms.len(), n);
            for other in partitions(n) {
                let head = |of: &Partition, k| of.parts().iter().take(k).sum::<usize>();
                assert_eq!(
                    partition.dominates(&other),
                    (0..=n).all(|k| head(&partition, k) >= head(&other, k))
                );
            }
        }
    }
    assert!(!partition([5]).dominates(&partition([1])));
}

#[test]
fn partitions_parse_as_people_type_them() {
    for text in ["4+2+1", " 1 + 2+4\u{a0}", "[4,2,1]", "(2, 4, 1)", "4 2  1", "{1,2,4}"] {
        assert_eq!(text.parse(), Ok(partition([4, 2, 1])), "{text}");
    }
    assert_eq!(["()", "[ ]"].map(str::parse), [Ok(Partition::default()), Ok(Partition::default())]);
    for text in
        ["", "4++1", "4+", "4+0", "4-1", "four", "1,000", "4+2,1", "(4+2", "99999999999", "2.5"]
    {
        assert!(text.parse::<Partition>().is_err(), "{text}");
    }
}

#[test]
fn a_core_is_what_no_removal_of_hooks_can_reach_past() {
    /// Takes away a rim hook of this length, if there is one.
    fn stripped(x: &Partition, t: usize) -> Option<Partition> {
        let hooks = x.hook_lengths();
        let (top, column) = (0..x.length())
            .find_map(|row| Some((row, hooks[row].iter().position(|&h| h == t)?)))?;
        let (mut rows, bottom) = (x.parts().to_vec(), x.conjugate().parts()[column] - 1);
        (top..bottom).for_each(|row| rows[row] = rows[row + 1] - 1);
        rows[bottom] = column;
        Some(partition(rows.into_iter().filter(|&row| row > 0)))
    }
    for (n, t) in (0..=13).flat_map(|n| (1..=5).map(move |t| (n, t))) {
        let mut seen = std::collections::BTreeSet::new();
        for x in partitions(n) {
            let core =
                std::iter::successors(Some(x.clone()), |rest| stripped(rest, t)).last().unwrap();
            assert_eq!(x.core(t), core);
            // The quotient's hooks are those of the partition that are multiples of t, divided by it.
            let mut ours = Vec::from_iter(
                x.quotient(t).iter().flat_map(|component| component.hook_lengths().concat()),
            );
            let mut theirs = Vec::from_iter(
                x.hook_lengths().concat().into_iter().filter(|h| h % t == 0).map(|h| h / t),
            );
            ours.sort_unstable();
            theirs.sort_unstable();
            assert!(ours == theirs && seen.insert((core, x.quotient(t))), "{x}, {t}");
        }
    }
}
