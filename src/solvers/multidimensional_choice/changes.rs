//! Selections as sets of changes to the relaxation's choices: counting them, and listing them within a reduced cost.

use super::choices::Choices;
use super::dual::Dual;

/// Reduced costs are counted in so many parts of the limit.
const PARTS: usize = 48;

/// Another choice for one group.
pub struct Change {
    pub group: usize,
    pub index: usize,
    pub cost: i64,
    /// What it adds to each weight, then the profit that it loses, then its reduced cost. Less is better in each.
    pub vector: Vec<i64>,
}

/// Every change, by rising reduced cost.
pub fn all(choices: &Choices, dual: &Dual) -> Vec<Change> {
    let mut changes = Vec::new();
    for (group, members) in choices.groups.iter().enumerate() {
        let old = &members[dual.base[group]];
        for (index, new) in members
            .iter()
            .enumerate()
            .filter(|&(index, _)| index != dual.base[group])
        {
            let (cost, weights) = (
                dual.costs[group][index],
                new.weights
                    .iter()
                    .zip(&old.weights)
                    .map(|(new, old)| new - old),
            );
            changes.push(Change {
                group,
                index,
                cost,
                vector: weights.chain([old.profit - new.profit, cost]).collect(),
            });
        }
    }
    changes.sort_by_key(|change| change.cost);
    changes
}

/// Roughly how many selections of the first 0, 1, 2, ... of these groups have a reduced cost within `limit`.
pub fn counts<'a>(groups: impl Iterator<Item = &'a Vec<i64>>, limit: i64) -> Vec<f64> {
    let (mut by_cost, mut totals) = ([0.0; PARTS + 1], vec![1.0]);
    by_cost[0] = 1.0;
    for costs in groups {
        let before = std::mem::replace(&mut by_cost, [0.0; PARTS + 1]);
        for &cost in costs.iter().filter(|&&cost| cost <= limit) {
            let part = (cost as f64 / limit.max(1) as f64 * PARTS as f64).round() as usize;
            by_cost[part..]
                .iter_mut()
                .zip(before)
                .for_each(|(count, more)| *count += more);
        }
        totals.push(by_cost.iter().sum());
    }
    totals
}

/// Goes depth first through the sets of changes that have at most one for a group. It starts at the empty set.
pub struct Sets<'a> {
    /// By rising reduced cost.
    changes: &'a [&'a Change],
    /// The places of the set's changes, rising.
    pub places: Vec<usize>,
    /// The sum of their vectors.
    pub sum: Vec<i64>,
    is_changed: Vec<bool>,
}

impl<'a> Sets<'a> {
    pub fn new(changes: &'a [&'a Change], choices: &Choices) -> Self {
        Self {
            changes,
            places: Vec::new(),
            sum: vec![0; choices.rooms.len() + 2],
            is_changed: vec![false; choices.groups.len()],
        }
    }

    #[inline]
    pub fn cost(&self) -> i64 {
        self.sum[self.sum.len() - 1]
    }

    pub fn members(&self) -> impl Iterator<Item = &'a Change> {
        self.places.iter().map(|&place| self.changes[place])
    }

    /// Moves to the next set within `limit`, which must never rise. Returns whether there is one.
    #[inline]
    pub fn advance(&mut self, limit: i64) -> bool {
        let mut next = self.places.last().map_or(0, |last| last + 1);
        loop {
            match self
                .changes
                .get(next)
                .filter(|change| change.cost <= limit - self.cost())
            {
                Some(change) if self.is_changed[change.group] => next += 1,
                Some(change) => {
                    self.places.push(next);
                    self.is_changed[change.group] = true;
                    self.sum
                        .iter_mut()
                        .zip(&change.vector)
                        .for_each(|(sum, more)| *sum += more);
                    return true;
                }
                None => {
                    let Some(last) = self.places.pop() else {
                        return false;
                    };
                    self.is_changed[self.changes[last].group] = false;
                    self.sum
                        .iter_mut()
                        .zip(&self.changes[last].vector)
                        .for_each(|(sum, less)| *sum -= less);
                    next = last + 1;
                }
            }
        }
    }
}
