//! Horowitz and Sahni's depth-first branch and bound.
//!
//! A forward move packs the longest run of next items that fits, and leaves out the one after it. A
//! backtrack takes out the last item packed. Dantzig's bound is tested before each forward move.
//! O(2^n) nodes at worst, in O(n) space.
//! Source: Horowitz and Sahni (1974); Kellerer, Pferschy and Pisinger (2004), section 5.1.4.
//!
//! Departures: the book's figure 5.1 shows the framework with the weaker bound U0. The search also
//! ends once no open node's bound is above the incumbent.

use super::depth_first::{Path, narration, search_depth_first};
use super::presolve::Presolved;
use crate::progress::{Fate, Run, Step};
use crate::solvers::toolkit::Packing;

pub use narration::HOROWITZ_SAHNI as PSEUDOCODE;

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    search_depth_first(knapsack, run, search)
}

pub fn search(path: &mut Path, run: &mut Run) -> Step {
    let sorted = path.sorted;
    loop {
        let split = sorted.fitting(path.next, path.room);
        let bound = path.profit + sorted.dantzig_at(path.next..split, path.room);
        if bound > run.best() && path.next < sorted.items.len() {
            path.visit(bound, Fate::Branched, &narration::dantzig, run)?;
            path.advance(split, bound, run)?;
            continue;
        }
        let fate = path.record(split..split, run)?;
        path.visit(bound, fate, &narration::dantzig, run)?;
        if path.backtrack(run)?.is_none() {
            return Ok(());
        }
    }
}
