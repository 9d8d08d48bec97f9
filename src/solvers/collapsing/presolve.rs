//! Obeys the pins, and finds the numbers of items that can be packed at all. A negative weight needs no special care.

use super::narration;
use crate::model::{Instance, Order, Profit, Weight};
use crate::progress::Run;
use crate::solvers::toolkit::open_items::obey_pins;
use crate::solvers::toolkit::{ItemId, total};

pub struct Presolved {
    /// The items that must be taken, their number and their profit.
    base: Vec<u64>,
    pub pinned: usize,
    pub earned: Profit,
    /// The free items.
    pub ids: Vec<ItemId>,
    pub profits: Vec<Profit>,
    pub weights: Vec<Weight>,
    /// By the number of free items packed: the room for them, and the weight of the lightest so many.
    pub rooms: Vec<Weight>,
    pub lightest: Vec<Weight>,
}

impl Presolved {
    /// With a feasible selection; none if there is none, which the run is then told.
    pub fn of(instance: &Instance, run: &mut Run) -> Option<(Self, Vec<u64>)> {
        let (base, ids) = obey_pins(instance, run)?;
        let [profits, weights] = [instance.profits(), instance.weights()].map(|column| {
            ids.iter()
                .map(|&id| column[id as usize])
                .collect::<Vec<_>>()
        });
        let (pinned, load) = (
            base.iter().sum::<u64>() as usize,
            total(instance.weights(), &base),
        );
        let heaviest: Weight = weights.iter().map(|&weight| weight.max(0)).sum();
        let capacities = [0]
            .into_iter()
            .chain(instance.capacities())
            .skip(pinned)
            .take(ids.len() + 1);
        let rooms: Vec<Weight> = capacities
            .map(|capacity| (capacity - load).min(heaviest))
            .collect();
        let mut by_weight: Vec<usize> = (0..ids.len()).collect();
        by_weight.order_by_key(|&place| weights[place]);
        let mut lightest = vec![0];
        by_weight
            .iter()
            .for_each(|&place| lightest.push(lightest[lightest.len() - 1] + weights[place]));
        let presolved = Self {
            earned: total(instance.profits(), &base),
            base,
            pinned,
            ids,
            profits,
            weights,
            rooms,
            lightest,
        };
        let Some(count) = presolved.counts().next() else {
            narration::infeasible(run);
            run.prove();
            return None;
        };
        let start = presolved.selection(by_weight.into_iter().take(count));
        Some((presolved, start))
    }

    /// The numbers of free items for which some selection is feasible, rising.
    pub fn counts(&self) -> impl Iterator<Item = usize> {
        (0..self.rooms.len()).filter(|&count| self.lightest[count] <= self.rooms[count])
    }

    /// The selection that adds the free items at these places.
    pub fn selection(&self, places: impl IntoIterator<Item = usize>) -> Vec<u64> {
        let mut x = self.base.clone();
        places
            .into_iter()
            .for_each(|place| x[self.ids[place] as usize] = 1);
        x
    }
}
