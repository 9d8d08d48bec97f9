//! A knapsack under prices: what each departure from the relaxation's solution costs.
//!
//! With a price λ on weight and μ on each item, the *base* packs the items with p - λw - μ above zero. Flipping
//! an item loses |p - λw - μ|, and a packing is worth at most the dual value less the losses of its flips.
//! All of these are kept exact by multiplying them by the denominator of λ.

use super::guided_split::guided_split;
use super::lattice::Lattice;
use crate::model::{Profit, Weight};
use crate::progress::{Core, Run, Step};
use crate::solvers::toolkit::ordering::CHUNK;
use crate::solvers::toolkit::{Buffer, Item, Packing, Split};

/// A profit times the denominator of λ.
pub type Loss = i128;

/// A packing that has just become the incumbent, if there is one.
pub type Found = Option<Packing>;

/// How many of the instance's items are packed and left out for good, and how many it has.
#[derive(Clone, Copy)]
pub struct Frame {
    pub packed: usize,
    pub left_out: usize,
    pub items: usize,
}

pub struct Priced {
    /// The base comes first.
    pub items: Buffer<Item>,
    pub capacity: Weight,
    /// The size and the totals of the base.
    pub split: Split,
    pub base: Packing,
    /// λ, as a profit per weight.
    pub slope: Item,
    /// μ. If it is positive the prices speak for packings of no more items than the base; if negative, of no fewer.
    pub per_item: Loss,
    pub lattice: Lattice,
    pub frame: Frame,
}

impl Priced {
    /// Sets the LP's prices. The split item seldom changes, so the present λ is the guess.
    pub fn solve_relaxation(&mut self, run: &mut Run) -> Step {
        let split = guided_split(&mut self.items, self.capacity, self.slope, run)?;
        self.slope = self.items.get(split.place).copied().unwrap_or(Item {
            profit: 0,
            weight: 1,
            id: 0,
        });
        self.rebase(split, run)
    }

    /// Whether there is memory for a few copies of the items.
    pub fn can_be_copied(&self, run: &Run) -> bool {
        run.memory_left() / 4 > size_of_val(&self.items[..]) as u64
    }

    /// Makes the first `split.place` items the base.
    pub fn rebase(&mut self, split: Split, run: &mut Run) -> Step {
        self.split = split;
        self.base.clear();
        for chunk in self.items[..split.place].chunks(CHUNK) {
            self.base.extend(chunk.iter().map(|item| item.id));
            run.spend(chunk.len() / 4)?;
        }
        Ok(())
    }

    #[inline]
    pub fn loss(&self, item: &Item) -> Loss {
        (self.slope.slack(item.profit, -item.weight) - self.per_item).abs()
    }

    #[inline]
    pub fn dual(&self) -> Loss {
        self.slope
            .slack(self.split.profit, self.capacity - self.split.weight)
    }

    /// The most that a packing worth more than `best` can have lost; negative if there is none.
    #[inline]
    pub fn allowance(&self, best: Profit) -> Loss {
        self.dual()
            - self
                .lattice
                .least_cost(best.max(-1) + 1, self.capacity, &self.slope)
    }

    /// The most that its losses and the worth of the room that it leaves empty can come to together.
    pub fn gap(&self, best: Profit) -> Loss {
        self.dual() - self.slope.slack(best + 1, 0)
    }

    /// The most that a packing is worth once it has lost `loss`.
    pub fn bound_after(&self, loss: Loss) -> Profit {
        (self.dual() - loss)
            .div_euclid(self.slope.weight.into())
            .clamp(-1, 1 << 62) as Profit
    }

    /// The profit of the best lattice point that the prices allow, or `best` if that is more.
    pub fn bound(&self, best: Profit) -> Profit {
        let (mut low, mut high) = (best, self.bound_after(0));
        while low < high {
            let middle = low + (high - low) / 2;
            if self.allowance(middle) < 0 {
                high = middle
            } else {
                low = middle + 1
            }
        }
        low
    }

    /// What flipping the item at `place` does to weight and profit.
    #[inline]
    pub fn flip(&self, place: usize) -> (Weight, Profit) {
        let item = &self.items[place];
        if place < self.split.place {
            (-item.weight, -item.profit)
        } else {
            (item.weight, item.profit)
        }
    }

    /// The base with the items at `places` flipped.
    pub fn flipped(&self, places: impl IntoIterator<Item = usize>) -> Packing {
        let mut packing = self.base.clone();
        places
            .into_iter()
            .for_each(|place| packing.toggle(self.items[place].id));
        packing
    }

    /// Reports a core of so many items of the base, and so many others.
    #[inline]
    pub fn report_core(&self, [packed, left_out]: [usize; 2], run: &mut Run) {
        let split = self.frame.packed + self.split.place;
        run.core(Core {
            first: split - packed,
            end: split + left_out,
            split,
            items: self.frame.items,
        });
    }
}
