//! Balas and Zemel's algorithm, which introduced the core.
//!
//! It finds 50 items around the split item without sorting, and solves that core only
//! approximately. If the result does not meet Dantzig's bound, the reductions of Dembo and Hammer
//! and of Ingargiola and Korsh follow, and then branch and bound on what is left. Close to linear
//! time on easy instances, O(2^n) at worst.
//! Source: Balas and Zemel (1980), as in Kellerer, Pferschy and Pisinger (2004), section 5.4.2.
//!
//! Departures: the book names no subprocedures. The core's heuristic here flips each item in turn
//! and packs the others greedily, and the last enumeration is Horowitz and Sahni's.

use super::{CoreProblem, Reduction, Test, Thresholds, Window, narration};
use crate::model::Profit;
use crate::progress::{Run, Say, Step};
use crate::solvers::binary::horowitz_sahni;
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::{Item, Packing, in_order};

pub use narration::BALAS_ZEMEL as PSEUDOCODE;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    super::prove_by(knapsack, run, steps)
}

fn steps(knapsack: Presolved, best: &mut Packing, run: &mut Run) -> Step {
    let core = CoreProblem::find(knapsack, Thresholds::of(run).core_size, best, run)?;
    approximate(&core.window, best, run)?;
    if run.closed() {
        return Ok(());
    }
    let reduced =
        Reduction::new(&core.window, core.outside(), Test::DemboHammer, run)?.sort(run)?;
    let rest = Reduction::improving(&reduced, [], Test::IngargiolaKorsh, best, run)?.sort(run)?;
    run.phase("solving the rest");
    rest.search(best, run, horowitz_sahni::search)
}

/// Flips each core item from its value in the split solution, and packs the others greedily.
fn approximate(core: &Window, best: &mut Packing, run: &mut Run) -> Step {
    run.phase("core heuristic");
    let (items, split) = (&core.sorted.items, core.split());
    for (place, flipped) in items.iter().enumerate() {
        run.spend(items.len())?;
        let order = (place >= split)
            .then_some(flipped)
            .into_iter()
            .chain(items.iter().filter(|item| item.id != flipped.id));
        let chosen: Vec<&Item> = in_order(order, core.capacity).collect();
        let (value, before) = (
            core.profit + chosen.iter().map(|item| item.profit).sum::<Profit>(),
            run.best(),
        );
        let account = |say: &Say| {
            narration::flipped(say, core, (flipped, place >= split), &chosen, value, before)
        };
        if run.improve(value) {
            *best = core.packing_with(chosen.iter().map(|item| item.id));
            run.explain(account);
            run.step();
        } else if run.details(items.len()) {
            run.detail(account);
        }
    }
    Ok(())
}
