//! The default solver. With exactly k items the capacity is c(k), and that is the cardinality problem, which the toolkit's
//! lists over an expanding core solve.
//!
//! The count with the highest bound comes first. A multiplier on weight bounds every count at once, so the LP of one count
//! rules out many others, and few are searched.

use super::narration;
use super::presolve::Presolved;
use crate::model::{Count, Order, Profit, Weight};
use crate::progress::{NO_BOUND, Run, Step};
use crate::solvers::toolkit::open_items::BestSelection;
use crate::solvers::toolkit::{FlipSearch, Item, Rules};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Waiting,
    /// Its own LP has been solved.
    Relaxed,
    Searched,
}

/// What is known of the selections of one number of free items.
pub struct Case {
    pub count: usize,
    pub bound: Profit,
    pub stage: Stage,
}

pub fn search(presolved: &Presolved, best: &mut BestSelection, run: &mut Run) -> Step {
    run.claim::<i128>(6 * presolved.ids.len())?;
    let mut cases: Vec<Case> = presolved
        .counts()
        .map(|count| Case {
            count,
            bound: NO_BOUND,
            stage: Stage::Waiting,
        })
        .collect();
    run.phase("counts");
    bound_all(presolved, Item::ZERO_SLOPE, &mut cases, run)?;
    loop {
        let open = (0..cases.len()).filter(|&place| {
            cases[place].stage != Stage::Searched && cases[place].bound > run.best()
        });
        let Some(place) = open
            .max_by_key(|&place| cases[place].bound)
            .filter(|_| !run.closed())
        else {
            narration::counts_settled(presolved, &cases, run);
            return Ok(());
        };
        run.tighten(cases[place].bound);
        run.spend(cases.len() / 8)?;
        let count = cases[place].count;
        let rules = Rules {
            profits: &presolved.profits,
            weights: &presolved.weights,
            capacity: presolved.rooms[count],
            exact_weight: false,
            negated: false,
            count: Some(Count::Exactly(count as u64)),
        };
        let Some(multipliers) = run.aside(|side| rules.multipliers(side))? else {
            unreachable!("presolve keeps only the counts whose lightest items fit");
        };
        if cases[place].stage == Stage::Waiting {
            cases[place].stage = Stage::Relaxed;
            let totals = bound_all(presolved, multipliers.slope, &mut cases, run)?;
            narration::count_relaxed(
                presolved,
                &cases,
                place,
                multipliers.slope,
                totals[count],
                run,
            );
            continue;
        }
        let before = run.best();
        let x = run.aside(|side| {
            side.improve(before - presolved.earned);
            FlipSearch::new(rules, multipliers, side).solve(side)
        });
        if let Some(x) = x {
            best.offer(
                presolved.selection((0..x.len()).filter(|&place| x[place] > 0)),
                run,
            );
        }
        run.spend(0)?;
        cases[place].stage = Stage::Searched;
        narration::count_searched(presolved, &cases, place, before, &best.x, run);
    }
}

/// Lowers each case's bound to the Lagrangian one at this multiplier. Returns, for each count, the profit and weight of so
/// many items of the greatest reduced profit.
fn bound_all(
    presolved: &Presolved,
    slope: Item,
    cases: &mut [Case],
    run: &mut Run,
) -> Step<Vec<(Profit, Weight)>> {
    run.spend(4 * presolved.ids.len())?;
    let mut items: Vec<Item> = presolved
        .profits
        .iter()
        .zip(&presolved.weights)
        .map(|(&profit, &weight)| Item::slope(profit, weight))
        .collect();
    items.order_by_key(|item| -slope.reduced_profit(item));
    let mut totals = vec![(presolved.earned, 0)];
    for item in items {
        let (profit, weight) = totals[totals.len() - 1];
        totals.push((profit + item.profit, weight + item.weight));
    }
    for case in cases {
        let (profit, weight) = totals[case.count];
        let bound = slope
            .slack(profit, presolved.rooms[case.count] - weight)
            .div_euclid(slope.weight.into());
        case.bound = bound.min(case.bound.into()) as Profit;
    }
    Ok(totals)
}
