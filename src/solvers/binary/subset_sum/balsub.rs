//! Balsub: balanced dynamic programming for subset sum, in O(n wmax) time whatever the capacity.
//!
//! Source: Pisinger (1999), as in Kellerer, Pferschy and Pisinger (2004), figure 4.4.
//!
//! Departures: it stops at an exact fill, and it logs changes in place of parent pointers.

use crate::progress::Run;
use crate::solvers::binary::balancing::balance;
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::{Packing, Pseudocode};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("start *", "pack items 1 to s - 1; that weight gets a = s"),
    ("stage", "for each item t from s on, until c is reached:"),
    ("add", "  add t to each packing that fits; a stays"),
    (
        "remove",
        "  over c, take out each untried j < a; then a = j",
    ),
    ("recover", "trace the heaviest that fits back to the start"),
    ("end", "return it"),
]);

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let (split, mut best) = super::start(&knapsack, run);
    if !run.closed() {
        // A weight has only one profit.
        let _stopped = balance(&knapsack.items, split, knapsack.capacity, 1, &mut best, run);
    }
    best
}
