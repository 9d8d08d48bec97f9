//! MTSL: solve a core of 91 items around the split item by MTS, and double it until the knapsack is filled.
//!
//! MTS sorts by falling weight. It lists the sums of the lightest items, and branches on the others only. A short
//! list holds every sum of a few items; a second holds the small sums of a few more. Nearly constant time where
//! many selections fill the knapsack, and O(2^n) where none does.
//! Source: Martello and Toth (1984), as in Kellerer, Pferschy and Pisinger (2004), sections 4.2.2 and 4.3.1.
//!
//! Departures: the book's formulas for α and β are swapped to agree with its α < β, and their logarithm is read
//! as decimal. That logarithm counts as at most 10, so that huge weights do not make the lists too long. A node is
//! pruned if all the items after it cannot beat the incumbent.

mod mts;
mod narration;

pub use narration::PSEUDOCODE;

use crate::progress::{Core, Run, Step};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::{Packing, Split, thresholds};

thresholds! {
    struct Thresholds {
        /// δ: the first core has this many items on each side of the split item.
        half_core: usize = 45, lowered 1;
    }
}

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let (split, mut best) = super::start(&knapsack, run);
    narration::split_found(run, split, knapsack.capacity);
    run.step();
    if double_cores(&knapsack, split.place, &mut best, run).is_ok() {
        run.prove();
    }
    best
}

fn double_cores(
    Presolved { items, capacity }: &Presolved,
    split: usize,
    best: &mut Packing,
    run: &mut Run,
) -> Step {
    let mut half = Thresholds::of(run).half_core;
    while !run.closed() {
        let (first, end) = (
            split.saturating_sub(half),
            items.len().min(split + half + 1),
        );
        let (packed, core) = (Split::of(&items[..first]), &items[first..end]);
        run.spend(end)?;
        run.core(Core {
            first,
            end,
            split,
            items: items.len(),
        });
        narration::core_chosen(run, core.len(), items.len(), packed, *capacity);
        run.step();
        let mut found = None;
        let searched = run.scratch(|run| {
            run.restricted(packed.profit, |run| {
                mts::search(core, capacity - packed.weight, &mut found, run)
            })
        });
        if let Some(mut packing) = found {
            packing.extend(items[..first].iter().map(|item| item.id));
            *best = packing;
        }
        searched?;
        narration::core_solved(run, core.len() == items.len());
        if core.len() == items.len() {
            break;
        }
        half *= 2;
    }
    Ok(())
}
