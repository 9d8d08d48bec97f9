//! For several weighted sums of the profits: the most that the flips from some place on can add within some room.
//!
//! Where the room is too large for a column each, weights and room are divided and rounded down. Whatever fitted then still
//! does, so an entry stays an upper bound.

use super::{Presolved, Thresholds};
use crate::model::{Order, Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Step};

/// The weighted sums are a grid over the objectives, as fine as keeps it to this many.
const MOST_SUMS: usize = 45;

pub struct Tables {
    /// Each weighted sum's factors, none negative. The last sums are the objectives themselves, in their order.
    pub factors: Vec<Vec<i64>>,
    /// The weight that a column stands for.
    pub unit: Weight,
    width: usize,
    /// By place, then by room, then by sum.
    entries: Vec<Profit>,
}

impl Tables {
    pub(super) fn new(presolved: &Presolved, run: &mut Run) -> Step<Self> {
        let (open, factors) = (&presolved.open, weighted_sums(&presolved.objectives));
        let (rows, sums) = (open.flips.len() + 1, factors.len());
        let most = Thresholds::of(run)
            .table_entries
            .min(usize::try_from(run.memory_left() / 32).unwrap_or(usize::MAX));
        // A few items make a small tree, which no large table pays for.
        let widest = (most / rows / sums).min(4 * rows * rows).max(1);
        let unit = open.room / widest as Weight + 1;
        let width = (open.room / unit) as usize + 1;
        let mut tables = Self {
            entries: run.table(rows * width * sums, 0)?,
            factors,
            unit,
            width,
        };
        for (place, flip) in open.flips.iter().enumerate().rev() {
            run.spend(width * sums / 8)?;
            let gains: Vec<Profit> = presolved
                .objectives
                .iter()
                .map(|profits| flip.gain(profits))
                .collect();
            let gains: Vec<Profit> = tables.weighted(&gains).collect();
            let (row, next) = tables.entries[place * width * sums..].split_at_mut(width * sums);
            row.copy_from_slice(&next[..width * sums]);
            let fitting = row.chunks_mut(sums).skip((flip.weight / unit) as usize);
            for (cell, without) in fitting.zip(next.chunks(sums)) {
                for ((entry, without), gain) in cell.iter_mut().zip(without).zip(&gains) {
                    *entry = (*entry).max(without + gain);
                }
            }
        }
        Ok(tables)
    }

    /// Each weighted sum of some profits.
    pub fn weighted(&self, profits: &[Profit]) -> impl Iterator<Item = Profit> {
        self.factors.iter().map(move |factors| {
            factors
                .iter()
                .zip(profits)
                .map(|(factor, profit)| factor * profit)
                .sum()
        })
    }

    /// For each weighted sum, the most that the flips from `place` on add within `room`.
    #[inline]
    pub fn most(&self, place: usize, room: Weight) -> &[Profit] {
        let sums = self.factors.len();
        &self.entries[(place * self.width + (room / self.unit) as usize) * sums..][..sums]
    }
}

/// The most even sums come first. Each objective is scaled to the size of the largest, and a sum that could overflow is
/// left out.
fn weighted_sums(objectives: &[&[Profit]]) -> Vec<Vec<i64>> {
    let sizes: Vec<i64> = objectives
        .iter()
        .map(|profits| 1 + profits.iter().map(|profit| profit.abs()).sum::<Profit>())
        .collect();
    let largest = sizes.iter().copied().fold(1, Ord::max);
    let finest = (1..)
        .map(|parts| shares(objectives.len(), parts))
        .take_while(|grid| grid.len() <= MOST_SUMS)
        .last();
    let mut grid = finest.unwrap_or_default();
    grid.retain(|shares| shares.iter().filter(|&&share| share > 0).count() > 1);
    grid.order_by_key(|shares| shares.iter().map(|share| share * share).sum::<i64>());
    let scaled = |shares: Vec<i64>| {
        shares
            .iter()
            .zip(&sizes)
            .map(|(share, size)| share.saturating_mul(largest / size))
            .collect::<Vec<_>>()
    };
    let fits = |factors: &Vec<i64>| {
        factors
            .iter()
            .zip(&sizes)
            .map(|(&factor, &size)| i128::from(factor) * i128::from(size))
            .sum::<i128>()
            < TOTAL_LIMIT.into()
    };
    grid.into_iter()
        .map(scaled)
        .filter(fits)
        .chain(shares(objectives.len(), 1))
        .collect()
}

/// Every way to share so many parts among the objectives, the first objective's most first.
fn shares(objectives: usize, parts: i64) -> Vec<Vec<i64>> {
    if objectives == 1 {
        return vec![vec![parts]];
    }
    let with_first = |first: i64| {
        shares(objectives - 1, parts - first)
            .into_iter()
            .map(move |rest| [vec![first], rest].concat())
    };
    (0..=parts).rev().flat_map(with_first).collect()
}
