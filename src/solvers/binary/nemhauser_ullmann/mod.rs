//! Nemhauser and Ullmann's algorithm: after each item, list every undominated pair of weight and profit.
//!
//! No bound cuts the list, so it ends with the optimum for every capacity up to c. O(nB) time for lists of
//! at most B states; with uniformly random profits the expected B is O(n³).
//! Source: Nemhauser and Ullmann (1969), as DP-with-Lists in Kellerer, Pferschy and Pisinger (2004),
//! figure 3.5. No departures.

mod narration;

pub use narration::PSEUDOCODE;

use super::fallback::with_fallback;
use super::presolve::Presolved;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, Packing, StateList, WeightsWithin};

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    with_fallback(knapsack, run, |Presolved { items, capacity }, run| {
        run.phase("merging lists");
        narration::started(run);
        let list = enumerate(items, *capacity, None, run)?;
        let best = list.best_within(*capacity).copied().unwrap_or_default();
        run.prove();
        narration::finished(&list, best, *capacity, run);
        Ok(list.chosen(best.trail).collect())
    })
}

/// Every undominated packing of the items. `part` names them if they are not all, as in "first half".
pub fn enumerate(
    items: &[Item],
    capacity: Weight,
    part: Option<&str>,
    run: &mut Run,
) -> Step<StateList> {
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
            narration::merged(&list, *item, capacity, part, before, run);
        }
        run.step();
    }
    Ok(list)
}
