//! Pins, rankings and the capacity curve against brute force.

use super::capacity::capacity_curve;
use super::{Allowed, Pins, best_packings, solve_pinned};
use crate::generate::Random;
use crate::model::{Constraint, Copies, Count, GroupIndex, Instance, Model, Row, Sense};
use crate::solvers::Options;
use crate::solvers::binary::tests::random_model;
use crate::solvers::tests::properties::brute_force;

/// A 0-1 instance with signs and ties, or a small one of another problem.
fn instance(seed: u64) -> Instance {
    let random = &mut Random::new(seed);
    let mut numbers = |most| (0..5).map(|_| random.between(1, most)).collect::<Vec<_>>();
    let base = Model::binary(numbers(9), numbers(9), numbers(25)[0]);
    let mut groups = GroupIndex::default();
    numbers(3)
        .iter()
        .for_each(|group| groups.push(&group.to_string()));
    let model = match seed % 12 {
        0 => base.with_copies(
            numbers(3)
                .iter()
                .map(|&copies| Copies::UpTo(copies as u64))
                .collect(),
        ),
        1 => base.with(Constraint::Count(Count::Exactly(2))),
        2 => base.with_sense(Sense::AtLeast),
        3 => base.with_sense(Sense::Exactly),
        4 => base.with(Constraint::Groups(groups.into())),
        5 => base.with_pairs(vec![[0, 1], [1, 2], [4, 0], [2, 3], [3, 4]], numbers(9)),
        6 => Model::new(
            base.objective.profits.clone(),
            Constraint::Capacities(vec![
                base.constraints[0].rows()[0].clone(),
                Row::new(numbers(9), 14),
            ]),
        ),
        7 => Model::binary(base.objective.profits, numbers(9), 7)
            .with_copies(vec![Copies::Unlimited; 5]),
        _ => random_model(seed, 7),
    };
    model.finish().unwrap()
}

#[test]
fn the_ranking_is_the_top_of_all_solutions() {
    for instance in (0..360).map(instance) {
        let mut all: Vec<_> = brute_force(&instance)
            .iter()
            .map(|totals| totals.value)
            .collect();
        all.sort_by_key(|&value| if instance.minimises() { value } else { -value });
        all.truncate(9);
        let ranking = best_packings(&instance, 9, &Pins::new(), &Options::default()).unwrap();
        assert_eq!(
            ranking
                .solutions
                .iter()
                .map(|(value, _)| *value)
                .collect::<Vec<_>>(),
            all,
            "{instance:?}"
        );
        assert!(
            ranking.proved
                && ranking
                    .solutions
                    .iter()
                    .enumerate()
                    .all(|(rank, one)| !ranking.solutions[..rank].contains(one))
        );
    }
}

#[test]
fn a_pin_holds_in_any_of_several_knapsacks() {
    let instance = Model::binary(vec![9, 8, 1, 1], vec![4, 6, 5, 6], 0)
        .with_knapsacks(vec![4.into(), 6.into()])
        .finish()
        .unwrap();
    let value = |pins: &[(usize, Allowed)]| {
        solve_pinned(
            &instance,
            &pins.iter().copied().collect(),
            &Options::default(),
        )
        .unwrap()
        .best
        .map(|best| best.0)
    };
    assert_eq!(
        [
            value(&[]),
            value(&[(2, Allowed::IN)]),
            value(&[(0, Allowed::OUT)])
        ],
        [Some(17), Some(10), Some(8)]
    );
    assert_eq!(value(&[(2, Allowed::IN), (3, Allowed::IN)]), None);
}

#[test]
fn the_curve_of_the_books_example() {
    let instance =
        Instance::binary([(6, 2), (5, 3), (8, 6), (9, 7), (6, 5), (7, 9), (3, 4)], 9).unwrap();
    let mut points = Vec::new();
    capacity_curve(&instance, &Pins::new(), &Options::default(), |point| {
        points.push((point.capacity, point.value))
    });
    points.sort_unstable();
    assert_eq!(
        points[..10],
        (0..)
            .zip([0, 0, 6, 6, 6, 11, 11, 12, 14, 15])
            .collect::<Vec<_>>()
    );
}

#[test]
fn the_curve_obeys_pins_and_has_no_point_where_nothing_was_found_in_time() {
    let values = |instance: &Instance, pins: &Pins, options: &Options| {
        let mut points = Vec::new();
        capacity_curve(instance, pins, options, |point| {
            points.push((point.capacity, point.value))
        });
        points.sort_unstable();
        points
    };
    let small = Instance::binary([(6, 2), (5, 3)], 3).unwrap();
    let pins = Pins::from([(1, Allowed::IN)]);
    assert_eq!(
        values(&small, &pins, &Options::default()),
        [(3, 5), (4, 5), (5, 11), (6, 11)]
    );

    let large = crate::Recipe {
        items: 100,
        ..crate::Recipe::new("chu-beasley")
    }
    .generate()
    .unwrap();
    let hurried = values(&large, &Pins::new(), &Options::default().work_limit(50));
    assert!(
        hurried
            .iter()
            .all(|&(capacity, value)| value > 0 || capacity < 1000),
        "{hurried:?}"
    );
}
