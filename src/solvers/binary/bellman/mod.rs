//! Bellman's recursion: a row of the best profit for every capacity, updated item by item.
//!
//! O(nc) time, whatever the instance. A small table is kept whole, and walked back from its last cell.
//! Of a large one only one row is kept, and Recursive-DP finds the solution in O(n + c) space.
//! Source: Bellman (1957); Kellerer, Pferschy and Pisinger (2004), sections 2.3 and 3.3.
//!
//! Departure: a large table is swept once before Recursive-DP starts, so that its rows can be
//! shown.

mod narration;

pub use narration::PSEUDOCODE;

use super::fallback::with_fallback;
use super::presolve::Presolved;
use super::row::{Across, Cell, add_item, best_share, first_row, recover_by_halves};
use crate::model::{Profit, Weight};
use crate::progress::{Holding, Run, Step};
use crate::solvers::toolkit::{Item, Packing, thresholds};
use narration::Story;

thresholds! {
    struct Thresholds {
        /// A table of up to this many cells is kept whole.
        whole_cells: usize = 1 << 16, lowered 0;
    }
}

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
    let width = usize::try_from(capacity + 1).unwrap_or(usize::MAX);
    let mut story = Story::new(run, items.len(), width);
    let mut row = first_row(*capacity, T::default(), run)?;
    let cells = width.saturating_mul(items.len() + 1);
    let is_kept = cells <= Thresholds::of(run).whole_cells
        && (cells * size_of::<T>()) as u64 <= run.memory_left();
    // The rows before the newest, one after another.
    let mut earlier = Vec::new();
    if is_kept {
        run.claim::<T>(cells - width)?;
        earlier.reserve_exact(cells - width);
    }
    run.holding(Holding::Cells, width);
    story.first_row(run);
    run.step();
    for (place, item) in (1..).zip(items) {
        if is_kept {
            run.spend(width / 16)?;
            earlier.extend_from_slice(&row);
            run.holding(Holding::Cells, earlier.len() + width);
        }
        let inputs = story.inputs(run, &row, item);
        add_item(
            &mut row,
            item.weight,
            T::try_from(item.profit).unwrap_or_default(),
            run,
        )?;
        let entry = |column: usize| row[column].into();
        story.cells(run, place, item, &inputs, &entry);
        run.improve(entry(width - 1));
        story.row_filled(run, place, item, &inputs, &entry);
        run.step();
    }
    run.prove();
    if is_kept {
        let entry = |place: usize, column: usize| {
            earlier
                .get(place * width + column)
                .copied()
                .unwrap_or(row[column])
                .into()
        };
        return Ok(walk_back(items, width - 1, &entry, &mut story, run));
    }
    let lightest_optimum = row.partition_point(|&profit| profit < row[width - 1]) as Weight;
    narration::lightest_optimum(run, row[width - 1].into(), lightest_optimum);
    run.step();
    row.release(run)?;
    recover_by_halves(
        items,
        Across::Capacity,
        lightest_optimum,
        run,
        |halves, target, run| best_share(halves, target, T::default(), run),
    )
}

/// Goes up from the last cell: an item is packed where its row's entry differs from the one above.
fn walk_back(
    items: &[Item],
    mut room: usize,
    entry: &dyn Fn(usize, usize) -> Profit,
    story: &mut Story,
    run: &mut Run,
) -> Packing {
    run.phase("walking back");
    let (mut packing, last_row) = (Packing::default(), |column| entry(items.len(), column));
    story.walk_starts(run, items, &last_row);
    run.step();
    for (above, item) in items.iter().enumerate().rev() {
        let (column, entries) = (room, [entry(above + 1, room), entry(above, room)]);
        if entries[0] != entries[1] {
            packing.insert(item.id);
            room -= item.weight as usize;
        }
        story.walked(run, items, &last_row, above, [column, room], entries);
        run.step();
    }
    narration::packed(run, items, &packing, last_row(story.capacity()));
    packing
}
