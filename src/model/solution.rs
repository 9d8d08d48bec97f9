//! Solutions, and what they add up to.

use super::Profit;

/// What is packed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Solution {
    /// The copies taken of each item, in the instance's order.
    pub x: Vec<u64>,
    /// With several knapsacks, each item's 1-based knapsack or 0; otherwise empty.
    pub bins: Vec<u32>,
    /// For cutting stock, how the rolls are cut; `x` then has the pieces cut of each item.
    pub patterns: Vec<super::Pattern>,
}

impl From<Vec<u64>> for Solution {
    fn from(x: Vec<u64>) -> Self {
        Self {
            x,
            ..Self::default()
        }
    }
}

/// What a feasible solution adds up to, in scaled units.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Totals {
    pub value: Profit,
    /// The sums that the value comes from, unless it is a single one: of each objective, scenario or share, or a
    /// ratio's profit and cost.
    pub sums: Vec<Profit>,
    /// With a capacity by count, the number of items packed.
    pub count: usize,
    /// The weight in each constraint, or in each of several knapsacks.
    pub loads: Vec<i128>,
}
