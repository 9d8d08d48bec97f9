//! Combo: minknap, with three more techniques that come in as the state list grows.
//!
//! It starts from a core of items that fit together well. Past 1,000 states it rounds the capacity
//! down to the weights' common divisor; past 2,000 it solves a surrogate relaxation with a bound on
//! the number of items; past 10,000 it pairs states with items outside the core. O(nc) at worst.
//! Source: Martello, Pisinger and Toth (1999), as in Kellerer, Pferschy and Pisinger (2004), figure
//! 5.13.
//!
//! Departures:
//! - The initial core's states are cut by the split item's slope while they are enumerated.
//! - Where neither cardinality constraint holds alone, the bound is the greater of the two cases
//!   "at most as many items as the split solution" and "more than that".
//! - The surrogate problem gets a bounded amount of work, and its solution is tested against the
//!   real capacity.
//! - Pairing is repeated whenever the work has doubled.

mod initial_core;
mod narration;
mod surrogate;

pub use narration::PSEUDOCODE;

use super::core_search::CoreSearch;
use super::presolve::Presolved;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Packing, common_divisor, thresholds};

thresholds! {
    /// The list sizes M1, M2 and M3 at which each technique comes in.
    struct Thresholds {
        divisibility: usize = 1_000, lowered 0;
        surrogate: usize = 2_000, lowered 0;
        pairing: usize = 10_000, lowered 0;
    }
}

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    CoreSearch::solve(knapsack, run, escalate)
}

fn escalate(search: &mut CoreSearch, run: &mut Run) -> Step {
    let at = Thresholds::of(run);
    let (mut divided, mut relaxed, mut paired_at_work) = (false, false, 0);
    initial_core::enumerate(search, run)?;
    while search.expand(run)? {
        let states = search.list.len();
        if states > at.divisibility && !std::mem::replace(&mut divided, true) {
            round_capacity(search, run)?;
        }
        if states > at.surrogate && !std::mem::replace(&mut relaxed, true) {
            surrogate::tighten(search, run)?;
        }
        if states > at.pairing && run.work() >= 2 * paired_at_work && !run.closed() {
            pair(search, paired_at_work == 0, run)?;
            paired_at_work = run.work();
        }
    }
    Ok(())
}

fn round_capacity(search: &mut CoreSearch, run: &mut Run) -> Step {
    run.phase("divisibility");
    run.spend(search.items().len())?;
    let divisor = common_divisor(search.items().iter().map(|item| item.weight));
    let unusable = search.capacity % divisor;
    search.capacity -= unusable;
    narration::capacity_rounded(search, divisor, unusable, run);
    run.step();
    Ok(())
}

fn pair(search: &mut CoreSearch, first: bool, run: &mut Run) -> Step {
    run.phase("pairing");
    let before = run.best();
    search.pair_with_outside(run)?;

    narration::paired(search, before, first, run);
    run.step();
    Ok(())
}
