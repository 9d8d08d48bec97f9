//! The sentences and pictures of Wordsubsum.

use super::Sums;
use crate::model::Weight;
use crate::model::text::counted;
use crate::progress::{Run, View};
use crate::solvers::binary::subset_sum::strip;
use crate::solvers::toolkit::Item;

#[inline]
pub fn shifted(run: &mut Run, sums: &Sums, item: Item, capacity: Weight) {
    run.view(|_| {
        let strip = strip(format!("item {}", item.number()), 0, capacity, |range| {
            sums.count(range)
        });
        View::new(
            "Reachable sums",
            "Each item shifts the strip by its weight and lays it over itself.",
            strip,
        )
    });
}

pub fn greatest_sum(run: &mut Run, used: usize, best: Weight) {
    run.milestone("sum", |say| {
        format!(
            "After {} the greatest sum is {}.",
            counted(used, "item"),
            say.weight(best)
        )
    });
}
