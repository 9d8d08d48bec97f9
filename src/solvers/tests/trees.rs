//! The drawn tree of a small instance is a whole proof, and its counts are the run's.

use super::arithmetic::holds;
use super::properties::brute_force;
use super::support::generated;
use crate::generate::{Random, Recipe};
use crate::model::{Copies, Instance, Model, Problem, Solution, check};
use crate::progress::{Density, Explanation, Fate, Node, Recorder, Relation, Timeline};
use crate::solvers::{Options, solve_observed};

pub fn recorded(instance: &Instance, options: &Options) -> Timeline {
    let mut timeline = Timeline::default();
    let mut recorder = Recorder::new(Density::FULL, |record| timeline.push(record));
    solve_observed(instance, options, &mut recorder).unwrap();
    timeline
}

fn last_fate(timeline: &Timeline, node: &Node) -> Fate {
    let later = timeline.fates.iter().rfind(|fate| fate.1 == node.id);
    later.map_or(node.info.fate, |fate| fate.2)
}

/// The leaf at or below a node that the solution `x` falls under.
fn leaf_of<'a>(timeline: &'a Timeline, node: &'a Node, x: &[u64]) -> Option<&'a Node> {
    let agrees = node
        .info
        .fixings
        .iter()
        .all(|fixing| match fixing.relation {
            Relation::AtMost => x[fixing.item as usize] <= fixing.value,
            Relation::IsNot => x[fixing.item as usize] != fixing.value,
            _ => x[fixing.item as usize] == fixing.value,
        });
    let mut children = timeline
        .nodes
        .iter()
        .filter(|child| child.parent == Some(node.id))
        .peekable();
    match children.peek() {
        _ if !agrees => None,
        None => Some(node),
        Some(_) => children.find_map(|child| leaf_of(timeline, child, x)),
    }
}

/// The items that a test before the tree, or beside it, says are fixed, each with its value.
fn fixed_items(timeline: &Timeline) -> Vec<(usize, u64)> {
    let fixed = |one: &Explanation| {
        let says = |words: &[&str]| words.iter().any(|words| one.text.contains(words));
        let packed = says(&["packed for good", "must pack it"]);
        let is_fixed = packed || says(&["out for good", "must leave it out", "it is dropped."]);
        Some((
            one.about.as_ref()?.item().filter(|_| is_fixed)?,
            packed.into(),
        ))
    };
    timeline
        .explanations
        .iter()
        .filter_map(|one| fixed(one))
        .collect()
}

fn small_instance(seed: u64) -> Model {
    let mut random = Random::new(seed);
    let (count, range) = (random.between(3, 8), [6, 20, 60][seed as usize % 3]);
    let weights: Vec<i64> = (0..count).map(|_| random.between(2, range)).collect();
    let profits: Vec<i64> = weights
        .iter()
        .map(|weight| weight + random.between(0, range / 2))
        .collect();
    let capacity = (weights.iter().sum::<i64>() / 2).max(range);
    Model::binary(profits, weights, capacity)
}

/// Checks that every solution, with numbers below `base`, is fixed away or falls under a leaf that
/// accounts for it. Returns how many branches were drawn without a visit.
fn assert_is_proof(instance: &Instance, name: &str, base: u64) -> usize {
    // These bound only the solutions that beat the best one. They also need lowered thresholds to make a tree.
    let bounds_better_only = matches!(name, "mth" | "quadknap");
    let mut options = Options::default().algorithm(name);
    options.settings.lowered = bounds_better_only;
    let timeline = recorded(instance, &options);
    let Some(root) = timeline.nodes.first() else {
        return 0;
    };
    let optimum = brute_force(instance)
        .iter()
        .map(|totals| totals.value)
        .max()
        .unwrap();
    let fixed = fixed_items(&timeline);
    for x in vectors(instance.item_count(), base)
        .filter(|x| fixed.iter().all(|&(item, value)| x[item] == value))
    {
        let solution = match instance.has_knapsacks() {
            true => Solution {
                x: x.iter().map(|&bin| bin.min(1)).collect(),
                bins: x.iter().map(|&bin| bin as u32).collect(),
                patterns: Vec::new(),
            },
            false => x.clone().into(),
        };
        let Ok(totals) = check(instance, &solution) else {
            continue;
        };
        let is_accounted_for = leaf_of(&timeline, root, &x).is_some_and(|leaf| {
            let bound = leaf
                .info
                .bound
                .filter(|&bound| bounds_better_only || totals.value <= bound);
            match last_fate(&timeline, leaf) {
                Fate::Pruned => bound.is_some_and(|bound| bound <= optimum),
                Fate::NewBest | Fate::Closed => bound.is_some(),
                _ => false,
            }
        });
        assert!(
            is_accounted_for,
            "{name} misses {x:?} of {instance:?}: {:?}",
            timeline.nodes
        );
    }
    timeline
        .nodes
        .iter()
        .filter(|node| !node.is_visited())
        .count()
}

/// Every vector of `count` numbers below `base`.
fn vectors(count: usize, base: u64) -> impl Iterator<Item = Vec<u64>> {
    (0..base.pow(count as u32)).map(move |code| {
        (0..count as u32)
            .map(|place| code / base.pow(place) % base)
            .collect()
    })
}

#[test]
fn every_solution_falls_under_a_leaf_of_the_drawn_tree() {
    for name in [
        "horowitz-sahni",
        "mt1",
        "mt2",
        "mth",
        "balas-zemel",
        "expknap",
        "kolesar",
        "greenberg-hegerich",
    ] {
        let prove = |seed| {
            let instance = small_instance(seed).finish().unwrap();
            assert_is_proof(&instance, name, 2)
        };
        let unvisited: usize = (0..120).map(prove).sum();
        assert_eq!(
            unvisited == 0,
            matches!(name, "kolesar" | "greenberg-hegerich"),
            "{name}"
        );
    }
}

#[test]
fn so_it_does_with_unlimited_copies() {
    let prove = |seed| {
        let mut random = Random::new(seed);
        let weights: Vec<i64> = (0..4).map(|_| random.between(10, 40)).collect();
        let profits: Vec<i64> = weights
            .iter()
            .map(|weight| 3 * weight + random.between(0, 9))
            .collect();
        let model = Model::binary(profits, weights, random.between(40, 59));
        let instance = model
            .with_copies(vec![Copies::Unlimited; 4])
            .finish()
            .unwrap();
        assert_is_proof(&instance, "mtu2", 6)
    };
    assert!((0..150).map(prove).sum::<usize>() > 0);
}

#[test]
fn so_it_does_with_several_knapsacks_and_with_pairs() {
    for (problem, name, items, constraints, base) in [
        (Problem::Multiple, "mtm", 6, 2, 3),
        (Problem::Quadratic, "quadknap", 11, 20, 2),
    ] {
        let shape = |_, recipe| Recipe {
            items,
            constraints: Some(constraints),
            ..recipe
        };
        let seeds = if problem == Problem::Multiple { 5 } else { 100 };
        let prove = |instance: &Instance| assert_is_proof(instance, name, base);
        assert!(
            generated(problem, seeds, shape)
                .iter()
                .map(prove)
                .sum::<usize>()
                > 0,
            "{name}"
        );
    }
}

#[test]
fn the_drawn_nodes_are_those_that_the_run_counts() {
    let trees = [
        (
            Problem::Binary,
            "kolesar cascading-tree horowitz-sahni mt1 mt2 mth balas-zemel expknap",
        ),
        (Problem::Unbounded, "mtu2"),
        (Problem::Multidimensional, "auto"),
        (Problem::Multiple, "auto mtm mulknap"),
        (Problem::Quadratic, "auto quadknap"),
    ];
    for (problem, names) in trees {
        let shape = |_, recipe| Recipe {
            items: 10,
            range: Some(30),
            ..recipe
        };
        let few = |seed, recipe| Recipe {
            constraints: Some(3),
            ..shape(seed, recipe)
        };
        let instances = match problem {
            Problem::Binary => (0..20)
                .map(|seed| small_instance(seed).finish().unwrap())
                .collect(),
            Problem::Multidimensional | Problem::Multiple => generated(problem, 2, few),
            _ => generated(problem, 6, shape),
        };
        for (name, instance) in names
            .split(' ')
            .flat_map(|name| instances.iter().map(move |instance| (name, instance)))
        {
            let mut options = Options::default().algorithm(name).work_limit(20_000);
            options.settings.lowered = true;
            let timeline = recorded(instance, &options);
            let last = timeline.samples.last().unwrap();
            let visited: Vec<&Node> = timeline
                .nodes
                .iter()
                .filter(|node| node.is_visited())
                .collect();
            let pruned = visited
                .iter()
                .filter(|node| last_fate(&timeline, node) == Fate::Pruned);
            let nested = last.nested.map_or(0, |nested| nested.nodes);
            let context = format!("{name} on {instance:?}");
            assert!(
                visited
                    .iter()
                    .map(|node| node.id)
                    .eq(0..last.nodes - nested),
                "{context}"
            );

            assert_eq!(
                last.frontier.map_or(0, |held| held.cut),
                pruned.count() as u64,
                "{context}"
            );
        }
    }
}

#[test]
fn the_working_of_unrounded_bounds_is_true() {
    for (seed, name) in (0..30).zip(
        ["kolesar", "greenberg-hegerich", "cascading-tree"]
            .into_iter()
            .cycle(),
    ) {
        let instance = small_instance(seed).finish().unwrap();
        let timeline = recorded(&instance, &Options::default().algorithm(name).unrounded());
        for statement in timeline.explanations.iter().flat_map(|one| &one.working) {
            assert_eq!(holds(statement), Ok(true), "{statement}");
        }
        let optimum = brute_force(&instance)
            .iter()
            .map(|totals| totals.value)
            .max();
        assert_eq!(timeline.samples.last().unwrap().best, optimum);
    }
}
