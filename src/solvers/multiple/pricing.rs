//! The Lagrangian bound: each item has a price, and every knapsack buys its best filling as if it were alone.
//!
//! The prices plus the knapsacks' gains bound the optimum (Kellerer, Pferschy and Pisinger 2004, section 10.2).
//! Unlike the merged knapsack, this sees that few items fill a knapsack badly. One table serves all knapsacks.

use super::presolved::Presolved;
use crate::model::{Profit, Weight};
use crate::progress::{Holding, Run, Step};
use crate::solvers::toolkit::{FLAT, Item, Margin, Stride, vectorised};

/// The widest table. Beyond it weights and capacities are rounded down to a coarser unit, which only relaxes.
const WIDTH: Weight = 4096;
/// No price is more than this many times the item's profit, which the margin relies on.
const DEAREST: f64 = 4.0;

pub struct Pricing {
    pub items: Vec<Item>,
    pub prices: Vec<f64>,
    /// At those prices.
    pub bound: f64,
    pub margin: Margin,
    unit: Weight,
    width: usize,
    /// A row per item and one more: the best gain at each room, from that item on.
    table: Vec<f64>,
}

/// Prices on their way down the subgradient, which is averaged over the recent rounds.
pub struct Descent {
    /// How often each item is bought in this round.
    pub demand: Vec<f64>,
    direction: Vec<f64>,
    pub stride: Stride,
}

impl Descent {
    pub fn new(items: usize, stride: Stride) -> Self {
        Self {
            demand: vec![0.0; items],
            direction: vec![0.0; items],
            stride,
        }
    }

    /// Raises the prices of the items bought twice and lowers those of the unsold, to gain about `gap`.
    pub fn step(&mut self, prices: &mut [f64], items: &[Item], gap: f64) {
        let mut norm = 0.0;
        for ((direction, demand), &price) in self
            .direction
            .iter_mut()
            .zip(&mut self.demand)
            .zip(&*prices)
        {
            *direction = 0.7 * *direction + 0.3 * (std::mem::take(demand) - 1.0);
            norm += if price > 0.0 || *direction > 0.0 {
                *direction * *direction
            } else {
                0.0
            };
        }
        let length = self.stride.length() * gap / norm.max(0.5);
        for ((price, direction), item) in prices.iter_mut().zip(&self.direction).zip(items) {
            *price = (*price + length * direction).clamp(0.0, DEAREST * item.profit as f64);
        }
    }
}

impl Pricing {
    /// The unit of weight, and the number of columns.
    fn scale(presolved: &Presolved, run: &Run) -> (Weight, usize) {
        let largest = presolved.capacities[presolved.capacities.len() - 1];
        let unit = largest / if run.settings.eager { 16 } else { WIDTH } + 1;
        (unit, (largest / unit) as usize + 1)
    }

    /// The entries of the table for so many items.
    pub fn cells(items: usize, presolved: &Presolved, run: &Run) -> usize {
        (items + 1) * Self::scale(presolved, run).1
    }

    /// Starts from the prices of the merged knapsack's LP, for items by falling efficiency, and improves them.
    pub fn new(items: Vec<Item>, presolved: &Presolved, run: &mut Run) -> Step<Self> {
        run.phase("pricing the items");
        let (mut room, (unit, width)) = (
            super::presolved::merged(&presolved.capacities),
            Self::scale(presolved, run),
        );
        let overflows = |item: &&Item| {
            room -= item.weight;
            room < 0
        };
        let slope = *items.iter().find(overflows).unwrap_or(&FLAT);
        let surplus = |item: &Item| {
            slope.slack(item.profit, -item.weight).max(0) as f64 / slope.weight as f64
        };
        // A bound adds the prices and a gain per knapsack, each a sum over items of at most DEAREST times their profit.
        let (total, bins) = (
            items.iter().map(|item| item.profit).sum::<Profit>() as f64,
            presolved.capacities.len(),
        );
        let margin = Margin::new(DEAREST * total * (bins + 2) as f64, 2 * items.len() + bins);
        let (prices, table) = (
            items.iter().map(surplus).collect(),
            run.table((items.len() + 1) * width, 0.0)?,
        );
        let mut pricing = Self {
            items,
            prices,
            bound: f64::MAX,
            margin,
            unit,
            width,
            table,
        };
        pricing.optimise(presolved, run)?;
        Ok(pricing)
    }

    fn optimise(&mut self, presolved: &Presolved, run: &mut Run) -> Step {
        let patience = if run.settings.eager { 2 } else { 20 };
        let (mut descent, mut best) = (
            Descent::new(self.items.len(), Stride::new(0.5, patience)),
            self.prices.clone(),
        );
        for _ in 0..30 * patience {
            self.fill_table(presolved, run)?;
            if descent.stride.records(self.bound) {
                best.clone_from(&self.prices);
                run.tighten(self.margin.ceiling(self.bound));
            }
            run.holding(Holding::Cells, self.table.len());
            run.step();
            if run.closed() || descent.stride.length() < 1e-3 {
                break;
            }
            for &capacity in &presolved.capacities {
                run.spend(self.items.len() / 4)?;
                let mut column = (capacity / self.unit) as usize;
                for (place, item) in self.items.iter().enumerate() {
                    if self.table[place * self.width + column]
                        > self.table[(place + 1) * self.width + column]
                    {
                        descent.demand[place] += 1.0;
                        column -= (item.weight / self.unit) as usize;
                    }
                }
            }
            descent.step(
                &mut self.prices,
                &self.items,
                self.bound - run.best() as f64,
            );
        }
        self.prices = best;
        self.fill_table(presolved, run)
    }

    fn fill_table(&mut self, presolved: &Presolved, run: &mut Run) -> Step {
        for place in (0..self.items.len()).rev() {
            run.spend(1 + self.width / 32)?;
            let (gain, weight) = (
                self.gain(place),
                (self.items[place].weight / self.unit) as usize,
            );
            let (row, later) =
                self.table[place * self.width..][..2 * self.width].split_at_mut(self.width);
            row[..weight].copy_from_slice(&later[..weight]);
            vectorised(
                #[inline(always)]
                || {
                    for ((cell, &without), &rest) in
                        row[weight..].iter_mut().zip(&later[weight..]).zip(&*later)
                    {
                        *cell = if rest + gain > without {
                            rest + gain
                        } else {
                            without
                        };
                    }
                },
            );
        }
        let gains = presolved
            .capacities
            .iter()
            .map(|&capacity| self.best_gain(0, capacity));
        self.bound = self.prices.iter().copied().chain(gains).sum();
        Ok(())
    }

    #[inline]
    pub fn gain(&self, place: usize) -> f64 {
        self.items[place].profit as f64 - self.prices[place]
    }

    /// No filling of `room` with the items from `first` on gains more.
    #[inline]
    pub fn best_gain(&self, first: usize, room: Weight) -> f64 {
        self.table[first * self.width
            + (if self.unit == 1 {
                room
            } else {
                room / self.unit
            }) as usize]
    }
}
