//! The cardinalities K and k of a node, in O(log n) each, as items are fixed and freed.

use std::ops::Range;

use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, sort_by_efficiency};

/// The free items' weights or profits in a fixed order, with prefix sums in a Fenwick tree.
pub struct Ranking {
    /// The items' places, in this order.
    pub order: Vec<u32>,
    /// For each place, its 1-based rank and its number.
    entries: Vec<(u32, i64)>,
    sums: Vec<(i64, i64)>,
}

impl Ranking {
    /// By rising weight, with every item free.
    pub fn lightest_first(items: &[Item], run: &mut Run) -> Step<Self> {
        Self::new(items, |item| (1, item.weight), |item| item.weight, run)
    }

    /// By falling profit, with every item free.
    pub fn richest_first(items: &[Item], run: &mut Run) -> Step<Self> {
        Self::new(items, |item| (item.profit, 1), |item| item.profit, run)
    }

    /// Ranks by the falling quotient of the pair that `key` gives.
    fn new(
        items: &[Item],
        key: fn(&Item) -> (i64, i64),
        number: fn(&Item) -> i64,
        run: &mut Run,
    ) -> Step<Self> {
        let mut keyed = run.table(items.len(), Item::default())?;
        for (place, item) in items.iter().enumerate() {
            keyed[place] = Item {
                profit: key(item).0,
                weight: key(item).1,
                id: place as u32,
            };
        }
        sort_by_efficiency(&mut keyed, run)?;
        let (order, entries) = (run.table(items.len(), 0)?, run.table(items.len(), (0, 0))?);
        let mut ranking = Self {
            order,
            entries,
            sums: run.table(items.len() + 1, (0, 0))?,
        };
        for (rank, place) in keyed.iter().map(|item| item.id).enumerate() {
            ranking.order[rank] = place;
            ranking.entries[place as usize] = (rank as u32 + 1, number(&items[place as usize]));
        }
        run.release(keyed);
        ranking.change(0..items.len(), 1, run)?;
        Ok(ranking)
    }

    /// Frees the items at `places` if `sign` is 1, and fixes them if it is -1.
    pub fn change(&mut self, places: Range<usize>, sign: i64, run: &mut Run) -> Step {
        for &(rank, number) in &self.entries[places] {
            let mut rank = rank as usize;
            while let Some(sum) = self.sums.get_mut(rank) {
                *sum = (sum.0 + sign * number, sum.1 + sign);
                rank += 1 << rank.trailing_zeros();
            }
            run.spend(2)?;
        }
        Ok(())
    }

    /// How many of the first free items sum to at most `limit`.
    pub fn count_within(&self, mut limit: i64) -> usize {
        let (mut rank, mut count) = (0, 0);
        for bit in (0..=self.sums.len().ilog2()).rev() {
            if let Some(sum) = self
                .sums
                .get(rank + (1 << bit))
                .filter(|sum| sum.0 <= limit)
            {
                (rank, limit, count) = (rank + (1 << bit), limit - sum.0, count + sum.1);
            }
        }
        count as usize
    }
}
