//! Which flips go into which of the four lists, and the limit on their reduced costs.

use std::ops::Range;

use super::{FlipSet, Thresholds};
use crate::model::Weight;
use crate::progress::{Run, Step, Work};
use crate::solvers::binary::auto::flips::{Coarse, Flips};
use crate::solvers::binary::auto::lagrangian::{Lagrangian, ReducedCost};
use crate::solvers::toolkit::Buffer;

/// Sets of flips are counted in so many classes of reduced cost.
const CLASSES: usize = 256;
/// A half's shorter list has at most so many flips.
const MOST_OUTER: usize = 13;
/// What the lists and their copies may take, for each entry of a longer list.
const ENTRY_BYTES: u64 = 512;

#[derive(Clone, Copy)]
pub struct Planned {
    pub place: usize,
    pub shift: Weight,
    pub cost: Coarse,
}

pub struct Plan {
    /// By rising reduced cost.
    pub flips: Buffer<Planned>,
    /// The flips of each half's shorter and longer list.
    pub lists: [[Range<usize>; 2]; 2],
    pub limit: Coarse,
    /// Every packing that the lists cannot form has at least this reduced cost.
    pub uncovered: ReducedCost,
    /// An upper bound on the sums of both halves.
    pub sums: u64,
}

impl Plan {
    /// The greatest limit whose sums take about `effort` to form; none without the memory for it.
    pub fn new(
        lp: &Lagrangian,
        gap: ReducedCost,
        effort: Work,
        run: &mut Run,
    ) -> Step<Option<Self>> {
        let at = Thresholds::of(run);
        let inner = (effort / 64).clamp(at.inner[0] as u64, at.inner[1] as u64);
        let inner = inner.min(
            run.memory_left()
                .saturating_sub(64 * at.interval_sums as u64 * 8)
                / ENTRY_BYTES,
        );
        if inner < at.inner[0] as u64 {
            return Ok(None);
        }
        let (mut queue, mut flips) = (Flips::new(lp, gap, run)?, Buffer::default());
        while flips.len() <= at.most_flips
            && let Some(flip) = queue.pop(run)?
        {
            flips.push(Planned {
                place: flip.place(),
                shift: lp.flip(flip.place()).0,
                cost: flip.reduced_cost(),
            });
        }
        let outer = (inner.ilog2() as usize - inner.ilog2().min(5) as usize).clamp(1, MOST_OUTER);
        let most_sums = effort.saturating_mul(2).min(inner << outer << 1);
        let mut count = flips.len().min(at.most_flips);
        let sums = |limit| halve(&flips[..count], limit).1;
        let total: i64 = flips.iter().map(|flip| i64::from(flip.cost)).sum();
        // A higher limit than the cost of a flip that is left out would prove no more.
        let most = flips.get(count).map_or(total, |flip| flip.cost.into());
        let mut highest = queue.coarse(gap).min(most) as Coarse;
        let mut limit = if sums(highest) <= most_sums {
            highest
        } else {
            0
        };
        while highest - limit > highest / 64 && sums(0) <= most_sums {
            run.spend(count * CLASSES / 4)?;
            let middle = (limit + highest).div_ceil(2);
            if sums(middle) <= most_sums {
                limit = middle;
            } else {
                highest = middle - 1;
            }
        }
        let (lists, sums) = loop {
            run.spend(count * CLASSES / 4)?;
            let (middle, sums) = halve(&flips[..count], limit);
            let lists = [0..middle, middle..count].map(|half| {
                let counts = counts(flips[half.clone()].iter().rev(), limit);
                let longer = counts.partition_point(|&sets| sets <= inner) - 1;
                // A few flips in the shorter list cost little, and halve the longer one each.
                let first =
                    (half.end - longer).max(half.start + half.len() / 3 * outer / MOST_OUTER);
                [half.start..first, first..half.end]
            });
            if lists.iter().all(|half| half[0].len() <= outer + 1) {
                break (lists, sums);
            }
            count -= 1;
        };
        let beyond = if i64::from(limit) < total {
            i64::from(limit) + 1
        } else {
            1 << 31
        };
        let left_out = flips.get(count).map_or(i64::MAX, |flip| flip.cost.into());
        flips.truncate(count);
        Ok(Some(Self {
            flips,
            lists,
            limit,
            uncovered: queue.refined(beyond.min(left_out)),
            sums,
        }))
    }

    /// The places of a set's items.
    pub fn places(&self, set: FlipSet) -> impl Iterator<Item = usize> + Clone {
        let flips = self.flips.iter().enumerate();
        flips
            .filter(move |(bit, _)| set >> bit & 1 == 1)
            .map(|(_, flip)| flip.place)
    }
}

/// Where to divide the flips so that the halves have the fewest sums within `limit`, and that number.
fn halve(flips: &[Planned], limit: Coarse) -> (usize, u64) {
    let (front, back) = (
        counts(flips.iter(), limit),
        counts(flips.iter().rev(), limit),
    );
    let sums = front
        .iter()
        .zip(back.iter().rev())
        .map(|(a, b)| a.saturating_add(*b));
    sums.enumerate()
        .min_by_key(|&(_, sums)| sums)
        .unwrap_or_default()
}

/// For each k, an upper bound on the number of sets of the first k flips that are within `limit`.
fn counts<'a>(flips: impl Iterator<Item = &'a Planned>, limit: Coarse) -> Buffer<u64> {
    // The sets of each class or a cheaper one.
    let (mut sets, mut counts) = ([1.0_f64; CLASSES], Buffer::filled(1, 1));
    for flip in flips {
        if flip.cost <= limit {
            let step = u64::from(flip.cost) * (CLASSES as u64 - 1) / u64::from(limit.max(1));
            let old = sets;
            sets[step as usize..]
                .iter_mut()
                .zip(&old)
                .for_each(|(sets, more)| *sets += more);
        }
        counts.push(sets[CLASSES - 1] as u64);
    }
    counts
}
