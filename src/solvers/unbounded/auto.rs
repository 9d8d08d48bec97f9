//! The default unbounded solver, after the hybrid of Poirriez, Yanev and Andonov (2009).
//!
//! A short run of mtu2 ends the easy instances and gives the others a good incumbent. Then a sparse
//! step-off keeps only the types and partial solutions whose LP bound beats it. Once it has done as much
//! work as a table over the capacity takes to set up, its states are dense enough for the table
//! to be faster.

use super::narration;
use super::presolve::Presolved;
use super::{Thresholds, mtu2, sparse_step_off, step_off};
use crate::progress::{Run, Step, Work};
use crate::solvers::toolkit::Pseudocode;

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("presolve", "z = copies of the most efficient type b"),
    ("*", "try mtu2 (or, if a weight < 0, bounded auto)"),
    ("hand-over", "if its tree grows too large, list packings:"),
    (
        "sparse-cut sparse-sort",
        "  drop the types whose LP bound is <= z",
    ),
    (
        "sparse-critical sparse-critical-better sparse-dominated sparse-useless sparse-periodic",
        "  extend only the packings that can beat z",
    ),
    (
        "step-off-start",
        "if that takes long, fill a table instead:",
    ),
    ("step-off-extend", "  step off from each weight up to c / 2"),
    (
        "step-off-join",
        "  join the best two entries that fit together",
    ),
    (
        "step-off-pass",
        "  lower the bound; repeat, with a lower target",
    ),
    ("end", "return the best solution"),
]);

pub fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
    let thresholds = Thresholds::of(run);
    let effort =
        thresholds.tree_work + thresholds.tree_work_per_type * presolved.types.len() as Work;
    if run
        .scratch(|run| run.capped(effort, |run| mtu2::solve(presolved, run)))
        .is_ok()
    {
        return Ok(());
    }
    run.spend(1)?;
    narration::hand_over(run, effort);
    run.step();
    let affordable = step_off::bytes(presolved) <= run.memory_left() / 2;
    let effort = thresholds.sparse_work + presolved.capacity as Work / thresholds.capacity_per_work;
    let sparse = |run: &mut Run| sparse_step_off::solve(presolved, run);

    if run
        .scratch(|run| run.capped(if affordable { effort } else { Work::MAX }, sparse))
        .is_ok()
    {
        return Ok(());
    }
    run.spend(1)?;
    step_off::solve(presolved, run)
}
