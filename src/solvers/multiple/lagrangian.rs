//! The Lagrangian bound: "each item at most once" is relaxed with a multiplier per item, so every
//! knapsack takes its best filling on its own.
//!
//! The multipliers plus the knapsacks' gains bound the optimum (Kellerer, Pferschy and Pisinger
//! 2004, section 10.2). Unlike the merged knapsack, this sees that few items fill a knapsack badly.
//! One table serves all knapsacks.

use super::presolved::Presolved;
use super::{Thresholds, turn_explanations};
use crate::model::{Profit, Weight};
use crate::progress::{Holding, Run, Step};
use crate::solvers::toolkit::{Item, Margin, StepSize, vectorised};

/// No multiplier is more than this many times the item's profit, which the margin relies on.
const MULTIPLIER_CAP: f64 = 4.0;

pub struct Lagrangian {
    pub items: Vec<Item>,
    pub multipliers: Vec<f64>,
    /// At those multipliers.
    pub bound: f64,
    pub margin: Margin,
    unit: Weight,
    width: usize,
    /// A row per item and one more: the best gain at each room, from that item on.
    table: Vec<f64>,
}

/// Subgradient steps on the multipliers, in a direction that is averaged over the recent rounds.
pub struct Descent {
    /// How often each item is packed in this round.
    pub uses: Vec<f64>,
    direction: Vec<f64>,
    pub step_size: StepSize,
}

impl Descent {
    pub fn new(items: usize, step_size: StepSize) -> Self {
        Self {
            uses: vec![0.0; items],
            direction: vec![0.0; items],
            step_size,
        }
    }

    /// Raises the multipliers of the items packed twice and lowers those of the unpacked, to lower
    /// the bound by about `gap`.
    pub fn step(&mut self, multipliers: &mut [f64], items: &[Item], gap: f64) {
        let mut norm = 0.0;
        for ((direction, uses), &multiplier) in self
            .direction
            .iter_mut()
            .zip(&mut self.uses)
            .zip(&*multipliers)
        {
            *direction = 0.7 * *direction + 0.3 * (std::mem::take(uses) - 1.0);
            norm += if multiplier > 0.0 || *direction > 0.0 {
                *direction * *direction
            } else {
                0.0
            };
        }
        let length = self.step_size.length() * gap / norm.max(0.5);
        for ((multiplier, direction), item) in
            multipliers.iter_mut().zip(&self.direction).zip(items)
        {
            *multiplier =
                (*multiplier + length * direction).clamp(0.0, MULTIPLIER_CAP * item.profit as f64);
        }
    }
}

impl Lagrangian {
    /// The unit of weight, and the number of columns.
    fn scale(presolved: &Presolved, run: &Run) -> (Weight, usize) {
        let largest = presolved.capacities[presolved.capacities.len() - 1];
        let unit = largest / Thresholds::of(run).table_width + 1;
        (unit, (largest / unit) as usize + 1)
    }

    /// The entries of the table for so many items.
    pub fn cells(items: usize, presolved: &Presolved, run: &Run) -> usize {
        (items + 1) * Self::scale(presolved, run).1
    }

    /// Starts from the multipliers of the merged knapsack's LP, for items by falling efficiency,
    /// and improves them.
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
        let slope = *items.iter().find(overflows).unwrap_or(&Item::ZERO_SLOPE);
        let surplus = |item: &Item| {
            slope.slack(item.profit, -item.weight).max(0) as f64 / slope.weight as f64
        };
        // A bound adds the multipliers and a gain per knapsack, each a sum over items of at most
        // `MULTIPLIER_CAP` times their profit.
        let (total, bins) = (
            items.iter().map(|item| item.profit).sum::<Profit>() as f64,
            presolved.capacities.len(),
        );
        let margin = Margin::new(
            MULTIPLIER_CAP * total * (bins + 2) as f64,
            2 * items.len() + bins,
        );
        let (multipliers, table) = (
            items.iter().map(surplus).collect(),
            run.table((items.len() + 1) * width, 0.0)?,
        );
        let mut lagrangian = Self {
            items,
            multipliers,
            bound: f64::MAX,
            margin,
            unit,
            width,
            table,
        };
        lagrangian.optimise(presolved, run)?;
        Ok(lagrangian)
    }

    fn optimise(&mut self, presolved: &Presolved, run: &mut Run) -> Step {
        let patience = Thresholds::of(run).patience;
        let (mut descent, mut best) = (
            Descent::new(self.items.len(), StepSize::new(0.5, patience)),
            self.multipliers.clone(),
        );
        for _ in 0..30 * patience {
            self.fill_table(presolved, run)?;
            if descent.step_size.observe(self.bound) {
                best.clone_from(&self.multipliers);
                run.tighten(self.margin.ceiling(self.bound));
            }
            run.holding(Holding::Cells, self.table.len());
            turn_explanations::priced(
                run,
                self.margin.above(self.bound),
                self.margin.ceiling(self.bound),
            );
            run.step();
            if run.closed() || descent.step_size.length() < 1e-3 {
                break;
            }
            for &capacity in &presolved.capacities {
                run.spend(self.items.len() / 4)?;
                let mut column = (capacity / self.unit) as usize;
                for (place, item) in self.items.iter().enumerate() {
                    if self.table[place * self.width + column]
                        > self.table[(place + 1) * self.width + column]
                    {
                        descent.uses[place] += 1.0;
                        column -= (item.weight / self.unit) as usize;
                    }
                }
            }
            descent.step(
                &mut self.multipliers,
                &self.items,
                self.bound - run.best() as f64,
            );
        }
        self.multipliers = best;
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
        self.bound = self.multipliers.iter().copied().chain(gains).sum();
        Ok(())
    }

    #[inline]
    pub fn gain(&self, place: usize) -> f64 {
        self.items[place].profit as f64 - self.multipliers[place]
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
