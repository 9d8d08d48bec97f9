//! Dynamic programming by profits: the least weight for each profit, which may be scaled.
//!
//! It is Bellman's recursion with the roles swapped. The profit is the column, and the negated weight is
//! maximised. Source: Kellerer, Pferschy and Pisinger (2004), figure 2.6.

mod narration;

use super::row::{Across, add_item, best_share, first_row, recover_by_halves};
use crate::model::{Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Holding, Run, Step};
use crate::solvers::toolkit::{Buffer, Item, Packing};
use narration::Story;

/// Below any negated total of weights.
const UNREACHED: i64 = -TOTAL_LIMIT;

/// What the columns stand for.
#[derive(Clone, Copy)]
pub struct Columns {
    /// The profit that one column is worth, if the profits are scaled.
    pub unit: Option<Profit>,
    pub last: Profit,
}

/// A finished table, of which the last row is kept.
pub struct ProfitTable<'a> {
    swapped: &'a [Item],
    row: Buffer<i64>,
    capacity: Weight,
    across: Across,
    story: Story<'a>,
}

/// An item as the table takes it, where it earns so many `columns`.
pub fn swapped(item: &Item, columns: Profit) -> Item {
    Item {
        profit: -item.weight,
        weight: columns,
        id: item.id,
    }
}

impl<'a> ProfitTable<'a> {
    /// Fills a row for each of the [`swapped`] items. If the profits are not scaled, each row's best is offered.
    pub fn fill(
        originals: &'a [Item],
        swapped: &'a [Item],
        capacity: Weight,
        Columns { unit, last }: Columns,
        run: &mut Run,
    ) -> Step<Self> {
        run.phase("filling the table");
        let mut row = first_row(last, UNREACHED, run)?;
        run.holding(Holding::Cells, row.len());
        let mut story = Story::new(run, originals, swapped.len(), &row, capacity, unit);
        run.step();
        let mut richest = 0;
        for (place, item) in (1..).zip(swapped) {
            let inputs = story.inputs(run, &row, item);
            add_item(&mut row, item.weight, item.profit, run)?;
            story.cells(run, place, item, &inputs, &row);
            if unit.is_none() {
                let within_reach = &row[richest..row.len().min(richest + item.weight as usize + 1)];
                run.spend(within_reach.len() / 16)?;
                richest += last_that_fits(within_reach, capacity);
                run.improve(richest as Profit);
            }
            story.row_filled(run, place, item, &inputs, &row);
            run.step();
        }
        let across = if unit.is_some() {
            Across::ScaledProfit
        } else {
            Across::Profit
        };
        Ok(Self {
            swapped,
            row,
            capacity,
            across,
            story,
        })
    }

    /// The least weight that earns a column's profit, if that fits.
    pub fn least_weight(&self, column: Profit) -> Option<Weight> {
        Some(-self.row[column as usize]).filter(|&weight| weight <= self.capacity)
    }

    /// The last column that fits, in a step of its own.
    pub fn richest(&self, run: &mut Run) -> Profit {
        let richest = last_that_fits(&self.row, self.capacity);
        self.story.richest(run, &self.row, richest);
        run.step();
        richest as Profit
    }

    /// The items behind a column that fits.
    pub fn recover(self, column: Profit, run: &mut Run) -> Step<Packing> {
        self.row.release(run)?;
        recover_by_halves(
            self.swapped,
            self.across,
            column,
            run,
            |halves, target, run| best_share(halves, target, UNREACHED, run),
        )
    }
}

fn last_that_fits(cells: &[i64], capacity: Weight) -> usize {
    cells
        .iter()
        .rposition(|&cell| cell >= -capacity)
        .unwrap_or(0)
}
