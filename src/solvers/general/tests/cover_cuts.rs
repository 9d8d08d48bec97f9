//! The separation of `cover-cuts`. The table's properties compare the whole algorithm with brute force.

use crate::generate::Random;
use crate::model::Model;
use crate::progress::Run;
use crate::solvers::Options;
use crate::solvers::binary::subproblem::knapsack;
use crate::solvers::tests::trees::recorded;
use crate::solvers::toolkit::{Knapsack, most_violated_cover};

#[test]
fn the_books_lp_falls_from_18_to_52_thirds() {
    let instance = Model::binary(vec![8, 10, 6, 12, 8], vec![4, 6, 2, 8, 4], 8)
        .finish()
        .unwrap();
    let timeline = recorded(&instance, &Options::default().algorithm("cover-cuts"));
    let steps = &timeline.explanations;
    assert!(
        steps[0]
            .text
            .contains("items 1 and 3, and 1/2 of item 5, worth 18."),
        "{steps:?}"
    );
    assert!(
        steps[1].text.contains("items 1, 3 and 5 do not fit") && steps[1].text.contains(": 1/2 of")
    );
    assert_eq!(
        [&steps[1].working[0], &steps[2].working[0]],
        ["4 + 2 + 4 > 8", "1 + 1 + 1 / 2 > 2"]
    );
    assert!(
        steps[3]
            .text
            .contains("items 1 and 3, and 1/3 of item 2, worth 52/3."),
        "{steps:?}"
    );
    assert_eq!(timeline.samples.last().unwrap().best, Some(16));
}

#[test]
fn the_cover_is_minimal_and_no_other_is_violated_more() {
    let (random, mut found) = (&mut Random::new(3), 0);
    let solver: Knapsack =
        |items, room, run| Ok(knapsack(items.iter().copied(), room, run)?.packing);
    for _ in 0..400 {
        let weights: Vec<i64> = (0..7).map(|_| random.between(1, 30)).collect();
        let tenths: Vec<i64> = (0..7)
            .map(|_| random.between(-3, 14).clamp(0, 10))
            .collect();
        let x: Vec<f64> = tenths.iter().map(|&tenths| tenths as f64 / 10.0).collect();
        let capacity = weights
            .iter()
            .zip(&tenths)
            .map(|(weight, tenths)| weight * tenths)
            .sum::<i64>()
            / 10
            + 1;
        let weight = |set: &[usize]| set.iter().map(|&item| weights[item]).sum::<i64>();
        let missed = |set: &[usize]| set.iter().map(|&item| 10 - tenths[item]).sum::<i64>();
        let sets = (0..128).map(|set| {
            (0..7)
                .filter(|item| set >> item & 1 == 1)
                .collect::<Vec<usize>>()
        });
        let least = sets
            .filter(|set| weight(set) > capacity)
            .map(|set| missed(&set))
            .min();
        let cut =
            most_violated_cover(&weights, capacity, &x, solver, &mut Run::unlimited()).unwrap();
        assert_eq!(
            cut.as_ref().map(|cut| missed(&cut.cover)),
            least.filter(|&least| least < 10)
        );
        if let Some(cut) = cut {
            let excess = weight(&cut.cover) - capacity;
            assert!(excess > 0 && cut.cover.iter().all(|&item| weights[item] >= excess));
            found += 1;
        }
    }
    assert!((20..380).contains(&found), "{found}");
}
