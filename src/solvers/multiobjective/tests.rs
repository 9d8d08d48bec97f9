//! The multiobjective solvers against brute force, the front of two objectives, and each other.

use crate::model::{Decimal, Problem};
use crate::solvers::tests::support::{
    another_column, generated, hold_for_variants, running_example, with_some_pins,
};
use crate::{Options, Outcome, Recipe, Status, solve};

#[test]
fn every_algorithm_finds_the_front_of_brute_force() {
    hold_for_variants(crate::generate::rounds(250), 8, |model, random| {
        let further = (0..[2, 2, 2, 3, 6][random.below(5)])
            .map(|_| another_column(&model, random).into())
            .collect();
        with_some_pins(model.with_further_profits(further), random)
    });
}

#[test]
fn an_idle_third_profit_leaves_the_front_of_the_running_example_and_json_keeps_it() {
    let instance = running_example(9)
        .with_further_profits(vec![vec![1, 8, 3, 2, 9, 4, 7].into(), vec![0; 7].into()])
        .finish()
        .unwrap();
    let outcome = solve(&instance, &Options::default()).unwrap();
    assert_eq!(
        outcome.points().unwrap(),
        [[11, 17, 0], [14, 16, 0], [15, 3, 0]].map(|point| point.map(Decimal::from))
    );
    let line = serde_json::to_string(&Outcome {
        seconds: 0.0,
        ..outcome.clone()
    })
    .unwrap();
    assert!(line.contains(r#""front":[[11,17,0],"#), "{line}");
    assert_eq!(
        Outcome {
            seconds: outcome.seconds,
            ..serde_json::from_str(&line).unwrap()
        },
        outcome
    );
}

#[test]
fn the_tree_and_the_list_agree_beyond_brute_force() {
    let shape = |seed, recipe| Recipe {
        items: 17,
        constraints: Some(3 + seed as usize % 2),
        ..recipe
    };
    for instance in generated(Problem::Multiobjective, 6, shape) {
        let [tree, list] = ["auto", "multiobjective-lists"]
            .map(|name| solve(&instance, &Options::default().algorithm(name)).unwrap());
        assert_eq!(
            (tree.status, tree.front_points),
            (Status::Optimal, list.front_points)
        );
    }
}
