//! What the tests of the problems share.

use super::properties::{hold_for, hold_for_one};
use crate::generate::{Random, Recipe, classes};
use crate::model::{Instance, Model, Problem, Profit};
use crate::solvers::binary::tests::random_model;
use crate::solvers::{Options, algorithms, solve};

/// The book's running example, with another capacity.
pub fn running_example(capacity: i64) -> Model {
    Model::binary(
        vec![6, 5, 8, 9, 6, 7, 3],
        vec![2, 3, 6, 7, 5, 9, 4],
        capacity,
    )
}

/// Checks every algorithm against brute force on seeded 0-1 models, which `vary` makes another problem of.
pub fn hold_for_variants(seeds: u64, most_items: i64, vary: impl Fn(Model, &mut Random) -> Model) {
    for seed in 0..seeds {
        hold_for(
            &vary(random_model(seed, most_items), &mut Random::new(!seed))
                .finish()
                .unwrap(),
        );
    }
}

/// Checks that brute force and every algorithm find a published optimum.
pub fn assert_optimum(model: Model, optimum: Option<Profit>) {
    let instance = model.finish().unwrap();
    assert_eq!(
        crate::solvers::tests::properties::optimum(&instance),
        optimum
    );
    hold_for(&instance);
}

/// Instances of every class of a problem, from `seeds` seeds.
pub fn generated(
    problem: Problem,
    seeds: u64,
    shape: impl Fn(u64, Recipe) -> Recipe,
) -> Vec<Instance> {
    let classes = classes().filter(|class| class.problem == problem);
    let recipes = classes.flat_map(|class| {
        (0..seeds).map(|seed| Recipe {
            seed,
            ..Recipe::new(class.name)
        })
    });
    let instances: Vec<_> = recipes
        .map(|recipe| shape(recipe.seed, recipe).generate().unwrap())
        .collect();
    assert!(!instances.is_empty());
    instances
}

/// Checks the problem's own algorithms against an optimum that was found in another way.
pub fn hold_for_own(instance: &Instance, optimum: Option<Profit>) {
    let own = algorithms().filter(|algorithm| algorithm.problem == instance.problem());
    own.for_each(|algorithm| hold_for_one(instance, algorithm.name, optimum));
}

/// The value that an algorithm proves optimal, for an instance of whole numbers.
pub fn proved_by(name: &str, instance: &Instance) -> Option<Profit> {
    let outcome = solve(
        instance,
        &Options::default().algorithm(name).work_limit(1 << 28),
    )
    .unwrap();
    assert_eq!(
        (outcome.stopped_by, outcome.value),
        (None, outcome.bound),
        "{name} on {}",
        instance.name()
    );
    outcome.value.map(|value| value.floor_at(0) as Profit)
}

/// A column for a model's items: of mixed signs, against the first profits, nearly all ties, or drawn apart.
pub fn another_column(model: &Model, random: &mut Random) -> Vec<Profit> {
    let profits = model.objective.profits.values();
    let (size, shape) = (
        profits.iter().map(|profit| profit.abs()).max().unwrap_or(0),
        random.below(4),
    );
    let number = |profit: &Profit| match shape {
        0 => random.between(-size, size),
        1 => size - profit.abs(),
        2 => random.between(0, 3),
        _ => random.between(0, size),
    };
    profits.iter().map(number).collect()
}

/// Now and then with a few items pinned in or out.
pub fn with_some_pins(model: Model, random: &mut Random) -> Model {
    match model.item_count() {
        0 => model,
        count => super::side_rules::pinned(model, count, random),
    }
}
