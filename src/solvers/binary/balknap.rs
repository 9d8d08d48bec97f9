//! Balknap: balanced dynamic programming over weights and profits.
//!
//! A state's weight is within the heaviest weight of the capacity, and its Dembo and Hammer bound
//! lies between the incumbent and Dantzig's bound. With Γ the gap between those, it takes O(n wmax
//! Γ) time.
//! Source: Pisinger (1999), as in Kellerer, Pferschy and Pisinger (2004), figure 5.8.
//!
//! Departures: it stops when the incumbent meets the bound, and it logs changes in place of parent
//! pointers.

use super::balancing::{balance, narration};
use super::presolve::Presolved;
use crate::progress::Run;
use crate::solvers::toolkit::{Packing, Pseudocode, find_split, pack_in_order};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("split *", "find the split item s, z by greedy, the bound U"),
    ("start", "the split solution gets the entry a = s"),
    ("stage", "for each item t from s on, while z < U:"),
    ("add", "  add t to each packing that fits; a stays"),
    (
        "remove",
        "  over c, take out each untried j < a; then a = j",
    ),
    ("drop", "  (drop any whose bound is at most the first z)"),
    ("recover", "trace the best that fits back to the start"),
    ("end", "return it"),
]);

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
    narration::split_found(run, &items, split, capacity, [value, bound]);
    run.step();
    if !run.closed() {
        let _stopped = balance(&items, split, capacity, bound - value, &mut best, run);
    }
    best
}
