//! A multiple knapsack instance after presolve, with the best loading so far.

use super::narration;
use crate::model::{Profit, TOTAL_LIMIT, Weight};
use crate::progress::Run;
use crate::solvers::toolkit::Item;

/// A knapsack's place in the order of rising capacity.
pub type Bin = usize;
/// Items, each with the knapsack that holds it.
pub type Loading = Vec<(Item, Bin)>;

/// Items of positive profit and weight that each fit somewhere, and knapsacks of no negative
/// capacity.
pub struct Presolved {
    pub items: Vec<Item>,
    /// Above every item's id.
    pub id_limit: usize,
    pub heaviest: Weight,
    pub capacities: Vec<Weight>,
    /// The 1-based number that the user knows each knapsack by.
    pub numbers: Vec<u32>,
    /// None until a loading has improved on the run's best value.
    pub best: Option<Loading>,
}

impl Presolved {
    /// Keeps a loading if it is a new best.
    pub fn offer(&mut self, loading: Loading, run: &mut Run) -> bool {
        let better = run.improve(value(&loading));
        if better {
            narration::best_loading(run, self, loading.iter().copied());
            self.best = Some(loading);
        }
        better
    }
}

pub fn value(loading: &Loading) -> Profit {
    loading.iter().map(|(item, _)| item.profit).sum()
}

/// The capacity of the surrogate relaxation: all knapsacks as one.
pub fn merged(rooms: &[Weight]) -> Weight {
    rooms.iter().fold(0, |sum: Weight, &room| {
        sum.saturating_add(room).min(TOTAL_LIMIT)
    })
}
