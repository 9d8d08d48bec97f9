//! The default multiple knapsack solver.
//!
//! Splitting the merged knapsack's items ends most instances with many items per knapsack. Otherwise four methods
//! take turns, with an effort that doubles: mulknap's tree; a local search; packing the merged knapsack's best
//! selections, which suits four to ten items per knapsack; and a search over priced fillings, which suits fewer.

use super::cover::Cover;
use super::filling::Filler;
use super::patterns::Pool;
use super::presolved::{Presolved, merged};
use super::pricing::Pricing;
use super::selections::Selections;
use super::tree::Tree;
use super::{greedy, mulknap, pouring, presolve, repacking};
use crate::model::text::counted;
use crate::model::{Instance, Profit};
use crate::progress::{Run, Step, Work};
use crate::solvers::toolkit::{Item, SortedItems};
use crate::solvers::{Answer, SolveError};

/// From this many knapsacks on, splitting takes long enough for a greedy loading to come first.
const MANY_KNAPSACKS: usize = 200;
/// The work of the tree's first turn.
const FIRST_EFFORT: Work = 10_000;
/// The other methods' turns, as multiples of the tree's.
const REPACKING_SHARE: Work = 4;
const PATTERN_SHARE: Work = 4;
const SELECTION_SHARE: Work = 16;

pub fn enter(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    let poured = pouring::pour(instance, run);
    let searched = if run.closed() {
        None
    } else {
        presolve::enter(instance, run, solve)?.solution
    };
    Ok(searched.or(poured).map(Answer::from).unwrap_or_default())
}

fn solve(presolved: &mut Presolved, run: &mut Run) -> Step {
    run.phase("splitting");
    let (mut tree, mut filler) = (
        Tree::new(std::mem::take(&mut presolved.items), presolved),
        Filler::default(),
    );
    if run.settings.eager || tree.rooms.len() >= MANY_KNAPSACKS {
        greedy::best_fit_decreasing(&mut tree.free, presolved, run)?;
    }
    mulknap::bound_and_split(&tree, &tree.rooms, &mut filler, presolved, run)?;
    run.step();
    if run.closed() {
        return Ok(());
    }
    mulknap::reduce(&mut tree, merged(&presolved.capacities), run)?;
    run.claim::<Item>(4 * tree.free.len())?;
    let rooms = mulknap::tightened(&tree, &mut filler, presolved.heaviest, run)?;
    let (sorted, mut pricing, mut reach) = (SortedItems::new(tree.free.clone(), run)?, None, 1);
    let mut effort = if run.settings.eager { 20 } else { FIRST_EFFORT };
    while !run.closed() {
        let until = run.work() + effort;
        while run.work() < until {
            if !mulknap::advance(&mut tree, &mut filler, presolved, run)? {
                return Ok(());
            }
        }
        take_turn(REPACKING_SHARE * effort, run, |run| {
            repacking::wander(&sorted.items, &mut filler, presolved, run)
        })?;
        let cells = Pricing::cells(sorted.items.len(), presolved, run) as u64;
        let due = cells <= effort || run.settings.eager;
        if pricing.is_none() && due && 32 * cells <= run.memory_left() && !run.closed() {
            pricing = Some(Pricing::new(sorted.items.clone(), presolved, run)?);
            let bound = run.bound();
            run.milestone("prices", |say| {
                format!(
                    "With a price on each item, the bound is {}.",
                    say.value(bound)
                )
            });
        }
        if let Some(pricing) = &pricing {
            let share = effort
                * if run.settings.eager {
                    32
                } else {
                    PATTERN_SHARE
                };
            take_turn(share, run, |run| {
                search_patterns(pricing, &mut reach, share, presolved, run)
            })?;
        }
        let selections = Selections {
            sorted: &sorted,
            rooms: &rooms,
            pricing: pricing.as_ref(),
            patience: SELECTION_SHARE * effort / 4,
        };
        take_turn(SELECTION_SHARE * effort, run, |run| {
            selections.search(presolved, run)
        })?;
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

/// Looks for loadings within `reach` of the bound, and reaches further each time that there is none.
fn search_patterns(
    pricing: &Pricing,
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
            let Some(pool) = Pool::above(target, most, pricing, presolved, run)? else {
                return Ok(None);
            };
            Cover {
                pool: &pool,
                pricing,
                target,
            }
            .search(presolved, run)
            .map(|()| Some(pool.patterns.len()))
        })?;
        let Some(patterns) = searched else { break };
        *reach = reach.saturating_add(*reach / 2 + 1).min(run.bound());
        run.tighten(target);
        let bound = run.bound();
        run.milestone("fillings", |say| {
            format!(
                "A search over {} proves that no loading beats {}.",
                counted(patterns, "filling"),
                say.value(bound)
            )
        });
        run.step();
    }
    Ok(())
}
