//! The sentences and pictures of Ext-Greedy.

use crate::model::Weight;
use crate::progress::{Run, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::{Item, Packing, item_plot};

pub fn split(run: &mut Run, item: &Item, residual: Weight) {
    run.milestone("split", |say| {
        format!(
            "Item {} is the first that does not fit; {} of room is left for lighter ones.",
            item.number(),
            say.weight(residual)
        )
    });
}

pub fn single(run: &mut Run, single: &Item) {
    run.milestone("single", |_| {
        format!(
            "Item {} alone beats the greedy packing. This test gives the guarantee of one half.",
            single.number()
        )
    });
}

#[inline]
pub fn tried(run: &mut Run, items: &[Item], place: usize, packing: &Packing) {
    run.view(|_| view(items, place + 1, packing));
}

/// The items once the first `tried` have had their turn.
fn view(items: &[Item], tried: usize, packing: &Packing) -> View {
    let sample = spread(tried, VIEW_POINTS).map(|place| items[place]);
    let (packed, skipped): (Vec<Item>, Vec<Item>) =
        sample.partition(|item| packing.contains(item.id));
    let picture = item_plot([
        ("packed", &packed),
        ("did not fit", &skipped),
        ("waiting", &items[tried..]),
    ]);
    View::new(
        "Items",
        "A line through the origin turns from steep to flat, and packs what fits.",
        picture,
    )
}
