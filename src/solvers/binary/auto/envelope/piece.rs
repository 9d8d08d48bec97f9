//! Pieces, and the bound that two of them give.

use crate::model::{Profit, Weight};
use crate::solvers::toolkit::Item;

/// A profit, or a weight times λ, in the fixed point of a [`Scale`].
pub type Scaled = i64;

/// A set of partial packings: their least weight, greatest profit and greatest reduced profit p -
/// λw.
///
/// Within a weight x they are worth at most min(`profit`, `reduced` + x). A list of pieces is a
/// function that never falls: the weights rise, and each piece begins at or above the profit of the
/// one before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Piece {
    pub weight: Scaled,
    pub profit: Scaled,
    pub reduced: Scaled,
}

impl Piece {
    #[inline]
    pub fn plus(self, other: Self) -> Self {
        Self {
            weight: self.weight + other.weight,
            profit: self.profit + other.profit,
            reduced: self.reduced + other.reduced,
        }
    }

    /// Removes an item from the piece that covers all subsets of some items.
    pub fn without(self, item: Self) -> Self {
        Self {
            weight: 0,
            profit: self.profit - item.profit,
            reduced: self.reduced - item.reduced.max(0),
        }
    }

    /// The most that its packings are worth within `room`, which is at least its weight.
    #[inline]
    pub fn within(&self, room: Scaled) -> Scaled {
        self.profit.min(self.reduced.wrapping_add(room))
    }
}

/// Puts profits and weights in one unit, so that λ becomes 1. Weights are rounded down, so what
/// fits still fits.
#[derive(Clone, Copy)]
pub struct Scale {
    /// A profit of 1 is 2^`bits` units.
    pub bits: u32,
    /// A weight of 2^`rate_bits` is `rate` units.
    rate: i64,
    rate_bits: u32,
}

impl Scale {
    /// λ is at most the split item's efficiency, so the capacity is worth at most `total_profit`,
    /// and every number of a piece that fits lies within ±2^62.
    pub fn new(split_item: Item, total_profit: Profit, capacity: Weight) -> Self {
        let (bits, rate_bits) = (
            total_profit.leading_zeros().saturating_sub(4),
            capacity.max(1).ilog2(),
        );
        let rate =
            (i128::from(split_item.profit) << (bits + rate_bits)) / i128::from(split_item.weight);
        Self {
            bits,
            rate: rate as i64,
            rate_bits,
        }
    }

    /// Scales a weight of at most the capacity.
    #[inline]
    pub fn worth(&self, weight: Weight) -> Scaled {
        ((i128::from(weight) * i128::from(self.rate)) >> self.rate_bits) as Scaled
    }

    /// The approximate inverse of [`worth`](Self::worth).
    pub fn weight(&self, worth: Scaled) -> Weight {
        ((i128::from(worth) << self.rate_bits) / i128::from(self.rate.max(1))).clamp(0, 1 << 62)
            as Weight
    }

    /// The piece of one packing.
    #[inline]
    pub fn exact(&self, weight: Weight, profit: Profit) -> Piece {
        let (weight, profit) = (self.worth(weight), profit << self.bits);
        Piece {
            weight,
            profit,
            reduced: profit - weight,
        }
    }
}

/// What the free items must achieve to beat the incumbent.
#[derive(Clone, Copy)]
pub struct Goal {
    pub capacity: Scaled,
    pub profit: Scaled,
}
