//! The default multiple knapsack solver.
//!
//! Splitting the merged knapsack's items ends most instances with many items per knapsack.
//! Otherwise five methods take turns, with an effort that doubles: mulknap's tree; a local search; a
//! search over fillings with Lagrangian bounds; packing the merged knapsack's best selections; and,
//! once those have not been enough, branch and price, which then gets most of the work.

use super::assignment::AssignmentTree;
use super::cover::Cover;
use super::filling::Filler;
use super::lagrangian::Lagrangian;
use super::lp::BranchAndPrice;
use super::patterns::Pool;
use super::presolved::{Presolved, merged};
use super::selections::Selections;
use super::{Thresholds, explanations, greedy, in_order, mulknap, narration, presolve, repacking};
use crate::model::{Instance, Profit};
use crate::progress::{Run, Step, Work};
use crate::solvers::toolkit::{Item, SortedItems};
use crate::solvers::{Answer, SolveError};

/// The other methods' turns, as multiples of the tree's.
const REPACKING_SHARE: Work = 4;
const SELECTION_SHARE: Work = 16;

pub fn enter(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    let filled = in_order::fill(instance, run);
    let searched = if run.closed() {
        None
    } else {
        presolve::enter(instance, run, solve)?.solution
    };
    Ok(searched.or(filled).map(Answer::from).unwrap_or_default())
}

fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
    run.phase("splitting");
    let (mut tree, mut filler) = (
        AssignmentTree::new(std::mem::take(&mut presolved.items), presolved),
        Filler::default(),
    );
    let thresholds = Thresholds::of(run);
    if tree.rooms.len() >= thresholds.many_knapsacks {
        greedy::best_fit_decreasing(&mut tree.free, presolved, run)?;
    }
    let bound = mulknap::bound_and_split(&tree, &tree.rooms, &mut filler, presolved, run)?;
    explanations::root(run, bound);
    run.step();
    if run.closed() {
        return Ok(());
    }
    mulknap::reduce(&mut tree, merged(&presolved.capacities), run)?;
    run.claim::<Item>(4 * tree.free.len())?;
    let rooms = mulknap::tightened(&tree, &mut filler, presolved.heaviest, run)?;
    let (sorted, mut lagrangian, mut reach) = (SortedItems::new(tree.free.clone(), run)?, None, 1);
    let (mut priced, mut overrun): (_, Work) = (None, 0);
    let mut effort = thresholds.first_effort;
    while !run.closed() {
        let until = run.work() + effort;
        while run.work() < until {
            if !mulknap::advance(&mut tree, &mut filler, presolved, run)? {
                return Ok(());
            }
        }
        take_turn(REPACKING_SHARE * effort, run, |run| {
            repacking::local_search(&sorted.items, &mut filler, presolved, run)
        })?;
        let cells = Lagrangian::cells(sorted.items.len(), presolved, run) as u64;
        let due = cells <= effort.saturating_mul(thresholds.cells_per_effort);
        if lagrangian.is_none() && due && 32 * cells <= run.memory_left() && !run.closed() {
            lagrangian = Some(Lagrangian::new(sorted.items.clone(), presolved, run)?);
            narration::lagrangian_bound(run);
        }
        if let Some(lagrangian) = &lagrangian {
            let share = effort * thresholds.pattern_share;
            take_turn(share, run, |run| {
                search_patterns(lagrangian, &mut reach, share, presolved, run)
            })?;
        }
        let selections = Selections {
            sorted: &sorted,
            rooms: &rooms,
            lagrangian: lagrangian.as_ref(),
            patience: SELECTION_SHARE * effort / 4,
        };
        take_turn(SELECTION_SHARE * effort, run, |run| {
            selections.search(presolved, run)
        })?;
        // The first LP takes about the cube of its rows in work, and is not cut short; later turns make up for that.
        let rows = (sorted.items.len() + rooms.len()) as Work;
        let is_due = run.work()
            >= thresholds
                .work_before_lp
                .max(rows.saturating_pow(3) / thresholds.lp_haste);
        if priced.is_none()
            && is_due
            && !run.closed()
            && BranchAndPrice::takes(&sorted.items, &rooms, run)
        {
            priced = Some(BranchAndPrice::new(&sorted.items, &rooms, run)?);
        }
        if let Some(search) = &mut priced {
            // Once only dives are left, the proof is up to the other methods.
            let share = thresholds.lp_share / if search.has_nodes(run) { 1 } else { 2 };
            let until = (run.work() + share * effort).saturating_sub(overrun);
            overrun = overrun.saturating_sub(share * effort);
            let start = run.work();
            while !run.closed() && run.work() < until && search.advance(presolved, run)? {}
            overrun += run.work().saturating_sub(until.max(start));
        }
        effort = (2 * effort).min(1 << 50);
    }
    Ok(())
}

/// Fails only if the run is stopped, not if the method runs out of its effort.
fn take_turn(effort: Work, run: &mut Run, method: impl FnOnce(&mut Run) -> Step) -> Step {
    if run.closed() || run.capped(effort, method).is_ok() {
        Ok(())
    } else {
        run.spend(1)
    }
}

/// Looks for loadings within `reach` of the bound, and reaches further each time that there is
/// none.
fn search_patterns(
    lagrangian: &Lagrangian,
    reach: &mut Profit,
    effort: Work,
    presolved: &mut Presolved,
    run: &mut Run,
) -> Step {
    while !run.closed() {
        run.phase("searching fillings");
        let target = run.best().max(run.bound() - *reach);
        // A pattern takes about 64 bytes, and 16 more at each level of the search.
        let most = (effort / 100)
            .min(run.memory_left() / (128 + 32 * presolved.capacities.len() as u64))
            as usize;
        let searched = run.scratch(|run| {
            let Some(pool) = Pool::above(target, most, lagrangian, presolved, run)? else {
                return Ok(None);
            };
            Cover {
                pool: &pool,
                lagrangian,
                target,
            }
            .search(presolved, run)
            .map(|()| Some(pool.patterns.len()))
        })?;
        let Some(patterns) = searched else { break };
        *reach = reach.saturating_add(*reach / 2 + 1).min(run.bound());
        run.tighten(target);
        narration::patterns_searched(run, patterns);
        run.step();
    }
    Ok(())
}
