//! The sentences and pictures of the tables that keep one row.

use super::Cell;
use crate::progress::{Axis, Picture, Run, TableRow, Unit, VIEW_POINTS, spread};

pub fn recovery(run: &mut Run) {
    run.milestone("recovery", |_| {
        "Only the last row was kept. Tables for each half of the items, and their halves, find the packing.".into()
    });
}

/// An evenly spread sample of a row.
pub fn row_picture<T: Cell>(
    row: &[T],
    label: String,
    across: Axis,
    unit: Unit,
    show: impl Fn(i64) -> Option<i64>,
) -> Picture {
    let columns = spread(row.len(), VIEW_POINTS);
    let cells = columns
        .clone()
        .map(|column| show(row[column].into()))
        .collect();
    Picture::Row {
        across,
        columns: columns.map(|column| column as i64).collect(),
        unit,
        row: TableRow { label, cells },
    }
}
