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
use super::nemhauser_ullmann::enumerate;
use super::presolve::Presolved;

use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, Packing, StateList, best_pair};

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    with_fallback(knapsack, run, |Presolved { items, capacity }, run| {
        let (first, second) = items.split_at(items.len() / 2);
        let mut list = |items: &[Item], half| -> Step<StateList> {
            run.phase(half);
            let list = enumerate(items, *capacity, Some(half), run)?;
            narration::half_listed(half, items.len(), list.len(), run);
            Ok(list)
        };
        let lists = [list(first, "first half")?, list(second, "second half")?];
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
