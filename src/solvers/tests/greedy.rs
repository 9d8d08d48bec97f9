//! Each problem's `greedy` against its guarantee, its tight example and the book's worked examples.

use super::properties::optimum;
use super::trees::recorded;
use crate::generate::{Random, Recipe, classes};
use crate::model::{
    Allowed, Constraint, Copies, Count, Groups, Instance, Model, Problem, Profit, Row, Sense,
};
use crate::progress::{Outcome, Status};
use crate::solvers::{Options, algorithms, algorithms_for, solve};

const M: i64 = 1000;

fn outcome(instance: &Instance, name: &str) -> Outcome {
    solve(instance, &Options::default().algorithm(name)).unwrap()
}

fn value(instance: &Instance, name: &str) -> Profit {
    instance
        .scaled_profit(outcome(instance, name).value)
        .unwrap()
}

/// The values of an algorithm and of `auto`.
fn against_auto(model: Model, name: &str) -> [Profit; 2] {
    let instance = model.finish().unwrap();
    [name, "auto"].map(|name| value(&instance, name))
}

fn sentences(instance: &Instance, name: &str) -> String {
    let timeline = recorded(instance, &Options::default().algorithm(name));
    let texts = timeline.explanations.iter().map(|one| one.text.as_str());
    texts.collect::<Vec<_>>().join(" ")
}

pub fn items(pairs: &[(i64, i64)], capacity: i64) -> Model {
    let (profits, weights): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
    Model::binary(profits, weights, capacity)
}

pub fn bounded(pairs: &[(i64, i64)], copies: &[u64], capacity: i64) -> Model {
    items(pairs, capacity).with_copies(copies.iter().copied().map(Copies::UpTo).collect())
}

pub fn unbounded(pairs: &[(i64, i64)], capacity: i64) -> Model {
    items(pairs, capacity).with_copies(vec![Copies::Unlimited; pairs.len()])
}

pub fn choice(groups: &[&[(i64, i64)]], capacity: i64) -> Model {
    let of_item = (0..)
        .zip(groups)
        .flat_map(|(group, own)| vec![group; own.len()]);
    items(&groups.concat(), capacity).with(Constraint::Groups(Groups {
        of_item: of_item.collect(),
        names: (1..=groups.len()).map(|group| group.to_string()).collect(),
        optional: vec![false; groups.len()],
    }))
}

/// The book's figure 11.3.
pub fn three_groups() -> Model {
    let first = [(25, 7), (55, 12), (76, 26), (89, 65)];
    let third = [(35, 8), (59, 24), (71, 40), (80, 85)];
    choice(&[&first, &[(47, 12), (95, 36)], &third], 100)
}

/// A few items of positive numbers, with many that nearly fill the knapsack.
pub fn small(problem: Problem, seed: u64) -> Instance {
    let random = &mut Random::new(seed);
    let has_copies = matches!(
        problem,
        Problem::Bounded | Problem::Unbounded | Problem::Multiple
    );
    let (count, range) = (
        2 + random.below(if has_copies { 4 } else { 7 }),
        [8, 40, 1000][random.below(3)],
    );
    let column = |random: &mut Random, least| -> Vec<i64> {
        (0..count).map(|_| random.between(least, range)).collect()
    };
    let weights = column(
        random,
        if problem == Problem::Unbounded {
            range / 4
        } else {
            1
        },
    );
    let mut profits = column(random, 1);
    if seed.is_multiple_of(2) {
        profits
            .iter_mut()
            .zip(&weights)
            .for_each(|(profit, weight)| *profit = weight + *profit / 8);
    }
    let capacity = |random: &mut Random| random.between(range / 2, 2 * range);
    let model = Model::binary(profits.clone(), weights, capacity(random));
    let model = match problem {
        Problem::Bounded => model.with_copies(
            (0..count)
                .map(|_| Copies::UpTo(2 + random.below(3) as u64))
                .collect(),
        ),
        Problem::Unbounded => model.with_copies(vec![Copies::Unlimited; count]),
        Problem::Multidimensional => {
            let rows = (0..2).map(|_| Row::new(column(random, 0), capacity(random)));
            Model::new(profits, Constraint::Capacities(rows.collect()))
        }
        Problem::Multiple => model.with_knapsacks(
            (0..1 + random.below(3))
                .map(|_| (capacity(random) / 2).into())
                .collect(),
        ),
        Problem::MultipleChoice => model.with(Constraint::Groups(Groups {
            of_item: (0..count as u32).map(|item| item % 3).collect(),
            names: ["a", "b", "c"].map(String::from).into(),
            optional: (0..3).map(|_| random.below(2) == 0).collect(),
        })),
        Problem::Quadratic => {
            let pairs: Vec<_> = (1..count as u32)
                .flat_map(|item| [[item / 2, item], [0, item]])
                .collect();
            let bonuses: Vec<_> = pairs
                .iter()
                .map(|_| random.between(-range / 2, range))
                .collect();
            model.with_pairs(pairs, bonuses)
        }
        Problem::Cardinality => model.with(Constraint::Count([Count::AtMost, Count::Exactly]
            [random.below(2)](
            1 + random.below(3) as u64
        ))),
        Problem::Covering => model.with_sense(Sense::AtLeast),
        _ => model,
    };
    model.finish().unwrap()
}

#[test]
fn every_problem_has_one_greedy_which_solves_its_classes() {
    for problem in algorithms().map(|row| row.problem) {
        let rows = algorithms_for(problem).filter(|row| row.name == "greedy");
        assert_eq!(rows.count(), 1, "{problem}");
    }
    for class in classes().filter(|class| class.problem != Problem::Binary) {
        let recipe = Recipe {
            items: 30,
            ..Recipe::new(class.name)
        };
        let found = outcome(&recipe.generate().unwrap(), "greedy");
        // A diet's sums have both limits, which greedy need not meet.
        assert!(
            found.value.is_some() || class.name == "diet",
            "{}",
            class.name
        );
        assert_eq!(found.stopped_by, None);
    }
}

#[test]
fn each_guarantee_holds_and_is_told() {
    // The value is at least this share of the optimum; for covering, the other way round.
    for (problem, name, [part, whole]) in [
        (Problem::Bounded, "greedy", [1, 2]),
        (Problem::Unbounded, "plain-greedy", [1, 2]),
        (Problem::Unbounded, "greedy", [2, 3]),
        (Problem::Multidimensional, "greedy", [1, 3]),
        (Problem::Multiple, "greedy", [1, 2]),
        (Problem::MultipleChoice, "greedy", [1, 2]),
        (Problem::Cardinality, "greedy", [1, 2]),
        (Problem::Covering, "greedy", [1, 2]),
    ] {
        let mut short = 0;
        for instance in (0..600).map(|seed| small(problem, seed)) {
            let Some(best) = optimum(&instance) else {
                assert_eq!(outcome(&instance, name).status, Status::Infeasible);
                continue;
            };
            let found = value(&instance, name);
            assert!(
                whole * found.min(best) >= part * found.max(best),
                "{instance:?}"
            );
            if found != best {
                short += 1;
                assert!(
                    sentences(&instance, name).contains("Guaranteed: "),
                    "{instance:?}"
                );
            }
        }
        assert!(short > 5, "{problem}");
    }
}

#[test]
fn each_guarantee_is_tight() {
    let rows = [vec![1, 1, 2 * M - 1, 0], vec![1, 1, 0, 2 * M - 1]]
        .map(|weights| Row::new(weights, 2 * M));
    let bait = [(2, 1), (M, M), (M, M), (M, M), (M, M)];
    let optional = |item| [item, (0, 0)];
    for (model, name, values) in [
        // The book's lemma 7.4.1 has 2 copies of the second type, which alone are the optimum.
        (
            bounded(&bait[..3], &[2, 1, 1], 2 * M),
            "greedy",
            [M + 4, 2 * M],
        ),
        (
            unbounded(&[(M + 2, M + 1), (M, M)], 2 * M),
            "plain-greedy",
            [M + 2, 2 * M],
        ),
        (
            unbounded(&[(2 * M + 10, M + 2), (2 * M, M + 1), (M, M - 1)], 2 * M),
            "greedy",
            [2 * M + 10, 3 * M],
        ),
        (
            Model::new(vec![2, M, M, M], Constraint::Capacities(rows.into())),
            "greedy",
            [M + 2, 3 * M],
        ),
        (
            items(&bait, 0).with_knapsacks(vec![(2 * M).into(); 2]),
            "greedy",
            [2 * M + 2, 4 * M],
        ),
        (
            choice(
                &[&optional(bait[0]), &optional(bait[1]), &optional(bait[2])],
                2 * M,
            ),
            "greedy",
            [M + 2, 2 * M],
        ),
        (
            items(&bait[..3], 2 * M).with(Constraint::Count(Count::AtMost(3))),
            "greedy",
            [M + 2, 2 * M],
        ),
        (
            items(&[(M, M), (M + 2, M + 1)], M + 1).with_sense(Sense::AtLeast),
            "greedy",
            [2 * M + 2, M + 2],
        ),
    ] {
        assert_eq!(against_auto(model, name), values);
    }
}

#[test]
fn the_books_examples() {
    let types = [(10, 3), (5, 2), (7, 3), (6, 4), (1, 1)];
    let seven = bounded(&types, &[2, 3, 2, 4, 5], 9).finish().unwrap();
    assert_eq!(outcome(&seven, "greedy").x.unwrap(), [2, 1, 0, 0, 1]);
    assert_eq!([value(&seven, "greedy"), value(&seven, "auto")], [26, 27]);

    // Where Greedy alone is arbitrarily bad, or gives half.
    assert_eq!(
        against_auto(bounded(&[(2, 1), (M, M)], &[1, 2], M), "greedy"),
        [M; 2]
    );
    assert_eq!(
        against_auto(unbounded(&[(M + 2, M + 1), (M, M)], 2 * M), "greedy"),
        [2 * M; 2]
    );
    assert_eq!(
        against_auto(choice(&[&[(0, 0), (M, M)], &[(0, 0), (2, 1)]], M), "greedy"),
        [M; 2]
    );
    let cover = items(&[(1, M - 1), (M - 2, M - 1), (1, 1)], M).with_sense(Sense::AtLeast);
    assert_eq!(against_auto(cover, "greedy"), [2; 2]);

    let eleven = three_groups().finish().unwrap();
    let (found, told) = (outcome(&eleven, "greedy"), sentences(&eleven, "greedy"));
    assert_eq!(
        (found.value, found.bound),
        (Some(230.into()), Some(240.into()))
    );
    let steps = told
        .split(" adds ")
        .skip(1)
        .map(|rest| rest.split(" of room").next().unwrap());
    assert_eq!(
        steps.collect::<Vec<_>>(),
        [
            "30/5, and 73",
            "48/24, and 68",
            "21/14, and 44",
            "24/16, and 30",
            "12/16, and 14"
        ]
    );

    let json = br#"{"minimise": true, "capacity": 6, "exact_weight": true, "items": [
        {"profit": 1, "weight": 1, "copies": "unlimited"}, {"profit": 1, "weight": 3, "copies": "unlimited"},
        {"profit": 1, "weight": 4, "copies": "unlimited"}]}"#;
    let coins = crate::formats::read(json, &Default::default())
        .unwrap()
        .remove(0);
    assert_eq!(outcome(&coins, "greedy").x.unwrap(), [2, 0, 1]);
    assert_eq!(value(&coins, "auto"), 2);
}

#[test]
fn a_front_by_greedy_is_never_called_optimal() {
    // The first profit meets its bound, which says nothing of the second.
    let two = items(&[(3, 1), (0, 1), (0, 1)], 1).with_second_profits(vec![0, 5, 2]);
    let found = outcome(&two.finish().unwrap(), "greedy");
    assert_eq!((found.value, found.status), (found.bound, Status::Feasible));
}

#[test]
fn the_result_names_an_algorithm_that_ran_in_place_of_the_chosen_one() {
    let plain = unbounded(&[(5, 3), (7, 4), (9, 6)], 11);
    let signed = unbounded(&[(5, 3), (7, 4), (-9, -2)], 11).finish().unwrap();
    for name in ["eduk", "mtu2", "unbounded-table"] {
        assert_eq!(
            outcome(&signed, name).solved_by.as_deref(),
            Some("bounded auto")
        );
        assert!(sentences(&signed, name).contains("auto runs in their place"));
        assert_eq!(
            outcome(&plain.clone().finish().unwrap(), name).solved_by,
            None
        );
    }
    assert_eq!(outcome(&signed, "auto").solved_by, None);
    let mut limited = plain;
    limited.pin(1, Allowed { least: 0, most: 1 });
    let limited = limited.finish().unwrap();
    for (name, other) in [("eduk", "bounded auto"), ("greedy", "bounded greedy")] {
        assert_eq!(outcome(&limited, name).solved_by.as_deref(), Some(other));
    }
}
