//! Each item's continuous knapsack, kept up to date as the tree decides the items in order.
//!
//! A row's entries are sorted once and linked both ways (Kellerer, Pferschy and Pisinger 2004,
//! figure 12.5). Deciding an item unlinks it from the later rows and moves their split entries, in
//! constant expected time each.

use super::presolved::Presolved;
use crate::model::Weight;
use crate::progress::{Run, Step};

/// A place in a row's sorted order, from 1. Entry 0 heads the list, and the last one never fits.
type Rank = u32;

#[derive(Clone, Copy, Default)]
struct Entry {
    share: f64,
    weight: Weight,
    rate: f64,
    before: Rank,
    after: Rank,
}

/// A row's split entry, and the totals of the entries before it.
#[derive(Clone, Copy, Default)]
struct Cursor {
    split: Rank,
    weight: Weight,
    share: f64,
}

pub struct LinkedRows {
    count: usize,
    entries: Vec<Entry>,
    /// For each item, its rank in each row.
    ranks: Vec<Rank>,
    /// For each depth, each row's cursor.
    cursors: Vec<Cursor>,
}

impl LinkedRows {
    pub fn new(problem: &Presolved, inverse_weights: &[f64], run: &mut Run) -> Step<Self> {
        let count = problem.len();
        let (mut entries, mut ranks) = (
            run.table(count * (count + 2), Entry::default())?,
            run.table(count * count, 0)?,
        );
        for (row, list) in entries.chunks_mut(count + 2).enumerate() {
            run.spend(4 * count)?;
            let mut order: Vec<_> = (0..count)
                .map(|column| (problem.share(row, column) * inverse_weights[column], column))
                .collect();
            order.sort_by(|a, b| b.0.total_cmp(&a.0));
            for (rank, (rate, column)) in (1..).zip(order) {
                let (share, weight) = (problem.share(row, column), problem.items[column].weight);
                list[rank as usize] = Entry {
                    share,
                    weight,
                    rate,
                    before: rank - 1,
                    after: rank + 1,
                };
                ranks[column * count + row] = rank;
            }
            list[0].after = 1;
            list[count + 1] = Entry {
                weight: Weight::MAX,
                before: count as Rank,
                ..Entry::default()
            };
        }
        let cursors = run.table(
            (count + 1) * count,
            Cursor {
                split: 1,
                ..Cursor::default()
            },
        )?;
        Ok(Self {
            count,
            entries,
            ranks,
            cursors,
        })
    }

    /// The most that a row's shares add in `room`, once the first `depth` items are unlinked.
    #[inline]
    pub fn most(&mut self, depth: usize, row: usize, room: Weight) -> f64 {
        let (list, cursor) = (
            &self.entries[row * (self.count + 2)..],
            &mut self.cursors[depth * self.count + row],
        );
        while cursor.weight > room {
            let split = list[cursor.split as usize].before;
            let entry = &list[split as usize];
            *cursor = Cursor {
                split,
                weight: cursor.weight - entry.weight,
                share: cursor.share - entry.share,
            };
        }
        loop {
            let entry = &list[cursor.split as usize];
            if entry.weight > room - cursor.weight {
                return cursor.share + (room - cursor.weight) as f64 * entry.rate;
            }
            *cursor = Cursor {
                split: entry.after,
                weight: cursor.weight + entry.weight,
                share: cursor.share + entry.share,
            };
        }
    }

    /// Takes the item at `depth` out of the later rows.
    pub fn unlink(&mut self, depth: usize) {
        for row in depth + 1..self.count {
            let (list, rank) = (
                &mut self.entries[row * (self.count + 2)..],
                self.ranks[depth * self.count + row],
            );
            let (entry, mut cursor) = (list[rank as usize], self.cursors[depth * self.count + row]);
            list[entry.before as usize].after = entry.after;
            list[entry.after as usize].before = entry.before;
            if rank < cursor.split {
                (cursor.weight, cursor.share) =
                    (cursor.weight - entry.weight, cursor.share - entry.share);
            } else if rank == cursor.split {
                cursor.split = entry.after;
            }
            self.cursors[(depth + 1) * self.count + row] = cursor;
        }
    }

    pub fn relink(&mut self, depth: usize) {
        for row in depth + 1..self.count {
            let (list, rank) = (
                &mut self.entries[row * (self.count + 2)..],
                self.ranks[depth * self.count + row],
            );
            let entry = list[rank as usize];
            list[entry.before as usize].after = rank;
            list[entry.after as usize].before = rank;
        }
    }
}
