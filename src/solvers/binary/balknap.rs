//! Balknap: balanced dynamic programming over weights and profits.
//!
//! A state's weight is within the heaviest weight of the capacity, and its Dembo and Hammer bound
//! lies between the incumbent and Dantzig's bound. With Γ the gap between those, it takes O(n wmax
//! Γ) time.
//! Source: Pisinger (1999), as in Kellerer, Pferschy and Pisinger (2004), figure 5.8.
//!
//! Departures: it stops when the incumbent meets the bound, and it logs changes in place of parent
//! pointers.

use super::balancing::balance;
use super::presolve::Presolved;
use crate::progress::Run;
use crate::solvers::toolkit::{Packing, find_split, pack_in_order};

pub fn solve(
    Presolved {
        mut items,
        capacity,
    }: Presolved,
    run: &mut Run,
) -> Packing {
    run.phase("finding the split item");
    let Ok(split) = find_split(&mut items, capacity, |_, _| {}, run) else {
        return Packing::default();
    };
    let (value, mut best) = pack_in_order(&items, capacity);
    let bound = split.profit + items[split.place].worth_of(capacity - split.weight);
    run.improve(value);
    run.tighten(bound);
    if !run.closed() {
        let _stopped = balance(&items, split, capacity, bound - value, &mut best, run);
    }
    best
}
