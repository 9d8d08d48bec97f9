//! Dynamic programming with lists and upper bounds.
//!
//! After each item the list holds the undominated (weight, profit) pairs over the items so far. A
//! state is dropped when the LP bound over the items still to come cannot beat the incumbent. O(nc)
//! at worst.
//! Source: Kellerer, Pferschy and Pisinger (2004), sections 3.4 and 3.5.
//!
//! Departures: items come by falling efficiency, so one moving pointer gives every state's bound in
//! constant time; and the first incumbent is the greedy packing.

mod narration;

pub use narration::PSEUDOCODE;

use super::presolve::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{Core, Run, Step};
use crate::solvers::toolkit::{Cutoff, PackedTrail, Packing, SortedItems, State, StateList};

pub fn solve(Presolved { items, capacity }: Presolved, run: &mut Run) -> Packing {
    let Ok(sorted) = SortedItems::new(items, run) else {
        return Packing::default();
    };
    let (value, greedy) = sorted.greedy(capacity);
    run.improve(value);
    run.tighten(sorted.dantzig(0, capacity));
    narration::started(&sorted, capacity, value, &greedy, run);
    run.step();
    let mut list = StateList::new(0, 0);
    let mut incumbent = None;
    if enumerate(&sorted, capacity, &mut list, &mut incumbent, run).is_ok() {
        run.prove();
    }
    incumbent.map_or(greedy, |trail| list.chosen(trail).collect())
}

fn enumerate(
    sorted: &SortedItems,
    capacity: Weight,
    list: &mut StateList,
    incumbent: &mut Option<PackedTrail>,
    run: &mut Run,
) -> Step {
    run.phase("merging lists");
    let split = sorted.fitting(0, capacity);
    for (place, item) in sorted.items.iter().enumerate() {
        list.begin(item.id, incumbent, run)?;
        let before = run.best();
        if let Some(state) = list.best_shifted(item.weight, item.profit, capacity)
            && run.improve(state.profit)
        {
            *incumbent = Some(state.trail);
        }
        let next = place + 1;
        let mut cutoff = LpCutoff {
            sorted,
            capacity,
            next,
            end: sorted.fitting(next, capacity),
            incumbent: run.best(),
            bound: run.best(),
        };
        list.merge(item.weight, item.profit, &mut cutoff, run)?;
        run.core(Core {
            first: 0,
            end: next,
            split,
            items: sorted.items.len(),
        });
        if run.is_watched() {
            narration::merged(list, *item, split, before, &cutoff, run);
        }
        run.tighten(cutoff.bound);
        narration::item_ended(list.len(), next, run);
        run.step();
        if list.is_empty() {
            break;
        }
    }
    Ok(())
}

/// Dantzig's bound over the items from `next` on. States come by rising weight, so `end` only
/// falls.
struct LpCutoff<'a> {
    sorted: &'a SortedItems,
    capacity: Weight,
    next: usize,
    end: usize,
    incumbent: Profit,
    bound: Profit,
}

impl Cutoff for LpCutoff<'_> {
    #[inline]
    fn keeps(&mut self, state: &State) -> bool {
        let room = self.capacity - state.weight;
        if room < 0 {
            return false;
        }
        if self.sorted.weight(self.next..self.end) > room {
            self.end -= 1;
            if self.sorted.weight(self.next..self.end) > room {
                self.end = self.sorted.fitting(self.next, room);
            }
        }
        let bound = state.profit + self.sorted.dantzig_at(self.next..self.end, room);
        self.bound = self.bound.max(bound);
        bound > self.incumbent
    }
}
