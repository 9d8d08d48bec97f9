//! Kolesar's algorithm: best first, branching on the most efficient free item.
//!
//! Source: Kolesar (1967), as in Moeini, Schermer and Wendt (2024), section 3.1.

use super::{Relaxed, Tree};
use crate::progress::{Run, Step};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::Packing;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    super::solve(knapsack, false, branch, run)
}

fn branch(tree: &mut Tree, relaxed: Relaxed, run: &mut Run) -> Step {
    let Some(place) = tree.node.free().next() else {
        return Ok(());
    };
    run.note(|say| {
        let (bound, item) = (say.value(relaxed.bound), tree.node.item(place).number());
        format!("The highest bound is {bound}. That node branches on item {item}, its most efficient free one.")
    });
    tree.branch_on(place, run)
}
