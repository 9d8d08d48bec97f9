//! The default bounded solver: bouknap, with more techniques that come in as its work grows.
//!
//! States are paired with single copies outside the core whenever the work has doubled. Then the
//! capacity is rounded to the weights' common divisor, and the most copies that fit give a
//! cardinality bound, which splitting would weaken (Kellerer, Pferschy and Pisinger 2004, section
//! 7.3.1). What is still open after all that goes to the default 0-1 solver, with only the copies
//! that can still change.

use super::bouknap::Search;
use super::presolved::{Presolved, SplitSolution, Taken};
use super::splitting::pack_bundles;
use super::{bouknap_narration, narration};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step, Work};
use crate::solvers::binary::auto;
use crate::solvers::toolkit::bundle_sizes;
use crate::solvers::toolkit::{
    CountedLp, Item, ItemId, Side, common_divisor, count_bound, find_split, thresholds,
};

/// Up to this many copies go to the 0-1 solver one by one, which keeps its cardinality bounds
/// sharp.
const SINGLY: u64 = 16;

thresholds! {
    struct Thresholds {
        /// For so many types, the work after which it pairs, bounds the count, and hands over.
        work: fn(Work) -> [Work; 3] =
            |types| [types / 4 + 200, 8 * types + 4_000, 200 * types + 2_000_000],
            lowered |_| [0, 0, 40];
    }
}

pub fn solve(presolved: &Presolved, run: &mut Run) -> Taken {
    let Ok((start, mut taken, finished)) = run.scratch(|run| {
        let mut search = Search::new(presolved, run)?;
        let finished = escalate(&mut search, run) != Ok(false);
        let taken = search.taken();
        Step::Ok((search.start, taken, finished))
    }) else {
        return Taken::new();
    };
    if !finished {
        let _stopped = hand_over(presolved, &start, &mut taken, run);
    }
    taken
}

/// Returns whether the search ended, rather than gave up.
fn escalate(search: &mut Search, run: &mut Run) -> Step<bool> {
    let (began, types) = (run.work(), search.presolved.copies.len() as Work);
    let [mut pair_at, mut relax_at, give_up_at] = (Thresholds::of(run).work)(types);
    while search.expand(run)? {
        let spent = run.work() - began;
        if spent >= pair_at {
            run.phase("pairing");
            let before = run.best();
            search.pair_with_outside(run)?;
            bouknap_narration::paired(search, before, run);
            pair_at = 2 * (run.work() - began);
        }
        if spent >= relax_at && !run.closed() {
            relax_at = Work::MAX;
            relax(search, run)?;
        }
        if spent >= give_up_at && !run.closed() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn relax(search: &mut Search, run: &mut Run) -> Step {
    run.phase("cardinality bound");
    let (presolved, before) = (search.presolved, run.bound());
    let (unrounded, divisor) = (
        search.capacity,
        common_divisor(presolved.types().map(|(one, _)| one.weight)),
    );
    search.capacity -= unrounded % divisor;
    let capacity = search.capacity;
    let (most, bound) = run.scratch(|run| {
        run.claim::<Item>(presolved.copies.len())?;
        let most = adjusted_lp(presolved, capacity, |_| 1, run)?.count;
        let largest = presolved
            .types()
            .map(|(one, _)| one.profit)
            .max()
            .unwrap_or(0);
        let lp = |multiplier, run: &mut Run| {
            adjusted_lp(presolved, capacity, |profit| profit - multiplier, run)
        };
        Ok((most, count_bound(most, largest, run, lp)?))
    })?;
    run.tighten(bound);
    narration::count_bounded(most, divisor, [unrounded, capacity], before, run);
    run.step();
    Ok(())
}

/// The LP relaxation with each profit changed by `adjust`.
fn adjusted_lp(
    presolved: &Presolved,
    capacity: Weight,
    adjust: impl Fn(Profit) -> Profit,
    run: &mut Run,
) -> Step<CountedLp> {
    let adjusted = presolved.types().map(|(one, copies)| Item {
        profit: adjust(one.profit).max(0) * copies as i64,
        ..presolved.bundle(one.id, copies)
    });
    let mut items: Vec<Item> = adjusted.filter(|all| all.profit > 0).collect();
    let split = find_split(&mut items, capacity, |_, _| {}, run)?;
    let whole: u64 = items[..split.place]
        .iter()
        .map(|all| presolved.copies[all.id as usize])
        .sum();
    let room = capacity - split.weight;
    let part = items.get(split.place).map(|all| {
        (
            all.worth_of(room),
            room / presolved.bundle(all.id, 1).weight,
        )
    });
    let (profit, copies) = part.unwrap_or_default();
    Ok(CountedLp {
        bound: split.profit + profit,
        count: whole as i64 + copies,
    })
}

fn hand_over(
    presolved: &Presolved,
    start: &SplitSolution,
    best: &mut Taken,
    run: &mut Run,
) -> Step {
    run.claim::<(Item, u64, u64)>(presolved.copies.len())?;
    let (incumbent, mut taken) = (run.best(), start.taken(presolved));
    let mut open = vec![0; taken.len()];
    let (mut fixed, mut room) = (start.profit, presolved.capacity - start.weight);
    for (one, copies) in presolved.types() {
        let (id, movable) = (one.id as usize, |side| {
            start.movable(presolved, one.id, side, start.slope, incumbent)
        });
        let out = if taken[id] > 0 {
            movable(Side::Packed)
        } else {
            0
        };
        open[id] = out
            + if taken[id] < copies {
                movable(Side::LeftOut)
            } else {
                0
            };
        taken[id] -= out;
        fixed -= one.profit * out as i64;
        room += one.weight * out as i64;
    }
    narration::handed_over(&open, run);
    let bundles = open.iter().enumerate().flat_map(|(id, &copies)| {
        let singles = if copies <= SINGLY { copies } else { 0 };
        (0..singles)
            .map(|_| 1)
            .chain(bundle_sizes(copies - singles))
            .map(move |size| (id as ItemId, size))
    });
    run.reduced(fixed, |run| {
        pack_bundles(presolved, bundles, room, &mut taken, run, auto::solve)
    })?;
    if presolved
        .types()
        .map(|(one, _)| one.profit * taken[one.id as usize] as i64)
        .sum::<Profit>()
        > incumbent
    {
        *best = taken;
    }
    Ok(())
}
