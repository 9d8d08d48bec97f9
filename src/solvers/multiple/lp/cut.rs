//! A knapsack constraint on the selection, from any prices.
//!
//! No filling's prices add up to more than its knapsack's best, so the packed items' prices add up to at most the sum of those.

use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::Item;

/// Prices are whole numbers of one part in so many of a unit of profit.
pub const PARTS: i64 = 1 << 12;
/// With profits up to this, and at most [`MOST_ROWS`] items and knapsacks together, every sum of prices is below 2^62.
pub const GREATEST_PROFIT: Profit = 1 << 26;
pub const MOST_ROWS: usize = 1200;
const GREATEST_PRICE: i64 = 16 * GREATEST_PROFIT * PARTS;

pub struct Cut {
    pub prices: Vec<i64>,
    pub limit: i64,
}

pub fn in_parts(price: f64) -> i64 {
    ((price * PARTS as f64) as i64).clamp(0, GREATEST_PRICE)
}

impl Cut {
    /// Takes a price for some of the items. Each other item in turn gets the highest price that leaves the limit as it is.
    pub fn new(
        (items, capacities): (&[Item], &[Weight]),
        proposed: impl Iterator<Item = (usize, f64)>,
        run: &mut Run,
    ) -> Step<Self> {
        let mut given = vec![None; items.len()];
        proposed.for_each(|(place, price)| given[place] = Some(in_parts(price)));
        let mut order: Vec<usize> = (0..items.len()).collect();
        order.sort_by_key(|&place| given[place].is_none());
        let mut best = vec![
            0;
            capacities
                .iter()
                .max()
                .map_or(0, |&largest| largest as usize)
                + 1
        ];
        let mut prices = vec![0; items.len()];
        for place in order {
            run.spend(1 + best.len() / 16)?;
            let weight = items[place].weight as usize;
            let highest = || {
                let rooms = capacities
                    .iter()
                    .map(|&capacity| capacity as usize)
                    .filter(|&room| room >= weight);
                rooms
                    .map(|room| best[room] - best[room - weight])
                    .fold(GREATEST_PRICE, i64::min)
            };
            let price = given[place].unwrap_or_else(highest);
            for room in (weight..best.len()).rev() {
                best[room] = best[room].max(best[room - weight] + price);
            }
            prices[place] = price;
        }
        let limit = capacities
            .iter()
            .map(|&capacity| best[capacity as usize])
            .sum();
        Ok(Self { prices, limit })
    }

    /// Whether the items that are decided as packed meet it.
    pub fn allows(&self, decided: &[Option<bool>]) -> bool {
        let price = |(&price, &decided): (&i64, &Option<bool>)| {
            if decided == Some(true) { price } else { 0 }
        };
        self.prices.iter().zip(decided).map(price).sum::<i64>() <= self.limit
    }
}
