use crate::generate::{Random, Recipe, rounds};
use crate::model::{Link, Model, Problem};
use crate::solvers::find;
use crate::solvers::tests::properties::optimum;
use crate::solvers::tests::side_rules::{agree_with_general, knapsack};
use crate::solvers::tests::support::{assert_optimum, hold_for_own};

/// Returns how many of the instances `left-right` takes.
fn hold_with(links: impl Fn(u32, &mut Random) -> Vec<Link>) -> u64 {
    let mut forests = 0;
    for seed in 0..rounds(240) {
        let random = &mut Random::new(seed);
        let model = knapsack(seed, random);
        let count = model.objective.profits.values().len() as u32;
        let instance = model.with_requires(links(count, random)).finish().unwrap();
        assert_eq!(instance.problem(), Problem::Precedence);
        hold_for_own(&instance, optimum(&instance));
        forests += u64::from(find("left-right", &instance).is_ok());
    }
    forests
}

#[test]
fn any_graph_equals_brute_force() {
    let forests = hold_with(|count, random| {
        (0..=random.below(2 * count as usize))
            .map(|_| [0; 2].map(|_| random.below(count as usize) as u32))
            .collect()
    });
    assert!(forests < rounds(240) * 4 / 5);
}

#[test]
fn trees_of_both_directions_with_cycles_equal_brute_force() {
    let forests = hold_with(|count, random| {
        let (mut links, mut root, mut is_out_tree) = (Vec::new(), 0, random.below(2) == 0);
        for item in 1..count {
            if item > 1 && random.below(6) == 0 {
                (root, is_out_tree) = (item, random.below(2) == 0);
                continue;
            }
            let parent = root + random.below((item - root) as usize) as u32;
            let is_cycle = random.below(8) == 0;
            links.extend((is_out_tree || is_cycle).then_some([item, parent]));
            links.extend((!is_out_tree || is_cycle).then_some([parent, item]));
        }
        links
    });
    assert!(forests > rounds(240) * 4 / 5);
}

#[test]
fn the_tree_of_the_book() {
    // The shape of Figure 13.1 in Kellerer, Pferschy and Pisinger (2004). Without it, the optimum is 21.
    let tree =
        |capacity| {
            Model::binary(vec![1, 2, 9, 3, 5, 4], vec![1, 4, 2, 2, 3, 2], capacity)
                .with_requires(vec![[1, 0], [2, 1], [3, 0], [4, 3], [5, 3]])
        };
    assert_optimum(tree(9), Some(15));
    assert_optimum(tree(0), Some(0));
}

#[test]
fn larger_graphs_agree_with_general() {
    agree_with_general(Problem::Precedence, 8, |seed, recipe| Recipe {
        items: 30 + 10 * seed as usize,
        range: Some(100),
        ..recipe
    });
}

#[test]
fn auto_turns_to_the_table_where_bounds_are_of_no_use() {
    // Profits equal weights, which are 1 or multiples of 4, so no selection weighs 4k + 3 and every LP bound is too high.
    let weights: Vec<i64> = (0..60)
        .map(|item| if item == 0 { 1 } else { 4 * (10 + item) })
        .collect();
    let links = (1..60).map(|item| [item, 0]).collect();
    let instance = Model::binary(weights.clone(), weights, 4003)
        .with_requires(links)
        .finish()
        .unwrap();
    let value = |name| {
        let outcome = crate::solvers::solve(
            &instance,
            &crate::solvers::Options::default()
                .algorithm(name)
                .work_limit(300_000),
        )
        .unwrap();
        outcome.value.filter(|_| outcome.stopped_by.is_none())
    };
    assert_eq!(
        (value("auto"), value("closures")),
        (Some(4001.into()), None)
    );
}
