//! The bound of an expanding core: spare room is filled at one rate, and overweight is shed at another.

use super::{Cutoff, Item, State};
use crate::model::{Profit, TOTAL_LIMIT, Weight};

/// The rate at which spare room is worth nothing.
pub const FLAT: Item = Item {
    profit: 0,
    weight: 1,
    id: 0,
};
/// The rate at which overweight cannot be mended.
pub const SHEER: Item = Item {
    profit: 1,
    weight: 0,
    id: 0,
};

/// Cuts states that cannot beat a value, and remembers the best bound among those that stay.
pub struct SlopeBound {
    capacity: Weight,
    target: Profit,
    fill: Item,
    shed: Item,
    /// The greatest slack of a state within the capacity, and of one over it.
    highest: [i128; 2],
}

impl SlopeBound {
    pub fn new(capacity: Weight, incumbent: Profit, fill: Item, shed: Item) -> Self {
        Self {
            capacity,
            target: incumbent + 1,
            fill,
            shed,
            highest: [-1; 2],
        }
    }

    #[inline]
    fn slope(&self, weight: Weight) -> &Item {
        if weight > self.capacity {
            &self.shed
        } else {
            &self.fill
        }
    }

    /// Negative if no completion of the state beats the incumbent.
    #[inline]
    pub fn slack(&self, weight: Weight, profit: Profit) -> i128 {
        self.slope(weight)
            .slack(profit - self.target, self.capacity - weight)
    }

    #[inline]
    pub fn admits(&mut self, weight: Weight, profit: Profit) -> bool {
        let (slack, side) = (
            self.slack(weight, profit),
            usize::from(weight > self.capacity),
        );
        if slack > self.highest[side] {
            self.highest[side] = slack;
        }
        slack >= 0
    }

    /// The greatest bound of the states admitted; the incumbent if there were none.
    pub fn bound(&self) -> Profit {
        let excess = |slack: i128, slope: Item| {
            if slack < 0 {
                -1
            } else {
                slack / i128::from(slope.weight)
            }
        };
        let excess = excess(self.highest[0], self.fill).max(excess(self.highest[1], self.shed));
        (i128::from(self.target) + excess).min(TOTAL_LIMIT.into()) as Profit
    }

    /// The least profit that keeps a state of this weight; none if no profit does.
    pub fn cut_line(&self, weight: Weight) -> Option<Profit> {
        let slope = Some(self.slope(weight)).filter(|slope| slope.weight != 0)?;
        Some(
            self.target
                .saturating_sub(slope.worth_of(self.capacity - weight)),
        )
    }
}

impl Cutoff for SlopeBound {
    #[inline]
    fn keeps(&mut self, state: &State) -> bool {
        self.admits(state.weight, state.profit)
    }
}
