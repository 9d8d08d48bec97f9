//! The unbounded solvers against brute force, the book and each other.

use crate::generate::{Random, Recipe};
use crate::model::{Copies, Instance, Model, Problem};
use crate::solvers::tests::properties::hold_for;
use crate::solvers::tests::support::{assert_optimum, generated, hold_for_own, proved_by};
use crate::solvers::tests::trees::recorded;
use crate::solvers::{Options, SolveError, solve};

fn model(profits: &[i64], weights: &[i64], capacity: i64) -> Model {
    let copies = vec![Copies::Unlimited; profits.len()];
    Model::binary(profits.to_vec(), weights.to_vec(), capacity).with_copies(copies)
}

#[test]
fn every_algorithm_agrees_with_brute_force() {
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let range = [6, 30, 1000, 1 << 56][random.below(4)];
        let weights: Vec<_> = (0..random.between(1, 4))
            .map(|_| random.between(range / 3, range))
            .collect();
        let noise = [0, range / 6, 2 * range][random.below(3)];
        let profits: Vec<_> = weights
            .iter()
            .map(|weight| weight + random.between(-noise, noise))
            .collect();
        hold_for(
            &model(&profits, &weights, random.between(-1, 3 * range))
                .finish()
                .unwrap(),
        );
    }
}

#[test]
fn the_books_examples() {
    for (capacity, optimum) in (0..).zip([0, 2, 8, 15, 17, 23, 30, 32, 38, 45, 47, 53, 60]) {
        assert_optimum(
            model(&[2, 8, 15, 12], &[1, 2, 3, 4], capacity),
            Some(optimum),
        );
    }
    assert_optimum(model(&[12, 10], &[11, 10], 20), Some(20));
    assert_optimum(model(&[3, 5], &[2, 3], 3), Some(5));
}

#[test]
fn all_agree_with_the_table_on_every_class() {
    let shape = |seed, recipe| Recipe {
        items: 3 + seed as usize % 20,
        range: Some(40 + 9 * seed as i64),
        ..recipe
    };
    for instance in generated(Problem::Unbounded, 50, shape) {
        hold_for_own(&instance, proved_by("unbounded-table", &instance));
    }
}

#[test]
fn a_huge_capacity_costs_no_more_than_the_period() {
    let (profits, weights, periods) = (
        [101, 113, 131, 150],
        [97, 109, 127, 146],
        10_000_000_000_000,
    );
    let small = proved_by(
        "unbounded-table",
        &model(&profits, &weights, 97 * 200 + 50).finish().unwrap(),
    )
    .unwrap();
    let instance = model(&profits, &weights, 97 * (200 + periods) + 50)
        .finish()
        .unwrap();
    for name in ["auto", "eduk", "mtu2"] {
        assert_eq!(proved_by(name, &instance), Some(small + 101 * periods));
    }
}

#[test]
fn a_value_beyond_the_limit_is_refused() {
    let outcome = solve(
        &model(&[1 << 40], &[1], 1 << 30).finish().unwrap(),
        &Options::default(),
    );
    assert!(matches!(outcome, Err(SolveError::Refused(why)) if why.contains("2^62")));
}

/// It has a type for each of EDUK's tests.
pub fn dominated_types() -> Instance {
    let (profits, weights) = ([50, 70, 70, 100, 120, 190, 30], [3, 4, 5, 7, 8, 11, 9]);
    model(&profits, &weights, 1001).finish().unwrap()
}

#[test]
fn eduk_finds_each_kind_of_dominance() {
    let instance = dominated_types();
    let timeline = recorded(&instance, &Options::default().algorithm("eduk"));
    let dropped = timeline.explanations.iter().filter_map(|one| {
        let is_test =
            ["eduk-simple", "eduk-first", "eduk-second", "eduk-third"].contains(&&*one.line);
        Some((&*one.line, one.about.as_ref()?.item().filter(|_| is_test)?))
    });
    assert_eq!(
        dropped.collect::<Vec<_>>(),
        [
            ("eduk-simple", 2),
            ("eduk-simple", 6),
            ("eduk-first", 4),
            ("eduk-second", 3),
            ("eduk-second", 5),
            ("eduk-third", 0)
        ]
    );
}

#[test]
fn eduk_agrees_with_the_table_where_light_and_heavy_types_tie() {
    for seed in 0..1500 {
        let mut random = Random::new(seed);
        let weights: Vec<_> = (0..random.between(2, 12))
            .map(|_| random.between(4, 12) * [1, 1, 3, 9][random.below(4)] + random.between(0, 2))
            .collect();
        let rate = random.between(1, 9);
        let profits: Vec<_> = weights
            .iter()
            .map(|weight| rate * weight - random.between(0, 3))
            .collect();
        let instance = model(&profits, &weights, random.between(20, 400))
            .finish()
            .unwrap();
        assert_eq!(
            proved_by("eduk", &instance),
            proved_by("unbounded-table", &instance),
            "{instance:?}"
        );
    }
}
