//! The multidimensional algorithms against brute force, an LP crate and the paper's examples.

mod examples;
mod lp;
mod subtree;

use crate::generate::{Random, Recipe};
use crate::model::{Constraint, Count, Instance, Model, Row};
use crate::progress::{Status, Stop};
use crate::solvers::tests::properties::{hold_for, hold_for_one, optimum};
use crate::solvers::{Options, solve};

fn model(profits: &[i64], rows: &[(&[i64], i64)]) -> Model {
    let rows = rows
        .iter()
        .map(|&(weights, capacity)| Row::new(weights.to_vec(), capacity))
        .collect();
    Model::new(profits.to_vec(), Constraint::Capacities(rows))
}

/// With signs, zero rows, zero capacities, copied rows and items, counts and huge numbers as the
/// seed decides.
fn random_instance(seed: u64, most_items: i64, ranges: &[i64]) -> Instance {
    let mut random = Random::new(seed);
    let (items, range) = (
        random.between(0, most_items) as usize,
        ranges[random.below(ranges.len())],
    );
    let (shape, kinds) = (
        random.below(6),
        if random.below(4) == 0 { 3 } else { items },
    );
    let column = |random: &mut Random| {
        let low = [-range, 0, range - range / 1000 - 1, 1, 1, 1][shape];
        let drawn: Vec<i64> = (0..kinds).map(|_| random.between(low, range)).collect();
        (0..items)
            .map(|item| drawn[item % kinds])
            .collect::<Vec<_>>()
    };
    let mut rows: Vec<Row> = Vec::new();
    for _ in 0..random.between(1, 6) {
        let weights = column(&mut random);
        let total: i64 = weights.iter().map(|weight| weight.abs()).sum();
        // The load of a selection makes the LP degenerate, and one less tempts rounding to accept
        // it.
        let load: i64 = weights.iter().filter(|_| random.below(2) == 0).sum();
        rows.push(match random.below(16) {
            0 => Row::new(vec![0; items], random.between(0, 1)),
            1 => Row::new(
                weights
                    .iter()
                    .map(|&weight| weight * i64::from(weight % 3 == 0))
                    .collect::<Vec<_>>(),
                0,
            ),
            2 if !rows.is_empty() => rows[0].clone(),
            3..8 => Row::new(weights, load - random.between(0, 1)),
            _ => Row::new(
                weights,
                random.between(total / 5, total / 3 * 2) - if shape == 0 { total / 3 } else { 0 },
            ),
        });
    }
    let mut profits = column(&mut random);
    if shape >= 4 {
        let mean = |item: usize| {
            rows.iter()
                .map(|row| row.weights.values()[item])
                .sum::<i64>()
                / rows.len() as i64
        };
        profits = (0..items)
            .map(|item| mean(item) + if shape == 4 { profits[item] / 4 } else { 0 })
            .collect();
    }
    let limit = random.below(items + 2) as u64;
    let count = [
        Count::AtMost(limit),
        Count::Exactly(limit / 2),
        Count::Exactly(limit),
    ]
    .get(random.below(9))
    .copied();
    let mut model = Model::new(profits, Constraint::Capacities(rows));
    model.constraints.extend(count.map(Constraint::Count));
    model.finish().unwrap()
}

const RANGES: &[i64] = &[1, 3, 30, 1000, 1_000_000_000, 1 << 56];

fn hard_instance(items: usize, constraints: usize, seed: u64) -> Instance {
    Recipe {
        items,
        constraints: Some(constraints),
        seed,
        ..Recipe::new("chu-beasley")
    }
    .generate()
    .unwrap()
}

#[test]
fn every_algorithm_agrees_with_brute_force() {
    (0..3000).for_each(|seed| hold_for(&random_instance(seed, 11, RANGES)));
}

#[test]
fn balev_is_right_with_a_list_of_any_length() {
    for seed in 0..1500 {
        let instance = random_instance(seed, 11, RANGES);
        let best = optimum(&instance).map(|best| instance.profit_number(best));
        let outcome = solve(
            &instance,
            &Options::default()
                .algorithm("balev")
                .list_steps(seed as u32 % 4),
        )
        .unwrap();
        assert!(
            outcome.value <= best && best <= outcome.bound,
            "seed {seed}"
        );
        assert!(
            outcome.status != Status::Infeasible || best.is_none(),
            "seed {seed}"
        );
    }
}

/// A list of every item is plain enumeration, which shares nothing with the tree.
#[test]
fn the_search_agrees_with_a_full_list_beyond_brute_force() {
    for seed in 0..40 {
        let instance = hard_instance(18, 2 + seed as usize % 7, seed);
        let listed = solve(
            &instance,
            &Options::default().algorithm("balev").list_steps(18),
        )
        .unwrap();
        assert_eq!(listed.status, Status::Optimal);
        let value = instance
            .profits()
            .iter()
            .zip(listed.x.unwrap())
            .map(|(profit, x)| profit * x as i64)
            .sum();
        hold_for_one(&instance, "auto", Some(value));
    }
}

#[test]
fn threads_prove_what_one_thread_does() {
    let instances = (0..300).map(|seed| random_instance(seed, 20, RANGES));
    for instance in instances.chain((0..6).map(|seed| hard_instance(50, 6, seed))) {
        let alone = solve(&instance, &Options::default()).unwrap();
        let mut options = Options::default().threads(3);
        options.settings.lowered = true;
        let shared = solve(&instance, &options).unwrap();
        assert_eq!(
            (shared.status, shared.value),
            (alone.status, alone.value),
            "{instance:?}"
        );
    }
}

#[test]
fn a_long_search_stops_at_the_work_limit_and_needs_little_memory() {
    for threads in [1, 2] {
        let options = Options::default()
            .threads(threads)
            .work_limit(8_000_000)
            .memory_limit(8 << 20);
        let outcome = solve(&hard_instance(120, 20, 1), &options).unwrap();
        assert_eq!(
            (outcome.status, outcome.stopped_by),
            (Status::Feasible, Some(Stop::Work))
        );
    }
}

/// With no room for the open nodes' tableaus, the search works them out again, and so takes more
/// work.
#[test]
fn the_least_memory_that_suffices_gives_the_same_optimum() {
    let mut slower = 0;
    for instance in (0..8).map(|seed| hard_instance(30, 4, seed)) {
        let within = |bytes: u64| {
            let mut options = Options::default().memory_limit(bytes);
            options.settings.lowered = true;
            solve(&instance, &options).unwrap()
        };
        let (roomy, tight) = (
            within(1 << 30),
            (1..)
                .map(|kib| within(kib << 10))
                .find(|it| it.stopped_by.is_none())
                .unwrap(),
        );
        assert_eq!((tight.status, tight.value), (Status::Optimal, roomy.value));
        slower += usize::from(tight.stats.work > roomy.stats.work);
    }
    assert!(slower > 0);
}
