//! Unlimited and very many copies, against brute force within limits that are wide enough.

use crate::generate::{Random, rounds};
use crate::model::{Constraint, Copies, Decimal, Direction, Model, Profit, Rule};
use crate::progress::{Outcome, Status};
use crate::solvers::tests::properties::optimum;
use crate::solvers::{Options, SolveError, solve};

fn under(
    profits: Vec<Profit>,
    rules: Vec<(Vec<i64>, Option<i64>, Option<i64>)>,
    copies: Copies,
) -> Model {
    let rule = |(weights, min, max): (Vec<i64>, Option<i64>, Option<i64>)| Rule {
        weights: Some(weights.into()),
        min: min.map(Decimal::from),
        max: max.map(Decimal::from),
        ..Rule::default()
    };
    let count = profits.len();
    let model = Model::new(profits, Constraint::NoCapacity(vec![0; count].into()));
    model
        .with_rules(rules.into_iter().map(rule).collect())
        .with_copies(vec![copies; count])
}

fn solved(model: Model, name: &str, lowered: bool) -> Result<Outcome, SolveError> {
    let mut options = Options::default().algorithm(name).work_limit(20_000_000);
    options.settings.lowered = lowered;
    solve(&model.finish().unwrap(), &options)
}

/// Two items, weights within 3 and limits within 6. A vertex is then within 2 · 3 · 6 = 36 or, with an item taken at
/// least once, 37, and a ray within 3. So an optimum, if there is one, is within 45 copies. Otherwise some solution
/// within 45 gains at least 1 in every 3 copies, and so 80 copies give more.
#[test]
fn two_unlimited_items_equal_brute_force_or_have_no_optimum() {
    let mut seen = [0; 3];
    for seed in 0..rounds(150) {
        let random = &mut Random::new(seed);
        let mut rule = |_| {
            let (weights, min, sides) = (
                vec![random.between(-3, 3), random.between(-3, 3)],
                random.between(-6, 4),
                random.below(3),
            );
            (
                weights,
                (sides != 0).then_some(min),
                (sides != 1).then(|| min + random.between(0, 2)),
            )
        };
        let rules = (0..1 + seed % 2).map(&mut rule).collect();
        let mut model = under(
            vec![random.between(-3, 2), random.between(-3, 2)],
            rules,
            Copies::Unlimited,
        );
        model = match random.below(5) {
            0 => model.with_requires(vec![[0, 1]]),
            1 => model.with_conflicts(vec![[0, 1]]),
            _ => model,
        };
        let [near, far] = [45, 80].map(|most| {
            optimum(
                &model
                    .clone()
                    .with_copies(vec![Copies::UpTo(most); 2])
                    .finish()
                    .unwrap(),
            )
        });
        seen[if near != far {
            2
        } else {
            usize::from(near.is_some())
        }] += 1;
        for (name, lowered) in [("auto", false), ("general", true)] {
            match solved(model.clone(), name, lowered) {
                Ok(outcome) => {
                    assert_eq!(
                        (outcome.stopped_by, outcome.value, near),
                        (None, far.map(Decimal::from), far),
                        "{model:?}"
                    );
                    assert_eq!(
                        outcome.status,
                        if far.is_some() {
                            Status::Optimal
                        } else {
                            Status::Infeasible
                        }
                    );
                }
                Err(why) => assert!(
                    near != far && why.to_string().contains("no upper limit"),
                    "{why}: {model:?}"
                ),
            }
        }
    }
    assert!(seen.iter().all(|&count| count >= 10), "{seen:?}");
}

#[test]
fn a_diet_with_ratios_needs_no_limit_on_copies() {
    let random = &mut Random::new(1);
    let mut column =
        |least: i64| -> Vec<i64> { (0..20).map(|_| random.between(least, 900)).collect() };
    let costs = column(100);
    let rules = (0..6)
        .map(|rule| {
            if rule < 3 {
                (column(0), Some(3_000), None)
            } else {
                (column(-900), None, Some(0))
            }
        })
        .collect();
    let mut model = under(costs, rules, Copies::Unlimited);
    model.objective.direction = Direction::Minimise;
    let free = solved(model.clone(), "auto", false).unwrap();
    let mut idle = model.clone();
    idle.objective.profits = vec![0; 20].into();
    assert_eq!(solved(idle, "auto", false).unwrap().status, Status::Optimal);
    // A solution of more than 200 copies costs over 20,000.
    let limited = solved(
        model.with_copies(vec![Copies::UpTo(200); 20]),
        "auto",
        false,
    )
    .unwrap();
    assert!(limited.value.is_some_and(|cost| cost < 20_000.into()));
    assert_eq!((free.status, free.value), (Status::Optimal, limited.value));
}

#[test]
fn rules_that_limit_only_together_are_found_to() {
    // Adding the rules gives x + y <= 2,000,000, which x = y meets.
    let rules = vec![
        (vec![7, -6], None, Some(1_000_000)),
        (vec![-6, 7], None, Some(1_000_000)),
    ];
    let outcome = solved(under(vec![1, 1], rules, Copies::Unlimited), "auto", false).unwrap();
    assert_eq!(
        (outcome.status, outcome.value),
        (Status::Optimal, Some(2_000_000.into()))
    );
}

#[test]
fn totals_beyond_the_limit_are_refused() {
    let rules = vec![(vec![1 << 40, -(1 << 40) - 1], Some(0), Some(5))];
    let refusal = solved(
        under(vec![3, 2], rules, Copies::UpTo(1 << 40)),
        "auto",
        false,
    )
    .unwrap_err();
    assert!(
        matches!(&refusal, SolveError::Refused(why) if why.contains("2^62")),
        "{refusal}"
    );
}
