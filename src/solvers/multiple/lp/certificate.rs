//! A node's bound in integers, from a cut.
//!
//! The cut's Lagrangian relaxation, with the limit on the count, gives each item a reduced profit. Solved exactly as a knapsack,
//! the cut often gives a lower bound still, and so may the merged knapsack.

use super::cut::{Cut, PARTS, in_parts};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step, Work};
use crate::solvers::binary::subproblem::{attempt, knapsack};
use crate::solvers::toolkit::Item;

/// The work that the knapsack of prices may take. If that is too little, its bound so far serves.
const KNAPSACK_WORK: Work = 100_000;

pub struct Certificate {
    /// No loading that agrees with the decisions is worth more; negative if there is none.
    pub bound: Profit,
    /// The Lagrangian bound and each item's reduced profit, in parts.
    pub lagrangian: i64,
    pub reduced: Vec<i64>,
    pub cut: Cut,
}

impl Certificate {
    /// Takes a price for some of the items, and one for the count.
    pub fn new(
        (items, capacities): (&[Item], &[Weight]),
        decided: &[Option<bool>],
        (proposed, for_count): (impl Iterator<Item = (usize, f64)>, f64),
        run: &mut Run,
    ) -> Step<Self> {
        let (cut, for_count) = (
            Cut::new((items, capacities), proposed, run)?,
            in_parts(for_count),
        );
        let prices = &cut.prices;
        let with = |wanted| (0..items.len()).filter(move |&place| decided[place] == wanted);
        let (mut limit, mut room, mut value) = (cut.limit, capacities.iter().sum::<Weight>(), 0);
        for place in with(Some(true)) {
            (limit, room, value) = (
                limit - prices[place],
                room - items[place].weight,
                value + items[place].profit,
            );
        }
        let mut weights: Vec<Weight> = with(None).map(|place| items[place].weight).collect();
        weights.sort_unstable();
        let mut left = room;
        let most = weights.iter().take_while(|&&weight| {
            left -= weight;
            left >= 0
        });
        let reduced: Vec<i64> = items
            .iter()
            .zip(prices)
            .map(|(item, price)| item.profit * PARTS - price - for_count)
            .collect();
        let gains: i64 = with(None).map(|place| reduced[place].max(0)).sum();
        let lagrangian = value * PARTS + limit + for_count * most.count() as i64 + gains;
        let mut bound = if limit < 0 || room < 0 {
            -1
        } else {
            lagrangian / PARTS
        };
        if bound > run.best() {
            let merged = knapsack(with(None).map(|place| items[place]), room, run)?.value;
            let (priced, unpriced): (Vec<_>, Vec<_>) = with(None)
                .map(|place| Item {
                    weight: prices[place],
                    ..items[place]
                })
                .partition(|item| item.weight > 0);
            let priced = run.capped(KNAPSACK_WORK, |run| {
                attempt(priced.iter().copied(), limit, run)
            });
            let unpriced: Profit = unpriced.iter().map(|item| item.profit).sum();
            let priced = priced.map_or(merged, |found| found.bound.saturating_add(unpriced));
            run.spend(1)?;
            bound = bound.min(value + merged.min(priced));
        }
        Ok(Self {
            bound,
            lagrangian,
            reduced,
            cut,
        })
    }

    /// The bound if a free item is packed, or is not.
    pub fn bound_if(&self, place: usize, packed: bool) -> Profit {
        let loss = if packed {
            -self.reduced[place]
        } else {
            self.reduced[place]
        };
        (self.lagrangian - loss.max(0))
            .div_euclid(PARTS)
            .min(self.bound)
    }
}
