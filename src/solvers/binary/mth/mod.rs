//! MTH: branch and bound with bounds on the number of items, for the instances that defeat MT2.
//!
//! The root runs MT2's steps with limits on MT1, which settles easy instances. The tree
//! (`search.rs`) then adds "at most K items" or "at least k items" to each node's LP and relaxes it
//! in a Lagrangian way (`multiplier.rs`). It follows the relaxed solution first, drops dominated
//! nodes (`dominance.rs`) and reads the last items from a table (`tail.rs`). O(n) for each
//! multiplier tried, O(2^n) nodes at worst.
//! Source: Martello and Toth (1997).
//!
//! Departures:
//! - Where the core is the whole instance, step 6's bound is also computed before step 2.
//! - An iteration of MT1 is taken to be a backtrack. As in the paper's tables, MT1's nodes are not
//!   counted.
//! - A child that inherits its parent's bound is no node of its own, and is not tested for
//!   dominance.
//! - Multipliers are fixed-point numbers, and each critical item comes from partitioning, not
//!   sorting.
//! - The paper gives no size for the table. It is built once the tree has done as much work as that
//!   takes.
//! - The enumerative bound is given up after a fixed number of nodes.

mod counts;
mod dominance;
mod multiplier;
mod narration;
mod search;
mod tail;

use super::fixed_core::{self, CoreProblem, Reduction, Test, Window, mt2};
use super::mt1;
use super::presolve::Presolved;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Packing, thresholds};

pub use narration::PSEUDOCODE;

thresholds! {
    struct Thresholds {
        /// MT1's iterations on the core, and on an instance that resists reduction.
        few_iterations: usize = 2_000, lowered 0;
        /// MT1's iterations on an instance that reduces well.
        many_iterations: usize = 100_000, lowered 0;
        /// The nodes that the enumerative bound may take.
        proof_nodes: usize = 32_000, lowered 32_000;
        /// The most cells in the table of the last items.
        table_cells: usize = 1 << 22, lowered 64;
        /// That table is built after a unit of work for so many of its cells.
        cells_per_work: usize = 8, lowered usize::MAX;
    }
}

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    fixed_core::prove_by(knapsack, run, steps)
}

fn steps(knapsack: Presolved, best: &mut Packing, run: &mut Run) -> Step {
    let (count, capacity) = (knapsack.items.len(), knapsack.capacity);
    let thresholds = Thresholds::of(run);
    // Steps 1 to 3: MT2's attempt with a core.
    let core = CoreProblem::find(knapsack, mt2::core_size(count, 2, run), best, run)?;
    if core.is_whole() {
        run.scratch(|run| core.window.search(best, run, search::bound_root))?;
    }
    core.begin_solving(run);
    if attempt(&core.window, thresholds.few_iterations, best, run)?
        && run
            .scratch(|run| mt2::try_to_prove(&core, thresholds.proof_nodes, best, run))?
            .is_none()
    {
        return Ok(());
    }
    // Steps 4 and 5: sort, reduce, and give MT1 a limit that suits the difficulty.
    let whole = Window::whole(core.into_items(), capacity, run)?;
    let mut reduced = Reduction::improving(&whole, [], Test::MartelloToth, best, run)?.sort(run)?;
    let (before, is_hard) = (run.best(), 5 * reduced.len() >= count);
    run.phase("solving the rest");
    if attempt(
        &reduced,
        if is_hard {
            thresholds.few_iterations
        } else {
            thresholds.many_iterations
        },
        best,
        run,
    )? {
        return Ok(());
    }
    // Step 6.
    if run.best() > before {
        reduced = Reduction::new(&reduced, [], Test::MartelloToth, run)?.sort(run)?;
    }
    reduced.search(best, run, search::search)
}

/// Runs MT1 within a limit, and returns whether it has finished.
fn attempt(window: &Window, iterations: usize, best: &mut Packing, run: &mut Run) -> Step<bool> {
    let finished = run.closed()
        || window.search(best, run, |path, run| {
            path.hide_nodes();
            mt1::search(path, iterations, run)
        })?;
    if !finished {
        narration::gave_up(run, window.len(), iterations);
    }
    Ok(finished)
}
