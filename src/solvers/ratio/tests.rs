//! Dinkelbach's iteration against brute force in exact fractions, and a worked example.

use crate::generate::{Random, rounds};
use crate::model::{Form, Instance, Model, Ratio};
use crate::solvers::binary::tests::random_model;
use crate::solvers::tests::properties::{brute_force, hold_for};
use crate::solvers::tests::support::{another_column, running_example, with_some_pins};
use crate::{Options, Status, solve};

fn exact(instance: &Instance, options: &Options) -> Option<[i128; 2]> {
    let outcome = solve(instance, options).unwrap();
    assert!(matches!(
        outcome.status,
        Status::Optimal | Status::Infeasible
    ));
    Some(outcome.ratio?.map(|number| number.floor_at(0)))
}

#[test]
fn every_algorithm_agrees_with_brute_force_to_the_last_place() {
    for seed in 0..rounds(600) {
        let (model, random) = (random_model(seed, 9), &mut Random::new(!seed));
        let costs: Vec<i64> = another_column(&model, random)
            .into_iter()
            .map(i64::abs)
            .collect();
        let base_cost = random.between(1, 1 + costs.iter().sum::<i64>());
        let instance = with_some_pins(
            model.with_form(Form::Ratio(Ratio::new(costs, base_cost))),
            random,
        )
        .finish()
        .unwrap();
        hold_for(&instance);
        for name in ["auto", "dinkelbach"] {
            let best = exact(&instance, &Options::default().algorithm(name));
            for totals in brute_force(&instance) {
                let [profit, cost] = best.unwrap();
                assert!(
                    i128::from(totals.sums[0]) * cost <= profit * i128::from(totals.sums[1]),
                    "{name} on {instance:?}"
                );
            }
        }
    }
}

#[test]
fn the_running_example() {
    let instance = running_example(9)
        .with_form(Form::Ratio(Ratio::new(vec![4, 1, 5, 2, 3, 1, 6], 5)))
        .finish()
        .unwrap();
    for name in ["auto", "dinkelbach"] {
        assert_eq!(
            exact(&instance, &Options::default().algorithm(name)),
            Some([15, 11])
        );
    }
    assert_eq!(
        solve(&instance, &Options::default())
            .unwrap()
            .value
            .unwrap()
            .to_string(),
        "1.363636363"
    );
}

#[test]
fn a_start_that_is_worse_only_beyond_the_ninth_place_does_not_stand() {
    let large = 1_000_000_000_000;
    let instance = Model::binary(vec![large, large + 1], vec![1, 1], 1)
        .with_form(Form::Ratio(Ratio::new(vec![0, 0], large)))
        .finish()
        .unwrap();
    let mut options = Options::default();
    options.given.start = Some(vec![1, 0].into());
    assert_eq!(
        exact(&instance, &options),
        Some([large + 1, large].map(i128::from))
    );
}
