//! Every algorithm on instances whose numbers differ wildly in size and add up to just below the limit.
//!
//! A product of a profit and a count, or of a profit and a weight, overflows only when one side is huge and the
//! other is small enough for a table to be tried. Tests run with overflow checks, so each such slip is a panic.

use super::properties::{hold_for_one, optimum};
use crate::generate::{Random, rounds};
use crate::model::{
    Constraint, Copies, Count, Groups, Instance, Model, Problem, Row, Sense, TOTAL_LIMIT, Weight,
};
use crate::model::{Form, GroupIndex, Ratio};
use crate::progress::{Density, Outcome, Recorder, Status};
use crate::solvers::{Options, SolveError, algorithms_for, solve, solve_observed};

const PROBLEMS: [Problem; 16] = [
    Problem::Binary,
    Problem::Bounded,
    Problem::Unbounded,
    Problem::Multidimensional,
    Problem::Multiple,
    Problem::MultipleChoice,
    Problem::Quadratic,
    Problem::Cardinality,
    Problem::Equality,
    Problem::Covering,
    Problem::Biobjective,
    Problem::Multiobjective,
    Problem::MaxMin,
    Problem::Sharing,
    Problem::Ratio,
    Problem::Collapsing,
];

const SMALL: i64 = 60;

/// A positive number up to `most`, with each count of bits equally likely.
fn of_any_size(random: &mut Random, most: i64) -> i64 {
    let top = (most >> random.below(most.max(1).ilog2() as usize + 1)).max(1);
    random.between(top / 2 + 1, top)
}

/// Positive numbers that add up to at most `budget`; some shapes follow the column `like`.
fn sizes(random: &mut Random, like: &[i64], budget: i64) -> Vec<i64> {
    // The edges of 32-bit cells and of exact floating point are as dangerous as the limit itself.
    let budget = budget.min(
        [1 << 30, 1 << 31, 1 << 32, 1 << 54]
            .get(random.below(20))
            .copied()
            .unwrap_or(budget),
    );
    // Beside a small column, this one is huge.
    let beside_small =
        like.iter().all(|other| other.abs() <= SMALL) && like.iter().any(|&other| other != 1);
    let (shape, small) = (
        random.between(if beside_small { 4 } else { 0 }, 11),
        [3, 12, SMALL, SMALL][random.below(4)],
    );
    let (share, giant) = (
        budget / like.len().max(1) as i64 - small,
        random.below(like.len()),
    );
    let unit = i128::from(budget - small * like.len() as i64);
    let total = like
        .iter()
        .map(|&other| i128::from(other.abs()))
        .sum::<i128>()
        .max(1);
    let mut number = |(item, other): (usize, &i64)| {
        let noise = if random.below(2) == 0 {
            random.between(1, small)
        } else {
            of_any_size(random, small)
        };
        match shape {
            4..7 if item == giant => unit as i64 + noise,
            7 if noise % 2 == 0 => share + noise,
            ..8 => noise,
            8 => share + noise,
            9 => of_any_size(random, share),
            10 => share / small * random.between(1, small) + noise % 2,
            _ => (unit * i128::from(other.abs()) / total) as i64 + noise,
        }
    };
    like.iter().enumerate().map(&mut number).collect()
}

/// The weight of some selection, just beside it, or anything.
fn capacity(random: &mut Random, weights: &[Weight]) -> Weight {
    let odds = 2 + random.below(3);
    let load: Weight = weights.iter().filter(|_| random.below(odds) == 0).sum();
    match random.below(8) {
        0 => of_any_size(random, TOTAL_LIMIT - 1),
        1 | 2 => random.between(0, 150),
        _ => load + random.between(-1, 1),
    }
}

fn mixed_sizes(problem: Problem, items: usize, random: &mut Random) -> Instance {
    let signed = random.below(5) == 0 && problem != Problem::Unbounded;
    let column = |random: &mut Random, like: &[i64], budget: i64| -> Vec<i64> {
        let sizes = sizes(random, like, budget).into_iter();
        sizes
            .map(|size| {
                if signed && random.below(3) == 0 {
                    -size
                } else {
                    size
                }
            })
            .collect()
    };
    let (whole, parts) = (TOTAL_LIMIT - 1, 1 + random.below(4));
    let shared = matches!(
        problem,
        Problem::Bounded | Problem::Unbounded | Problem::Quadratic
    );
    let budget = if shared {
        whole / [2, 2, 4, 64][random.below(4)]
    } else {
        whole
    };
    let weights = column(random, &vec![1; items], whole);
    let profits = if random.below(8) == 0 && !shared {
        weights.clone()
    } else {
        column(random, &weights, budget)
    };
    let model = Model::binary(profits, weights.clone(), capacity(random, &weights));
    let count = [Count::AtMost, Count::Exactly][random.below(2)](random.below(items + 1) as u64);
    let model = match problem {
        Problem::Binary => model,
        Problem::Multiobjective => model.with_further_profits(
            [(); 2]
                .map(|()| column(random, &weights, whole).into())
                .into(),
        ),
        Problem::MaxMin => model.with_form(Form::MaxMin(
            (0..parts)
                .map(|_| column(random, &weights, whole).into())
                .collect(),
        )),
        Problem::Sharing => {
            let mut shares = GroupIndex::default();
            (0..items).for_each(|_| shares.push(&random.below(parts).to_string()));
            model.with_form(Form::Sharing(shares.into()))
        }
        Problem::Ratio => model.with_form(Form::Ratio(Ratio::new(
            sizes(random, &weights, whole / 2),
            1 + of_any_size(random, whole / 2 - 1),
        ))),
        Problem::Collapsing => model.with_capacity_by_count(
            (0..items)
                .map(|_| capacity(random, &weights).into())
                .collect(),
        ),
        Problem::CuttingStock => unreachable!("it has tests of its own"),
        Problem::Conflict
        | Problem::Precedence
        | Problem::MultidimensionalChoice
        | Problem::General => unreachable!("side rules have tests of their own"),
        Problem::Bounded => {
            let most = if items > 6 && random.below(2) == 0 {
                1 << 40
            } else {
                3
            };
            model.with_copies(
                (0..items)
                    .map(|_| Copies::UpTo(of_any_size(random, most) as u64))
                    .collect(),
            )
        }
        Problem::Unbounded => model.with_copies(vec![Copies::Unlimited; items]),
        Problem::Multidimensional => {
            let mut rows = model.constraints[0].rows().to_vec();
            for _ in 1..parts {
                let more = column(random, &weights, whole);
                rows.push(Row::new(more.clone(), capacity(random, &more)));
            }
            let model = Model::new(model.objective.profits, Constraint::Capacities(rows));
            if random.below(4) == 0 {
                model.with(Constraint::Count(count))
            } else {
                model
            }
        }
        Problem::Multiple => model.with_knapsacks(
            (0..parts.min(3))
                .map(|_| capacity(random, &weights).into())
                .collect(),
        ),
        Problem::MultipleChoice => {
            let groups = 1 + random.below(items / 2);
            model.with(Constraint::Groups(Groups {
                of_item: (0..items)
                    .map(|item| if item < groups { item } else { random.below(groups) } as u32)
                    .collect(),
                names: (0..groups).map(|group| group.to_string()).collect(),
                optional: (0..groups).map(|_| random.below(3) == 0).collect(),
            }))
        }
        Problem::Quadratic => {
            let pairs = (0..parts * items).map(|_| [(); 2].map(|()| random.below(items) as u32));
            let pairs: Vec<_> = pairs.filter(|[i, j]| i != j).collect();
            let bonuses = column(random, &vec![1; pairs.len()], whole - budget);
            model.with_pairs(pairs, bonuses)
        }
        Problem::Cardinality => model.with(Constraint::Count(count)),
        Problem::Equality => model.with_sense(Sense::Exactly),
        Problem::Covering => model.with_sense(Sense::AtLeast),
        Problem::Biobjective => model.with_second_profits(column(random, &weights, whole)),
    };
    model.finish().unwrap()
}

/// Whether the copies that fit are beyond the limit, which is the one reason that `auto` may give for a refusal.
fn is_too_large(instance: &Instance) -> bool {
    let refusal = solve(instance, &Options::default().work_limit(0)).err();
    refusal
        .inspect(|why| assert!(why.to_string().contains("2^62"), "{why}: {instance:?}"))
        .is_some()
}

#[test]
fn every_algorithm_agrees_with_brute_force() {
    (0..rounds(1600)).for_each(against_brute_force);
}

fn against_brute_force(seed: u64) {
    let (problem, random) = (
        PROBLEMS[seed as usize % PROBLEMS.len()],
        &mut Random::new(seed),
    );
    let most = if matches!(
        problem,
        Problem::Bounded | Problem::Unbounded | Problem::Multiple
    ) {
        5
    } else {
        9
    };
    let instance = mixed_sizes(problem, 1 + random.below(most), random);
    let counts = instance
        .weights()
        .iter()
        .map(|&weight| 1.0 + (instance.capacity() / weight.max(1)) as f64);
    if !(is_too_large(&instance)
        || (problem == Problem::Unbounded && counts.product::<f64>() > 5e3))
    {
        let optimum = optimum(&instance);
        super::bounds::assert_valid(&instance, optimum);
        algorithms_for(problem)
            .for_each(|algorithm| hold_for_one(&instance, algorithm.name, optimum));
    }
}

/// Beyond brute force, no algorithm's solution may beat another's bound.
#[test]
fn no_two_algorithms_contradict_each_other() {
    (0..rounds(480)).for_each(against_each_other);
}

fn against_each_other(seed: u64) {
    let (problem, random) = (
        PROBLEMS[seed as usize % PROBLEMS.len()],
        &mut Random::new(!seed),
    );
    let instance = mixed_sizes(
        problem,
        2 + of_any_size(random, 120) as usize + random.below(20),
        random,
    );
    let mut outcomes: Vec<Outcome> = Vec::new();
    for (algorithm, lowered) in algorithms_for(problem).flat_map(|row| [(row, false), (row, true)])
    {
        let mut options = Options::default()
            .algorithm(algorithm.name)
            .memory_limit(4 << 20);
        options = options.work_limit(if algorithm.name == "auto" {
            400_000
        } else {
            40_000
        });
        options.settings.lowered = lowered;
        match solve_observed(
            &instance,
            &options,
            &mut Recorder::new(Density::CHARTS, drop),
        ) {
            Err(SolveError::Refused(_)) => {}
            other => outcomes.push(other.unwrap_or_else(|why| panic!("{why}: {instance:?}"))),
        }
    }
    assert!(!outcomes.is_empty() || is_too_large(&instance));
    for (one, other) in outcomes
        .iter()
        .flat_map(|one| outcomes.iter().map(move |other| (one, other)))
    {
        let (Some(value), bound) = (one.value, other.bound) else {
            continue;
        };
        let holds = bound.is_some_and(|bound| {
            if problem.minimises() {
                bound <= value
            } else {
                value <= bound
            }
        });
        let fronts = [one, other]
            .map(|outcome| (outcome.status == Status::Optimal).then(|| outcome.points()));
        let same_front = fronts[0]
            .as_ref()
            .zip(fronts[1].as_ref())
            .is_none_or(|(one, other)| one == other);
        assert!(
            holds && same_front,
            "{} against {}: {instance:?}",
            one.algorithm,
            other.algorithm
        );
    }
}
