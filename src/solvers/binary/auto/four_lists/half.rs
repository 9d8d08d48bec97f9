//! One half of the flips: the sums of an entry of a short list and one of a long, sorted list.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::plan::Plan;
use super::{FlipSet, Thresholds};
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::binary::auto::flips::Coarse;
use crate::solvers::toolkit::ordering::{CHUNK, stretch};
use crate::solvers::toolkit::{Buffer, vectorised};

/// The long list is copied for up to so many lower limits on the reduced cost.
const LEVELS: u64 = 8;
/// Sums are formed so many at a time.
const LANES: usize = 8;
/// An interval may hold this many times the sums that it should.
const EXCESS: usize = 4;

/// A sum's position in its interval.
pub type Position = u32;

#[derive(Clone, Copy, Default)]
struct Set {
    weight: Weight,
    flips: FlipSet,
    cost: Coarse,
}

/// An entry of the short list, and how far it has come in the copy of the long list that it can afford.
#[derive(Clone, Copy)]
struct Cursor {
    offset: Weight,
    flips: FlipSet,
    /// The copy's first entry, and the one after its last.
    copy: [u32; 2],
    at: u32,
    /// The position after its last sum in the interval.
    end: Position,
}

pub struct Half {
    /// The copies of the long list, each between sentinels.
    weights: Buffer<Weight>,
    flips: Buffer<FlipSet>,
    cursors: Buffer<Cursor>,
    sums: Buffer<Weight>,
    len: usize,
    interval_sums: usize,
    next: Weight,
}

impl Half {
    /// The first half's sums are `origin` plus what its flips add, and the second's are `origin`
    /// less that.
    pub fn new(plan: &Plan, index: usize, origin: Weight, run: &mut Run) -> Step<Self> {
        let ([outer, inner], sign) = (plan.lists[index].clone(), [1, -1][index]);
        let (outer, inner) = (sets(plan, outer, sign, run)?, sets(plan, inner, sign, run)?);
        let interval_sums = Thresholds::of(run).interval_sums;
        let mut half = Self {
            weights: Buffer::default(),
            flips: Buffer::default(),
            cursors: Buffer::default(),
            sums: Buffer::default(),
            len: 0,
            interval_sums: interval_sums.max(outer.len() * interval_sums.min(24)),
            next: Weight::MAX,
        };
        let step = u64::from(plan.limit).div_ceil(LEVELS).max(1);
        let level = |set: &Set| u64::from(set.cost) / step;
        let mut copy = [0; 2];
        run.grow(&mut half.cursors, outer.len())?;
        for own in (0..=LEVELS).filter(|&own| outer.iter().any(|set| level(set) == own)) {
            let limit = plan.limit - (own * step) as Coarse;
            let affordable = || inner.iter().filter(|set| set.cost <= limit);
            let count = affordable().count();
            run.spend(inner.len())?;
            // A copy that is nearly as long as the last would save little.
            if own == 0 || count < (copy[1] - copy[0]) as usize / 4 * 3 {
                run.grow(&mut half.weights, count + 1 + LANES)?;
                run.grow(&mut half.flips, count + 1 + LANES)?;
                half.weights.push(Weight::MIN);
                half.flips.push(0);
                copy = [
                    half.weights.len() as u32,
                    (half.weights.len() + count) as u32,
                ];
                half.weights.extend(
                    affordable()
                        .map(|set| set.weight)
                        .chain([Weight::MAX; LANES]),
                );
                half.flips
                    .extend(affordable().map(|set| set.flips).chain([0; LANES]));
            }
            half.cursors.extend(
                outer
                    .iter()
                    .filter(|set| level(set) == own)
                    .map(|set| Cursor {
                        offset: origin + set.weight,
                        flips: set.flips,
                        copy,
                        at: copy[0],
                        end: 0,
                    }),
            );
        }
        run.disown(&inner);
        stretch(
            &mut half.sums,
            EXCESS * half.interval_sums + 64 * LANES,
            run,
        )?;
        Ok(half)
    }

    /// The lengths of the short list and of the long one.
    pub fn lengths(&self) -> [usize; 2] {
        let [first, end] = self.cursors[0].copy;
        [self.cursors.len(), (end - first) as usize]
    }

    /// The sums that an interval should hold, so that each cursor forms several.
    pub fn interval_sums(&self) -> usize {
        self.interval_sums
    }

    /// The least sum and the greatest.
    pub fn extent(&self) -> (Weight, Weight) {
        self.cursors
            .iter()
            .fold((Weight::MAX, Weight::MIN), |(low, high), cursor| {
                let sum = |at: u32| cursor.offset + self.weights[at as usize];
                (
                    low.min(sum(cursor.copy[0])),
                    high.max(sum(cursor.copy[1] - 1)),
                )
            })
    }

    /// Forms the sums from `from` up to `end`; false if they are too many.
    pub fn collect(&mut self, from: Weight, end: Weight, run: &mut Run) -> Step<bool> {
        let (weights, sums, cursors) =
            (&self.weights[..], &mut self.sums[..], &mut self.cursors[..]);
        let formed = vectorised(
            #[inline(always)]
            || {
                let (mut len, mut next) = (0, Weight::MAX);
                for cursor in cursors {
                    let [from, end] = [from, end].map(|sum| sum.saturating_sub(cursor.offset));
                    let mut at = cursor.at as usize;
                    if weights[at - 1] >= from || weights[at] < from {
                        let [first, last] = cursor.copy.map(|at| at as usize);
                        at = first + weights[first..last].partition_point(|&weight| weight < from);
                    }
                    loop {
                        let block: [Weight; LANES] = *weights[at..].first_chunk()?;
                        *sums[len..].first_chunk_mut()? =
                            block.map(|weight| weight.wrapping_add(cursor.offset));
                        if block[LANES - 1] >= end {
                            let inside = block.iter().filter(|&&weight| weight < end).count();
                            (at, len) = (at + inside, len + inside);
                            break;
                        }
                        (at, len) = (at + LANES, len + LANES);
                    }
                    (cursor.at, cursor.end) = (at as u32, len as Position);
                    let sum = weights[at].wrapping_add(cursor.offset);
                    next = next.min(select_unpredictable(
                        cursor.at < cursor.copy[1],
                        sum,
                        Weight::MAX,
                    ));
                }
                Some((len, next))
            },
        );
        (self.len, self.next) = formed.unwrap_or((self.sums.len(), Weight::MAX));
        run.spend(self.len / 4 + self.cursors.len())?;
        Ok(formed.is_some())
    }

    /// The sums of the last interval, in no order.
    pub fn sums(&self) -> &[Weight] {
        &self.sums[..self.len]
    }

    /// The least sum after the last interval.
    pub fn next(&self) -> Weight {
        self.next
    }

    /// The flips behind a sum of the last interval.
    pub fn flips(&self, position: Position) -> FlipSet {
        let cursor = &self.cursors[self
            .cursors
            .partition_point(|cursor| cursor.end <= position)];
        cursor.flips | self.flips[(cursor.at - (cursor.end - position)) as usize]
    }
}

/// The sets of some of the plan's flips that are within its limit, by rising weight times `sign`.
fn sets(plan: &Plan, flips: Range<usize>, sign: Weight, run: &mut Run) -> Step<Buffer<Set>> {
    let (mut list, mut merged) = (Buffer::<Set>::default(), Buffer::default());
    stretch(&mut list, 1, run)?;
    let mut len = 1;
    // The dearest come first, which keeps the list short for longer.
    for bit in flips.rev() {
        let flip = plan.flips[bit];
        stretch(&mut merged, 2 * len + 1, run)?;
        let (old, mut stay, mut shift, mut kept) = (&list[..len], 0, 0, 0);
        for step in 0..2 * len {
            if step % CHUNK == 0 {
                run.spend((2 * len - step).min(CHUNK))?;
            }
            let (plain, from) = (old[stay.min(len - 1)], old[shift.min(len - 1)]);
            let flipped = Set {
                weight: from.weight + sign * flip.shift,
                flips: from.flips | 1 << bit,
                cost: from.cost + flip.cost,
            };
            let is_new = (stay == len) | ((shift < len) & (flipped.weight < plain.weight));
            let set = select_unpredictable(is_new, flipped, plain);
            merged[kept] = set;
            kept += usize::from(set.cost <= plan.limit);
            (stay, shift) = (stay + usize::from(!is_new), shift + usize::from(is_new));
        }
        (list, merged, len) = (merged, list, kept);
    }
    run.disown(&merged);
    list.truncate(len);
    Ok(list)
}
