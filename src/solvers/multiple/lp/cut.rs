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

/// Adds an item to the table of each room's best price.
fn add(best: &mut [i64], weight: usize, price: i64, run: &mut Run) -> Step {
    for room in (weight..best.len()).rev() {
        best[room] = best[room].max(best[room - weight] + price);
    }
    run.spend(1 + best.len() / 16)
}

impl Cut {
    /// Takes a price for some of the items. Then each item in turn is lifted to the highest price that leaves the limit as it
    /// is: an LP prices the items that it leaves out at their profits, which says nothing of how far they are from being packed.
    pub fn new(
        (items, capacities): (&[Item], &[Weight]),
        proposed: impl Iterator<Item = (usize, f64)>,
        run: &mut Run,
    ) -> Step<Self> {
        let mut best = vec![
            0;
            capacities
                .iter()
                .max()
                .map_or(0, |&largest| largest as usize)
                + 1
        ];
        let mut prices = vec![0; items.len()];
        for (place, price) in proposed {
            prices[place] = in_parts(price);
            add(&mut best, items[place].weight as usize, prices[place], run)?;
        }
        let mut order: Vec<usize> = (0..items.len()).collect();
        order.sort_by_key(|&place| items[place].weight);
        for place in order {
            let weight = items[place].weight as usize;
            let rooms = capacities
                .iter()
                .map(|&capacity| capacity as usize)
                .filter(|&room| room >= weight);
            let highest = rooms
                .map(|room| best[room] - best[room - weight])
                .fold(GREATEST_PRICE, i64::min);
            if highest > prices[place] {
                // The table keeps the item at its old price too, which can only overstate what a room holds.
                prices[place] = highest;
                add(&mut best, weight, highest, run)?;
            }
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
