//! Ext-Greedy: pack by falling efficiency, then take the most profitable single item if that is
//! better.
//!
//! The result is at least half of the optimum, in O(n log n) time. The bound is Dantzig's.
//! Source: Kellerer, Pferschy and Pisinger (2004), sections 2.1 and 2.5. No departures.

mod narration;

pub use narration::PSEUDOCODE;

use super::approximation;
use super::presolve::Presolved;
use crate::progress::{Core, Run, Step};
use crate::solvers::toolkit::{Packing, SortedItems};

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let mut packing = Packing::default();
    let _stopped = pack(knapsack, &mut packing, run);
    packing
}

fn pack(Presolved { items, capacity }: Presolved, packing: &mut Packing, run: &mut Run) -> Step {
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
    if let Some(single) = sorted.items.iter().max_by_key(|item| item.profit) {
        let is_better = run.improve(single.profit);
        if is_better {
            *packing = std::iter::once(single).collect();
        }
        narration::single(run, single, value, is_better);
        run.step();
    }
    approximation::guarantee(run, 0.5);
    Ok(())
}
