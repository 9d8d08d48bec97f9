//! What the tests of conflicts, precedence and multidimensional choice share.

use super::support::{generated, proved_by};
use crate::generate::{Random, Recipe};
use crate::model::{Allowed, Decimal, Model, Problem};
use crate::progress::Status;
use crate::solvers::{Options, algorithms, find, solve};

/// Small multiples of a unit, give or take a little. The seed decides the unit, and whether some are negative.
pub fn numbers(count: usize, seed: u64, is_signed: bool, random: &mut Random) -> Vec<i64> {
    let unit = [1, 1, 1, 1_000, 1_000_000_007, 1 << 53][seed as usize % 6];
    let least = if is_signed { -6 } else { 0 };
    (0..count)
        .map(|_| random.between(least, 15) * unit + random.between(0, unit.min(3) - 1))
        .collect()
}

/// Two to eleven items under one capacity, with zeros, signs and pins.
pub fn knapsack(seed: u64, random: &mut Random) -> Model {
    let count = 2 + random.below(10).max(random.below(10));
    let profits = numbers(count, seed / 6, random.below(3) == 0, random);
    let weights = numbers(count, seed, random.below(10) == 0, random);
    let capacity = weights.iter().sum::<i64>() / 10 * random.between(2, 9) + random.between(-1, 9);
    pinned(Model::binary(profits, weights, capacity), count, random)
}

pub fn pinned(mut model: Model, count: usize, random: &mut Random) -> Model {
    for _ in 0..random.between(-4, 2) {
        let allowed = [
            Allowed::OUT,
            Allowed {
                least: 1,
                ..Allowed::ANY
            },
        ][random.below(2)];
        model.pin(random.below(count), allowed);
    }
    model
}

/// Checks a problem's algorithms against `general`, with both sets of thresholds, on its classes in this shape.
pub fn agree_with_general(problem: Problem, seeds: u64, shape: impl Fn(u64, Recipe) -> Recipe) {
    for instance in generated(problem, seeds, shape) {
        let expected = proved_by("general", &instance).map(Decimal::from);
        for row in
            algorithms().filter(|row| row.problem == problem && find(row.name, &instance).is_ok())
        {
            for lowered in [false, true] {
                let mut options = Options::default().algorithm(row.name);
                options.settings.lowered = lowered;
                let outcome = solve(&instance, &options).unwrap();
                assert_eq!(
                    (outcome.status, outcome.value),
                    (Status::Optimal, expected),
                    "{} on {}",
                    row.name,
                    instance.name()
                );
            }
        }
    }
}
