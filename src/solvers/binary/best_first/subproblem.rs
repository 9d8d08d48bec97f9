//! A node of a best-first tree: its fixed items and its LP relaxation.
//!
//! An open node is stored as the last link of a chain of decisions, which it shares with its
//! relatives.

use crate::model::{Profit, Weight};
use crate::progress::{Run, Step};
use crate::solvers::toolkit::{Buffer, Item, ItemId, SortedItems};

/// The item at a place in the order of efficiency, packed or left out.
#[derive(Clone, Copy)]
pub struct Decision {
    place: u32,
    packed: bool,
}

impl Decision {
    pub fn pack(place: usize) -> Self {
        Self {
            place: place as u32,
            packed: true,
        }
    }

    pub fn leave(place: usize) -> Self {
        Self {
            place: place as u32,
            packed: false,
        }
    }
}

/// The solution of a node's LP relaxation.
#[derive(Clone, Copy)]
pub struct Relaxed {
    pub bound: Profit,
    /// What rounding `bound` down has dropped.
    pub thousandths: u16,
    /// Whether it has dropped anything.
    pub has_remainder: bool,
    /// The place of the item that is packed in part; none if the solution is integer.
    pub fractional: Option<usize>,
}

pub struct Subproblem<'a> {
    items: &'a [Item],
    pub profit: Profit,
    /// Negative if the packed items are overweight.
    pub room: Weight,
    is_fixed: Vec<bool>,
    /// The decisions from the root on, each with its 1-based link if it has been saved, or else 0.
    decisions: Vec<(Decision, usize)>,
    /// Saved decisions, each with the link before it.
    links: Buffer<(Decision, usize)>,
}

impl<'a> Subproblem<'a> {
    pub fn new(sorted: &'a SortedItems, capacity: Weight, run: &mut Run) -> Step<Self> {
        let (items, is_fixed) = (&sorted.items, run.table(sorted.items.len(), false)?);
        Ok(Self {
            items,
            profit: 0,
            room: capacity,
            is_fixed,
            decisions: Vec::new(),
            links: Buffer(Vec::new()),
        })
    }

    pub fn item(&self, place: usize) -> &'a Item {
        &self.items[place]
    }

    pub fn fixed_count(&self) -> usize {
        self.decisions.len()
    }

    pub fn push(&mut self, decision: Decision, run: &mut Run) -> Step {
        run.grow(&mut self.decisions, 1)?;
        self.decisions.push((decision, 0));
        self.apply(decision, 1);
        Ok(())
    }

    pub fn pop(&mut self) {
        if let Some((decision, _)) = self.decisions.pop() {
            self.apply(decision, -1);
        }
    }

    fn apply(&mut self, Decision { place, packed }: Decision, sign: i64) {
        self.is_fixed[place as usize] = sign > 0;
        if packed {
            self.profit += sign * self.items[place as usize].profit;
            self.room -= sign * self.items[place as usize].weight;
        }
    }

    /// Stores the decisions, for [`load`](Self::load).
    pub fn save(&mut self, run: &mut Run) -> Step<usize> {
        let saved = self.decisions.iter().rposition(|&(_, link)| link > 0);
        let (first, mut previous) =
            saved.map_or((0, 0), |index| (index + 1, self.decisions[index].1));
        run.grow(&mut self.links, self.decisions.len() - first)?;
        for (decision, link) in &mut self.decisions[first..] {
            self.links.push((*decision, previous));
            previous = self.links.len();
            *link = previous;
        }
        Ok(previous)
    }

    pub fn load(&mut self, mut link: usize, run: &mut Run) -> Step {
        while !self.decisions.is_empty() {
            self.pop();
        }
        while link > 0 {
            let (decision, previous) = self.links[link - 1];
            run.grow(&mut self.decisions, 1)?;
            run.spend(1)?;
            self.decisions.push((decision, link));
            self.apply(decision, 1);
            link = previous;
        }
        self.decisions.reverse();
        Ok(())
    }

    /// The places of the free items, by falling efficiency.
    pub fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.items.len()).filter(|&place| !self.is_fixed[place])
    }

    pub fn packed(&self) -> impl Iterator<Item = &'a Item> + Clone {
        let packed = self
            .decisions
            .iter()
            .filter(|(decision, _)| decision.packed);
        packed.map(|(decision, _)| &self.items[decision.place as usize])
    }

    /// The decisions after the first `inherited`, as a node reports them.
    pub fn fixings_after(&self, inherited: usize) -> impl Iterator<Item = (ItemId, u64)> {
        let own = self.decisions[inherited..].iter();
        own.map(|(decision, _)| {
            (
                self.items[decision.place as usize].id,
                u64::from(decision.packed),
            )
        })
    }

    /// The places of the free items that the greedy rule packs.
    pub fn greedy(&self) -> impl Iterator<Item = usize> {
        let mut room = self.room;
        self.free().filter(move |&place| {
            let fits = self.items[place].weight <= room;
            room -= if fits { self.items[place].weight } else { 0 };
            fits
        })
    }

    /// Dantzig's bound, if asked without the items that are heavier than the room.
    pub fn relax(&self, drops_heavy: bool, run: &mut Run) -> Step<Relaxed> {
        let (mut relaxed, mut residual) = (
            Relaxed {
                bound: self.profit,
                thousandths: 0,
                has_remainder: false,
                fractional: None,
            },
            self.room,
        );
        let mut reached = self.items.len();
        for place in self
            .free()
            .filter(|&place| !drops_heavy || self.items[place].weight <= self.room)
        {
            let item = self.items[place];
            if item.weight > residual {
                let dropped = item.slack(-item.worth_of(residual), residual);
                relaxed.bound += item.worth_of(residual);
                relaxed.thousandths = (dropped * 1000 / i128::from(item.weight)) as u16;
                relaxed.has_remainder = dropped > 0;
                relaxed.fractional = (residual > 0).then_some(place);
                reached = place;
                break;
            }
            relaxed.bound += item.profit;
            residual -= item.weight;
        }
        run.spend(1 + reached / 4)?;
        Ok(relaxed)
    }
}
