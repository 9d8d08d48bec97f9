use crate::generate::{Random, Recipe, rounds};
use crate::model::Problem;
use crate::solvers::tests::properties::optimum;
use crate::solvers::tests::side_rules::{agree_with_general, knapsack};
use crate::solvers::tests::support::{assert_optimum, hold_for_own, running_example};
use crate::solvers::{Options, SolveError, solve};

#[test]
fn any_graph_equals_brute_force() {
    for seed in 0..rounds(300) {
        let random = &mut Random::new(seed);
        let model = knapsack(seed, random);
        let count = model.objective.profits.values().len();
        let links = (0..=random.below(count * count / 2))
            .map(|_| [0; 2].map(|_| random.below(count) as u32));
        // An item that excludes itself is barred, so few may.
        let links = links
            .enumerate()
            .filter(|(index, [one, other])| one != other || *index == 0)
            .map(|link| link.1);
        let instance = model.with_conflicts(links.collect()).finish().unwrap();
        assert_eq!(instance.problem(), Problem::Conflict);
        hold_for_own(&instance, optimum(&instance));
    }
}

#[test]
fn a_conflict_breaks_up_the_running_example() {
    // Without conflicts, items 1 and 4 earn 15. Then come 1 and 3, and 1, 2 and 7, with 14.
    assert_optimum(running_example(9).with_conflicts(vec![[0, 3]]), Some(14));
    assert_optimum(
        running_example(9).with_conflicts(vec![[0, 3], [0, 2], [1, 6]]),
        Some(13),
    );
}

#[test]
fn larger_graphs_agree_with_general() {
    agree_with_general(Problem::Conflict, 6, |seed, recipe| {
        let (items, percent) = [(40, 10), (30, 30), (67, 92)][seed as usize % 3];
        Recipe {
            items,
            constraints: Some(percent),
            range: Some(100),
            ..recipe
        }
    });
}

#[test]
fn only_cliques_refuses_a_negative_weight() {
    let instance = crate::model::Model::binary(vec![3, 4, 5], vec![-1, 3, 3], 2)
        .with_conflicts(vec![[0, 2]])
        .finish()
        .unwrap();
    assert_eq!(
        solve(&instance, &Options::default()).unwrap().value,
        Some(7.into())
    );
    assert!(matches!(
        solve(&instance, &Options::default().algorithm("cliques")),
        Err(SolveError::Refused(_))
    ));
}
