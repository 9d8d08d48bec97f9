//! The problems of Kellerer, Pferschy and Pisinger (2004) that are mixes of rules, and where `auto` sends them.

use crate::model::{Constraint, Copies, Count, Decimal, Direction, Model, Problem, Rule, Sense};
use crate::progress::Run;
use crate::solvers::general::presolve;
use crate::solvers::general::special_case::special_case;
use crate::solvers::tests::support::{assert_optimum, running_example};
use crate::solvers::{Options, solve};

fn rule(items: &[u32], weights: &[i64], min: Option<i64>, max: Option<i64>) -> Rule {
    Rule {
        items: Some(items.to_vec()),
        weights: (!weights.is_empty()).then(|| weights.to_vec().into()),
        min: min.map(Decimal::from),
        max: max.map(Decimal::from),
        ..Rule::default()
    }
}

fn change(coins: &[i64], amount: i64) -> Model {
    let mut model =
        Model::binary(vec![1; coins.len()], coins.to_vec(), amount).with_sense(Sense::Exactly);
    model.objective.direction = Direction::Minimise;
    model.with_copies(vec![Copies::Unlimited; coins.len()])
}

#[test]
fn change_making_beats_greedy() {
    // Section 13.3.6: greedy pays 6 as 4 + 1 + 1.
    assert_optimum(change(&[1, 3, 4], 6), Some(2));
    assert_optimum(change(&[6, 9, 20], 43), None);
}

#[test]
fn change_making_equals_a_table_with_little_work() {
    let coins = [419, 631, 757, 883, 997];
    let mut fewest = vec![None; 200_000];
    fewest[0] = Some(0);
    for amount in 1..fewest.len() {
        fewest[amount] = coins
            .iter()
            .filter_map(|&coin| Some(fewest[amount.checked_sub(coin as usize)?]? + 1))
            .min();
    }
    for amount in [1_000, 2_999, 7_001, 12_345, 99_999, 199_998] {
        let outcome = solve(
            &change(&coins, amount).finish().unwrap(),
            &Options::default().work_limit(3_000_000),
        )
        .unwrap();
        assert_eq!(
            (outcome.stopped_by, outcome.value),
            (None, fewest[amount as usize].map(Decimal::from)),
            "{amount}"
        );
    }
}

#[test]
fn set_union_pays_once_for_a_shared_element() {
    // Section 13.3.10: the sets {1, 2}, {2, 3}, {3, 4} and {1, 4}, then the four elements.
    let requires = vec![
        [0, 4],
        [0, 5],
        [1, 5],
        [1, 6],
        [2, 6],
        [2, 7],
        [3, 4],
        [3, 7],
    ];
    let model = Model::binary(
        vec![4, 5, 3, 6, 0, 0, 0, 0],
        vec![0, 0, 0, 0, 2, 3, 4, 1],
        8,
    );
    assert_optimum(model.with_requires(requires), Some(10));
}

#[test]
fn multiperiod_has_nested_capacities() {
    // Section 13.3.11, on the running example.
    assert_optimum(
        running_example(13).with_rules(vec![rule(&[0, 1, 2], &[2, 3, 6], None, Some(5))]),
        Some(20),
    );
}

#[test]
fn group_quotas_hold() {
    // Section 11.10.2, on the running example, whose optimum without quotas is 15 from items 1 and 4.
    let quota = |min, max| running_example(9).with_rules(vec![rule(&[1, 2, 6], &[], min, max)]);
    assert_optimum(quota(None, Some(1)), Some(15));
    assert_optimum(quota(Some(1), None), Some(14));
    assert_optimum(quota(Some(2), Some(2)), Some(14));
    assert_optimum(quota(Some(3), None), None);
}

#[test]
fn what_presolve_leaves_goes_to_the_most_specific_solver() {
    const ALL: &[u32] = &[0, 1, 2, 3, 4, 5, 6];
    const WEIGHTS: &[i64] = &[2, 3, 6, 7, 5, 9, 4];
    let alone = |min, max, copies: Copies, direction| {
        let mut model = Model::new(
            vec![6, 5, 8, 9, 6, 7, 3],
            Constraint::NoCapacity(vec![0; 7].into()),
        );
        model.objective.direction = direction;
        model
            .with_rules(vec![rule(ALL, WEIGHTS, min, max)])
            .with_copies(vec![copies; 7])
    };
    let beside = |rule| running_example(19).with_rules(vec![rule]);
    let (one, most, least) = (Copies::UpTo(1), Direction::Maximise, Direction::Minimise);
    let cases = [
        (alone(None, Some(19), one, most), Some(Problem::Binary)),
        (
            alone(Some(19), Some(19), one, most),
            Some(Problem::Equality),
        ),
        (alone(Some(19), None, one, least), Some(Problem::Covering)),
        (
            alone(None, Some(19), Copies::UpTo(2), most),
            Some(Problem::Bounded),
        ),
        (
            alone(Some(9), None, Copies::Unlimited, least),
            Some(Problem::Bounded),
        ),
        (
            alone(None, Some(9), Copies::Unlimited, most),
            Some(Problem::Unbounded),
        ),
        (change(&[3, 5, 7], 34), Some(Problem::Unbounded)),
        (beside(rule(ALL, &[], None, Some(7))), Some(Problem::Binary)),
        (
            beside(rule(ALL, &[], Some(3), Some(3))),
            Some(Problem::Cardinality),
        ),
        (
            beside(rule(&[0, 1, 2], &[], Some(1), Some(1))),
            Some(Problem::MultipleChoice),
        ),
        (
            beside(rule(ALL, &[9, 8, 1, 2, 3, 4, 5], None, Some(15))),
            Some(Problem::Multidimensional),
        ),
        (
            beside(rule(ALL, &[], None, Some(7))).with_conflicts(vec![[0, 1]]),
            Some(Problem::Conflict),
        ),
        (
            running_example(19)
                .with(Constraint::Count(Count::AtLeast(0)))
                .with_requires(vec![[0, 1]]),
            Some(Problem::Precedence),
        ),
        (alone(Some(15), Some(19), one, most), None),
    ];
    for (model, problem) in cases {
        let instance = model.finish().unwrap();
        let program = presolve(&instance, &mut Run::unlimited()).unwrap().unwrap();
        let case = special_case(&program, instance.minimises(), 0);
        assert_eq!(
            case.map(|case| case.instance.problem()),
            problem,
            "{instance:?}"
        );
        assert!(super::hold_for_both(&instance));
    }
}
