//! Greenberg and Hegerich's algorithm: best first, branching on the item that the LP packs in part.
//!
//! Source: Greenberg and Hegerich (1970), as in Moeini, Schermer and Wendt (2024), section 3.1.

use super::{Relaxed, Tree};
use crate::progress::{Run, Step};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::Packing;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    super::solve(knapsack, false, branch, run)
}

fn branch(tree: &mut Tree, relaxed: Relaxed, run: &mut Run) -> Step {
    let Some(place) = relaxed.fractional else {
        return Ok(());
    };
    run.note(|say| {
        let item = tree.node.item(place).number();
        format!(
            "The node of bound {} packs a fraction of item {item}, and branches on it.",
            say.value(relaxed.bound)
        )
    });
    tree.branch_on(place, run)
}
