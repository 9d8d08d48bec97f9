//! WordsubsumPD: the reachable sums of a core as bits, while the core grows from the split item.
//!
//! The items before the core stay packed, so the search ends as soon as a sum of core items fills the room that
//! they leave. The bits go only as far as the core's total weight. O(nc / 64) time at worst, and far less where
//! a small core fills the knapsack.
//! Source: Pisinger (2003), as in Kellerer, Pferschy and Pisinger (2004), section 4.1.3.
//!
//! Departure: the book's version finds only the value. The solution comes from halving the core.

mod narration;

pub use narration::PSEUDOCODE;

use std::ops::Range;

use super::sums::{Sums, divide};
use crate::model::Weight;
use crate::progress::{Core, Holding, Run, Step};
use crate::solvers::binary::fallback::with_fallback;
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::binary::row::{Across, recover_by_halves};
use crate::solvers::toolkit::{Item, Packing};

struct Search {
    capacity: Weight,
    /// The places of the book's items a to b.
    core: Range<usize>,
    /// The weight of the items before the core.
    packed: Weight,
    sums: Sums,
    /// The greatest sum of core items that fits beside them.
    best_sum: Weight,
}

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    with_fallback(
        knapsack,
        run,
        |knapsack @ Presolved { items, capacity }, run| {
            run.phase("shifting bits");
            let (split, _) = super::start(knapsack, run);
            let mut search = Search {
                capacity: *capacity,
                core: split.place..split.place,
                packed: split.weight,
                sums: Sums::new(0, run)?,
                best_sum: 0,
            };
            narration::start(run, &search, &items[..split.place]);
            run.step();
            while search.core.len() < items.len() && !run.closed() {
                let Range { start, end } = search.core;
                let goes_right =
                    start == 0 || (end < items.len() && end - split.place <= split.place - start);
                let item = items[if goes_right { end } else { start - 1 }];
                search.enter(&item, goes_right, run)?;
                run.core(Core {
                    first: search.core.start,
                    end: search.core.end,
                    split: split.place,
                    items: items.len(),
                });
                narration::entered(run, &search, &item, goes_right);
                run.step();
            }
            run.prove();
            narration::ended(run, &search, items.len());
            run.step();
            search.sums.words.release(run)?;
            let mut packing = recover_by_halves(
                &items[search.core.clone()],
                Across::Sum,
                search.best_sum,
                run,
                divide,
            )?;
            packing.extend(items[..search.core.start].iter().map(|item| item.id));
            Ok(packing)
        },
    )
}

impl Search {
    fn enter(&mut self, item: &Item, goes_right: bool, run: &mut Run) -> Step {
        self.sums.widen(
            self.capacity.min(self.sums.reach as Weight + item.weight),
            run,
        )?;
        self.sums.add(item.weight, run)?;
        if goes_right {
            self.core.end += 1;
        } else {
            self.core.start -= 1;
            self.packed -= item.weight;
        }
        self.best_sum = self.sums.greatest_within(self.capacity - self.packed);
        run.improve(item.worth_of(self.packed + self.best_sum));
        run.holding(Holding::Cells, self.sums.reach + 1);
        Ok(())
    }
}
