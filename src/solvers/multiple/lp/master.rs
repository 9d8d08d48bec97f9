//! The LP over fillings, by column generation.
//!
//! It minimises the profit that is left out. Each item is in a filling or left out, each knapsack has at most one filling,
//! and at least as many items are left out as the merged knapsack cannot hold. Fillings are priced at a blend of the LP's
//! prices and the best ones so far (Wentges 1997). The LP is not exact: it proposes prices, and fillings to fix.

use super::pricing::Pricing;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::binary::subproblem::knapsack;
use crate::solvers::multiple::presolved::Bin;
use crate::solvers::toolkit::Item;
use crate::solvers::toolkit::pattern_lp::{Pattern, PatternLp};

/// Losses that differ by less, as a share of the greatest profit, count as equal.
const TOLERANCE: f64 = 2e-5;
/// The share of the best prices in the blend, for each attempt to find a filling that improves the LP.
const BLENDS: [f64; 3] = [0.85, 0.5, 0.0];

/// The loss of leaving out an item that is needed, as a multiple of the greatest profit.
const NEEDED: f64 = 16.0;

/// A knapsack, and the places of the items in it.
#[derive(Clone, PartialEq, Eq)]
pub struct Filling {
    pub bin: Bin,
    pub places: Vec<usize>,
}

/// The rows are some items, then some knapsacks, then the count. The first patterns each leave an item out, two for
/// each: at its profit, and at a loss that is meant to be prohibitive.
pub struct Master<'a> {
    items: &'a [Item],
    capacities: &'a [Weight],
    places: Vec<usize>,
    bins: Vec<Bin>,
    /// Each item's row, and then each knapsack's.
    rows: Vec<Option<u32>>,
    is_open: Vec<bool>,
    /// The items that may not be left out.
    is_needed: Vec<bool>,
    lp: PatternLp,
    pricing: Pricing,
    /// The greatest profit, which the LP counts as 1.
    scale: f64,
    /// The prices of the best bound: for each row, though those of the knapsacks are not used.
    centre: Vec<f64>,
}

impl<'a> Master<'a> {
    /// The LP of some items and some knapsacks, which come by rising capacity. Its memory stays claimed.
    pub fn new(
        (items, capacities): (&'a [Item], &'a [Weight]),
        mut places: Vec<usize>,
        bins: Vec<Bin>,
        run: &mut Run,
    ) -> Step<Self> {
        places.sort_by_key(|&place| items[place].weight);
        let count = places.len() + bins.len();
        let mut rows = vec![None; items.len() + capacities.len()];
        let all = places
            .iter()
            .copied()
            .chain(bins.iter().map(|bin| items.len() + bin));
        all.zip(0..)
            .for_each(|(index, row)| rows[index] = Some(row));
        let scale = items.iter().map(|item| item.profit).max().unwrap_or(1) as f64;
        let mut lp = PatternLp::new(count + 1, run)?;
        for (row, &place) in (0..).zip(&places) {
            lp.add(
                vec![(row, 1), (count as u32, 1)],
                items[place].profit as f64 / scale,
                run,
            )?;
        }
        for row in 0..places.len() as u32 {
            lp.add(vec![(row, 1)], NEEDED, run)?;
        }
        let mut master = Self {
            items,
            capacities,
            places,
            bins,
            rows,
            is_open: vec![true; count],
            is_needed: vec![false; count],
            lp,
            pricing: Pricing::default(),
            scale,
            centre: vec![0.0; count + 1],
        };
        master.price_by_weight();
        Ok(master)
    }

    /// Takes the prices of the merged knapsack's LP as the best so far.
    fn price_by_weight(&mut self) {
        let mut open: Vec<Item> = self.open_items().map(|(_, item)| item).collect();
        open.sort_by(Item::by_efficiency);
        let mut room = self.room();
        let overflows = |item: &&Item| {
            room -= item.weight;
            room < 0
        };
        let split = open.iter().find(overflows).or(open.last());
        let rate = split.map_or(0.0, |item| {
            item.profit as f64 / item.weight as f64 / self.scale
        });
        self.centre.fill(0.0);
        for (price, &place) in self.centre.iter_mut().zip(&self.places) {
            *price = rate * self.items[place].weight as f64;
        }
    }

    /// The open items with their rows, the lightest first.
    fn open_items(&self) -> impl Iterator<Item = (usize, Item)> {
        let rows = self
            .places
            .iter()
            .enumerate()
            .filter(|(row, _)| self.is_open[*row]);
        rows.map(|(row, &place)| (row, self.items[place]))
    }

    fn open_bins(&self) -> impl Iterator<Item = (usize, Weight)> {
        let rows = (self.places.len()..)
            .zip(&self.bins)
            .filter(|(row, _)| self.is_open[*row]);
        rows.map(|(row, &bin)| (row, self.capacities[bin]))
    }

    fn room(&self) -> Weight {
        self.open_bins().map(|(_, capacity)| capacity).sum()
    }

    /// Whether the open knapsacks, merged into one, hold the needed items and leave out at most `allowed` of the profit.
    pub fn merged_loses_at_most(&self, allowed: Profit, run: &mut Run) -> Step<bool> {
        let items = |needed| {
            self.open_items()
                .filter(move |(row, _)| self.is_needed[*row] == needed)
                .map(|(_, item)| item)
        };
        let room = self.room() - items(true).map(|item| item.weight).sum::<Weight>();
        if room < 0 {
            return Ok(false);
        }
        let free: Vec<Item> = items(false).collect();
        let packed = knapsack(free.iter().copied(), room, run)?.value;
        Ok(free.iter().map(|item| item.profit).sum::<Profit>() - packed <= allowed)
    }

    /// The share of the rows that is open.
    pub fn open_share(&self) -> f64 {
        self.is_open.iter().filter(|&&open| open).count() as f64 / self.is_open.len() as f64
    }

    /// The rows of a filling, if the LP has them all.
    fn rows_of(&self, filling: &Filling) -> Option<Vec<u32>> {
        let indices = filling
            .places
            .iter()
            .copied()
            .chain([self.items.len() + filling.bin]);
        indices.map(|index| self.rows[index]).collect()
    }

    fn pattern(&self, mut rows: Vec<u32>) -> Pattern {
        rows.sort_unstable();
        rows.into_iter()
            .map(|row| {
                (
                    row,
                    if (row as usize) < self.places.len() {
                        1
                    } else {
                        -1
                    },
                )
            })
            .collect()
    }

    /// Adds a filling, if the LP has its knapsack and its items.
    pub fn add(&mut self, filling: &Filling, run: &mut Run) -> Step {
        run.spend(4)?;
        self.rows_of(filling)
            .map_or(Ok(()), |rows| self.lp.add(self.pattern(rows), 0.0, run))
    }

    /// Takes a filling's knapsack and items out of the LP, or puts them back.
    pub fn set_open(&mut self, filling: &Filling, is_open: bool) {
        for row in self.rows_of(filling).into_iter().flatten() {
            self.is_open[row as usize] = is_open;
        }
    }

    /// Takes for each place whether its item must be packed, or must not.
    pub fn decide(&mut self, decided: &[Option<bool>]) {
        for (row, &place) in self.places.iter().enumerate() {
            (self.is_open[row], self.is_needed[row]) =
                (decided[place] != Some(false), decided[place] == Some(true));
        }
    }

    fn first_filling(&self) -> usize {
        self.lp.patterns().start + 2 * self.places.len()
    }

    /// A column's open items; none if its knapsack is not open.
    fn filling(&self, column: usize) -> Option<Filling> {
        let (&(bin, _), items) = self.lp.pattern(column).split_last()?;
        let open = items.iter().filter(|entry| self.is_open[entry.0 as usize]);
        self.is_open[bin as usize].then(|| Filling {
            bin: self.bins[bin as usize - self.places.len()],
            places: open.map(|entry| self.places[entry.0 as usize]).collect(),
        })
    }

    /// The fillings that the last solve uses, each with its value.
    pub fn solution(&self) -> Vec<(Filling, f64)> {
        let used = self
            .lp
            .solution()
            .into_iter()
            .filter(|used| used.0 >= self.first_filling() && used.1 > 1e-4);
        let fillings = used.filter_map(|(column, value)| Some((self.filling(column)?, value)));
        fillings.filter(|used| !used.0.places.is_empty()).collect()
    }

    /// Each open item's place, with its price in the last solve's best bound.
    pub fn prices(&self) -> impl Iterator<Item = (usize, f64)> {
        self.open_items()
            .map(|(row, _)| (self.places[row], self.centre[row] * self.scale))
    }

    /// What the last solve's best bound charges for each item that is packed.
    pub fn count_price(&self) -> f64 {
        self.centre[self.is_open.len()] * self.scale
    }

    /// Whether the open items can be loaded in fractions so that at most `allowed` of their profit is left out. It solves the
    /// LP only until its own loss is within `precision` times what the bound leaves of that.
    pub fn loses_at_most(&mut self, allowed: Profit, precision: f64, run: &mut Run) -> Step<bool> {
        let allowed = allowed as f64 / self.scale + TOLERANCE;
        let left_out = self.set_demands();
        let mut bound = self.price(&self.centre.clone(), left_out, run)?;
        while bound <= allowed {
            self.lp.solve(run)?;
            let loss = self.lp.objective();
            if loss <= bound.max(0.0) + TOLERANCE / 2.0 + precision * (allowed - bound.max(0.0)) {
                return Ok(true);
            }
            self.drop_dear_fillings(run)?;
            let columns = self.lp.patterns().len();
            for blend in BLENDS {
                let prices = self.centre.iter().zip(self.lp.prices());
                let prices: Vec<f64> = prices
                    .map(|(best, own)| blend * best + (1.0 - blend) * own.max(0.0))
                    .collect();
                let own = self.price(&prices, left_out, run)?;
                if own > bound {
                    (bound, self.centre) = (own, prices);
                }
                for (row, capacity) in self.open_bins().collect::<Vec<_>>() {
                    run.spend(16)?;
                    let rows = self.pricing.filling(capacity).into_iter().chain([row]);
                    let pattern = self.pattern(rows.map(|row| row as u32).collect());
                    if self.lp.is_improved_by(&pattern, 1e-7) {
                        self.lp.add(pattern, 0.0, run)?;
                    }
                }
                if self.lp.patterns().len() > columns || bound > allowed {
                    break;
                }
            }
            if self.lp.patterns().len() == columns {
                return Ok(bound <= allowed);
            }
        }
        Ok(false)
    }

    /// Returns how many items must be left out.
    fn set_demands(&mut self) -> i64 {
        let (items, first) = (self.places.len(), self.lp.patterns().start);
        for (row, &open) in self.is_open.iter().enumerate() {
            self.lp
                .set_demand(row, i64::from(open) * if row < items { 1 } else { -1 });
            if row < items {
                self.lp
                    .set_limit(first + row, Some((open && !self.is_needed[row]).into()));
            }
        }
        let (needed, free): (Vec<_>, Vec<_>) =
            self.open_items().partition(|(row, _)| self.is_needed[*row]);
        let mut room = self.room() - needed.iter().map(|(_, item)| item.weight).sum::<Weight>();
        let overflows = |(_, item): &&(usize, Item)| {
            room -= item.weight;
            room < 0
        };
        let left_out = free.iter().filter(overflows).count() as i64;
        self.lp.set_demand(self.is_open.len(), left_out);
        left_out
    }

    /// Fills the pricing table, and returns the Lagrangian bound on the loss.
    fn price(&mut self, prices: &[f64], left_out: i64, run: &mut Run) -> Step<f64> {
        let (largest, mut pricing) = (
            self.open_bins().last().map_or(0, |bin| bin.1),
            std::mem::take(&mut self.pricing),
        );
        pricing.fill(
            self.open_items()
                .map(|(row, item)| (row, item.weight, prices[row])),
            largest,
            run,
        )?;
        let for_count = prices[self.is_open.len()];
        let losses = self.open_items().map(|(row, item)| {
            prices[row].min(if self.is_needed[row] {
                NEEDED
            } else {
                item.profit as f64 / self.scale - for_count
            })
        });
        let gains = self.open_bins().map(|(_, capacity)| pricing.best(capacity));
        let bound = losses.sum::<f64>() + for_count * left_out as f64 - gains.sum::<f64>();
        self.pricing = pricing;
        Ok(bound)
    }

    /// Keeps the LP to a few columns for each row.
    fn drop_dear_fillings(&mut self, run: &mut Run) -> Step {
        let (rows, first) = (self.is_open.len(), self.first_filling());
        if self.lp.patterns().end < first + 3 * rows + 16 {
            return Ok(());
        }
        let mut costs: Vec<f64> = self
            .lp
            .reduced_costs()
            .skip(2 * self.places.len())
            .collect();
        let dearest = *costs.select_nth_unstable_by(2 * rows, f64::total_cmp).1;
        let keeps = |pattern: &Pattern, cost: f64| {
            cost <= dearest.max(1e-9) && pattern.iter().all(|entry| self.is_open[entry.0 as usize])
        };
        self.lp.retain(first, keeps, run)
    }
}
