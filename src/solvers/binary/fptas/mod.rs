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

use super::fallback::{half_approximation, share_of};
use super::presolve::Presolved;
use super::row::{add_item, best_share, first_row, recover_by_halves};
use crate::model::{Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Holding, Run, Step};
use crate::solvers::toolkit::{Item, Packing};

/// The table maximises negated weights; this is below any total of them.
const UNREACHED: i64 = -TOTAL_LIMIT;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let Ok((value, first)) = half_approximation(&knapsack, run) else {
        return Packing::default();
    };
    run.improve(value);
    let Ok(packing) = run.scratch(|run| tabulate(&knapsack, run)) else {
        return first;
    };
    let packed = knapsack
        .items
        .iter()
        .filter(|item| packing.contains(item.id));
    if run.improve(packed.map(|item| item.profit).sum()) {
        packing
    } else {
        first
    }
}

fn tabulate(Presolved { items, capacity }: &Presolved, run: &mut Run) -> Step<Packing> {
    run.phase("filling the table");
    let (count, value) = (items.len() as Profit, run.best());
    let unit = (share_of(value, run.settings.epsilon) / count).max(1);
    let last = run.bound() / unit;
    narration::scaling(run, value, unit, last);
    // Bellman's recursion with the roles swapped: the scaled profit is the weight, and the negated
    // weight is the profit.
    run.claim::<Item>(items.len())?;
    let swapped = items.iter().map(|item| Item {
        profit: -item.weight,
        weight: item.profit / unit,
        id: item.id,
    });
    let swapped: Vec<Item> = swapped.filter(|item| item.weight > 0).collect();
    let mut row = first_row(last, UNREACHED, run)?;
    run.holding(Holding::Cells, row.len());
    run.step();
    for item in &swapped {
        add_item(&mut row, item.weight, item.profit, run)?;
        narration::row_filled(run, &row, item, *capacity);
        run.step();
    }
    let richest = row.iter().rposition(|&cell| cell >= -capacity).unwrap_or(0) as Weight;
    row.release(run)?;
    run.tighten(richest * unit + count * (unit - 1));
    recover_by_halves(&swapped, richest, run, |halves, target, run| {
        best_share(halves, target, UNREACHED, run)
    })
}
