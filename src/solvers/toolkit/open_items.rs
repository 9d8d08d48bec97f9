//! Presolve for 0-1 items under one capacity, whatever the objective: pins, negative weights, and items that never fit.

use super::{ItemId, total};
use crate::model::text::counted;
use crate::model::{Instance, Weight, check};
use crate::progress::{Explanation, Run, Say};

/// A choice that is left to the search: to pack an item or, if its weight is negative, to take it out again.
#[derive(Clone, Copy)]
pub struct Flip {
    pub id: ItemId,
    /// Not negative, and within the room.
    pub weight: Weight,
    pub takes_out: bool,
}

impl Flip {
    pub fn name(&self, say: &Say) -> String {
        format!(
            "{}{}",
            if self.takes_out { "not-" } else { "" },
            say.item(self.id)
        )
    }

    /// What the flip adds to the sum of a column.
    pub fn gain(&self, column: &[i64]) -> i64 {
        column[self.id as usize] * if self.takes_out { -1 } else { 1 }
    }
}

pub struct OpenItems {
    /// The lightest selection that obeys the pins. It is feasible.
    pub base: Vec<u64>,
    pub flips: Vec<Flip>,
    /// What the base leaves of the capacity, and at most the weight of all flips.
    pub room: Weight,
}

impl OpenItems {
    /// None if nothing is feasible, which the run is then told.
    pub fn of(instance: &Instance, run: &mut Run) -> Option<Self> {
        let weights = instance.weights();
        let (mut base, open) = obey_pins(instance, run)?;
        open.iter()
            .for_each(|&id| base[id as usize] = (weights[id as usize] < 0).into());
        let (lightest, capacity) = (total(weights, &base), instance.capacity());
        if lightest > capacity {
            run.explained_step(|say| {
                Explanation::new(
                    "presolve",
                    "Even the lightest selection that is allowed is over the capacity.",
                )
                .with(say.fits(lightest, capacity))
            });
            run.prove();
            return None;
        }
        let flip = |id: ItemId| Flip {
            id,
            weight: weights[id as usize].abs(),
            takes_out: weights[id as usize] < 0,
        };
        let mut flips: Vec<Flip> = open.into_iter().map(flip).collect();
        flips.retain(|flip| flip.weight <= capacity - lightest);
        let room = (capacity - lightest).min(flips.iter().map(|flip| flip.weight).sum());
        if flips.len() < base.len() || base.contains(&1) {
            run.explain(|say| {
                let complements = if flips.iter().any(|flip| flip.takes_out) {
                    " An item of negative weight is packed first, and \"not-\" before its \
                         name means taking it out."
                } else {
                    ""
                };
                let text = format!(
                    "Presolve packs {}, and leaves {} to decide on.{complements}",
                    packed(say, &base),
                    counted(flips.len(), "item")
                );
                Explanation::new("presolve", text)
            });
        }
        Some(Self { base, flips, room })
    }

    /// The selection that makes the flips at these places.
    pub fn selection(&self, places: impl IntoIterator<Item = usize>) -> Vec<u64> {
        let mut x = self.base.clone();
        places
            .into_iter()
            .for_each(|place| x[self.flips[place].id as usize] ^= 1);
        x
    }

    /// The least and the most that a column can add up to, were the capacity no limit.
    pub fn range(&self, column: &[i64]) -> [i64; 2] {
        let gains = || self.flips.iter().map(|flip| flip.gain(column));
        let base = total(column, &self.base);
        [
            base + gains().map(|gain| gain.min(0)).sum::<i64>(),
            base + gains().map(|gain| gain.max(0)).sum::<i64>(),
        ]
    }
}

/// The items that must be taken, and those that are free. None if the pins contradict each other, which the run is told.
pub fn obey_pins(instance: &Instance, run: &mut Run) -> Option<(Vec<u64>, Vec<ItemId>)> {
    let (mut taken, mut open) = (Vec::new(), Vec::new());
    for item in 0..instance.item_count() {
        let allowed = instance.allowed(item);
        if allowed.least > allowed.most {
            run.explained_step(|say| {
                Explanation::new(
                    "presolve",
                    format!(
                        "The rules ask for more of {} than they allow.",
                        say.item(item as ItemId)
                    ),
                )
            });
            run.prove();
            return None;
        }
        taken.push(allowed.least);
        open.extend((allowed.least < allowed.most).then_some(item as ItemId));
    }
    Some((taken, open))
}

/// The names of a selection's items.
pub fn packed(say: &Say, x: &[u64]) -> String {
    say.items((0..x.len() as ItemId).filter(|&id| x[id as usize] > 0))
}

/// The best selection that a search has found itself.
pub struct BestSelection<'a> {
    instance: &'a Instance,
    pub x: Vec<u64>,
    pub value: i64,
}

impl<'a> BestSelection<'a> {
    /// Begins with a feasible selection.
    pub fn new(instance: &'a Instance, x: Vec<u64>, run: &mut Run) -> Self {
        let mut best = Self {
            instance,
            x: Vec::new(),
            value: i64::MIN,
        };
        best.offer(x, run);
        best
    }

    /// Keeps a feasible selection if it is better, and returns whether it is the run's new best.
    pub fn offer(&mut self, x: Vec<u64>, run: &mut Run) -> bool {
        let solution = x.into();
        let totals = check(self.instance, &solution);
        debug_assert!(totals.is_ok(), "{totals:?}");
        match totals {
            Ok(totals) if totals.value > self.value => {
                (self.x, self.value) = (solution.x, totals.value);
                run.improve(totals.value)
            }
            _ => false,
        }
    }
}
