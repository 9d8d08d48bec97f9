//! Four lists of flips, for sparse sums: where only a packing very near the capacity can win, and
//! hardly any state dominates another.
//!
//! The flips are divided into two halves, and each half into two lists. A half's sums are never
//! stored together: they are formed one interval of weights at a time, and a table of bits finds
//! the few that the other half completes. That takes the time of Horowitz and Sahni's two lists in
//! about the space of Schroeppel and Shamir's four.
//!
//! A search covers the packings whose reduced costs total at most a limit, which is the greatest
//! that its effort allows. The others are bounded by that limit.

mod half;
mod narration;
mod plan;
mod sieve;

use half::Half;
use plan::Plan;
use sieve::Sieve;

use super::guided_split::totals;
use super::lagrangian::{Found, Lagrangian};
use crate::model::Weight;
use crate::progress::{Run, Step, Work};
use crate::solvers::toolkit::thresholds;

/// A set of a plan's flips, one bit each.
type FlipSet = u64;

/// With more free items of different efficiencies, the cheapest 64 seldom prove anything.
const MOST_FREE: usize = 256;
/// A search that would be a proof may take this many times its effort.
const PROOF_SHARE: Work = 8;

thresholds! {
    struct Thresholds {
        /// The mean weight is at least the first of these, and the second times the capacity that a
        /// better packing can leave unused.
        sparse: [i128; 2] = [1 << 24, 1 << 14], lowered [0, 0];
        /// The sums of one half that an interval should hold at least.
        interval_sums: usize = 1 << 14, lowered 1;
        /// The least and the greatest length of a half's longer list.
        inner: [usize; 2] = [1 << 10, 1 << 19], lowered [4, 64];
        most_flips: usize = FlipSet::BITS as usize, lowered 9;
    }
}

/// Whether the sums are sparse.
pub fn suit(lp: &Lagrangian, run: &mut Run) -> Step<bool> {
    let [least, times] = Thresholds::of(run).sparse;
    if lp.slope.profit == 0 || (lp.items.len() > MOST_FREE && !lp.lattice.is_line()) {
        return Ok(false);
    }
    let mean = i128::from(totals(&lp.items, run)?.weight) / lp.items.len() as i128;
    Ok(mean >= least.max(times * i128::from(most_unused(lp, run))))
}

/// The most capacity that a better packing can leave unused.
fn most_unused(lp: &Lagrangian, run: &Run) -> Weight {
    (lp.plain_gap(run.best()) / i128::from(lp.slope.profit)).clamp(0, lp.capacity.into()) as Weight
}

/// It gives up when the effort is spent, or if too many sums are nearly equal.
pub fn search(lp: &Lagrangian, effort: Work, found: &mut Found, run: &mut Run) -> Step {
    let gap = lp.gap(run.best());
    if gap < 0 {
        run.prove();
        return Ok(());
    }
    run.phase("four lists");
    let Some(plan) = Plan::new(lp, gap, effort, run)? else {
        return Ok(());
    };
    let room = lp.capacity - lp.split.weight;
    // A sum of the first half must be at most, and nearly, the room that one of the second leaves.
    let halves = [
        Half::new(&plan, 0, 0, run)?,
        Half::new(&plan, 1, room, run)?,
    ];
    let target = halves.iter().map(Half::interval_sums).fold(1, usize::max);
    run.count_core(plan.flips.len());
    run.leave_core(lp.frame.packed, lp.frame.left_out);
    narration::started(&plan, &halves, run);
    let share = if plan.uncovered > gap { PROOF_SHARE } else { 1 };
    let mut search = Search {
        lp,
        sieve: Sieve::new(target, run)?,
        halves,
        plan: &plan,
        target,
        give_up_at: run.work().saturating_add(effort.saturating_mul(share)),
    };
    // The sums are densest in the middle, so a pair is found soonest there.
    let [(low, high), (least, most)] = search.halves.each_ref().map(Half::extent);
    let (start, end) = (low.max(least), most + 1);
    let middle = low
        .midpoint(high)
        .midpoint(least.midpoint(most))
        .min(end)
        .max(start);
    for (from, to) in [(middle, end), (start, middle)] {
        if !search.sweep(from, to, found, run)? {
            return Ok(());
        }
    }
    let bound = run.bound();
    if plan.uncovered > lp.gap(run.best()) {
        run.prove();
    } else {
        run.tighten(lp.bound_after(plan.uncovered));
    }
    narration::covered(lp, &plan, bound, run);
    run.step();
    Ok(())
}

struct Search<'a> {
    lp: &'a Lagrangian,
    plan: &'a Plan,
    halves: [Half; 2],
    sieve: Sieve,
    /// The sums of one half that an interval should hold.
    target: usize,
    give_up_at: Work,
}

impl Search<'_> {
    /// Tries every pair in which the second half leaves a room from `from` up to `to`. Returns
    /// whether it got through.
    fn sweep(
        &mut self,
        mut from: Weight,
        to: Weight,
        found: &mut Found,
        run: &mut Run,
    ) -> Step<bool> {
        let (low, high) = self.halves[0].extent();
        let mut width = ((high - low) >> self.plan.sums.max(1).ilog2()).max(1);
        while from < to {
            if run.closed() || run.work() > self.give_up_at {
                return Ok(false);
            }
            let (unused, end) = (
                most_unused(self.lp, run),
                to.min(from.saturating_add(width)),
            );
            let [sums, rooms] = &mut self.halves;
            if !(sums.collect(from.saturating_sub(unused), end, run)?
                && rooms.collect(from, end, run)?)
            {
                if width == 1 {
                    return Ok(false);
                }
                width = (width / 4).max(1);
                continue;
            }
            let (best, counts) = (run.best(), [sums.sums().len(), rooms.sums().len()]);
            let pairs = self.pair(end - from, unused, found, run)?;
            let Some(pairs) = pairs else {
                return Ok(false);
            };
            narration::interval_searched(from..end, counts, pairs, best, run);
            run.step();
            let count = counts[0].max(counts[1]).max(self.target.div_ceil(8));
            width =
                (width as i128 * self.target as i128 / count as i128 + 1).min(1 << 61) as Weight;
            from = self.halves[0].next().max(self.halves[1].next());
            // A sum that lies just before the interval may still suit a room inside it.
            if self.halves[1].next() < end.saturating_add(unused) {
                from = self.halves[1].next();
            }
        }
        Ok(true)
    }

    /// Values the pairs of an interval that leave at most `unused` of the capacity, and counts
    /// them; none if they are too many.
    fn pair(
        &mut self,
        width: Weight,
        mut unused: Weight,
        found: &mut Found,
        run: &mut Run,
    ) -> Step<Option<usize>> {
        let [sums, rooms] = &self.halves;
        let (near, wanted) = self
            .sieve
            .sift(sums.sums(), rooms.sums(), width, unused, run)?;
        let mut pairs = 0;
        for &(room, second) in wanted {
            let fitting = &near[..near.partition_point(|sum| sum.0 <= room)];
            for &(sum, first) in fitting.iter().rev() {
                if room - sum > unused || run.closed() {
                    break;
                }
                run.spend(16)?;
                pairs += 1;
                let places = self.plan.places(sums.flips(first) | rooms.flips(second));
                let gain: i64 = places.clone().map(|place| self.lp.flip(place).1).sum();
                if run.improve(self.lp.split.profit + gain) {
                    *found = Some(self.lp.flipped(places));
                    unused = most_unused(self.lp, run);
                }
            }
            if pairs > 64 * self.target + 4096 {
                return Ok(None);
            }
        }
        Ok(Some(pairs))
    }
}
