//! Algorithms that solve a core of fixed size first, and use its value to reduce the rest.

pub mod balas_zemel;
mod core_problem;
pub mod mt2;
mod reduction;
mod window;

pub use core_problem::CoreProblem;
pub use reduction::{Reduction, Test};
pub use window::Window;

use super::presolve::Presolved;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Packing;

/// Runs an exact algorithm's `steps`, which keep the best packing in their second argument.
pub fn follow(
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
