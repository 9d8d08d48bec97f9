//! Müller-Merbach's cascading tree: best first, branching on a whole heuristic solution at once.
//!
//! The selected node is filled greedily. If that packs the free items i1 … ir, the k-th child packs
//! i1 … i(k-1) and leaves out ik. What remains, all r packed, is the heuristic solution itself.
//! Every node leaves out the items that are heavier than its room.
//! Source: Müller-Merbach (1978), as in Moeini, Schermer and Wendt (2024), algorithm 1.
//!
//! Departure: a child is bounded when it is made, so an integer LP solution counts at once.

use super::{BestFirstSearch, Decision, Relaxed, narration};
use crate::progress::{Run, Step};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::Packing;

pub use narration::CASCADING_TREE as PSEUDOCODE;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    super::solve(knapsack, true, branch, run)
}

fn branch(search: &mut BestFirstSearch, relaxed: Relaxed, run: &mut Run) -> Step {
    let heuristic: Vec<usize> = search.node.greedy().collect();
    narration::cascade_begins(run, search, relaxed);
    let before = run.best();
    search.offer(&heuristic, run);
    narration::cascade(run, &search.node, relaxed.bound, &heuristic, before);
    run.step();
    for place in heuristic {
        search.child_with(Decision::leave(place), run)?;
        search.node.push(Decision::pack(place), run)?;
    }
    Ok(())
}
