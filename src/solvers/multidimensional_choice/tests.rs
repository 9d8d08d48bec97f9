use crate::generate::{Random, Recipe, rounds};
use crate::model::{Constraint, GroupIndex, Groups, Model, Problem, Row};
use crate::solvers::tests::properties::optimum;
use crate::solvers::tests::side_rules::{agree_with_general, numbers, pinned};
use crate::solvers::tests::support::hold_for_own;

fn draw(seed: u64) -> Model {
    let random = &mut Random::new(seed);
    let (count, size) = (
        3 + random.below(10).max(random.below(10)),
        2 + random.below(3),
    );
    let mut index = GroupIndex::default();
    (0..count).for_each(|item| index.push(&(item % count.div_ceil(size)).to_string()));
    let mut groups = Groups::from(index);
    groups
        .optional
        .iter_mut()
        .for_each(|is_optional| *is_optional = random.below(4) == 0);
    let profits = numbers(count, seed / 6, random.below(3) == 0, random);
    let row = |_| {
        let weights = numbers(count, seed, random.below(5) == 0, random);
        let capacity = weights.iter().sum::<i64>() / (10 * size as i64) * random.between(8, 14)
            + random.between(0, 9);
        Row::new(weights, capacity)
    };
    let rows = (0..1 + seed % 5).map(row).collect();
    pinned(
        Model::new(profits, Constraint::Capacities(rows)).with(Constraint::Groups(groups)),
        count,
        random,
    )
}

#[test]
fn any_groups_equal_brute_force() {
    let (seeds, mut feasible) = (rounds(300), 0);
    for seed in 0..seeds {
        let instance = draw(seed).finish().unwrap();
        assert_eq!(instance.problem(), Problem::MultidimensionalChoice);
        let optimum = optimum(&instance);
        hold_for_own(&instance, optimum);
        feasible += u64::from(optimum.is_some());
    }
    assert!(
        (seeds / 2..seeds * 19 / 20).contains(&feasible),
        "{feasible} are feasible"
    );
}

#[test]
fn larger_instances_agree_with_general() {
    agree_with_general(Problem::MultidimensionalChoice, 12, |seed, recipe| Recipe {
        items: 30 + 2 * seed as usize,
        constraints: Some(2 + seed as usize % 3),
        range: Some(100),
        ..recipe
    });
}
