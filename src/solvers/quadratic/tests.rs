//! The quadratic solvers against brute force, worked examples and each other.

use crate::generate::Recipe;
use crate::model::{Model, Problem, Profit};
use crate::solvers::tests::properties::hold_for_one;
use crate::solvers::tests::support::{assert_optimum, generated, hold_for_variants, proved_by};
use crate::solvers::{Options, solve};

fn with_pairs(model: Model, pairs: &[([u32; 2], Profit)]) -> Model {
    let (pairs, bonuses): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
    model.with_pairs(pairs, bonuses)
}

#[test]
fn every_algorithm_agrees_with_brute_force() {
    hold_for_variants(500, 10, |model, random| {
        let (count, size) = (
            model.item_count(),
            model
                .objective
                .profits
                .values()
                .iter()
                .map(|p| p.abs())
                .max()
                .unwrap_or(0),
        );
        let (size, signed) = (size.min(1 << 55), random.between(0, 1));
        let mut pairs = Vec::new();
        for _ in 0..random.below(4 * count + 1) {
            pairs.push((
                [(); 2].map(|()| random.below(count) as u32),
                random.between(-size * signed, size),
            ));
        }
        pairs.retain(|([i, j], _)| i != j);
        with_pairs(model, &pairs)
    });
}

/// The book's matrices count a pair twice.
#[test]
fn the_worked_examples() {
    assert_optimum(
        with_pairs(
            Model::binary(vec![0, 0, 2], vec![1, 2, 2], 3),
            &[([1, 2], 2)],
        ),
        Some(2),
    );
    assert_optimum(
        with_pairs(Model::binary(vec![2, 2], vec![2, 2], 3), &[([0, 1], 4)]),
        Some(2),
    );
    let pairs = [([0, 2], 8), ([0, 3], 2), ([1, 2], 4), ([2, 3], 12)];
    assert_optimum(
        with_pairs(Model::binary(vec![3, 5, 1, 2], vec![3, 4, 2, 5], 9), &pairs),
        Some(21),
    );
    assert_optimum(
        with_pairs(
            Model::binary(vec![5, 6, 1], vec![2, 3, 1], 3),
            &[([0, 2], 6)],
        ),
        Some(12),
    );
    assert_optimum(
        with_pairs(Model::binary(vec![5, 6], vec![2, 3], -1), &[([0, 1], 6)]),
        None,
    );
}

#[test]
fn the_two_trees_agree_at_every_density() {
    let shape = |seed, recipe| Recipe {
        items: 18,
        constraints: Some(5 + 5 * (seed as usize % 20)),
        ..recipe
    };
    for instance in generated(Problem::Quadratic, 20, shape) {
        let optimum = proved_by("quadknap", &instance);
        assert_eq!(proved_by("auto", &instance), optimum);
        hold_for_one(&instance, "quadknap", optimum);
        hold_for_one(&instance, "auto", optimum);
    }
}

#[test]
fn minimum_cuts_agree_with_quadknap_on_sparse_instances() {
    let shape = |seed, recipe| Recipe {
        items: 50,
        constraints: Some(3 + seed as usize),
        ..recipe
    };
    for instance in generated(Problem::Quadratic, 12, shape) {
        let outcome = solve(&instance, &Options::default()).unwrap();
        assert!(
            outcome
                .phases
                .iter()
                .any(|phase| phase.name == "minimum cuts")
        );
        assert_eq!(
            proved_by("auto", &instance),
            proved_by("quadknap", &instance)
        );
    }
}
