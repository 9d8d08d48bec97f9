//! Seeded 0-1 instances for the table-driven properties.

use crate::generate::{Random, Recipe, classes};
use crate::model::{Instance, Model, Problem, Profit};
use crate::progress::{Density, Outcome, Record, Recorder, Status, Stop};
use crate::solvers::tests::properties::{hold_for, hold_for_one};
use crate::solvers::{Options, algorithms_for, solve, solve_observed};

/// Up to `most_items` items, with ties, correlations, signs or huge numbers as the seed decides.
pub fn random_model(seed: u64, most_items: i64) -> Model {
    let mut random = Random::new(seed);
    let range = [3, 12, 30, 200, 1 << 33, 1 << 57][random.below(6)];
    let (shape, scale) = (
        random.below(8),
        random
            .between(1, 3)
            .min(if range > 1 << 40 { 1 } else { 3 }),
    );
    let (profits, weights): (Vec<i64>, Vec<i64>) = (0..random.between(0, most_items))
        .map(|_| {
            let (profit, weight) = (random.between(1, range), random.between(1, range));
            match shape {
                0 => (random.between(-range, range), random.between(-range, range)),
                1 => (profit - 1, weight - 1),
                2 => (weight * scale, weight * scale),
                3 => (weight + range / 3, weight),
                4 => (profit, profit + range / 3),
                5 => (weight + profit / 8, weight * scale),
                _ => (profit, weight),
            }
        })
        .unzip();
    let capacity = random.between(
        weights.iter().filter(|&&weight| weight < 0).sum::<i64>() - i64::from(shape < 2),
        weights.iter().filter(|&&weight| weight > 0).sum(),
    );
    Model::binary(profits, weights, capacity)
}

/// The optimum of an instance with positive numbers, by the plain table over the capacity.
pub fn table_optimum(instance: &Instance) -> Profit {
    let mut best = vec![0; instance.capacity() as usize + 1];
    for (&profit, &weight) in instance.profits().iter().zip(instance.weights()) {
        for room in (weight as usize..best.len()).rev() {
            best[room] = best[room].max(best[room - weight as usize] + profit);
        }
    }
    best[best.len() - 1]
}

/// A solve, with all that the explorer would be told.
pub fn recorded(instance: &Instance, options: Options) -> (Outcome, Vec<Record>) {
    let mut records = Vec::new();
    let outcome = solve_observed(
        instance,
        &options,
        &mut Recorder::new(Density::FULL, |record| records.push(record)),
    );
    (outcome.unwrap(), records)
}

/// An instance of each 0-1 class that a plain table can solve, with its optimum.
fn of_every_class(items: usize, seed: u64) -> impl Iterator<Item = (Instance, Profit)> {
    let range = Some(60 + 20 * (seed % 4) as i64);
    classes()
        .filter(|class| class.problem == Problem::Binary)
        .filter_map(move |class| {
            Recipe {
                items,
                range,
                seed,
                ..Recipe::new(class.name)
            }
            .generate()
            .ok()
        })
        .filter(|instance| instance.capacity() < 100_000)
        .map(|instance| (instance.clone(), table_optimum(&instance)))
}

#[test]
fn every_algorithm_agrees_with_brute_force() {
    (0..400).for_each(|seed| hold_for(&random_model(seed, 10).finish().unwrap()));
}

#[test]
fn every_algorithm_keeps_its_bounds_on_every_class() {
    for (instance, optimum) in of_every_class(16, 0) {
        algorithms_for(Problem::Binary)
            .for_each(|algorithm| hold_for_one(&instance, algorithm.name, Some(optimum)));
    }
}

#[test]
fn every_algorithm_agrees_with_a_plain_table_on_every_class() {
    for seed in 0..4 {
        for (instance, optimum) in of_every_class(30 + 35 * (seed as usize % 4), seed) {
            for (algorithm, lowered) in
                algorithms_for(Problem::Binary).flat_map(|row| [(row, false), (row, true)])
            {
                let mut options = Options::default()
                    .algorithm(algorithm.name)
                    .work_limit(100_000);
                options.settings.lowered = lowered;
                if (algorithm.refusal)(&instance).is_none() {
                    let outcome = solve(&instance, &options).unwrap();
                    let optimum = Some(optimum.into());
                    assert!(
                        outcome.value <= optimum && optimum <= outcome.bound,
                        "{outcome:?}"
                    );
                    assert!(
                        !algorithm.exact
                            || outcome.status == Status::Optimal
                            || outcome.stopped_by.is_some()
                    );
                }
            }
        }
    }
}

#[test]
fn the_approximations_keep_their_guarantees() {
    for seed in 0..600 {
        let instance = random_model(seed, 14).finish().unwrap();
        if instance
            .profits()
            .iter()
            .chain(instance.weights())
            .any(|&number| number < 0)
            || instance.capacity() < 0
        {
            continue;
        }
        let value = |options: Options| {
            solve(&instance, &options)
                .unwrap()
                .value
                .unwrap()
                .floor_at(0)
        };
        let optimum = value(Options::default().algorithm("meet-in-the-middle"));
        assert!(
            2 * value(Options::default().algorithm("greedy")) >= optimum,
            "seed {seed}"
        );
        for (name, percent) in ["ptas", "fptas", "ckpp", "fptas-large-small"]
            .into_iter()
            .flat_map(|name| [50, 25, 10, 1].map(|it| (name, it)))
        {
            let found = value(
                Options::default()
                    .algorithm(name)
                    .epsilon(f64::from(percent) / 100.0),
            );
            assert!(
                100 * found >= i128::from(100 - percent) * optimum,
                "{name} at {percent}%, seed {seed}"
            );
        }
    }
}

#[test]
fn an_algorithm_that_cannot_cope_stops_at_the_memory_limit_with_a_good_answer() {
    let recipe = |class| Recipe {
        items: 200,
        range: Some(1_000_000_000_000),
        ..Recipe::new(class)
    };
    let (correlated, even) = (
        recipe("strongly-correlated").generate(),
        recipe("even-odd").generate(),
    );
    let general = [
        "kolesar",
        "greenberg-hegerich",
        "cascading-tree",
        "bellman",
        "meet-in-the-middle",
        "balknap",
        "dp-profits",
        "nemhauser-ullmann",
    ];
    for (instance, names) in [
        (correlated.unwrap(), &general[..]),
        (even.unwrap(), &["bitset", "balsub", "decomp", "wordsubsum"]),
    ] {
        for name in names {
            let outcome = solve(
                &instance,
                &Options::default().algorithm(name).memory_limit(100_000),
            )
            .unwrap();
            assert_eq!(
                (outcome.status, outcome.stopped_by),
                (Status::Feasible, Some(Stop::Memory)),
                "{name}"
            );
            assert!(
                100 * outcome.value.unwrap().floor_at(0) > 95 * outcome.bound.unwrap().floor_at(0),
                "{name}"
            );
        }
    }
}

#[test]
fn mth_needs_few_nodes_where_mt2_and_expknap_give_up() {
    let instance = Recipe {
        items: 500,
        ..Recipe::new("strongly-correlated")
    }
    .generate()
    .unwrap();
    let outcome = |name| {
        solve(
            &instance,
            &Options::default().algorithm(name).work_limit(3_000_000),
        )
        .unwrap()
    };
    assert_eq!(
        ["mt2", "expknap"].map(|name| outcome(name).stopped_by),
        [Some(Stop::Work); 2]
    );
    assert_eq!(outcome("mth").value, outcome("combo").value);
    assert!(outcome("mth").stopped_by.is_none() && outcome("mth").stats.nodes < Some(20));
}

#[test]
fn every_algorithm_tells_the_explorer_what_it_does() {
    let draw = |class, items| {
        Recipe {
            items,
            range: Some(100),
            ..Recipe::new(class)
        }
        .generate()
        .unwrap()
    };
    for instance in [
        draw("strongly-correlated", 24),
        draw("weakly-correlated", 150),
        draw("even-odd", 16),
    ] {
        for algorithm in
            algorithms_for(Problem::Binary).filter(|row| (row.refusal)(&instance).is_none())
        {
            let options = Options::default()
                .algorithm(algorithm.name)
                .epsilon(0.01)
                .work_limit(200_000);
            let (_, records) = recorded(&instance, options);
            let count = |wanted: fn(&Record) -> bool| {
                records.iter().filter(|record| wanted(record)).count()
            };
            let counts = [
                count(|record| matches!(record, Record::Phase(..))),
                count(
                    |record| matches!(record, Record::Note(note) if note.milestone.as_ref().is_some_and(|key| key != "end")),
                ),
                count(|record| matches!(record, Record::View(..) | Record::Node(_))),
                count(|record| matches!(record, Record::Sample(sample) if sample.gap().is_some())),
            ];
            assert!(
                !counts.contains(&0),
                "{} on {}: {counts:?}",
                algorithm.name,
                instance.name()
            );
        }
    }
}
