//! The default unbounded solver, after the hybrid of Poirriez, Yanev and Andonov (2009).
//!
//! A short run of mtu2 ends the easy instances and gives the others a good incumbent. Then eduk keeps only
//! the types and partial solutions whose LP bound beats it. Once it has done as much work as a table over the
//! capacity takes to set up, its states are dense enough for the step-off to be faster.

use super::presolve::Presolved;
use super::{eduk, mtu2, step_off};
use crate::progress::{Run, Step, Work};

pub fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
    let effort = if run.settings.eager {
        0
    } else {
        10 * presolved.types.len() as Work + 20_000
    };
    if run
        .scratch(|run| run.capped(effort, |run| mtu2::solve(presolved, run)))
        .is_ok()
    {
        return Ok(());
    }
    run.spend(1)?;
    run.milestone("hand-over", |_| {
        "The tree is too large, so dynamic programming takes over.".into()
    });
    let affordable = step_off::bytes(presolved) <= run.memory_left() / 2;
    let effort = if run.settings.eager {
        4
    } else {
        1_000 + presolved.capacity as Work / 16
    };
    let sparse = |run: &mut Run| eduk::solve_with_bounds(presolved, run);

    if run
        .scratch(|run| run.capped(if affordable { effort } else { Work::MAX }, sparse))
        .is_ok()
    {
        return Ok(());
    }
    run.spend(1)?;
    step_off::solve(presolved, run)
}
