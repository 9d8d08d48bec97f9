//! Greedy packs by falling efficiency. Ext-Greedy then takes the most profitable single item if that
//! is better.
//!
//! Both take O(n log n) time, and their bound is Dantzig's. Ext-Greedy's result is at least half of the
//! optimum; Greedy's may be any small share of it.
//! Source: Kellerer, Pferschy and Pisinger (2004), sections 2.1 and 2.5. No departures.

mod narration;

pub use narration::{PLAIN_PSEUDOCODE, PSEUDOCODE};

use super::approximation;
use super::presolve::Presolved;
use crate::model::Profit;
use crate::progress::{Core, Run, Step};
use crate::solvers::toolkit::{Item, Packing, SortedItems};

/// Ext-Greedy.
pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let mut packing = Packing::default();
    let Ok((value, richest)) = pack(knapsack, &mut packing, run) else {
        return packing;
    };
    let is_better = run.improve(richest.profit);
    if is_better {
        packing = std::iter::once(&richest).collect();
    }
    narration::single(run, &richest, value, is_better);
    run.step();
    approximation::guarantee(run, 0.5);
    packing
}

/// Greedy.
pub fn solve_plain(knapsack: Presolved, run: &mut Run) -> Packing {
    let mut packing = Packing::default();
    if let Ok((value, richest)) = pack(knapsack, &mut packing, run) {
        narration::no_guarantee(run, &richest, value);
    }
    packing
}

/// Returns the packing's value, and the most profitable item.
fn pack(
    Presolved { items, capacity }: Presolved,
    packing: &mut Packing,
    run: &mut Run,
) -> Step<(Profit, Item)> {
    let sorted = SortedItems::new(items, run)?;
    let split = sorted.fitting(0, capacity);
    let bound = sorted.dantzig(0, capacity);
    run.tighten(bound);
    approximation::sorted(run, &sorted, capacity, bound);
    narration::waiting(run, &sorted.items);
    run.step();
    run.phase("packing");
    let (mut value, mut residual) = (0, capacity);
    for (place, item) in sorted.items.iter().enumerate() {
        run.spend(1)?;
        let before = (value, residual);
        if item.weight <= residual {
            packing.insert(item.id);
            value += item.profit;
            residual -= item.weight;
            run.improve(value);
        } else if place == split {
            narration::split(run, item, residual);
        }
        narration::tried(run, &sorted.items, place, packing, before);
        run.core(Core {
            first: split.min(place + 1),
            end: place + 1,
            split,
            items: sorted.items.len(),
        });
        run.step();
    }
    let richest = sorted.items.iter().max_by_key(|item| item.profit);
    Ok((value, richest.copied().unwrap_or_default()))
}
