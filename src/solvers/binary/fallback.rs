//! Approximate solutions, which are returned when a limit stops an exact algorithm before it has
//! one.

use super::presolve::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{Explanation, Run, Step};
use crate::solvers::toolkit::{Item, Packing, SortedItems, Split, find_split, pack_in_order};

/// `epsilon` of a value that is not negative, rounded down exactly.
pub fn share_of(value: Profit, epsilon: f64) -> Profit {
    ((i128::from(value) * (epsilon * (1_u64 << 62) as f64) as i128) >> 62) as Profit
}

/// A packing worth at least half of the optimum, and what it was chosen from.
pub struct HalfApproximation {
    pub value: Profit,
    pub packing: Packing,
    /// The value of the filled-up split solution, and the greatest profit of one item.
    pub candidates: [Profit; 2],
    pub split: Split,
    pub split_item: Item,
    /// Dantzig's.
    pub bound: Profit,
}

/// Offers Dantzig's bound, and returns the better of the filled-up split solution and the most
/// profitable item: at least half of the optimum, in linear time. The items keep their order.
pub fn half_approximation(knapsack: &Presolved, run: &mut Run) -> Step<HalfApproximation> {
    run.scratch(|run| {
        run.claim::<Item>(knapsack.items.len())?;
        let mut items = knapsack.items.clone();
        let split = find_split(&mut items, knapsack.capacity, |_, _| {}, run)?;
        let split_item = items[split.place];
        let bound = split.profit + split_item.worth_of(knapsack.capacity - split.weight);
        run.tighten(bound);
        let (filled, packing) = pack_in_order(&items, knapsack.capacity);
        let richest = items
            .iter()
            .max_by_key(|item| item.profit)
            .unwrap_or(&split_item);
        let (value, packing) = if richest.profit > filled {
            (richest.profit, std::iter::once(richest).collect())
        } else {
            (filled, packing)
        };
        Ok(HalfApproximation {
            value,
            packing,
            candidates: [filled, richest.profit],
            split,
            split_item,
            bound,
        })
    })
}

/// Runs an exact `search` that has a packing only at its end. If it is stopped, the result is that
/// of [`half_approximation`].
pub fn with_fallback(
    knapsack: Presolved,
    run: &mut Run,
    search: impl FnOnce(&Presolved, &mut Run) -> Step<Packing>,
) -> Packing {
    let Ok(fallback) = half_approximation(&knapsack, run) else {
        return Packing::default();
    };
    match search(&knapsack, run) {
        Ok(packing) => {
            run.prove();
            packing
        }
        Err(_) => {
            run.improve(fallback.value);
            run.begin_last_step();
            run.explain(|_| {
                Explanation::new(
                    "end",
                    "The search has no packing yet, so a greedy one is returned.",
                )
            });
            fallback.packing
        }
    }
}

/// Sorts the items and runs an exact `search`, which keeps its best packing in its third argument.
/// If a limit stops it, the greedy packing is returned if it is better.
pub fn search_sorted(
    Presolved { items, capacity }: Presolved,
    run: &mut Run,
    search: impl FnOnce(&SortedItems, Weight, &mut Packing, &mut Run) -> Step,
) -> Packing {
    let mut best = Packing::default();
    let Ok(sorted) = SortedItems::new(items, run) else {
        return best;
    };
    run.tighten(sorted.dantzig(0, capacity));
    if search(&sorted, capacity, &mut best, run).is_ok() {
        run.prove();
        return best;
    }
    let (value, greedy) = sorted.greedy(capacity);
    if run.improve(value) { greedy } else { best }
}
