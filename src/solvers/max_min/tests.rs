//! The max-min solvers against brute force, a worked example and each other.

use crate::Recipe;
use crate::model::{Form, Problem};
use crate::solvers::tests::support::{
    another_column, assert_optimum, generated, hold_for_variants, proved_by, running_example,
    with_some_pins,
};

#[test]
fn every_algorithm_agrees_with_brute_force() {
    hold_for_variants(crate::generate::rounds(400), 9, |model, random| {
        let further = (0..random.below(4))
            .map(|_| another_column(&model, random).into())
            .collect();
        with_some_pins(model.with_form(Form::MaxMin(further)), random)
    });
}

#[test]
fn the_running_example() {
    assert_optimum(
        running_example(9).with_form(Form::MaxMin(vec![vec![1, 8, 3, 2, 9, 4, 7].into()])),
        Some(14),
    );
}

#[test]
fn all_agree_beyond_brute_force() {
    let shape = |seed, recipe| Recipe {
        items: 22,
        range: Some(100),
        constraints: Some(2 + seed as usize % 3),
        ..recipe
    };
    for instance in generated(Problem::MaxMin, 9, shape) {
        let [auto, others @ ..] =
            ["auto", "surrogate-tree", "max-min-lists"].map(|name| proved_by(name, &instance));
        assert_eq!(others, [auto; 2]);
    }
}
