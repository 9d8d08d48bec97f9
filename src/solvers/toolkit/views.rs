//! Pictures that several problems draw.

use crate::model::Profit;
use crate::progress::{Axis, Picture, Series, TableRow, Unit, VIEW_POINTS, View, spread};

/// As many evenly spread entries as a view should hold.
pub fn sampled<T>(all: &[T]) -> impl Iterator<Item = &T> {
    spread(all.len(), VIEW_POINTS).map(|index| &all[index])
}

/// A plot. Each axis is given by its label and its unit.
pub fn plot(
    title: impl Into<String>,
    caption: impl Into<String>,
    axes: [(&str, Unit); 2],
    series: Vec<Series>,
) -> View {
    let [x, y] = axes.map(|(label, unit)| Axis::new(label, unit));
    View::new(title, caption, Picture::Plot { x, y, series })
}

/// The newest row of a table over the capacity.
pub fn table_row(label: String, best: &[Profit]) -> View {
    let columns = spread(best.len(), VIEW_POINTS)
        .map(|room| room as i64)
        .collect();
    let row = TableRow {
        label,
        cells: sampled(best).copied().map(Some).collect(),
    };
    let picture = Picture::Row {
        across: Axis::new("capacity", Unit::Weight),
        columns,
        unit: Unit::Profit,
        row,
    };
    View::new(
        "Table",
        "Each row holds the best profit at every capacity, from the rows so far.",
        picture,
    )
}
