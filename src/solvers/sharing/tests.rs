//! The sharing solvers against brute force, a worked example and each other.

use crate::Recipe;
use crate::model::{Form, GroupIndex, Model, Problem};
use crate::solvers::tests::support::{
    assert_optimum, generated, hold_for_variants, proved_by, running_example, with_some_pins,
};

fn shared(model: Model, shares: impl IntoIterator<Item = usize>) -> Model {
    let mut index = GroupIndex::default();
    shares
        .into_iter()
        .for_each(|share| index.push(&share.to_string()));
    model.with_form(Form::Sharing(index.into()))
}

#[test]
fn every_algorithm_agrees_with_brute_force() {
    hold_for_variants(crate::generate::rounds(600), 10, |model, random| {
        let (items, shares) = (model.item_count(), 1 + random.below(3));
        with_some_pins(
            shared(model, (0..items).map(|_| random.below(shares))),
            random,
        )
    });
}

#[test]
fn the_running_example() {
    assert_optimum(shared(running_example(9), [1, 1, 1, 2, 2, 2, 2]), Some(6));
}

#[test]
fn both_agree_beyond_brute_force() {
    let shape = |seed, recipe| Recipe {
        items: 120,
        constraints: Some(1 + seed as usize),
        ..recipe
    };
    for instance in generated(Problem::Sharing, 12, shape) {
        assert_eq!(
            proved_by("auto", &instance),
            proved_by("max-min-greedy", &instance)
        );
    }
}
