//! A multiple-choice instance after presolve.

use std::ops::{Mul, Range, Sub};

use crate::model::{Profit, Weight};
use crate::solvers::toolkit::{Item, ItemId};

/// The item chosen in each group.
pub type Choices = Vec<ItemId>;

/// The items group by group, and numbered in that order; no group is empty.
#[derive(Clone, Copy)]
pub struct Presolved<'a> {
    pub profits: &'a [Profit],
    pub weights: &'a [Weight],
    pub capacity: Weight,
    pub names: &'a [String],
    /// Where each group's items begin, and the last one's end.
    pub starts: &'a [ItemId],
    /// The instance's item behind each, or `ItemId::MAX` for choosing nothing; empty if they are the same.
    pub order: &'a [ItemId],
    /// No profit and no weight is larger in size.
    pub largest: (Profit, Weight),
}

/// An integer type that holds a profit times a weight. Passes over all items are twice as fast in
/// `i64`.
pub trait Product: Copy + Ord + From<i64> + Mul<Output = Self> + Sub<Output = Self> {
    /// An item's reduced profit at a slope, times the slope's weight.
    #[inline(always)]
    fn reduced_profit(slope: Item, item: Item) -> Self {
        Self::from(item.profit) * Self::from(slope.weight)
            - Self::from(item.weight) * Self::from(slope.profit)
    }
}

impl Product for i64 {}
impl Product for i128 {}

/// A number that no entry exceeds in size, and less than twice the largest.
pub fn magnitude(column: &[i64]) -> i64 {
    column.iter().fold(0, |bits, number| bits | number.abs())
}

impl Presolved<'_> {
    /// Whether `i64` holds the reduced profit of a difference of two items at a slope that sums
    /// such differences over the groups.
    pub fn is_narrow(&self) -> bool {
        let product = (i128::from(self.largest.0) + 1) * (i128::from(self.largest.1) + 1);
        product.saturating_mul(self.group_count() as i128 + 1) < 1 << 59
    }

    #[inline(always)]
    pub fn item(&self, id: ItemId) -> Item {
        Item {
            profit: self.profits[id as usize],
            weight: self.weights[id as usize],
            id,
        }
    }

    pub fn group_count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn ids(&self, group: usize) -> Range<ItemId> {
        self.starts[group]..self.starts[group + 1]
    }

    #[inline]
    pub fn items(&self, group: usize) -> impl Iterator<Item = Item> + Clone {
        let Range { start, end } = self.ids(group);
        let (profits, weights) = (
            &self.profits[start as usize..end as usize],
            &self.weights[start as usize..end as usize],
        );
        let numbers = profits.iter().zip(weights).enumerate();
        numbers.map(move |(place, (&profit, &weight))| Item {
            profit,
            weight,
            id: start + place as ItemId,
        })
    }

    pub fn group_of(&self, id: ItemId) -> usize {
        self.starts.partition_point(|&start| start <= id) - 1
    }
}
