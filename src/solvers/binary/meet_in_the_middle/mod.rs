//! Horowitz and Sahni's decomposition: list the undominated packings of each half of the items, and
//! pair them.
//!
//! One sweep, up the first list and down the second, finds the best pair. O(min(2^(n/2), nc)) time
//! and space.
//! Source: Horowitz and Sahni (1974); Kellerer, Pferschy and Pisinger (2004), section 5.2.2. No
//! departures.

mod narration;

pub use narration::PSEUDOCODE;

use super::fallback::with_fallback;
use super::presolve::Presolved;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, Packing, StateList, WeightsWithin, best_pair};

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    with_fallback(knapsack, run, |Presolved { items, capacity }, run| {
        let (first, second) = items.split_at(items.len() / 2);
        let lists = [
            enumerate(first, *capacity, "first half", run)?,
            enumerate(second, *capacity, "second half", run)?,
        ];
        run.phase("pairing");
        let Some([a, b]) = best_pair(&lists, *capacity, run)? else {
            return Ok(Packing::default());
        };
        narration::swept(&lists, *capacity, run);
        run.improve(a.profit + b.profit);
        narration::paired(&lists, *capacity, [a, b], run);
        Ok(lists[0]
            .chosen(a.trail)
            .chain(lists[1].chosen(b.trail))
            .collect())
    })
}

/// Every undominated packing of the items.
pub fn enumerate(
    items: &[Item],
    capacity: Weight,
    half: &'static str,
    run: &mut Run,
) -> Step<StateList> {
    run.phase(half);
    let mut list = StateList::new(0, 0);
    for item in items {
        list.begin(item.id, &mut None, run)?;
        list.merge(
            item.weight,
            item.profit,
            &mut WeightsWithin(0..=capacity),
            run,
        )?;
        let before = run.best();
        run.improve(list.best_within(capacity).map_or(0, |state| state.profit));
        if run.is_watched() {
            narration::merged(&list, *item, capacity, half, before, run);
        }
        run.step();
    }
    narration::half_listed(half, items.len(), list.len(), run);
    Ok(list)
}
