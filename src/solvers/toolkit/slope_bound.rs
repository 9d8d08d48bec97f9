//! The bound U0 of an expanding core: spare capacity is filled at one efficiency, and excess weight
//! is removed at another.

use super::stage::{Candidate, SAMPLE, Test};
use super::{Cutoff, Item, State};
use crate::model::{Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Run, Say, StateCounts, StateKind, spread};

/// Cuts states that cannot beat a value, and remembers the best bound among those that stay.
pub struct SlopeBound {
    capacity: Weight,
    target: Profit,
    /// The efficiencies for states within the capacity, and for those over it.
    slopes: [Item; 2],
    /// The greatest slack of a state within the capacity, and of one over it.
    highest: [i128; 2],
}

impl SlopeBound {
    pub fn new(capacity: Weight, incumbent: Profit, slopes: [Item; 2]) -> Self {
        Self {
            capacity,
            target: incumbent + 1,
            slopes,
            highest: [-1; 2],
        }
    }

    #[inline]
    fn slope(&self, weight: Weight) -> &Item {
        &self.slopes[usize::from(weight > self.capacity)]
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
        let excess =
            excess(self.highest[0], self.slopes[0]).max(excess(self.highest[1], self.slopes[1]));
        (i128::from(self.target) + excess).min(TOTAL_LIMIT.into()) as Profit
    }

    /// The test of one state, for an explanation.
    pub fn test(&self, say: &Say, state: &Candidate) -> Test {
        Test::of_slope(
            say,
            state,
            self.capacity,
            *self.slope(state.weight),
            self.target - 1,
        )
    }

    /// The counts of a pruning that is about to happen. They take a pass, so only a sampled step has them all.
    pub fn counts(&self, states: &[State], run: &Run) -> StateCounts {
        let staying = states
            .iter()
            .filter(|state| self.slack(state.weight, state.profit) >= 0);
        let after = if run.sampling() { staying.count() } else { 0 };
        StateCounts {
            before: states.len(),
            after,
            tested: states.len(),
            ..StateCounts::default()
        }
    }

    /// A sample of `states`, with those marked that a pruning will cut.
    pub fn candidates(&self, states: &[State]) -> Vec<Candidate> {
        let judge = |origin: usize| {
            let State { weight, profit, .. } = states[origin];
            let mut candidate = Candidate::new((weight, profit), origin, 0);
            if self.slack(weight, profit) < 0 {
                candidate.kind = StateKind::Cut;
            }
            candidate
        };
        spread(states.len(), SAMPLE).map(judge).collect()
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
