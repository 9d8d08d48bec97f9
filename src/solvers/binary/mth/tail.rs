//! Partial dynamic programming (the paper's section 3.4): the best use of a small room by the last
//! items.

use super::{Thresholds, narration};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step, Work};
use crate::solvers::binary::depth_first::Path;
use crate::solvers::binary::row::add_item;
use crate::solvers::toolkit::Item;

pub struct Tail {
    /// How many of the last items, and how many rooms from 0 on, the table covers.
    rows: usize,
    rooms: usize,
    /// Row r holds the best profits of the last r items; empty until it is built.
    table: Vec<Profit>,
    due: Work,
}

impl Tail {
    /// Plans a table for rooms of up to twice the heaviest weight, and as many items as that
    /// allows.
    pub fn plan(items: &[Item], capacity: Weight, run: &Run) -> Self {
        let thresholds = Thresholds::of(run);
        let cells = thresholds
            .table_cells
            .min((run.memory_left() / 32) as usize);
        let heaviest = items.iter().map(|item| item.weight).max().unwrap_or(0);
        let rooms = (capacity.min(2 * heaviest) as usize).min(cells / 4) + 1;
        let rows = (cells / rooms).min(items.len());
        let due = run.work() + (rows * rooms / thresholds.cells_per_work) as Work;
        Self {
            rows,
            rooms,
            table: Vec::new(),
            due,
        }
    }

    /// If the table covers the path's node, offers its best completion and returns that value.
    pub fn complete(&mut self, path: &mut Path, run: &mut Run) -> Step<Option<Profit>> {
        let items = &path.sorted.items;
        let (rows, mut room) = (items.len() - path.next, path.room as usize);
        if rows > self.rows || room >= self.rooms || run.work() < self.due {
            return Ok(None);
        }
        if self.table.is_empty() {
            self.build(items, run)?;
        }
        let at = |row: usize, room: usize| self.table[row * self.rooms + room];
        let value = path.profit + at(rows, room);
        let places = (path.next..items.len()).filter(|&place| {
            let row = items.len() - place;
            let packed = at(row, room) > at(row - 1, room);
            room -= if packed {
                items[place].weight as usize
            } else {
                0
            };
            packed
        });
        path.offer(value, places, run).and(Ok(Some(value)))
    }

    fn build(&mut self, items: &[Item], run: &mut Run) -> Step {
        let mut table = run.table((self.rows + 1) * self.rooms, 0)?;
        for (row, item) in items.iter().rev().take(self.rows).enumerate() {
            let start = (row + 1) * self.rooms;
            table.copy_within(start - self.rooms..start, start);
            add_item(
                &mut table[start..start + self.rooms],
                item.weight,
                item.profit,
                run,
            )?;
        }
        self.table = table;
        narration::table_built(run, self.rows, self.rooms);
        Ok(())
    }
}
