//! The heuristic of Billionnet and Calmels (1996): drop items until the rest fit, then fill up and
//! exchange.

use super::presolved::{Chosen, Presolved};
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};

/// Some of a problem's free items.
pub struct Selection<'a> {
    problem: &'a Presolved,
    packed: Vec<bool>,
    /// What each item adds to the other packed ones.
    gains: Vec<Profit>,
    value: Profit,
    room: Weight,
}

impl<'a> Selection<'a> {
    /// The wanted items, less those that add least per weight until the rest fit.
    pub fn rounded(
        problem: &'a Presolved,
        wanted: impl Fn(usize) -> bool,
        run: &mut Run,
    ) -> Step<Self> {
        let gains = problem.items.iter().map(|item| item.profit).collect();
        let mut selection = Self {
            problem,
            packed: vec![false; problem.len()],
            gains,
            value: problem.value,
            room: problem.room,
        };
        (0..problem.len())
            .filter(|&place| wanted(place))
            .try_for_each(|place| selection.flip(place, run))?;
        while selection.room < 0 {
            let rate =
                |&place: &usize| selection.gains[place] as f64 / problem.items[place].weight as f64;
            let heavy = selection
                .places(true)
                .filter(|&place| problem.items[place].weight > 0);
            let Some(place) = heavy.min_by(|a, b| rate(a).total_cmp(&rate(b))) else {
                break;
            };
            selection.flip(place, run)?;
        }
        Ok(selection)
    }

    fn places(&self, packed: bool) -> impl Iterator<Item = usize> {
        (0..self.packed.len()).filter(move |&place| self.packed[place] == packed)
    }

    fn flip(&mut self, place: usize, run: &mut Run) -> Step {
        let (sign, gains) = (
            if self.packed[place] { -1 } else { 1 },
            self.gains.iter_mut().zip(self.problem.row(place)),
        );
        match sign {
            1 => gains.for_each(|(gain, bonus)| *gain += bonus),
            _ => gains.for_each(|(gain, bonus)| *gain -= bonus),
        }
        self.value += sign * self.gains[place];
        self.room -= sign * self.problem.items[place].weight;
        self.packed[place] ^= true;
        run.spend(1 + self.packed.len() / 16)
    }

    /// Makes the best addition, removal or exchange while one gains, and offers the result.
    pub fn improve(mut self, best: &mut Chosen, run: &mut Run) -> Step {
        loop {
            self.problem.offer(self.value, self.places(true), best, run);
            let (items, packed) = (&self.problem.items, self.places(true).collect::<Vec<_>>());
            let removals = packed
                .iter()
                .map(|&out| (-self.gains[out], [Some(out), None]));
            let mut step = removals.max().unwrap_or_default().max(Default::default());
            for into in self.places(false) {
                run.spend(1 + packed.len() / 8)?;
                let (gain, excess, row) = (
                    self.gains[into],
                    items[into].weight - self.room,
                    self.problem.row(into),
                );
                if excess <= 0 && gain > step.0 {
                    step = (gain, [None, Some(into)]);
                }
                for &out in &packed {
                    let change = gain - row[out] - self.gains[out];
                    if (change > step.0) & (items[out].weight >= excess) {
                        step = (change, [Some(out), Some(into)]);
                    }
                }
            }
            if step.0 == 0 {
                return Ok(());
            }
            step.1
                .into_iter()
                .flatten()
                .try_for_each(|place| self.flip(place, run))?;
        }
    }
}
