//! `auto`'s presolve for many items: two sweeps over the instance's own columns fix most items
//! before any is copied.
//!
//! A guess brackets the split item's efficiency. The first sweep collects the items inside the
//! bracket, which gives the split item and a good solution. The second keeps the items that a
//! packing at least as good could flip. If the bracket misses, the instance takes the ordinary
//! presolve. A few dozen items are sorted instead, and one or two efficiencies have a method of
//! their own.

use std::hint::select_unpredictable;

use super::bracket::bracket;
use super::guided_split::{guided_split, totals};
use super::lagrangian::ReducedCost;
use super::portfolio::{auto, solve_residual};
use super::residual::{GREEDY_REACH, Residual};
use super::sweep::{Columns, Line};
use super::{FEWEST_SIFTED, Thresholds, reduction_narration, short, two_rates};
use crate::model::{Instance, Profit, Solution, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::presolve::{self, Presolved};
use crate::solvers::toolkit::ordering::gather;
use crate::solvers::toolkit::{Buffer, Frame, Item, Simd, Split, positive_total, spares};
use crate::solvers::{Answer, SolveError};

/// The items on each side of the split item that the first solution tries to exchange.
const EXCHANGE_REACH: usize = 16;
/// The same among a few sorted items.
const SORTED_EXCHANGE_REACH: usize = 4;

pub fn enter(instance: &Instance, run: &mut Run) -> Result<Answer, SolveError> {
    let columns = Columns {
        profits: instance.profits(),
        weights: instance.weights(),
    };

    if instance.item_count() >= Thresholds::of(run).fewest_sifted && instance.capacity() > 0 {
        match run.scratch(|run| solve(columns, instance.capacity(), run)) {
            Ok(Some(x)) => return Ok(Solution::from(x).into()),
            Ok(None) => {}
            Err(_) => {
                run.improve(0);
                run.tighten(positive_total(columns.profits));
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
    let sifted = if profits.len() >= FEWEST_SIFTED && capacity > 0 {
        run.scratch(sift)
    } else {
        None
    };
    sifted.or_else(|| presolve::solve(profits, weights, capacity, run, auto))
}

/// The solution; none if sifting does not apply. It fails only before it has reported any value.
fn solve(columns: Columns, capacity: Weight, run: &mut Run) -> Step<Option<Vec<u64>>> {
    if let Some(x) = run.scratch(|run| two_rates::solve(columns, capacity, run))? {
        return Ok(Some(x));
    }
    run.phase("sifting");
    let (count, mut x) = (columns.profits.len(), spares::vector());
    x.reserve_exact(count);
    let sifted = match count <= Thresholds::of(run).most_sorted {
        true => by_sorting(columns, capacity, &mut x, run)?,
        false => by_sweeping(columns, capacity, &mut x, run)?,
    };
    let Some(Sifted {
        slope,
        gap,
        sure,
        mut items,
    }) = sifted
    else {
        drop(Buffer(x));
        return Ok(None);
    };
    let (packed, room) = (sure.place, capacity - sure.weight);
    let fitting = gather(&mut items, |item, _| item.weight <= room, run)?;
    items.truncate(fitting);
    let total = totals(&items, run)?.profit;
    let frame = Frame {
        packed,
        left_out: count - packed - items.len(),
        items: count,
    };
    run.fixed(frame.packed, frame.left_out);
    if run.is_watched() {
        let sifted = reduction_narration::Sifted {
            columns,
            x: &x,
            slope,
            gap,
            room,
            free: &items,
        };
        reduction_narration::sifted(&sifted, run);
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

/// The items whose flip costs at most `gap` at the split item's efficiency, and the totals of the
/// others that the base packs.
struct Sifted {
    slope: Item,
    gap: ReducedCost,
    sure: Split,
    items: Buffer<Item>,
}

/// `x` gains a 1 for each item that is sure to be packed, and a 0 for every other.
fn by_sweeping(
    columns: Columns,
    capacity: Weight,
    x: &mut Vec<u64>,
    run: &mut Run,
) -> Step<Option<Sifted>> {
    let Some((slope, gap)) = run.scratch(|run| split_item_and_gap(columns, capacity, run))? else {
        return Ok(None);
    };
    let lines = [gap, -gap - 1].map(|level| Line { slope, level });
    let swept = columns.sweep(Simd::fastest(), lines, Some(x), run)?;
    Ok(swept.map(|(above, items)| Sifted {
        slope,
        gap,
        sure: Split {
            place: above.count,
            profit: above.profit,
            weight: above.weight,
        },
        items,
    }))
}

/// The same for a few items.
fn by_sorting(
    columns: Columns,
    capacity: Weight,
    x: &mut Vec<u64>,
    run: &mut Run,
) -> Step<Option<Sifted>> {
    run.claim::<Item>(columns.profits.len())?;
    run.spend(columns.profits.len())?;
    let Some(mut items) = short::nearly_sorted(columns) else {
        return Ok(None);
    };
    let (mut place, mut spare) = (0, capacity);
    while let Some(item) = items.get(place).filter(|item| item.weight <= spare) {
        (place, spare) = (place + 1, spare - item.weight);
    }
    let Some(&slope) = items.get(place) else {
        return Ok(None);
    };
    let gap = slope.slack(
        -best_exchange(
            &items[..place],
            &items[place..],
            spare,
            SORTED_EXCHANGE_REACH,
        ),
        spare,
    );
    x.resize(items.len(), 0);
    let (mut sure, mut kept, mut is_ordered) = (Split::default(), 0, true);
    for index in 0..items.len() {
        let item = items[index];
        let gain = slope.reduced_profit(&item);
        is_ordered &= (gain == 0) | ((gain > 0) == (index < place));
        let is_sure = gain > gap;
        sure = select_unpredictable(is_sure, sure.with(&item), sure);
        x[item.id as usize] = is_sure.into();
        items[kept] = item;
        kept += usize::from(!is_sure & (gain >= -gap));
    }
    items.truncate(kept);
    Ok(is_ordered.then_some(Sifted {
        slope,
        gap,
        sure,
        items,
    }))
}

/// The split item, and how far a good solution is below the LP bound; none unless all numbers are
/// positive.
fn split_item_and_gap(
    columns: Columns,
    capacity: Weight,
    run: &mut Run,
) -> Step<Option<(Item, ReducedCost)>> {
    let [high, low] = bracket(Simd::fastest(), columns, capacity, run)?;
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
    let swept = columns.sweep(Simd::fastest(), lines, None, run)?;
    let Some((above, mut items)) = swept.filter(|(above, _)| above.weight <= capacity) else {
        return Ok(None);
    };
    let room = capacity - above.weight;
    // Many items in the bracket suggest ties, so one of them is a good guess.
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
        slope.slack(
            -best_exchange(packed, left_out, spare, EXCHANGE_REACH),
            spare,
        ),
    )))
}

/// What the split solution gains by filling its spare room, or by exchanging two items within
/// `reach` of the split item.
fn best_exchange(packed: &[Item], left_out: &[Item], spare: Weight, reach: usize) -> Profit {
    let (mut best, mut room) = (0, spare);
    for item in left_out.iter().take(GREEDY_REACH) {
        let fits = -i64::from(item.weight <= room);
        (best, room) = (best + (item.profit & fits), room - (item.weight & fits));
    }
    for out in packed.iter().rev().take(reach) {
        for item in left_out.iter().take(reach) {
            best = best
                .max((item.profit - out.profit) & -i64::from(item.weight - out.weight <= spare));
        }
    }
    best
}
