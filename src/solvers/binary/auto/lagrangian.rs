//! The Lagrangian relaxation of a knapsack, and the reduced cost of each departure from its
//! solution.
//!
//! With multipliers λ on weight and μ on the count, the *base* packs the items with p - λw - μ
//! above zero. To *flip* an item is to decide it against the base, at the reduced cost |p - λw -
//! μ|. A packing is worth at most the dual value less the reduced costs of its flips. All of these
//! are kept exact by multiplying them by the denominator of λ.

use super::guided_split::guided_split;
use super::lattice::Lattice;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::ordering::CHUNK;
use crate::solvers::toolkit::{Buffer, Frame, Item, Packing, Side, Split};

/// A profit times the denominator of λ.
pub type ReducedCost = i128;

/// A packing that has just become the incumbent, if there is one.
pub type Found = Option<Packing>;

pub struct Lagrangian {
    /// The base comes first.
    pub items: Buffer<Item>,
    pub capacity: Weight,
    /// The size and the totals of the base.
    pub split: Split,
    pub base: Packing,
    /// λ, as a profit per weight.
    pub slope: Item,
    /// μ. If it is positive the relaxation covers packings of no more items than the base; if
    /// negative, of no fewer.
    pub per_item: ReducedCost,
    pub lattice: Lattice,
    pub frame: Frame,
    /// Whether a cut has fixed items, so that the free ones no longer surround the split item.
    pub is_scattered: bool,
}

impl Lagrangian {
    /// Solves the LP for λ. The split item seldom changes, so the present λ is the guess.
    pub fn solve_relaxation(&mut self, run: &mut Run) -> Step {
        let split = guided_split(&mut self.items, self.capacity, self.slope, run)?;
        self.slope = self
            .items
            .get(split.place)
            .copied()
            .unwrap_or(Item::ZERO_SLOPE);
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
    pub fn reduced_cost(&self, item: &Item) -> ReducedCost {
        (self.slope.reduced_profit(item) - self.per_item).abs()
    }

    #[inline]
    pub fn dual(&self) -> ReducedCost {
        self.slope
            .slack(self.split.profit, self.capacity - self.split.weight)
    }

    /// The greatest total reduced cost of a packing worth more than `best`; negative if there is
    /// none. The lattice makes this tighter than [`plain_gap`](Self::plain_gap).
    #[inline]
    pub fn gap(&self, best: Profit) -> ReducedCost {
        self.dual()
            - self
                .lattice
                .least_cost(best.max(-1) + 1, self.capacity, &self.slope)
    }

    /// The dual value less the value that beats `best`. It limits a packing's reduced costs plus λ
    /// times its unused capacity.
    pub fn plain_gap(&self, best: Profit) -> ReducedCost {
        self.dual() - self.slope.slack(best + 1, 0)
    }

    /// A bound on the packings whose reduced costs total at least `cost`.
    pub fn bound_after(&self, cost: ReducedCost) -> Profit {
        (self.dual() - cost)
            .div_euclid(self.slope.weight.into())
            .clamp(-1, 1 << 62) as Profit
    }

    /// The profit of the best lattice point that the relaxation allows, or `best` if that is more.
    pub fn bound(&self, best: Profit) -> Profit {
        let (mut low, mut high) = (best, self.bound_after(0));
        while low < high {
            let middle = low + (high - low) / 2;
            if self.gap(middle) < 0 {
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
        let side = if place < self.split.place {
            Side::Packed
        } else {
            Side::LeftOut
        };
        side.shift(&self.items[place])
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
    pub fn report_core(&self, taken: [usize; 2], run: &mut Run) {
        if self.is_scattered {
            run.count_core(taken[0] + taken[1]);
            run.leave_core(self.frame.packed, self.frame.left_out);
        } else {
            run.core(self.frame.core(self.split.place, taken));
        }
    }
}
