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

pub use narration::PSEUDOCODE;

use super::approximation;
use super::fallback::{half_approximation, share_of};
use super::presolve::Presolved;
use super::profit_table::{self, Columns, ProfitTable};
use crate::model::Profit;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, Packing};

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
    if approximation::conclude(run, &knapsack.items, &packing) {
        packing
    } else {
        first.packing
    }
}

fn tabulate(Presolved { items, capacity }: &Presolved, run: &mut Run) -> Step<Packing> {
    run.phase("scaling the profits");
    let (count, value) = (items.len() as Profit, run.best());
    let unit = (share_of(value, run.settings.epsilon) / count).max(1);
    let last = run.bound() / unit;
    narration::unit_chosen(run, value, count, unit, last);
    run.step();
    run.claim::<Item>(items.len())?;
    let swapped = items
        .iter()
        .map(|item| profit_table::swapped(item, item.profit / unit));
    let mut swapped: Vec<Item> = swapped.collect();
    narration::scaled(run, items, &swapped, unit);
    run.step();
    swapped.retain(|item| item.weight > 0);
    let columns = Columns {
        unit: Some(unit),
        last,
    };
    let table = ProfitTable::fill(items, &swapped, *capacity, columns, run)?;
    let richest = table.richest(run);
    let bound = richest * unit + count * (unit - 1);
    run.tighten(bound);
    narration::bound(run, richest, count, unit, bound);
    run.step();
    table.recover(richest, run)
}
