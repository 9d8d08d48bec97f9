//! The sentences and pictures of the lists by count.

use super::FlipSearch;
use crate::model::Weight;
use crate::model::text::counted;
use crate::progress::{Mark, Run, Series, Unit, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::plot;

pub fn relaxed(packed_items: usize, room: Weight, run: &mut Run) {
    let bound = run.bound();
    run.milestone("prices", |say| {
        format!(
            "The LP packs {} whole, leaves {} of room, and gives the bound {}.",
            counted(packed_items, "item"),
            say.weight(room),
            say.value(bound)
        )
    });
}

#[inline]
pub fn item_entered(search: &FlipSearch, run: &mut Run) {
    run.view(|_| picture(search));
}

fn picture(search: &FlipSearch) -> View {
    let share = (VIEW_POINTS / search.layers.len().max(1)).max(1);
    let series = (search.first_excess..)
        .zip(&search.layers)
        .take(VIEW_POINTS)
        .map(|(excess, layer)| {
            let name = match (search.rules.count, excess.signum()) {
                (None, _) => "states",
                (_, 0) => "at the count",
                (_, 1) => "too many items",
                _ => "fewer items",
            };
            let points = spread(layer.len(), share)
                .map(|at| (layer[at].weight - search.rules.capacity, layer[at].profit));
            Series::new(name, Mark::Dots, points)
        });

    let states = counted(search.layers.iter().map(Vec::len).sum::<usize>(), "state");
    let caption = format!(
        "The lists hold {states}. A state is the LP's selection with some core items flipped."
    );
    plot(
        "States",
        caption,
        [
            ("weight over the capacity", Unit::Weight),
            ("value", Unit::Value),
        ],
        series.collect(),
    )
}
