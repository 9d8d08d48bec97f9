//! The order in which groups enter the core: by how close their gradients come to the LP's slope.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::hint::select_unpredictable;

use super::lp::Relaxation;
use super::presolved::{Presolved, Product};
use crate::progress::{Core, Run, Step};
use crate::solvers::toolkit::Item;

/// A group's best rate of change from its LP choice; `id` is the group. The steeper is the greater.
#[derive(PartialEq, Eq)]
struct Gradient(Item);

impl Ord for Gradient {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.by_efficiency(&self.0)
    }
}

impl PartialOrd for Gradient {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The groups outside the core, by the book's α⁺ for heavier items and α⁻ for lighter ones.
pub struct Gradients {
    upward: BinaryHeap<Gradient>,
    downward: BinaryHeap<Reverse<Gradient>>,
    in_core: Vec<bool>,
    /// How many groups have entered by each gradient.
    entered: [usize; 2],
    /// How many groups a lighter item could still help; in the picture of the core they come first.
    split: usize,
}

impl Gradients {
    /// Passes over the items whose reduced cost against the LP choice is more than its gap.
    pub fn new(presolved: &Presolved, lp: &Relaxation, run: &mut Run) -> Step<Self> {
        // At a flat slope there is no gap; at any other the room is less than one group's span of
        // weights.
        let (narrow, least) = (
            presolved.is_narrow(),
            Item::slope(1, presolved.capacity - lp.weight),
        );
        let groups = presolved.group_count();
        run.claim::<Item>(2 * groups)?;
        let (mut upward, mut downward) = (Vec::with_capacity(groups), Vec::with_capacity(groups));
        for (group, &choice) in lp.choices.iter().enumerate() {
            run.spend(presolved.ids(group).len())?;
            let find = if narrow {
                steepest::<i64>
            } else {
                steepest::<i128>
            };
            let [up, down] = find(presolved, group, presolved.item(choice), lp.slope, least);
            upward.extend((up.profit > 0).then_some(Gradient(up)));
            downward.extend((down.weight > 0).then_some(Reverse(Gradient(down))));
        }
        let (in_core, split) = (
            run.table(groups, false)?,
            (groups + downward.len() - upward.len()) / 2,
        );
        Ok(Self {
            upward: upward.into(),
            downward: downward.into(),
            in_core,
            entered: [0; 2],
            split,
        })
    }

    /// Moves the next group into the core; the two gradients take turns.
    pub fn enter(&mut self) -> Option<usize> {
        let upward = self.downward.is_empty()
            || (self.entered[0] <= self.entered[1] && !self.upward.is_empty());
        let group = if upward {
            self.upward.pop()?.0.id
        } else {
            self.downward.pop()?.0.0.id
        } as usize;
        self.entered[usize::from(!upward)] += 1;
        self.in_core[group] = true;
        while self
            .upward
            .peek()
            .is_some_and(|top| self.in_core[top.0.id as usize])
        {
            self.upward.pop();
        }
        while self
            .downward
            .peek()
            .is_some_and(|top| self.in_core[top.0.0.id as usize])
        {
            self.downward.pop();
        }
        Some(group)
    }

    /// The best rates at which the groups outside the core fill spare capacity and remove excess
    /// weight.
    pub fn slopes(&self) -> [Item; 2] {
        [
            self.upward.peek().map_or(Item::ZERO_SLOPE, |top| top.0),
            self.downward
                .peek()
                .map_or(Item::INFINITE_SLOPE, |top| top.0.0),
        ]
    }

    /// The groups at one place of the two heaps, unless they are in the core. Lower places are
    /// roughly the nearer.
    pub fn nearest(&self, rank: usize) -> Option<[Option<usize>; 2]> {
        let both = [
            self.upward.as_slice().get(rank),
            self.downward.as_slice().get(rank).map(|entry| &entry.0),
        ];
        let outside = |entry: Option<&Gradient>| {
            entry
                .map(|one| one.0.id as usize)
                .filter(|&group| !self.in_core[group])
        };
        both.iter().any(Option::is_some).then(|| both.map(outside))
    }

    pub fn core(&self) -> Core {
        let (items, width) = (self.in_core.len(), self.entered[0] + self.entered[1]);
        let first = self
            .split
            .saturating_sub(self.entered[1])
            .min(items - width);
        Core {
            first,
            end: first + width,
            split: self.split,
            items,
        }
    }
}

/// The best rates from an item to a group's heavier items and to its lighter ones, among the moves
/// whose reduced profit is at least that of `least`.
#[inline]
fn steepest<P: Product>(
    presolved: &Presolved,
    group: usize,
    from: Item,
    slope: Item,
    least: Item,
) -> [Item; 2] {
    let (id, least, zero) = (group as u32, P::reduced_profit(slope, least), P::from(0));
    let (mut up, mut down) = (
        Item {
            id,
            ..Item::ZERO_SLOPE
        },
        Item {
            id,
            ..Item::INFINITE_SLOPE
        },
    );
    let many = presolved.ids(group).len() > 24;
    for item in presolved.items(group) {
        let step = item.minus(from);
        let open = P::reduced_profit(slope, step) >= least;
        // In a large group few items change anything, and in a small one no branch can be
        // predicted.
        if many && !open {
            continue;
        }
        let steeper = open & (step.weight > 0) & (P::reduced_profit(up, step) > zero);
        let flatter = open & (step.weight < 0) & (P::reduced_profit(down, step) > zero);
        if !many || steeper | flatter {
            up.profit = select_unpredictable(steeper, step.profit, up.profit);
            up.weight = select_unpredictable(steeper, step.weight, up.weight);
            down.profit = select_unpredictable(flatter, -step.profit, down.profit);
            down.weight = select_unpredictable(flatter, -step.weight, down.weight);
        }
    }
    [up, down]
}
