//! Basic-FPTAS: divide the profits by K = εz/n, where z is at least half of the optimum, and
//! tabulate the least weight for each scaled profit.
//!
//! Rounding loses less than K an item, so less than εz in all. O(n²/ε) time and O(n/ε) space.
//! Source: Kellerer, Pferschy and Pisinger (2004), figure 6.2.
//!
//! Departures: K is a whole number, and with K = 1 the result is exact. The table ends at Dantzig's
//! bound, not at 2z. The solution comes from Recursive-DP, and z's packing stays if that is no
//! better. A profit that is a multiple of K keeps its value; the book rounds it down by a whole K.

mod narration;
mod table_narration;

pub use narration::PSEUDOCODE;

use super::approximation;
use super::fallback::{half_approximation, share_of};
use super::presolve::Presolved;
use super::row::{Across, add_item, best_share, first_row, recover_by_halves};
use crate::model::{Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Holding, Run, Step};
use crate::solvers::toolkit::{Item, Packing};
use table_narration::Story;

/// The table maximises negated weights; this is below any total of them.
const UNREACHED: i64 = -TOTAL_LIMIT;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let Ok(first) = half_approximation(&knapsack, run) else {
        return Packing::default();
    };
    run.improve(first.value);
    narration::start(run, &knapsack, &first);
    run.step();
    let Ok(packing) = run.scratch(|run| tabulate(&knapsack, run)) else {
        return first.packing;
    };
    let packed = knapsack
        .items
        .iter()
        .filter(|item| packing.contains(item.id));
    let (value, incumbent) = (packed.clone().map(|item| item.profit).sum(), run.best());
    let is_better = run.improve(value);
    narration::true_profit(run, packed, value, incumbent);
    run.step();
    approximation::guarantee(run, run.settings.epsilon);
    if is_better { packing } else { first.packing }
}

fn tabulate(Presolved { items, capacity }: &Presolved, run: &mut Run) -> Step<Packing> {
    run.phase("scaling the profits");
    let (count, value) = (items.len() as Profit, run.best());
    let unit = (share_of(value, run.settings.epsilon) / count).max(1);
    let last = run.bound() / unit;
    narration::unit_chosen(run, value, count, unit, last);
    run.step();
    // Bellman's recursion with the roles swapped: the scaled profit is the weight, and the negated
    // weight is the profit.
    run.claim::<Item>(items.len())?;
    let swapped = items.iter().map(|item| Item {
        profit: -item.weight,
        weight: item.profit / unit,
        id: item.id,
    });
    let mut swapped: Vec<Item> = swapped.collect();
    narration::scaled(run, items, &swapped, unit);
    run.step();
    swapped.retain(|item| item.weight > 0);
    run.phase("filling the table");
    let mut row = first_row(last, UNREACHED, run)?;
    run.holding(Holding::Cells, row.len());
    let mut story = Story::new(run, items, swapped.len(), &row, *capacity, unit);
    run.step();
    for (place, item) in (1..).zip(&swapped) {
        let inputs = story.inputs(run, &row, item);
        add_item(&mut row, item.weight, item.profit, run)?;
        story.row_filled(run, place, item, &inputs, &row);
        run.step();
    }
    let richest = row.iter().rposition(|&cell| cell >= -capacity).unwrap_or(0);
    let bound = richest as Profit * unit + count * (unit - 1);
    story.richest(run, &row, richest);
    run.step();
    row.release(run)?;
    run.tighten(bound);
    narration::bound(run, richest as Profit, count, unit, bound);
    run.step();
    recover_by_halves(
        &swapped,
        Across::ScaledProfit,
        richest as Weight,
        run,
        |halves, target, run| best_share(halves, target, UNREACHED, run),
    )
}
