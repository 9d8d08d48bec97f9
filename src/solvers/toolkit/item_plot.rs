//! Plots, and items as a plot for the algorithms that sort them into groups.

use super::Item;
use crate::progress::{Axis, Mark, Picture, Series, Unit, VIEW_POINTS, View, spread};

/// Weight against profit, with an even sample of each named group that is not empty.
pub fn item_plot<const N: usize>(groups: [(&str, &[Item]); N]) -> Picture {
    let dots = |(name, items): (&str, &[Item])| {
        let sample = spread(items.len(), VIEW_POINTS / N)
            .map(|place| (items[place].weight, items[place].profit));
        Series::new(name, Mark::Dots, sample)
    };
    let series = groups
        .into_iter()
        .filter(|(_, items)| !items.is_empty())
        .map(dots)
        .collect();
    Picture::Plot {
        x: Axis::new("weight", Unit::Weight),
        y: Axis::new("profit", Unit::Profit),
        series,
    }
}

/// The items on each side of the split item, which is at `place`.
pub fn split_view(items: &[Item], place: usize) -> View {
    let (packed, rest) = items.split_at(place);
    let (split, left_out) = rest.split_at(rest.len().min(1));
    let mut picture = item_plot([("packed", packed), ("left out", left_out)]);
    if let (Picture::Plot { series, .. }, [item]) = (&mut picture, split) {
        let heaviest = series
            .iter()
            .flat_map(|one| &one.points)
            .map(|point| point.0)
            .fold(item.weight, i64::max);
        let richest = series
            .iter()
            .flat_map(|one| &one.points)
            .map(|point| point.1)
            .fold(item.profit, i64::max);
        let reach = heaviest.min(Item::slope(item.weight, item.profit).worth_of(richest));
        series.push(Series::new(
            "split item",
            Mark::Dots,
            [(item.weight, item.profit)],
        ));
        series.push(Series::new(
            "split item",
            Mark::Line,
            [(0, 0), (reach, item.worth_of(reach))],
        ));
    }
    View::new(
        "Items",
        "Every item above the split item's line is packed.",
        picture,
    )
}

/// Adds the line from the origin to an item, whose slope is its efficiency.
pub fn add_slope(picture: &mut Picture, item: &Item) {
    if let Picture::Plot { series, .. } = picture {
        series.push(Series::new(
            "efficiency",
            Mark::Line,
            [(0, 0), (item.weight, item.profit)],
        ));
    }
}
