//! The sentences and pictures of Bellman's recursion.

use crate::model::Weight;
use crate::model::text::{counted, grouped};
use crate::progress::{Axis, Run, Unit, View};
use crate::solvers::binary::row::Cell;
use crate::solvers::binary::row::narration::row_picture;
use crate::solvers::toolkit::Item;

pub fn table(run: &mut Run, capacity: Weight, count: usize) {
    run.milestone("table", |_| {
        format!(
            "The table has a row of {} cells for each of {}.",
            grouped(capacity + 1),
            counted(count, "item")
        )
    });
}

#[inline]
pub fn row_filled(run: &mut Run, row: &[impl Cell], item: &Item) {
    run.view(|_| {
        let across = Axis::new("capacity", Unit::Weight);
        let picture = row_picture(
            row,
            format!("item {}", item.number()),
            across,
            Unit::Profit,
            Some,
        );
        View::new(
            "Table",
            "Each cell is the best profit within that capacity, from the items so far.",
            picture,
        )
    });
}
