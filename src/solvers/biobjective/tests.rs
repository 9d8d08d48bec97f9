//! The biobjective solvers against brute force, a worked example and each other.

use crate::generate::Recipe;
use crate::model::Problem;
use crate::solvers::tests::properties::hold_for;
use crate::solvers::tests::support::another_column;
use crate::solvers::tests::support::{generated, hold_for_variants, running_example};
use crate::solvers::{Options, solve};

#[test]
fn every_algorithm_finds_the_front_of_brute_force() {
    hold_for_variants(500, 10, |model, random| {
        let second = another_column(&model, random);
        model.with_second_profits(second)
    });
}

#[test]
fn the_running_example() {
    let instance = running_example(9)
        .with_second_profits(vec![1, 8, 3, 2, 9, 4, 7])
        .finish()
        .unwrap();
    let front = [[11, 17], [14, 16], [15, 3]].map(|pair| pair.map(Into::into));
    assert_eq!(
        solve(&instance, &Options::default()).unwrap().front,
        Some(front.to_vec())
    );
    hold_for(&instance);
}

#[test]
fn one_list_and_two_phases_agree_on_every_class() {
    for instance in generated(Problem::Biobjective, 10, |_, recipe| Recipe {
        items: 30,
        ..recipe
    }) {
        let [one, other] = ["auto", "biobjective-lists"]
            .map(|name| solve(&instance, &Options::default().algorithm(name)).unwrap());
        assert_eq!(
            (one.status, one.front),
            (crate::Status::Optimal, other.front)
        );
    }
}
