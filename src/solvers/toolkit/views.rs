//! Pictures that several problems draw.

use crate::progress::{Axis, Picture, Series, Unit, VIEW_POINTS, View, spread};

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
