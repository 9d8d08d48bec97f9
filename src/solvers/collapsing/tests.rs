//! The collapsing solvers against brute force, a worked example and each other.

use super::presolve::Presolved;
use super::reduction::Reduced;
use crate::Recipe;
use crate::model::{Model, Problem};
use crate::progress::Run;
use crate::solvers::tests::properties::optimum;
use crate::solvers::tests::support::{
    assert_optimum, generated, hold_for_variants, proved_by, running_example, with_some_pins,
};

#[test]
fn every_algorithm_agrees_with_brute_force_whether_the_capacity_falls_or_not() {
    hold_for_variants(crate::generate::rounds(700), 9, |model, random| {
        let most = model.capacity().abs() + 1;
        let mut capacities: Vec<i64> = (0..=random.below(model.item_count() + 2))
            .map(|_| random.between(-most / 4, most))
            .collect();
        if random.below(2) == 0 {
            capacities.sort_unstable_by(|a, b| b.cmp(a));
        }
        with_some_pins(
            model.with_capacity_by_count(capacities.into_iter().map(Into::into).collect()),
            random,
        )
    });
}

#[test]
fn the_running_example_and_its_reduction() {
    let model =
        running_example(0).with_capacity_by_count([14, 12, 9, 5, 0, 0, 0].map(Into::into).into());
    assert_optimum(model.clone(), Some(15));
    // Theorem 13.3.1, with n = 7, P = 44 and W = 36.
    let (presolved, _) = Presolved::of(&model.finish().unwrap(), &mut Run::unlimited()).unwrap();
    let Reduced {
        profits,
        weights,
        capacity,
        ..
    } = Reduced::of(&presolved);
    assert_eq!(
        [profits[0], weights[0], profits[7], weights[7], capacity],
        [6 + 44, 2 + 36, 14 * 44, 20 * 36 - 14, 21 * 36]
    );
    assert_eq!(
        optimum(&Model::binary(profits, weights, capacity).finish().unwrap()),
        Some(15 + 15 * 44)
    );
}

#[test]
fn all_agree_beyond_brute_force() {
    for instance in generated(Problem::Collapsing, 10, |_, recipe| Recipe {
        items: 30,
        range: Some(100),
        ..recipe
    }) {
        let [auto, others @ ..] = ["auto", "collapsing-lists", "collapsing-reduction"]
            .map(|name| proved_by(name, &instance));
        assert_eq!(others, [auto; 2]);
    }
}
