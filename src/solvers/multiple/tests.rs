//! The multiple knapsack solvers against brute force, worked examples and each other.

use crate::generate::Recipe;
use crate::model::{Decimal, Model, Problem};
use crate::progress::Status;
use crate::solvers::tests::support::{
    assert_optimum, generated, hold_for_variants, proved_by, running_example,
};
use crate::solvers::{Options, solve};

fn with_knapsacks(model: Model, capacities: &[i64]) -> Model {
    model.with_knapsacks(capacities.iter().copied().map(Decimal::from).collect())
}

#[test]
fn every_algorithm_agrees_with_brute_force() {
    hold_for_variants(500, 7, |model, random| {
        let (capacity, count) = (model.capacity(), random.between(1, 3));
        let capacities: Vec<_> = (0..count)
            .map(|_| capacity / count / 4 * random.between(2, 6) + random.between(0, 3))
            .collect();
        with_knapsacks(model, &capacities)
    });
}

#[test]
fn the_worked_examples() {
    assert_optimum(with_knapsacks(running_example(0), &[4, 5]), Some(14));
    assert_optimum(with_knapsacks(running_example(0), &[10, 6]), Some(25));
    assert_optimum(
        with_knapsacks(Model::binary(vec![3; 3], vec![3; 3], 0), &[4, 5]),
        Some(6),
    );
    assert_optimum(with_knapsacks(running_example(0), &[9, -1]), None);
}

#[test]
fn an_item_of_negative_weight_goes_where_it_helps() {
    assert_optimum(
        with_knapsacks(Model::binary(vec![9, 4, -1], vec![7, 6, -2], 0), &[6, 5]),
        Some(12),
    );
    assert_optimum(
        with_knapsacks(Model::binary(vec![9, -1], vec![3, -2], 0), &[3, -1]),
        Some(8),
    );
}

#[test]
fn the_trees_and_the_fillings_agree_on_every_class() {
    let shape = |seed: u64, recipe| {
        let range = Some([60, 900, 1 << 30][seed as usize % 3]);
        Recipe {
            items: 11,
            range,
            constraints: Some(2 + seed as usize % 4),
            ..recipe
        }
    };
    for instance in generated(Problem::Multiple, 6, shape) {
        let optimum = proved_by("mulknap", &instance);
        // Without shrunken capacities, mtm's bound prunes next to nothing among large weights.
        if instance.capacity() < 200 {
            assert_eq!(proved_by("mtm", &instance), optimum);
        }
        // With lowered thresholds, the fillings get every turn.
        let mut options = Options::default();
        options.settings.lowered = true;
        let outcome = solve(&instance, &options).unwrap();
        assert_eq!(
            (outcome.status, outcome.value),
            (Status::Optimal, optimum.map(Decimal::from))
        );
        assert_eq!(proved_by("auto", &instance), optimum);
    }
}

#[test]
fn many_items_per_knapsack_need_no_branching() {
    for instance in generated(Problem::Multiple, 1, |_, recipe| Recipe {
        items: 3000,
        constraints: Some(4),
        ..recipe
    }) {
        assert_eq!(
            proved_by("auto", &instance),
            proved_by("mulknap", &instance)
        );
    }
}
