//! Diving for a loading of a target value: fix a filling that the LP uses, for as long as the LP can still reach the target.
//!
//! Where no filling can follow, the next round frees some of the fixed ones at random and goes on from there. So the search
//! walks among partial loadings that the LP can complete, and most of its LPs are small. It proves nothing.

use super::master::{Filling, Master};
use crate::generate::Random;
use crate::model::{Profit, Weight};
use crate::progress::{Run, Step, Work};
use crate::solvers::multiple::presolved::Loading;
use crate::solvers::toolkit::Item;

/// The fillings that are tried in turn before a round ends.
const TRIES: usize = 4;
/// About the number of fillings that a round frees. Every fourth frees twice as many, every sixteenth three times, and so on.
const FREED: usize = 8;
/// Once less than this share of an LP's rows is open, a smaller LP takes its place.
const LEAST_OPEN: f64 = 0.7;
/// The share of its slack against the target that an LP may leave unsolved.
const PRECISION: f64 = 0.25;

#[derive(Clone)]
pub struct Dive<'a> {
    items: &'a [Item],
    capacities: &'a [Weight],
    /// The items that it may pack.
    places: Vec<usize>,
    pub target: Profit,
    fixed: Vec<Filling>,
    /// Fillings with which the LP reaches the target from the fixed ones.
    support: Vec<Filling>,
    pub rounds: usize,
    pub work: Work,
}

impl<'a> Dive<'a> {
    pub fn new(
        (items, capacities): (&'a [Item], &'a [Weight]),
        places: Vec<usize>,
        target: Profit,
        support: Vec<Filling>,
    ) -> Self {
        Self {
            items,
            capacities,
            places,
            target,
            fixed: Vec::new(),
            support,
            rounds: 0,
            work: 0,
        }
    }

    /// Whether it may pack any item, rather than one selection.
    pub fn chooses_items(&self) -> bool {
        self.places.len() == self.items.len()
    }

    /// The number of knapsacks that have their filling.
    pub fn filled(&self) -> usize {
        self.fixed.len()
    }

    /// Frees some fillings, and dives until none can follow. Returns a loading, which may fall short of the target: now and
    /// then the dive is taken to its end with any items, at whatever loss.
    pub fn round(&mut self, run: &mut Run) -> Step<Loading> {
        let (before, mut random) = (run.work(), Random::new(run.work()));
        self.rounds += 1;
        self.free_some(&mut random);
        self.descend(PRECISION, &mut random, run)?;
        let mut loading = self.loading();
        if self.fixed.len() < self.capacities.len() && self.rounds.is_power_of_two() {
            let mut rest = Self {
                places: (0..self.items.len()).collect(),
                target: 0,
                ..self.clone()
            };
            rest.descend(0.0, &mut random, run)?;
            loading = rest.loading();
        }
        // An LP that starts from the old fillings leads back to them.
        self.support.clear();
        self.work += run.work() - before;
        Ok(loading)
    }

    fn loading(&self) -> Loading {
        let fillings = self.fixed.iter();
        fillings
            .flat_map(|filling| {
                filling
                    .places
                    .iter()
                    .map(|&place| (self.items[place], filling.bin))
            })
            .collect()
    }

    /// Fillings of many items are freed more often, as light items are what the last knapsacks need.
    fn free_some(&mut self, random: &mut Random) {
        let count =
            (FREED / 2 + random.below(FREED)) * (1 + self.rounds.trailing_zeros() as usize / 2);
        self.fixed
            .sort_by_cached_key(|filling| random.below(1000 * filling.places.len()));
        let kept = self.fixed.len().saturating_sub(count);
        self.fixed.truncate(kept);
    }

    fn descend(&mut self, precision: f64, random: &mut Random, run: &mut Run) -> Step {
        let total: Profit = self
            .places
            .iter()
            .map(|&place| self.items[place].profit)
            .sum();
        let goal = (total - self.target, precision);
        let mut goes_on = true;
        while goes_on {
            goes_on = run.scratch(|run| {
                let mut master = self.master(run)?;
                let mut goes_on = master.loses_at_most(goal.0, goal.1, run)?;
                while goes_on && master.open_share() >= LEAST_OPEN {
                    goes_on = self.fix_one(&mut master, goal, random, run)?;
                }
                Ok(goes_on && self.fixed.len() < self.capacities.len())
            })?;
        }
        Ok(())
    }

    /// The LP of what the fixed fillings leave.
    fn master(&self, run: &mut Run) -> Step<Master<'a>> {
        let (mut is_packed, mut is_filled) = (
            vec![false; self.items.len()],
            vec![false; self.capacities.len()],
        );
        for filling in &self.fixed {
            is_filled[filling.bin] = true;
            filling
                .places
                .iter()
                .for_each(|&place| is_packed[place] = true);
        }
        let places = self
            .places
            .iter()
            .copied()
            .filter(|&place| !is_packed[place])
            .collect();
        let bins = (0..is_filled.len())
            .filter(|&bin| !is_filled[bin])
            .collect();
        let mut master = Master::new((self.items, self.capacities), places, bins, run)?;
        self.support
            .iter()
            .try_for_each(|filling| master.add(filling, run))?;
        Ok(master)
    }

    /// Fixes a filling after which the LP, and the merged knapsack, lose at most `allowed`. It tries the few that the LP uses
    /// most, with a preference for few items and some chance. In two rounds of three the fillings that it uses whole wait
    /// until last, which is slower but leaves the LP more ways to mend the others.
    fn fix_one(
        &mut self,
        master: &mut Master,
        (allowed, precision): (Profit, f64),
        random: &mut Random,
        run: &mut Run,
    ) -> Step<bool> {
        let mut used = master.solution();
        self.support = used.iter().map(|used| used.0.clone()).collect();
        let noise = if self.rounds.is_multiple_of(4) {
            10_000
        } else {
            2000
        };
        used.sort_by_cached_key(|(filling, value)| {
            let waits = self.rounds % 3 != 1 && *value > 0.999;
            let size = 2000 * filling.places.len() as i64;
            (
                waits,
                size - (1e4 * value) as i64 + random.between(0, noise),
            )
        });
        for (filling, _) in used.into_iter().take(TRIES) {
            master.set_open(&filling, false);
            if master.merged_loses_at_most(allowed, run)?
                && master.loses_at_most(allowed, precision, run)?
            {
                self.fixed.push(filling);
                self.support = master.solution().into_iter().map(|used| used.0).collect();
                return Ok(true);
            }
            master.set_open(&filling, true);
        }
        Ok(false)
    }
}
