//! Wordsubsum: one bit for each sum up to the capacity; an item shifts the bits and ors them in.
//!
//! O(nc / 64) time. The solution comes from halving the items, in O(n + c / 64) space.
//! Source: Pisinger (2003), as in Kellerer, Pferschy and Pisinger (2004), section 4.1.1.
//!
//! Departures: it stops at an exact fill. The halves' sums are matched one at a time, which adds
//! O(c log n) at worst; the book reverses one table and ands the words.

mod narration;

pub use narration::PSEUDOCODE;

use super::sums::{Sums, divide};
use crate::progress::{Holding, Run};
use crate::solvers::binary::fallback::with_fallback;
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::binary::row::{Across, recover_by_halves};
use crate::solvers::toolkit::Packing;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    with_fallback(knapsack, run, |Presolved { items, capacity }, run| {
        run.phase("shifting bits");
        let (mut sums, mut used) = (Sums::new(*capacity, run)?, 0);
        narration::start(run, &sums);
        run.step();
        while used < items.len() && !run.closed() {
            let item = items[used];
            used += 1;
            let before = narration::before(run, &sums);
            sums.add(item.weight, run)?;
            let greatest = sums.greatest();
            run.improve(item.worth_of(greatest));
            run.holding(Holding::Cells, sums.reach + 1);
            narration::shifted(run, &sums, item, before, greatest);
            run.step();
        }
        run.prove();
        let best = sums.greatest();
        narration::greatest_sum(run, used, best, *capacity);
        run.step();
        sums.words.release(run)?;
        recover_by_halves(&items[..used], Across::Sum, best, run, divide)
    })
}
