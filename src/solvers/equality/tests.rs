//! The equality and covering solvers against brute force, the book and each other.

use crate::generate::Recipe;
use crate::model::{Decimal, Model, Problem, Sense};
use crate::solvers::tests::support::{
    assert_optimum, generated, hold_for_own, hold_for_variants, proved_by, running_example,
};

#[test]
fn every_equality_algorithm_agrees_with_brute_force() {
    hold_for_variants(400, 9, |mut model, random| {
        if random.below(3) > 0 {
            let weights = model.weight_column().values();
            let limit = weights
                .iter()
                .map(|weight| weight * random.between(0, 1))
                .sum::<i64>();
            model = model.with_limits([limit]);
        }
        model.with_sense(Sense::Exactly)
    });
}

#[test]
fn every_covering_algorithm_agrees_with_brute_force() {
    hold_for_variants(200, 9, |mut model, random| {
        let limit = model.capacity() + random.between(0, 3);
        model = model.with_limits([limit]);
        model.with_sense(Sense::AtLeast)
    });
}

#[test]
fn the_books_examples() {
    for (capacity, optimum) in [
        (6, Some(9)),
        (9, Some(15)),
        (10, Some(17)),
        (1, None),
        (37, None),
    ] {
        assert_optimum(
            running_example(capacity).with_sense(Sense::Exactly),
            optimum,
        );
    }
    assert_optimum(
        Model::binary(vec![1, 8, 1], vec![9, 9, 1], 10).with_sense(Sense::AtLeast),
        Some(2),
    );
    assert_optimum(running_example(37).with_sense(Sense::AtLeast), None);
}

#[test]
fn a_limit_between_two_weights_is_not_rounded_the_wrong_way() {
    let with = |sense| Model::binary(vec![3, 4], vec![2, 3], Decimal::new(25, 1)).with_sense(sense);
    assert_optimum(with(Sense::Exactly), None);
    assert_optimum(with(Sense::AtLeast), Some(4));
}

#[test]
fn the_reward_and_the_lists_agree_on_larger_instances() {
    let shape = |seed, recipe| Recipe {
        items: 60,
        fill: Some((seed + 1) as f64 / 21.0),
        ..recipe
    };
    for instance in generated(Problem::Equality, 20, shape) {
        hold_for_own(&instance, proved_by("equality-lists", &instance));
    }
}
