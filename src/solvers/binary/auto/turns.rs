//! One turn of each method of the portfolio. A method that might not fit in memory skips its turn,
//! and the run goes on.

use super::cardinality::Cases;
use super::lagrangian::{Found, Lagrangian};
use super::two_lists::{self, Plan};
use super::window::Window;
use super::{Thresholds, four_lists, narration};
use crate::progress::{NO_VALUE, Run, Step, Work};
use crate::solvers::binary::core_search::CoreSearch;
use crate::solvers::binary::presolve::Presolved;
use crate::solvers::toolkit::State;
use crate::solvers::toolkit::ordering::copied;

/// Four lists get this many times the effort of each other method.
const FOUR_LISTS_SHARE: Work = 128;

/// Two lists under the LP's multipliers.
pub fn pair_lists(
    free: &Lagrangian,
    effort: Work,
    pairing: bool,
    found: &mut Found,
    run: &mut Run,
) -> Step<bool> {
    two_lists::search(
        free,
        Plan {
            effort,
            elsewhere: NO_VALUE,
            pairing,
        },
        found,
        run,
    )
}

/// Two lists over a sample of as many items as the effort can enumerate.
pub fn seek_fill(free: &Lagrangian, effort: Work, found: &mut Found, run: &mut Run) -> Step {
    // At one efficiency no other method is likelier to succeed.
    let effort = if free.lattice.is_line() {
        effort.saturating_mul(2)
    } else {
        effort
    };
    let count = 2 * (effort / 8).max(2).ilog2() as usize;
    if count < free.items.len() {
        two_lists::fill(free, count, effort.saturating_mul(2), found, run)?;
        if run.closed() {
            narration::exact_fill_found(count, run);
        }
    }
    Ok(())
}

/// Bounds by the number of items, and searches under those multipliers. Returns whether that is
/// worth repeating, which it is if they halve the gap that the LP leaves.
pub fn count_items(
    free: &Lagrangian,
    effort: Work,
    found: &mut Found,
    run: &mut Run,
) -> Step<bool> {
    run.scratch(|run| {
        if free.can_be_copied(run)
            && let Some(mut cases) = Cases::new(free, run)?
            && (Thresholds::of(run).always_count || cases.cut_more_than(free, run)?)
        {
            cases.search(effort, found, run)?;
            return Ok(run.bound() - run.best() <= (free.bound_after(0) - run.best()) / 2);
        }
        Ok(false)
    })
}

/// The table over a window, if it costs no more than `affordable`.
pub fn fill_table(free: &Lagrangian, affordable: Work, found: &mut Found, run: &mut Run) -> Step {
    run.scratch(|run| {
        if free.can_be_copied(run)
            && Window::least_cost(free) <= affordable
            && let Some(window) = Window::plan(free, run)?
            && window.cost() <= affordable
            && window.bytes() <= run.memory_left() / 2
        {
            window.solve(free, found, run)?;
        }
        Ok(())
    })
}

/// Four lists, where only packings very near the capacity can win.
pub fn match_sums(free: &Lagrangian, effort: Work, found: &mut Found, run: &mut Run) -> Step {
    if !four_lists::suit(free, run)? {
        return Ok(());
    }
    run.scratch(|run| four_lists::search(free, effort.saturating_mul(FOUR_LISTS_SHARE), found, run))
}

/// Minknap's list, whose bound knows how far a state is from the capacity.
pub fn expand_core(free: &Lagrangian, effort: Work, found: &mut Found, run: &mut Run) -> Step {
    // At one efficiency its bound cuts nothing.
    if !free.can_be_copied(run) || free.lattice.is_line() {
        return Ok(());
    }
    run.scratch(|run| {
        let (before, give_up_at) = (run.best(), run.work().saturating_add(effort));
        let knapsack = Presolved {
            items: copied(&free.items, run)?,
            capacity: free.capacity,
        };
        let mut search = CoreSearch::within(knapsack, free.frame, run)?;
        let mut expand = |run: &mut Run| {
            let bytes =
                |search: &CoreSearch| ((search.list.len() + 64) * size_of::<State>()) as u64;
            while run.work() < give_up_at
                && bytes(&search) < run.memory_left() / 8
                && search.expand(run)?
            {}
            if run.closed() {
                Ok(())
            } else {
                search.pair_with_outside(run)
            }
        };
        let result = expand(run);
        if run.best() > before {
            *found = Some(search.packing());
        }
        result
    })
}
