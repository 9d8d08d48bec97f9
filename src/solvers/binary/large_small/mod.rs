//! The FPTAS with large and small items: a table over the large items' rounded profits, each entry of which is
//! filled up greedily with the small items.
//!
//! With m = ⌈2/ε⌉ and z at least half of the optimum, an item is small if its profit is at most z/m. Rounding
//! loses at most 1/m of a large profit, and the greedy packing at most one small item. Few large items fit
//! together, so only the lightest of each rounded profit are kept. The table has O(1/ε²) rows and columns,
//! whatever n is: O(n log n + 1/ε⁴) time, in O(n + 1/ε²) space.
//! Source: Kellerer, Pferschy and Pisinger (2004), figures 6.3 and 6.6. The division into large and small is
//! Ibarra and Kim's (1975).
//!
//! Departures:
//! - The table is the plain one by profits. Figure 6.6 fills it faster, by merging vectors.
//! - The unit K = z/m² is rounded down to a whole number, at least 1. The table ends at Dantzig's bound U, not
//!   at 2z, and of a rounded profit p it keeps the U/p lightest items.
//! - The solution comes from Recursive-DP, and z's packing stays if that is no better.

mod narration;

pub use narration::PSEUDOCODE;

use super::approximation;
use super::fallback::half_approximation;
use super::presolve::Presolved;
use super::profit_table::{self, Columns, ProfitTable};
use crate::model::{Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::ordering::sort_by_key;
use crate::solvers::toolkit::{Item, Packing, SortedItems};

/// The numbers that follow from ε and the first solution.
#[derive(Clone, Copy)]
struct Scaling {
    /// m: each of the two errors is at most 1/m of the optimum.
    precision: Profit,
    /// The greatest profit of a small item.
    threshold: Profit,
    /// K.
    unit: Profit,
    /// The table's last column.
    last: Profit,
}

impl Scaling {
    fn new(value: Profit, bound: Profit, epsilon: f64) -> Self {
        let precision = ((2.0 / epsilon).ceil() as Profit).clamp(3, TOTAL_LIMIT);
        let threshold = value / precision;
        let unit = (threshold / precision).max(1);
        Self {
            precision,
            threshold,
            unit,
            last: bound / unit,
        }
    }

    /// i: a large profit is rounded down to a multiple of so many units.
    fn stride(&self, profit: Profit) -> Profit {
        (profit / self.unit / self.precision).max(1)
    }

    /// A large profit, rounded, in units.
    fn scaled(&self, profit: Profit) -> Profit {
        let stride = self.stride(profit);
        profit / self.unit / stride * stride
    }

    /// The most that large items can earn whose scaled profits add up to `column`.
    fn unrounded(&self, column: Profit) -> Profit {
        column * self.unit + column * self.unit / (self.precision - 1)
    }
}

/// A column of the table, filled up with small items.
#[derive(Clone, Copy, Default)]
struct Combination {
    column: Profit,
    room: Weight,
    /// How many of the small items are packed, and their profit.
    count: usize,
    small: Profit,
    /// With the large items' profits as rounded.
    value: Profit,
    /// What the small items earn in the LP, and the bound on every packing of this column.
    small_bound: Profit,
    bound: Profit,
}

pub fn solve(knapsack: Presolved, run: &mut Run) -> Packing {
    let Ok(first) = half_approximation(&knapsack, run) else {
        return Packing::default();
    };
    run.improve(first.value);
    approximation::first_solution(run, knapsack.capacity, &first);
    run.step();
    let Ok(packing) = run.scratch(|run| approximate(&knapsack, run)) else {
        return first.packing;
    };
    if approximation::conclude(run, &knapsack.items, &packing) {
        packing
    } else {
        first.packing
    }
}

fn approximate(Presolved { items, capacity }: &Presolved, run: &mut Run) -> Step<Packing> {
    run.phase("scaling the profits");
    let scaling = Scaling::new(run.best(), run.bound(), run.settings.epsilon);
    run.claim::<Item>(3 * items.len())?;
    run.spend(items.len())?;
    let (small, mut large): (Vec<Item>, Vec<Item>) = items
        .iter()
        .partition(|item| item.profit <= scaling.threshold);
    narration::divided(run, scaling, &small, &large);
    run.step();
    narration::scaled(run, scaling, &large);
    run.step();
    let kept = keep_lightest(&mut large, scaling, run)?;
    narration::reduced(run, scaling, &small, &large, &kept);
    run.step();
    let columns = Columns {
        unit: Some(scaling.unit),
        last: scaling.last,
    };
    let table = ProfitTable::fill(items, &kept, *capacity, columns, run)?;
    let small = SortedItems::new(small, run)?;
    let best = add_small_items(&table, &small, *capacity, scaling, run)?;
    let mut packing = table.recover(best.column, run)?;
    packing.extend(small.items[..best.count].iter().map(|item| item.id));
    Ok(packing)
}

/// Of each scaled profit, as many of the lightest items as one packing can hold, as the table takes them.
fn keep_lightest(large: &mut [Item], scaling: Scaling, run: &mut Run) -> Step<Vec<Item>> {
    let scaled = |item: &Item| scaling.scaled(item.profit);
    sort_by_key(
        large,
        |item| (i128::from(scaled(item)) << 62) + i128::from(item.weight),
        run,
    )?;
    let alike = large.chunk_by(|a, b| scaled(a) == scaled(b));
    let kept = alike.flat_map(|alike| {
        alike
            .iter()
            .take((scaling.last / scaled(&alike[0])) as usize)
    });
    Ok(kept
        .map(|item| profit_table::swapped(item, scaled(item)))
        .collect())
}

/// The best combination. Every packing falls in some column, so the greatest of their bounds is offered too.
fn add_small_items(
    table: &ProfitTable,
    small: &SortedItems,
    capacity: Weight,
    scaling: Scaling,
    run: &mut Run,
) -> Step<Combination> {
    run.phase("adding small items");
    let combine = |column: Profit| {
        let room = capacity - table.least_weight(column)?;
        let count = small.fitting(0, room);
        let (profit, small_bound) = (small.profit(0..count), small.dantzig_at(0..count, room));
        Some(Combination {
            column,
            room,
            count,
            small: profit,
            value: column * scaling.unit + profit,
            small_bound,
            bound: scaling.unrounded(column) + small_bound,
        })
    };
    let mut best = combine(0).unwrap_or_default();
    let mut most_hopeful = best;
    for column in 1..=scaling.last {
        run.spend(1)?;
        let Some(one) = combine(column) else { continue };
        if one.value > best.value {
            best = one;
        }
        if one.bound > most_hopeful.bound {
            most_hopeful = one;
        }
    }
    narration::combined(run, scaling, &combine, best);
    run.step();
    run.tighten(most_hopeful.bound);
    narration::bound(run, scaling, most_hopeful);
    run.step();
    Ok(best)
}
