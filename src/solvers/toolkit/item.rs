//! Items, and exact arithmetic on their efficiencies.

use std::cmp::Ordering;

use crate::model::{Instance, Profit, Weight};

/// An item's 0-based position in the instance.
pub type ItemId = u32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Item {
    pub profit: Profit,
    pub weight: Weight,
    pub id: ItemId,
}

/// The sum of the positive profits, which bounds every selection.
pub fn positive_total(profits: &[Profit]) -> Profit {
    profits.iter().map(|&profit| profit.max(0)).sum()
}

/// The sum of a column over a solution vector.
pub fn total(column: &[i64], x: &[u64]) -> i64 {
    column
        .iter()
        .zip(x)
        .map(|(number, &x)| number * x as i64)
        .sum()
}

impl Item {
    /// An efficiency of zero: spare capacity is worth nothing.
    pub const ZERO_SLOPE: Self = Self::slope(0, 1);
    /// An efficiency above every item's: no excess weight can be removed.
    pub const INFINITE_SLOPE: Self = Self::slope(1, 0);

    /// An efficiency, `profit` per `weight`, that belongs to no item.
    #[inline]
    pub const fn slope(profit: Profit, weight: Weight) -> Self {
        Self {
            profit,
            weight,
            id: 0,
        }
    }

    /// Every item of an instance, with its weight in the first constraint.
    pub fn all_of(instance: &Instance) -> impl Iterator<Item = Self> + Clone {
        let numbers = (0..).zip(instance.profits()).zip(instance.weights());
        numbers.map(|((id, &profit), &weight)| Self { profit, weight, id })
    }

    /// The sum of the profits and of the weights.
    #[inline]
    pub fn plus(self, other: Self) -> Self {
        Self::slope(self.profit + other.profit, self.weight + other.weight)
    }

    /// The change in profit and weight from `other` to this item.
    #[inline]
    pub fn minus(self, other: Self) -> Self {
        Self::slope(self.profit - other.profit, self.weight - other.weight)
    }

    /// The reduced profit p - λw of `item`, times this item's weight; λ is this item's efficiency.
    #[inline]
    pub fn reduced_profit(&self, item: &Self) -> i128 {
        self.slack(item.profit, -item.weight)
    }

    /// Orders by falling efficiency, exactly: `Less` means that `self` is the more efficient.
    #[inline]
    pub fn by_efficiency(&self, other: &Self) -> Ordering {
        (i128::from(other.profit) * i128::from(self.weight))
            .cmp(&(i128::from(self.profit) * i128::from(other.weight)))
    }

    /// The profit of `weight` units at this item's efficiency, rounded down and kept within ±2^62.
    #[inline]
    pub fn worth_of(&self, weight: Weight) -> Profit {
        let worth = match weight.checked_mul(self.profit) {
            Some(product) => product.div_euclid(self.weight).into(),
            None => (i128::from(weight) * i128::from(self.profit)).div_euclid(self.weight.into()),
        };
        worth.clamp(-(1 << 62), 1 << 62) as Profit
    }

    /// `profit` plus `room` at this item's efficiency, times this item's weight: a bound's exact
    /// numerator.
    #[inline]
    pub fn slack(&self, profit: Profit, room: Weight) -> i128 {
        i128::from(profit) * i128::from(self.weight) + i128::from(room) * i128::from(self.profit)
    }
}

/// The sizes of the bundles of this many copies: 1, 2, 4, ... and a remainder, which make every number up to it.
pub fn bundle_sizes(copies: u64) -> impl Iterator<Item = u64> + Clone {
    (0..u64::BITS - copies.leading_zeros())
        .map(move |bit| (1 << bit).min(copies - ((1 << bit) - 1)))
}
