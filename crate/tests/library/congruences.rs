//! The congruence finder.

use ferrers::prelude::*;

fn triples(found: &[Congruence]) -> Vec<(usize, usize, u64)> {
    found
        .iter()
        .map(|congruence| (congruence.step(), congruence.offset(), congruence.modulus()))
        .collect()
}

#[test]
fn macmahons_table_gives_ramanujans_congruences() {
    let found = CongruenceFinder::up_to(200).find(5..=30);
    for known in [(5, 4, 5), (7, 5, 7), (11, 6, 11), (25, 24, 25)] {
        assert!(triples(&found).contains(&known), "{known:?}");
    }
    assert_eq!(found[0].to_string(), "p(5m + 4) ≡ 0 (mod 5) holds in all 40 cases with n ≤ 200");
}

#[test]
fn a_longer_table_leaves_no_coincidence_and_no_consequence() {
    let found = CongruenceFinder::up_to(3000).min_cases(40).find(2..=50);
    let mut expected = vec![(5, 4, 5), (7, 5, 7), (11, 6, 11), (25, 24, 25)];
    expected.extend([19, 33, 40, 47].map(|offset| (49, offset, 49)));
    assert_eq!(triples(&found), expected);
}

#[test]
fn every_congruence_of_a_small_table_is_found_or_follows() {
    let exact = p_table(90);
    for modulus in [2, 3, 5] {
        let found = triples(&CongruenceFinder::up_to(90).min_cases(4).find([modulus]));
        for step in 1..=90 {
            for offset in 0..step {
                let cases: Vec<&BigInt> = exact.iter().skip(offset).step_by(step).collect();
                let holds = cases.iter().all(|&value| value % modulus == big(0));
                let covered = found.iter().any(|&(a, b, _)| step % a == 0 && offset % a == b);
                assert!(cases.len() < 4 || holds == covered, "{step}m + {offset} mod {modulus}");
            }
        }
    }
}

#[test]
fn the_conjecture_for_343_fails_at_243() {
    let claim = CongruenceFinder::up_to(1000).test(343, 243, 343);
    assert_eq!((claim.holds(), claim.first_failure()), (false, Some(243)));
    assert!(CongruenceFinder::up_to(1000).test(343, 243, 49).holds());
    let untested = CongruenceFinder::up_to(200).test(343, 243, 343);
    assert_eq!((untested.holds(), untested.cases()), (false, 0));
}

#[test]
fn a_table_of_ones_own_may_be_negative() {
    let finder = CongruenceFinder::of("f", (0..40).map(|n| -(n + 1) * 3));
    assert_eq!(triples(&finder.find([2, 3, 6])), [(1, 0, 3), (2, 1, 2)]);
    assert!(finder.test(1, 0, 5).to_string().ends_with("f(0) leaves remainder 2"));
}
