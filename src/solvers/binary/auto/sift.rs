//! `auto`'s way in for many items: two sweeps over the instance's own columns leave only the items in doubt.
//!
//! A guess brackets the split item's efficiency. The first sweep collects the items inside the bracket, which
//! gives the split item and a good solution. The second keeps the items that a packing at least as good could
//! flip. If the bracket misses, the instance takes the ordinary gate.

use super::bracket::bracket;
use super::guided_split::{guided_split, totals};
use super::kernel::Kernel;
use super::portfolio::{auto, solve_residual};
use super::priced::{Frame, Loss};
use super::residual::{GREEDY_REACH, Residual};
use super::sieve::{Columns, Line};
use crate::model::text::{counted, grouped};
use crate::model::{Instance, Profit, Solution, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::presolve::{self, Presolved};
use crate::solvers::toolkit::Item;
use crate::solvers::toolkit::ordering::gather;
use crate::solvers::{Answer, SolveError};

/// With fewer items sifting costs more than it saves.
const FEWEST_ITEMS: usize = 16;
/// The items on each side of the split item that the first solution tries to exchange.
const EXCHANGE_REACH: usize = 16;

pub fn enter(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    let columns = Columns {
        profits: instance.profits(),
        weights: instance.weights(),
    };
    let fewest = if run.settings.eager { 2 } else { FEWEST_ITEMS };
    if instance.item_count() >= fewest && instance.capacity() > 0 {
        match run.scratch(|run| solve(columns, instance.capacity(), run)) {
            Ok(Some(x)) => return Ok(Solution::from(x).into()),
            Ok(None) => {}
            Err(_) => {
                run.improve(0);
                run.tighten(columns.profits.iter().map(|&profit| profit.max(0)).sum());
                return Ok(Solution::from(vec![0; instance.item_count()]).into());
            }
        }
    }
    presolve::enter(instance, run, auto)
}

/// As [`presolve::solve`] with `auto`, for a 0-1 problem that another solver holds as columns.
pub fn solve_columns(
    profits: &[Profit],
    weights: &[Weight],
    capacity: Weight,
    run: &mut Run,
) -> Option<Vec<u64>> {
    let sift = |run: &mut Run| {
        solve(Columns { profits, weights }, capacity, run)
            .ok()
            .flatten()
    };
    let sifted = if profits.len() >= FEWEST_ITEMS && capacity > 0 {
        run.scratch(sift)
    } else {
        None
    };
    sifted.or_else(|| presolve::solve(profits, weights, capacity, run, auto))
}

/// The solution; none if sifting does not apply. It fails only before it has reported any value.
fn solve(columns: Columns, capacity: Weight, run: &mut Run) -> Step<Option<Vec<u64>>> {
    run.phase("sifting");
    let Some((slope, allowance)) = run.scratch(|run| price(columns, capacity, run))? else {
        return Ok(None);
    };
    let count = columns.profits.len();
    let (mut x, lines) = (
        Vec::with_capacity(count),
        [allowance, -allowance - 1].map(|level| Line { slope, level }),
    );
    let Some((sure, mut items)) = columns.sweep(Kernel::fastest(), lines, Some(&mut x), run)?
    else {
        return Ok(None);
    };
    let (packed, room) = (sure.count, capacity - sure.weight);
    let fitting = gather(&mut items, |item, _| item.weight <= room, run)?;
    items.truncate(fitting);
    let total = totals(&items, run)?.profit;
    let frame = Frame {
        packed,
        left_out: count - packed - items.len(),
        items: count,
    };
    run.fixed(frame.packed, frame.left_out);
    if items.len() < count {
        run.note(|_| {
            format!(
                "Two sweeps settle all but {} of {}.",
                grouped(items.len()),
                counted(count, "item")
            )
        });
    }
    let packing = run.reduced(sure.profit, |run| {
        let packing = solve_residual(
            Residual::framed(
                Presolved {
                    items: std::mem::take(&mut items.0),
                    capacity: room,
                },
                frame,
                slope,
            ),
            run,
        );
        run.improve(0);
        run.tighten(total);
        packing
    });
    packing.ids().for_each(|id| x[id as usize] = 1);
    Ok(Some(x))
}

/// The split item, and how far a good solution is below the LP bound; none unless all numbers are positive.
fn price(columns: Columns, capacity: Weight, run: &mut Run) -> Step<Option<(Item, Loss)>> {
    let [high, low] = bracket(Kernel::fastest(), columns, capacity, run)?;
    let lines = [
        Line {
            slope: high,
            level: 0,
        },
        Line {
            slope: low,
            level: -1,
        },
    ];
    let swept = columns.sweep(Kernel::fastest(), lines, None, run)?;
    let Some((above, mut items)) = swept.filter(|(above, _)| above.weight <= capacity) else {
        return Ok(None);
    };
    let room = capacity - above.weight;
    // A crowded bracket is a sign of ties.
    let guess = items
        .get(items.len() / 2)
        .copied()
        .filter(|_| items.len() > 128)
        .unwrap_or_default();
    let split = guided_split(&mut items, room, guess, run)?;
    let Some(&slope) = items.get(split.place) else {
        return Ok(None);
    };
    let (packed, left_out) = items.split_at(split.place);
    let spare = room - split.weight;
    Ok(Some((
        slope,
        slope.slack(-best_exchange(packed, left_out, spare), spare),
    )))
}

/// What the split solution gains by filling its spare room, or by exchanging two items near the split item.
fn best_exchange(packed: &[Item], left_out: &[Item], spare: Weight) -> Profit {
    let (mut best, mut room) = (0, spare);
    for item in left_out.iter().take(GREEDY_REACH) {
        let fits = -i64::from(item.weight <= room);
        (best, room) = (best + (item.profit & fits), room - (item.weight & fits));
    }
    for out in packed.iter().rev().take(EXCHANGE_REACH) {
        for item in left_out.iter().take(EXCHANGE_REACH) {
            best = best
                .max((item.profit - out.profit) & -i64::from(item.weight - out.weight <= spare));
        }
    }
    best
}
