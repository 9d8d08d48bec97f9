//! The filling of greatest price for every capacity at once, by one table in single precision. It only proposes.

use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::vectorised;

#[derive(Default)]
pub struct Pricing {
    /// The place and the weight of each item that has a price.
    items: Vec<(usize, usize)>,
    /// A row of zeros, and one more after each of those items.
    table: Vec<f32>,
    width: usize,
}

impl Pricing {
    /// Takes each item's place, weight and price.
    pub fn fill(
        &mut self,
        items: impl Iterator<Item = (usize, Weight, f64)>,
        largest: Weight,
        run: &mut Run,
    ) -> Step {
        let width = largest as usize + 1;
        self.items.clear();
        self.width = width;
        self.make_rows(1, run)?;
        self.table[..width].fill(0.0);
        for (place, weight, price) in items.filter(|item| item.1 <= largest && item.2 > 0.0) {
            run.spend(1 + width / 128)?;
            let (start, weight, price) = (self.items.len() * width, weight as usize, price as f32);
            self.items.push((place, weight));
            self.make_rows(self.items.len() + 1, run)?;
            let (before, row) = self.table[start..][..2 * width].split_at_mut(width);
            row[..weight].copy_from_slice(&before[..weight]);
            vectorised(
                #[inline(always)]
                || {
                    for ((cell, &without), &rest) in row[weight..]
                        .iter_mut()
                        .zip(&before[weight..])
                        .zip(&*before)
                    {
                        *cell = if rest + price > without {
                            rest + price
                        } else {
                            without
                        };
                    }
                },
            );
        }
        Ok(())
    }

    fn make_rows(&mut self, rows: usize, run: &mut Run) -> Step {
        if let Some(more) = (rows * self.width).checked_sub(self.table.len()) {
            run.grow(&mut self.table, more)?;
            self.table.resize(rows * self.width, 0.0);
        }
        Ok(())
    }

    pub fn best(&self, capacity: Weight) -> f64 {
        self.table[self.items.len() * self.width + capacity as usize].into()
    }

    /// The places of a best filling's items.
    pub fn filling(&self, capacity: Weight) -> Vec<usize> {
        let (mut places, mut row, mut room) = (Vec::new(), self.items.len(), capacity as usize);
        while self.table[row * self.width + room] > 0.0 {
            // A column never falls, and the row at which it reaches its value takes an item.
            let (value, mut low) = (self.table[row * self.width + room], 0);
            while low + 1 < row {
                let middle = (low + row) / 2;
                (low, row) = if self.table[middle * self.width + room] < value {
                    (middle, row)
                } else {
                    (low, middle)
                };
            }
            let (place, weight) = self.items[low];
            places.push(place);
            (row, room) = (low, room - weight);
        }
        places
    }
}
