//! The sentences and pictures of the FPTAS.

use crate::model::text::grouped;
use crate::model::{Profit, Weight};
use crate::progress::{Axis, Run, Unit, View};
use crate::solvers::binary::row::narration::row_picture;
use crate::solvers::toolkit::Item;

pub fn scaling(run: &mut Run, value: Profit, unit: Profit, last: Profit) {
    run.milestone("scaling", |say| {
        format!(
            "Greedy gives {}. In units of {}, the table needs {} cells.",
            say.value(value),
            say.profit(unit),
            grouped(last + 1)
        )
    });
}

#[inline]
pub fn row_filled(run: &mut Run, row: &[i64], item: &Item, capacity: Weight) {
    run.view(|_| {
        let (label, across) = (
            format!("item {}", item.number()),
            Axis::new("scaled profit", Unit::Count),
        );
        let picture = row_picture(row, label, across, Unit::Weight, |cell| {
            (cell >= -capacity).then(|| -cell)
        });
        View::new(
            "Table",
            "Each cell is the least weight that gives exactly that scaled profit, if it fits.",
            picture,
        )
    });
}
