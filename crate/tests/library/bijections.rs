//! Merging, splitting and Sylvester's hooks.

use ferrers::prelude::*;

#[test]
fn each_bijection_matches_its_two_lists_and_is_undone() {
    for bijection in
        [Bijection::euler(), Bijection::glaisher(3), Bijection::glaisher(4), Bijection::sylvester()]
    {
        for n in 0..=26 {
            let mut images = Vec::new();
            for start in partitions(n).filter(|start| bijection.domain().allows(start)) {
                images.push(bijection.forward(&start).result());
                assert_eq!(
                    bijection.backward(&images[images.len() - 1]).result(),
                    start,
                    "{bijection:?}"
                );
            }
            images.sort_by(|a, b| b.cmp(a));
            assert_eq!(
                images,
                partitions(n).filter(|image| bijection.image().allows(image)).collect::<Vec<_>>()
            );
        }
    }
}

#[test]
fn sylvester_turns_different_sizes_into_runs() {
    for odd in rule("odd").list(25) {
        let distinct = Bijection::sylvester().forward(&odd).result();
        let runs = distinct.parts().chunk_by(|a, b| *a == b + 1).count();
        assert_eq!(runs, odd.parts().chunk_by(|a, b| a == b).count(), "{odd}");
    }
}

#[test]
fn a_trace_draws_each_round() {
    let trace = Bijection::euler().forward(&partition([3, 1, 1, 1, 1]));
    assert_eq!(trace.steps().to_text(), "3+1+1+1+1, 3+2+2, 4+3");
    assert_eq!(trace.to_html().matches("<svg").count(), 3);
    assert_eq!(
        Bijection::sylvester().forward(&partition([3, 3])).to_text(),
        "■ ● ●   →   ● ● ●\n■ ● ◆       ■ ■\n3+3         ◆\n            3+2+1"
    );
}
