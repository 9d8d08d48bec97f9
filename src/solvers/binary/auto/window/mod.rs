//! A table over a window of weights round the capacity, for when a list would be nearly dense.
//!
//! Items enter from the split item outwards, as in minknap. A cell holds the best profit at exactly
//! its weight. A row covers only the weights from which the items still to come can return to the
//! capacity within the gap, so the window narrows as the core widens, and the whole cost is known
//! in advance. Cells outside a row keep their older packings. One bit per cell and row recovers the
//! solution.

mod narration;
mod reach;
mod row;
#[cfg(test)]
mod tests;

use std::ops::Range;

use reach::Side;
use row::{BLOCK, Cell, Row, relax};

use super::lagrangian::{Found, Lagrangian, ReducedCost};
use crate::model::{Profit, Weight};
use crate::progress::{Holding, Run, Step, Work};
use crate::solvers::toolkit::ordering::fold;
use crate::solvers::toolkit::{Buffer, Item, ItemId, Simd};

/// No item's profit or weight, nor the width of the table, nor that width's worth at λ, may reach
/// this.
const LARGEST: i64 = 1 << 28;
/// The cell of a weight that no packing has. Flips raise it by at most the table's worth, so it
/// stays negative.
const UNREACHED: Cell = -(1 << 30);
/// A longer table would be slow to update between two checks of the limits.
const MOST_CELLS: usize = 1 << 24;
/// The work of a row, beside a unit for each block.
const ROW_WORK: usize = 12;

/// A row that has been computed.
#[derive(Clone)]
struct Stage {
    id: ItemId,
    shift: isize,
    cells: Range<usize>,
    first_word: usize,
}

/// The items in the order of their rows, and the cells that each must update.
pub struct Window {
    sides: [Side; 2],
    taken: [usize; 2],
    /// The cells that may matter, and the cell of the capacity.
    live: Range<usize>,
    capacity_cell: usize,
    /// The cell of the split solution, and the number of cells, with two blocks to spare at each
    /// end.
    origin: usize,
    len: usize,
    /// The words of decisions that it needs at most.
    words: usize,
}

impl Window {
    /// Lays out the table for the LP's multipliers; none if its numbers do not fit in a cell.
    pub fn plan(lp: &Lagrangian, run: &mut Run) -> Step<Option<Self>> {
        let gap = lp.gap(run.best());
        let largest = fold(
            &lp.items,
            0,
            |most, item| item.profit.max(item.weight).max(most),
            run,
        )?;
        if gap < 0 || largest >= LARGEST {
            return Ok(None);
        }
        let mut sides = Side::both(lp, run)?;
        let room = lp.capacity - lp.split.weight;
        let (below, above) = (sides[0].reach(0, gap).0, sides[1].reach(0, gap).0.max(room));
        let len = (below + above) as usize + 4 * BLOCK;
        if len > MOST_CELLS || lp.slope.worth_of(len as Weight) >= LARGEST {
            return Ok(None);
        }
        let origin = below as usize + 2 * BLOCK;
        let live = origin..origin + 1;
        let mut window = Self {
            sides,
            taken: [0, 0],
            live: live.clone(),
            capacity_cell: origin + room as usize,
            origin,
            len,
            words: 0,
        };
        while let Some((_, _, cells)) = window.next_row(lp, gap, lp.plain_gap(run.best())) {
            window.words += cells.len() / BLOCK + 2;
            run.spend(4)?;
        }
        Ok(Some(Self {
            taken: [0, 0],
            live,
            ..window
        }))
    }

    /// No plan for these items costs less.
    pub fn least_cost(lp: &Lagrangian) -> Work {
        (lp.items.len() * ROW_WORK) as Work
    }

    /// The work that [`solve`](Self::solve) takes at most.
    pub fn cost(&self) -> Work {
        (self.words + self.rows() * ROW_WORK + self.len / 4) as Work
    }

    /// The memory that it takes at most.
    pub fn bytes(&self) -> u64 {
        (self.words * size_of::<u64>()
            + self.len * size_of::<Cell>()
            + self.rows() * size_of::<Stage>()) as u64
    }

    fn rows(&self) -> usize {
        self.sides[0].items.len() + self.sides[1].items.len()
    }

    /// The next item, the direction of its flip, and the cells that it can usefully reach.
    fn next_row(
        &mut self,
        lp: &Lagrangian,
        gap: ReducedCost,
        plain_gap: ReducedCost,
    ) -> Option<(Item, isize, Range<usize>)> {
        let left = [0, 1].map(|side| self.sides[side].items.len() - self.taken[side]);
        let side = usize::from(left[0] == 0 || (left[1] > 0 && self.taken[1] <= self.taken[0]));
        let item = *self.sides[side].items.get(self.taken[side])?;
        self.taken[side] += 1;
        let over = self.sides[0].reach(self.taken[0], gap).0;
        let (filled, unspent) = self.sides[1].reach(self.taken[1], gap);
        let empty = ((unspent + plain_gap - gap) / ReducedCost::from(lp.slope.profit))
            .min(LARGEST.into()) as Weight;
        // Both terms are rounded down, and their fractions may add up to one more.
        let under = filled + empty + 1;
        let low = (self.capacity_cell as Weight - under).max(2 * BLOCK as Weight);
        let high =
            (self.capacity_cell as Weight + over + 1).min((self.len - 2 * BLOCK + 1) as Weight);
        let clip = |start: Weight, end: Weight| {
            start.clamp(low, high) as usize..end.clamp(low, high) as usize
        };
        let (sign, start, end) = (
            2 * side as Weight - 1,
            self.live.start as Weight,
            self.live.end as Weight,
        );
        let shift = sign * item.weight;
        let affordable = lp.reduced_cost(&item) <= gap && start < end;
        let cells = if affordable {
            clip(start + shift, end + shift)
        } else {
            0..0
        };
        self.live = match cells.is_empty() {
            true => clip(start, end),
            false => clip(
                start.min(cells.start as Weight),
                end.max(cells.end as Weight),
            ),
        };
        Some((item, sign as isize, cells))
    }

    /// Fills the table, which proves the optimum. The incumbent is at least as good as the split
    /// solution.
    pub fn solve(mut self, lp: &Lagrangian, found: &mut Found, run: &mut Run) -> Step {
        run.phase("table over a window");
        let (len, rows) = (self.len, self.rows());
        narration::started(len, rows, run);
        let mut table = Table {
            cells: Buffer::table(len, UNREACHED, run)?,
            words: Buffer::default(),
            stages: Buffer::default(),
            best: None,
        };
        run.grow(&mut table.words, self.words)?;
        run.grow(&mut table.stages, rows)?;
        let result = self.fill(lp, &mut table, run);
        if let Some((rows, mut cell)) = table.best {
            let mut packing = lp.base.clone();
            for stage in table.stages[..rows].iter().rev() {
                let offset = cell.wrapping_sub(stage.cells.start);
                if stage.cells.contains(&cell)
                    && table.words[stage.first_word + offset / BLOCK] >> (offset % BLOCK) & 1 == 1
                {
                    packing.toggle(stage.id);
                    cell = cell.wrapping_add_signed(-stage.shift);
                }
            }
            *found = Some(packing);
        }
        result
    }

    fn fill(&mut self, lp: &Lagrangian, table: &mut Table, run: &mut Run) -> Step {
        let (simd, mut gap) = (Simd::fastest(), lp.gap(run.best()));
        table.cells[self.origin] = 0;
        while !run.closed()
            && gap >= 0
            && let Some((item, sign, cells)) = self.next_row(lp, gap, lp.plain_gap(run.best()))
        {
            run.spend(ROW_WORK + cells.len() / BLOCK)?;
            let (before, reached) = (run.best(), cells.len());
            if !cells.is_empty() {
                let cells = cells.start / BLOCK * BLOCK..cells.end.next_multiple_of(BLOCK);
                let (shift, first_word) = (sign * item.weight as isize, table.words.len());
                let source = cells.start.wrapping_add_signed(-shift);
                let row = Row {
                    first: cells.start,
                    source,
                    gain: sign as Cell * item.profit as Cell,
                };
                table.words.resize(first_word + cells.len() / BLOCK, 0);
                relax(simd, &mut table.cells, row, &mut table.words[first_word..]);
                table.stages.push(Stage {
                    id: item.id,
                    shift,
                    cells: cells.clone(),
                    first_word,
                });
                // Unused capacity costs λ a unit, so only cells near the capacity can be better.
                let spare = (lp.plain_gap(run.best()) / ReducedCost::from(lp.slope.profit))
                    .min(self.capacity_cell as ReducedCost) as usize;
                let end = cells.end.min(self.capacity_cell + 1);
                let near = cells.start.max(self.capacity_cell - spare).min(end)..end;
                let top = table.cells[near.clone()].iter().copied().fold(0, Cell::max);
                if run.improve(lp.split.profit + Profit::from(top)) {
                    table.best = near
                        .into_iter()
                        .find(|&cell| table.cells[cell] == top)
                        .map(|cell| (table.stages.len(), cell));
                    gap = lp.gap(run.best());
                }
            }
            run.holding(Holding::Cells, self.live.len());
            lp.report_core(self.taken, run);
            narration::row_filled(self, lp, &table.cells, run);
            narration::row_explained(self, item, sign < 0, reached, before, run);
            run.step();
        }
        run.prove();
        Ok(())
    }
}

struct Table {
    cells: Buffer<Cell>,
    words: Buffer<u64>,
    stages: Buffer<Stage>,
    /// The incumbent, if it was found here: how many rows there were, and its cell.
    best: Option<(usize, usize)>,
}
