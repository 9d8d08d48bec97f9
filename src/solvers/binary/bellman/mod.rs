//! Bellman's recursion: a row of the best profit for every capacity, updated item by item.
//!
//! O(nc) time, whatever the instance. One row is kept, and Recursive-DP finds the solution in O(n +
//! c) space.
//! Source: Bellman (1957); Kellerer, Pferschy and Pisinger (2004), sections 2.3 and 3.3.
//!
//! Departure: the whole table is swept once before Recursive-DP starts, so that its rows can be
//! shown.

mod narration;

use super::fallback::with_fallback;
use super::presolve::Presolved;
use super::row::{Cell, add_item, best_share, first_row, recover_by_halves};
use crate::model::{Profit, Weight};
use crate::progress::{Holding, Run, Step};
use crate::solvers::toolkit::Packing;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let is_narrow = knapsack
        .items
        .iter()
        .map(|item| item.profit)
        .sum::<Profit>()
        <= i32::MAX.into();
    with_fallback(
        knapsack,
        run,
        if is_narrow {
            tabulate::<i32>
        } else {
            tabulate::<i64>
        },
    )
}

fn tabulate<T: Cell>(Presolved { items, capacity }: &Presolved, run: &mut Run) -> Step<Packing> {
    run.phase("filling the table");
    narration::table(run, *capacity, items.len());
    let mut row = first_row(*capacity, T::default(), run)?;
    run.holding(Holding::Cells, row.len());
    for item in items {
        add_item(
            &mut row,
            item.weight,
            T::try_from(item.profit).unwrap_or_default(),
            run,
        )?;
        run.improve(row[row.len() - 1].into());
        narration::row_filled(run, &row, item);
        run.step();
    }
    run.prove();
    let lightest_optimum = row.partition_point(|&profit| profit < row[row.len() - 1]) as Weight;
    row.release(run)?;
    recover_by_halves(items, lightest_optimum, run, |halves, target, run| {
        best_share(halves, target, T::default(), run)
    })
}
