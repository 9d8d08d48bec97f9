//! MT2: solve a core of √n items by MT1, and try to prove that the other items do not matter.
//!
//! The proof is the enumerative bound over the core, or else a reduction by U2 that fixes every
//! item outside it. Failing both, MT1 solves what the reduction leaves. Close to linear time on
//! easy instances, O(2^n) at worst.
//! Source: Martello and Toth (1988), as in Kellerer, Pferschy and Pisinger (2004), figure 5.10.
//!
//! Departures: the enumerative bound is tested in a pass of its own over the core, not within MT1.
//! The items outside the core are not sorted. So a flip's split solution, which may raise the lower bound
//! before the reduction, changes only core items, and beyond the core its bound goes on at the nearest
//! item's efficiency.

use super::narration;
use super::{CoreProblem, Reduction, Test, Thresholds};
use crate::progress::{Run, Step};
use crate::solvers::binary::mt1;
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::Packing;

pub use narration::MT2 as PSEUDOCODE;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    super::prove_by(knapsack, run, steps)
}

/// The size of a core of `factor` times √n items.
pub fn core_size(items: usize, factor: usize, run: &Run) -> usize {
    if items < Thresholds::of(run).whole_core_below {
        items
    } else {
        factor * items.isqrt()
    }
}

fn steps(knapsack: Presolved, best: &mut Packing, run: &mut Run) -> Step {
    let size = core_size(knapsack.items.len(), 1, run);
    let core = CoreProblem::find(knapsack, size, best, run)?;
    core.begin_solving(run);
    core.window
        .search(best, run, |path, run| mt1::search(path, usize::MAX, run))?;
    let Some(reduction) = try_to_prove(&core, usize::MAX, best, run)? else {
        return Ok(());
    };
    let rest = reduction.sort(run)?;
    run.phase("solving the rest");
    rest.search(best, run, |path, run| mt1::search(path, usize::MAX, run))
        .map(drop)
}

/// Steps 2 and 3, once the core is solved: none if the best solution is optimal. The bound may take this
/// many nodes.
pub fn try_to_prove(
    core: &CoreProblem,
    nodes: usize,
    best: &mut Packing,
    run: &mut Run,
) -> Step<Option<Reduction>> {
    if core.is_whole() || run.closed() || core.bound_is_met(nodes, run)? {
        narration::bound_met(run, core);
        return Ok(None);
    }
    narration::bound_not_met(run);
    let reduction =
        Reduction::improving(&core.window, core.outside(), Test::MartelloToth, best, run)?;
    if run.closed() {
        return Ok(None);
    }
    if reduction.free_outside == 0 {
        narration::outside_fixed(run);
        return Ok(None);
    }
    Ok(Some(reduction))
}
