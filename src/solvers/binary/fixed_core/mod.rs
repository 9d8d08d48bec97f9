//! Algorithms that solve a core of fixed size first, and use its value to reduce the rest.

pub mod balas_zemel;
mod core_problem;
pub mod mt2;
mod narration;
mod reduction;
#[cfg(test)]
mod tests;
mod window;

pub use core_problem::CoreProblem;
pub use reduction::{Reduction, Test};
pub use window::Window;

use super::presolve::Presolved;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Packing;
use crate::solvers::toolkit::thresholds;

thresholds! {
    struct Thresholds {
        /// Balas and Zemel's core size.
        core_size: usize = 50, lowered 4;
        /// Below this many items, MT2's core is the whole instance.
        whole_core_below: usize = 100, lowered 0;
    }
}

/// Runs an exact algorithm's `steps`, which keep the best packing in their second argument.
pub fn prove_by(
    knapsack: Presolved,
    run: &mut Run,
    steps: fn(Presolved, &mut Packing, &mut Run) -> Step,
) -> Packing {
    let mut best = Packing::default();
    if steps(knapsack, &mut best, run).is_ok() {
        run.prove();
    }
    best
}
