//! Any mix of linear rules: sums with limits, requirements, conflicts, copies and pins.
//!
//! [`presolve`] makes a [`Program`] of the instance. `auto` hands that to a more specific solver if one fits
//! (`special_case.rs`). `general` is branch and cut (`search.rs`): propagation in integers, an LP that holds only the
//! rows that have been violated, lifted covers and cliques, reduced-cost fixing, reliability branching, diving,
//! neighbourhood search and tabu search. The LP only proposes multipliers; every bound and every contradiction is worked
//! out from them in integers.
//!
//! The time is exponential at worst. The memory is that of a tableau for each level of one path, and a capped pool.
//!
//! Another problem's solver can call [`solve`], or [`presolve`] and then [`search`] with an [`Incumbent`] of its own.

mod auto;
mod branching;
pub mod cover_cuts;
mod cuts;
mod domain;
pub mod greedy;
mod heuristics;
mod incumbent;
mod local_search;
mod narration;
mod node;
mod pool;
mod presolve;
mod program;
mod rounding;
mod search;
mod special_case;
#[cfg(test)]
pub mod tests;
mod tree;
mod workers;

pub use self::auto::solve as auto;
pub use self::incumbent::Incumbent;
pub use self::narration::{AUTO_PSEUDOCODE, PSEUDOCODE};
pub use self::presolve::presolve;
pub use self::program::Program;
pub use self::search::search;
use super::toolkit::thresholds;
use super::{Answer, SolveError};
use crate::model::{Instance, Problem};
use crate::progress::{Run, Work};

thresholds! {
    struct Thresholds {
        /// From this many variables on, the search has heuristics beside the dive, presolves again, and counts items.
        many_variables: usize = 24, lowered 3;
        /// From this many links on, the root is first solved and rounded without them.
        many_links: usize = 1_000, lowered 3;
        /// The most bytes of open nodes in the pool.
        pool_bytes: u64 = 32 << 20, lowered 600;
        /// No threads are started for less work than this.
        work_alone: Work = 500_000, lowered 0;
        /// Unlimited copies get no trial search if theory limits them to this many.
        few_copies: f64 = 1e4, lowered 0.0;
        /// The most cuts that `cover-cuts` adds before its tree.
        most_cuts: usize = 50, lowered 2;
    }
}

/// Whether `general` takes the instances of a problem.
pub fn takes(problem: Problem) -> bool {
    problem.is_linear()
}

/// Presolves and searches an instance of a problem that it [`takes`]. It obeys pins.
pub fn solve(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    Ok(presolve(instance, run)?
        .map(|program| solve_presolved(&program, run))
        .unwrap_or_default())
}

/// Searches a program until it is solved or a limit stops the run.
pub fn solve_presolved(program: &Program, run: &mut Run) -> Answer {
    let incumbent = Incumbent::new();
    // Taking no more than is settled is often feasible, and gives a run that is stopped early a solution.
    incumbent.offer(program, &vec![0; program.len()], run);
    if !run.closed() {
        let _stopped = search(program, &incumbent, run);
    }
    incumbent.answer()
}
