//! The knapsack optimum, without conflicts, for the vertices up to each one and for every room.
//!
//! Where that would be too many cells, weights and rooms are counted in a coarser unit and rounded down. Whatever fitted
//! still fits, so a cell is still a bound.

use super::graph::Vertex;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};

pub struct Table {
    /// The unit of weight is 2 to this power.
    shift: u32,
    width: usize,
    cells: Vec<Profit>,
}

impl Table {
    pub fn new(
        vertices: &[Vertex],
        capacity: Weight,
        most_cells: usize,
        run: &mut Run,
    ) -> Step<Self> {
        let rows = vertices.len() + 1;
        let most_cells = most_cells.min((run.memory_left() / 32).try_into().unwrap_or(usize::MAX));
        // A table wider than a few items have subsets would cost more than the search.
        let widest = (most_cells / rows).clamp(1, 16 << (rows / 2).min(20));
        let shift = (0..63)
            .find(|shift| capacity >> shift < widest as Weight)
            .unwrap_or(63);
        let width = (capacity >> shift) as usize + 1;
        let mut cells = run.table(rows * width, 0)?;
        for (row, vertex) in vertices.iter().enumerate() {
            let (before, after) = cells[row * width..][..2 * width].split_at_mut(width);
            after.copy_from_slice(before);
            for (cell, lighter) in after[(vertex.weight >> shift) as usize..]
                .iter_mut()
                .zip(before)
            {
                *cell = (*cell).max(*lighter + vertex.profit);
            }
            run.spend(width / 8)?;
        }
        Ok(Self {
            shift,
            width,
            cells,
        })
    }

    /// The most that the vertices up to `last` can earn within `room`.
    #[inline]
    pub fn gain(&self, last: Option<usize>, room: Weight) -> Profit {
        last.map_or(0, |last| {
            self.cells[(last + 1) * self.width + (room >> self.shift) as usize]
        })
    }
}
