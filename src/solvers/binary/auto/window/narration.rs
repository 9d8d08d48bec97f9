//! The sentences and pictures of the table over a window.

use super::row::Cell;
use super::{UNREACHED, Window};
use crate::model::text::grouped;
use crate::model::{Profit, Weight};
use crate::progress::{Mark, Run, Series, Unit, VIEW_POINTS, View, spread};
use crate::solvers::binary::auto::lagrangian::Lagrangian;
use crate::solvers::toolkit::plot;

pub fn started(cells: usize, rows: usize, run: &mut Run) {
    run.milestone("table", |_| {
        format!(
            "The weights are small: a table of {} cells and {} rows is now the cheapest way.",
            grouped(cells),
            grouped(rows)
        )
    });
}

#[inline]
pub fn row_filled(window: &Window, lp: &Lagrangian, cells: &[Cell], run: &mut Run) {
    run.view(|_| view(window, lp, cells));
}

fn view(window: &Window, lp: &Lagrangian, cells: &[Cell]) -> View {
    let shown = spread(window.live.len(), VIEW_POINTS).map(|offset| window.live.start + offset);
    let points = shown
        .filter(|&cell| cells[cell] > UNREACHED / 2)
        .map(|cell| {
            let worth = lp.slope.worth_of(cell as Weight - window.origin as Weight);
            (
                cell as Weight - window.capacity_cell as Weight,
                worth - Profit::from(cells[cell]),
            )
        });

    let series = vec![Series::new("cells", Mark::Dots, points)];
    plot(
        "Window",
        "The window narrows as the items that could bring a packing back get dearer.",
        [
            ("weight over the capacity", Unit::Weight),
            ("profit lost against the LP", Unit::Profit),
        ],
        series,
    )
}
