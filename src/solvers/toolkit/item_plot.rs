//! Plots, and items as a plot for the algorithms that sort them into groups.

use super::Item;
use crate::progress::{Axis, Mark, Picture, Series, Unit, VIEW_POINTS, spread};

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
