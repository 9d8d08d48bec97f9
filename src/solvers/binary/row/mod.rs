//! Rows of a dynamic programming table: the vectorised recursion, and the solution in O(n + c)
//! space.

mod narration;

use std::ops::Add;

pub use narration::Across;

use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Buffer, Item, Packing, vectorised};

/// Cells updated at a time; they stay in the first-level cache.
const BLOCK: usize = 512;

/// A table entry. The narrower it is, the more of them a vector instruction takes.
pub trait Cell:
    'static + Send + Sync + Copy + Default + Ord + Add<Output = Self> + Into<i64> + TryFrom<i64>
{
}
impl Cell for i32 {}
impl Cell for i64 {}

/// Bellman's recursion in place: `row[d] = max(row[d], row[d - weight] + profit)`, from the old
/// values.
pub fn add_item<T: Cell>(row: &mut [T], weight: Weight, profit: T, run: &mut Run) -> Step {
    let shift = usize::try_from(weight).unwrap_or(usize::MAX);
    let (mut end, mut source) = (row.len(), [T::default(); BLOCK]);
    while end > shift {
        let len = (end - shift).min(BLOCK);
        let start = end - len;
        source[..len].copy_from_slice(&row[start - shift..end - shift]);
        vectorised(
            #[inline(always)]
            || {
                row[start..end]
                    .iter_mut()
                    .zip(&source)
                    .for_each(|(cell, &old)| *cell = (*cell).max(old + profit))
            },
        );
        run.spend(1 + len / 16)?;
        end = start;
    }
    Ok(())
}

/// Recursive-DP (Kellerer, Pferschy and Pisinger 2004, section 3.3): finds the items behind a
/// table's entry at `target` by halving them again and again. `divide` says how much of a target
/// goes to the first half.
pub fn recover_by_halves(
    items: &[Item],
    across: Across,
    target: Weight,
    run: &mut Run,
    mut divide: impl FnMut([&[Item]; 2], Weight, &mut Run) -> Step<Weight>,
) -> Step<Packing> {
    run.phase("recovering the solution");
    narration::recovery(run, across, target);
    run.step();
    let is_detailed = run.details(2 * items.len());
    let (mut packing, mut pending) = (Packing::default(), vec![(items, target)]);
    while let Some((items, target)) = pending.pop() {
        run.spend(items.len())?;
        let total = items.iter().map(|item| item.weight).sum::<Weight>();
        if total <= target {
            packing.extend(items.iter().map(|item| item.id));
        } else if items.len() > 1 && target > 0 {
            let (first, second) = items.split_at(items.len() / 2);
            let share = run.scratch(|run| divide([first, second], target, run))?;
            pending.extend([(second, target - share), (first, share)]);
            if is_detailed {
                narration::divided(run, across, [first, second], target, share);
            }
            continue;
        }
        if is_detailed {
            narration::settled(run, across, items, total, target);
        }
    }
    narration::recovered(run, &packing);
    run.step();
    Ok(packing)
}

/// A row over no items: `rest` everywhere but at 0.
pub fn first_row<T: Cell>(last: Weight, rest: T, run: &mut Run) -> Step<Buffer<T>> {
    let mut row = Buffer::table(usize::try_from(last + 1).unwrap_or(usize::MAX), rest, run)?;
    row[0] = T::default();
    Ok(row)
}

/// The first half's share of `target` in the best solution, for tables that start from
/// [`first_row`] with `rest`.
pub fn best_share<T: Cell>(
    halves: [&[Item]; 2],
    target: Weight,
    rest: T,
    run: &mut Run,
) -> Step<Weight> {
    let mut rows = [first_row(target, rest, run)?, first_row(target, rest, run)?];
    for (row, items) in rows.iter_mut().zip(halves) {
        for item in items {
            add_item(
                row,
                item.weight,
                T::try_from(item.profit).unwrap_or_default(),
                run,
            )?;
        }
    }
    let mut best = (i64::MIN, 0);
    for (first, (firsts, seconds)) in (0..)
        .step_by(BLOCK)
        .zip(rows[0].chunks(BLOCK).zip(rows[1].rchunks(BLOCK)))
    {
        run.spend(firsts.len() / 16)?;
        let totals = firsts
            .iter()
            .zip(seconds.iter().rev())
            .map(|(&a, &b)| a.into().saturating_add(b.into()));
        best = totals.zip(first..).fold(best, Ord::max);
    }
    rows.into_iter().try_for_each(|row| row.release(run))?;
    Ok(best.1)
}
