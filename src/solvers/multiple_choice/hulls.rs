//! MCKP-Greedy: the LP relaxation as a 0-1 problem on the steps between the corners of each group's upper hull.
//!
//! Source: Kellerer, Pferschy and Pisinger (2004), figure 11.2.

use super::lp::Relaxation;
use super::presolved::Presolved;
use crate::model::Weight;
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Item, ItemId, find_split, ordering};

/// Puts an item, which is no lighter than any before it, on the rising part of an upper hull.
pub fn extend_hull(hull: &mut Vec<Item>, item: Item) {
    if hull.last().is_none_or(|last| item.profit > last.profit) {
        while let [.., before, last] = hull[..]
            && last.minus(before).by_efficiency(&item.minus(last)).is_ge()
        {
            hull.pop();
        }
        hull.push(item);
    }
}

/// The items that a solution may need: in each group, their weights and their profits rise.
pub struct Candidates {
    pub items: Vec<Item>,
    /// Where each group's items begin, and the last one's end.
    starts: Vec<usize>,
    /// By id.
    pub is_free: Vec<bool>,
}

/// From one corner of a group's hull to the next.
#[derive(Clone, Copy)]
pub struct Upgrade {
    pub group: usize,
    pub from: Item,
    pub to: Item,
}

/// The lightest free item of each group, and what the further corners add. Each increment's id is a place in `upgrades`.
pub struct Hulls {
    pub lightest: Relaxation,
    pub upgrades: Vec<Upgrade>,
    pub increments: Vec<Item>,
}

impl Candidates {
    /// Without the dominated items, and those that do not fit beside the lightest of the other groups. None if nothing
    /// is feasible.
    pub fn of(presolved: &Presolved, run: &mut Run) -> Step<Option<Self>> {
        let (count, groups) = (presolved.profits.len(), 0..presolved.group_count());
        run.phase("sorting");
        run.claim::<(Item, Upgrade, Item, [usize; 3])>(count)?;
        let lightest = |group| presolved.items(group).map(|item| item.weight).min();
        let room = presolved.capacity - groups.clone().filter_map(lightest).sum::<Weight>();
        if room < 0 {
            super::narration::infeasible(presolved, run);
            run.prove();
            return Ok(None);
        }
        let (mut items, mut starts) = (Vec::new(), vec![0]);
        for group in groups {
            let mut own: Vec<Item> = presolved.items(group).collect();
            let key = |item: &Item| (i128::from(item.weight) << 63) - i128::from(item.profit);
            ordering::sort_by_key(&mut own, key, run)?;
            let least = own[0].weight;
            own.dedup_by(|item, lighter| {
                item.profit <= lighter.profit || item.weight - least > room
            });
            items.extend(own);
            starts.push(items.len());
        }
        let is_free = vec![true; count];
        Ok(Some(Self {
            items,
            starts,
            is_free,
        }))
    }

    pub fn free(&self, group: usize) -> impl DoubleEndedIterator<Item = Item> + Clone {
        let own = self.items[self.starts[group]..self.starts[group + 1]].iter();
        own.copied().filter(|item| self.is_free[item.id as usize])
    }

    /// Every group has a free item.
    pub fn hulls(&self, run: &mut Run) -> Step<Hulls> {
        run.spend(self.items.len())?;
        let groups = self.starts.len() - 1;
        let mut lightest = Relaxation {
            slope: Item::ZERO_SLOPE,
            choices: vec![0; groups],
            profit: 0,
            weight: 0,
        };
        let (mut hull, mut upgrades) = (Vec::new(), Vec::new());
        for group in 0..groups {
            hull.clear();
            self.free(group)
                .for_each(|item| extend_hull(&mut hull, item));
            lightest.choose(group as u32, hull[0]);
            upgrades.extend(hull.windows(2).map(|pair| Upgrade {
                group,
                from: pair[0],
                to: pair[1],
            }));
        }
        let increment = |(id, upgrade): (ItemId, &Upgrade)| Item {
            id,
            ..upgrade.to.minus(upgrade.from)
        };
        Ok(Hulls {
            lightest,
            increments: (0..).zip(&upgrades).map(increment).collect(),
            upgrades,
        })
    }
}

impl Hulls {
    /// The LP's split solution, and the upgrade that it takes in part. None if the lightest selection is too heavy.
    pub fn relax(
        mut self,
        capacity: Weight,
        run: &mut Run,
    ) -> Step<Option<(Relaxation, Option<Upgrade>)>> {
        let mut lp = self.lightest;
        if lp.weight > capacity {
            return Ok(None);
        }
        let split = find_split(&mut self.increments, capacity - lp.weight, |_, _| {}, run)?;
        let (made, others) = self.increments.split_at(split.place);
        let mut is_made = vec![false; self.upgrades.len()];
        made.iter().for_each(|one| is_made[one.id as usize] = true);
        for (upgrade, _) in self.upgrades.iter().zip(is_made).filter(|pair| pair.1) {
            lp.make(upgrade);
        }
        lp.slope = others.first().copied().unwrap_or(Item::ZERO_SLOPE);
        let split = others.first().map(|one| self.upgrades[one.id as usize]);
        Ok(Some((lp, split)))
    }
}

impl Relaxation {
    pub fn make(&mut self, upgrade: &Upgrade) {
        self.choices[upgrade.group] = upgrade.to.id;
        self.profit += upgrade.to.profit - upgrade.from.profit;
        self.weight += upgrade.to.weight - upgrade.from.weight;
    }
}
