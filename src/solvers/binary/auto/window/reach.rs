//! How far from the capacity a state can be and still come back within the gap.

use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::binary::auto::lagrangian::{Lagrangian, ReducedCost};
use crate::solvers::toolkit::ordering::copied;
use crate::solvers::toolkit::{Buffer, Item, sort_by_efficiency};

/// One side's items, the least reduced cost per weight first.
pub struct Side {
    pub items: Buffer<Item>,
    /// The reduced cost and the weight of the first k items.
    sums: Buffer<(ReducedCost, Weight)>,
    /// The first item that the last call of [`reach`](Self::reach) could not fit within the gap.
    end: usize,
}

impl Side {
    /// The items of the base, and the others.
    pub fn both(lp: &Lagrangian, run: &mut Run) -> Step<[Self; 2]> {
        let (packed, left_out) = lp.items.split_at(lp.split.place);
        Ok([
            Self::new(lp, packed, true, run)?,
            Self::new(lp, left_out, false, run)?,
        ])
    }

    fn new(lp: &Lagrangian, items: &[Item], packed: bool, run: &mut Run) -> Step<Self> {
        let mut items = Buffer(copied(items, run)?);
        sort_by_efficiency(&mut items, run)?;
        if packed {
            items.reverse();
        }
        let mut sums = Buffer::table(items.len() + 1, (0, 0), run)?;
        for (place, item) in items.iter().enumerate() {
            run.spend(1)?;
            sums[place + 1] = (
                sums[place].0 + lp.reduced_cost(item),
                sums[place].1 + item.weight,
            );
        }
        Ok(Self {
            items,
            sums,
            end: 0,
        })
    }

    /// The most weight that the items from `first` on can move within `gap`, if fractions count;
    /// and the part of the gap that is left once all have moved.
    pub fn reach(&mut self, first: usize, gap: ReducedCost) -> (Weight, ReducedCost) {
        let (sums, (spent, moved)) = (&self.sums, self.sums[first]);
        let affordable = |end: usize| sums.get(end).is_some_and(|sum| sum.0 - spent <= gap);
        self.end = self.end.max(first);
        while !affordable(self.end) {
            self.end -= 1;
        }
        while affordable(self.end + 1) {
            self.end += 1;
        }
        let (whole, left) = (sums[self.end].1 - moved, gap - (sums[self.end].0 - spent));
        match self.items.get(self.end) {
            Some(item) => {
                let cost = sums[self.end + 1].0 - sums[self.end].0;
                (
                    whole + (left * ReducedCost::from(item.weight) / cost) as Weight,
                    0,
                )
            }
            None => (whole, left),
        }
    }
}
