use std::collections::HashMap;

use super::master::{Limits, Master, Style};
use super::plan::{Plan, Presolved};
use super::pricing::{Prices, best_pattern};
use crate::generate::{Random, Recipe};
use crate::model::{Copies, Instance, Model, Problem};
use crate::progress::{Run, Status, Stop};
use crate::solvers::tests::arithmetic::holds;
use crate::solvers::tests::support::hold_for_own;
use crate::solvers::tests::trees::recorded;
use crate::solvers::toolkit::pattern_lp::Pattern;
use crate::solvers::{Options, SolveError, algorithms_for, solve};

fn order(lengths: &[i64], wanted: &[i64], roll: i64) -> Instance {
    let copies = wanted
        .iter()
        .map(|&wanted| Copies::UpTo(wanted as u64))
        .collect();
    Model::cutting_stock(lengths.to_vec(), copies, roll)
        .finish()
        .unwrap()
}

/// Every way to cut some of the wanted pieces from one roll, nothing included.
fn all_patterns(lengths: &[i64], wanted: &[i64], roll: i64) -> Vec<Vec<i64>> {
    let Some((&length, others)) = lengths.split_first() else {
        return vec![Vec::new()];
    };
    let with = |count: i64| {
        let rests = all_patterns(others, &wanted[1..], roll - count * length).into_iter();
        rests.map(move |rest| [vec![count], rest].concat())
    };
    (0..=wanted[0].min(roll / length)).flat_map(with).collect()
}

/// The fewest rolls that cut exactly the wanted pieces by these patterns.
fn fewest_by(
    patterns: &[Vec<i64>],
    wanted: Vec<i64>,
    known: &mut HashMap<Vec<i64>, Option<i64>>,
) -> Option<i64> {
    if wanted.iter().any(|&left| left < 0) {
        return None;
    } else if let Some(&rolls) = known.get(&wanted) {
        return rolls;
    }
    let Some(first) = wanted.iter().position(|&left| left > 0) else {
        return Some(0);
    };
    let left = |pattern: &Vec<i64>| {
        wanted
            .iter()
            .zip(pattern)
            .map(|(wanted, cut)| wanted - cut)
            .collect()
    };
    let with_first = patterns.iter().filter(|pattern| pattern[first] > 0);
    let rolls = with_first
        .filter_map(|pattern| Some(1 + fewest_by(patterns, left(pattern), known)?))
        .min();
    known.insert(wanted, rolls);
    rolls
}

fn brute_force(lengths: &[i64], wanted: &[i64], roll: i64) -> Option<i64> {
    fewest_by(
        &all_patterns(lengths, wanted, roll),
        wanted.to_vec(),
        &mut HashMap::new(),
    )
}

fn sparse(pattern: &[i64]) -> Pattern {
    (0..)
        .zip(pattern.iter().copied())
        .filter(|piece| piece.1 > 0)
        .collect()
}

/// Four distinct lengths that each fit.
fn small(random: &mut Random) -> Presolved {
    let mut length = 1;
    let lengths = (0..4)
        .map(|_| {
            length += random.between(1, 3);
            length
        })
        .collect();
    Presolved {
        lengths,
        demands: (0..4).map(|_| random.between(1, 3)).collect(),
        roll: random.between(13, 22),
    }
}

#[test]
fn the_books_example_goes_from_29_sixths_to_25_sixths_and_then_to_5_rolls() {
    let instance = order(&[3, 5, 6], &[4, 3, 2], 10);
    let timeline = recorded(
        &instance,
        &Options::default().algorithm("column-generation"),
    );
    let working: Vec<String> = timeline
        .explanations
        .iter()
        .flat_map(|one| one.working.clone())
        .collect();
    assert_eq!(
        working,
        [
            "ceil(39 / 10) = 4",
            "4 * 1 / 3 + 3 * 1 / 2 + 2 * 1 = 29 / 6",
            "1 + 1 / 3 = 4 / 3",
            "4 / 3 > 1",
            "ceil((29 / 6) / (4 / 3)) = 4",
            "4 * 1 / 3 + 3 * 1 / 2 + 2 * 2 / 3 = 25 / 6",
            // The book names 6 + 3 here, which is worth the same.
            "3 * 1 / 3 = 1",
            "ceil(25 / 6) = 5",
            "1 + 2 + 2 = 5",
            "5 = 5",
        ]
        .map(str::to_owned)
    );
    let said = |words: &str| {
        timeline
            .explanations
            .iter()
            .any(|one| one.text.contains(words))
    };
    assert!(
        said("takes 6 rolls")
            && said("needs 29/6")
            && said("is 6 + 3, worth 4/3")
            && said("needs 25/6")
    );
}

#[test]
fn every_algorithm_agrees_with_brute_force() {
    let mut infeasible = 0;
    for seed in 0..150 {
        let random = &mut Random::new(seed);
        let (items, roll) = (random.between(0, 6), random.between(8, 40));
        let longest = if seed % 5 == 0 {
            roll + 6
        } else {
            roll * 3 / 5
        };
        let item = |_| (random.between(roll / 6 + 1, longest), random.between(0, 3));
        let (lengths, wanted): (Vec<i64>, Vec<i64>) = (0..items).map(item).unzip();
        let optimum = brute_force(&lengths, &wanted, roll);
        infeasible += usize::from(optimum.is_none());
        hold_for_own(&order(&lengths, &wanted, roll), optimum);
    }
    assert!(infeasible > 2);
}

#[test]
fn the_tree_proves_an_optimum_that_is_above_the_lp_rounded_up() {
    let (lengths, wanted) = (
        [11, 13, 14, 15, 23, 24, 27, 29, 35],
        [2, 2, 2, 1, 3, 1, 1, 1, 1],
    );
    let instance = order(&lengths, &wanted, 69);
    assert_eq!(brute_force(&lengths, &wanted, 69), Some(5));
    hold_for_own(&instance, Some(5));
    for name in ["auto", "column-generation"] {
        let timeline = recorded(&instance, &Options::default().algorithm(name));
        assert_eq!(timeline.nodes[0].info.bound, Some(4));
        for statement in timeline.explanations.iter().flat_map(|one| &one.working) {
            assert_eq!(holds(statement), Ok(true), "{statement}");
        }
    }
}

#[test]
fn pricing_finds_the_best_pattern_that_is_not_barred() {
    for seed in 0..200 {
        let random = &mut Random::new(seed);
        let presolved = small(random);
        let prices = Prices {
            values: (0..4).map(|_| random.between(0, 9)).collect(),
            scale: 8,
        };
        let all = all_patterns(&presolved.lengths, &presolved.demands, presolved.roll);
        let (barred, free): (Vec<Pattern>, Vec<Pattern>) = all
            .iter()
            .map(|pattern| sparse(pattern))
            .partition(|_| random.below(3) > 0);
        let is_barred = |pattern: &Pattern| barred.contains(pattern);
        let found = best_pattern(
            &presolved,
            &prices,
            &presolved.demands,
            &is_barred,
            &mut Run::unlimited(),
        )
        .unwrap();
        let best = free
            .iter()
            .map(|pattern| prices.worth(pattern))
            .fold(8, i64::max);
        assert_eq!(prices.worth(&found).max(8), best, "seed {seed}");
        assert!(best == 8 || free.contains(&found), "seed {seed}");
    }
}

#[test]
fn a_bound_under_limits_holds_for_every_plan_that_obeys_them() {
    let (run, mut tight) = (&mut Run::unlimited(), 0);
    for seed in 0..100 {
        let random = &mut Random::new(seed);
        let presolved = small(random);
        let mut master = Master::new(&presolved, run).unwrap();
        let (mut limits, mut free, mut once) = (Limits::new(), Vec::new(), Vec::new());
        for pattern in all_patterns(&presolved.lengths, &presolved.demands, presolved.roll) {
            if pattern.iter().sum::<i64>() < 2 || random.below(4) == 0 {
                free.push(pattern);
            } else {
                let limit = i64::from(once.len() < 3 && random.below(3) == 0);
                master.lp.add(sparse(&pattern), 1.0, run).unwrap();
                limits.insert(master.lp.find(&sparse(&pattern)).unwrap(), limit);
                once.extend((limit == 1).then_some(pattern));
            }
        }
        let with = |set: usize| {
            let chosen = || (0..once.len()).filter(|place| set >> place & 1 == 1);
            let left = (0..4).map(|row| {
                presolved.demands[row] - chosen().map(|place| once[place][row]).sum::<i64>()
            });
            Some(chosen().count() as i64 + fewest_by(&free, left.collect(), &mut HashMap::new())?)
        };
        let optimum = (0..1 << once.len()).filter_map(with).min().unwrap();
        let style = Style {
            ends_early: false,
            smooths: seed % 2 == 0,
        };
        let bound = master
            .generate(
                &Plan::new(&presolved),
                &limits,
                style,
                &mut |_, _, _| {},
                run,
            )
            .unwrap()
            .rolls();
        assert!(bound <= optimum, "seed {seed}");
        tight += usize::from(bound == optimum);
    }
    assert!(tight > 70, "{tight}");
}

#[test]
fn huge_quantities_and_lengths_are_cut_exactly() {
    // The book's LP is whole for every sixth multiple of its order.
    for (times, unit) in [(6, 1 << 52), (6_000_000_000, 1), (6_000_000, 1 << 30)] {
        let instance = order(
            &[3, 5, 6].map(|length| length * unit),
            &[4, 3, 2].map(|wanted| wanted * times),
            10 * unit,
        );
        hold_for_own(&instance, Some(times / 6 * 25));
    }
    // Here floating point cannot close the gap, and must not pretend to.
    let instance = order(&[3, 5, 6], &[4, 3, 2].map(|wanted| (wanted * 6) << 53), 10);
    for name in ["auto", "column-generation"] {
        let outcome = solve(
            &instance,
            &Options::default().algorithm(name).work_limit(50_000),
        )
        .unwrap();
        let optimum = Some((25_i64 << 53).into());
        assert!(
            outcome.bound <= optimum && optimum <= outcome.value,
            "{outcome:?}"
        );
    }
    hold_for_own(&order(&[1, 1 << 58], &[1 << 60, 3], 1 << 59), Some(4));
}

#[test]
fn a_stopped_run_has_a_plan_and_a_bound() {
    let instance = Recipe {
        items: 400,
        range: Some(100_000),
        ..Recipe::new("cutting-stock")
    }
    .generate()
    .unwrap();
    for algorithm in algorithms_for(Problem::CuttingStock).filter(|row| row.exact) {
        let options = || Options::default().algorithm(algorithm.name);
        for (options, stop) in [
            (options().work_limit(100_000), Stop::Work),
            (options().memory_limit(1_400_000), Stop::Memory),
        ] {
            let outcome = solve(&instance, &options).unwrap();
            assert_eq!(
                (outcome.status, outcome.stopped_by),
                (Status::Feasible, Some(stop))
            );
            assert!(
                outcome.bound.is_some()
                    && outcome.bound < outcome.value
                    && outcome.stats.work < 400_000
            );
        }
    }
}

#[test]
fn items_of_one_length_each_get_just_their_own_pieces() {
    let outcome = solve(
        &order(&[4, 2, 4, 4, 2], &[5, 1, 0, 7, 5], 10),
        &Options::default(),
    )
    .unwrap();
    assert_eq!(
        (outcome.value, outcome.x),
        (Some(6.into()), Some(vec![5, 1, 0, 7, 5]))
    );
}

#[test]
fn too_many_items_are_refused() {
    let refusal = solve(&order(&[1; 10_001], &[1; 10_001], 10), &Options::default());
    assert!(matches!(refusal, Err(SolveError::Refused(why)) if why.contains("10,000 items")));
}
