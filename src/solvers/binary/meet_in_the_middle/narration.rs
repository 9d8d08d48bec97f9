//! The sentences and pictures of the two halves.

use crate::model::Weight;
use crate::model::text::{counted, grouped};
use crate::progress::{Run, View};
use crate::solvers::toolkit::{Item, State, StateList};

pub fn paired(lists: &[StateList; 2], a: State, b: State, run: &mut Run) {
    run.milestone("pairing", |say| {
        format!(
            "One sweep over {} and {} states finds the best pair: {} + {}.",
            grouped(lists[0].len()),
            grouped(lists[1].len()),
            say.profit(a.profit),
            say.profit(b.profit)
        )
    });
}

#[inline]
pub fn merged(list: &StateList, item: &Item, capacity: Weight, half: &str, run: &mut Run) {
    run.view(|_| {
        let picture = list
            .staircase(item.weight, item.profit, capacity, *item, |_| None)
            .picture;
        View::new(
            format!("States of the {half}"),
            "A state stays if it fits and no lighter one is worth as much.",
            picture,
        )
    });
}

pub fn half_listed(half: &str, items: usize, states: usize, run: &mut Run) {
    run.milestone("half", |_| {
        format!(
            "The {half}, {}, has {}.",
            counted(items, "item"),
            counted(states, "undominated packing")
        )
    });
}
