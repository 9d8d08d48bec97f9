//! Ext-Greedy: pack by falling efficiency, then take the most profitable single item if that is
//! better.
//!
//! The result is at least half of the optimum, in O(n log n) time. The bound is Dantzig's.
//! Source: Kellerer, Pferschy and Pisinger (2004), sections 2.1 and 2.5. No departures.

mod narration;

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
    run.tighten(sorted.dantzig(0, capacity));
    run.phase("packing");
    let (mut value, mut residual) = (0, capacity);
    for (place, item) in sorted.items.iter().enumerate() {
        run.spend(1)?;
        if item.weight <= residual {
            packing.insert(item.id);
            value += item.profit;
            residual -= item.weight;
            run.improve(value);
        } else if place == split {
            narration::split(run, item, residual);
        }
        narration::tried(run, &sorted.items, place, packing);
        run.core(Core {
            first: split.min(place + 1),
            end: place + 1,
            split,
            items: sorted.items.len(),
        });
        run.step();
    }
    if let Some(single) = sorted.items.iter().max_by_key(|item| item.profit)
        && run.improve(single.profit)
    {
        narration::single(run, single);
        *packing = std::iter::once(single).collect();
    }
    Ok(())
}
