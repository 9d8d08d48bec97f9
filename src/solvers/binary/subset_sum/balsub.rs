//! Balsub: balanced dynamic programming for subset sum, in O(n wmax) time whatever the capacity.
//!
//! Source: Pisinger (1999), as in Kellerer, Pferschy and Pisinger (2004), figure 4.4.
//!
//! Departures: it stops at an exact fill, and it logs changes in place of parent pointers.

use crate::progress::Run;
use crate::solvers::binary::balancing::balance;
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::Packing;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let (split, mut best) = super::start(&knapsack, run);
    if !run.closed() {
        // A weight has only one profit.
        let _stopped = balance(&knapsack.items, split, knapsack.capacity, 1, &mut best, run);
    }
    best
}
