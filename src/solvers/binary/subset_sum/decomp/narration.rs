//! The sentences and pictures of decomp.

use crate::model::Weight;
use crate::model::text::grouped;
use crate::progress::{Run, View};
use crate::solvers::binary::subset_sum::strip;
use crate::solvers::toolkit::{Split, StateList};

pub fn split_found(split: Split, capacity: Weight, run: &mut Run) {
    run.milestone("split", |say| {
        format!(
            "The first {} items fit and leave {}.",
            grouped(split.place),
            say.weight(capacity - split.weight)
        )
    });
}

#[inline]
pub fn round_ended(lists: &[StateList; 2], round: usize, run: &mut Run) {
    run.view(|_| view(&lists[0], "Sums kept", round));
    run.view(|_| view(&lists[1], "Sums added", round));
}

fn view(list: &StateList, title: &str, round: usize) -> View {
    let states = list.states();
    let below = |sum: Weight| states.partition_point(|state| state.weight < sum);
    let [low, high] =
        [states.first(), states.last()].map(|state| state.map_or(0, |state| state.weight));
    let strip = strip(format!("round {round}"), low, high, |sums| {
        below(sums.end) - below(sums.start)
    });
    View::new(
        title,
        "A sum kept of the split solution and a sum added must together fill the knapsack.",
        strip,
    )
}
