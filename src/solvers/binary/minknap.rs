//! Minknap: dynamic programming over a core that grows from the split item.
//!
//! The list starts from the split solution. In turn one more item may be added on the right and one
//! taken out on the left. Items are sorted and reduced only when the core reaches them, an item
//! enters only if the enumerative bound lets it, and a state stays only while its bound U0 beats
//! the incumbent. O(nc) at worst; on easy instances the linear-time search for the split item
//! dominates.
//! Source: Pisinger (1997), as in Kellerer, Pferschy and Pisinger (2004), figures 5.9 and 5.12.
//!
//! Departures: the solution vector comes from a shared history of decisions (see
//! `toolkit::PackedHistory`), not from solving again; and a postponed interval is partitioned
//! further rather than sorted whole.

use super::core_search::CoreSearch;
use super::presolve::Presolved;
use crate::progress::Run;
use crate::solvers::toolkit::{Packing, Pseudocode};

pub const PSEUDOCODE: Pseudocode = Pseudocode(&[
    ("presolve split", "L = {the split solution}; z = its value"),
    ("fix", "fix each item whose flip has an LP bound <= z"),
    ("skip", "next j, right or left; skip it if hopeless"),
    ("enter", "copy each state of L with j flipped; update z"),
    (
        "dominated",
        "  drop a state if a lighter one is worth as much",
    ),
    ("cut", "  drop it if U0, at the next rates, is <= z"),
    ("kept", "  else keep it in L"),
    ("bound", "while some U0 > z, go to 2"),
    ("exhausted end", "z is optimal"),
]);

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    CoreSearch::solve(knapsack, run, |search, run| {
        while search.expand(run)? {}
        Ok(())
    })
}
