//! The sentences and pictures of the lists with bounds.

use super::LpCutoff;
use crate::model::text::counted;
use crate::model::{Profit, Weight};
use crate::progress::Run;
use crate::solvers::toolkit::{Item, StateList};

pub fn started(value: Profit, run: &mut Run) {
    let bound = run.bound();
    run.milestone("start", |say| {
        format!(
            "The greedy packing is worth {}, and the LP bound is {}.",
            say.value(value),
            say.value(bound)
        )
    });
}

#[inline]
pub(super) fn merged(
    list: &StateList,
    item: &Item,
    split: usize,
    cutoff: &LpCutoff,
    run: &mut Run,
) {
    let LpCutoff {
        sorted,
        capacity,
        next,
        ..
    } = *cutoff;
    let line = |weight: Weight| {
        (weight <= capacity).then(|| cutoff.incumbent + 1 - sorted.dantzig(next, capacity - weight))
    };
    run.view(|_| {
        list.staircase(
            item.weight,
            item.profit,
            capacity,
            sorted.items[split],
            line,
        )
    });
}

pub fn emptied(items: usize, run: &mut Run) {
    run.note(|_| {
        format!(
            "After {} no state can beat the best value.",
            counted(items, "item")
        )
    });
}
