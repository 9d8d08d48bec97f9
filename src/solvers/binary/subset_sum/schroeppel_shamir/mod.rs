//! Schroeppel and Shamir's algorithm: meet in the middle, without storing either half's sums.
//!
//! Each quarter of the items gets a sorted list of its sums. One priority queue yields the first half's sums
//! a + b in rising order, and another the second half's sums c + d in falling order. A total that fits moves the
//! first on, and one that does not the second. O(2^(n/2) n) time, in O(2^(n/4)) space.
//! Source: Schroeppel and Shamir (1981).
//!
//! Departures: the paper looks for an exact fill. Here the greatest total that fits is kept on the way, starting from
//! the split solution. A list holds each sum once, and none above the capacity.

mod narration;
mod queue;

pub use narration::PSEUDOCODE;

use super::list_sums;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::Packing;
use narration::Story;
use queue::{Order, PairQueue};

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let (_, mut best) = super::start(&knapsack, run);
    narration::start(run);
    if search(&knapsack, &mut best, run).is_ok() {
        run.prove();
    }
    best
}

fn search(Presolved { items, capacity }: &Presolved, best: &mut Packing, run: &mut Run) -> Step {
    run.phase("listing quarters");
    let (mut lists, mut held) = (Vec::new(), 0);
    for quarter in 0..4 {
        let part = &items[quarter * items.len() / 4..(quarter + 1) * items.len() / 4];
        let list = list_sums(part, *capacity, run)?;
        held += list.len();
        run.states(held);
        narration::listed(run, quarter, part, &list);
        run.step();
        lists.push(list);
    }

    run.phase("merging queues");
    let mut rising = PairQueue::new([&lists[0], &lists[1]], Order::Rising, run)?;
    let mut falling = PairQueue::new([&lists[2], &lists[3]], Order::Falling, run)?;
    run.states(held + rising.len() + falling.len());
    let mut story = Story::new(run, [&rising, &falling], *capacity, held);
    run.step();
    while !run.closed()
        && let (Some(first), Some(second)) = (rising.head(), falling.head())
    {
        let (states, before) = ([first[0], first[1], second[0], second[1]], run.best());
        let fits = states.iter().map(|state| state.weight).sum::<Weight>() <= *capacity;
        if fits && run.improve(states.iter().map(|state| state.profit).sum()) {
            *best = lists
                .iter()
                .zip(states)
                .flat_map(|(list, state)| list.chosen(state.trail))
                .collect();
        }
        story.compared(run, [&rising, &falling], states, before);
        let queue = if fits { &mut rising } else { &mut falling };
        queue.advance(run)?;
        run.states(held + rising.len() + falling.len());
        run.step();
    }
    story.ended(run);
    Ok(())
}
