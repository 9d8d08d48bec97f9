//! Müller-Merbach's cascading tree: best first, branching on a whole heuristic solution at once.
//!
//! The selected node is filled greedily. If that packs the free items i1 … ir, the k-th child packs
//! i1 … i(k-1) and leaves out ik. What remains, all r packed, is the heuristic solution itself.
//! Every node leaves out the items that are heavier than its room.
//! Source: Müller-Merbach (1978), as in Moeini, Schermer and Wendt (2024), algorithm 1.
//!
//! Departure: a child is bounded when it is made, so an integer LP solution counts at once.

use super::{Decision, Relaxed, Tree};
use crate::model::Profit;
use crate::model::text::counted;
use crate::progress::{Run, Step};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::Packing;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    super::solve(knapsack, true, branch, run)
}

fn branch(tree: &mut Tree, relaxed: Relaxed, run: &mut Run) -> Step {
    let heuristic: Vec<usize> = tree.node.greedy().collect();
    run.milestone("cascade", |say| {
        let added = heuristic.iter().map(|&place| tree.node.item(place));
        let value: Profit = tree.node.packed().chain(added).map(|item| item.profit).sum();
        format!(
            "At the node of bound {}, greedy adds {} and reaches {}. Each child leaves out one and keeps those before.",
            say.value(relaxed.bound),
            counted(heuristic.len(), "item"),
            say.value(value)
        )
    });
    tree.offer(&heuristic, run);
    run.step();
    for place in heuristic {
        tree.child_with(Decision::leave(place), run)?;
        tree.node.push(Decision::pack(place), run)?;
    }
    Ok(())
}
