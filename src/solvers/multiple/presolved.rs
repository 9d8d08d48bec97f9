//! A multiple knapsack instance after its gate, with the best loading so far.

use crate::model::text::grouped;
use crate::model::{Profit, TOTAL_LIMIT, Weight};
use crate::progress::{Bar, Picture, Run, Units, VIEW_POINTS, View, spread};
use crate::solvers::toolkit::Item;

/// A knapsack's place in the order of rising capacity.
pub type Bin = usize;
/// Items, each with the knapsack that holds it.
pub type Loading = Vec<(Item, Bin)>;

/// Items of positive profit and weight that each fit somewhere, and knapsacks of no negative capacity.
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
            run.exhibit(|say| self.bars("Best loading", loading.iter().copied(), say));
            self.best = Some(loading);
        }
        better
    }

    pub fn bars(
        &self,
        title: &str,
        loading: impl Iterator<Item = (Item, Bin)>,
        say: &Units,
    ) -> View {
        bars(
            title,
            &self.capacities,
            |bin| self.numbers[bin],
            loading,
            say,
        )
    }
}

/// A fill bar per knapsack.
pub fn bars(
    title: &str,
    capacities: &[Weight],
    number: impl Fn(Bin) -> u32,
    loading: impl Iterator<Item = (Item, Bin)>,
    say: &Units,
) -> View {
    let mut loads = vec![(0, 0); capacities.len()];
    loading.for_each(|(item, bin)| loads[bin] = (loads[bin].0 + item.weight, loads[bin].1 + 1));
    let bars = spread(loads.len(), VIEW_POINTS).map(|bin| {
        let ((used, count), limit) = (loads[bin], capacities[bin]);
        let text = format!(
            "{} of {}, {} packed",
            say.weight(used),
            say.weight(limit),
            grouped(count)
        );
        Bar {
            label: format!("knapsack {}", grouped(number(bin))),
            used,
            limit,
            text,
        }
    });
    let caption = "Room left over in the knapsacks is what keeps a loading below the bound.";
    View::new(title, caption, Picture::Bars(bars.collect()))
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
