//! Kolesar's algorithm: best first, branching on the most efficient free item.
//!
//! Source: Kolesar (1967), as in Moeini, Schermer and Wendt (2024), section 3.1.

use super::narration;
use super::{BestFirstSearch, Relaxed};
use crate::progress::{Run, Step};
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::Packing;

pub use narration::KOLESAR as PSEUDOCODE;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    super::solve(knapsack, false, branch, run)
}

fn branch(search: &mut BestFirstSearch, relaxed: Relaxed, run: &mut Run) -> Step {
    let Some(place) = search.node.free().next() else {
        return Ok(());
    };
    narration::branch_on_first(run, search, place, relaxed);
    search.branch_on(place, run)
}
