//! 0-1 problems that another algorithm solves on its way.

use super::{auto, presolve};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step, Stop};
use crate::solvers::toolkit::{Item, Packing};

/// The best packing found, and a bound that equals its value unless a limit cut the search short.
pub struct Subsolution {
    pub packing: Packing,
    pub value: Profit,
    pub bound: Profit,
}

/// Solves, unwatched, for items of positive weight. Those that are worthless or too heavy are
/// passed over.
pub fn attempt(
    items: impl Iterator<Item = Item>,
    capacity: Weight,
    run: &mut Run,
) -> Step<Subsolution> {
    run.aside(|side| {
        let most = items.size_hint().1.unwrap_or(0);
        side.claim::<Item>(most)?;
        side.spend(most / 4 + 8)?;
        let mut useful = Vec::with_capacity(most);
        useful.extend(items.filter(|item| item.profit > 0 && item.weight <= capacity));
        let packing = presolve::solve_positive(useful, capacity, side, auto::solve);
        Ok(Subsolution {
            packing,
            value: side.best(),
            bound: side.bound(),
        })
    })
}

/// As [`attempt`], but anything short of the optimum is a stop.
pub fn knapsack(
    items: impl Iterator<Item = Item>,
    capacity: Weight,
    run: &mut Run,
) -> Step<Subsolution> {
    let solution = attempt(items, capacity, run)?;
    match run.stopped() {
        None if solution.value >= solution.bound => Ok(solution),
        stop => Err(stop.unwrap_or(Stop::Work)),
    }
}

/// Solves, unwatched, for numbers of any sign. Returns the best selection found, none if nothing fits, and a bound that
/// equals its value unless a limit cut the search short.
pub fn signed(
    profits: &[Profit],
    weights: &[Weight],
    capacity: Weight,
    run: &mut Run,
) -> (Option<Vec<u64>>, Profit) {
    run.aside(|side| {
        let x = presolve::solve(profits, weights, capacity, side, auto::solve);
        (x, side.bound())
    })
}
